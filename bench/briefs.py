"""The default search on briefs with a known solution, each in a process of its own, judged independently."""
import math
import statistics

import measure

LIMITS = {"real": 2, "planted_15": 2, "planted_30": 5, "planted_60": 10}


def report(name: str, limit: int, idle: measure.Run) -> None:
    judge = measure.load_judge()
    briefs = measure.read_briefs(name)
    seconds, megabytes, good, wrong = [], [], [], 0
    for brief in briefs:
        run, plan = measure.solve(brief, "--time-limit", str(limit))
        seconds.append(run.seconds if plan else math.inf)
        megabytes.append(run.megabytes)
        if plan and judge.faults(brief, plan):
            wrong += 1
        elif plan:
            good.append((brief, plan))
    median = statistics.median(seconds)
    measure.print_row(
        name,
        f"{limit} s",
        f"{len(good)} of {len(briefs)}",
        wrong,
        f"{median * 1000:.0f} ms ({median / idle.seconds:.1f}×)",
        f"{max(megabytes):.0f} MB ({max(megabytes) / idle.megabytes:.1f}×)",
        f"{statistics.mean(judge.area_error(*pair) for pair in good):.1%}" if good else "",
        f"{statistics.mean(len(judge.flaws(*pair)) for pair in good):.2f}" if good else "",
    )


def main() -> None:
    measure.load_judge()
    idle = measure.idle_run()
    print(f"Ratios are to an idle run: {idle.seconds * 1000:.0f} ms, {idle.megabytes:.0f} MB.\n")
    measure.print_head("Briefs", "Limit", "Solved", "Wrong", "Median time", "Peak memory", "Area error", "Flaws a plan")
    for name, limit in LIMITS.items():
        report(name, limit, idle)


if __name__ == "__main__":
    main()

"""The corridors method on whole floors, each in a process of its own, judged independently beside their witnesses."""
import importlib
import json
import math
import statistics

import measure

LIMIT = 5
MEASURES = ("corridor corners a room", "swollen", "rectangles", "slender", "alike")


def read_floors(name: str) -> list[measure.Json]:
    lines = (measure.SHARED / "data" / "floors" / f"{name}.jsonl").read_text().splitlines()
    return [json.loads(line) for line in lines]


def report(name: str, idle: measure.Run) -> list[measure.Run]:
    floors = importlib.import_module("floors")
    cases = read_floors(name)
    runs, seconds, good, wrong = [], [], [], 0
    for case in cases:
        run, plan = measure.solve(case["brief"], "--time-limit", str(LIMIT))
        runs.append(run)
        seconds.append(run.seconds if plan else math.inf)
        if plan and floors.faults(case["brief"], plan):
            wrong += 1
        elif plan:
            good.append((case, plan))
    ours = floors.mean_measures((case["brief"], plan) for case, plan in good)
    theirs = floors.mean_measures((case["brief"], case["witness"]) for case, _ in good)
    median = statistics.median(seconds)
    measure.print_row(
        name,
        f"{len(good)} of {len(cases)}",
        wrong,
        f"{median * 1000:.0f} ms ({median / idle.seconds:.0f}×)",
        *(f"{ours[key]:.2f} / {theirs[key]:.2f}" if key in ours else "" for key in MEASURES),
    )
    return runs


def main() -> None:
    measure.load_judge()
    idle = measure.idle_run()
    print(f"Ratios are to an idle run: {idle.seconds * 1000:.0f} ms. Each measure is Parti's / the witnesses'.\n")
    measure.print_head("Floors", "Solved", "Wrong", "Median time", *(key.capitalize() for key in MEASURES))
    report("real", idle)
    report("planted", idle)
    small, large = report("large", idle)
    rooms = [len(case["brief"]["rooms"]) for case in read_floors("large")]
    print(f"\n{rooms[1]} rooms take {large.seconds / small.seconds:.1f} times as long as {rooms[0]} "
          f"({large.seconds:.2f} s and {small.seconds:.2f} s), and {large.megabytes:.0f} MB.")


if __name__ == "__main__":
    main()

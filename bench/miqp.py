"""The miqp method: on the planted briefs, on the paper's cases, and beside the default search and cold GLPK."""
import collections
import concurrent.futures
import json
import math
import os
import random
import re
import statistics
import subprocess
import tempfile
import time

import measure

Rect = tuple[float, float, float, float]
SIZES = (5, 10, 15, 20, 30)
BRIEFS = 3


def limit_for(rooms: int) -> int:
    """In seconds."""
    return max(10, rooms)


def shared_wall(a: Rect, b: Rect) -> float:
    across, along = sorted((min(a[2], b[2]) - max(a[0], b[0]), min(a[3], b[3]) - max(a[1], b[1])))
    return along if abs(across) < 1e-6 else 0


def dissection(rooms: int, width: float, depth: float, dice: random.Random) -> list[Rect]:
    rects: list[Rect] = [(0, 0, width, depth)]
    while len(rects) < rooms:
        x0, y0, x1, y1 = largest = max(rects, key=lambda r: (r[2] - r[0]) * (r[3] - r[1]))
        rects.remove(largest)
        share = dice.uniform(0.38, 0.62)
        x, y = round(x0 + (x1 - x0) * share, 1), round(y0 + (y1 - y0) * share, 1)
        rects += [(x0, y0, x, y1), (x, y0, x1, y1)] if x1 - x0 > y1 - y0 else [(x0, y0, x1, y), (x0, y, x1, y1)]
    return sorted(rects)


def planted(rooms: int, seed: int) -> measure.Json:
    """A brief that a random dissection meets: its areas within 15%, a tree of its doors, and half its windows."""
    dice = random.Random(seed)
    width, depth = round(math.sqrt(rooms * 13 * 1.5), 1), round(math.sqrt(rooms * 13 / 1.5), 1)
    rects = dissection(rooms, width, depth, dice)
    reached, doors = [0], []
    while len(reached) < rooms:
        ways = [(a, b) for a in reached for b in range(rooms) if b not in reached]
        a, b = dice.choice([(a, b) for a, b in ways if shared_wall(rects[a], rects[b]) >= 1])
        reached.append(b)
        doors.append([f"r{a}", f"r{b}"])
    specs = []
    for i, (x0, y0, x1, y1) in enumerate(rects):
        area, sides = (x1 - x0) * (y1 - y0), sorted((x1 - x0, y1 - y0))
        outer = min(x0, y0) == 0 or x1 == width or y1 == depth
        specs.append({"name": f"r{i}", "area": area, "area_range": [0.85 * area, 1.15 * area], "entry": i == 0,
                      "min_width": min(2, math.floor(sides[0] * 10) / 10), "max_aspect": max(2.5, sides[1] / sides[0]),
                      "max_notches": 1, "window": i > 0 and outer and dice.random() < 0.5})
    return {"parti": 1, "measure": "centre", "outline": [[0, 0], [width, 0], [width, depth], [0, depth]],
            "entrance": [[0.3, 0], [1.2, 0]], "rooms": specs, "doors": doors}


def first_plan(kernel: str, brief: measure.Json) -> tuple[float, float | None]:
    """The seconds, which are the limit if there is no plan, and the plan's area error."""
    judge = measure.load_judge()
    limit = limit_for(len(brief["rooms"]))
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        file.write(json.dumps(brief))
        file.flush()
        command = [str(measure.ROOT / "build" / "first_plan"), kernel, file.name, str(limit)]
        seconds, plan = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split("\n", 1)
    if not plan:
        return limit, None
    if judge.faults(brief, json.loads(plan)):
        raise SystemExit(f"{kernel} gave a wrong plan")
    return float(seconds), judge.area_error(brief, json.loads(plan))


def report_side_by_side() -> None:
    measure.print_head("Rooms", "Default search", "miqp", "Cold GLPK", "Cold over default")
    for rooms in SIZES:
        limit = limit_for(rooms)
        cells, medians = [], []
        for kernel in ("search", "miqp", "cold"):
            with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
                runs = list(pool.map(first_plan, [kernel] * BRIEFS, [planted(rooms, seed) for seed in range(BRIEFS)]))
            errors = [error for _, error in runs if error is not None]
            medians.append(statistics.median(seconds for seconds, _ in runs))
            taken = f"over {limit} s" if medians[-1] >= limit else f"{medians[-1] * 1000:.1f} ms"
            cells.append(f"{taken}; {len(errors)} of {BRIEFS}" + (f"; {statistics.mean(errors):.1%}" if errors else ""))
        measure.print_row(rooms, *cells, ("over " if medians[2] >= limit else "") + f"{medians[2] / medians[0]:.0f}×")


def report_planted() -> None:
    judge = measure.load_judge()
    seconds, wrong = [], 0
    starts: collections.Counter[str] = collections.Counter()
    for brief in measure.read_briefs("planted_15"):
        run, plan = measure.solve(brief, "--method", "miqp", "--time-limit", "5")
        wrong += bool(plan and judge.faults(brief, plan))
        seconds.append(run.seconds if plan else math.inf)
        starts.update(re.findall(r", by (.*)", run.messages))
        starts.update(re.findall(r"(the search) arranged the rooms", run.messages))
    median = statistics.median(seconds)
    measure.print_head("Briefs", "Solved", "Wrong", "Median time", "Rooms arranged by")
    measure.print_row("planted_15", f"{sum(map(math.isfinite, seconds)) - wrong} of {len(seconds)}", wrong,
                      f"{median:.2f} s ({10 / median:.0f}× quicker than the paper's 10 s)",
                      ", ".join(f"{name} {count}" for name, count in starts.most_common()))


def report_samples() -> None:
    measure.print_head("Sample", "Method", "Time", "The paper", "Times quicker")
    published = {"apartment": 11.09, "house": 1.52, "office": 85.69, "mall": 78.63, "supermarket": 53.57}
    for name, paper in published.items():
        with tempfile.TemporaryDirectory() as folder:
            start = time.perf_counter()
            script = measure.ROOT / ("bench/scripts" if name in ("office", "mall") else "samples") / f"{name}.parti"
            subprocess.run([measure.PARTI, script], cwd=folder, capture_output=True, check=True)
            seconds = time.perf_counter() - start
        method = "miqp" if 'method: "miqp"' in script.read_text() else "search"
        measure.print_row(name, method, f"{seconds:.2f} s", f"{paper} s", f"{paper / seconds:.0f}")


def main() -> None:
    for report in (report_samples, report_planted, report_side_by_side):
        report()
        print()


if __name__ == "__main__":
    main()

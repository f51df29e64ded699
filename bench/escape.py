"""How far `plan.escape` is from the judge's own measures, on the witnesses of all floors."""
import importlib
import json
import math
import pathlib
import subprocess
import sys
import tempfile

import measure

SCRIPT = """let e = load("plan.json").escape
print(len(e.exits), e.apart / 1m, if e.travel == none { "inf" } else { e.travel / 1m }, e.dead_end / 1m)
"""
NAMES = ["Exits", "Apart, m", "Travel, m", "Dead end, m"]


def own_measures(plan: measure.Json) -> list[float] | None:
    """Nothing for a plan that Parti refuses to read."""
    with tempfile.TemporaryDirectory() as folder:
        pathlib.Path(folder, "plan.json").write_text(json.dumps(plan))
        pathlib.Path(folder, "escape.parti").write_text(SCRIPT)
        done = subprocess.run([str(measure.PARTI), "escape.parti"], cwd=folder, capture_output=True, text=True)
    return [float(word) for word in done.stdout.split()] if done.returncode == 0 else None


def main() -> None:
    judge = measure.load_judge()
    floors = importlib.import_module("floors")
    rows = []
    for path in sorted((measure.SHARED / "data" / "floors").glob("*.jsonl")):
        for case in judge.read_lines(path):
            ours = own_measures(case["witness"])
            if ours is None:
                print(f"Not read: {case['brief']['name']}")
                continue
            floor = floors.Floor(case["witness"]["storeys"][0])
            theirs = [len(floor.exits), floor.exits_apart(), floor.travel(), floor.dead_end()]
            rows.append([0 if math.isinf(a) and a == b else abs(a - b) for a, b in zip(ours, theirs)])
    worst = [max(column) for column in zip(*rows)]
    measure.print_head("Largest difference on", *NAMES)
    measure.print_row(f"{len(rows)} floors", *(f"{value:.2f}" for value in worst))
    sys.exit(max(worst) > floors.SLACK)


if __name__ == "__main__":
    main()

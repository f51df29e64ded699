"""What the benchmarks of the learned methods share."""
import math
import re
import statistics
import subprocess

import corpus
import measure

# Requests for each plan that was set aside. Untrained weights take seconds for one, and get only one.
REPEATS = 4


def shell_of(plan: measure.Json) -> measure.Json:
    facade = {"facade": plan["meta"]["facade"]} if "facade" in plan["meta"] else {}
    return {"parti": 1, "measure": "centre", "outline": plan["outline"], "entrance": plan["entrance"], **facade}


def untrained(method: str) -> str:
    path = corpus.FOLDER / f"untrained-{method}.weights"
    trainer = measure.ROOT / "build" / "parti-train"
    subprocess.run([trainer, method, corpus.FOLDER / "training.jsonl", "--effort", "0", "-o", path],
                   check=True, capture_output=True)
    return str(path)


def compare(*paths: str) -> dict[str, list[float]]:
    """Each row of `parti compare`, with a figure for each set."""
    lines = subprocess.run([measure.PARTI, "compare", *paths], check=True, capture_output=True, text=True).stdout
    rows = [re.split(" {2,}", line) for line in lines.splitlines()[1:]]
    return {name: [math.nan if cell == "-" else float(cell) for cell in cells] for name, *cells in rows}


def request(name: str, briefs: list[measure.Json], method: str, weights: str = "") -> str:
    """Solves each brief in a process of its own, prints a row, and returns the file of the plans."""
    judge = measure.load_judge()
    flags = ["--method", method, "--time-limit", "2", *(["--weights", weights] if weights else [])]
    runs, plans, flaws = [], [], []
    for seed, brief in enumerate(briefs, 1):
        run, plan = measure.solve(brief, *flags, "--seed", str(seed))
        runs.append(run)
        types = {room["type"] for room in plan["storeys"][0]["rooms"]} if plan else set()
        is_home = "rooms" in brief or {"living", "kitchen", "bathroom"} <= types
        if plan and is_home and not judge.faults(brief, plan):
            plans.append(plan)
            flaws.append(len(judge.flaws(brief, plan)))
    path = corpus.write(re.sub(r"\W+", "-", f"{method} {name}"), plans)
    raw = ""
    if method != "search":
        shipped = str(measure.ROOT / "stdlib" / "weights" / f"{method}.weights")
        arguments = [str(measure.ROOT / "build" / "raw_samples"), weights or shipped, corpus.write("briefs", briefs)]
        raw = f"{float(subprocess.run(arguments, check=True, capture_output=True).stdout):.0%}"
    measure.print_row(
        name, f"{len(plans) / len(briefs):.1%}", raw, f"{statistics.mean(flaws):.2f}",
        f"{compare(str(corpus.FOLDER / 'training.jsonl'), path)['near copies'][1]:.1%}",
        f"{statistics.median(run.seconds for run in runs) * 1000:.0f} ms",
        f"{max(run.megabytes for run in runs):.0f} MB")
    return path


def print_requests_head() -> None:
    measure.print_head("Request", "Verified", "Raw samples verified", "Flaws a plan", "Near copies", "Median time",
                       "Peak memory")

"""Rectangular duals of unsized, exact briefs: ten rooms within the process, and large ones through the command."""
import json
import math
import pathlib
import random
import subprocess
import tempfile
from collections.abc import Callable

import measure

Edges = list[tuple[int, int]]
SIZES = (1_000, 10_000, 100_000)
PAPER_SECONDS = 0.005


def grid(rooms: int) -> Edges:
    """Rows of rooms with a random diagonal across each junction."""
    side, coin = math.isqrt(rooms), random.Random(1)
    edges = [(i, i + 1) for i in range(rooms - 1) if (i + 1) % side] + [(i, i + side) for i in range(rooms - side)]
    for i in range(rooms - side - 1):
        if (i + 1) % side:
            edges.append((i, i + side + 1) if coin.random() < 0.5 else (i + 1, i + side))
    return edges


def wheel(rooms: int) -> Edges:
    """One hall that every other room touches."""
    return [(0, i) for i in range(1, rooms)] + [(i, i % (rooms - 1) + 1) for i in range(1, rooms)]


def row(rooms: int) -> Edges:
    return [(i, i + 1) for i in range(rooms - 1)]


def brief_for(rooms: int, edges: Edges) -> measure.Json:
    """In random order, so that the names say nothing of the embedding."""
    shuffler = random.Random(2)
    names = [f"r{i}" for i in shuffler.sample(range(rooms), rooms)]
    touch = [[names[a], names[b]] for a, b in shuffler.sample(edges, len(edges))]
    return {"parti": 1, "exact": True, "rooms": [{"name": f"r{i}"} for i in range(rooms)], "touch": touch}


def report_small(folder: pathlib.Path) -> None:
    source = folder / "ten.json"
    source.write_text(json.dumps(brief_for(10, wheel(10))))
    command = [str(measure.ROOT / "build" / "dual_kernel"), "--benchmark_format=json", str(source)]
    measure.print_head("Ten rooms", "Time", "Times quicker than the paper's 5 ms")
    for result in json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["benchmarks"]:
        seconds = result["real_time"] / 1e9
        measure.print_row(result["name"], f"{seconds * 1e6:.0f} µs", f"{PAPER_SECONDS / seconds:.0f}")


def report_growth(make: Callable[[int], Edges], folder: pathlib.Path) -> None:
    before = None
    for rooms in SIZES:
        source = folder / "brief.json"
        source.write_text(json.dumps(brief_for(rooms, make(rooms))))
        call = ["solve", str(source), "--method", "dual", "-o", str(folder / "plan.json")]
        runs = [measure.run(*call) for _ in range(5)]
        if any(run.status for run in runs):
            raise SystemExit(f"no plan for a {make.__name__} of {rooms} rooms")
        best = min(runs, key=lambda run: run.seconds)
        time, memory = f"{best.seconds * 1000:.0f} ms", f"{best.megabytes:.0f} MB"
        if before:
            time += f" ({best.seconds / before.seconds:.1f}×)"
            memory += f" ({best.megabytes / before.megabytes:.1f}×)"
        measure.print_row(make.__name__, f"{rooms:,}", time, memory)
        before = best


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        report_small(pathlib.Path(name))
        print()
        measure.print_head("Graph", "Rooms", "Time", "Peak memory")
        for make in (grid, wheel, row):
            report_growth(make, pathlib.Path(name))


if __name__ == "__main__":
    main()

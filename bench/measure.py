"""What the benchmarks share: running the program, and the judge beside the checkout."""
import dataclasses
import importlib
import json
import pathlib
import statistics
import subprocess
import sys
import tempfile
import time
import types
from typing import Any

ROOT = pathlib.Path(__file__).resolve().parent.parent
PARTI = ROOT / "build" / "parti"
SHARED = ROOT.parent / "shared"

Json = dict[str, Any]


@dataclasses.dataclass
class Run:
    """One whole process."""

    seconds: float
    megabytes: float
    status: int
    messages: str = ""


def run(*arguments: str) -> Run:
    """Runs Parti under GNU time, since a child of Python would report Python's own peak memory."""
    start = time.perf_counter()
    done = subprocess.run(["/usr/bin/time", "-f", "\n%M", str(PARTI), *arguments], capture_output=True, text=True)
    return Run(time.perf_counter() - start, int(done.stderr.split()[-1]) / 1024, done.returncode, done.stderr)


def idle_run() -> Run:
    """Starting and ending with nothing to do, against which other runs are compared."""
    runs = [run("--version") for _ in range(21)]
    return Run(statistics.median(r.seconds for r in runs), max(r.megabytes for r in runs), 0)


def solve(brief: Json, *flags: str) -> tuple[Run, Json | None]:
    with tempfile.TemporaryDirectory() as folder:
        source, target = pathlib.Path(folder, "brief.json"), pathlib.Path(folder, "plan.json")
        source.write_text(json.dumps(brief))
        result = run("solve", str(source), "-o", str(target), *flags)
        return result, json.loads(target.read_text()) if result.status == 0 else None


def load_judge() -> types.ModuleType:
    """Ends the benchmark with a message where the shared data is absent."""
    if not (SHARED / "tools" / "judge.py").exists():
        print("Skipped: there is no ../shared with the briefs and the judge.")
        sys.exit(0)
    sys.path.append(str(SHARED / "tools"))
    return importlib.import_module("judge")


def read_briefs(name: str) -> list[Json]:
    return [json.loads(line) for line in (SHARED / "data" / "briefs" / f"{name}.jsonl").read_text().splitlines()]


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_head(*titles: str) -> None:
    print_row(*titles)
    print("|" + "---|" * len(titles))

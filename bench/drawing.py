"""How soon the REPL answers, how long a plan takes to draw, and how many real rooms get their furniture."""
import collections
import json
import os
import pathlib
import pty
import re
import statistics
import subprocess
import tempfile
import time

import measure

RUNS = 21
TEN_ROOMS = """save(furnish(solve(brief {
  outline rect(15m, 9.5m)
  room hall: hall { entry }; room living: living; room kitchen: kitchen; room store: storage; room study: office
  for i in 1..3 { room bed[i]: bedroom { window } }
  for i in 1..2 { room bath[i]: bathroom }
})), "ten.json")"""


def seconds_to_prompt(folder: str) -> float:
    """From starting the process on a pseudo-terminal, with a full history to read."""
    ours, theirs = pty.openpty()
    start = time.perf_counter()
    environment = {**os.environ, "TERM": "xterm", "PARTI_HISTORY": f"{folder}/history"}
    with subprocess.Popen([measure.PARTI], stdin=theirs, stdout=theirs, stderr=theirs, env=environment):
        seen = b""
        while b"parti> " not in seen:
            seen += os.read(ours, 4096)
        seconds = time.perf_counter() - start
        os.write(ours, b"exit\n")
    os.close(ours)
    os.close(theirs)
    return seconds


def report_times(folder: str) -> None:
    idle = measure.idle_run().seconds
    pathlib.Path(folder, "history").write_text("solve(flat, count: 3)\n" * 2000)
    subprocess.run([measure.PARTI], input=TEN_ROOMS, text=True, cwd=folder, check=True)
    times = {"To the prompt": [seconds_to_prompt(folder) for _ in range(RUNS)]}
    for kind in ("pdf", "svg", "png"):
        runs = [measure.run("convert", f"{folder}/ten.json", f"{folder}/ten.{kind}") for _ in range(RUNS)]
        assert all(run.status == 0 for run in runs), runs[0].messages
        times[f"Ten furnished rooms as {kind.upper()}"] = [run.seconds for run in runs]
    print(f"Ratios are to an idle run: {idle * 1000:.0f} ms.\n")
    measure.print_head("Whole process", "Median time")
    for name, seconds in times.items():
        median = statistics.median(seconds)
        measure.print_row(name, f"{median * 1000:.0f} ms ({median / idle:.1f}×)")


def report_furniture() -> None:
    measure.load_judge()
    rooms: collections.Counter[str] = collections.Counter()
    whole: collections.Counter[str] = collections.Counter()
    for brief in measure.read_briefs("real"):
        run, plan = measure.solve(brief, "--furnish")
        assert plan, json.dumps(brief)
        lacking = re.findall(r"`(.*)` has no place for", run.messages)
        for room in plan["storeys"][0]["rooms"]:
            rooms[room["type"]] += 1
            whole[room["type"]] += room["name"] not in lacking
    print()
    measure.print_head("Type", "Rooms with all their essentials")
    for kind in ("bedroom", "bathroom", "kitchen", "living"):
        measure.print_row(kind, f"{whole[kind]} of {rooms[kind]} ({whole[kind] / rooms[kind]:.1%})")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        report_times(folder)
    report_furniture()


if __name__ == "__main__":
    main()

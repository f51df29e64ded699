"""Which method really made the plans that miqp, imagine and walls return. An argument n takes every nth brief."""
import collections
import json
import pathlib
import subprocess
import sys
import tempfile

import corpus
import learned
import measure

SCRIPT = """let plan = solve(load("brief.json"), method: "{}", seed: {})
print(plan.method, plan.mended_by)
"""


def maker_of(brief: measure.Json, method: str, seed: int) -> str:
    with tempfile.TemporaryDirectory() as folder:
        pathlib.Path(folder, "brief.json").write_text(json.dumps(brief))
        pathlib.Path(folder, "ask.parti").write_text(SCRIPT.format(method, seed))
        done = subprocess.run([measure.PARTI, "ask.parti"], cwd=folder, capture_output=True, text=True)
    if done.returncode in (3, 4):
        return "nobody"
    if done.returncode:
        raise SystemExit(done.stderr)
    made, mended = done.stdout.split()
    if made != method:
        return made
    return "alone" if mended == "none" else "mended"


def main() -> None:
    measure.load_judge()
    every = int(sys.argv[1]) if len(sys.argv) > 1 else 1
    shells = [learned.shell_of(plan) for plan in corpus.split()[1]]
    requests = [("imagine", "test outlines", shells[::every]), ("walls", "test outlines", shells[::every]),
                ("miqp", "planted_15", measure.read_briefs("planted_15")[::every])]
    measure.print_head("Method", "Briefs", "Requests", "Made by the method alone", "Mended by the search",
                       "Made or remade by the search", "No plan")
    for method, name, briefs in requests:
        makers = collections.Counter(maker_of(brief, method, seed) for seed, brief in enumerate(briefs, 1))
        measure.print_row(method, name, len(briefs),
                          *(f"{makers[maker] / len(briefs):.0%}" for maker in ("alone", "mended", "search", "nobody")))


if __name__ == "__main__":
    main()

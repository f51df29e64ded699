"""Time and memory of `parti solve` for a job, and for one ten times as large."""
import json
import pathlib
import tempfile

import duals
import measure


def flat(number: int) -> measure.Json:
    types = ["hall", "living", "kitchen", "bedroom", "bathroom"]
    width = 8 + number % 400 / 100
    return {"name": f"flat {number}", "outline": [[0, 0], [width, 0], [width, 7], [0, 7]],
            "rooms": [{"name": name, "type": name} for name in types], "doors": [["hall", name] for name in types[1:]]}


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        plans = folder / "plans.jsonl"
        for count in (300, 3_000):
            (folder / f"{count}.jsonl").write_text("".join(json.dumps(flat(i)) + "\n" for i in range(count)))
        (folder / "wheel.json").write_text(json.dumps(duals.brief_for(20, duals.wheel(20))))
        jobs = [
            ("Five-room briefs", [["300.jsonl"], ["3000.jsonl"], ["300.jsonl", "--threads", "1"]]),
            ("Duals of 20 rooms", [["wheel.json", "--count", "2000"], ["wheel.json", "--count", "20000"]]),
        ]
        measure.print_head("Job", "Plans", "Time", "Peak memory")
        for title, calls in jobs:
            first = None
            for source, *flags in calls:
                run = measure.run("solve", str(folder / source), "-o", str(plans), *flags)
                assert run.status == 0, run.messages
                first = first or run
                measure.print_row(title + (", on one thread" if "--threads" in flags else ""),
                                  f"{plans.read_bytes().count(10):,}",
                                  f"{run.seconds:.1f} s ({run.seconds / first.seconds:.1f}×)",
                                  f"{run.megabytes:.0f} MB ({run.megabytes / first.megabytes:.2f}×)")


if __name__ == "__main__":
    main()

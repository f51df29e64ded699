"""IFC import beside web-ifc, on the same files."""
import json
import pathlib
import subprocess
import tempfile
import zipfile

import measure

RUNS = 5


def web_ifc_seconds(model: pathlib.Path) -> float:
    """Within its process, once its WebAssembly has been compiled."""
    reader = measure.ROOT / "tests" / "readers" / "ifc.mjs"
    done = subprocess.run(["node", str(reader), str(model), "briefly"], capture_output=True, text=True, check=True)
    return float(json.loads(done.stdout.splitlines()[-1])["seconds"])


def report(model: pathlib.Path, folder: pathlib.Path) -> None:
    plain = model
    if model.suffix == ".ifczip":
        with zipfile.ZipFile(model) as archive:
            plain = pathlib.Path(archive.extract(archive.namelist()[0], folder))
    runs = [measure.run("convert", str(model), str(folder / "plan.json")) for _ in range(RUNS)]
    assert all(run.status == 0 for run in runs), runs[0].messages
    ours = min(run.seconds for run in runs)
    theirs = min(web_ifc_seconds(plain) for _ in range(RUNS))
    size = plain.stat().st_size / 2**20
    memory = max(run.megabytes for run in runs)
    measure.print_row(model.name, f"{size:.1f} MB", f"{ours * 1000:.0f} ms", f"{theirs / ours:.1f}",
                      f"{memory:.0f} MB ({memory / (3 * size + 50):.0%})")


def main() -> None:
    measure.load_judge()
    measure.print_head("Model", "Unzipped", "Time", "Times quicker than web-ifc", "Peak memory")
    with tempfile.TemporaryDirectory() as folder:
        for model in sorted((measure.SHARED / "data" / "ifc").glob("*.ifc*")):
            report(model, pathlib.Path(folder))


if __name__ == "__main__":
    main()

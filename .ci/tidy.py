"""Runs clang-tidy on the source files given as arguments, several at a time as one translation unit.

Most of its time goes into the standard headers, which a batch has only once. The files of a batch with any finding,
such as two helpers of one name, are checked again one by one, and only that counts.
"""
import concurrent.futures
import json
import os
import pathlib
import re
import subprocess
import sys
import tempfile

MOST_FILES = 14
# What these include must come first, or they have flags of their own.
ALONE = {"cli/train/gradients.cpp", "stdlib/shipped_weights.cpp"}
# GCC enforces -Wzero-as-null-pointer-constant in the build. Clang 14 raises it at every defaulted `<=>`.
COMMAND = ["clang-tidy", "-p", "build", "--quiet", "--extra-arg=-Wno-unknown-warning-option",
           "--extra-arg=-Wno-zero-as-null-pointer-constant"]
DEFINITION = re.compile(
    r"^(?:(?:struct|class|enum class|enum|using) (?!namespace)(\w+)|\w[^=({\n]*[ *&](\w+)(?:\(| = ))", re.MULTILINE)


def defined_in(path: str) -> set[str]:
    text = pathlib.Path(path).read_text()
    return {kind or value for kind, value in DEFINITION.findall(text)} - {"w", "fs"}


def batches_of(paths: list[str]) -> list[list[str]]:
    """Files of one folder, which share their flags, and define no name twice."""
    batches: list[tuple[list[str], set[str]]] = []
    alone = []
    for path in paths:
        if path in ALONE:
            alone.append([path])
            continue
        names = defined_in(path)
        for files, taken in batches:
            if os.path.dirname(files[0]) == os.path.dirname(path) and len(files) < MOST_FILES and not names & taken:
                files.append(path)
                taken.update(names)
                break
        else:
            batches.append(([path], names))
    return alone + sorted((files for files, _ in batches), key=lambda files: -sum(map(os.path.getsize, files)))


def findings_in(*arguments: str) -> str:
    done = subprocess.run([*COMMAND, *arguments], capture_output=True, text=True)
    return f"{done.stdout}{done.stderr}clang-tidy failed on {arguments[-1]}\n" if done.returncode else ""


def check(files: list[str]) -> str:
    if len(files) > 1:
        with tempfile.TemporaryDirectory() as folder:
            joined, overlay = pathlib.Path(folder, "joined.cpp"), pathlib.Path(folder, "overlay.json")
            joined.write_text("".join(pathlib.Path(path).read_text() for path in files))
            root = {"type": "file", "name": os.path.abspath(files[0]), "external-contents": str(joined)}
            overlay.write_text(json.dumps({"version": 0, "use-external-names": False, "roots": [root]}))
            found = findings_in(f"--vfsoverlay={overlay}", files[0])
        if not found:
            return ""
        errors = [line for line in found.splitlines() if "error:" in line]
        print(f"One by one, since the batch of {files[0]} gave:", *errors[:8], sep="\n  ", flush=True)
    return "".join(map(findings_in, files))


def main() -> None:
    with concurrent.futures.ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        findings = "".join(pool.map(check, batches_of(sys.argv[1:])))
    sys.exit(findings or None)


if __name__ == "__main__":
    main()

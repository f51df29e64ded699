"""Runs clang-tidy on every source file, or on the folders and files that are given as arguments.

Most of its time goes into the libraries' headers, so it reads many files as one, as the build does, and the
units of one library together where their private names allow. The files are joined into one text, and not included,
since some checks and warnings look only at the main file.
"""
import concurrent.futures
import dataclasses
import json
import os
import pathlib
import re
import shlex
import subprocess
import sys
import tempfile

ROOT = pathlib.Path(__file__).resolve().parent.parent
COMMAND = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}"]
# GCC enforces -Wzero-as-null-pointer-constant in the build. Clang 14 raises it at every defaulted `<=>`.
MORE_FLAGS = ["-Wno-unknown-warning-option", "-Wno-zero-as-null-pointer-constant"]
DEFINITION = re.compile(
    r"^(?:(?:struct|class|enum class|enum|using) (?!namespace)(\w+)|\w[^=({\n]*[ *&](\w+)(?:\(| = ))", re.MULTILINE)


@dataclasses.dataclass
class Unit:
    """Files that the build compiles as one."""

    files: list[pathlib.Path]
    flags: list[str]

    def names(self) -> set[tuple[str, str]]:
        """What the files define, each with its file's namespace."""
        found = set()
        for text in map(pathlib.Path.read_text, self.files):
            space = "".join(re.findall(r"^namespace (\S+) {", text, re.MULTILINE)[:1])
            found |= {(space, kind or value) for kind, value in DEFINITION.findall(text)}
        return found

    def can_join(self, other: "Unit") -> bool:
        # A using-directive would reach into the files that follow.
        return self.flags == other.flags and not self.names() & other.names() and not any(
            "\nusing namespace" in path.read_text() for path in self.files + other.files)


def flags_of(command: str) -> list[str]:
    """Without the compiler, its input and output, and the precompiled header, which only GCC can read."""
    return shlex.split(re.sub(r" -(include \S*cmake_pch\S*|o \S+|c \S+)", "", command))[1:]


def units_of_build() -> list[Unit]:
    units = {}
    for entry in json.loads((ROOT / "build" / "compile_commands.json").read_text()):
        path = pathlib.Path(entry["file"])
        names = re.findall(r'#include "(.*)"', path.read_text()) if path.parent.name == "Unity" else [path]
        units[path] = Unit([pathlib.Path(name).resolve() for name in names], flags_of(entry["command"]))
    return list(units.values())


def sources_in(paths: list[str]) -> set[pathlib.Path]:
    command = ["git", "ls-files", "--cached", "--others", "--exclude-standard", "--", *paths]
    names = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    return {pathlib.Path(name).resolve() for name in names if name.endswith(".cpp") and os.path.exists(name)}


def findings_in(unit: Unit) -> str:
    lines = [(f"{path}:{number}", line) for path in unit.files
             for number, line in enumerate(path.read_text().splitlines(), 1)]
    with tempfile.TemporaryDirectory() as folder:
        joined = pathlib.Path(folder, "joined.cpp")
        joined.write_text("".join(line + "\n" for _, line in lines))
        done = subprocess.run([*COMMAND, str(joined), "--", *unit.flags, *MORE_FLAGS], capture_output=True, text=True)
    if done.returncode == 0:
        return ""
    text = f"{done.stdout}{done.stderr}clang-tidy failed in {unit.files[0].parent}\n"
    return re.sub(re.escape(str(joined)) + r":(\d+)", lambda place: lines[int(place[1]) - 1][0], text)


def batches_of(units: list[Unit]) -> list[list[Unit]]:
    batches: list[list[Unit]] = []
    for unit in units:
        batch = next((batch for batch in batches if all(map(unit.can_join, batch))), None)
        if batch is None:
            batches.append([unit])
        else:
            batch.append(unit)
    return sorted(batches, key=lambda batch: -sum(os.path.getsize(path) for unit in batch for path in unit.files))


def check(batch: list[Unit]) -> bool:
    """Prints what it finds. What the compiler says of a batch may come of the joining, so it is asked again."""
    found = findings_in(Unit([path for unit in batch for path in unit.files], batch[0].flags))
    if len(batch) > 1 and (clash := re.search(r".*\[clang-diagnostic.*", found)):
        print(f"Folder by folder, since together they gave: {clash[0]}", flush=True)
        found = "".join(map(findings_in, batch))
    print(found, end="", flush=True)
    return not found


def main() -> None:
    left = sources_in(sys.argv[1:])
    if not left:
        sys.exit("There are no source files to check.")
    units = []
    for unit in units_of_build():
        if files := [path for path in unit.files if path in left]:
            units.append(Unit(files, unit.flags))
            left -= set(files)
    if left:
        sys.exit(f"build/ does not compile {', '.join(map(str, sorted(left)))}. Configure it with "
                 "-DPARTI_TESTS=ON -DPARTI_BENCH=ON -DPARTI_TRAINER=ON.")
    with concurrent.futures.ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        passed = list(pool.map(check, batches_of(units)))
    sys.exit(not all(passed))


if __name__ == "__main__":
    main()

"""Time and memory for input of a usual size and of ten times that, for each thing that has a limit."""
import math
import pathlib
import tempfile
from collections.abc import Callable

import measure


def grid(rooms: int) -> str:
    """A script that names a plan of so many rooms `p`."""
    side = math.isqrt(rooms)
    while rooms % side:
        side -= 1
    return (f"let p = plan {{ for i in 1..{side} {{ for j in 1..{rooms // side} {{\n"
            "room r[i, j] { polygon rect(3m, 4m, at: (i * 3m, j * 4m)) } } } }\n")


def home(rooms: int) -> str:
    return f"brief {{ for i in 1..{rooms} {{ room r[i]: office {{ area 12m2 }} }} }}"


# What is measured, its usual size, and a script for a size.
CASES: list[tuple[str, int, Callable[[int], str]]] = [
    ("Nesting", 4, lambda n: "(" * n + "1" + ")" * n),
    ("Terms of an expression", 20, lambda n: " + ".join("1" * n)),
    ("Recursion", 50, lambda n: f"fn f(n) = if n == 0 {{ 0 }} else {{ 1 + f(n - 1) }}\nf({n})"),
    ("Lines of a script", 1_000, lambda n: "".join(f"let a{i} = rect({i + 1}m, 3m)\n" for i in range(n))),
    ("Turns of a loop", 100_000, lambda n: f"sum(for i in 1..{n} {{ i * 1m }})"),
    ("Rule steps", 50, lambda n: "rule grow { match a then { room b; a -- b } }\n"
                                 f"apply(brief {{ room a }}, grow, times: {n})"),
    ("Rooms to search for", 6, lambda n: f"solve({home(n)})"),
    ("Rooms, as JSON and back", 200, lambda n: grid(n) + 'save(p, "DIR/a.json"); load("a.json")'),
    ("Rooms, as IFC and back", 200, lambda n: grid(n) + 'save(p, "DIR/a.ifc"); load("a.ifc")'),
    ("Rooms, as CSV and back", 200, lambda n: grid(n) + 'save(p, "DIR/a.csv"); load("a.csv")'),
    ("Rooms, as DXF and back", 200, lambda n: grid(n) + 'save(p, "DIR/a.dxf"); load("a.dxf")'),
    ("Rooms, as PDF", 200, lambda n: grid(n) + 'save(p, "DIR/a.pdf")'),
    ("Kilometres from the origin", 500, lambda n: f"solve(brief {{ outline rect(9m, 7m, at: ({n}000m, {n}000m))\n"
                                                  "for i in 1..6 { room r[i]: office } })"),
    ("Megapixels of a PNG", 4, lambda n: grid(20) + f'save(p, "DIR/a.png", paper: "A4", dpi: {102 * n ** 0.5})'),
]


def main() -> None:
    measure.print_head("What", "Usual", "Time", "Peak memory", "Time at ten times", "Memory at ten times")
    with tempfile.TemporaryDirectory() as folder:
        script = pathlib.Path(folder, "case.parti")

        def best_run(text: str) -> measure.Run:
            script.write_text(text.replace("DIR", folder))
            runs = [measure.run(str(script)) for _ in range(3)]
            assert runs[0].status == 0, runs[0].messages
            return min(runs, key=lambda run: run.seconds)

        for title, size, script_for in CASES:
            usual, large = best_run(script_for(size)), best_run(script_for(10 * size))
            measure.print_row(title, f"{size:,}", f"{usual.seconds * 1000:.0f} ms", f"{usual.megabytes:.0f} MB",
                              f"{large.seconds / usual.seconds:.1f}×", f"{large.megabytes / usual.megabytes:.1f}×")


if __name__ == "__main__":
    main()

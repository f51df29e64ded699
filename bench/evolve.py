"""Table 3 of Bahrehmand et al. again, and evolution beside as many semi-random attachments."""
import subprocess

import measure

# Rooms, population, the share of pairs with a wish, and the paper's seconds a generation.
SCENARIOS = [
    (4, 16, 0.3, 6.71), (4, 32, 0.5, 21.01), (8, 16, 0.2, 33.31), (8, 32, 0.4, 68.11), (16, 32, 0.2, 89.74),
    (16, 64, 0.3, 423.51), (32, 32, 0.15, 766.96), (32, 128, 0.2, 7622.18), (64, 128, 0.1, 19377.48),
    (64, 256, 0.2, 26351.14),
]


def report(rooms: int, size: int, density: float, paper: float) -> None:
    compares = rooms * size <= 1024
    generations = 100 if compares else 4
    program = measure.ROOT / "build" / "generations"
    arguments = [str(value) for value in (program, rooms, size, density, generations, int(compares))]
    done = subprocess.run(["/usr/bin/time", "-f", "%M", *arguments], capture_output=True, text=True, check=True)
    seconds, evolved, attached = map(float, done.stdout.split())
    measure.print_row(
        rooms, size, f"{seconds * 1000:.1f} ms", f"{paper / seconds:,.0f}", f"{int(done.stderr) / 1024:.0f} MB",
        *(f"{fitness:.3f}" if compares else "" for fitness in (evolved, attached)))


def main() -> None:
    measure.print_head("Rooms", "Population", "A generation", "Times quicker", "Peak memory", "Evolved", "Attached")
    for scenario in SCENARIOS:
        report(*scenario)


if __name__ == "__main__":
    main()

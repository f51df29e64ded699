"""How much of the floor stays in the same room when one room's area grows by 10% and the old plan is given."""
import copy
import json
import pathlib
import statistics
import tempfile

from shapely.geometry import Polygon  # type: ignore

import measure


def grown(brief: measure.Json, plan: measure.Json, turn: int) -> measure.Json:
    """One room, taken in turn, must now have 10% more than the plan gave it."""
    changed = copy.deepcopy(brief)
    room = changed["rooms"][turn % len(changed["rooms"])]
    area = 1.1 * floors(plan)[room["name"]].area
    room["area"], room["area_range"] = area, [0.99 * area, 1.05 * area]
    return changed


def floors(plan: measure.Json) -> dict[str, Polygon]:
    return {room["name"]: Polygon(room["polygon"], room.get("holes")) for room in plan["storeys"][0]["rooms"]}


def kept(before: measure.Json, after: measure.Json | None) -> float:
    if not after:
        return 0
    old, new = floors(before), floors(after)
    return float(sum(old[name].intersection(new[name]).area for name in old) / sum(p.area for p in old.values()))


def main() -> None:
    judge = measure.load_judge()
    results: dict[str, list[tuple[bool, float]]] = {"With `--near`": [], "Without": []}
    with tempfile.TemporaryDirectory() as folder:
        path = pathlib.Path(folder, "before.json")
        for turn, brief in enumerate(measure.read_briefs("real")):
            _, before = measure.solve(brief)
            if not before:
                raise SystemExit(f"no plan for {brief['name']}")
            path.write_text(json.dumps(before))
            changed = grown(brief, before, turn)
            calls: list[list[str]] = [["--near", str(path)], []]
            for rows, flags in zip(results.values(), calls):
                _, after = measure.solve(changed, "--time-limit", "2", *flags)
                rows.append((bool(after) and not judge.faults(changed, after), kept(before, after)))
    measure.print_head("Solved again", "Right plans", "Floor kept, mean", "Least")
    for name, rows in results.items():
        right, shares = zip(*rows)
        measure.print_row(name, f"{sum(right)} of {len(rows)}", f"{statistics.mean(shares):.1%}", f"{min(shares):.0%}")


if __name__ == "__main__":
    main()

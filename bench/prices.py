"""What real flats show about the two thresholds of kernels/search/weights.hpp that are set from them."""
import importlib
import json
import statistics

from measure import SHARED, Json, load_judge, print_head, print_row

ROUNDING = 0.006  # The plans are rounded to the centimetre.


def read_plans() -> list[Json]:
    paths = sorted((SHARED / "data" / "plans").glob("*.jsonl"))
    return [json.loads(line) for path in paths for line in path.read_text().splitlines()]


def main() -> None:
    load_judge()
    shapes = importlib.import_module("shapely.geometry")
    open_shares, shortest = [], []
    for plan in read_plans():
        outside = shapes.Polygon(plan["outline"]).boundary.buffer(ROUNDING)
        inner = []
        for room in plan["rooms"]:
            ring = shapes.Polygon(room["polygon"]).simplify(ROUNDING).exterior
            sides = [shapes.LineString(ends) for ends in zip(ring.coords, ring.coords[1:])]
            inner += [side.length for side in sides if not outside.covers(side)]
            if room["type"] == "balcony":
                open_shares.append(ring.intersection(outside).length / ring.length)
        shortest.append(min(inner))
    percentiles = (2, 5, 10, 25, 50)
    print_head("Measure", "Cases", *(f"{percentile}%" for percentile in percentiles))
    measures = {"Share of a balcony's walls in the open": open_shares, "A flat's shortest inner wall, m": shortest}
    for name, values in measures.items():
        cuts = statistics.quantiles(values, n=100)
        print_row(name, len(values), *(f"{cuts[percentile - 1]:.2f}" for percentile in percentiles))


if __name__ == "__main__":
    main()

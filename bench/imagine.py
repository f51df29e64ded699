"""`imagine` on the plans that were set aside from its training, beside two baselines."""
import random

import corpus
import learned
import measure

ASPECTS = ("topology", "shape", "alignment")


def with_rooms(brief: measure.Json, types: list[str]) -> measure.Json:
    return {**brief, "rooms": [{"name": f"{kind}{i}", "type": kind} for i, kind in enumerate(types)]}


def types_of(plan: measure.Json) -> list[str]:
    return [room["type"] for room in plan["rooms"]]


def main() -> None:
    measure.load_judge()
    training, test = corpus.split()
    draw = random.Random(1)
    types = [kind for plan in training for kind in types_of(plan)]
    shells = [learned.shell_of(plan) for plan in test]
    nothing: measure.Json = {"parti": 1, "measure": "centre"}
    drawn = [with_rooms(shell, draw.choices(types, k=len(draw.choice(training)["rooms"])))
             for shell in shells * learned.REPEATS]
    requests = {
        "an outline": (shells * learned.REPEATS, "imagine", ""),
        "nothing": ([nothing] * len(test) * learned.REPEATS, "imagine", ""),
        "room types": ([with_rooms(nothing, types_of(plan)) for plan in test] * learned.REPEATS, "imagine", ""),
        "an outline, untrained": (shells, "imagine", learned.untrained("imagine")),
        "an outline, rooms drawn": (drawn, "search", ""),
    }
    learned.print_requests_head()
    sets = {name: learned.request(name, *request) for name, request in requests.items()}
    sets["the training plans"] = str(corpus.FOLDER / "training.jsonl")
    rows = learned.compare(str(corpus.FOLDER / "test.jsonl"), *sets.values())
    print()
    measure.print_head("Request", "Rooms over the real plans'", *(aspect.capitalize() for aspect in ASPECTS))
    for i, name in enumerate(sets, 1):
        measure.print_row(name, f"{rows['rooms'][i] / rows['rooms'][0]:.2f}",
                          *(f"{rows[f'{aspect}, relative'][i]:.2f}" for aspect in ASPECTS))


if __name__ == "__main__":
    main()

"""Splits the real plans into build/corpus/training.jsonl and test.jsonl, which has whole buildings."""
import collections
import json
import zlib

import measure

FOLDER = measure.ROOT / "build" / "corpus"
TEST_SHARE = 0.2


def split() -> tuple[list[measure.Json], list[measure.Json]]:
    """From each source, the buildings in the order of a hash of their names, as far as they fit into the share."""
    training: list[measure.Json] = []
    test: list[measure.Json] = []
    for path in sorted((measure.SHARED / "data" / "plans").glob("*.jsonl")):
        plans = [json.loads(line) for line in path.read_text().splitlines()]
        buildings = collections.defaultdict(list)
        for plan in plans:
            buildings[plan["meta"].get("group", plan["id"])].append(plan)
        space = TEST_SHARE * len(plans)
        for name in sorted(buildings, key=lambda name: zlib.crc32(name.encode())):
            fits = len(buildings[name]) <= space
            space -= len(buildings[name]) if fits else 0
            (test if fits else training).extend(buildings[name])
    write("training", training)
    write("test", test)
    return training, test


def write(name: str, documents: list[measure.Json]) -> str:
    FOLDER.mkdir(parents=True, exist_ok=True)
    path = FOLDER / f"{name}.jsonl"
    path.write_text("".join(json.dumps(document) + "\n" for document in documents))
    return str(path)


if __name__ == "__main__":
    measure.load_judge()
    print("{} plans for training, and {} for the test.".format(*map(len, split())))

"""`grow_walls` on the outlines that were set aside from its training, beside untrained weights."""
import corpus
import learned
import measure

TABLE_5 = ("rooms", "rooms beside the living room", "their share of the others", "living rooms", "living area")


def main() -> None:
    measure.load_judge()
    _, test = corpus.split()
    shells = [learned.shell_of(plan) for plan in test]
    bare = [{key: value for key, value in shell.items() if key != "facade"} for shell in shells]
    learned.print_requests_head()
    sets = {
        "with the facade": learned.request("with the facade", shells * learned.REPEATS, "walls"),
        "outline and entrance": learned.request("outline and entrance", bare * learned.REPEATS, "walls"),
        "untrained": learned.request("untrained", shells, "walls", learned.untrained("walls")),
    }
    rows = learned.compare(str(corpus.FOLDER / "test.jsonl"), *sets.values())
    print()
    measure.print_head("Request", *(name.capitalize() for name in TABLE_5))
    for i, request in enumerate(sets, 1):
        measure.print_row(request, *(f"{rows[name][i] / rows[name][0]:.2f}" for name in TABLE_5))


if __name__ == "__main__":
    main()

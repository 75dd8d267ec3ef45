"""How often a calliper's scatter alone retires or holds an unworn rope that has no baseline.

Run it with `python -m benchmarks.calliper_scatter`.
"""

import random
from collections.abc import Callable, Iterator
from datetime import date, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.kinds import read_entry
from ropeinspect.logbook.records import Draft

Scatter = Callable[[random.Random], float]

ROPES, QUARTERS, FITTED = 400, 12, date(2023, 1, 1)
SCATTERS: dict[str, Scatter] = {
    "evenly within 0.2 mm": lambda chance: chance.uniform(-0.2, 0.2),
    "normal, with a deviation of 0.2 mm": lambda chance: chance.gauss(0, 0.2),
}
_SERVICES = [
    {"packs": packs, "service": {"application": "crane"}} for packs in (["iso-4309"], ["solas-lifting"])
]


def _life(tag: str, scatter: Scatter, chance: random.Random) -> Iterator[Draft]:
    nominal = chance.randrange(8, 41, 2)
    true_mm = nominal * chance.uniform(1, 1.05)
    rope = {"tag": tag, "designation": f"{nominal} mm {chance.choice(['6x36 WS IWRC', '35x7'])} 1960"}
    yield Draft(read_entry({"kind": "receive", "rope": rope | {"installed": FITTED}}), tag)
    yield Draft(read_entry({"kind": "service", "date": FITTED, **chance.choice(_SERVICES)}), tag)
    for quarter in range(1, QUARTERS + 1):
        stations = [{"location": "sheave", "diameter": f"{true_mm + scatter(chance):.1f} mm"}]
        look = {"date": FITTED + timedelta(91 * quarter), "nothing_else_found": True, "stations": stations}
        yield Draft(read_entry({"kind": "thorough", **look}), tag)


def main() -> None:
    for name, scatter in SCATTERS.items():
        chance, today = random.Random(1), FITTED + timedelta(91 * QUARTERS)
        drafts = [draft for n in range(ROPES) for draft in _life(f"R{n}", scatter, chance)]
        with (
            TemporaryDirectory() as folder,
            Logbook.open(Path(folder, "log.db"), create=True, today=today) as book,
        ):
            # Words cannot close such a hold, so a rope that was ever held is held at the end.
            rows = book.record(drafts).ropes
        retired, held = sum(row.verdict == "retire" for row in rows), sum(row.held for row in rows)
        print(f"Scatter {name}: of {ROPES} ropes, {retired} retired and {held} held")


if __name__ == "__main__":
    main()

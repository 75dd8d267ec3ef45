"""How often honest ships' records are doubted, and copied ones are not. Prints a table of fleet.md.

python -m benchmarks.second_look

The ropes wear and break by the laws of `rope_lives`, which the doubts know nothing of.
"""

import argparse
import math
import random
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from itertools import product
from typing import NamedTuple

from benchmarks.rope_lives import FAMILIES, MONTH, STATIONS, Steel, Worked, monthly_work, usual_months
from ropeinspect.logbook.history import second_look
from ropeinspect.logbook.read.doubts import doubts
from ropeinspect.logbook.store.keeping import Keeping
from ropeinspect.model.inspection import Inspection

TODAY = date(2026, 12, 1)
SHIPS = {"tuning": range(100), "published": range(300_000, 300_400)}
WATCHED_DAYS = 4 * 365


class Calliper(NamedTuple):
    step: float
    unit: str = "mm"

    def reading(self, mm: float) -> str:
        size = mm / 25.4 if self.unit == "in" else mm
        return f"{self.step * round(size / self.step):.5f} {self.unit}"


CALLIPERS = {
    "1 mm": Calliper(1),
    "1/32 in": Calliper(1 / 32, "in"),
    "0.5 mm": Calliper(0.5),
    "0.1 mm": Calliper(0.1),
}


class Crew(NamedTuple):
    calliper: Calliper
    hand_mm: float
    interval: int
    stations: int
    typed_up_every: int
    """Days between the sittings at which its paper rounds are entered."""
    copies: bool


def _crew(rng: random.Random, calliper: Calliper, copies: bool) -> Crew:
    habits = rng.choice((30, 30, 91, 91, 182)), rng.randint(1, 3), rng.choice((1, 1, 30, 91))
    return Crew(calliper, rng.uniform(0.03, 0.2), *habits, copies)


def _inspections(
    rng: random.Random, crew: Crew, rope: Worked, fitted: date, last: int
) -> Iterator[Inspection]:
    stations: list[dict] = []
    for day in range(0, last + 1, crew.interval):
        if not (crew.copies and stations):
            work, stations = rope.work_on(day), []
            for name in list(STATIONS)[: crew.stations]:
                true_mm = rope.steel.diameter_mm(work, rope.steel.hardness[name])
                seen = rope.steel.station(name, work, rng, crew.hand_mm)
                read = {"diameter": crew.calliper.reading(rng.gauss(true_mm, crew.hand_mm))}
                stations.append(
                    {key: seen[key] for key in ("location", "broken_wires", "broken_in_30d")} | read
                )
        yield Inspection.read({"date": fitted + timedelta(day), "stations": stations})


def _entered(crew: Crew, done: date) -> date:
    return done + timedelta(-done.toordinal() % crew.typed_up_every)


class Rope(NamedTuple):
    worked: Worked
    is_idle: bool
    age: int
    life: float


def _rope(rng: random.Random, idle_share: float) -> Rope:
    """So many of a ship's ropes do next to no work, as falls and stays do."""
    family = rng.choice(list(FAMILIES.values()))
    make, is_idle = rng.choice(family.ropes), rng.random() < idle_share
    months = usual_months(rng) * (30 if is_idle else rng.choice((1, 1, 3)))
    worked = Worked(make, Steel(rng, make, family), monthly_work(rng, months))
    return Rope(
        worked, is_idle, rng.randrange(WATCHED_DAYS), math.inf if is_idle else worked.days() or math.inf
    )


def _keeping(rng: random.Random, crew: Crew, simulated: Rope) -> Keeping:
    rope, is_idle, age, life = simulated
    is_condemned = age >= life
    if is_condemned:  # at the first inspection after its limit, within the last year
        age = math.ceil(life / crew.interval) * crew.interval
    fitted = TODAY - timedelta(age + (rng.randrange(12 * MONTH) if is_condemned else 0))
    seen, gear = list(_inspections(rng, crew, rope, fitted, age)), "fall" if is_idle else "crane"
    sittings = second_look.late_sittings(((each.date, _entered(crew, each.date)) for each in seen), fitted)
    if not is_condemned:
        return Keeping(
            sameness=second_look.sameness(seen, gear),
            thinning=second_look.thinning(seen, gear),
            sittings=sittings,
        )
    evidence = second_look.sudden_failure(seen[:-1], seen[-1].date, seen[-1])
    return Keeping(sittings=sittings, failure=(str(seen[-1].date), evidence) if evidence else None)


def ropes_of(seed: int) -> list[Rope]:
    rng = random.Random(seed)
    idle_share = rng.choice((0.2, 0.5, 0.9))
    return [_rope(rng, idle_share) for _ in range(rng.choice((4, 12, 30, 60)))]


def doubts_of(ropes: Sequence[Rope], seed: int, calliper: Calliper, *, copies: bool) -> list[str]:
    rng = random.Random(f"crew {seed}")
    crew = _crew(rng, calliper, copies)
    return doubts({f"R{n}": _keeping(rng, crew, rope) for n, rope in enumerate(ropes)}, TODAY)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", choices=SHIPS, default="published")
    seeds = SHIPS[parser.parse_args().seeds]
    doubted = Counter[tuple[str, bool]]()
    for seed in seeds:
        ropes = ropes_of(seed)
        for name, copies in product(CALLIPERS, (False, True)):
            doubted[name, copies] += bool(doubts_of(ropes, seed, CALLIPERS[name], copies=copies))
    print("| The calliper reads to | Honest ships doubted | Copying ships doubted |\n|---|--:|--:|")
    for name in CALLIPERS:
        print(
            f"| {name} | {doubted[name, False] / len(seeds):.1%} | {doubted[name, True] / len(seeds):.1%} |"
        )


if __name__ == "__main__":
    main()

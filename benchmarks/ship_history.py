"""A seeded ship of 60 ropes that are looked at and greased monthly, measured quarterly, and renewed."""

import random
from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from ropeinspect.logbook.entries.kinds import read_entry
from ropeinspect.logbook.entries.outfit import Routine
from ropeinspect.logbook.records import Draft
from ropeinspect.model.routine import usual_routine
from ropeinspect.units import Period


class Gear(NamedTuple):
    name: str
    count: int
    application: str
    nominal_mm: int
    construction: str
    working_load: str
    life_months: int


OUTFIT = (
    Gear("crane hoist", 8, "crane", 28, "35x7 1960", "8 t", 36),
    Gear("crane luffing", 8, "crane", 26, "6x36 WS IWRC 1960", "7 t", 54),
    Gear("grab closing", 8, "grab", 26, "6x36 WS IWRC 1960", "7 t", 15),
    Gear("stores hoist", 8, "hoist", 14, "6x36 WS IWRC 1960", "1 t", 200),
    Gear("gangway", 4, "gangway", 12, "6x36 WS IWRC 1960", "1 t", 58),
    Gear("lifeboat fall", 8, "lifeboat-fall", 18, "35x7 1960", "3 t", 58),
    Gear("mooring", 16, "mooring", 36, "6x36 WS IWRC 1960", "20 t", 200),
)
STATIONS = {"head sheave": 1.0, "block": 0.7, "drum": 0.4}


class Rope(NamedTuple):
    tag: str
    gear: Gear
    position: str
    fitted: int
    """Counted in months from the first round, as is `retired`."""
    retired: int
    true_mm: float


def draft(kind: str, tag: str | None = None, **keys) -> Draft:
    return Draft(read_entry({"kind": kind, **keys}), tag)


class Ship:
    """Sister ships have the same positions and the same tags."""

    def __init__(self, name: str, first_round: date, months: int, outfit: Sequence[Gear] = OUTFIT) -> None:
        self.name, self._first, self._chance = name, first_round, random.Random(name)
        self.ropes = [
            rope
            for gear in outfit
            for n in range(1, gear.count + 1)
            for rope in self._ropes_at(gear, n, months)
        ]

    def _ropes_at(self, gear: Gear, number: int, months: int) -> Iterator[Rope]:
        fitted = 0
        while fitted < months:
            life = max(round(gear.life_months * self._chance.uniform(0.75, 1)), 1)
            tag = f"{gear.name.upper().replace(' ', '-')}-{number}-{fitted}"
            true_mm = gear.nominal_mm * self._chance.uniform(1.02, 1.04)
            yield Rope(tag, gear, f"No. {number} {gear.name}", fitted, fitted + life, true_mm)
            fitted += life

    def day(self, month: int) -> date:
        return Period(months=month).after(self._first)

    def setting_up(self) -> Iterator[Draft]:
        yield draft("vessel", name=self.name, type=["solas"])
        yield Draft(Routine.read({"vessel": self.name, "date": self._first, "tasks": usual_routine()}))
        for rope in (each for each in self.ropes if each.fitted == 0):
            service = {"application": rope.gear.application, "working_load": rope.gear.working_load}
            yield draft("position", vessel=self.name, name=rope.position, service=service)

    def rounds(self, months: range) -> Iterator[Draft]:
        """Yield the entries of these months, each rope's together."""
        for rope in self.ropes:
            for month in (each for each in months if rope.fitted <= each <= rope.retired):
                yield from self._work(rope, month)

    def _work(self, rope: Rope, month: int) -> Iterator[Draft]:
        day, gear, chance = self.day(month), rope.gear, self._chance
        if month == rope.retired:
            yield draft("retire", rope.tag, date=day, reason="Worn")
            return
        if month == rope.fitted:
            papers = {"number": f"{self.name} {rope.tag}", "maker": chance.choice(["Maker A", "Maker B"])}
            made = {"tag": rope.tag, "designation": f"{gear.nominal_mm} mm {gear.construction}"}
            yield draft("receive", rope=made | {"certificate": papers}, vessel=self.name, date=day)
            yield draft("install", rope.tag, date=day, position=rope.position, vessel=self.name)
        if month == rope.fitted or month % 3 == 0:
            lost_mm = 0.03 * gear.nominal_mm * (month - rope.fitted) / (rope.retired - rope.fitted)
            stations = [
                {
                    "location": name,
                    "diameter": f"{rope.true_mm - lost_mm * share + chance.gauss(0, 0.05):.1f} mm",
                }
                for name, share in STATIONS.items()
            ]
            yield draft("thorough", rope.tag, date=day, stations=stations, nothing_else_found=True)
        else:
            yield draft("quick", rope.tag, date=day, sound=True)
        yield draft("lubricate", rope.tag, date=day)

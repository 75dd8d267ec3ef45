"""A case: everything that one assessment reads. Contradictions between its parts are refused here."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Annotated, Self

from pydantic import Field, model_validator

from ropeinspect.errors import Problem
from ropeinspect.handbook.catalogue import Anatomy, anatomy
from ropeinspect.model.base import Model
from ropeinspect.model.breaks import Counts, count_contradictions
from ropeinspect.model.events import BreakTest, Event, MagneticTest, Use
from ropeinspect.model.fields import Day, Name
from ropeinspect.model.inspection import Inspection, Station
from ropeinspect.model.items import FIBRE, ItemKind, item_noun
from ropeinspect.model.plausible import beyond_steel, out_of_proportion, refuse
from ropeinspect.model.rope import Rope
from ropeinspect.model.service import Drum, Service
from ropeinspect.units import Quantity

MAX_PACKS = 30
BELIEVED_DIAMETER = (0.5, 2)
"""Shares of the nominal size. A reading outside them is a slipped unit or decimal point."""
_MOST_OUT_OF_ROUND = 0.12
_DISTORTED = {"crushing", "kink", "birdcage", "popped-core", "broken-strand", "unstranding", "necking"}


class Case(Model):
    """Judged as of `as_of`, or else as of its latest date. A rope in a logbook may have no inspection yet."""

    packs: Annotated[tuple[Name, ...], Field(max_length=MAX_PACKS)] = ()
    rope: Rope
    service: Service = Field(default_factory=Service)
    inspection: Inspection | None = None
    events: tuple[Event, ...] = ()
    as_of: Day | None = None

    def problems(self) -> list[Problem]:
        """Where its parts cannot be of one rope. Only a case made of stored entries can have any."""
        found = (*self._date_problems(), *self._kind_problems(), *self._size_problems())
        return [problem for problem in found if problem]

    @model_validator(mode="after")
    def _is_one_rope(self) -> Self:
        refuse(*self.problems())
        return self

    def _date_problems(self) -> Iterator[Problem]:
        if self.inspection is None:
            return
        day, installed = self.inspection.date, self.rope.installed
        if installed and day < installed:
            yield Problem(
                "inspection.date", f"{day} is before the rope was installed ({installed}). Correct one."
            )
        if self.as_of and self.as_of < day:
            yield Problem("inspection.date", f"{day} is after today ({self.as_of}). Correct one.")

    def _kind_problems(self) -> Iterator[Problem]:
        """Yield what is recorded that no rule reads on this kind of gear, since it would pass in silence."""
        item, inspection = self.rope.item, self.inspection
        if item is None:
            if inspection and inspection.checklist is not None:
                key = next(iter(inspection.checklist.written()), "faults")
                yield Problem(f"inspection.checklist.{key}", "is only for an item. A wire rope has stations.")
            return
        only_of_wire = f"is only for wire rope. Use the {item_noun(item)}'s checklist."
        for key in ("stations", "termination_breaks", "termination_damage"):
            if inspection and getattr(inspection, key):
                yield Problem(f"inspection.{key}", only_of_wire)
        if inspection and inspection.checklist:
            for problem in inspection.checklist.problems(item):
                yield Problem(f"inspection.checklist.{problem.place}", problem.message)
        for n, event in enumerate(self.events, 1):
            if wrong := event_problem(event, item):
                yield Problem(f"events[{n}].{wrong.place}", wrong.message)

    def _size_problems(self) -> Iterator[Problem | None]:
        described = self.rope.described
        nominal = described.diameter
        yield from rig_problems(self.service, nominal, "service.")
        for n, event in enumerate(self.events, 1):
            if isinstance(event, BreakTest):
                yield beyond_steel(f"events[{n}].breaking_load", event.breaking_load, nominal)
        build = anatomy(described.construction) if described.construction else None
        for n, station in enumerate(self.inspection.stations if self.inspection else (), 1):
            for problem in _station_problems(station, nominal, build):
                if problem:
                    yield Problem(f"inspection.stations[{n}].{problem.place}", problem.message)


def event_problem(event: Event, item: ItemKind) -> Problem | None:
    """Return why this test or use cannot be judged on such an item, if it cannot."""
    if isinstance(event, MagneticTest) or (isinstance(event, BreakTest) and item not in FIBRE):
        return Problem(
            "kind", f"a {item_noun(item)} has no such test. Record what was found on its checklist."
        )
    for key in ("peak_tension", "spike_tension", "usual_load"):
        if isinstance(event, Use) and getattr(event, key):
            return Problem(key, "is only for wire rope. If the item was overloaded, record an overload.")
    return None


def rig_problems(service: Service, nominal: Quantity | None, prefix: str = "") -> Iterator[Problem | None]:
    for n, (_, wheel) in enumerate(service.wheels, 1):
        key = prefix + ("drum" if isinstance(wheel, Drum) else f"sheaves[{n}]")
        yield out_of_proportion(f"{key}.diameter", wheel.diameter, nominal, 1, 2000)
        yield out_of_proportion(f"{key}.groove_diameter", wheel.groove_diameter, nominal, 0.3, 20)
        if isinstance(wheel, Drum):
            yield out_of_proportion(f"{key}.groove_pitch", wheel.groove_pitch, nominal, 0.3, 10)


def _diameter_problem(station: Station, nominal: Quantity | None) -> Problem | None:
    if nominal is None or not station.diameter:
        return None
    for reading in station.diameter:
        if problem := out_of_proportion("diameter", reading, nominal, *BELIEVED_DIAMETER):
            return problem
    if len(station.diameter) == 1:
        return None
    sizes = [reading.value for reading in station.diameter]
    if max(sizes) - min(sizes) <= _MOST_OUT_OF_ROUND * nominal.value or _DISTORTED & set(
        station.damage or ()
    ):
        return None
    # One slip would otherwise average a worn rope into a sound one.
    listed = " and ".join(str(pick(station.diameter, key=lambda each: each.value)) for pick in (min, max))
    return Problem("diameter", f"{listed} are too far apart to average. Measure again, or record crushing.")


def _station_problems(
    station: Station, nominal: Quantity | None, build: Anatomy | None
) -> Iterator[Problem | None]:
    yield _diameter_problem(station, nominal)
    for key, least, most in (("lay_length", 2, 30), ("wear_length", 0, 4), ("waviness", 0, 10)):
        if length := getattr(station, key):
            yield out_of_proportion(key, length, nominal, least, most)
    if station.has_breaks:
        counts = station.counts
        yield from (
            _count_problems(counts, build.most_strand_wires, build.outer_strands)
            if build
            else count_contradictions(counts)
        )


@lru_cache(maxsize=4096)
def _count_problems(counts: Counts, in_strand: int, strands: int) -> tuple[Problem, ...]:
    for key, count, most, what in (
        ("broken_in_one_strand", counts.broken_in_one_strand, in_strand, "wires in a strand"),
        ("strands_with_breaks", counts.strands_with_breaks, strands, "outer strands"),
        (
            "broken_wires",
            counts.broken_wires,
            in_strand * (counts.strands_with_breaks or strands),
            "wires there",
        ),
    ):
        if count and count > most:
            return (
                Problem(
                    key, f"{count} is more than the {most} {what}. Count again, or check the description."
                ),
            )
    return count_contradictions(counts, strands)

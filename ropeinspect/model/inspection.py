"""An inspection: what was measured and seen. A blank is None, never zero."""

from fractions import Fraction
from operator import attrgetter
from typing import Annotated, Literal, Self

from pydantic import Field, ValidationInfo, model_validator

from ropeinspect.errors import InputError, Problem, quoted
from ropeinspect.model import conditions
from ropeinspect.model.base import Model
from ropeinspect.model.breaks import Counts, count_contradictions
from ropeinspect.model.conditions import Corrosion, Damage, FittingDamage
from ropeinspect.model.fields import (
    Count,
    Day,
    Distance,
    Flag,
    Length,
    Name,
    Note,
    Reader,
    Reason,
    Remark,
    Share,
    read_quantity,
    word,
    words,
)
from ropeinspect.model.items import Checklist
from ropeinspect.model.plausible import refuse
from ropeinspect.model.rope import End
from ropeinspect.units import Quantity

InspectionKind = Literal["thorough", "quick"]
Coverage = Literal["full", "partial"]

MAX_STATIONS = 500
MAX_READINGS = 24


def _readings(value: object, info: ValidationInfo) -> tuple[Quantity, ...]:
    typed = value if isinstance(value, list | tuple) else (value,)
    if len(typed) > MAX_READINGS:
        raise InputError(f"has more than {MAX_READINGS} readings. Split them between stations.")
    readings = tuple([read_quantity(each, "length", info) for each in typed])
    for reading in readings:
        if reading.value <= 0:
            raise InputError(f"{quoted(reading)} must be more than 0. Leave it out if it was not measured.")
    return readings


def _written_readings(readings: tuple[Quantity, ...]) -> str | list[str]:
    return readings[0].text if len(readings) == 1 else [reading.text for reading in readings]


def _stored_readings(value: object) -> tuple[Quantity, ...]:
    return tuple(
        Quantity.from_text(each, "length") for each in (value if isinstance(value, list) else [value])
    )


_Readings = Annotated[
    tuple[Quantity, ...], Reader(_readings, _written_readings, with_info=True, restore=_stored_readings)
]


_counts_of = attrgetter(*Counts._fields)


class Station(Model):
    location: Name | None = None
    distance: Distance | None = None
    """From the outboard end, on the day."""
    diameter: _Readings = ()
    lay_length: Length | None = None
    wire_wear: Share | None = None
    wear_length: Distance | None = None
    broken_wires: Count | None = None
    """In the worst lay, valley breaks included."""
    broken_in_one_strand: Count | None = None
    strands_with_breaks: Count | None = None
    valley_breaks: Count | None = None
    broken_in_6d: Count | None = None
    broken_in_8d: Count | None = None
    broken_in_30d: Count | None = None
    corrosion: Annotated[Corrosion, word(Corrosion, conditions.CORROSION_SYNONYMS)] | None = None
    damage: Annotated[tuple[Damage, ...], words(Damage, conditions.DAMAGE_SYNONYMS)] | None = None
    very_minor: Reason = ""
    """The inspector's reason for calling the damage very minor (handbook 8.5)."""
    waviness: Distance | None = None
    """The gap under a straightedge."""
    crossover: Flag = False
    """The station lies in a crossover zone of a multi-layer drum."""
    unworked: Flag = False
    """The station never works, as on the dead wraps, so it may serve as the baseline."""
    better_because: Reason = ""
    """Why it reads better than it did last time."""

    @property
    def counts(self) -> Counts:
        return Counts._make(_counts_of(self))

    @property
    def has_breaks(self) -> bool:
        return any(_counts_of(self))

    @property
    def is_worn(self) -> bool:
        return bool(
            (self.wire_wear and self.wire_wear.value) or (self.wear_length and self.wear_length.value)
        )

    @property
    def is_harmed(self) -> bool:
        return self.is_worn or self.has_breaks or bool(self.damage) or self.corrosion not in (None, "none")

    @property
    def mean_diameter_mm(self) -> float | None:
        if len(self.diameter) == 1:
            return self.diameter[0].value
        return float(mean_of(self.diameter)) if self.diameter else None

    @model_validator(mode="after")
    def _counts_agree(self) -> Self:
        refuse(*count_contradictions(self.counts))
        return self


def mean_of(readings: tuple[Quantity, ...]) -> Fraction:
    if len(readings) == 1:
        return readings[0].exact
    return sum((reading.exact for reading in readings), Fraction(0)) / len(readings)


class Inspection(Model):
    """A quick one is a visual check: it may raise an alarm, never clears one and needs no station."""

    date: Day
    kind: Annotated[InspectionKind, word(InspectionKind, {"visual": "quick"})] = "thorough"
    inspector: Remark = ""
    sound: Flag | None = None
    """The inspector's own word on the whole rope. A no holds it until a thorough inspection passes it."""
    nothing_else_found: Flag = False
    """What is left blank was looked for, and not found. It never stands for a diameter."""
    statutory: Flag | None = None
    """It is the examination that lifting regulations require, by a person whom the flag accepts."""
    coverage: Annotated[Coverage, word(Coverage)] | None = None
    cleaned: Flag | None = None
    inside_examined: Flag | None = None
    termination_breaks: Count | None = None
    termination_damage: (
        Annotated[tuple[FittingDamage, ...], words(FittingDamage, conditions.FITTING_SYNONYMS)] | None
    ) = None
    termination_end: Annotated[End, word(End)] | None = None
    """Which end has the breaks or damage. Left out, it may be either."""
    laid_up: Flag = False
    """The rope was not used since it was last looked at, which excuses the gap in its record."""
    notes: Note = ""
    stations: Annotated[tuple[Station, ...], Field(max_length=MAX_STATIONS)] = ()
    checklist: Checklist | None = None
    """An item has this in place of stations."""

    @property
    def named_stations(self) -> list[tuple[str, Station]]:
        """Each station with the name that findings call it by."""
        return [(station.location or f"station {n}", station) for n, station in enumerate(self.stations, 1)]

    @property
    def found_something(self) -> bool:
        at_an_end = self.termination_breaks or self.termination_damage
        on_an_item = self.checklist is not None and self.checklist.is_harmed
        harmed = on_an_item or any(each.is_harmed for each in self.stations)
        return bool(at_an_end) or self.sound is False or harmed

    @property
    def has_readings(self) -> bool:
        """It records something of a station, an end or a checklist, as most quick checks do not."""
        of_the_ends = self.termination_breaks is not None or self.termination_damage is not None
        return bool(self.stations) or of_the_ends or self.checklist is not None

    @property
    def termination_name(self) -> str:
        return f"{self.termination_end} termination" if self.termination_end else "termination"

    @model_validator(mode="after")
    def _has_a_station(self) -> Self:
        if self.kind == "thorough" and not self.stations and self.checklist is None:
            refuse(Problem("stations", "there is none. Give the readings of at least one station."))
        return self

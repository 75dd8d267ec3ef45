"""What a logbook gives back about the outfit as a whole: its appliances, and its gear month by month."""

from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING, Literal, NamedTuple

if TYPE_CHECKING:
    from ropeinspect.logbook.entries.outfit import Appliance
    from ropeinspect.logbook.records import BoardRow, Due, Entry
    from ropeinspect.units import Quantity

ApplianceKind = Literal["crane", "grab", "fall", "gangway"]


class ApplianceRecord(NamedTuple):
    id: str
    entry: str
    """The id of the entry in force."""
    appliance: Appliance
    """Under the names that its vessel and its positions have now."""
    gear: ApplianceKind
    rating: Quantity | None
    """The least working load of its hoists; or its own, if it has none."""
    parts: int | None
    rows: tuple[BoardRow, ...]
    """Its ropes and items that are in service."""
    due: tuple[Due, ...]
    """Its examination and its load test, soonest first. A landed appliance has none."""
    history: tuple[Entry, ...]
    """Its examinations, tests and attachments that stand, oldest first."""
    failures: tuple[Entry, ...]
    """Those that keep it out of use."""

    @property
    def name(self) -> str:
        return self.appliance.name


class Month(NamedTuple):
    """What was done to one rope or item in one calendar month."""

    first: date
    state: Literal["in service", "laid up", "not in service"]
    looked: tuple[date, ...] = ()
    """The days of its quick checks and thorough inspections."""
    measured: tuple[date, ...] = ()
    """The days of the thorough ones."""
    greased: tuple[date, ...] = ()
    least_diameter: Quantity | None = None
    found_something: bool = False
    by: tuple[str, ...] = ()
    missed: tuple[str, ...] = ()
    """Of "look", "grease" and "measure", what the routine wanted by the month's end and did not get."""


class GearMonths(NamedTuple):
    row: BoardRow
    months: tuple[Month, ...]

    @property
    def missed(self) -> list[Month]:
        return [each for each in self.months if each.missed]

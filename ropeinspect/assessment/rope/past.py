"""What a logbook remembers of a rope beyond its last inspection. A case file has none of it."""

from collections.abc import Iterable
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from ropeinspect.assessment.query import Query
from ropeinspect.assessment.result import LoadLimit
from ropeinspect.model.conditions import FittingDamage, WheelFault
from ropeinspect.model.inspection import Station
from ropeinspect.model.items import Checklist
from ropeinspect.model.service import Service, Sheave
from ropeinspect.units import Quantity


class EarlierReading(NamedTuple):
    name: str
    station: Station
    day: date


class Diameter(NamedTuple):
    mm: Fraction
    day: date


class StationPast(NamedTuple):
    """What earlier inspections read at one station."""

    second_largest_mm: Fraction | None = None
    recent: Diameter | None = None
    """Its size within the last few months, for finding sudden thinning."""
    harm: Station | None = None
    """Its wear, counts and lasting damage, each as it was last read."""


class Ends(NamedTuple):
    """What was found at the end fittings. None was not looked for."""

    breaks: int | None = None
    damage: tuple[FittingDamage, ...] | None = None


class Recalled(NamedTuple):
    """What a rope's readings showed, up to the inspection in hand."""

    stations: tuple[StationPast, ...] = ()
    """For each of that inspection's stations in turn."""
    largest_mm: Fraction | None = None
    """The largest diameter that is believed, anywhere on the rope and at that inspection too."""
    first_read: date | None = None
    """The day of the first such diameter."""
    first_lay: Quantity | None = None
    ends: Ends = Ends()
    checklist: Checklist | None = None
    """An item's measurements and lasting faults, each as it was last read."""


class Line(NamedTuple):
    """The mooring line that an item is joined to."""

    is_fibre: bool
    strength_kn: float | None


class Look(NamedTuple):
    """An inspection or a quick check."""

    day: date
    laid_up: bool
    """The rope was not used since the one before."""


class SeenWheel(NamedTuple):
    """A sheave or the drum, as it was last found."""

    name: str
    groove: Quantity | None = None
    gauged: date | None = None
    """None for a groove that is only as the rig is stated."""
    faults: tuple[WheelFault, ...] | None = None
    looked: date | None = None
    is_roller: bool = False

    @property
    def as_inspected(self) -> str:
        """Empty if it never was."""
        faults = ", ".join(self.faults or ("no fault",)).replace("-", " ")
        said = (
            self.gauged and f"groove {self.groove} on {self.gauged}",
            self.looked and f"{faults} on {self.looked}",
        )
        return "; ".join(str(each) for each in said if each)


def as_found(service: Service, inspected: Iterable[SeenWheel]) -> tuple[SeenWheel, ...]:
    """A groove as gauged replaces the one stated. A wheel that the rig does not list counts too."""
    others, wheels = {each.name.casefold(): each for each in inspected}, []
    for name, wheel in service.wheels:
        seen = others.pop(name.casefold(), SeenWheel(name))
        is_roller = isinstance(wheel, Sheave) and wheel.kind == "roller"
        wheels.append(
            seen._replace(name=name, groove=seen.groove or wheel.groove_diameter, is_roller=is_roller)
        )
    return (*wheels, *others.values())


class Past(NamedTuple):
    readings: tuple[EarlierReading, ...] = ()
    """Those that still count: of a watched station that was skipped, or one that has since read better."""
    unworked: Station | None = None
    """The first unworked length that was measured. It stands in for a baseline."""
    recalled: Recalled | None = None
    baseline_day: date | None = None
    """When its baseline diameter was measured. None for one that came with the rope."""
    queries: tuple[Query, ...] | None = None
    """Those that a logbook has worked out from all its entries. With None, the case's own are raised."""
    looks: tuple[Look, ...] = ()
    """Since it was fitted, oldest first."""
    inspect_by: date | None = None
    """A day that is sooner than the packs' own: by its forecast, or by the ship's routine."""
    wheels: tuple[SeenWheel, ...] = ()
    """From its position's rig inspections."""
    lubricated: date | None = None
    logged_from: date | None = None
    """Since when the logbook would know of its lubrication."""
    least_load: LoadLimit | None = None
    """Set when the logbook has several views of the rope. No figure and no cure may exceed it."""
    dates_in_doubt: bool = False
    """A wrong clock may have dated the case, so the passing of time is not held against the rope."""
    done: tuple[tuple[str, date], ...] | None = None
    """When each task was last done for the rope where it is now. None where only the case can say."""
    clean_after_shock: tuple[date, ...] = ()
    """The days of the thorough inspections that followed a shock and found nothing to watch."""
    vessel_packs: tuple[str, ...] = ()
    """The packs that its vessel's kind brings."""
    hours: float | None = None
    """All its hours in use. None where only the case can say."""
    line: Line | None = None


NO_PAST = Past()

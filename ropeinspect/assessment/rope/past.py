"""What a logbook remembers of a rope beyond its last inspection. A case file has none of it."""

from datetime import date
from typing import NamedTuple

from ropeinspect.model.inspection import Station


class EarlierReading(NamedTuple):
    name: str
    station: Station
    day: date


class Look(NamedTuple):
    """An inspection or a quick check."""

    day: date
    laid_up: bool
    """The rope was not used since the one before."""


class Past(NamedTuple):
    readings: tuple[EarlierReading, ...] = ()
    """Those that still count: of a watched station that was skipped, or one that has since read better."""
    unworked: Station | None = None
    """The first unworked length that was measured. It stands in for a baseline."""
    looks: tuple[Look, ...] = ()
    """Since it was fitted, oldest first."""
    inspect_by: date | None = None
    """The early end of its forecast."""


NO_PAST = Past()

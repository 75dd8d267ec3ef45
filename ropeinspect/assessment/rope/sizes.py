"""A station's diameter and lay, beside the rope's size when new.

Few ropes have a baseline, so there are two sizes. The certain one can retire a rope. The likely one can only
hold it or put it under watch, and it drives the score and the forecast.
"""

from collections.abc import Iterable, Sequence
from datetime import date
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from ropeinspect.assessment.rope.allowances import allowance
from ropeinspect.assessment.rope.past import Past, Recalled
from ropeinspect.model.inspection import Inspection, Station, mean_of
from ropeinspect.model.rope import Rope
from ropeinspect.units import Quantity

CLOSE_BY_MM = 1000
"""Stations no farther apart than this are compared, to find a local decrease in diameter (policy)."""

FROM_NEW = ("diameter-decrease", "baseline-diameter-loss")
"""The facts that measure a loss from the size when new."""

MEASURE_UNWORKED = "Measure an unworked length, such as the dead wraps, and mark that station as unworked"

_SWELLS = {"birdcage", "popped-core", "unstranding", "wire-loops", "crushing", "kink"}


class Size(NamedTuple):
    readings: tuple[Quantity, ...]
    nominal: Quantity | None
    baseline: tuple[Quantity, ...]
    """The readings whose mean is the diameter after running in. Empty when there are none."""
    lay: Quantity | None
    baseline_lay: Quantity | None
    raised_mm: Fraction | None = None
    """The certain size, where this station's earlier readings put it above the baseline and the nominal."""
    likely_mm: Fraction | None = None
    """The likely size. None where the size when new was measured."""
    beside: tuple[Quantity, ...] = ()
    """The readings of the thickest station close by."""

    @property
    def certain_mm(self) -> Fraction | None:
        if self.raised_mm or self.nominal is None:
            return self.raised_mm
        return mean_of(self.baseline) if self.baseline else self.nominal.exact

    def of(self, station: Station) -> "Size":
        return self._replace(readings=station.diameter, lay=station.lay_length)


def baseline_of(rope: Rope) -> Quantity | None:
    """No rope is made under size, so a smaller baseline already hides a loss: the nominal stands for it."""
    stated, nominal = rope.baseline_diameter, rope.described.diameter
    return nominal if stated and nominal and stated.value < nominal.value else stated


def is_new_on(rope: Rope, day: date | None) -> bool:
    """Say whether the rope is known to have been within its first months of work on that day."""
    return bool(day and rope.installed and day <= allowance("new").period.after(rope.installed))


def is_out_of_round(readings: Sequence[Quantity], nominal: Quantity | None, limit: str) -> bool:
    """Say whether the readings at one station differ by as much as the allowance of that name."""
    if len(readings) < 2 or nominal is None:
        return False
    spread, allowed = spread_mm(readings), allowance(limit)
    return spread > allowed.mm and spread >= allowed.share * nominal.exact


def spread_mm(readings: Sequence[Quantity]) -> Fraction:
    sizes = [each.exact for each in readings]
    return max(sizes) - min(sizes)


def believed_mm(station: Station, nominal: Quantity | None) -> Fraction | None:
    """Return the station's diameter, unless swelling or distortion hides the size of the new rope."""
    if not station.diameter or nominal is None or station.corrosion == "internal":
        return None
    distorted = _SWELLS.intersection(station.damage or ())
    if distorted or is_out_of_round(station.diameter, nominal, "out-of-round"):
        return None
    return _unless_swollen(station.diameter, nominal)


@lru_cache(maxsize=4096)
def _unless_swollen(readings: tuple[Quantity, ...], nominal: Quantity) -> Fraction | None:
    mean = mean_of(readings)
    return mean if mean <= nominal.exact * (1 + allowance("swollen").share) else None


def when_new(rope: Rope, inspection: Inspection | None, past: Past) -> Size:
    """Return what is known of the whole rope's size when new, as a `Size` with no readings."""
    nominal, stations = rope.described.diameter, inspection.stations if inspection else ()
    unworked = [each for each in (*stations, past.unworked) if each and each.unworked]
    lay = rope.baseline_lay_length or next(filter(None, (each.lay_length for each in unworked)), None)
    if nominal is None:
        return Size((), None, (), None, lay)
    stated = baseline_of(rope)
    if stated and (past.baseline_day is None or is_new_on(rope, past.baseline_day)):
        return Size((), nominal, (stated,), None, lay)
    if measured := [each.diameter for each in unworked if each.diameter]:
        return Size((), nominal, max([*measured, (stated or nominal,)], key=mean_of), None, lay)
    likely_mm = _likely_mm(rope, nominal, past.recalled or _read_at(inspection, nominal))
    return Size((), nominal, (stated,) if stated else (), None, lay, likely_mm=likely_mm)


def sizes_at(new: Size, stations: Sequence[Station], recalled: Recalled | None) -> list[Size]:
    """Return the size of each station of one inspection."""
    sizes = [new.of(each)._replace(beside=_thickest_beside(each, stations)) for each in stations]
    if recalled is None or (certain_mm := new.certain_mm) is None:
        return sizes
    for n, earlier in enumerate(recalled.stations):
        if earlier.second_largest_mm and (raised_mm := _less_scatter(earlier.second_largest_mm)) > certain_mm:
            sizes[n] = sizes[n]._replace(raised_mm=raised_mm)
    return sizes


@lru_cache(maxsize=256)
def _less_scatter(read_mm: Fraction) -> Fraction:
    scatter = allowance("certain")
    return read_mm - max(scatter.share * read_mm, scatter.mm)


def _read_at(inspection: Inspection | None, nominal: Quantity) -> Recalled:
    """Return what one inspection shows of the rope's size, where no logbook recalls any other."""
    if inspection is None:
        return Recalled()
    believed: Iterable[Fraction] = filter(None, (believed_mm(each, nominal) for each in inspection.stations))
    largest_mm = max(believed, default=None)
    return Recalled(largest_mm=largest_mm, first_read=inspection.date if largest_mm else None)


def _likely_mm(rope: Rope, nominal: Quantity, recalled: Recalled) -> Fraction:
    return _likely_from(nominal, recalled.largest_mm, read_when_new=is_new_on(rope, recalled.first_read))


@lru_cache(maxsize=256)
def _likely_from(nominal: Quantity, largest_mm: Fraction | None, *, read_when_new: bool) -> Fraction:
    least_mm = nominal.exact if read_when_new else nominal.exact * (1 + allowance("oversize").share)
    return max(least_mm, largest_mm - allowance("likely").mm) if largest_mm else least_mm


def _thickest_beside(station: Station, among: Sequence[Station]) -> tuple[Quantity, ...]:
    if station.distance is None:
        return ()
    near = [
        other.diameter
        for other in among
        if other is not station
        and other.diameter
        and other.distance
        and abs(other.distance.exact - station.distance.exact) <= CLOSE_BY_MM
    ]
    return max(near, key=mean_of, default=())

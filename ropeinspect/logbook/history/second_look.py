"""What in one rope's record may deserve a second look. No verdict reads any of it.

`logbook/read/doubts.py` weighs this evidence ship by ship. Every figure is policy, and
docs/reference/fleet.md has the method.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from fractions import Fraction
from functools import lru_cache
from itertools import takewhile
from statistics import NormalDist, fmean, variance

from ropeinspect.logbook.store.keeping import LEAST_THINNING, RUNS, Sameness, Thinning
from ropeinspect.model.inspection import Inspection
from ropeinspect.model.routine import GearKind
from ropeinspect.units import Quantity

WORKING_GEAR: tuple[GearKind, ...] = ("crane", "grab", "hoist", "running")
"""Falls, stays and moorings may go for years without thinning."""
_STEADIEST_HAND = NormalDist(0, 0.05)  # mm
_STEPS = {
    "si": [Fraction(each) for each in ("1", "0.5", "0.25", "0.1", "0.05", "0.01")],
    "us": [Fraction("25.4") / each for each in (16, 32, 64, 100, 128, 200, 1000)],
}
_POSITIONS_TRIED = 16
_LEAST_WORN_DAYS = 540
_YEAR_DAYS = 365.25

_LATE = timedelta(45)
_FEWEST_LATE_MONTHS = 3

_JUST_AFTER = timedelta(45)
_MANY_BREAKS = 8
_SUDDEN_LOSS = 0.05


def _diameters(inspection: Inspection) -> list[Quantity]:
    return sorted((each for at in inspection.stations for each in at.diameter), key=lambda each: each.value)


def _measured(inspections: Iterable[Inspection]) -> list[tuple[date, list[Quantity]]]:
    """Return each day's diameters, the least first. An inspection that is entered twice counts once."""
    return list({each.date: found for each in inspections if (found := _diameters(each))}.items())


@lru_cache(maxsize=4096)
def _step_mm(readings: frozenset[Quantity]) -> float:
    """Return the coarsest graduation on which all of these could have been read."""
    steps = _STEPS["us" if any(each.unit.system == "us" for each in readings) else "si"]
    fitting = (step for step in steps if all(each.exact % step == 0 for each in readings))
    return float(next(fitting, steps[-1]))


def sameness(inspections: Sequence[Inspection], gear: GearKind) -> Sameness | None:
    """Return the run of equal diameters that its inspections end with, unless it has had too few."""
    measured = _measured(inspections)
    if len(measured) < RUNS[0]:
        return None
    last = measured[-1][1]
    run = len(list(takewhile(lambda each: each[1] == last, reversed(measured))))
    step = _step_mm(frozenset(reading for _, found in measured[-max(run, RUNS[-1]) :] for reading in found))
    thinning = LEAST_THINNING * last[0].value if gear in WORKING_GEAR else 0
    # One figure that stands at several stations may be one measurement.
    figures = list(dict.fromkeys(last))

    def chance(count: int) -> float:
        years = (measured[-1][0] - measured[-count][0]).days / _YEAR_DAYS
        return float(f"{_chance_alike(count, step, round(thinning * years, 2)) ** len(figures):.2g}")

    shown = ", ".join(map(str, figures[:3])) + ("…" if figures[3:] else "")
    chances = [chance(count) for count in RUNS if count <= len(measured)]
    return Sameness(run, str(measured[-run][0]), shown, chance(run) if run >= RUNS[0] else 1, chances)


@lru_cache(maxsize=4096)
def _chance_alike(count: int, step_mm: float, lost_mm: float) -> float:
    """Return the chance that so many readings round alike, wherever the true size lies between two marks."""
    half, hand = step_mm / 2, _STEADIEST_HAND
    reach = half + 2 * hand.stdev
    drifts = [lost_mm * (n / (count - 1) - 0.5) for n in range(count)]
    sizes = [reach * (2 * (n + 0.5) / _POSITIONS_TRIED - 1) for n in range(_POSITIONS_TRIED)]
    alike = (math.prod(hand.cdf(half - at - by) - hand.cdf(-half - at - by) for by in drifts) for at in sizes)
    return min(fmean(alike) * reach / half, 1.0)


def thinning(inspections: Sequence[Inspection], gear: GearKind) -> Thinning | None:
    """Return what working gear lost at its thinnest station, if it was measured for long enough."""
    measured = _measured(inspections) if gear in WORKING_GEAR else []
    if len(measured) < RUNS[0] or (measured[-1][0] - measured[0][0]).days < _LEAST_WORN_DAYS:
        return None
    third = len(measured) // 3
    ends = measured[:third], measured[-third:]
    first, last = ([found[0].value for _, found in each] for each in ends)
    began, ended = (fmean(day.toordinal() for day, _ in each) for each in ends)
    scatter = max((variance(first) + variance(last)) / 2, _STEADIEST_HAND.variance)
    # A coarse calliper can hide up to a graduation, however often it is read.
    hidden = _step_mm(frozenset(found[0] for _, found in measured)) ** 2 / 6
    figures = (
        fmean(first) - fmean(last),
        2 * scatter / third + hidden,
        first[0] * (ended - began) / _YEAR_DAYS,
    )
    return Thinning(*(round(each, 4) for each in figures))


def late_sittings(work: Iterable[tuple[date, date]], opened: date) -> tuple[tuple[str, list[str]], ...]:
    """Return each day on which several months' work was entered long afterwards, with those months.

    `work` has the day of each job and the day that it was entered. What was done before the record was
    `opened` is history that has been brought in, and is not late.
    """
    months = defaultdict(set)
    for done, entered in work:
        if opened <= done < entered - _LATE:
            months[entered].add(done.isoformat()[:7])
    return tuple(
        (str(day), sorted(late)) for day, late in sorted(months.items()) if len(late) >= _FEWEST_LATE_MONTHS
    )


def sudden_failure(before: Sequence[Inspection], day: date, condemning: Inspection | None) -> str:
    """Return the evidence, if a rope parted or was condemned on this day just after a clean inspection.

    `before` are its earlier inspections. With no `condemning` inspection, it parted. Only harm that takes
    months to grow counts, since a kink can come at any time.
    """
    clean = next((each for each in reversed(before) if each.kind == "thorough"), None)
    if clean is None or clean.found_something or day - clean.date > _JUST_AFTER:
        return ""
    found = _slow_harm(clean, condemning) if condemning else "parted"
    days = (day - clean.date).days
    after = f"{days} day{'' if days == 1 else 's'} after" if days else "the day of"
    return found and f"{found} on {day}, {after} a thorough inspection that recorded nothing wrong"


def _slow_harm(clean: Inspection, later: Inspection) -> str:
    if any(at.damage for at in later.stations):
        return ""
    breaks = max((count or 0 for at in later.stations for count in at.counts), default=0)
    if breaks >= _MANY_BREAKS:
        return f"was condemned with {breaks} broken wires"
    if any(at.corrosion == "pitting" for at in later.stations):
        return "was condemned with pitted wires"
    then, now = _diameters(clean), _diameters(later)
    if then and now:
        lost_mm = then[0].value - now[0].value - _step_mm(frozenset((*then, *now)))
        if lost_mm > _SUDDEN_LOSS * then[0].value:
            return f"was condemned at {now[0]}, down from {then[0]},"
    return ""

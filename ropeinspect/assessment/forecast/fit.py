"""Carries one run of readings on to its limit. The method is in docs/reference/forecast.md.

Time is in days since the station began work. The constants were tuned on simulated lives.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

Readings = Sequence[tuple[int, float]]

FEWEST_READINGS = 3
_LEAST_SCATTER = 0.04  # of the way from new to the limit: a few neat readings prove no precision
_CLEAR = 2.0  # standard errors by which a slope must differ from zero
_CLEARLY_FASTER = 3.0
_LEAST_GAIN = 0.2  # of the way to the limit, beyond the old rate: more than one coarse reading's step
_FASTER = 2.0  # how much faster the wear may go from here
_EASING = 1.35  # wear may ease as the flats widen, which tells the more the further ahead it is carried
_USUAL_POWER, _USUAL_WEIGHT = 3.0, 4.0  # breaks grow as age cubed, held as firmly as four breaks would show
_BREAK_SPREADS = (-1.8, 0, 1.2)  # standard deviations: too late a start is the worse error


class Reach(NamedTuple):
    """The days on which the limit may be reached. `latest` is infinite where the readings set no end."""

    earliest: float
    likely: float
    latest: float
    accelerating: bool


class _Line(NamedTuple):
    readings: int
    mean_day: float
    mean: float
    slope: float
    spread: float  # the days' sum of squares
    misfit: float  # the residuals' sum of squares


def _line(readings: Readings) -> _Line:
    count = len(readings)
    days = values = squares = products = value_squares = 0.0
    for day, value in readings:
        days += day
        values += value
        squares += day * day
        products += day * value
        value_squares += value * value
    spread, joint = squares - days * days / count, products - days * values / count
    misfit = value_squares - values * values / count - joint * joint / spread
    return _Line(count, days / count, values / count, joint / spread, spread, max(misfit, 0))


def _scatter(*lines: _Line) -> float:
    misfit, freedom = sum(line.misfit for line in lines), sum(line.readings - 2 for line in lines)
    return math.sqrt((misfit + 2 * _LEAST_SCATTER**2) / (freedom + 2))


def _faster_of_late(readings: Readings) -> tuple[_Line, float] | None:
    """The line through the last readings and its scatter, if it is clearly steeper than the one before."""
    for recent in (FEWEST_READINGS, max(len(readings) // 3, FEWEST_READINGS + 1)):
        before = len(readings) - recent + 1  # the two lines share a reading
        if before >= FEWEST_READINGS:
            old, new = _line(readings[:before]), _line(readings[-recent:])
            scatter = _scatter(old, new)
            doubt = scatter * math.sqrt(1 / old.spread + 1 / new.spread)
            gain, days = new.slope - max(old.slope, 0), readings[-1][0] - readings[-recent][0]
            if gain > max(_CLEARLY_FASTER * doubt, old.slope / 2, _LEAST_GAIN / days):
                return new, scatter
    return None


def _carried_on(line: _Line, scatter: float, today: int, last: float) -> Reach | None:
    slope_doubt = scatter / math.sqrt(line.spread)
    if line.slope < _CLEAR * slope_doubt:
        return None
    ahead = today - line.mean_day
    left = max(1 - line.mean - line.slope * ahead, 0)
    left_doubt = scatter * math.sqrt(1 / line.readings + ahead**2 / line.spread)
    shortest = max(min(left - left_doubt, 1 - last), 0) / (line.slope + slope_doubt)
    longest = (left + left_doubt) / (line.slope - slope_doubt)
    return Reach(
        today + shortest / _FASTER,
        today + left / line.slope,
        today * math.pow(1 + longest / today, _EASING),
        accelerating=False,
    )


def wear_reach(readings: Readings) -> Reach | None:
    """For a measurement, given as the share of the way to its limit. None when it shows no trend."""
    whole = _line(readings)
    steady = _carried_on(whole, _scatter(whole), *readings[-1])
    recent = _faster_of_late(readings)
    fast = _carried_on(*recent, *readings[-1]) if recent else None
    if fast is None:
        return steady
    if steady is None:
        return fast._replace(latest=math.inf, accelerating=True)
    # A jump may not recur, so the late end keeps to the whole run.
    earliest, likely = min(fast.earliest, steady.earliest), min(fast.likely, steady.likely)
    return Reach(earliest, likely, steady.latest, accelerating=True)


def breaks_reach(readings: Readings, limit: int) -> Reach | None:
    """For a count of broken wires that retires at `limit`. None when it has not grown.

    Breaks are taken to come at random, at a rate that is a power of age.
    """
    today, first_day = readings[-1][0], readings[0][0]
    # A wire does not mend, but one slip of the pen should not stand for ever.
    broken = min(int(max(readings[-1][1], readings[-2][1])), limit - 1)
    seen = at_first = min(int(readings[0][1]), broken)
    if broken <= (0 if first_day else at_first):  # it had none when it began work
        return None
    log_ages, before = at_first * math.log(today / max(first_day, 1)), first_day
    for day, count in readings[1:]:
        if (new := min(int(count), broken) - seen) > 0:
            log_ages += new * math.log(2 * today / (before + day))
            seen += new
        before = day
    grown = broken - at_first
    power = (grown + _USUAL_WEIGHT) / (log_ages + _USUAL_WEIGHT / _USUAL_POWER)
    # power × ln(age at the limit / age now) is a sum of exponential waits, one for each break to come.
    mean = sum(1 / count for count in range(broken, limit))
    variance = sum(1 / count**2 for count in range(broken, limit))
    log_variance = math.log(1 + variance / mean**2)
    middle = mean / power * math.exp(-log_variance / 2)
    factor = math.exp(math.sqrt(log_variance + 1 / (grown + _USUAL_WEIGHT)))
    earliest, likely, latest = (today * math.exp(min(middle * factor**by, 9)) for by in _BREAK_SPREADS)
    return Reach(earliest, likely, latest, accelerating=grown >= 3 and log_ages < 0.4 * grown)

"""A forecast that draws on the lives of earlier ropes at like positions (handbook 8.4).

The method is in docs/reference/forecast.md. Lives are compared by their logarithms, which are taken to be
normal. The constants were tuned on simulated lives. Nothing here moves `inspect_by`, so no inspection is put
off.
"""

import math
from collections import Counter
from collections.abc import Sequence
from datetime import date
from statistics import NormalDist, fmean
from typing import NamedTuple

from ropeinspect.assessment.forecast.result import Forecast
from ropeinspect.assessment.forecast.words import between, range_in_brief, range_in_words, span

FEWEST_LIVES = 3
_USUAL_SCATTER, _USUAL_WEIGHT = 0.2, 3.0  # of lives at one rig, held as firmly as three lives would show
_ROUNDS = 8
# The shares of like ropes that end before the early end, the likely day and the late end.
_ALONE, _WITH_A_TREND = (0.03, 0.5, 0.9), (0.07, 0.5, 0.75)
_EVEN_SCATTER = 0.3  # lives that scatter by this much weigh as much as a rope's own trend
_FAR_OUTLIVED = 3.0  # standard deviations
_STANDARD = NormalDist()


class UsualLife(NamedTuple):
    """What like ropes have lasted."""

    ropes: int
    """How many wore out."""
    shortest_days: int
    longest_days: int
    log_days: NormalDist
    """Of the next such rope's life."""

    @property
    def in_words(self) -> str:
        lasted = between(span(self.shortest_days), span(self.longest_days))
        return f"the {self.ropes} ropes worn out at like positions, which lasted {lasted}"


def usual_life(worn_out: Sequence[int], outlasted: Sequence[int] = ()) -> UsualLife | None:
    """Return what these lives in days show, unless they are too few. Others `outlasted` so many days."""
    whole = [days for days in worn_out if days > 0]
    if len(whole) < FEWEST_LIVES:
        return None
    logs, at_least = [math.log(days) for days in whole], Counter(days for days in outlasted if days > 0)
    middle, scatter, count = fmean(logs), _USUAL_SCATTER, len(whole) + at_least.total()
    known = [(each, 0.0, 1) for each in logs]
    for _ in range(_ROUNDS):  # each unfinished life stands for its likely end, given the fit so far
        ends = [*known, *((*_beyond(math.log(days), middle, scatter), n) for days, n in at_least.items())]
        middle = sum(n * end for end, _, n in ends) / count
        squares = sum(n * ((end - middle) ** 2 + variance) for end, variance, n in ends)
        scatter = math.sqrt((squares + _USUAL_WEIGHT * _USUAL_SCATTER**2) / (count - 1 + _USUAL_WEIGHT))
    next_life = NormalDist(middle, scatter * math.sqrt(1 + 1 / len(whole)))
    return UsualLife(len(whole), min(whole), max(whole), next_life)


def _beyond(least: float, middle: float, scatter: float) -> tuple[float, float]:
    """Return the mean and the variance of a normal value that is known to be over `least`."""
    z = (least - middle) / scatter
    if z > 2 * _FAR_OUTLIVED:
        return least, 0.0
    hazard = _STANDARD.pdf(z) / _STANDARD.cdf(-z)
    return middle + scatter * hazard, scatter**2 * (1 + z * hazard - hazard**2)


class _Ages(NamedTuple):
    """A range, in days of service."""

    earliest: float
    likely: float
    latest: float


def informed(own: Forecast, usual: UsualLife | None, fitted: date, renew_by: date | None) -> Forecast:
    """Return a rope's own forecast as the lives of like ropes alter it. `renew_by` is its age limit."""
    if usual is None or own.outlook == "reached":
        return own
    age = max(((own.as_of or fitted) - fitted).days, 1)
    if usual.log_days.zscore(math.log(age)) > _FAR_OUTLIVED:
        return _noted(own, f"It has far outlasted {usual.in_words}, so they are left out.")
    ages = _of_those_left(usual, age, _ALONE)
    grounds, alone = f"going only by {usual.in_words}", own.sentence
    if own.outlook == "range":
        ends = (own.earliest, own.likely, own.latest)
        trend = _Ages(*(max((day - fitted).days, 1) if day else math.inf for day in ends))
        theirs = _of_those_left(usual, age, _WITH_A_TREND)
        if trend.latest < theirs.earliest or ages.latest < trend.earliest:
            pace = "faster" if trend.latest < theirs.earliest else "slower"
            return _noted(own, f"It is wearing much {pace} than {usual.in_words}, so they are left out.")
        ages = _weighed(theirs, trend, usual, is_speeding_up=own.accelerating)
        grounds, alone = (
            f"by its own readings and {usual.in_words}",
            f"Its readings alone say: {own.sentence}",
        )
    earliest, likely, latest = (_day(days, fitted) for days in ages)
    if renew_by and renew_by <= earliest:
        return own
    if renew_by and renew_by < latest:
        likely, latest = min(likely, renew_by), renew_by
    when = range_in_words(earliest, likely, latest)
    return own._replace(
        outlook="range",
        brief=range_in_brief(earliest, latest),
        sentence=f"It should reach a limit {when}, {grounds}.",
        earliest=earliest,
        likely=likely,
        latest=latest,
        notes=(alone, *own.notes),
        like_lives=usual.ropes,
    )


def _of_those_left(usual: UsualLife, age: int, shares: tuple[float, float, float]) -> _Ages:
    """Return the ages by which these shares of the like ropes that reach this age have ended."""
    gone = usual.log_days.cdf(math.log(age))
    return _Ages(*(math.exp(usual.log_days.inv_cdf(gone + (1 - gone) * share)) for share in shares))


def _weighed(theirs: _Ages, trend: _Ages, usual: UsualLife, *, is_speeding_up: bool) -> _Ages:
    """Return the weighted geometric mean of two ranges. The closer the lives, the more they weigh.

    It starts no later than the trend's likely day, nor than its early end if the trend is speeding up.
    """
    weight = 1 / (1 + (usual.log_days.stdev / _EVEN_SCATTER) ** 2)

    def mean(of_lives: float, of_trend: float) -> float:
        return math.pow(of_lives, weight) * math.pow(of_trend, 1 - weight)

    earliest = min(mean(theirs.earliest, trend.earliest), trend.earliest if is_speeding_up else trend.likely)
    # A trend's own late end says little, since it allows for wear that eases.
    return _Ages(earliest, mean(theirs.likely, trend.likely), mean(theirs.latest, trend.likely))


def _noted(own: Forecast, note: str) -> Forecast:
    return own._replace(notes=(*own.notes, note))


def _day(days: float, fitted: date) -> date:
    return date.fromordinal(min(fitted.toordinal() + round(days), date.max.toordinal()))

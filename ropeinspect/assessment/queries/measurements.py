"""Holds that a station's diameter or lay raises. Words cannot close them."""

from collections.abc import Iterator, Sequence
from datetime import date
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from ropeinspect.assessment.queries.findings import key_of
from ropeinspect.assessment.query import Query, QueryKind
from ropeinspect.assessment.rope.allowances import allowance
from ropeinspect.assessment.rope.past import Diameter, Past, Recalled
from ropeinspect.assessment.rope.sizes import (
    FROM_NEW,
    MEASURE_UNWORKED,
    Size,
    is_new_on,
    is_out_of_round,
    sizes_at,
    spread_mm,
    when_new,
)
from ropeinspect.assessment.rules.checks import Check
from ropeinspect.assessment.rules.judge import trips
from ropeinspect.assessment.rules.rulebook import Rulebook
from ropeinspect.model.inspection import Inspection, mean_of
from ropeinspect.model.rope import Rope
from ropeinspect.units import Quantity, literal, mark

_LOOK_INSIDE = "make a thorough inspection with the inside examined, or a magnetic test"
_OPEN_IT = f"Correct the reading if it is wrong; otherwise {_LOOK_INSIDE}"
_SURELY_UNDER = 0.99
"""A share of a limit that no rounding of floats can carry over it."""


class _Doubt(NamedTuple):
    kind: QueryKind
    figure: Fraction
    sentence: str
    """It follows "At the drum, on that day,"."""
    value_text: str
    limit_text: str
    source: str
    action: str = _OPEN_IT


class Measurements(NamedTuple):
    holds: list[tuple[int, Query]]
    """Each with the number of its station, counted from 0."""
    past_the_limit: bool
    """A station has certainly lost too much, by the size that its earlier readings show."""


def diameter_limits(books: Sequence[Rulebook]) -> tuple[Check, ...]:
    """Return the checks that retire the rope for its loss from the size when new, taken each way."""
    checks = (check for book in books for check in book.checks["station"])
    return tuple(dict.fromkeys(c for c in checks if c.fact.name in FROM_NEW and c.is_hard and c.number))


def measurements_of(rope: Rope, inspection: Inspection, past: Past, limits: Sequence[Check]) -> Measurements:
    """Return what the inspection's diameters and lays hold the rope for."""
    recalled, holds, past_the_limit = past.recalled, [], False
    new = when_new(rope, inspection, past)
    if _is_far_from_any_hold(new, inspection, recalled, limits):
        return Measurements([], past_the_limit=False)
    for n, size in enumerate(sizes_at(new, inspection.stations, recalled)):
        doubts = list(_of_the_lay(size, recalled and recalled.first_lay))
        if size.readings and size.nominal:
            now_mm, recent = mean_of(size.readings), recalled and recalled.stations[n].recent
            doubts += _of_the_shape(size, size.nominal)
            losses = list(_of_the_likely_size(size, now_mm, size.nominal, limits))
            if recent and recent.mm > now_mm:
                losses += _of_sudden_thinning(rope, recent, now_mm, size.nominal, limits)
            # A loss that is certain retires the rope, and so needs no query.
            if (losses or size.raised_mm) and _tripped(limits, size.certain_mm, now_mm, size.nominal):
                past_the_limit |= size.raised_mm is not None
            else:
                doubts += losses
        holds += [(n, _query(doubt, inspection.named_stations[n][0], inspection.date)) for doubt in doubts]
    return Measurements(holds, past_the_limit)


def _is_far_from_any_hold(
    new: Size, inspection: Inspection, recalled: Recalled | None, limits: Sequence[Check]
) -> bool:
    """Say, from floats alone, that exact working would find nothing. Most of a long record is like this."""
    if recalled is None or new.nominal is None:
        return False
    least_limit = min((check.number or 0 for check in limits), default=100)
    loss_mm, thinning_mm, across_mm = _surely_allowed_mm(new.nominal.value, least_limit)
    new_mm = max([new.nominal.value, float(new.likely_mm or 0), *(each.value for each in new.baseline)])
    for station, earlier in zip(inspection.stations, recalled.stations, strict=True):
        sizes = [each.value for each in station.diameter] or [new_mm]
        if station.lay_length or max(sizes) - (least_mm := min(sizes)) > across_mm:
            return False
        if max(new_mm, float(earlier.second_largest_mm or 0)) - least_mm > loss_mm:
            return False
        if earlier.recent and float(earlier.recent.mm) - least_mm > thinning_mm:
            return False
    return True


@lru_cache(maxsize=256)
def _surely_allowed_mm(nominal_mm: float, limit_pct: float) -> tuple[float, ...]:
    """Return a loss, a sudden thinning and a spread at one station that are too small to raise a hold."""
    loss_mm, thinning = nominal_mm * limit_pct / 100, allowance("thinning")
    limits = loss_mm, max(thinning.share * loss_mm, float(thinning.mm)), float(allowance("out-of-round").mm)
    return tuple(_SURELY_UNDER * each for each in limits)


def _query(doubt: _Doubt, station: str, day: date) -> Query:
    kind, figure, sentence, value_text, limit_text, source, action = doubt
    text, key = f"At {literal(station)}, on {day}, {sentence}", key_of(kind, station, day, figure)
    return Query(kind, True, text, action, key, source, value_text, limit_text, float(figure))


def _mm(length: Fraction) -> str:
    return mark(float(length), "diameter")


def _percent(share: Fraction) -> str:
    return mark(float(100 * share), "percent")


def _share_lost(check: Check, new_mm: Fraction, now_mm: Fraction, nominal: Quantity) -> Fraction:
    return (new_mm - now_mm) / (nominal.exact if check.fact.name == "diameter-decrease" else new_mm)


def _tripped(
    limits: Sequence[Check], new_mm: Fraction | None, now_mm: Fraction, nominal: Quantity
) -> Check | None:
    if new_mm is None or new_mm <= now_mm:
        return None
    lost = ((check, float(100 * _share_lost(check, new_mm, now_mm, nominal))) for check in limits)
    return next((check for check, share in lost if trips(check, share, check.number or 0)), None)


def _of_the_likely_size(
    size: Size, now_mm: Fraction, nominal: Quantity, limits: Sequence[Check]
) -> Iterator[_Doubt]:
    likely_mm = size.likely_mm
    if likely_mm is None or not (check := _tripped(limits, likely_mm, now_mm, nominal)):
        return
    if likely_mm - now_mm < allowance("likely-watch").mm:  # on a thin rope, that is only the calliper
        return
    lost, limit = _percent(_share_lost(check, likely_mm, now_mm, nominal)), mark(check.number or 0, "percent")
    sentence = (
        f"it read {_mm(now_mm)}. It was probably {_mm(likely_mm)} when new, "
        f"so it has probably lost {lost}; the limit is {limit}."
    )
    action = f"{MEASURE_UNWORKED}; or {_LOOK_INSIDE}"
    source = f"ropeinspect, with the limit of {check.citation[0]}"
    yield _Doubt(
        "size", nominal.exact - now_mm, sentence, f"probably {lost}", f"{limit} or more", source, action
    )


def _of_sudden_thinning(
    rope: Rope, recent: Diameter, now_mm: Fraction, nominal: Quantity, limits: Sequence[Check]
) -> Iterator[_Doubt]:
    allowed, lost_mm = allowance("thinning"), recent.mm - now_mm
    if lost_mm <= allowed.mm or not limits or is_new_on(rope, recent.day):
        return
    limit_mm = nominal.exact * Fraction(repr(min(check.number or 0 for check in limits))) / 100
    if lost_mm > (most_mm := max(allowed.share * limit_mm, allowed.mm)):
        sentence = (
            f"it read {_mm(now_mm)}, which is {_mm(lost_mm)} less than on {recent.day}. "
            "A rope that thins so suddenly may have a failed core."
        )
        limit = f"more than {_mm(most_mm)} in {allowed.period}"
        yield _Doubt("thinning", nominal.exact - now_mm, sentence, _mm(lost_mm), limit, allowed.source)


def _of_the_shape(size: Size, nominal: Quantity) -> Iterator[_Doubt]:
    if is_out_of_round(size.readings, nominal, "out-of-round"):
        allowed, spread = allowance("out-of-round"), spread_mm(size.readings)
        share = _percent(spread / nominal.exact)
        sentence = f"the readings differ by {_mm(spread)}, or {share} of its size. It may be crushed."
        limit = f"{_percent(allowed.share)} or more"
        yield _Doubt("out-of-round", spread, sentence, share, limit, allowed.source)


def _of_the_lay(size: Size, first: Quantity | None) -> Iterator[_Doubt]:
    if size.lay is None or first is None or size.baseline_lay:
        return
    allowed, growth = allowance("lay"), size.lay.exact / first.exact - 1
    if growth >= allowed.share:
        now, then = (mark(each.value, "span") for each in (size.lay, first))
        sentence = f"the lay was {now}, or {_percent(growth)} longer than the {then} that was first read. "
        sentence += "The core may have failed."
        limit = f"{_percent(allowed.share)} or more"
        yield _Doubt("lay", size.lay.exact, sentence, _percent(growth), limit, allowed.source)

"""What earlier ropes at a position say of this one (handbook 8.4). They are set beside a trend, not in it."""

from collections.abc import Sequence
from datetime import date, timedelta
from statistics import linear_regression

from ropeinspect.assessment.forecast.result import EarlierRope

_FEWEST_TESTS = 3
_MONTH_DAYS = 365.25 / 12
_LONGEST_DAYS = 36_525


def month(day: date) -> str:
    return f"{day:%B %Y}"


def span(days: float) -> str:
    """A time in service, in the unit that suits it."""
    number, unit = (round(days), "day") if days < 60 else (round(days / _MONTH_DAYS), "month")
    return f"{number} {unit}{'' if number == 1 else 's'}"


def _between(first: str, last: str) -> str:
    return first if first == last else f"{first} to {last}"


def _lives(earlier: Sequence[EarlierRope]) -> list[int]:
    days = ((rope.removed - rope.installed).days for rope in earlier if rope.worn_out)
    return sorted(life for life in days if 0 < life <= _LONGEST_DAYS)


def lives_note(earlier: Sequence[EarlierRope], installed: date | None, earliest: date | None) -> str | None:
    """`earliest` is the start of this rope's own forecast, if it has one."""
    lives = _lives(earlier)
    if not lives:
        return None
    ropes = "The one earlier rope" if len(lives) == 1 else f"The {len(lives)} earlier ropes"
    note = f"{ropes} worn out here lasted {_between(span(lives[0]), span(lives[-1]))}."
    if installed is None:
        return note
    first, last = installed + timedelta(lives[0]), installed + timedelta(lives[-1])
    note += f" The same life would end this one in {_between(month(first), month(last))}."
    if earliest and last < earliest:
        note += " That is sooner than this forecast: unless the rope or its work has changed, plan on it."
    return note


def break_tests_note(
    earlier: Sequence[EarlierRope], installed: date | None, retire_at_pct: float | None
) -> str | None:
    tests = sorted(
        ((day - rope.installed).days, pct)
        for rope in earlier
        for day, pct in rope.break_tests
        if day > rope.installed  # a test of the new rope says nothing of its life here
    )
    if not tests:
        return None
    ages, results = [age for age, _ in tests], [pct for _, pct in tests]
    note = (
        f"{'One break test' if len(tests) == 1 else f'{len(tests)} break tests'} of earlier rope here gave "
        f"{_between(f'{min(results):.0f}%', f'{max(results):.0f}%')} of new strength, "
        f"after {_between(span(ages[0]), span(ages[-1]))}."
    )
    if retire_at_pct is None:
        return note
    if failed := [age for age, pct in tests if pct <= retire_at_pct]:
        age, note = failed[0], f"{note} One was at or below the {retire_at_pct:g}% limit"
    elif crossing := _crossing_days(ages, results, retire_at_pct):
        age, note = crossing, f"{note} Their trend meets the {retire_at_pct:g}% limit"
    else:
        return note
    when = f", an age that this rope reaches in {month(installed + timedelta(age))}" if installed else ""
    return f"{note} after {span(age)}{when}."


def _crossing_days(ages: list[int], results: list[float], limit_pct: float) -> int | None:
    """None unless the tests fall, and meet the limit within twice the age of the oldest."""
    if len(set(ages)) < _FEWEST_TESTS:
        return None
    slope, new_pct = linear_regression(ages, results)
    if slope >= 0 or new_pct + slope * 2 * ages[-1] > limit_pct:
        return None
    return round((limit_pct - new_pct) / slope)

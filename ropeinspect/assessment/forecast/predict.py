"""When a rope will reach a limit (handbook 8.3 and 8.4). The method is in docs/reference/forecast.md.

Pure: no clock, no database. No verdict reads a forecast, and it can only bring an inspection forward.
"""

import math
from collections.abc import Sequence
from datetime import date, timedelta
from statistics import linear_regression
from typing import NamedTuple

from ropeinspect.assessment.forecast.charts import Inspected, thorough
from ropeinspect.assessment.forecast.fit import FEWEST_READINGS
from ropeinspect.assessment.forecast.result import FORECAST_CAVEAT, ORDER_AHEAD, EarlierRope, Forecast
from ropeinspect.assessment.forecast.tracks import Track, reach, tracks
from ropeinspect.assessment.forecast.words import between, month, range_in_brief, range_in_words, span
from ropeinspect.assessment.rope.places import at, is_numbered
from ropeinspect.units import Quantity

__all__ = ["FORECAST_CAVEAT", "EarlierRope", "Forecast", "Inspected", "forecast"]

# Each is a time ahead, as a multiple of the time in service so far.
_FARTHEST_LIKELY = 2.5
_FARTHEST_END = 5.0

_WELL_ON = 0.4  # of the way to a limit: short of this, one break or one coarse reading looks like a spurt
_LAST_DAY = date.max.toordinal()

# Breaks in one strand, in the valleys or at an end have low limits on any rope, so they are not among these.
_SPREAD_BREAKS = {"breaks-in-lay", "breaks-in-6d", "breaks-in-8d", "breaks-in-30d", "any-breaks"}
_FEW_BREAKS = 3
_SOONEST_BREAKS = 0.4  # of the time in service, times the share of the way to a limit that is left
_LITTLE_WARNING = "It retires at very few broken wires, which can come with little warning"


class _Trend(NamedTuple):
    """Days are ordinals."""

    likely: float
    earliest: float
    latest: float
    accelerating: bool
    track: Track


def forecast(
    history: Sequence[Inspected],
    *,
    installed: date | None = None,
    renew_by: date | None = None,
    earlier: Sequence[EarlierRope] = (),
    condemned: bool = False,
    nominal: Quantity | None = None,
) -> Forecast:
    """`renew_by` is from the rope's current assessment, and `condemned` says that its verdict is `retire`."""
    inspections = thorough(history)
    as_of = inspections[-1].inspection.date if inspections else None
    runs = tracks(inspections, installed, nominal.value if nominal else None)
    if reached := _reached(inspections, condemned):
        return reached._replace(as_of=as_of)
    ahead = _from_trends(runs, as_of, renew_by)
    if renew_by and ahead.earliest is None:
        ahead = _by_age(renew_by, [ahead.sentence, *ahead.notes])._replace(inspect_by=ahead.inspect_by)
    strength_limit = next((run.last.limit for run in runs if run.last.fact == "remaining-strength"), None)
    beside = (
        lives_note(earlier, installed, ahead.earliest),
        break_tests_note(earlier, installed, strength_limit),
    )
    return ahead._replace(as_of=as_of, notes=(*ahead.notes, *filter(None, beside)))


def _reached(inspections: Sequence[Inspected], condemned: bool) -> Forecast | None:
    if inspections and inspections[-1].assessment.verdict == "retire":
        inspection, assessment, cut_away = inspections[-1]
        for reason in assessment.reasons:
            if reason.station not in cut_away:
                day = inspection.date
                sentence = f"It was at a limit on {day}: {_what(reason.title, reason.station)}."
                return Forecast(
                    "reached", "at its limit", sentence, day, day, day, day, reason.station, reason.rule
                )
    if condemned:
        return Forecast(
            "reached", "at its limit", "Its verdict is already retire, so there is nothing to forecast."
        )
    return None


def _what(title: str, station: str | None) -> str:
    return title[:1].lower() + title[1:] + (f" {at(station)}" if station and not is_numbered(station) else "")


def _from_trends(runs: list[Track], as_of: date | None, renew_by: date | None) -> Forecast:
    usable = [run for run in runs if run.is_long_enough]
    trends = [
        _Trend(run.start + to.likely, run.start + to.earliest, run.start + to.latest, to.accelerating, run)
        for run in usable
        if (to := reach(run))
    ]
    if as_of and trends:
        first = min(trends, key=lambda trend: trend.likely)
        if first.likely <= _ahead(first.track, as_of, _FARTHEST_LIKELY):
            return _range(first, trends, runs, as_of, renew_by)
    worst = max(runs, key=lambda run: run.used, default=None)
    notes: tuple[str, ...] = ()
    if worst and worst.used >= _WELL_ON:
        what = _what(worst.last.title, worst.last.station)
        notes = (f"It is already {int(100 * worst.used)}% of the way to a limit: {what}.",)
    if not any(run.last.measure != "count" for run in usable):
        sentence = (
            f"The data is too thin for a forecast: it needs {FEWEST_READINGS} thorough inspections "
            "that measure the same station after the rope has bedded in."
        )
        return Forecast("too-thin", "too few readings", sentence, notes=notes)
    sentence = (
        "Its wear so far is too slight to carry forward to a limit."
        if trends
        else "Its readings show no trend toward a limit that stands clear of their scatter."
    )
    return Forecast("no-trend", "no trend yet", f"{sentence} That is no promise of a long life.", notes=notes)


def _ahead(track: Track, as_of: date, times: float) -> float:
    return as_of.toordinal() + times * (track.last_day - track.start)


def _soonest_breaks(runs: list[Track], as_of: date) -> float:
    """Return the day from which breaks may retire a rope that is allowed very few; infinite for any other.

    The first break comes late in life, so such a rope can reach its limit before its breaks show a trend.
    """
    left = 1 - max(run.used for run in runs)
    counts = [run for run in runs if run.last.fact in _SPREAD_BREAKS]
    low = [run for run in counts if run.last.limit is not None and run.last.limit <= _FEW_BREAKS]
    return max((_ahead(run, as_of, _SOONEST_BREAKS * left) for run in low), default=math.inf)


def _is_sound(runs: list[Track]) -> bool:
    """Return whether it has no broken wire, and is far from every limit."""
    return all(run.used == 0 if run.last.measure == "count" else run.used < _WELL_ON for run in runs)


def _range(
    first: _Trend, trends: list[_Trend], runs: list[Track], as_of: date, renew_by: date | None
) -> Forecast:
    def day(ordinal: float) -> date:
        return date.fromordinal(int(min(max(ordinal, as_of.toordinal()), _LAST_DAY)))

    # The rope ends at whichever limit comes first, so each end of the range is the least of its kind.
    earliest = day(min(trend.earliest for trend in trends))
    end = min(trend.latest for trend in trends)
    latest = day(end + 1) if end <= _ahead(first.track, as_of, _FARTHEST_END) else None
    finding, notes = first.track.last, []
    speeding = [trend for trend in trends if trend.accelerating and trend.track.used >= _WELL_ON]
    if speeding:
        fastest = min(speeding, key=lambda trend: trend.likely).track.last
        notes.append(
            f"The trend is speeding up: {_what(fastest.title, fastest.station)}. A rope can fail "
            "quickly from here, so find the cause and inspect it sooner."
        )
    if first.track.last_day < as_of.toordinal():
        notes.append(
            f"That reading was last taken on {date.fromordinal(first.track.last_day)}. Take it again."
        )
    likely = day(first.likely)
    if renew_by and renew_by <= earliest:
        notes.insert(0, f"Its trends reach no limit before {month(earliest)}.")
        return _by_age(renew_by, notes)._replace(accelerating=bool(speeding))
    if renew_by and (latest is None or renew_by < latest):
        likely, latest = min(likely, renew_by), renew_by
        notes.append(f"The range stops at its age limit, {renew_by}.")
    inspect_by = earliest
    if (soonest := day(_soonest_breaks(runs, as_of))) < earliest:
        if _is_sound(runs) and earliest > as_of + ORDER_AHEAD:
            # Nothing seen warrants an order yet, and the date that its wear gives cannot be relied on.
            sentence = f"{_LITTLE_WARNING}, so its slight wear gives no date."
            notes.insert(0, f"Wear alone should end it {range_in_words(earliest, likely, latest)}.")
            return Forecast(
                "no-trend", "too soon to say", sentence, notes=tuple(notes), inspect_by=inspect_by
            )
        notes.append(f"{_LITTLE_WARNING}, so the range starts sooner than its trends alone would have it.")
        earliest = soonest
    when = range_in_words(earliest, likely, latest)
    return Forecast(
        "range",
        range_in_brief(earliest, latest),
        f"It should reach a limit {when}. The nearest is {_what(finding.title, finding.station)}.",
        earliest=earliest,
        likely=likely,
        latest=latest,
        station=finding.station,
        rule=finding.rule,
        accelerating=bool(speeding),
        notes=tuple(notes),
        inspect_by=inspect_by,
    )


def _by_age(renew_by: date, notes: Sequence[str]) -> Forecast:
    sentence = f"It must be renewed by {renew_by}, its age limit, unless wear ends it sooner."
    return Forecast(
        "age", f"{renew_by} (age)", sentence, None, renew_by, renew_by, renew_by, notes=tuple(notes)
    )


_FEWEST_TESTS = 3
_LONGEST_DAYS = 36_525


def _lives(earlier: Sequence[EarlierRope]) -> list[int]:
    days = ((rope.removed - rope.installed).days for rope in earlier if rope.worn_out)
    return sorted(life for life in days if 0 < life <= _LONGEST_DAYS)


def lives_note(earlier: Sequence[EarlierRope], installed: date | None, earliest: date | None) -> str | None:
    """Return what earlier ropes at this very position say of this one, to be set beside its trend.

    `earliest` is the start of this rope's own forecast, if it has one.
    """
    lives = _lives(earlier)
    if not lives:
        return None
    ropes = "The one earlier rope" if len(lives) == 1 else f"The {len(lives)} earlier ropes"
    note = f"{ropes} worn out here lasted {between(span(lives[0]), span(lives[-1]))}."
    if installed is None:
        return note
    first, last = installed + timedelta(lives[0]), installed + timedelta(lives[-1])
    note += f" The same life would end this one in {between(month(first), month(last))}."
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
        f"{between(f'{min(results):.0f}%', f'{max(results):.0f}%')} of new strength, "
        f"after {between(span(ages[0]), span(ages[-1]))}."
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

"""Facts about the whole rope: how it was inspected, how old it is, what it has been through."""

from collections.abc import Iterable
from datetime import date
from functools import partial
from itertools import pairwise
from math import inf

from ropeinspect.assessment.rope.estimate import Estimate, Fact, Seen, exactly, not_given
from ropeinspect.assessment.rope.loading import NO_LOAD, NO_STRENGTH
from ropeinspect.assessment.rope.past import Look
from ropeinspect.assessment.rope.survey import Survey
from ropeinspect.model.events import BreakTest, Event, MagneticTest, Overload, ProofTest, Use
from ropeinspect.units import Period, literal, mark, settled

_GAPS = {
    "not-inspected": "Make a thorough inspection",
    "quick-check-only": "Make a thorough inspection: a quick check cannot pass a rope",
    "part-not-seen": "Inspect the part of the rope that was not seen",
    "no-working-station": "Take readings where the rope works, not only where it does not",
    "not-wire-rope": "Judge a combination rope by its maker's criteria: these are for steel wire rope",
    "not-cleaned": "Clean off the grease and inspect again",
}
_INCIDENTS = ("overload", "very-minor-overload", "shock", "uninspected-shock", "failed-proof-test")
_CLEAN_AFTER_SHOCK = 2
"""So many clean thorough inspections end the watch on a shock (policy)."""
_MAGNETIC_TEST_HOLDS = Period(months=12)
_NO_TEST = not_given("No break test or magnetic test is recorded")
_NOTHING_TO_COMPARE = Estimate(
    0, inf, ask="Give the certificate's breaking strength, to judge the break test by", new=100
)


def _gaps(survey: Survey) -> Seen:
    inspection = survey.inspection
    if inspection is None:
        return Seen(("not-inspected",))
    if inspection.kind == "quick":
        return Seen(("quick-check-only",))
    gaps = {
        "part-not-seen": inspection.coverage == "partial",
        "not-cleaned": inspection.cleaned is False,
        "no-working-station": {station.unworked for station in inspection.stations} == {True},
        "not-wire-rope": survey.profile.described.material == "fibre",
    }
    return Seen(tuple(gap for gap, found in gaps.items() if found))


def is_outlived(event: Event, clean: Iterable[date]) -> bool:
    """Whether it is a shock that enough clean thorough inspections have followed, each on a later day."""
    return event.kind == "shock" and len({day for day in clean if day > event.date}) >= _CLEAN_AFTER_SHOCK


def _incidents(survey: Survey) -> Seen | None:
    inspection = survey.inspection
    inspected = inspection.date if inspection and inspection.kind == "thorough" else None
    found, told = [], []
    for event in survey.events:
        if isinstance(event, ProofTest) and not event.passed:
            found.append("failed-proof-test")
            told.append(f"Proof test failed on {event.date}")
        elif isinstance(event, Overload) and not is_outlived(event, survey.past.clean_after_shock):
            minor = event.kind == "overload" and event.very_minor
            found.append("very-minor-overload" if minor else event.kind)
            # On the same day, nothing says that the inspection came after the shock.
            if event.kind == "shock" and (inspected is None or inspected <= event.date):
                found.append("uninspected-shock")
            reason = f", called very minor: {literal(event.very_minor)}" if minor else ""
            told.append(f"{event.kind.capitalize()} on {event.date}{reason}")
    return Seen(tuple(dict.fromkeys(found)), "; ".join(told[-5:])) if found else None


def _age(survey: Survey) -> Estimate:
    installed = survey.rope.installed
    if installed is None or survey.as_of is None:
        return Estimate(0, inf, ask="Give the date that the rope was installed")
    days = max((survey.as_of - installed).days, 0)
    return Estimate(days, days, f"From {installed} to {survey.as_of}", since=installed)


def _hours(survey: Survey) -> Estimate:
    hours = survey.past.hours
    if hours is None:
        hours = sum(event.hours or 0 for event in survey.events if isinstance(event, Use))
    return exactly(settled(hours), "The sum of the hours that are recorded")


def _time_since_inspection(survey: Survey) -> Estimate | None:
    if survey.inspection is None or survey.as_of is None:
        return None
    last = survey.inspection.date
    days = (survey.as_of - last).days
    return Estimate(days, days, f"From {last} to {survey.as_of}", since=last)


def untested_since(survey: Survey) -> date | None:
    """The day of its last break test, or of its fitting if that is later."""
    tests = [event.date for event in survey.events if isinstance(event, BreakTest)]
    fitted = survey.rope.installed or (None if tests else survey.past.logged_from)
    return max(filter(None, (*tests, fitted)), default=None)


def _time_untested(survey: Survey) -> Estimate:
    since = untested_since(survey)
    if since is None or survey.as_of is None:
        return Estimate(0, inf, ask="Neither a break test nor the date of fitting is given")
    days = max((survey.as_of - since).days, 0)
    return Estimate(days, days, f"From {since} to {survey.as_of}", since=since)


def last_look(survey: Survey) -> date | None:
    """The last day that the rope was inspected, checked or retested."""
    days = [look.day for look in survey.past.looks] + ([survey.inspection.date] if survey.inspection else [])
    retests = [event.date for event in survey.events if isinstance(event, BreakTest)] if days else []
    return max((*days, *retests), default=None)


def _looks(survey: Survey) -> list[Look]:
    """Since the last break test, which makes good any gap before it."""
    inspection = survey.inspection
    looks = {*survey.past.looks, *([Look(inspection.date, inspection.laid_up)] if inspection else ())}
    retested = max((event.date for event in survey.events if isinstance(event, BreakTest)), default=None)
    if retested and looks and retested > min(looks).day:
        looks = {Look(retested, False), *(look for look in looks if look.day > retested)}
    return sorted(looks, key=lambda look: (look.day, not look.laid_up))


def _record_gap(survey: Survey) -> Estimate | None:
    looks = _looks(survey)
    if not looks or survey.as_of is None:
        return None
    gaps = [
        ((end.day - start.day).days, start.day, end.day)
        for start, end in pairwise([*looks, Look(survey.as_of, False)])
        if not end.laid_up
    ]
    days, start, end = max(gaps)
    return Estimate(days, days, f"From {start} to {end}", since=start)


def _hidden_breaks(survey: Survey) -> Seen | None:
    inspection = survey.inspection
    if not (inspection and inspection.kind == "thorough" and survey.profile.on_polymer):
        return None
    tested = any(
        isinstance(event, MagneticTest) and _MAGNETIC_TEST_HOLDS.after(event.date) >= inspection.date
        for event in survey.events
    )
    return Seen(() if inspection.inside_examined or tested else ("inside-not-seen",), clear="examined")


def _tested_strength(survey: Survey) -> Estimate:
    tested, new = survey.tested, survey.profile.strength_kn
    if tested is None:
        return _NO_TEST
    if tested.remaining_pct is None:
        return _NOTHING_TO_COMPARE
    if tested.method == "break-test" and tested.remaining_kn and new:
        working = (
            f"Break test of {tested.day}: {mark(tested.remaining_kn, 'force')} / {mark(new.value, 'force')}"
        )
    else:
        working = f"Magnetic test of {tested.day}: 100% less the loss of metallic area"
    return exactly(tested.remaining_pct, working, new=100)


def _magnetic_loss(keys: tuple[str, ...], survey: Survey) -> Estimate | None:
    losses = [
        (loss.value, test.date)
        for test in survey.events
        if isinstance(test, MagneticTest)
        for key in keys
        if (loss := getattr(test, key))
    ]
    overall = [t.area_loss.value for t in survey.events if isinstance(t, MagneticTest) and t.area_loss]
    if losses:
        return exactly(max(losses)[0], f"Magnetic test of {max(losses)[1]}")
    if overall:
        ask = "Have the magnetic test read for its losses in 6 and 30 diameters"
        return Estimate(0, max(overall), "No more than the worst loss of metallic area", ask)
    tested = any(isinstance(test, MagneticTest) for test in survey.events)
    return not_given("No magnetic test gives it") if tested else None


def assigned_kn(survey: Survey, day: date = date.max) -> float | None:
    """UNOLS's assigned breaking load on a day: the lower of the nominal and the latest tested."""
    tests = [
        (test.date, -test.breaking_load.value)
        for test in survey.events
        if isinstance(test, BreakTest) and test.date <= day
    ]
    new = survey.profile.strength_kn
    return min(([new.value] if new else []) + ([-max(tests)[1]] if tests else []), default=None)


def _assigned_strength(survey: Survey) -> Estimate:
    if not any(isinstance(event, BreakTest) for event in survey.events):
        return not_given("No break test is recorded")
    assigned, new = assigned_kn(survey), survey.profile.strength_kn
    if assigned is None or new is None:
        return _NOTHING_TO_COMPARE
    working = f"{mark(assigned, 'force')} / nominal {mark(new.value, 'force')}"
    return exactly(settled(100 * assigned / new.value), working, new=100)


def _tested_factor(survey: Survey) -> Estimate | None:
    if not any(isinstance(event, BreakTest) for event in survey.events):
        return None
    assigned, tension_kn = assigned_kn(survey), survey.profile.tension_kn
    if assigned is None or tension_kn is None:
        return not_given(NO_LOAD)
    working = f"{mark(assigned, 'force')} / tension {mark(tension_kn, 'force')}"
    return exactly(settled(assigned / tension_kn), working)


def _peaks(survey: Survey) -> list[tuple[float, date]]:
    return [
        (event.peak_tension.value, event.date)
        for event in survey.events
        if isinstance(event, Use | Overload) and event.peak_tension
    ]


def _peak_tension(survey: Survey) -> Estimate | None:
    peaks = _peaks(survey)
    return exactly(max(peaks)[0], f"Logged on {max(peaks)[1]}") if peaks else None


def _least_factor(survey: Survey, peaks: list[tuple[float, date]]) -> Estimate:
    """Each peak is set against the breaking load that was assigned on its day."""
    factors = [
        exactly(settled(held / peak), f"{mark(held, 'force')} / {mark(peak, 'force')}. Logged on {day}")
        for peak, day in peaks
        if (held := assigned_kn(survey, day))
    ]
    return min(factors, default=not_given(NO_STRENGTH if peaks else "No peak tension is logged"))


def _untested_peak_factor(survey: Survey) -> Estimate | None:
    tested = max((event.date for event in survey.events if isinstance(event, BreakTest)), default=date.min)
    peaks = [(peak, day) for peak, day in _peaks(survey) if day >= tested]
    return _least_factor(survey, peaks) if peaks else None


_whole = partial(Fact, scope="rope", measure="percent", mode="strength")

FACTS = (
    Fact("inspection-gaps", "Gaps in the inspection", "rope", _gaps, conditions=_GAPS),
    Fact(
        "incidents", "Incidents", "rope", _incidents, mode="damage", conditions=dict.fromkeys(_INCIDENTS, "")
    ),
    Fact("age", "Age", "rope", _age, noun="The time since installation", mode="age"),
    Fact("hours", "Hours in use", "rope", _hours, "count", "The count of its hours in use", mode="age"),
    Fact(
        "record-gap",
        "Gap in the record",
        "rope",
        _record_gap,
        noun="The longest time with no inspection or check",
    ),
    Fact(
        "hidden-breaks",
        "The inside of a rope on polymer sheaves",
        "rope",
        _hidden_breaks,
        mode="broken wires",
        conditions={"inside-not-seen": ""},
    ),
    Fact(
        "time-since-inspection",
        "Time since the last inspection",
        "rope",
        _time_since_inspection,
        noun="The time since the last thorough inspection",
    ),
    Fact(
        "time-without-break-test",
        "Time without a break test",
        "rope",
        _time_untested,
        noun="The time in service without a break test",
    ),
    Fact("peak-tension", "Peak tension", "rope", _peak_tension, "force", "The highest tension logged"),
    Fact(
        "peak-tension-factor",
        "Factor of safety at the peak tension",
        "rope",
        lambda survey: _least_factor(survey, _peaks(survey)),
        "ratio",
        "The factor of safety at the highest tension logged",
        "below",
    ),
    _whole(
        "untested-peak-factor",
        "Factor of safety at the peak tension since the last break test",
        read=_untested_peak_factor,
        measure="ratio",
        noun="The factor of safety at the highest tension since the last break test",
        direction="below",
        mode="damage",
    ),
    _whole(
        "tested-factor",
        "Factor proved by the break test",
        read=_tested_factor,
        measure="ratio",
        noun="The tested breaking load over the tension",
        direction="below",
    ),
    _whole(
        "tested-strength",
        "Tested strength",
        read=_tested_strength,
        noun="The tested strength",
        direction="below",
    ),
    _whole(
        "assigned-strength",
        "Assigned breaking load",
        read=_assigned_strength,
        direction="below",
        noun="The assigned breaking load, as a share of the nominal,",
    ),
    _whole(
        "magnetic-loss",
        "Loss by magnetic test",
        noun="The loss of metallic area",
        read=partial(_magnetic_loss, ("area_loss", "loss_in_6d", "loss_in_30d")),
    ),
    _whole(
        "magnetic-loss-in-6d",
        "Local faults in 6 diameters, by magnetic test",
        read=partial(_magnetic_loss, ("loss_in_6d",)),
        noun="The loss of metallic area in 6 diameters",
    ),
    _whole(
        "magnetic-loss-in-30d",
        "Local faults in 30 diameters, by magnetic test",
        read=partial(_magnetic_loss, ("loss_in_6d", "loss_in_30d")),
        noun="The loss of metallic area in 30 diameters",
    ),
)

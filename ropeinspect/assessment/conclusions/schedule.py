"""When things fall due: a rope's intervals, and the days on which time alone changes its verdict."""

from datetime import date, timedelta
from functools import lru_cache
from math import ceil
from typing import NamedTuple

from ropeinspect.assessment.facts.history import last_look, untested_since
from ropeinspect.assessment.result import Finding, Interval, Task
from ropeinspect.assessment.rope.profile import OWNER
from ropeinspect.assessment.rope.survey import Survey
from ropeinspect.assessment.rules.checks import matches
from ropeinspect.assessment.rules.packs import FLOOR_PACK
from ropeinspect.assessment.rules.rulebook import Rulebook
from ropeinspect.model.events import ProofTest
from ropeinspect.units import Period, literal

BY_THE_CALENDAR = ("age", "time-since-inspection", "record-gap", "time-without-break-test")
"""The facts that time alone changes."""

_UNCHANGED_BY_LOOKING = ("age", "hours", "cover")
"""Looking more often shows no more of these."""

TESTS: tuple[Task, ...] = ("statutory-examination", "proof-test", "break-test", "magnetic-test")
"""The tasks that become an action once they are overdue."""

_OWNERS_KEYS: dict[Task, str] = {
    "thorough-inspection": "inspect_every",
    "lubrication": "lubricate_every",
    "break-test": "break_test_every",
    "magnetic-test": "magnetic_test_every",
    "proof-test": "proof_test_every",
}


class Deadlines(NamedTuple):
    age_watch_from: date | None
    renew_by: date | None
    lapses_on: date | None


def intervals_for(book: Rulebook, open_: list[Finding]) -> tuple[Interval, ...]:
    """The shortest for each task. Watching only a rope's age or its cover does not shorten them."""
    watched = any(
        f.subject == "rope" and f.status == "watch" and f.fact not in _UNCHANGED_BY_LOOKING for f in open_
    )
    return _intervals(book, frozenset(finding.rule for finding in open_), watched)


@lru_cache(maxsize=512)
def _intervals(book: Rulebook, open_rules: frozenset[str], watched: bool) -> tuple[Interval, ...]:
    service = book.profile.service
    found = [
        Interval(task, every, OWNER, "policy")
        for task, key in _OWNERS_KEYS.items()
        if (every := getattr(service, key))
    ]
    for pack in (each.pack for each in book.applied if each.covers):
        for rule in pack.file.intervals:
            due = (
                watched
                if rule.when == "monitor"
                else rule.when is None or f"{pack.id}/{rule.when}" in open_rules
            )
            if due and matches(rule.applies, book.profile):
                source, basis = pack.cite(rule)
                found.append(Interval(rule.task, rule.every, literal(source), basis))
    shortest: dict[Task, Interval] = {}
    for interval in sorted(found, key=lambda each: (each.every.about_days, each.basis == "policy")):
        shortest.setdefault(interval.task, interval)
    return tuple(shortest.values())


def next_inspection(survey: Survey, intervals: tuple[Interval, ...], renew_by: date | None) -> date | None:
    inspection = survey.inspection
    if inspection is None or inspection.kind != "thorough":
        return None
    days = [each.every.after(inspection.date) for each in intervals if each.task == "thorough-inspection"]
    return min([*days, *filter(None, (renew_by, survey.past.inspect_by))], default=None)


def overdue_tests(survey: Survey, intervals: tuple[Interval, ...]) -> tuple[tuple[Task, date], ...]:
    """Each test or examination that is overdue, with the day that it was due. One never recorded is not."""
    if survey.as_of is None or survey.past.dates_in_doubt:
        return ()
    done = _done_in_case(survey) if survey.past.done is None else dict(survey.past.done)
    due = ((task, every.after(done[task])) for task, every, *_ in intervals if task in TESTS and task in done)
    return tuple((task, day) for task, day in due if day < survey.as_of)


def _done_in_case(survey: Survey) -> dict[str, date]:
    made = (event for event in survey.events if not isinstance(event, ProofTest) or event.passed)
    done: dict[str, date] = {event.kind: event.date for event in sorted(made, key=lambda each: each.date)}
    if (inspection := survey.inspection) and inspection.kind == "thorough" and inspection.statutory:
        done["statutory-examination"] = inspection.date
    return done


def lapse_day(survey: Survey, intervals: tuple[Interval, ...]) -> date | None:
    """The day on which the thorough inspection is overdue by a whole interval."""
    inspection = survey.inspection
    if inspection is None or inspection.kind != "thorough":
        return None
    periods = [each.every for each in intervals if each.task == "thorough-inspection"]
    return min((every.after(every.after(inspection.date)) for every in periods), default=None)


def lapsed(inspected: date, since: date) -> Finding:
    return Finding(
        rule=f"{FLOOR_PACK}/lapse",
        status="unknown",
        subject="rope",
        station=None,
        title="Age of the last inspection",
        message=f"The inspection of {inspected} is too old to pass the rope. It lapsed on {since}.",
        source="ropeinspect: a pass lapses once the next inspection is overdue by a whole interval",
        basis="policy",
        value_text=f"made on {inspected}",
        limit_text=f"lapsed on {since}",
        fact="lapse",
        action="Make a thorough inspection",
    )


def deadlines_for(book: Rulebook, survey: Survey) -> Deadlines:
    starts = {
        "age": survey.rope.installed,
        "time-since-inspection": survey.inspection and survey.inspection.date,
        "record-gap": last_look(survey),
        "time-without-break-test": untested_since(survey),
    }
    days: dict[str, list[date]] = {"watch": [], "fail": [], "unknown": []}
    for check in book.checks["rope"]:
        if isinstance(check.limit, Period) and check.subject == "rope" and (start := starts[check.fact.name]):
            ends = check.limit.after(start)
            days[check.rule.outcome].append(ends + timedelta(check.rule.trips == "beyond"))
            if check.watch_share:
                days["watch"].append(
                    start + timedelta(ceil(round((ends - start).days * check.watch_share, 6)))
                )
    return Deadlines(*(min(found, default=None) for found in days.values()))

"""What falls due, from the intervals in a rope's assessment and the days on which each was last done."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date, timedelta

from ropeinspect.assessment.result import Assessment, Interval, Task
from ropeinspect.logbook.records import Due, State, soonest_first
from ropeinspect.units import Period

RENEWAL_WARNING = timedelta(180)
"""Long enough to order a rope and have it meet the ship (policy)."""
_OF_THE_GEAR: tuple[Task, ...] = ("proof-test", "statutory-examination")
"""A new rope does not start these afresh, so with no record nobody can say when they fall due."""


def warning_for(every: Period) -> timedelta:
    """Return a sixth of the interval, but at most 30 days, or 90 for two years and more (policy)."""
    return timedelta(min(round(every.about_days / 6), 90 if every.about_days >= 730 else 30))


def due_list(
    assessment: Assessment,
    state: State,
    done: Mapping[str, date],
    logged_from: Mapping[Task, date],
    inspect_by: date | None,
    kept_elsewhere: date | None,
    ships_own: Iterable[Due],
) -> tuple[Due, ...]:
    """Return what is due, soonest first. `logged_from` is from when the logbook would know of each task.

    A task that the ship has set for itself too is listed once, for the earlier day.
    """
    found = [] if state == "retired" else list(_renewal(assessment))
    if state == "in service" and assessment.verdict != "retire":
        for interval in assessment.intervals:
            for due in _task(
                interval, done.get(interval.task), logged_from.get(interval.task), kept_elsewhere
            ):
                sooner = inspect_by and due.task == "thorough-inspection" and inspect_by < due.on
                found.append(_brought_forward(due, inspect_by) if inspect_by and sooner else due)
        found += ships_own
    by_task: dict[str, Due] = {}
    for due in soonest_first(found):
        first = by_task.setdefault(due.task, due)
        by_task[due.task] = first._replace(warn_from=min(first.warn_from, due.warn_from))
    return tuple(by_task.values())


def _brought_forward(due: Due, day: date) -> Due:
    why = "its trends may reach a limit from then"
    return Due(due.task, day, day - (due.on - due.warn_from), why, "ropeinspect's forecast", "derived")


def _renewal(assessment: Assessment) -> Iterator[Due]:
    ages = [finding for finding in assessment.findings if finding.fact == "age"]
    if (day := assessment.renew_by) and ages:
        strictest = min(ages, key=lambda finding: finding.limit or 0)
        yield Due("renewal", day, day - RENEWAL_WARNING, "age limit", strictest.source, strictest.basis)
    elif (day := assessment.age_watch_from) and assessment.kind == "tail" and ages:
        yield Due("renewal", day, day - RENEWAL_WARNING, "usual life", ages[0].source, ages[0].basis)


def _task(
    interval: Interval, last: date | None, start: date | None, kept_elsewhere: date | None
) -> Iterator[Due]:
    task, every, source, basis = interval
    if last:
        day, why = every.after(last), f"every {every}; last on {last}"
        if last == kept_elsewhere:
            why += ", by a record kept elsewhere"
    elif start is None:
        return
    elif task == "thorough-inspection":
        day, why = start, "this logbook has no record of one since it was fitted"
    elif task in _OF_THE_GEAR:
        why = f"no record in this logbook; required every {every}"
        yield Due(task, every.after(start), start, why, source, basis, unrecorded=True)
        return
    else:
        day, why = every.after(start), f"every {every}; none in this logbook since {start}"
    yield Due(task, day, day - warning_for(every), why, source, basis, last=last)

"""What lies ahead of a rope: its forecast, and the days from which its tasks fall due."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date

from ropeinspect.assessment.forecast.charts import Inspected
from ropeinspect.assessment.forecast.predict import Forecast, forecast
from ropeinspect.assessment.result import Assessment, Task
from ropeinspect.assessment.rope.profile import OWNER
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.history import appliances
from ropeinspect.logbook.history.due import warning_for
from ropeinspect.logbook.history.placement import Placement
from ropeinspect.logbook.history.related import position_past
from ropeinspect.logbook.history.routine import GRACE, colour_due, routine_due
from ropeinspect.logbook.history.state import Replay
from ropeinspect.logbook.records import Due
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.logbook.store.transaction import Transaction
from ropeinspect.model.case import Case
from ropeinspect.model.routine import LIFTING_ACCESSORIES


def forecast_of(
    transaction: Transaction, replay: Replay, case: Case, assessment: Assessment
) -> Forecast | None:
    """Return the forecast from its thorough inspections; None unless it is in service and not condemned."""
    if replay.place.rope.item or replay.place.state != "in service" or assessment.verdict == "retire":
        return None
    inspections = [past for past in replay.inspections.all if past.inspection.kind == "thorough"]
    new = replay.new_assessments
    stored = transaction.outcomes([past.row for past in inspections if past.row not in new])
    inspected = [
        Inspected(inspection, new[row].assessment if row in new else next(stored), replay.stations.gone(at))
        for row, inspection, at, _ in inspections
    ]
    rope = case.rope
    return forecast(
        inspected, installed=rope.installed, renew_by=assessment.renew_by, nominal=rope.described.diameter
    )


def task_days(
    transaction: Transaction, rope_id: str, replay: Replay, assessment: Assessment, until: date | None
) -> tuple[dict[str, date], dict[Task, date]]:
    """Return when each task was last done, and from when the logbook would know of it."""
    place, done, starts = replay.place, dict(replay.clocks.done), {}
    if since := logged_from(place, replay.steps):
        starts = {interval.task: since for interval in assessment.intervals}
    # It is the gear that is tested, whatever its rope. But each sling in a locker is gear by itself.
    if place.position_id and "proof-test" in starts and place.service.role != "sling":
        before = position_past(transaction.connection, place.position_id, rope_id, until)
        starts["proof-test"] = min(starts["proof-test"], before.first_fitted or date.max)
        if before.proof_tested:
            done["proof-test"] = max(before.proof_tested, done.get("proof-test", date.min))
    return with_its_appliance(done, replay), starts


def logged_from(place: Placement, steps: Sequence[EntryRow]) -> date | None:
    """Return the day from which the logbook would know what was done to the rope where it is now.

    One that came into the logbook part-way through its life is not overdue for what went unlogged.
    """
    first = steps[0].date if steps else place.received or place.rope.installed
    return max(filter(None, (first, place.spells[-1].fitted if place.spells else None)), default=None)


def with_its_appliance(done: Mapping[str, date], replay: Replay) -> dict[str, date]:
    """Return the days on which each task was last done, counting those done to its whole appliance."""
    theirs = appliances.last_passed(replay.of_its_appliance)
    return {**done, **{task: max(day, done.get(task, day)) for task, day in theirs.items()}}


def ships_own_due(replay: Replay, done: Mapping[str, date]) -> Iterator[Due]:
    """Yield what no pack sets: its appliance's dates, the routine, the colour code and end-for-ending."""
    place, clocks = replay.place, replay.clocks
    if place.state != "in service":
        return
    if not place.rope.item:
        yield from appliances.due(
            appliances.kind_of([place.gear]), appliances.last_passed(replay.of_its_appliance)
        )
    if place.routine.laid_up_since:
        return
    since = logged_from(place, replay.steps)
    yield from routine_due(place.routine, place.gear, done, since)
    if place.gear in LIFTING_ACCESSORIES and (colour := colour_due(place.routine, clocks.painted, since)):
        yield colour
    service, turned = place.terms.situation.service, clocks.turned or place.rope.installed or since
    if not KINDS["end-for-end"].suits(place.rope.item):
        return
    if (every := service.end_for_end_every) and turned:
        day = every.after(turned)
        yield Due(
            "end-for-end", day, day - warning_for(every), f"every {every}, from {turned}", OWNER, "policy"
        )
    if (most := service.end_for_end_hours) and (reached := clocks.day_of_reaching(most)):
        why = f"every {most:,g} hours, which it reached on {reached}"
        yield Due("end-for-end", GRACE.after(reached), reached, why, OWNER, "policy")

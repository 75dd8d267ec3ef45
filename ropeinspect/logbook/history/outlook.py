"""What lies ahead of a rope: its forecast, and the days from which its tasks fall due."""

from datetime import date

from ropeinspect.assessment.forecast.charts import Inspected
from ropeinspect.assessment.forecast.predict import Forecast, forecast
from ropeinspect.assessment.result import Assessment, Task
from ropeinspect.logbook.history.related import position_past
from ropeinspect.logbook.history.state import Replay
from ropeinspect.logbook.store.transaction import Transaction
from ropeinspect.model.case import Case


def forecast_of(
    transaction: Transaction, replay: Replay, case: Case, assessment: Assessment
) -> Forecast | None:
    """Return the forecast from its thorough inspections; None unless it is in service and not condemned."""
    if replay.place.state != "in service" or assessment.verdict == "retire":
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
    # A rope that came into the logbook part-way through its life is not overdue for what went unlogged.
    first = replay.steps[0].date if replay.steps else place.received or place.rope.installed
    logged_from = max(filter(None, (first, place.spells[-1].fitted if place.spells else None)), default=None)
    if logged_from:
        starts = {interval.task: logged_from for interval in assessment.intervals}
    # It is the gear that is tested, whatever its rope. But each sling in a locker is gear by itself.
    if place.position_id and "proof-test" in starts and place.service.role != "sling":
        before = position_past(transaction.connection, place.position_id, rope_id, until)
        starts["proof-test"] = min(starts["proof-test"], before.first_fitted or date.max)
        if before.proof_tested:
            done["proof-test"] = max(before.proof_tested, done.get("proof-test", date.min))
    return done, starts

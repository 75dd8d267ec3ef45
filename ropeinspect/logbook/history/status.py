"""How a rope stands, from its entries. Where corrections conflict, the worst of them prevails."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Any, NamedTuple

from ropeinspect.assessment.forecast.charts import Inspected
from ropeinspect.assessment.forecast.predict import Forecast, forecast
from ropeinspect.assessment.result import VERDICTS, Assessment, Finding, Task
from ropeinspect.logbook.history.due import due_list
from ropeinspect.logbook.history.related import position_past, twins
from ropeinspect.logbook.history.replay import replay
from ropeinspect.logbook.history.result import Replay
from ropeinspect.logbook.records import Due
from ropeinspect.logbook.store.chain import WITHDRAWAL, EntryRow, rows_by_subject, vouch_for
from ropeinspect.logbook.store.corrections import Lineage, lineages
from ropeinspect.logbook.store.transaction import Transaction
from ropeinspect.model.case import Case

MOST_REPLAYS = 256
"""Ways of settling one rope's conflicting corrections that are tried, those that differ least first."""


class RopeStatus(NamedTuple):
    replay: Replay
    case: Case
    assessment: Assessment
    due: tuple[Due, ...]
    forecast: Forecast | None
    """None for a rope that is not in service, or is condemned."""
    done: dict[str, date]


@dataclass(eq=False)
class RopeHistory:
    id: str
    lineages: list[Lineage]
    replays: list[Replay]
    """One for each way of settling its conflicts. None if it was never received, or is withdrawn whole."""
    _transaction: Transaction
    _until: date | None
    _forecasts: dict[Replay, Forecast | None] = field(default_factory=dict)

    def on(self, today: date | None) -> RopeStatus:
        return worst_of(self.each_on(today))

    def each_on(self, today: date | None) -> list[RopeStatus]:
        return [self._status(each, today) for each in self.replays]

    def worst(self) -> Replay:
        return self.on(None).replay if self.replays[1:] else self.replays[0]

    @cached_property
    def twins(self) -> list[Replay]:
        """Of the other records that look like the same rope."""
        place, connection = self.replays[0].place, self._transaction.connection
        others = twins(connection, self.id, str(place.rope.tag), place.terms.situation.vessel)
        found = (
            history_of(self._transaction, *each, self._until) for each in rows_by_subject(connection, others)
        )
        return [replay for history in found for replay in history.replays]

    def _status(self, replay: Replay, today: date | None) -> RopeStatus:
        case, assessment = replay.assess(today)
        if replay not in self._forecasts:
            self._forecasts[replay] = self._forecast(replay, case, assessment)
        ahead, due = self._forecasts[replay], assessment.next_inspection
        sooner = ahead.earliest if ahead and ahead.outlook == "range" else None
        inspect_by = sooner if sooner and due and sooner < due else None
        shared = [each for twin in self.twins for each in _worse_in(twin.assess(today)[1], assessment)]
        if shared or inspect_by:
            assessment = replay.assess(today, *shared, inspect_by=inspect_by)[1]
        ahead = None if assessment.verdict == "retire" else ahead
        done, starts = self._clocks(replay, assessment)
        due_next = due_list(assessment, replay.place.state, done, starts, inspect_by, replay.kept_elsewhere)
        return RopeStatus(replay, case, assessment, due_next, ahead, done)

    def _forecast(self, replay: Replay, case: Case, assessment: Assessment) -> Forecast | None:
        if replay.place.state != "in service" or assessment.verdict == "retire":
            return None
        inspections = [past for past in replay.inspections if past.inspection.kind == "thorough"]
        new = replay.new_assessments
        stored = self._transaction.kept([past.row for past in inspections if past.row not in new])
        inspected = [
            Inspected(inspection, (new.get(row) or next(stored)).assessment, replay.stations.gone(stations))
            for row, inspection, stations, _ in inspections
        ]
        return forecast(inspected, installed=case.rope.installed, renew_by=assessment.renew_by)

    def _clocks(self, replay: Replay, assessment: Assessment) -> tuple[dict[str, date], dict[Task, date]]:
        """When each task was last done, and from when the logbook would know of it."""
        place, done, starts = replay.place, dict(replay.done), {}
        # A rope that came into the logbook part-way through its life is not overdue for what went unlogged.
        first = replay.steps[0].date if replay.steps else place.received or place.rope.installed
        logged_from = max(
            filter(None, (first, place.spells[-1].fitted if place.spells else None)), default=None
        )
        if logged_from:
            starts = {interval.task: logged_from for interval in assessment.intervals}
        # It is the gear that is tested, whatever its rope. But each sling in a locker is gear by itself.
        if place.position_id and "proof-test" in starts and place.service.role != "sling":
            before = position_past(self._transaction.connection, place.position_id, self.id, self._until)
            starts["proof-test"] = min(starts["proof-test"], before.first_fitted or date.max)
            if before.proof_tested:
                done["proof-test"] = max(before.proof_tested, done.get("proof-test", date.min))
        return done, starts


def history_of(
    transaction: Transaction, rope_id: str, rows: Sequence[EntryRow], until: date | None = None
) -> RopeHistory:
    vouch_for(rows, transaction.parts)
    entries, replays = lineages(rows), []
    received = any(row.kind == "receive" for row in rows)
    queue: list[dict[str, int]] = [{}] if received and not all(each.withdrawn for each in entries) else []
    for choices in queue:
        replays.append(replay(entries, transaction.fleet, transaction.recorded, choices, until))
        others = [
            {**choices, key: n}
            for key, rivals in replays[-1].conflicts.items()
            if key not in choices
            for n in range(1, len(rivals))
        ]
        queue += [each for each in others if each not in queue and (not choices or len(queue) < MOST_REPLAYS)]
    return RopeHistory(rope_id, entries, replays, transaction, until)


def worst_of(statuses: Sequence[RopeStatus]) -> RopeStatus:
    return min(statuses, key=_severity)


def conflict_notice(rivals: Sequence[EntryRow]) -> str:
    ids = " and ".join(row.short_id + " (a withdrawal)" * (row.kind == WITHDRAWAL) for row in rivals)
    return f"Entries {ids} conflict. The worse verdict stands until one of them is corrected."


def _worse_in(twin: Assessment, own: Assessment) -> list[Finding]:
    """Two records of one tag may be one rope, so neither is milder than the other."""
    if VERDICTS.index(twin.verdict) >= VERDICTS.index(own.verdict):
        return []
    return [
        each._replace(
            fact="twin",
            message=f"{each.message} This is from another record of this tag, perhaps of the same rope.",
            action="" if each.fact == "retired" else each.action,
        )
        for each in twin.reasons
    ]


def _severity(status: RopeStatus) -> tuple[Any, ...]:
    assessment = status.assessment
    return (
        VERDICTS.index(assessment.verdict),
        not assessment.incomplete,
        not status.replay.quarantines,
        ("in service", "spare", "retired").index(status.replay.place.state),
        status.due[0].on if status.due else date.max,
        assessment.score or 0,
    )

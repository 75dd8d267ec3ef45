"""How a rope stands, from its entries. Where corrections conflict, the worst of them prevails."""

from collections.abc import Sequence
from datetime import date
from typing import Any, NamedTuple

from ropeinspect.assessment.result import VERDICTS, Assessment
from ropeinspect.logbook.history.due import due_list
from ropeinspect.logbook.history.replay import replay
from ropeinspect.logbook.history.result import Replay
from ropeinspect.logbook.records import Due
from ropeinspect.logbook.store.chain import WITHDRAWAL, EntryRow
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


class RopeHistory(NamedTuple):
    id: str
    lineages: list[Lineage]
    replays: list[Replay]
    """One for each way of settling its conflicts. None if it was never received, or is withdrawn whole."""

    def on(self, today: date | None) -> RopeStatus:
        return worst_of(self.each_on(today))

    def each_on(self, today: date | None) -> list[RopeStatus]:
        return [_status(each, today) for each in self.replays]

    def worst(self) -> Replay:
        return self.on(None).replay if self.replays[1:] else self.replays[0]


def history_of(
    transaction: Transaction, rope_id: str, rows: Sequence[EntryRow], until: date | None = None
) -> RopeHistory:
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
    return RopeHistory(rope_id, entries, replays)


def worst_of(statuses: Sequence[RopeStatus]) -> RopeStatus:
    return min(statuses, key=_severity)


def conflict_notice(rivals: Sequence[EntryRow]) -> str:
    ids = " and ".join(row.short_id + " (a withdrawal)" * (row.kind == WITHDRAWAL) for row in rivals)
    return f"Entries {ids} conflict. The worse verdict stands until one of them is corrected."


def _status(result: Replay, today: date | None) -> RopeStatus:
    case, assessment = result.assess(today)
    place = result.place
    # A rope that came into the logbook part-way through its life is not overdue for what went unlogged.
    first = result.steps[0].date if result.steps else place.received or place.rope.installed
    logged_from = max(filter(None, (first, place.spells[-1].fitted if place.spells else None)), default=None)
    return RopeStatus(result, case, assessment, due_list(assessment, place.state, result.done, logged_from))


def _severity(status: RopeStatus) -> tuple[Any, ...]:
    assessment = status.assessment
    return (
        VERDICTS.index(assessment.verdict),
        not assessment.incomplete,
        ("in service", "spare", "retired").index(status.replay.place.state),
        status.due[0].on if status.due else date.max,
        assessment.score or 0,
    )

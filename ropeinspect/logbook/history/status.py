"""How a rope stands, from its entries. Where copies of a logbook disagree, the worst of them prevails."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property, partial
from itertools import islice, product
from typing import Any, NamedTuple

from ropeinspect.assessment.compare import severity
from ropeinspect.assessment.forecast.charts import Inspected
from ropeinspect.assessment.forecast.predict import Forecast, forecast
from ropeinspect.assessment.result import Assessment, Task
from ropeinspect.logbook.history import notices
from ropeinspect.logbook.history.copies import unseen_changes
from ropeinspect.logbook.history.due import due_list
from ropeinspect.logbook.history.related import position_past
from ropeinspect.logbook.history.replay import replay
from ropeinspect.logbook.history.state import NOTHING_BESIDES, Besides, Replay
from ropeinspect.logbook.history.views import View, findings_from_worse_views
from ropeinspect.logbook.records import Due, Notice
from ropeinspect.logbook.store.chain import EntryRow, vouch_for
from ropeinspect.logbook.store.corrections import Lineage, lineages
from ropeinspect.logbook.store.lookalikes import Likeness
from ropeinspect.logbook.store.transaction import Transaction
from ropeinspect.logbook.store.turns import Turns
from ropeinspect.model.case import Case
from ropeinspect.units import literal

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
    notices: tuple[Notice, ...] = ()


class Lookalike(NamedTuple):
    """Another record that may be the same rope."""

    history: "RopeHistory"
    likeness: Likeness

    @property
    def name(self) -> str:
        tag = self.history.replays[0].place.rope.tag
        return literal(
            f"{'another record' if self.likeness == 'tag' else tag}, which has the same {self.likeness}"
        )


@dataclass(eq=False)
class RopeHistory:
    id: str
    lineages: list[Lineage]
    replays: list[Replay]
    """One for each way of settling its conflicts. None if it was never received, or is withdrawn whole."""
    copies: list[View]
    """The rope as each other copy of the logbook has it."""
    _turns: Turns
    _transaction: Transaction
    _until: date | None
    _with_lookalikes: bool
    _forecasts: dict[Replay, Forecast | None] = field(default_factory=dict)

    def on(self, today: date | None) -> RopeStatus:
        """Return how the rope stands on that day; or with None, on the day of its latest entry."""
        status = self._worst_alone(today)
        replay, shared = status.replay, [notices.lookalike(each.name) for each in self.lookalikes]
        if views := self.views_besides(replay):
            besides, more = findings_from_worse_views(status.assessment, views, today)
            status, shared = self._status(replay, today, besides), shared + more
        said = notices.of_a_rope(replay, shared, self._turns)
        return status._replace(notices=tuple(dict.fromkeys(said)))

    def worst(self) -> Replay:
        return self._worst_alone(None).replay if self.replays[1:] else self.replays[0]

    def views_besides(self, own: Replay) -> list[View]:
        """Return every view of the rope but this one. A rope that is retired can be no worse, so has none."""
        if own.place.retirement:
            return []
        views = [View(each, "under a conflicting entry") for each in self.replays if each is not own]
        views += self.copies
        for lookalike in self.lookalikes:
            name = lookalike.name
            views += [View(each, f"for {name}", record=name) for each in lookalike.history.every_replay]
        return views

    @cached_property
    def lookalikes(self) -> list[Lookalike]:
        transaction = self._transaction
        alike = transaction.lookalikes.of([self.id]).get(self.id, {}) if self._with_lookalikes else {}
        found = (history_of(transaction, *each, self._until) for each in transaction.rows_of(alike))
        return [Lookalike(each, alike[each.id]) for each in found if each.replays and each.id in alike]

    @property
    def every_replay(self) -> list[Replay]:
        return [*self.replays, *(view.replay for view in self.copies)]

    @property
    def every_view(self) -> list[Replay]:
        """Return every replay of its own entries, and of its lookalikes'."""
        return [
            *self.every_replay,
            *(other for each in self.lookalikes for other in each.history.every_replay),
        ]

    @property
    def disputes(self) -> list[str]:
        """Return what its entries leave for an officer to settle, whatever the verdict."""
        found = (each.text for replay in self.replays for each in notices.disputes(replay, self._turns))
        return list(dict.fromkeys(found))

    def _worst_alone(self, today: date | None) -> RopeStatus:
        return min((self._status(each, today) for each in self.replays), key=_worst_first)

    def _status(self, replay: Replay, today: date | None, besides: Besides = NOTHING_BESIDES) -> RopeStatus:
        case, assessment = replay.assess(today, besides)
        if replay not in self._forecasts:
            self._forecasts[replay] = self._forecast(replay, case, assessment)
        ahead, due = self._forecasts[replay], assessment.next_inspection
        sooner = ahead.earliest if ahead and ahead.outlook == "range" else None
        inspect_by = sooner if sooner and due and sooner < due else None
        if inspect_by:
            assessment = replay.assess(today, besides._replace(inspect_by=inspect_by))[1]
        ahead = None if assessment.verdict == "retire" else ahead
        done, starts = self._clocks(replay, assessment)
        elsewhere = replay.clocks.kept_elsewhere
        due_next = due_list(assessment, replay.place.state, done, starts, inspect_by, elsewhere)
        return RopeStatus(replay, case, assessment, due_next, ahead, done)

    def _forecast(self, replay: Replay, case: Case, assessment: Assessment) -> Forecast | None:
        if replay.place.state != "in service" or assessment.verdict == "retire":
            return None
        inspections = [past for past in replay.inspections.all if past.inspection.kind == "thorough"]
        new = replay.new_assessments
        stored = self._transaction.outcomes([past.row for past in inspections if past.row not in new])
        inspected = [
            Inspected(
                inspection, new[row].assessment if row in new else next(stored), replay.stations.gone(at)
            )
            for row, inspection, at, _ in inspections
        ]
        return forecast(inspected, installed=case.rope.installed, renew_by=assessment.renew_by)

    def _clocks(self, replay: Replay, assessment: Assessment) -> tuple[dict[str, date], dict[Task, date]]:
        """Return when each task was last done, and from when the logbook would know of it."""
        place, done, starts = replay.place, dict(replay.clocks.done), {}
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
    transaction: Transaction,
    rope_id: str,
    rows: Sequence[EntryRow],
    until: date | None = None,
    *,
    with_lookalikes: bool = True,
) -> RopeHistory:
    """Replay a rope's rows. Lookalikes are found from the board, so leave them out while that is written."""
    vouch_for(rows, transaction.parts)
    entries, turns, replays = lineages(rows), Turns(rows, transaction.ancestry), []
    read = partial(replay, turns=turns, fleet=transaction.fleet, recorded=transaction.recorded, until=until)
    received = any(row.kind == "receive" for row in rows)
    queue: list[dict[str, int]] = [{}] if received and not all(each.withdrawn for each in entries) else []
    for choices in queue:
        replays.append(read(entries, choices=choices))
        others = [
            {**choices, key: n}
            for key, rivals in replays[-1].conflicts.items()
            if key not in choices
            for n in range(1, len(rivals))
        ]
        queue += [each for each in others if each not in queue and (not choices or len(queue) < MOST_REPLAYS)]
    copies = []
    for choices, unseen in islice(product(queue, unseen_changes(transaction, entries, turns)), MOST_REPLAYS):
        had = (
            lineages([row for row in rows if row.id not in unseen.ids]) if unseen.are_corrections else entries
        )
        as_it_was = read(had, choices=choices, without=unseen.ids)
        copies.append(View(as_it_was, "on another copy of the logbook", unseen.notice))
    return RopeHistory(rope_id, entries, replays, copies, turns, transaction, until, with_lookalikes)


def _worst_first(status: RopeStatus) -> tuple[Any, ...]:
    return (
        *severity(status.assessment),
        not status.replay.quarantines,
        ("in service", "spare", "retired").index(status.replay.place.state),
        status.due[0].on if status.due else date.max,
        status.assessment.score or 0,
    )

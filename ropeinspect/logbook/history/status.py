"""How a rope stands, from its entries. Where copies of a logbook disagree, the worst of them prevails."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache, cached_property, partial
from itertools import islice, product
from typing import Any, NamedTuple

from ropeinspect.assessment.compare import severity
from ropeinspect.assessment.forecast.predict import Forecast
from ropeinspect.assessment.result import Assessment
from ropeinspect.logbook.history import dated_ahead, notices
from ropeinspect.logbook.history.copies import unseen_changes
from ropeinspect.logbook.history.due import due_list
from ropeinspect.logbook.history.lines import joined_line
from ropeinspect.logbook.history.outlook import forecast_of, ships_own_due, task_days
from ropeinspect.logbook.history.related import ropes_before
from ropeinspect.logbook.history.replay import replay
from ropeinspect.logbook.history.state import NOTHING_BESIDES, Besides, Replay
from ropeinspect.logbook.history.views import View, taken_from_views
from ropeinspect.logbook.records import Due, Notice
from ropeinspect.logbook.store.board import last_trusted_day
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
    views: list[View]
    """The rope without each set of entries that is in doubt, such as those that another copy lacked."""
    _turns: Turns
    _transaction: Transaction
    _until: date | None
    _with_lookalikes: bool
    _forecasts: dict[Replay, Forecast | None]

    def on(self, today: date | None) -> RopeStatus:
        """Return how the rope stands on that day; or with None, on the day of its latest entry."""
        if today and self._until is None and self.latest > last_trusted_day(today):
            return self._with_entries_ahead(today)
        alone = self._worst_alone(today)
        return self._with_views(alone, self.views_besides(alone.replay), today)

    def _with_entries_ahead(self, today: date) -> RopeStatus:
        """Judge the rope without the entries that are dated after today, but with the harm they found."""
        rows = [*(row for lineage in self.lineages for row in lineage.rows), *self.replays[0].unread]
        until, lookalikes = last_trusted_day(today), self._with_lookalikes
        so_far = history_of(self._transaction, self.id, rows, until, with_lookalikes=lookalikes)
        alone, whole = so_far._worst_alone(today), self.worst()
        ahead = [View(whole, "once the entries dated after today are counted"), *self.views_besides(whole)]
        ahead = [view._replace(dates_in_doubt=True) for view in ahead]
        query = dated_ahead.query(whole, today, self.latest)
        asked = Besides(queries=() if whole.answers.close(query.key) else (query,))
        if alone.replay.place.whereabouts == whole.place.whereabouts:
            status = so_far._with_views(alone, [*so_far.views_besides(alone.replay), *ahead], today, asked)
        else:  # it is shown where it really is, but it cannot pass there
            held = asked._replace(dates_in_doubt=True, placed_ahead=not whole.place.retirement)
            earlier = [View(each, "without the entries dated after today") for each in so_far.every_replay]
            status = self._with_views(self._status(whole, today, held), [*ahead[1:], *earlier], today, held)
        # It comes first. A rope that is retired, or whose query is answered, has it only as a notice.
        own = next(
            (each for each in status.notices if each.key == query.key), Notice("dated-ahead", query.text)
        )
        return status._replace(notices=tuple(dict.fromkeys((own, *status.notices))))

    def _with_views(
        self, alone: RopeStatus, views: Sequence[View], today: date | None, besides: Besides = NOTHING_BESIDES
    ) -> RopeStatus:
        """Return the status with whatever these views have worse, and with its notices."""
        status, replay = alone, alone.replay
        of_others = [notices.lookalike(each.name) for each in self.lookalikes]
        if views and not replay.place.retirement:  # a retired rope can be no worse
            findings, queries, least, said = taken_from_views(alone.assessment, views, today)
            besides = besides._replace(
                findings=findings, queries=(*besides.queries, *queries), least_load=least
            )
            status = self._status(replay, today, besides)
            of_others += said
        every = notices.of_a_rope(replay, status.assessment.queries, of_others, self._turns)
        return status._replace(notices=tuple(dict.fromkeys(every)))

    @cached_property
    def latest(self) -> date:
        """Return the last day of any entry that bears on the rope, in any view of it."""
        return max(each.latest or date.min for each in self.every_view)

    def worst(self) -> Replay:
        return self._worst_alone(None).replay if self.replays[1:] else self.replays[0]

    def views_besides(self, own: Replay) -> list[View]:
        """Return every view of the rope but this one."""
        views = [View(each, "under a conflicting entry") for each in self.replays if each is not own]
        views += self.views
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
    def has_entries_made_apart(self) -> bool:
        return self._turns.forked

    @property
    def every_replay(self) -> list[Replay]:
        return [*self.replays, *(view.replay for view in self.views)]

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
            self._forecasts[replay] = forecast_of(self._transaction, replay, case, assessment)
        ahead, due = self._forecasts[replay], assessment.next_inspection
        sooner = ahead.earliest if ahead and ahead.outlook == "range" else None
        inspect_by = sooner if sooner and due and sooner < due else None
        until = self._until or (today and last_trusted_day(today))
        done, starts = task_days(self._transaction, self.id, replay, assessment, until)
        own = tuple(ships_own_due(replay, done))
        measure_by = (each.on for each in own if each.task == "thorough-inspection" and due and each.on < due)
        next_by = min(filter(None, (inspect_by, *measure_by)), default=None)
        if next_by or done != replay.clocks.done:
            besides = besides._replace(inspect_by=next_by, done=tuple(done.items()))
            assessment = replay.assess(today, besides)[1]
        ahead = None if assessment.verdict == "retire" else ahead
        elsewhere = replay.clocks.kept_elsewhere
        due_next = due_list(assessment, replay.place.state, done, starts, inspect_by, elsewhere, own)
        return RopeStatus(replay, case, assessment, due_next, ahead, done)


def history_of(
    transaction: Transaction,
    rope_id: str,
    rows: Sequence[EntryRow],
    until: date | None = None,
    *,
    with_lookalikes: bool = True,
    with_forecast: bool = True,
    unread: Collection[EntryRow] = (),
) -> RopeHistory:
    """Replay a rope's rows.

    Lookalikes are found from the board, so leave them out while that is being written. The forecast is slow,
    and changes no verdict and no load. Any `unread` rows count only by their numbers and their days.
    """
    turns, rows = Turns(rows, transaction.ancestry), [row for row in rows if row not in unread]
    vouch_for(rows, transaction.parts)
    entries, replays = lineages(rows), []
    before = cache(partial(ropes_before, transaction.connection, rope_id))
    read = partial(
        replay,
        turns=turns,
        fleet=transaction.fleet,
        recorded=transaction.recorded,
        ropes_before=before,
        line_of=cache(partial(joined_line, transaction)),
        until=until,
        unread=unread,
    )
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
    doubted = [
        (each, "on another copy of the logbook") for each in unseen_changes(transaction, entries, turns)
    ]
    misdated = dated_ahead.written_before_their_day(entries, turns)
    doubted += [(each, "without an entry that was dated ahead") for each in misdated]
    views = []
    for choices, (unseen, whose) in islice(product(queue, doubted), MOST_REPLAYS):
        had = (
            lineages([row for row in rows if row.id not in unseen.ids]) if unseen.are_corrections else entries
        )
        views.append(View(read(had, choices=choices, without=unseen.ids), whose, unseen.notice))
    forecasts: dict[Replay, Forecast | None] = {} if with_forecast else dict.fromkeys(replays)
    return RopeHistory(
        rope_id, entries, replays, views, turns, transaction, until, with_lookalikes, forecasts
    )


def _worst_first(status: RopeStatus) -> tuple[Any, ...]:
    return (
        *severity(status.assessment),
        not status.replay.quarantines,
        ("in service", "spare", "retired").index(status.replay.place.state),
        status.due[0].on if status.due else date.max,
        status.assessment.score or 0,
    )

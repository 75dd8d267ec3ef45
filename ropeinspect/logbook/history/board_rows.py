"""A rope's rows in the derived tables, and keeping them in step with its entries."""

import json
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from datetime import date, timedelta
from itertools import pairwise
from math import ceil
from typing import Any, NamedTuple, cast

from sqlalchemy import Connection, Table, delete, select

from ropeinspect.assessment.conclusions.schedule import TESTS
from ropeinspect.assessment.conclusions.score import AGE_STEPS
from ropeinspect.assessment.forecast.result import Forecast
from ropeinspect.assessment.result import Assessment
from ropeinspect.logbook.entries.outfit import Appliance
from ropeinspect.logbook.history import appliances
from ropeinspect.logbook.history.fitting_rows import fitting_rows
from ropeinspect.logbook.history.keeping import keeping_of
from ropeinspect.logbook.history.related import awaiting_proof_tests, joined_to, successors
from ropeinspect.logbook.history.state import Replay
from ropeinspect.logbook.history.status import RopeHistory, RopeStatus, history_of
from ropeinspect.logbook.records import BoardRow
from ropeinspect.logbook.store.appliances import position_named
from ropeinspect.logbook.store.board import (
    ALWAYS,
    CHECKSUMS,
    FOR_EVER,
    Columns,
    board_rows,
    checksum,
    has_notice,
    last_trusted_day,
    rows_of_the_day,
    split_at,
    standing_of,
    stored_checksum,
    stored_notices,
    tag_key,
    within_reach_of,
)
from ropeinspect.logbook.store.chain import EntryRow, sound_rows, subjects
from ropeinspect.logbook.store.database import in_batches, in_bulk, insert_rows, set_settings
from ropeinspect.logbook.store.fleet import Fleet
from ropeinspect.logbook.store.joins import STATEMENTS
from ropeinspect.logbook.store.stamp import rules_stamp
from ropeinspect.logbook.store.tables import ENTRY, FITTING, STANDING
from ropeinspect.logbook.store.transaction import Transaction


class Derived(NamedTuple):
    standing: list[Columns]
    fitting: list[Columns]


def derived_rows(transaction: Transaction, history: RopeHistory) -> Derived:
    if not history.replays:
        return Derived([], [])
    now = history.on(None)
    return Derived(_standing_rows(history, now), list(fitting_rows(transaction.fleet, history.id, now)))


class BoardWriter:
    """Rewrites ropes' rows of the derived tables, a batch at a time. Histories come with no lookalikes."""

    def __init__(self, transaction: Transaction) -> None:
        self._transaction = transaction
        self._waiting: dict[str, Derived] = {}
        self._written: set[str] = set()
        self._vessels: set[str | None] = set()
        self._positions: dict[str, set[str]] = {}
        """The ropes that were written, by each position that they have had."""
        self._joined_or_separated: set[str] = set()
        """Records that are said, or were once, to be one rope or two."""
        self._to_replay: set[str] = set()
        self.before: dict[str, list[Any]] = {}
        """The rows that each rope had until it was first written."""

    def put(self, history: RopeHistory) -> None:
        entries = (row for lineage in history.lineages for row in lineage.rows)
        self.put_rows(history.id, entries, derived_rows(self._transaction, history))

    def put_rows(self, rope_id: str, entries: Iterable[EntryRow], derived: Derived) -> None:
        self._waiting[rope_id] = derived
        for row in entries:
            if row.subject != rope_id:  # a record that is joined to it has no rows of its own
                self._waiting[row.subject] = Derived([], [])
            if row.kind == "install":
                self._positions.setdefault(str(row.place), set()).add(rope_id)
            elif row.kind in STATEMENTS:
                self._joined_or_separated.update((row.subject, str(row.place)))

    def put_again_when_stored(self, rope_id: str) -> None:
        """Have `finish` replay the rope from its stored entries."""
        self._to_replay.add(rope_id)

    def finish(self) -> None:
        """Also write anew the ropes whose standing rests on other ropes' entries."""
        self.flush()
        if not self._written:
            return
        self._put_again(self._joined_or_separated | self._to_replay, with_lookalikes=False)
        transaction = self._transaction
        alike = transaction.lookalikes.of(self._written)
        others = awaiting_proof_tests(transaction.connection, self._positions)
        others |= successors(transaction, self._positions) | joined_to(transaction.connection, self._written)
        self._put_again(others.union(alike, *alike.values(), self._former_lookalikes()), with_lookalikes=True)

    def _put_again(self, rope_ids: Collection[str], *, with_lookalikes: bool) -> None:
        if not rope_ids:
            return
        for rope_id, rows in self._transaction.rows_of(sorted(rope_ids)):
            self.put(history_of(self._transaction, rope_id, rows, with_lookalikes=with_lookalikes))
        self.flush()

    def _former_lookalikes(self) -> Iterable[str]:
        """Return the ropes that had a lookalike. A correction or an officer's word may have parted them."""
        query = select(STANDING.c.rope).where(has_notice("lookalike"), within_reach_of(self._vessels))
        return list(self._transaction.connection.scalars(query))

    def flush(self) -> None:
        before, after = self._replace(STANDING, [each.standing for each in self._waiting.values()])
        self._replace(FITTING, [each.fitting for each in self._waiting.values()])
        for row in before:
            if row.rope not in self._written:
                self.before.setdefault(row.rope, []).append(row)
        self._vessels.update(row.vessel_id for row in (*before, *after))
        self._written.update(self._waiting)
        self._waiting.clear()
        self._transaction.look_again()

    def as_it_was(self, today: date) -> dict[str, BoardRow]:
        """Return, by id, how the ropes that it has written stood on this day before it did."""
        rows = rows_of_the_day([row for each in self.before.values() for row in each], today)
        return {row.id: row for row in board_rows(self._transaction.connection, rows, today)}

    def _replace(self, table: Table, rows: Iterable[list[Columns]]) -> tuple[list[Any], list[Any]]:
        """Replace the waiting ropes' rows of one table. Return them as they were stored, before and after."""
        connection = self._transaction.connection
        theirs = [table.c.rope.in_(batch) for batch in in_batches(list(self._waiting))]

        def stored() -> list[Any]:
            return [row for each in theirs for row in connection.execute(select(table).where(each))]

        before = stored()
        for each in theirs:
            connection.execute(delete(table).where(each))
        insert_rows(connection, table, [row for each in rows for row in each])
        after = stored()
        if change := checksum(before) ^ checksum(after):
            set_settings(connection, **{CHECKSUMS[table]: str(stored_checksum(connection, table) ^ change)})
        return before, after


def ropes_touched_by(transaction: Transaction, definitions: Collection[str]) -> list[str]:
    """Return the ropes whose standing may change with the entries of these subjects, which are not ropes."""
    if any(subject.startswith("pack:") for subject in definitions):
        return subjects(transaction.connection, "rope")
    found: set[str] = set()
    places = set(definitions).union(*(_places_under(transaction.fleet, each) for each in definitions))
    positions = [place for place in places if place.startswith("position:")]
    places = places.union(*map(transaction.fleet.merged_into, positions))
    while places:  # a vessel leads to its positions, and they to their ropes
        named: set[str] = set()
        for batch in in_batches(sorted(places)):
            named.update(row.subject for row in sound_rows(transaction.connection, ENTRY.c.place.in_(batch)))
        places = {subject for subject in named if not subject.startswith("rope:")}
        found |= named - places
    return sorted(found)


def _places_under(fleet: Fleet, subject: str) -> set[str]:
    """Return the vessels, positions and appliances whose gear a subject's entries bear on."""
    kind, rows = subject.partition(":")[0], fleet.rows(subject)
    if kind == "appliance":  # a position that it has given up is judged afresh too
        listed = [(cast(Appliance, row.content), str(row.place)) for row in rows if row.kind == kind]
        found = (position_named(fleet, name, aboard) for each, aboard in listed for name in each.positions)
        return {subject, *filter(None, found)}
    places = {row.place for row in rows if row.place}
    if kind in appliances.TASKS:
        return {place for each in places for place in _places_under(fleet, each)}
    return places if kind in ("rig", "routine", "lay-up") else set()


def rewrite_rows(
    transaction: Transaction, rope_ids: Sequence[str], board: BoardWriter | None = None
) -> Iterator[RopeHistory]:
    """Rewrite these ropes' derived rows from their entries. Run it to its end."""
    board = board or BoardWriter(transaction)
    for n, (rope_id, rows) in enumerate(transaction.rows_of(rope_ids), 1):
        board.put(history := history_of(transaction, rope_id, rows, with_lookalikes=False))
        yield history
        if n % 500 == 0:
            board.flush()
    board.finish()


def rebuild(connection: Connection, progress: Callable[[int, int], None] | None = None) -> None:
    """`progress` is told how many ropes have been judged, and of how many."""
    connection.execute(delete(STANDING))
    connection.execute(delete(FITTING))
    set_settings(connection, **dict.fromkeys(CHECKSUMS.values()))
    rope_ids = subjects(connection, "rope")
    with in_bulk():
        for done, _ in enumerate(rewrite_rows(Transaction(connection), rope_ids), 1):
            if progress:
                progress(done, len(rope_ids))
    set_settings(connection, judged_by=rules_stamp())


def _standing_rows(history: RopeHistory, now: RopeStatus) -> list[Columns]:
    """Return a row for each stretch of days over which the calendar leaves the rope's standing as it is."""
    judged = [(now.replay, now.assessment)]
    others = (each for each in history.every_view if each is not now.replay)
    judged += [(replay, replay.assess(None)[1]) for replay in others]
    changes = {day for each in judged for day in _days_the_status_changes(*each)}
    tests_late = (due.on + timedelta(1) for due in now.due if due.task in TESTS and due.task in now.done)
    turns = sorted(changes.union(day for day in tests_late if day > (now.replay.latest or date.min)))
    stretches = [now, *(history.on(max(day, history.latest)) for day in turns)]
    bounds = pairwise([ALWAYS, *map(str, turns), FOR_EVER])
    keeping = keeping_of(now.replay).stored()
    return [
        standing_row(history, status) | {"since": since, "until": until, "keeping": keeping}
        for status, (since, until) in zip(stretches, bounds, strict=True)
    ]


def standing_row(history: RopeHistory, status: RopeStatus) -> Columns:
    """Return the row for the one day of `status`, without what only the fleet's screen reads."""
    replay, case, assessment, due, ahead, done, notices = status
    place, rope, last = replay.place, case.rope, replay.inspections.last
    return {
        "rope": history.id,
        "latest": str(max([history.latest, place.routine.latest, *done.values()])),
        "tag_key": tag_key(str(rope.tag)),
        "tag": rope.tag,
        "vessel_id": place.vessel_id,
        "vessel": place.terms.situation.vessel,
        "position_id": place.position_id,
        "position": place.terms.situation.position,
        "designation": rope.designation,
        "native_units": rope.native_units,
        "state": place.state,
        "verdict": assessment.verdict,
        "incomplete": assessment.incomplete,
        "score": assessment.score,
        "action": assessment.actions[0] if assessment.actions else "",
        "installed": _iso(rope.installed),
        "last_inspection": last.row.day if last else _iso(replay.clocks.kept_elsewhere),
        "due": json.dumps(due, default=str, ensure_ascii=False),
        "notices": stored_notices(notices),
        "outlook": ahead.brief if ahead else "",
        "earliest": _iso(ahead.earliest) if ahead else None,
        "latest_forecast": _iso(ahead.latest) if ahead else None,
        "trend": _trend(ahead, assessment.renew_by) if ahead else None,
        "kind": assessment.kind,
        "gear": place.gear,
        "belongs_to": place.line.id if place.line else place.joined_to or next(iter(place.appliances), None),
    }


def _trend(ahead: Forecast, renew_by: date | None) -> str:
    return json.dumps([ahead.outlook, ahead.accelerating, *map(_iso, (ahead.as_of, ahead.likely, renew_by))])


def judged_afresh(
    transaction: Transaction, rope_ids: Sequence[str] | None, today: date, until: date | None
) -> Iterator[Columns]:
    """Yield rows for the board where the stored ones will not do. Ropes received after `until` have none."""
    rope_ids = subjects(transaction.connection, "rope") if rope_ids is None else rope_ids
    for rope_id, rows in transaction.rows_of(rope_ids):
        history = history_of(transaction, rope_id, rows, until)
        if history.replays and (history.replays[0].place.received or date.min) <= (until or date.max):
            status, trusted = history.on(today), last_trusted_day(today)
            # An entry that is dated ahead is no news of the ship, and keeps no month of its routine.
            is_ahead = (status.replay.latest or trusted) > trusted
            so_far = history_of(transaction, rope_id, rows, trusted).worst() if is_ahead else status.replay
            yield standing_row(history, status) | {"keeping": keeping_of(so_far).stored()}


def standing_today(transaction: Transaction, rope_ids: Iterable[str], today: date) -> list[Columns]:
    """Return these ropes' rows for today. The stored ones believe every date, even one that is ahead."""
    believed, ahead = split_at(standing_of(transaction.connection, today, rope_ids), last_trusted_day(today))
    return [*believed, *judged_afresh(transaction, ahead, today, None)]


def _days_the_status_changes(replay: Replay, assessment: Assessment) -> list[date]:
    """Return the days to come on which time alone changes the assessment."""
    overdue_from = assessment.next_inspection and assessment.next_inspection + timedelta(1)
    days = [assessment.age_watch_from, assessment.renew_by, assessment.lapses_on, overdue_from]
    if installed := replay.place.rope.installed:
        lives = [finding.limit for finding in assessment.findings if finding.fact == "age" and finding.limit]
        days += [
            installed + timedelta(ceil(life * n / AGE_STEPS)) for life in lives for n in range(1, AGE_STEPS)
        ]
    return (
        [] if replay.place.retirement else [day for day in days if day and day > (replay.latest or date.min)]
    )


def _iso(day: date | None) -> str | None:
    return day.isoformat() if day else None

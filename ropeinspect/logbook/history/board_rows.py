"""A rope's rows in the derived tables, and keeping them in step with its entries."""

import json
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from datetime import date, timedelta
from itertools import pairwise
from math import ceil
from typing import Any, NamedTuple

from sqlalchemy import Connection, delete, select

from ropeinspect.assessment.conclusions.score import AGE_STEPS
from ropeinspect.assessment.result import Assessment
from ropeinspect.logbook.history import quarantine
from ropeinspect.logbook.history.related import awaiting_proof_tests
from ropeinspect.logbook.history.requirement import mismatches, new_strength_kn
from ropeinspect.logbook.history.result import Replay
from ropeinspect.logbook.history.status import RopeHistory, RopeStatus, history_of, worst_of
from ropeinspect.logbook.records import MAY_BE_THE_SAME, QUARANTINED
from ropeinspect.logbook.store.board import (
    ALWAYS,
    FOR_EVER,
    Columns,
    checksum,
    stored_checksum,
    tag_key,
)
from ropeinspect.logbook.store.chain import EntryRow, subjects
from ropeinspect.logbook.store.database import in_batches, in_bulk, insert_rows, set_settings
from ropeinspect.logbook.store.joins import STATEMENTS
from ropeinspect.logbook.store.stamp import rules_stamp
from ropeinspect.logbook.store.tables import ENTRY, FITTING, STANDING
from ropeinspect.logbook.store.transaction import Transaction


class Derived(NamedTuple):
    standing: list[Columns]
    fitting: list[Columns]


def derived_rows(transaction: Transaction, history: RopeHistory) -> Derived:
    return Derived(standing_rows(history), list(fitting_rows(transaction, history)))


class BoardWriter:
    """Rewrites ropes' rows of the derived tables, a batch at a time. Histories come without their twins."""

    def __init__(self, transaction: Transaction) -> None:
        self._transaction = transaction
        self._waiting: dict[str, Derived] = {}
        self._written: set[str] = set()
        self._vessels: set[str | None] = set()
        self._positions: set[str] = set()
        self._spoken_of: set[str] = set()
        """Records that are said, or were once, to be one rope or two."""

    def put(self, history: RopeHistory) -> None:
        entries = (row for lineage in history.lineages for row in lineage.rows)
        self.put_rows(history.id, entries, derived_rows(self._transaction, history))

    def put_rows(self, rope_id: str, entries: Iterable[EntryRow], derived: Derived) -> None:
        self._waiting[rope_id] = derived
        for row in entries:
            if row.subject != rope_id:  # a record that is joined to it has no rows of its own
                self._waiting[row.subject] = Derived([], [])
            if row.kind == "install":
                self._positions.add(str(row.place))
            elif row.kind in STATEMENTS:
                self._spoken_of.update((row.subject, str(row.place)))

    def finish(self) -> None:
        """Also write anew the ropes whose standing rests on other ropes' entries."""
        self.flush()
        self._put_again(self._spoken_of, with_twins=False)
        transaction = self._transaction
        alike = transaction.lookalikes.of(self._written)
        others = awaiting_proof_tests(transaction.connection, self._positions)
        self._put_again(others.union(alike, *alike.values(), self._once_alike()), with_twins=True)

    def _put_again(self, rope_ids: Collection[str], *, with_twins: bool) -> None:
        for rope_id, rows in self._transaction.rows_of(sorted(rope_ids)):
            self.put(history_of(self._transaction, rope_id, rows, with_twins=with_twins))
        self.flush()

    def _once_alike(self) -> Iterable[str]:
        """A correction, a withdrawal or an officer's word may have parted them."""
        query = select(STANDING.c.rope, STANDING.c.vessel_id).where(
            STANDING.c.notices.contains(MAY_BE_THE_SAME)
        )
        found = self._transaction.connection.execute(query) if self._written else ()
        return [rope for rope, aboard in found if not aboard or self._vessels & {aboard, None}]

    def flush(self) -> None:
        connection = self._transaction.connection
        before = self._stored()
        for n, table in enumerate((STANDING, FITTING)):
            for batch in in_batches(list(self._waiting)):
                connection.execute(delete(table).where(table.c.rope.in_(batch)))
            insert_rows(connection, table, [row for rows in self._waiting.values() for row in rows[n]])
        after = self._stored()
        if change := checksum(before) ^ checksum(after):
            set_settings(connection, board=str(stored_checksum(connection) ^ change))
        self._vessels.update(row.vessel_id for row in (*before, *after))
        self._written.update(self._waiting)
        self._waiting.clear()
        self._transaction.look_again()

    def _stored(self) -> list[Any]:
        queries = (select(STANDING).where(STANDING.c.rope.in_(b)) for b in in_batches(list(self._waiting)))
        return [row for query in queries for row in self._transaction.connection.execute(query)]


def ropes_touched_by(transaction: Transaction, definitions: Collection[str]) -> list[str]:
    """The ropes whose standing may change with these vessels, positions, packs and rigs' inspections."""
    if any(subject.startswith("pack:") for subject in definitions):
        return subjects(transaction.connection, "rope")
    found: set[str] = set()
    rigs = (subject for subject in definitions if subject.startswith("rig:"))
    places = set(definitions).union(*map(transaction.fleet.positions_inspected_in, rigs))
    while places:  # a vessel leads to its positions, and they to their ropes
        named: set[str] = set()
        for batch in in_batches(sorted(places)):
            named.update(
                transaction.connection.scalars(select(ENTRY.c.subject).where(ENTRY.c.place.in_(batch)))
            )
        places = {subject for subject in named if not subject.startswith("rope:")}
        found |= named - places
    return sorted(found)


def rewrite_rows(transaction: Transaction, rope_ids: Sequence[str]) -> Iterator[RopeHistory]:
    """Rewrite these ropes' derived rows from their entries. Run it to its end."""
    board = BoardWriter(transaction)
    for n, (rope_id, rows) in enumerate(transaction.rows_of(rope_ids), 1):
        board.put(history := history_of(transaction, rope_id, rows, with_twins=False))
        yield history
        if n % 500 == 0:
            board.flush()
    board.finish()


def rebuild(connection: Connection, progress: Callable[[int, int], None] | None = None) -> None:
    """`progress` is told how many ropes have been judged, and of how many."""
    connection.execute(delete(STANDING))
    connection.execute(delete(FITTING))
    set_settings(connection, board=None)
    rope_ids = subjects(connection, "rope")
    with in_bulk():
        for done, _ in enumerate(rewrite_rows(Transaction(connection), rope_ids), 1):
            if progress:
                progress(done, len(rope_ids))
    set_settings(connection, judged_by=rules_stamp())


def standing_rows(history: RopeHistory) -> list[Columns]:
    """One for each stretch of days over which the calendar leaves its standing as it is."""
    now = history.each_on(None)
    if not now:
        return []
    judged = [(status.replay, status.assessment) for status in now]
    others = history.every_replay if history.every_replay[1:] else []
    others += [replay for twin in history.twins for replay in twin.history.every_replay]
    judged += [(replay, replay.assess(None)[1]) for replay in others]
    turns = sorted({day for replay, assessment in judged for day in _turning_days(replay, assessment)})
    stretches = [worst_of(now), *map(history.on, turns)]
    bounds = pairwise([ALWAYS, *map(str, turns), FOR_EVER])
    return [
        standing_row(history, status) | {"since": since, "until": until}
        for status, (since, until) in zip(stretches, bounds, strict=True)
    ]


def standing_row(history: RopeHistory, status: RopeStatus) -> Columns:
    """For the one day of `status`."""
    replay, case, assessment, due, ahead, _, shared = status
    place, rope = replay.place, case.rope
    return {
        "rope": history.id,
        "latest": max(_iso(each.latest) or ALWAYS for each in history.replays),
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
        "last_inspection": replay.last.row.day if replay.last else _iso(replay.kept_elsewhere),
        "due": json.dumps(due, default=str, ensure_ascii=False),
        "notices": "\n".join(_notices(history, replay, shared)),
        "outlook": ahead.brief if ahead else "",
        "earliest": _iso(ahead.earliest) if ahead else None,
        "latest_forecast": _iso(ahead.latest) if ahead else None,
    }


def _notices(history: RopeHistory, replay: Replay, shared: Sequence[str]) -> Iterator[str]:
    yield from map(quarantine.notice, replay.quarantines)
    yield from (each for each in shared if not (replay.retirement and each.startswith(QUARANTINED)))
    yield from map(str, () if replay.retirement else replay.readings.queries)
    yield from history.disputes_in(replay)
    place = replay.place
    if place.position and place.state == "in service":
        for mismatch in mismatches(place.rope, place.position.requires):
            yield f"Not the rope that its position requires: {mismatch}."
    condemning = [held for held in replay.open_findings if held.finding.status == "fail"]
    if condemning and place.state != "retired" and all(held.cut_out for held in condemning):
        yield "The damage has been cut out. It stays condemned until it passes a thorough inspection."
    for row in replay.outlived:
        if place.state != "retired" and any(held.row is row for held in condemning):
            yield f"Entry {row.short_id} condemned it on what was then known, until it is corrected."


def fitting_rows(transaction: Transaction, history: RopeHistory) -> Iterator[Columns]:
    if not history.replays:
        return
    place = history.worst().place
    described, strength = place.rope.described, new_strength_kn(place.rope)
    build = (
        f"{described.construction.name} {described.core or ''}" if described.construction else "not stated"
    )
    for turn, spell in enumerate(place.spells):
        tests = [[str(day), kn, strength and 100 * kn / strength] for day, kn in spell.break_tests]
        yield {
            "rope": history.id,
            "turn": turn,
            "tag": place.rope.tag,
            "vessel_id": spell.vessel_id,
            "vessel": transaction.fleet.name(spell.vessel_id),
            "position_id": spell.position_id,
            "position": transaction.fleet.name(spell.position_id),
            "construction": build.strip(),
            "fitted": str(spell.fitted),
            "removed": _iso(spell.removed),
            "retired": spell.retired,
            "worn_out": spell.retired and not spell.accident,
            "reason": spell.reason,
            **spell.usage._asdict(),
            "break_tests": json.dumps(tests),
        }


def _turning_days(replay: Replay, assessment: Assessment) -> list[date]:
    """The days to come on which time alone changes the assessment."""
    overdue_from = assessment.next_inspection and assessment.next_inspection + timedelta(1)
    days = [assessment.age_watch_from, assessment.renew_by, assessment.lapses_on, overdue_from]
    if installed := replay.place.rope.installed:
        lives = [finding.limit for finding in assessment.findings if finding.mode == "age" and finding.limit]
        days += [
            installed + timedelta(ceil(life * n / AGE_STEPS)) for life in lives for n in range(1, AGE_STEPS)
        ]
    return [] if replay.retirement else [day for day in days if day and day > (replay.latest or date.min)]


def _iso(day: date | None) -> str | None:
    return day.isoformat() if day else None

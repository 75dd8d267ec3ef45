"""A rope's rows in the derived tables, and keeping them in step with its entries."""

import json
from collections.abc import Callable, Collection, Iterator, Sequence
from datetime import date, timedelta
from itertools import pairwise
from math import ceil

from sqlalchemy import Connection, delete, select

from ropeinspect.assessment.conclusions.score import AGE_STEPS
from ropeinspect.assessment.result import Assessment
from ropeinspect.logbook.history import quarantine
from ropeinspect.logbook.history.related import affected
from ropeinspect.logbook.history.requirement import mismatches, new_strength_kn
from ropeinspect.logbook.history.result import Replay
from ropeinspect.logbook.history.status import RopeHistory, RopeStatus, conflict_notice, history_of, worst_of
from ropeinspect.logbook.store.board import (
    ALWAYS,
    FOR_EVER,
    Columns,
    checksum,
    shared_tags,
    stored_checksum,
    tag_key,
)
from ropeinspect.logbook.store.chain import rows_by_subject, subjects
from ropeinspect.logbook.store.database import in_batches, in_bulk, insert_rows, set_settings
from ropeinspect.logbook.store.stamp import rules_stamp
from ropeinspect.logbook.store.tables import ENTRY, FITTING, STANDING
from ropeinspect.logbook.store.transaction import Transaction


class BoardWriter:
    """Rewrites ropes' rows of the derived tables, a batch at a time."""

    def __init__(self, transaction: Transaction) -> None:
        self._transaction = transaction
        self._waiting: dict[str, tuple[list[Columns], list[Columns]]] = {}
        self._twins: set[str] = set()
        """As the board had them before, since a corrected tag or a withdrawal parts them."""
        self._tags: set[str] = set()
        self._positions: set[str] = set()

    def put(self, history: RopeHistory) -> None:
        rows = standing_rows(history)
        self._waiting[history.id] = rows, list(fitting_rows(self._transaction, history))
        self._tags.update(row["tag"] for row in rows)
        self._positions.update(_positions(history))

    def finish(self) -> None:
        """Also write anew the other ropes whose standing rests on these."""
        self.flush()
        connection = self._transaction.connection
        others = affected(connection, self._tags, self._positions) | self._twins
        for rope_id, rows in rows_by_subject(connection, sorted(others)):
            self.put(history_of(self._transaction, rope_id, rows))
        self.flush()

    def flush(self) -> None:
        connection = self._transaction.connection
        for batch in in_batches(list(self._waiting)):
            keys = connection.scalars(
                select(STANDING.c.tag_key).where(STANDING.c.rope.in_(batch)).distinct()
            ).all()
            self._twins.update(shared_tags(connection, keys))
        before = self._checksum()
        for n, table in enumerate((STANDING, FITTING)):
            for batch in in_batches(list(self._waiting)):
                connection.execute(delete(table).where(table.c.rope.in_(batch)))
            insert_rows(connection, table, [row for rows in self._waiting.values() for row in rows[n]])
        if change := before ^ self._checksum():
            set_settings(connection, board=str(stored_checksum(connection) ^ change))
        self._waiting.clear()

    def _checksum(self) -> int:
        queries = (select(STANDING).where(STANDING.c.rope.in_(b)) for b in in_batches(list(self._waiting)))
        return checksum(row for query in queries for row in self._transaction.connection.execute(query))


def _positions(history: RopeHistory) -> set[str]:
    rows = (row for lineage in history.lineages for row in lineage.rows)
    return {row.place for row in rows if row.kind == "install" and row.place}


def ropes_touched_by(transaction: Transaction, definitions: Collection[str]) -> list[str]:
    """The ropes whose standing may change with these vessels, positions and packs."""
    if any(subject.startswith("pack:") for subject in definitions):
        return subjects(transaction.connection, "rope")
    found: set[str] = set()
    places = set(definitions)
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
    for n, (rope_id, rows) in enumerate(rows_by_subject(transaction.connection, rope_ids), 1):
        board.put(history := history_of(transaction, rope_id, rows))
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
    judged += [(twin, twin.assess(None)[1]) for twin in history.twins]
    turns = sorted({day for replay, assessment in judged for day in _turning_days(replay, assessment)})
    stretches = [worst_of(now), *map(history.on, turns)]
    bounds = pairwise([ALWAYS, *map(str, turns), FOR_EVER])
    return [
        standing_row(history, status) | {"since": since, "until": until}
        for status, (since, until) in zip(stretches, bounds, strict=True)
    ]


def standing_row(history: RopeHistory, status: RopeStatus) -> Columns:
    """For the one day of `status`."""
    replay, case, assessment, due, ahead, _ = status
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
        "notices": "\n".join(_notices(history, replay)),
        "outlook": ahead.brief if ahead else "",
        "earliest": _iso(ahead.earliest) if ahead else None,
        "latest_forecast": _iso(ahead.latest) if ahead else None,
    }


def _notices(history: RopeHistory, replay: Replay) -> Iterator[str]:
    yield from map(quarantine.notice, replay.quarantines)
    if history.twins:
        yield (
            "Another record aboard has this tag, so both have the worse verdict. If they are two ropes, "
            "correct one tag; if they are one, gather its entries under one and withdraw the other."
        )
    yield from map(str, () if replay.retirement else replay.readings.queries)
    for rivals in replay.conflicts.values():
        yield conflict_notice(rivals)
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

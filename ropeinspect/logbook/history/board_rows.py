"""A rope's rows in the derived tables, and keeping them in step with its entries."""

import json
from collections import deque
from collections.abc import Collection, Iterator, Sequence
from datetime import date, timedelta
from itertools import pairwise

from sqlalchemy import Connection, delete, select

from ropeinspect.assessment.forecast.charts import Inspected
from ropeinspect.assessment.forecast.predict import forecast
from ropeinspect.logbook.history.requirement import mismatches, new_strength_kn
from ropeinspect.logbook.history.result import Replay
from ropeinspect.logbook.history.status import RopeHistory, RopeStatus, conflict_notice, history_of, worst_of
from ropeinspect.logbook.store.board import ALWAYS, FOR_EVER, Columns, tag_key
from ropeinspect.logbook.store.chain import rows_by_subject, subjects
from ropeinspect.logbook.store.database import in_batches, insert_rows, set_settings
from ropeinspect.logbook.store.stamp import rules_stamp
from ropeinspect.logbook.store.tables import ENTRY, FITTING, STANDING
from ropeinspect.logbook.store.transaction import Transaction

NO_OUTLOOK: Columns = {"outlook": "", "earliest": None, "latest_forecast": None}


class BoardWriter:
    """Rewrites ropes' rows of the derived tables, a batch at a time."""

    def __init__(self, transaction: Transaction) -> None:
        self._transaction = transaction
        self._waiting: dict[str, tuple[list[Columns], list[Columns]]] = {}

    def put(self, history: RopeHistory) -> None:
        self._waiting[history.id] = (
            standing_rows(self._transaction, history),
            list(fitting_rows(self._transaction, history)),
        )

    def flush(self) -> None:
        for n, table in enumerate((STANDING, FITTING)):
            for batch in in_batches(list(self._waiting)):
                self._transaction.connection.execute(delete(table).where(table.c.rope.in_(batch)))
            insert_rows(
                self._transaction.connection,
                table,
                [row for rows in self._waiting.values() for row in rows[n]],
            )
        self._waiting.clear()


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
    board.flush()


def rebuild(connection: Connection) -> None:
    connection.execute(delete(STANDING))
    connection.execute(delete(FITTING))
    deque(rewrite_rows(Transaction(connection), subjects(connection, "rope")), maxlen=0)
    set_settings(connection, judged_by=rules_stamp())


def standing_rows(transaction: Transaction, history: RopeHistory, *, forecast: bool = True) -> list[Columns]:
    """One for each stretch of days over which the calendar leaves its standing as it is."""
    now = history.each_on(None)
    if not now:
        return []
    turns = sorted({day for status in now for day in _turning_days(status)})
    stretches = [worst_of(now), *map(history.on, turns)]
    bounds = pairwise([ALWAYS, *map(str, turns), FOR_EVER])
    outlook = _outlook(transaction, stretches[0]) if forecast else NO_OUTLOOK
    return [
        _columns(history, status, outlook) | {"since": since, "until": until}
        for status, (since, until) in zip(stretches, bounds, strict=True)
    ]


def standing_row(transaction: Transaction, history: RopeHistory, status: RopeStatus) -> Columns:
    """For the one day of `status`."""
    return _columns(history, status, _outlook(transaction, status))


def _outlook(transaction: Transaction, status: RopeStatus) -> Columns:
    replay = status.replay
    if replay.place.state != "in service" or status.assessment.verdict == "retire":
        return NO_OUTLOOK
    inspections = [past for past in replay.inspections if past.inspection.kind == "thorough"]
    new = replay.new_assessments
    stored = transaction.kept([past.row for past in inspections if past.row not in new])
    inspected = [
        Inspected(inspection, (new.get(row) or next(stored)).assessment, replay.stations.gone(stations))
        for row, inspection, stations in inspections
    ]
    ahead = forecast(inspected, installed=status.case.rope.installed, renew_by=status.assessment.renew_by)
    return {
        "outlook": ahead.brief,
        "earliest": _iso(ahead.earliest),
        "latest_forecast": _iso(ahead.latest),
    }


def _columns(history: RopeHistory, status: RopeStatus, outlook: Columns) -> Columns:
    replay, case, assessment, due = status
    place, rope = replay.place, case.rope
    condemned = assessment.verdict == "retire"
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
        "last_inspection": replay.last and replay.last.row.day,
        "due": json.dumps(due, default=str, ensure_ascii=False),
        "notices": "\n".join(_notices(replay)),
        **(NO_OUTLOOK if condemned else outlook),
    }


def _notices(replay: Replay) -> Iterator[str]:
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


def _turning_days(status: RopeStatus) -> list[date]:
    """The days to come on which time alone changes the assessment."""
    replay, assessment = status.replay, status.assessment
    overdue_from = assessment.next_inspection and assessment.next_inspection + timedelta(1)
    days = assessment.age_watch_from, assessment.renew_by, assessment.lapses_on, overdue_from
    return [] if replay.retirement else [day for day in days if day and day > (replay.latest or date.min)]


def _iso(day: date | None) -> str | None:
    return day.isoformat() if day else None

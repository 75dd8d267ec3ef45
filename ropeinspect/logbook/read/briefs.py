"""Ropes in brief, for a list of many. The verdict is the board's, so no inspection is judged again."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date
from functools import partial

from ropeinspect.assessment.assess import rulebooks_of
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.history.lines import joined_line
from ropeinspect.logbook.history.outlook import with_its_appliance
from ropeinspect.logbook.history.related import position_past
from ropeinspect.logbook.history.replay import replay
from ropeinspect.logbook.read.queries import listed_entries, rope_records
from ropeinspect.logbook.records import BoardRow, RopeBrief
from ropeinspect.logbook.store.board import last_trusted_day
from ropeinspect.logbook.store.chain import EntryRow, vouch_for
from ropeinspect.logbook.store.corrections import lineages
from ropeinspect.logbook.store.transaction import Transaction
from ropeinspect.logbook.store.turns import Turns


def briefs(
    transaction: Transaction, board: Sequence[BoardRow], today: date, until: date | None
) -> Iterator[RopeBrief]:
    by_id = {row.id: row for row in board}
    for rope_id, rows in transaction.rows_of(by_id):
        brief = _brief(transaction, by_id[rope_id], rows, until or last_trusted_day(today))
        yield brief or next(rope_records(transaction, [rope_id], today, until)).brief


def _brief(transaction: Transaction, row: BoardRow, rows: list[EntryRow], until: date) -> RopeBrief | None:
    """Return None where entries conflict or are dated ahead: only judging the rope shows which count."""
    if any(each.kind == "dated-ahead" for each in row.noted):
        return None
    entries = [each for each in lineages(rows) if (each.rivals[0].date or date.min) <= until]
    standing = [each.rivals[0] for each in entries if not each.withdrawn]
    unread = _only_evidence(standing)
    latest = max(rows, key=lambda each: (each.recorded, each.day or ""))
    shown = [
        each
        for each in entries
        if latest in each.rows
        or each.rivals[1:]
        or not (each.rivals[0].outline and each.rivals[0].id in unread)
    ]
    vouch_for([row for each in shown for row in each.rows], transaction.parts)
    turns = Turns(rows, transaction.ancestry)
    read = replay(
        entries,
        turns,
        transaction.fleet,
        transaction.recorded,
        {},
        until,
        unread,
        line_of=partial(joined_line, transaction),
    )
    if read.conflicts or not entries:
        return None
    place, done = read.place, dict(read.clocks.done)
    if place.position_id and place.service.role != "sling":
        tested = position_past(transaction.connection, place.position_id, row.id, until).proof_tested
        done |= {"proof-test": tested} if tested else {}
    case = place.terms.case(None, (), None)[0]
    return RopeBrief(
        row,
        case,
        rulebooks_of(case, place.terms.own_packs)[0].packs_used,
        place.position,
        place.position_id,
        read.events.usage,
        tuple(listed_entries(transaction, row.id, shown)),
        with_its_appliance(done, read),
        row.last_inspection not in (None, *(each.date for each in standing if each.kind == "thorough")),
    )


def _only_evidence(standing: Sequence[EntryRow]) -> set[str]:
    """The ids of the inspections and tests that say nothing of what the rope is, or of its dates."""
    evidence = [row for row in standing if KINDS[row.kind].bearing == "evidence"]
    statutory = [row for row in evidence if row.kind == "thorough" and '"statutory":true' in row.body]
    fitted = max(
        (str(row.day) for row in standing if row.kind in ("install", "service", "place")), default=""
    )
    worked_before = [row for row in evidence if KINDS[row.kind].shows_work and str(row.day) < fitted]
    return {row.id for row in evidence} - {row.id for row in (*statutory[-1:], *worked_before[:1])}

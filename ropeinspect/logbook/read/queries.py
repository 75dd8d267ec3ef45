"""Stored rows as the records that screens and reports show."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime
from typing import cast

from sqlalchemy import select

from ropeinspect.errors import InputError
from ropeinspect.logbook.entries.kinds import KINDS, OF_A_VESSEL, OF_AN_APPLIANCE, OF_NO_ROPE
from ropeinspect.logbook.entries.models import Reassessment, Receive
from ropeinspect.logbook.history.board_rows import judged_afresh, ropes_touched_by, standing_row
from ropeinspect.logbook.history.replacement import can_replace
from ropeinspect.logbook.history.status import RopeHistory, history_of
from ropeinspect.logbook.read.like_lives import with_like_lives
from ropeinspect.logbook.records import (
    Assessed,
    BoardRow,
    Entry,
    OpenQuery,
    PositionRecord,
    RopeBrief,
    RopeRecord,
)
from ropeinspect.logbook.store.board import (
    Columns,
    board_rows,
    find_rope,
    shared_tags,
    standing_on,
)
from ropeinspect.logbook.store.chain import (
    WITHDRAWAL,
    EntryRow,
    find_row,
    rows_where,
    subjects,
    vouch_for,
)
from ropeinspect.logbook.store.corrections import Lineage, in_order, lineage_of, lineages
from ropeinspect.logbook.store.fleet import subject_at
from ropeinspect.logbook.store.lookalikes import Likeness
from ropeinspect.logbook.store.tables import ENTRY, FITTING, STANDING
from ropeinspect.logbook.store.transaction import Transaction
from ropeinspect.model.sorting import natural


def _entry(row: EntryRow, lineage: Lineage, subject: str, about: str) -> Entry:
    verdict, withdrawal = row.verdict, row.kind == WITHDRAWAL
    return Entry(
        id=row.id,
        hash=row.hash,
        recorded=datetime.fromisoformat(row.recorded).replace(microsecond=0),
        by=row.author,
        kind=row.kind,
        title="Withdrawn" if withdrawal else KINDS[row.content.kind].title,
        date=row.date,
        subject=subject,
        about=about,
        content=None if withdrawal else row.content,
        corrects=tuple(row.corrects.split()),
        reason=row.reason,
        superseded_by=lineage.superseded_by(row),
        in_conflict=len(lineage.rivals) > 1 and row in lineage.rivals,
        verdict=verdict if row.kind != "quick" or verdict == "retire" else None,
        place=row.place,
        joined_from="" if row.subject == subject else row.subject,
        predates_queries=row.predates_queries,
    )


def _about(transaction: Transaction, subject: str, found: Sequence[Lineage]) -> str:
    if not subject.startswith("rope:"):
        return str(transaction.fleet.name(subject))
    rows = (row for each in found for row in (*each.rivals, *each.rows) if row.subject == subject)
    receipts = [row for row in rows if row.kind == "receive"]
    return str(cast(Receive, receipts[0].content).rope.tag) if receipts else subject.removeprefix("rope:")


def listed_entries(transaction: Transaction, subject: str, found: Sequence[Lineage]) -> list[Entry]:
    """By date, with each correction straight after what it corrects."""
    about = _about(transaction, subject, found)
    return [_entry(row, lineage, subject, about) for lineage in found for row in _as_corrected(lineage)]


def _as_corrected(lineage: Lineage) -> list[EntryRow]:
    listed: list[EntryRow] = []
    waiting = sorted(lineage.rows, key=lambda row: (row.recorded, row.id))
    while waiting:
        listed.append(next(row for row in waiting if not any(other.id in row.corrects for other in waiting)))
        waiting.remove(listed[-1])
    return listed


def entry(transaction: Transaction, entry_id: str) -> Entry:
    row = find_row(transaction.connection, entry_id)
    vouch_for([row], transaction.parts)
    ((subject, rows),) = transaction.rows_of([row.subject])
    row = next(each for each in rows if each.id == row.id)  # a lineage knows its rows by identity
    return _entry(row, lineage_of(row, rows), subject, _about(transaction, subject, lineages(rows)))


def assessed(transaction: Transaction, entry_id: str) -> Assessed:
    row = find_row(transaction.connection, entry_id)
    if row.outline is None:
        raise InputError(f"entry {row.short_id} is not an inspection. 'ropeinspect history' lists them.")
    readings = row
    if isinstance(row.content, Reassessment):
        readings = next(iter(rows_where(transaction.connection, ENTRY.c.id == row.content.entry)), row)
    if readings.kind not in ("thorough", "quick"):
        raise InputError(f"the inspection that {row.short_id} reassesses is not here. Merge its bundle.")
    vouch_for([row, readings], transaction.parts)
    kept = next(transaction.kept([row]))
    where = kept.situation.vessel, kept.situation.position
    return Assessed(entry(transaction, row.id), kept.case(readings.content), kept.assessment, *where)


def rope_records(
    transaction: Transaction, rope_ids: Sequence[str], today: date, until: date | None
) -> Iterator[RopeRecord]:
    for rope_id, rows in transaction.rows_of(rope_ids):
        yield rope_record(transaction, history_of(transaction, rope_id, rows, until), today, until)


def rope_record(
    transaction: Transaction, history: RopeHistory, today: date, until: date | None
) -> RopeRecord:
    status = history.on(today)
    replay, place = status.replay, status.replay.place
    listed = {
        each.id: each
        for each in listed_entries(transaction, history.id, history.lineages)
        if (each.date or date.min) <= (until or date.max)
    }
    by_id = {past.row.id: past for past in replay.inspections.all}
    judged = {row: by_id[row.id] for row in replay.steps if row.id in by_id}
    for row in replay.steps:
        if isinstance(row.content, Reassessment) and row.content.entry in by_id:
            judged[row] = by_id[row.content.entry]
    in_turn = sorted(judged, key=in_order)
    inspections = [
        Assessed(
            listed[row.id],
            kept.case(judged[row].inspection),
            kept.assessment,
            kept.situation.vessel,
            kept.situation.position,
            replay.stations.gone(judged[row].stations),
        )
        for row, kept in zip(in_turn, transaction.kept(in_turn), strict=True)
    ]
    return RopeRecord(
        row=_board_row(transaction, standing_row(history, status), today),
        case=status.case,
        own_packs=place.terms.own_packs,
        assessment=status.assessment,
        position=place.position,
        position_id=place.position_id,
        stations=replay.stations.records(),
        usage=replay.events.usage,
        history=tuple(listed.values()),
        inspections=tuple(inspections),
        done=status.done,
        applied=tuple(listed[row.id] for row in replay.applied if row.id in listed),
        services=tuple(place.services),
        own_service=place.service,
        likely_mm=replay.inspections.likely_mm(today),
        hours_from=replay.clocks.hours_from,
    )


def _board_row(transaction: Transaction, standing: Columns, today: date) -> BoardRow:
    connection = transaction.connection
    return board_rows(connection, with_like_lives(connection, [standing], today), today)[0]


def open_queries(
    transaction: Transaction, rope_ids: Sequence[str], today: date, until: date | None
) -> list[OpenQuery]:
    found = []
    for rope_id, rows in transaction.rows_of(rope_ids):
        history = history_of(transaction, rope_id, rows, until)
        status = history.on(today)
        row = _board_row(transaction, standing_row(history, status), today)
        found += [OpenQuery(row, query) for query in status.assessment.queries]
    return sorted(found, key=lambda each: not each.query.holds)


def entries(
    transaction: Transaction, rope: str | None, vessel: str | None, position: str | None
) -> Iterator[Entry]:
    """Of a position: its own entries, and each rope's for as long as that rope was fitted there."""
    connection = transaction.connection
    rope_id = find_rope(connection, rope, vessel) if rope else None
    vessel_id = transaction.fleet.find_vessel(vessel) if vessel else None
    position_id = transaction.fleet.find_position(position, vessel) if position else None
    spans: dict[str, list[tuple[str, str]]] = {}
    if position_id:
        for spell in connection.execute(select(FITTING).where(FITTING.c.position_id == position_id)):
            spans.setdefault(spell.rope, []).append((spell.fitted, spell.removed or date.max.isoformat()))
        chosen = [
            position_id,
            *transaction.fleet.rig_subjects(position_id),
            *sorted(spans, key=spans.__getitem__),
        ]
    elif vessel_id:
        places = transaction.fleet.positions_of(vessel_id)
        rigs = [subject for place in places for subject in transaction.fleet.rig_subjects(place)]
        cranes = transaction.fleet.aboard("appliance", vessel_id)
        logs = [subject_at(kind, vessel_id) for kind in OF_A_VESSEL]
        logs += [subject_at(kind, each) for each in cranes for kind in OF_AN_APPLIANCE]
        chosen = [vessel_id, *places, *rigs, *cranes, *logs, *ropes_touched_by(transaction, [vessel_id])]
    elif rope_id:
        chosen = [rope_id]
    else:
        chosen = [
            subject for kind in (*OF_NO_ROPE, "attachment", "rope") for subject in subjects(connection, kind)
        ]
    for subject, rows in transaction.rows_of([each for each in chosen if rope_id in (None, each)]):
        vouch_for(rows, transaction.parts)
        for each in listed_entries(transaction, subject, lineages(rows)):
            day = str(each.date)
            if (
                subject not in spans
                or not each.date
                or any(start <= day <= end for start, end in spans[subject])
            ):
                yield each


def positions(transaction: Transaction, position_ids: Sequence[str], today: date) -> list[PositionRecord]:
    refs = shared_tags(transaction.connection)
    fitted: dict[str, list[str]] = {}
    in_place = STANDING.c.position_id.is_not(None), STANDING.c.state == "in service"
    for row in standing_on(transaction.connection, today, *in_place):
        fitted.setdefault(row["position_id"], []).append(refs.get(row["rope"]) or row["tag"])
    fleet, records = transaction.fleet, []
    for subject in position_ids:
        if latest := fleet.latest(subject):
            position = fleet.position(latest)
            given = fleet.vessel_packs(latest.place, position.service)
            packs = tuple(pack for pack in given if pack not in position.without_packs)
            records.append(
                PositionRecord(subject, latest.id, position, tuple(sorted(fitted.get(subject, ()))), packs)
            )
    return sorted(records, key=lambda each: (each.position.vessel.casefold(), natural(each.position.name)))


def spares_for(transaction: Transaction, record: RopeRecord | RopeBrief, today: date) -> list[BoardRow]:
    in_store = STANDING.c.state == "spare", STANDING.c.rope != record.row.id
    spares = standing_on(transaction.connection, today, *in_store)
    aboard = [row["rope"] for row in spares if row["vessel"] in (None, record.row.vessel)]
    fitting = []
    for rope_id, rows in transaction.rows_of(aboard):
        history = history_of(transaction, rope_id, rows)
        status = history.on(today)  # not the stored row, which a read-only logbook cannot bring up to date
        barred = status.assessment.verdict == "retire" or status.assessment.quarantined
        fits = can_replace(status.case.rope, record.case.rope, record.position)
        if fits and not (barred or status.assessment.held or status.replay.place.ashore):
            fitting.append(standing_row(history, status))
    return board_rows(transaction.connection, fitting, today)


def lookalikes(transaction: Transaction, rope_id: str, today: date) -> list[tuple[BoardRow, Likeness]]:
    alike = transaction.lookalikes.of([rope_id]).get(rope_id, {})
    standing = list(judged_afresh(transaction, sorted(alike), today, None))
    return [(row, alike[row.id]) for row in board_rows(transaction.connection, standing, today)]

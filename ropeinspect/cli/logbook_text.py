"""The logbook's records as the terminal and scripts see them."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from typing import TYPE_CHECKING, Any

from ropeinspect.cli.output import note, out, out_table, wrapped
from ropeinspect.units import say, show

if TYPE_CHECKING:
    from ropeinspect.logbook.book import Logbook
    from ropeinspect.logbook.records import BoardRow, Due, Entry, OpenQuery, Receipt, RopeRecord
    from ropeinspect.units import UnitSystem


HOW_TO_SETTLE = "To settle which records are one rope, use 'ropeinspect rope join' or 'rope differ'."
HOW_TO_ANSWER = "Answer with 'ropeinspect answer ID --reason TEXT'. Add --defect if it is one."


def iso(day: date | None) -> str | None:
    return day.isoformat() if day else None


def out_columns(headings: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """A table without its empty columns: a ship with one vessel and no positions needs neither."""
    cells = [["" if cell is None else str(cell) for cell in row] for row in rows]
    kept = [n for n in range(len(headings)) if any(row[n] for row in cells)]
    out_table([headings[n] for n in kept], [[row[n] for n in kept] for row in cells])


def vessel_column(rows: Sequence[BoardRow]) -> dict[str | None, str | None]:
    """Each vessel's name, or blanks where there is only the one."""
    vessels = {row.vessel for row in rows}
    return {vessel: vessel if len(vessels) > 1 else None for vessel in vessels}


def verdict_text(row: BoardRow) -> str:
    if row.state == "retired":
        return "retired"
    return (
        row.headline
        + ", QUARANTINED" * row.quarantined
        + ", HELD" * row.only_held
        + ", OVERDUE" * row.overdue
        + " (spare)" * (row.state == "spare")
    )


def print_board(rows: Sequence[BoardRow], units: UnitSystem | None) -> None:
    vessels = vessel_column(rows)
    out_columns(
        ("Rope", "Item", "Vessel", "Position", "Verdict", "Score", "Queries", "Inspected", "Next due", "For"),
        [
            (
                *(
                    row.ref,
                    row.kind if row.is_item else None,
                    vessels[row.vessel],
                    row.position,
                    verdict_text(row),
                ),
                None if row.score is None or row.state == "retired" else int(row.score),
                row.queries or None,
                row.last_inspection or "no record",
                row.next_due,
                _next_task(row),
            )
            for row in rows
        ],
    )
    for row in rows:
        _print_notices(row, units)
    if any(row.queries for row in rows):
        note("'ropeinspect queries' lists the queries, and says how to answer them.")
    if any(row.has_lookalikes for row in rows):
        note(HOW_TO_SETTLE)


def print_added(receipt: Receipt, units: UnitSystem | None) -> None:
    """Print the ropes that were written to as a board, which suits many better than a receipt does."""
    print_board(receipt.ropes, units)
    for warning in receipt.other_warnings:
        note(f"Warning: {say(warning.message, units or 'si')}")


def _next_task(row: BoardRow) -> str | None:
    if not row.due:
        return None
    due = row.due[0]
    return (
        f"{due.title}, no record" if due.unrecorded else f"{due.title}, soon" if row.due_soon else due.title
    )


def _print_notices(row: BoardRow, units: UnitSystem | None) -> None:
    for notice in row.noted:
        heading, said = "Note", say(notice.text, units or row.native_units)
        if notice.query:
            heading = f"Query {row.query_id(notice)}{' (holds)' if notice.query == 'holds' else ''}"
        note(f"{heading}: {row.ref}: {said}")


def query_json(open_query: OpenQuery) -> dict[str, Any]:
    row, query = open_query
    return {
        "id": query.id,
        "tag": row.tag,
        "holds": query.holds,
        "text": say(query.text, "si"),
        "kind": query.kind,
        "action": say(query.action, "si"),
        "takes_an_answer": query.takes_an_answer,
        "ref": row.ref,
        "vessel": row.vessel,
        "entries": query.entries,
    }


def row_json(row: BoardRow) -> dict[str, Any]:
    earliest, latest = row.forecast or (None, None)
    return {
        "tag": row.tag,
        "kind": row.kind,
        "verdict": row.verdict,
        "score": row.score,
        "last_inspection": iso(row.last_inspection),
        "next_due": iso(row.next_due),
        "overdue": row.overdue,
        "next_task": row.due[0].task if row.due else None,
        "incomplete": row.incomplete,
        "quarantined": row.quarantined,
        "queries": row.queries,
        "held": row.held,
        "state": row.state,
        "ref": row.ref,
        "vessel": row.vessel,
        "position": row.position,
        "designation": row.designation,
        "action": say(row.action, "si"),
        "forecast_earliest": iso(earliest),
        "forecast_latest": iso(latest),
        "notices": [say(notice, "si") for notice in row.notices],
    }


def due_text(due: Due, today: date) -> str:
    days = (due.on - today).days
    count = f"{abs(days)} day{'s' * (abs(days) != 1)}"
    return "today" if days == 0 else f"in {count}" if days > 0 else f"OVERDUE by {count}"


def print_rope(book: Logbook, record: RopeRecord, units: UnitSystem, *, explain: bool) -> None:
    from ropeinspect.assessment.summary import as_told, why
    from ropeinspect.cli.assessment_text import print_assessment, print_causes
    from ropeinspect.logbook.records import RIG_WANTED, installed_as_given

    row, length = record.row, record.case.rope.length
    out(f"{row.ref}: {row.designation}")
    facts = (
        row.state.capitalize() + "".join(f", {name}" for name in (row.vessel, row.position) if name),
        row.installed
        and f"Installed {installed_as_given(record.case.rope, record.history) or 'on a day not known'}",
        length and f"Length {show(length.to('m'), 'length', units)}",
        record.usage.in_words,
        f"Last thorough inspection {record.inspected_in_words}"
        if row.last_inspection
        else "No thorough inspection in this logbook",
    )
    out(wrapped(". ".join(str(fact) for fact in facts if fact) + "."))
    for due in row.due:
        out(wrapped(f"{due.title.capitalize()} due {due.on}, {due_text(due, book.today)} ({due.why})."))
    for notice in row.other_notices:
        out(wrapped(say(notice, units)))
    if row.state == "in service" and record.position_id and book.rig(record.position_id).is_wanted:
        out(wrapped(f"{RIG_WANTED} Record them with 'ropeinspect position inspect'."))
    if row.has_lookalikes:
        out(HOW_TO_SETTLE)
    for entry, words in record.notes:
        out(wrapped(f"Note of {entry.signed}: {words}"))
    out()
    if row.state == "retired" and not explain:
        out("RETIRED  It is out of service for good. Do not use it.")
        told = as_told(record.case, record.assessment, units)
        for each in why(told):
            out(wrapped(": ".join(filter(None, (each.station, each.message))), "  - "))
        print_causes(told, say(book.repeated_harm(record), units))
    else:
        print_assessment(record.case, record.assessment, units, explain, book.repeated_harm(record))


def print_receipt(receipt: Receipt, units: UnitSystem | None) -> None:
    from ropeinspect.logbook.entries.kinds import KINDS
    from ropeinspect.logbook.records import SHORT_ID

    if not receipt.added:
        said = [f"Warning: {warning}" for warning in receipt.warnings]
        note("\n".join(said) or "That is in the logbook already, so nothing was added.")
        return
    titles = ", ".join(KINDS[kind].title if kind in KINDS else "Withdrawn" for kind in receipt.added)
    out(f"{titles}: entry {', '.join(each[:SHORT_ID] for each in receipt.ids if each)}")
    for row in receipt.ropes:
        score = f", score {int(row.score)}" if row.score else ""
        action = "" if row.state == "retired" else say(row.action, units or row.native_units)
        out(wrapped(f"{row.ref}: {verdict_text(row)}{score}. {action}", hanging="  "))
        _print_notices(row, units)
    for warning in receipt.other_warnings:
        note(f"Warning: {say(str(warning), units or 'si')}")


def entry_remarks(entry: Entry) -> str:
    """How it stands to other entries."""
    from ropeinspect.logbook.records import SHORT_ID

    def short(ids: Sequence[str]) -> str:
        return ", ".join(each[:SHORT_ID] for each in ids)

    remarks = (
        entry.superseded_by and f"SUPERSEDED by {short(entry.superseded_by)}",
        entry.corrects
        and f"{'corrects' if entry.content else 'withdraws'} {short(entry.corrects)}: {entry.reason}",
        entry.in_conflict and "IN CONFLICT",
    )
    return " ".join(f"[{remark}]" for remark in remarks if remark)


def entry_json(entry: Entry) -> dict[str, Any]:
    """`content` holds quantities as they were written, with their units."""
    return {
        "id": entry.id,
        "hash": entry.hash,
        "recorded": entry.recorded.isoformat(),
        "by": entry.by or None,
        "kind": entry.kind,
        "date": iso(entry.date),
        "about": entry.about,
        "content": entry.content.written() if entry.content else None,
        "verdict": entry.verdict,
        "corrects": entry.corrects,
        "reason": entry.reason or None,
        "superseded_by": entry.superseded_by,
        "in_conflict": entry.in_conflict,
    }

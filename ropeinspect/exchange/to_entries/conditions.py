"""What a sheet says of a rope in words: when it was last inspected, its condition, and remarks.

None of it is a reading, so none of it passes a rope. But it can hold one out of use.
"""

import datetime
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ropeinspect.errors import InputError, quoted
from ropeinspect.exchange.sheets.layouts import CONDITIONS, INSPECTIONS
from ropeinspect.exchange.sheets.table import Table
from ropeinspect.exchange.to_entries.plan import CellValue, Pending, given, made_from, present
from ropeinspect.exchange.to_entries.ropes import Ropes
from ropeinspect.logbook.entries.models import Quarantine
from ropeinspect.model.inspection import Inspection
from ropeinspect.model.remarks import grade_of, recorded_by
from ropeinspect.operations.notes import reason_to_quarantine

_AFTER_THE_INSPECTION = 10**5
_EXPORTED = "quarantined"


class _LatestRemark(NamedTuple):
    """The latest that the sheets say of one rope."""

    day: datetime.date | None
    table: Table
    row: int
    reason: str


def keep_undated(table: Table, ropes: Ropes) -> None:
    """A condition with no day of inspection goes among the rope's remarks."""
    for row, condition in enumerate(table.values.get("condition", ())):
        if condition and table.values["rope"][row] and not table.value(row, "last_inspection"):
            ropes.add_undated_condition(table.values["rope"][row], CellValue(condition, table, row))


def earlier_inspections(table: Table, ropes: Ropes, steps: Sequence[Pending]) -> Iterator[Pending]:
    """`steps` are the import's inspections with readings, which need no second record."""
    key = "date" if table.layout is CONDITIONS else "last_inspection"
    read = {(step.rope, step.day) for step in steps if step.table.layout is INSPECTIONS}
    for row, rope in enumerate(table.values["rope"]):
        if table.layout is CONDITIONS and not present(table, row, "rope", "date"):
            continue
        if not rope or rope in ropes.restored:
            continue
        day = ropes.since_fitting(rope, table.value(row, key))
        record = ropes.record(rope) if day else None
        logged = record and any(e.stands and (e.kind, e.date) == ("thorough", day) for e in record.history)
        # A condition that is not understood must reach the rope, even on a day that has its readings.
        in_doubt = (condition := table.value(row, "condition")) and grade_of(condition) in (None, "watch")
        if day and (in_doubt or not (logged or (rope, day) in read)):
            keys = ("condition", "inspector", *("notes",) * (table.layout is CONDITIONS))
            data = {"kind": "earlier", "date": day, **given(table, row, keys)}
            if table.value(row, "yearly_examination") == table.value(row, key):
                data["statutory"] = True
            yield Pending(rope, day, 0, made_from(data), table, (row,), dated_by=key)


def quarantines(tables: Sequence[Table], ropes: Ropes, steps: Sequence[Pending]) -> Iterator[Pending]:
    """Only the last word on a rope counts: a later inspection has seen what an earlier remark spoke of."""
    inspected: dict[str | None, Pending] = {}
    for step in (each for each in steps if each.table.layout is INSPECTIONS):
        if step.rope not in inspected or step.day >= inspected[step.rope].day:
            inspected[step.rope] = step
    words: dict[str, list[_LatestRemark]] = {}
    for table in tables:
        for row, rope in enumerate(table.values["rope"]):
            if rope:
                words.setdefault(rope, []).append(_of_a_row(table, row))
    for rope, step in inspected.items():
        words.setdefault(str(rope), []).append(_of_an_inspection(step))
    for rope, said in words.items():
        last = max(filter(None, (each.day for each in said)), default=None)
        word = next((each for each in said if each.reason and each.day in (None, last)), None)
        if word and not _is_settled(rope, word, ropes):
            day, key = (
                word.day or ropes.book.today,
                "notes" if word.table.value(word.row, "notes") else "condition",
            )
            word.table.warn(word.row, key, f"{quoted(rope)} is quarantined: {quoted(word.reason, 80)}.")
            data = {"kind": "quarantine", "date": day, "reason": word.reason}
            yield Pending(rope, day, _AFTER_THE_INSPECTION, made_from(data), word.table, (word.row,))


def _as_exported(table: Table, row: int) -> str | None:
    """An export says outright whether a rope is held, so its remarks are not searched."""
    if "verdict_now" not in table.values:
        return None
    return "It was quarantined when this sheet was exported" * (
        _EXPORTED in (table.value(row, "verdict_now") or "")
    )


def _of_a_row(table: Table, row: int) -> _LatestRemark:
    if (reason := _as_exported(table, row)) is not None:
        return _LatestRemark(None, table, row, reason)
    day = table.value(row, "date" if table.layout is CONDITIONS else "last_inspection")
    return _LatestRemark(
        day,
        table,
        row,
        reason_to_quarantine(table.value(row, "condition") or "", table.value(row, "notes") or ""),
    )


def _of_an_inspection(step: Pending) -> _LatestRemark:
    table, rows = step.table, step.rows
    if (reason := _as_exported(table, rows[0])) is not None:
        return _LatestRemark(None if reason else step.day, table, rows[0], reason)
    for row in rows:
        condition, remark = table.value(row, "condition") or "", table.value(row, "notes") or ""
        named = reason_to_quarantine(condition, remark) and not table.remarks.errors
        if named and (reason := reason_to_quarantine(condition, remark, recorded_by(_made(step)))):
            return _LatestRemark(step.day, table, row, reason)
    return _LatestRemark(step.day, table, rows[0], "")


def _made(step: Pending) -> Inspection | None:
    """One that cannot be made is reported in its turn."""
    try:
        made = step.make(step)
    except InputError:
        return None
    return made if isinstance(made, Inspection) else None


def _is_settled(rope: str, word: _LatestRemark, ropes: Ropes) -> bool:
    """The logbook has dealt with it: an officer may have released the rope since the sheet last came in."""
    if rope in ropes.restored or ropes.value(rope, "retired"):
        return True
    if (record := ropes.record(rope)) is None:
        return False
    quarantines = (e.content for e in record.history if isinstance(e.content, Quarantine))
    held = [each.reason for each in quarantines if each.date >= (word.day or datetime.date.min)]
    last = record.last_thorough
    seen_since = last and word.day and last.entry.date and last.entry.date > word.day
    exported_twice = record.row.quarantined and "verdict_now" in word.table.values
    return word.reason in held or bool(seen_since) or exported_twice or record.row.state == "retired"

"""The Entries sheet of an export: everything but inspections, each with its data as JSON."""

import json
from collections import Counter
from collections.abc import Iterator
from typing import Any

from ropeinspect.errors import InputError, quoted, suggestion
from ropeinspect.exchange.sheets.remarks import rows_named
from ropeinspect.exchange.sheets.table import Table
from ropeinspect.exchange.to_entries.plan import AT_THE_START, Pending, given, present
from ropeinspect.exchange.to_entries.ropes import Ropes
from ropeinspect.logbook.entries.kinds import DEFINITIONS, KINDS, OF_NO_ROPE
from ropeinspect.logbook.entries.models import Content

ONLY_IN_JSON = ("attachment", "reassessment", "join", "differ", "repair")
"""Kinds that refer to what a sheet cannot hold."""
_OF_NO_ROPE = tuple(dict.fromkeys(("pack", *DEFINITIONS, *OF_NO_ROPE)))
"""In the order in which they can be recorded."""


def entry_data(content: Content) -> str:
    """What the sheet's other columns do not hold."""
    data = {key: value for key, value in content.written().items() if key not in ("kind", "date", "notes")}
    return json.dumps(data, ensure_ascii=False)


def received(table: Table) -> set[str]:
    pairs = zip(table.values["rope"], table.values["entry"], strict=True)
    return {rope for rope, kind in pairs if rope and kind == "receive"}


def _data(table: Table, row: int) -> dict[str, Any] | None:
    try:
        data = json.loads(table.value(row, "entry_data"))
    except (ValueError, RecursionError):
        return None
    return data if isinstance(data, dict) else None


def _content(pending: Pending) -> Content:
    table, row = pending.table, pending.rows[0]
    if (data := _data(table, row)) is None:
        raise InputError("has been changed, and is no longer JSON. Export it again.", "entry_data")
    kind = table.value(row, "entry")
    if kind == "receive" and isinstance(data.get("rope"), dict):
        data["rope"]["tag"] = pending.rope
    data |= {"joined_to": pending.line} if pending.line else {}
    return KINDS[kind].model.read({**data, "kind": kind, **given(table, row, ("date", "notes"))})


def _is_logged(quarantine: Pending, ropes: Ropes, seen: Counter[tuple[str, Content]]) -> bool:
    """Say whether the logbook has this quarantine. Recorded again after its release, it would hold again."""
    rope = str(quarantine.rope)
    if (record := ropes.record(rope)) is None:
        return False
    try:
        content = _content(quarantine)
    except InputError:  # it is reported in its turn
        return False
    seen[rope, content] += 1
    return seen[rope, content] <= sum(each.content == content for each in record.history)


def _line(placing: dict[str, Any], ropes: Ropes) -> str | None:
    """Return what an item is joined to. With its vessel, a logged line is named by its tag, as it was."""
    line = placing.get("joined_to")
    if not isinstance(line, str):
        return None
    return ropes.logged[line].tag if line in ropes.logged and placing.get("vessel") else line


def pending_entries(table: Table, ropes: Ropes) -> Iterator[Pending]:
    left_out = []
    quarantines_seen = Counter[tuple[str, Content]]()
    for row, number in enumerate(table.numbers):
        if not present(table, row, "entry"):
            continue
        kind, rope, order = (table.value(row, key) for key in ("entry", "rope", "order"))
        if kind not in KINDS:
            table.refuse(row, "entry", f"{quoted(kind)} is not a kind of entry. {suggestion(kind, KINDS)}")
        elif kind in ONLY_IN_JSON or table.value(row, "entry_data") is None:
            left_out.append(number)
        elif kind in _OF_NO_ROPE:
            yield Pending(None, AT_THE_START, _OF_NO_ROPE.index(kind), _content, table, (row,))
        elif present(table, row, "rope") and (kind != "receive" or ropes.has_own_tag(rope)):
            day = AT_THE_START if kind == "receive" else table.value(row, "date") or AT_THE_START
            pending = Pending(rope, day, order or 0, _content, table, (row,), ropes.again(rope, order))
            if kind == "place":
                pending = pending._replace(line=_line(_data(table, row) or {}, ropes))
            if kind != "quarantine" or not _is_logged(pending, ropes, quarantines_seen):
                yield pending
    if left_out:
        table.warn(None, rows_named(left_out), "left out: only a JSON export holds these entries whole.")

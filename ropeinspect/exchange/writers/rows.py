"""A rope's record as the rows of the sheets that `import` reads."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import cast

from ropeinspect.exchange.limits import MAX_CELL_TEXT
from ropeinspect.exchange.sheets.layouts import REGISTER, SERVICE
from ropeinspect.exchange.to_entries.entries import ONLY_IN_JSON, entry_data
from ropeinspect.exchange.to_entries.register import ROPE_PATHS, reached
from ropeinspect.logbook.entries.models import Content, Install, Receive, Retire, RigInspection
from ropeinspect.logbook.entries.summaries import summary
from ropeinspect.logbook.history.receipts import as_received
from ropeinspect.logbook.records import Entry, RopeRecord
from ropeinspect.model.inspection import Inspection

SheetRow = dict[str, object]

_LONGEST_SUMMARY = 500


def register_row(record: RopeRecord) -> SheetRow:
    """The rope as it stands today."""
    board, case = record.row, record.case
    row: SheetRow = {key: reached(case.rope, path) for key, path in ROPE_PATHS.items()}
    row |= {f.key: getattr(case.service, f.key) for f in SERVICE if f.key in case.service.written()}
    for content in (entry.content for entry in record.history if entry.stands):
        if isinstance(content, Receive):
            row |= {
                "received": row.get("received") or content.date,
                "notes": row.get("notes") or content.notes,
            }
        elif isinstance(content, Retire):
            row |= {"retired": content.date, "reason": content.reason, "disposal": content.disposal}
    row |= {
        "rope": board.ref,
        "vessel": board.vessel,
        "position": board.position,
        "packs": case.packs or None,
        "state": board.state,
        "verdict_now": board.standing_words,
        "last_inspection": board.last_inspection,
        "next_due": board.next_due,
    }
    return {key: row.get(key) for key in REGISTER.fields}


def history_rows(
    record: RopeRecord, about_rope: SheetRow, positions: Mapping[str | None, str]
) -> Iterator[tuple[Content, SheetRow]]:
    """A row for each station of an inspection, and one for any other entry. Only those that stand."""
    entries = _as_one_record([entry for entry in record.history if entry.stands])
    per_day = Counter(entry.date for entry in entries if entry.kind != "receive")
    so_far = Counter[object]()
    for entry in entries:
        content, order = entry.content, None
        if entry.kind != "receive" and per_day[entry.date] > 1:
            so_far[entry.date] += 1
            order = so_far[entry.date]
        named: SheetRow = {"rope": record.row.ref, "order": order}
        if isinstance(content, Inspection):
            whole = (
                about_rope
                | vars(content)
                | named
                | {"verdict": entry.verdict, "laid_up": content.laid_up or None}
                | {"nothing_else_found": content.nothing_else_found or None}
            )
            for station in map(vars, content.stations) if content.stations else [{}]:
                noted = {key: value for key, value in station.items() if value is not False}
                yield content, whole | noted | {"diameter": station.get("diameter") or None}
        elif content:
            yield content, entry_row(as_now_called(entry, positions) or content) | named


def as_now_called(entry: Entry, positions: Mapping[str | None, str]) -> Content | None:
    """`positions` has each one's present name by its id, since a sheet knows them by name alone."""
    if isinstance(entry.content, Install | RigInspection) and entry.place in positions:
        return entry.content.model_copy(update={"position": positions[entry.place]})
    return entry.content


def _as_one_record(entries: list[Entry]) -> list[Entry]:
    """A sheet knows a rope by its tag alone, so records that are joined are given one receipt."""
    if not any(entry.joined_from for entry in entries):
        return entries
    receipts = sorted((each for each in entries if each.kind == "receive"), key=lambda each: each.joined_from)
    receipt = as_received((each.joined_from, cast(Content, each.content)) for each in receipts)
    return [receipts[0]._replace(content=receipt), *(e for e in entries if e.kind not in ("receive", "join"))]


def entry_row(content: Content) -> SheetRow:
    data = entry_data(content)
    return {
        "date": getattr(content, "date", None),
        "entry": content.kind,
        "summary": summary(content)[:_LONGEST_SUMMARY],
        "notes": getattr(content, "notes", None),
        "entry_data": None if content.kind in ONLY_IN_JSON or len(data) > MAX_CELL_TEXT else data,
    }

"""The logbook as a sheet, as JSON or as a bundle."""

import datetime
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import takewhile
from pathlib import Path
from typing import Any

from ropeinspect.errors import InputError, quoted
from ropeinspect.exchange.bundles import RecordFile, entry_id, write_records
from ropeinspect.exchange.merging import is_the_logbook
from ropeinspect.exchange.options import LayoutName, Progress, unwatched
from ropeinspect.exchange.sheets.headings import Field, Layout
from ropeinspect.exchange.sheets.layouts import ENTRIES, INSPECTIONS, OF_ITEMS, REGISTER
from ropeinspect.exchange.sheets.remarks import counted
from ropeinspect.exchange.to_entries.register import REGISTER_KEYS, WHERE_AN_ITEM_IS
from ropeinspect.exchange.writers.rows import Names, entry_row, history_rows, register_row
from ropeinspect.exchange.writers.sheets import Sheet, csv_sheet, workbook
from ropeinspect.exchange.writers.wire_log import write_wire_log
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.records import BoardRow
from ropeinspect.model.inspection import Inspection
from ropeinspect.units import UnitSystem

_SHEETS = (".csv", ".xlsx")
_WHOLE = (".json", ".bundle")
_ONLY_READ = {"nominal_diameter", "construction", "core", "grade", "lay", "finish", "condition"}
_ONLY_READ_OF_A_ROPE = REGISTER.asides - {"last_inspection", *WHERE_AN_ITEM_IS}
_ID_SHOWN = 12


def export(
    book: Logbook,
    path: Path | str,
    *,
    since: datetime.date | str | None = None,
    layout: LayoutName | None = None,
    units: UnitSystem | None = None,
    attachments: bool = True,
    rope: str | None = None,
    progress: Progress | None = None,
) -> str:
    """Write the file that the name's ending asks for, and say what it holds.

    `since` is a day of recording, an entry's id or an earlier bundle. With it, any other ending is a bundle.
    `rope` is for a wire log.
    """
    path, progress = Path(path), progress or unwatched
    ending = path.suffix.lower()
    if is_the_logbook(path, book.path):
        raise InputError("is the logbook itself. Export to another name.", str(path))
    if rope and layout != "wire-log":
        raise InputError("is for a wire log. Give --layout wire-log too, or leave it out.", "--rope")
    if ending in _SHEETS:
        if since:
            raise InputError("a sheet holds the whole record. Name a .bundle or a .json file.", "--since")
        if layout == "wire-log":
            return write_wire_log(book, path, rope)
        return _export_sheets(book, path, layout, units, progress)
    if ending not in _WHOLE and not since:
        raise InputError(f"give the name one of the endings {', '.join(_SHEETS + _WHOLE)}.", str(path))
    if layout:
        raise InputError("is for sheets. Name a .csv or an .xlsx file.", "--layout")
    return _export_records(
        book, path, _start(since) if isinstance(since, str) else since, attachments, progress
    )


def _start(since: str) -> datetime.date | str | None:
    if re.fullmatch(r"\d{4}-\d\d-\d\d", since):
        with suppress(ValueError):
            return datetime.date.fromisoformat(since)
    with suppress(OSError):
        if Path(since).is_file():
            return _end_of(Path(since))
    if not re.fullmatch("[0-9a-fA-F]{4,64}", since):
        cure = "Give a date like 2026-12-01, an entry's id, or the last bundle that arrived."
        raise InputError(f"{quoted(since)} is not a date, an entry or a file. {cure}", "--since")
    return since


def _end_of(path: Path) -> datetime.date | str | None:
    """Where an earlier bundle left off. One with no entries left off where it began."""
    file, last = RecordFile(path), None
    try:
        for record in file.records():
            last = entry_id(record) or last
    except InputError as error:
        raise error.within(str(path)) from None
    began = str(file.head.get("since", ""))
    return last or (_start(began) if re.fullmatch("[0-9a-f-]+", began) and began != str(path) else None)


def _export_records(
    book: Logbook, path: Path, since: datetime.date | str | None, attachments: bool, progress: Progress
) -> str:
    count, last = 0, None

    def watched(records: Iterator[dict[str, Any]]) -> Iterator[object]:
        nonlocal count, last
        for record in records:
            if found := entry_id(record):
                count, last = count + 1, found
                progress("Exporting", count, 0)
            yield record

    head = {"preferences": book.preferences()._asdict(), **({"since": str(since)} if since else {})}
    packed = path.suffix.lower() != ".json"
    write_records(path, head, watched(book.dump(since, attachments=attachments)), packed)
    said = f"Wrote {path}: {counted(count, 'entry', 'entries')} in {path.stat().st_size / 1000:,.1f} kB."
    return f"{said} Next time, give --since {last[:_ID_SHOWN]}." if last and packed else said


def _columns(layout: Layout, *, with_items: bool, with_ropes: bool = False) -> list[Field]:
    """Beside a sheet of the ropes, an inspection need not describe its rope again."""
    left_out = _ONLY_READ | (REGISTER_KEYS - {"notes"} | {"verdict_now"} if with_ropes else set())
    left_out |= _ONLY_READ_OF_A_ROPE if layout is REGISTER else set()
    left_out |= set() if with_items else OF_ITEMS | WHERE_AN_ITEM_IS
    return [field for key, field in layout.fields.items() if key not in left_out]


def _export_sheets(
    book: Logbook, path: Path, layout: LayoutName | None, units: UnitSystem | None, progress: Progress
) -> str:
    board = book.board()
    systems, with_items = Counter(row.native_units for row in board), any(row.is_item for row in board)
    units = units or book.preferences().units or ("us" if systems["us"] > systems["si"] else "si")
    only = REGISTER if layout == "register" else INSPECTIONS
    if path.suffix.lower() == ".csv":
        with csv_sheet(path, _columns(only, with_items=with_items), units) as sheet:
            held = _fill(book, {only: sheet}, board, progress)
        return f"Wrote {path}: {held}. Rigs and events are not in it; an .xlsx or a .json export has them."
    with workbook(path) as excel:
        layouts = [only] if layout else [REGISTER, INSPECTIONS, ENTRIES]
        sheets = {
            each: excel.sheet(
                each.title,
                _columns(each, with_items=with_items, with_ropes=each is INSPECTIONS and not layout),
                units,
            )
            for each in layouts
        }
        held = _fill(book, sheets, board, progress)
    return f"Wrote {path}: {held}."


def _fill(book: Logbook, sheets: dict[Layout, Sheet], board: Sequence[BoardRow], progress: Progress) -> str:
    counts = dict.fromkeys(sheets, 0)

    def add(layout: Layout, row: dict[str, object], new: bool = True) -> None:
        if layout in sheets:
            sheets[layout].add(row)
            counts[layout] += new

    names = Names(book, board)
    for entry in takewhile(lambda entry: not entry.subject.startswith("rope:"), book.entries()):
        if entry.stands and (content := names.in_entry(entry)):
            add(ENTRIES, entry_row(content))
    for done, record in enumerate(book.ropes(), 1):
        add(REGISTER, about_rope := register_row(record, names))
        before = None
        for content, row in history_rows(record, about_rope, names):
            add(INSPECTIONS if isinstance(content, Inspection) else ENTRIES, row, content is not before)
            before = content
        progress("Exporting ropes", done, len(board))
    nouns = {
        REGISTER: ("rope or item", "ropes and items") if any(row.is_item for row in board) else ("rope", ""),
        INSPECTIONS: ("inspection", ""),
        ENTRIES: ("other entry", "other entries"),
    }
    return ", ".join(counted(count, *nouns[layout]) for layout, count in counts.items())

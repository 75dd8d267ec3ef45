"""One rope's record as a UNOLS Wire Log."""

import re
from collections import Counter
from collections.abc import Iterator
from datetime import date
from pathlib import Path

from ropeinspect.errors import InputError, quoted
from ropeinspect.exchange.sheets.layouts import WIRE_LOG
from ropeinspect.exchange.sheets.remarks import counted
from ropeinspect.exchange.writers.sheets import Label, csv_sheet, workbook
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries import models
from ropeinspect.logbook.entries.summaries import summary
from ropeinspect.logbook.records import Entry, RopeRecord
from ropeinspect.logbook.work_map import length_received_m
from ropeinspect.model.events import BreakTest, Use
from ropeinspect.model.inspection import Inspection
from ropeinspect.model.items import LOOSE_GEAR, item_noun
from ropeinspect.units import Quantity
from ropeinspect.work.second_logs import lighter_second_logs

_HEADINGS_ROW = 22
_COLUMNS = "event cruise date cast cable_length peak_tension payout_at_peak wire_in greatest_payout notes"
_EVENTS = {"install": "Installation", "lubricate": "Lubrication", "reterminate": "Termination"}
_EVENTS |= {"move": "Removal", "retire": "Removal", "end-for-end": "End for End"}
_NOT_EVENTS = ("receive", "service", "attachment", "reassessment", "quick")
_REFERENCE = re.compile(r"(?:cruise (?P<cruise>.+?))?(?:(?:, |^)cast (?P<cast>.+))?")

Row = dict[str, object]


def _in(amount: Quantity | None, symbol: str) -> float | None:
    """The log's columns have fixed units."""
    return None if amount is None else round(amount.to(symbol), 2)


def _the_rope(book: Logbook, tag: str | None) -> RopeRecord:
    if tag:
        return book.rope(tag)
    ropes = book.roll()
    if len(ropes) != 1:
        known = f", such as {quoted(min(row.ref for row in ropes))}" if ropes else ""
        raise InputError(f"a wire log is of one rope. Give its tag with --rope{known}.")
    return book.rope(ropes[0].ref)


def write_wire_log(book: Logbook, path: Path, tag: str | None) -> str:
    record = _the_rope(book, tag)
    if record.row.kind in LOOSE_GEAR:
        what = f"{quoted(record.row.ref)} is a {item_noun(record.row.kind)}"
        raise InputError(f"{what}, and a wire log is of a rope. Export a workbook instead.", "--rope")
    rope, row, fields = record.case.rope, record.row, [WIRE_LOG.fields[key] for key in _COLUMNS.split()]
    labels: list[Label] = [
        ("UNOLS Wire Log", ""),
        ("Tension Member NSF ID", row.ref),
        ("Rope designation", rope.designation),
        ("Tension Member Manufacturer", rope.certificate.maker if rope.certificate else ""),
        ("Ship", row.vessel or ""),
        ("Winch Name", row.position or ""),
    ]
    labels += [("", "")] * (_HEADINGS_ROW - 2 - len(labels))
    rows = list(_rows(record))
    if path.suffix.lower() == ".csv":
        with csv_sheet(path, fields, "us", labels) as sheet:
            for each in rows:
                sheet.add(each | {"date": f"{each['date']:%Y/%m/%d}"})
    else:
        with workbook(path) as excel:
            sheet = excel.sheet(WIRE_LOG.title, fields, "us", labels, dates="yyyy/mm/dd")
            for each in rows:
                sheet.add(each)
    casts = sum(each["event"] == "Cast" for each in rows)
    others = counted(len(rows) - casts, "other event")
    return f"Wrote {path}: {counted(casts, 'cast')} and {others} of {row.tag}."


def _rows(record: RopeRecord) -> Iterator[Row]:
    length_m, numbers = length_received_m(record), Counter[str]()
    again = lighter_second_logs([each.content for each in record.applied if isinstance(each.content, Use)])
    for entry in record.applied:
        if entry.kind in _NOT_EVENTS or id(entry.content) in again or not isinstance(entry.date, date):
            continue
        if isinstance(entry.content, models.CutBack) and length_m is not None:
            length_m = round(length_m - entry.content.length.to("m"), 2)
        row = _cast(entry.content, length_m, numbers) if isinstance(entry.content, Use) else _event(entry)
        yield row | {"date": entry.date, "cable_length": length_m and round(length_m, 2)}


def _cast(use: Use, length_m: float | None, numbers: Counter[str]) -> Row:
    """Casts that have no number are counted through each cruise."""
    named = _REFERENCE.fullmatch(use.reference)
    cruise = named["cruise"] or "" if named else "" if use.trace else use.reference
    count, out_m = use.casts or use.cycles or 0, _in(use.payout_at_peak, "m")
    numbers[cruise] += count
    notes = [
        f"Started {use.started}." if use.started else "",
        f"{use.reference[:1].upper()}{use.reference[1:]}." if use.trace and not named else "",
        f"{count:,} {'casts' if use.casts else 'cycles'}." if count > 1 else "",
        f"{use.hours:g} hours." if use.hours and not use.trace else "",
        use.notes,
    ]
    return {
        "event": "Cast" if count or use.peak_tension else "Other",
        "cruise": cruise,
        "cast": (named and named["cast"]) or (numbers[cruise] if count == 1 else None),
        "peak_tension": _in(use.peak_tension, "lbf"),
        "payout_at_peak": out_m,
        "wire_in": None if length_m is None or out_m is None else round(length_m - out_m, 2),
        "greatest_payout": _in(use.greatest_payout, "m"),
        "notes": " ".join(filter(None, notes)),
    }


def _event(entry: Entry) -> Row:
    content = entry.content
    notes = getattr(content, "notes", "")
    told = ": ".join(filter(None, (entry.title, summary(content))))
    match content:
        case models.CutBack(end="outboard"):
            return {"event": "Cut Back", "greatest_payout": _in(content.length, "m"), "notes": notes}
        case BreakTest():
            return {"event": "Break Test", "peak_tension": _in(content.breaking_load, "lbf"), "notes": notes}
        case models.Memo():
            return {"event": "Other", "notes": notes}
        case Inspection():
            return {"event": "Other", "notes": f"{told}. Verdict: {entry.verdict}."}
        case models.Retire() | models.Reterminate(end="inboard" | "both"):
            return {"event": "Removal" if isinstance(content, models.Retire) else "Other", "notes": told}
    if entry.kind in _EVENTS:
        return {"event": _EVENTS[entry.kind], "notes": notes}
    return {
        "event": "Other",
        "peak_tension": _in(getattr(content, "peak_tension", None), "lbf"),
        "notes": told,
    }

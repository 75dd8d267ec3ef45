"""A round on one sheet: as it was recorded, to be signed; or blank, to take on deck."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from reportlab.platypus import Flowable, KeepTogether

from ropeinspect.assessment.result import Finding, disclaimer_for
from ropeinspect.errors import InputError
from ropeinspect.logbook.entries.models import Attachment, Lubricate
from ropeinspect.logbook.entries.outfit import Painted
from ropeinspect.logbook.records import BoardRow, Entry, RopeRecord
from ropeinspect.model.inspection import Inspection
from ropeinspect.model.items import CHECKLISTS, item_noun
from ropeinspect.operations.round import (
    NOTHING_FOUND,
    colour_in_date,
    gaugings,
    in_walking_order,
    stops,
    warning_if_found_sound,
    why_the_full_form,
)
from ropeinspect.report.common.gear_cells import standing, what_was_found
from ropeinspect.report.common.scope import editions, latest_reference, vessels_named
from ropeinspect.report.common.status import verdict_cell
from ropeinspect.report.common.wording import (
    capital,
    caveats,
    counted,
    figure,
    in_runs,
    in_units,
    joined,
    ropes_and_items,
)
from ropeinspect.report.options import PrintOptions
from ropeinspect.report.page.document import Furniture, write_document
from ropeinspect.report.page.layout import Stack, signature, title_block
from ropeinspect.report.page.styles import CELL, FINE, FOOT
from ropeinspect.report.page.table import Cell, Column, Row, Table
from ropeinspect.report.page.text import Span, Text
from ropeinspect.units import UnitSystem, say
from ropeinspect.verdicts import WIRE_ROPE

if TYPE_CHECKING:
    from ropeinspect.logbook.book import Logbook

TITLE = "Inspection round"
_PAINTED = 4
_BOX = Text("☐", style=CELL._replace(size=11, leading=12).centred)
_TICK = Text("✓", style=CELL.strong.centred)
_KEY = f"A diameter with nothing found records a thorough inspection: {NOTHING_FOUND}."
_ITEM_KEY = (
    "Where an item's checklist is due, “Sound” says that the whole of it was gone over, and that it "
    "has none of these faults."
)
_OF_ITS_SIZE = ("wear and diameter", "lay and swelling")
_OF_A_ROUND = ("thorough", "quick", "lubricate", "colour")


def write_round(
    path: Path, book: Logbook, options: PrintOptions, day: date, vessel: str | None = None
) -> list[str]:
    """Every inspection, check and greasing of that day. Returns warnings."""
    done: dict[str, list[Entry]] = {}
    for entry in book.entries(vessel=vessel, since=day, until=day):
        if entry.stands and entry.kind in _OF_A_ROUND:
            done.setdefault(entry.subject, []).append(entry)
    if not done:
        raise InputError(f"no rope was inspected, checked or greased on {day}. Give the day of the round.")
    rows = in_walking_order(book, [row for row in book.board(vessel) if row.id in done])
    records = [book.rope(row.id) for row in rows]
    entries = [entry for own in done.values() for entry in own]
    queries = {each.row.id: _query(book, each, done[each.row.id], day, options.units) for each in records}
    looks = [entry.content for entry in entries if isinstance(entry.content, Inspection)]
    names = list(dict.fromkeys(each.inspector for each in looks if each.inspector))
    lines_done = [
        _as_done(each, done[each.row.id], queries[each.row.id], options.units, named=len(names) > 1)
        for each in records
    ]
    table = _table(rows, lines_done, painted=any(entry.kind == "colour" for entry in entries), boxed=False)
    missed = [stop.row.tag for stop in stops(book, vessel) if stop.tasks and stop.row.id not in done]
    lines = [
        *(("Query: ", query) for query in queries.values()),
        ("Greased with: ", joined(dict.fromkeys(_lubricant(entry) for entry in entries), ", ")),
        (f"Due on {book.today}, and not in this round: ", in_runs(missed)),
    ]
    notes = [Text(Span(lead, CELL.strong), f"{words}.", style=CELL) for lead, words in lines if words]
    packs = editions(pack for record in records for pack in record.assessment.packs)
    subject = joined((vessels_named(rows), day, ropes_and_items(row.kind for row in rows)))
    kinds = {row.kind for row in rows}
    key = joined(
        (
            _KEY * (WIRE_ROPE in kinds),
            f"Each is shown as it stands on {book.today}.",
            disclaimer_for(kinds),
            caveats(packs),
        ),
        " ",
    )
    flowables = [title_block(TITLE, subject), table, KeepTogether([*notes, _signing(", ".join(names), key)])]
    furniture = Furniture(TITLE, subject, latest_reference(entries), packs, titled=True, seal=book.seal())
    return write_document(path, flowables, options, furniture)


def write_blank_round(
    path: Path, book: Logbook, options: PrintOptions, vessel: str | None = None, *, everything: bool = False
) -> list[str]:
    """Of the ropes that are due; or of all in service, if asked or if none is due. Returns warnings."""
    every = stops(book, vessel)
    if not every:
        raise InputError("no rope is in service, so there is no round. Add one first.")
    chosen = [stop for stop in every if everything or stop.is_due] or every
    records = [book.rope(stop.row.id) for stop in chosen]
    subject = joined((vessels_named(stop.row for stop in chosen), f"as of {book.today}"))
    reference = latest_reference(entry for record in records for entry in record.history)
    packs = editions(pack for record in records for pack in record.assessment.packs)
    furniture = Furniture(TITLE, subject, reference, packs, titled=True, seal=book.seal())
    return write_document(path, blank_round(book, records, subject, options.units), options, furniture)


def blank_round(
    book: Logbook, records: Sequence[RopeRecord], subject: str, units: UnitSystem
) -> list[Flowable]:
    tasks = {stop.row.id: stop.tasks for stop in stops(book)}
    rows = [_blank(book, record, tasks.get(record.row.id, ()), units) for record in records]
    gear = [record.row for record in records]
    due = [(row, tasks.get(row.id, ())) for row in gear]
    key = joined(
        (
            _KEY * any(not row.is_item for row in gear),
            "Leave blank what you did not look at. If you find anything, fill in its deck sheet.",
        ),
        " ",
    )
    return [
        title_block(TITLE, joined((ropes_and_items(row.kind for row in gear), subject))),
        _table(gear, rows, painted=any("paint" in each for _, each in due), boxed=True),
        *_checklists({row.kind for row, each in due if "measure" in each}),
        _signing("", key),
    ]


def _table(gear: Sequence[BoardRow], rows: Sequence[Row], *, painted: bool, boxed: bool) -> Flowable:
    """Each row has a cell for the colour code, which is left out unless something is `painted`."""
    has_items = any(row.is_item for row in gear)
    columns = [
        Column("Tag" if has_items else "Rope", 13.5 if painted else 12),
        Column("Position", 22 if boxed else 18),
        Column("Sound", 7, "centre"),
        Column("Greased", 8.5, "centre"),
        Column("Painted", 8, "centre"),
        Column("Diameter, or checklist" if has_items else "Diameter", 22 if boxed else 19),
        Column("Found", 16 if boxed else 23),
        Column("Stands as", 14.5),
    ]
    if not painted:
        del columns[_PAINTED]
        rows = [row._replace(cells=[*row.cells[:_PAINTED], *row.cells[_PAINTED + 1 :]]) for row in rows]
    return Table(columns, rows, boxed=boxed, padding=2 if boxed else 1.8)


def _checklists(kinds: set[str]) -> list[Flowable]:
    lines = [
        Text(
            Span(f"{capital(item_noun(kind))}: ", FINE.strong),
            ", ".join(faults).replace("-", " ") + ".",
            style=FINE,
        )
        for kind, faults in CHECKLISTS.items()
        if kind in kinds
    ]
    return [Stack([Text(_ITEM_KEY, style=FINE), *lines]).spaced(4)] if lines else []


def _named(record: RopeRecord) -> list[Cell]:
    row = record.row
    place = joined((capital(item_noun(row.kind)), row.position), ", ") if row.is_item else row.position
    return [Text(row.tag, style=CELL.strong), Text(place or row.designation, style=FINE, most_lines=2)]


def _lubricant(entry: Entry) -> str:
    return entry.content.lubricant if isinstance(entry.content, Lubricate) else ""


def _query(book: Logbook, record: RopeRecord, entries: Sequence[Entry], day: date, units: UnitSystem) -> str:
    """Return the query, with its reason, if nothing was found on a rope that was barred then and still is."""
    looks = [each.content for each in entries if isinstance(each.content, Inspection)]
    query = warning_if_found_sound(record.row)
    if not (query and looks) or any(each.found_something for each in looks) or _out_of_size(record, entries):
        return ""
    if day < book.today and not book.as_of(day).rope(record.row.id).row.barred:
        return ""
    reasons = record.assessment.reasons
    why = next((each for each in reasons if each.fact == "quarantine"), reasons[0])
    return f"{query} {say(why.message, units)}".rstrip(".")


def _out_of_size(record: RopeRecord, entries: Sequence[Entry]) -> list[Finding]:
    """Return the findings by which that day's own diameters retire the rope."""
    ids = {each.id for each in entries}
    reasons = (
        each for look in record.inspections if look.entry.id in ids for each in look.assessment.reasons
    )
    return [
        each for each in reasons if (each.status, each.found) == ("fail", None) and each.mode in _OF_ITS_SIZE
    ]


def _as_done(
    record: RopeRecord, entries: Sequence[Entry], query: str, units: UnitSystem, *, named: bool
) -> Row:
    """With `named`, it says who looked, since several people made the round."""
    looks = [in_units(e.content, units) for e in entries if isinstance(e.content, Inspection)]
    stations = [named for each in looks for named in each.named_stations if named[1].diameter]
    diameters = [
        joined((figure(station.mean_diameter_mm, "diameter", units), name * (len(stations) > 1)), " at ")
        for name, station in stations
    ]
    harmed = [each for each in looks if each.found_something]
    found = [what_was_found(each, units) if each in harmed else each.notes for each in looks]
    sound: Cell = "" if not looks else _TICK if not harmed or all(each.sound for each in harmed) else ""
    if any(each.sound is False for each in looks):
        sound = Text("NO", style=CELL.strong.centred)
    if wrong_size := not harmed and _out_of_size(record, entries):
        sound, found = "", [say(wrong_size[0].message, units), *found]
    seen = joined(found, "; ") or ("nothing" if looks else "")
    ids = {each.id for each in entries}
    photos = sum(each.shows == "photo" and each.entry in ids for each in standing(record.history, Attachment))
    attached = f"{counted(photos, 'photo')} attached" if photos else ""
    checked = "Its whole checklist" * (record.row.is_item and any(each.kind == "thorough" for each in looks))
    competent = "By a competent person" * any(each.statutory for each in looks)
    who = dict.fromkeys(f"By {each.inspector}" for each in looks if each.inspector)
    cells = [
        *_named(record),
        sound,
        _TICK if any(entry.kind == "lubricate" for entry in entries) else "",
        Text(
            joined((e.content.colour for e in entries if isinstance(e.content, Painted)), ", "),
            style=FINE.centred,
        ),
        Text(joined((*diameters, checked, competent, *(who if named else ())), "\n"), style=FINE),
        Text(
            joined((seen, attached, "SEE THE QUERY BELOW" if query else ""), "\n"),
            style=FINE.strong if harmed or query or wrong_size else FINE,
            most_lines=6,
        ),
        verdict_cell(record.row),
    ]
    return Row(cells, shaded=record.row.needs_action)


def _blank(book: Logbook, record: RopeRecord, tasks: Sequence[str], units: UnitSystem) -> Row:
    tag, place = _named(record)
    assert isinstance(place, Text)
    words = ("checklist" if each == "measure" and record.row.is_item else each for each in tasks)
    due = Text(f"Due: {', '.join(words)}" if tasks else "", style=FOOT)
    hints: list[Text] = []
    if "measure" in tasks and why_the_full_form(record):
        hints = [Text("Something was found before: use its deck sheet.", style=FOOT)]
    elif "measure" in tasks and record.row.is_item:
        hints = [Text("Go through its checklist, below.", style=FOOT)]
    elif "measure" in tasks:
        for each in gaugings(book, record):
            last = each.last and figure(each.last.mean_diameter_mm, "diameter", units)
            at = figure(each.distance_m, "length", units)
            about = f"hardest worked, at {at}" if each.offered else f"last {last}" if last else ""
            name = each.name * (each.name != "station 1")
            hints.append(Text(joined((name, about), ", ") + "\n ", style=FOOT._replace(after=3)))
        if limit := record.limits.limits.get("diameter"):
            hints.append(Text(say(limit.text, units).partition(":")[0], style=FOOT))
    greased = _BOX if "grease" in tasks or not record.row.is_item else ""
    painted = (
        [_BOX, Text(colour_in_date(book, record.row, book.today), style=FOOT.centred)]
        if "paint" in tasks
        else ""
    )
    cells: list[Cell] = [tag, [place, due], _BOX, greased, painted, hints or "", "", verdict_cell(record.row)]
    return Row(cells, least_height=17)


def _signing(inspector: str, key: str) -> Flowable:
    lines = [signature("Inspector", inspector), Stack([signature("Master")]).spaced(0, 6)]
    return Stack([*lines, Text(key, style=FOOT, most_lines=12)]).spaced(4)

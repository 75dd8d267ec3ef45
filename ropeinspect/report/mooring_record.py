"""The mooring lines' management record: what is fitted, what retires it, and what it has been through."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from reportlab.platypus import Flowable

from ropeinspect.errors import InputError
from ropeinspect.logbook.entries.models import Attachment, CutBack, EndForEnd, Install, Parted, Retire
from ropeinspect.logbook.entries.outfit import Mooring, Place, Routine
from ropeinspect.logbook.records import RopeRecord
from ropeinspect.model.routine import MOORING_GEAR, MOORING_LINES, GearRoutine, gear_title
from ropeinspect.report.common.criteria import Criterion, retirement_criteria
from ropeinspect.report.common.gear_cells import (
    NONE_RECORDED,
    certificate_cell,
    description,
    fine,
    fitted,
    headed,
    inspections_cell,
    standing,
    table_or,
)
from ropeinspect.report.common.scope import Ship, furniture_for, gap_notices, ships, spares_of
from ropeinspect.report.common.status import verdict_cell
from ropeinspect.report.common.wording import (
    BASIS_KEY,
    caveats,
    cited,
    counted,
    figure,
    in_runs,
    joined,
    safe_load,
)
from ropeinspect.report.options import PrintOptions
from ropeinspect.report.page.document import Part, write_parts
from ropeinspect.report.page.layout import Beside, Stack, labelled, officer_and_master, section, title_block
from ropeinspect.report.page.styles import DENSE, FIGURE, FINE, FOOT
from ropeinspect.report.page.table import Cell, Column, Row, Table
from ropeinspect.report.page.text import Text
from ropeinspect.units import Period, Quantity, UnitSystem

if TYPE_CHECKING:
    from ropeinspect.logbook.book import Logbook

TITLE = "Mooring lines' management record"
_NOT_SET = "not set"
_PARTICULARS = (Column("Certificate", 9.5), Column("Break force, and share of the ship design MBL", 12))
_FITTED = (
    Column("Line, and what is joined to it", 22),
    *_PARTICULARS,
    Column("Fitted", 7.5),
    Column("Age, and its life", 9),
    Column("Hours, and its life", 8),
    Column("Last turned end for end", 9),
    Column("Last inspection", 12),
    Column("Stands as", 11),
)
_SPARES = (
    Column("Spare", 22),
    *_PARTICULARS,
    Column("Stowage", 33.5),
    Column("Last inspection", 12),
    Column("Stands as", 11),
)
_ROUTINE = tuple(
    Column(heading, share)
    for heading, share in (
        ("Gear", 16), ("Looked at every", 14), ("Greased every", 14), ("Thoroughly inspected every", 18),
        ("Turned end for end at", 19), ("Renewed at", 19),
    )
)  # fmt: skip
_CRITERIA = (Column("Gear", 16), Column("What", 17), Column("Limit", 36), Column("Source", 31))
_MOORINGS = (
    Column("Date", 9),
    Column("Berth", 22),
    Column("Hours", 6, "right"),
    Column("Lines", 5, "centre"),
    Column("Which", 32),
    Column("Remarks", 28),
)
_CHANGES = (
    Column("Date", 9),
    Column("Gear", 22),
    Column("What was done", 17),
    Column("Why, and remarks", 52),
)
_PARTINGS = (
    Column("Date", 9),
    Column("What parted", 22),
    Column("Berth, and where it parted", 17),
    Column("Cause and report", 52),
)


def write_mooring_record(
    path: Path, book: Logbook, options: PrintOptions, vessel: str | None = None
) -> list[str]:
    """Print the record of the vessel, or of each vessel. Returns warnings."""
    parts = [part for ship in ships(book, vessel) if (part := mooring_record(book, ship, options.units))]
    if not parts:
        raise InputError("there is no mooring line or tail to list. Add one first.")
    return write_parts(path, parts, options)


def mooring_record(book: Logbook, ship: Ship, units: UnitSystem) -> Part | None:
    """Return None if the ship has no mooring gear."""
    records = [book.rope(row.id) for row in ship.rows if row.gear in MOORING_GEAR]
    if not records:
        return None
    working = [each for each in records if each.row.state == "in service"]
    mbl = ship.vessel.ship_design_mbl if ship.vessel else None
    spares = [_spare(each, mbl, units) for each in spares_of(book, ship, records)]
    moorings = _moorings(records)
    routine = book.routine(ship.name).on(book.today) if ship.vessel else None
    subject = joined((ship.heading, f"as of {book.today}"))
    furniture = furniture_for(book, TITLE, subject, (p for each in records for p in each.assessment.packs))
    lines = [_in_service(each, working, book.today, units) for each in _line_by_line(working)]
    notes = Text(
        joined((BASIS_KEY, caveats(furniture.packs)), " "), style=FOOT._replace(before=6), most_lines=12
    )
    flowables = [
        title_block(TITLE, subject),
        *gap_notices(book.gaps()),
        _figures(mbl, working, len(spares), units),
        *section("Lines, tails and shackles in service", table_or("None is in service.", _FITTED, lines)),
        *section("Spares", table_or("None is recorded.", _SPARES, spares)),
        *section(
            "The ship's routine and lives",
            _routine(routine, records),
            "of a time and hours, the first reached counts",
        ),
        *section(
            "Retirement criteria", _criteria(working, units), "the strictest that applies to each reading"
        ),
        *section("Partings", table_or("None is recorded.", _PARTINGS, _by_day(_partings(records)))),
        *section(
            "End-for-endings, cut-backs and renewals",
            table_or("None is recorded.", _CHANGES, _changes(records, units)),
            "latest first",
        ),
        *section(
            "Log of moorings",
            table_or("None is recorded.", _MOORINGS, moorings),
            "latest first; what is joined to a line has the same hours",
        ),
        Stack([officer_and_master(), notes]).spaced(6),
    ]
    return Part(flowables, furniture, landscape=True)


def _line_by_line(working: Sequence[RopeRecord]) -> list[RopeRecord]:
    """Return each line followed by its gear, though the crew may have put that elsewhere in their round."""
    ids, listed = {each.row.id for each in working}, []
    waiting = [each for each in reversed(working) if each.row.belongs_to not in ids]
    while waiting:
        listed.append(record := waiting.pop())
        waiting += [each for each in reversed(working) if each.row.belongs_to == record.row.id]
    reached = {each.row.id for each in listed}
    return [*listed, *(each for each in working if each.row.id not in reached)]


def _figures(mbl: Quantity | None, working: Sequence[RopeRecord], spares: int, units: UnitSystem) -> Flowable:
    every = {each.value for each in (mbl, *(r.case.service.ship_design_mbl for r in working)) if each}
    design = joined((_force(each, units) for each in sorted(every)), "; ") or NONE_RECORDED
    kinds = [each.row.gear for each in working]
    counts = [
        ("Lines", sum(each in MOORING_LINES for each in kinds)),
        ("Tails", kinds.count("tail")),
        ("Shackles and links", kinds.count("joining-shackle")),
        ("Spares", spares),
        ("Need action", sum(each.row.needs_action for each in working)),
    ]
    cells = [
        Stack(labelled(name, str(value), FIGURE)) for name, value in (("Ship design MBL", design), *counts)
    ]
    return Beside(cells, (2.4, *[1] * len(counts)), gap=18, ruled=True)


def _force(kn: float, units: UnitSystem) -> str:
    """Mooring plans give tonnes as often as kilonewtons."""
    force, load = figure(kn, "force", units), figure(kn, "load", units)
    return force if force == load else f"{force} ({load})"


def _strength(record: RopeRecord, mbl: Quantity | None, units: UnitSystem) -> Cell:
    rope, mbl = record.case.rope, record.case.service.ship_design_mbl or mbl
    is_fitting = record.row.is_item and rope.item not in ("tail", "fibre-line")
    held = rope.rating if is_fitting else rope.breaking_strength
    if held is None:
        return headed(NONE_RECORDED)
    share = figure(100 * held.value / mbl.value, "percent", units, "down") if mbl else ""
    said = f"SWL {safe_load(held, units)}" if is_fitting else figure(held.value, "force", units)
    return fine(joined((said, share), ", "))


def _age(record: RopeRecord, today: date) -> str:
    if (since := record.case.rope.installed) is None or fitted(record) == "not known":
        return "not known"
    months = 12 * (today.year - since.year) + today.month - since.month
    return counted(months - (Period(months=months).after(since) > today), "month")


def _in_service(record: RopeRecord, working: Sequence[RopeRecord], today: date, units: UnitSystem) -> Row:
    row, service = record.row, record.case.service
    is_joined = any(each.row.id == row.belongs_to for each in working)
    turned = [each.date_as_given for each in record.history if each.stands and each.kind == "end-for-end"]
    next_turn = next((f"next by {due.on}" for due in row.due if due.task == "end-for-end"), "")
    cells = [
        headed(
            joined((f"↳ {row.tag}" if is_joined else row.tag, row.position_beside_tag)),
            description(record.case.rope),
        ),
        certificate_cell(record),
        _strength(record, None, units),
        fine(fitted(record)),
        fine(_age(record, today), service.max_age and f"of {service.max_age}"),
        fine(
            f"{record.usage.hours:,.0f}" if record.usage.hours else "none logged",
            record.hours_from and f"since {record.hours_from}",
            service.max_hours and f"of {service.max_hours:,.0f}",
        ),
        fine(turned[-1] if turned else "–", next_turn),
        inspections_cell(record),
        verdict_cell(row, FINE),
    ]
    has_gear = any(each.row.belongs_to == row.id for each in working)
    return Row(cells, shaded=row.needs_action, joined=is_joined, leads=has_gear)


def _spare(record: RopeRecord, mbl: Quantity | None, units: UnitSystem) -> Row:
    row = record.row
    named = headed(row.tag, description(record.case.rope))
    papers = certificate_cell(record), _strength(record, mbl, units)
    return Row(
        [named, *papers, fine(row.position or "in store"), inspections_cell(record), verdict_cell(row, FINE)]
    )


def _routine(routine: Routine | None, records: Sequence[RopeRecord]) -> list[Flowable]:
    rows = []
    for kind in MOORING_GEAR:
        if group := [each for each in records if each.row.gear == kind]:
            own = (routine and routine.of(kind)) or GearRoutine(gear=kind)
            life, turned = own.lives_in_words
            cells = (own.look, own.grease, _thorough(own, group), turned)
            rows.append(
                Row(
                    [headed(gear_title(kind)), *(fine(each or "–") for each in cells), fine(life or _NOT_SET)]
                )
            )
    unchosen = (
        [] if routine and routine.tasks else [Text("The ship has not chosen a routine.", style=FINE.strong)]
    )
    return [Table(_ROUTINE, rows, padding=2), *unchosen]


def _thorough(routine: GearRoutine, group: Sequence[RopeRecord]) -> str:
    """Return the routine's interval; or where it has none, the longest that the packs allow any of them."""
    if routine.measure:
        return str(routine.measure)
    of_packs = [i for each in group for i in each.assessment.intervals if i.task == "thorough-inspection"]
    longest = max(of_packs, key=lambda each: each.every.about_days, default=None)
    return f"{longest.every} at most ({cited(longest.source, longest.basis)})" if longest else ""


def _criteria(working: Sequence[RopeRecord], units: UnitSystem) -> list[Flowable]:
    rows = []
    for kind in MOORING_GEAR:
        group = [each for each in working if each.row.gear == kind]
        tags: dict[Criterion, list[str]] = {}
        for record in group:
            for criterion in retirement_criteria(record.case, record.own_packs, units):
                tags.setdefault(criterion, []).append(record.row.tag)
        order = list(dict.fromkeys(each.what for each in tags))
        for n, each in enumerate(sorted(tags, key=lambda each: order.index(each.what))):
            only = f" ({in_runs(tags[each])})" if len(tags[each]) < len(group) else ""
            words = (Text(text, style=DENSE) for text in (each.what, each.limit + only, each.clause))
            name = Text("" if n else gear_title(kind), style=DENSE.strong)
            rows.append(Row([name, *words], joined=n > 0, leads=n == 0))
    return [Table(_CRITERIA, rows, padding=1.2)] if rows else []


def _by_day(dated: Iterator[tuple[date, Row]]) -> list[Row]:
    return [row for _, row in sorted(dated, key=lambda pair: pair[0], reverse=True)]


def _moorings(records: Sequence[RopeRecord]) -> list[Row]:
    """Return a row for each mooring. Two alike on one day are told apart by a line's having both."""
    stays: dict[tuple[date, str, float, int], list[tuple[RopeRecord, Mooring]]] = {}
    for record in records:
        seen: list[tuple[date, str, float]] = []
        for each in standing(record.history, Mooring):
            seen.append(key := (each.date, each.berth, each.hours))
            stays.setdefault((*key, seen.count(key)), []).append((record, each))
    rows = []
    for (day, berth, hours, _), used in sorted(stays.items(), key=lambda pair: pair[0], reverse=True):
        lines = [record.row for record, _ in used if record.row.gear in MOORING_LINES] or [
            r.row for r, _ in used
        ]
        remarks = joined(dict.fromkeys(each.notes for _, each in used), "; ")
        named = Text(str(len(lines)), style=FINE.centred), fine(in_runs(row.tag for row in lines))
        rows.append(
            Row(
                [
                    fine(day),
                    fine(berth or "–"),
                    Text(f"{hours:,g}", style=FINE.right),
                    *named,
                    fine(remarks),
                ]
            )
        )
    return rows


def _changes(records: Sequence[RopeRecord], units: UnitSystem) -> list[Row]:
    alike: dict[tuple[date, str, str, str], list[str]] = {}
    for record in records:
        for entry in (each for each in record.history if each.stands and each.date):
            if change := _change(entry.content, record, units):
                alike.setdefault((entry.date or date.min, entry.date_as_given, *change), []).append(
                    record.row.tag
                )
    return _by_day(
        (day, Row([fine(dated), headed(in_runs(tags)), fine(what), fine(why)]))
        for (day, dated, what, why), tags in alike.items()
    )


def _change(done: object, record: RopeRecord, units: UnitSystem) -> tuple[str, str] | None:
    """Return what was done and why, for an entry that belongs among the changes."""
    match done:
        case EndForEnd():
            return "Turned end for end", done.notes
        case CutBack():
            return f"Cut back by {figure(done.length.to('m'), 'length', units)}", done.notes
        case Retire():
            served = f"after {record.usage.hours:,.0f} hours" if record.usage.hours else ""
            return joined(("Retired", served), " "), joined(
                (done.reason, done.disposal, "" if isinstance(done, Parted) else done.notes), "; "
            )
        case Install() if not done.date_unknown:
            return "Fitted", joined((done.deviation, done.notes), "; ")
        case Place() if done.joined_to and not done.date_unknown:
            return "Fitted", done.notes
    return None


def _partings(records: Sequence[RopeRecord]) -> Iterator[tuple[date, Row]]:
    for record in records:
        for parting in standing(record.history, Parted):
            files = [
                e.name
                for e in standing(record.history, Attachment)
                if e.shows != "certificate" and e.date >= parting.date
            ]
            report = joined(
                (
                    parting.cause and f"Cause: {parting.cause}",
                    parting.notes,
                    files and f"Attached: {', '.join(files)}",
                ),
                "\n",
            )
            hours = record.usage.hours
            served = joined((f"fitted {fitted(record)}", hours and f"{hours:,.0f} hours"), ", ")
            cells = [
                fine(parting.date),
                headed(
                    joined((record.row.tag, record.row.position_beside_tag)),
                    description(record.case.rope),
                    served,
                ),
                fine(parting.berth, parting.parted_at),
                fine(report) if report else headed("No report is recorded."),
            ]
            yield parting.date, Row(cells)

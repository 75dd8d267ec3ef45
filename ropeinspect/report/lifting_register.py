"""The register of lifting appliances and loose gear, in the columns of the ILO's model."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from reportlab.platypus import Flowable

from ropeinspect.assessment.result import OF_A_CHECKLIST
from ropeinspect.assessment.summary import why
from ropeinspect.errors import InputError
from ropeinspect.logbook.entries.models import Earlier, Vessel
from ropeinspect.logbook.entries.outfit import ApplianceExamination, ApplianceTest, Painted
from ropeinspect.logbook.outfit_records import ApplianceRecord
from ropeinspect.logbook.records import Assessed, BoardRow, RopeRecord
from ropeinspect.model.events import ProofTest
from ropeinspect.model.inspection import Inspection
from ropeinspect.model.routine import LIFTING_ACCESSORIES
from ropeinspect.report.common.gear_cells import (
    NONE_RECORDED,
    certificate_cell,
    certificate_number,
    description,
    fine,
    fitted,
    headed,
    inspections_cell,
    rating,
    standing,
    table_or,
    what_was_found,
)
from ropeinspect.report.common.scope import Ship, furniture_for, gap_notices, ships, spares_of
from ropeinspect.report.common.status import retirement, verdict_cell, why_retired
from ropeinspect.report.common.wording import capital, caveats, figure, in_runs, joined, safe_load
from ropeinspect.report.options import PrintOptions
from ropeinspect.report.page.document import Part, write_parts
from ropeinspect.report.page.layout import Beside, Stack, WritingLine, section, signature, title_block
from ropeinspect.report.page.styles import CELL, FINE, FOOT
from ropeinspect.report.page.table import Cell, Column, Row
from ropeinspect.report.page.text import Text
from ropeinspect.units import Quantity, UnitSystem, say

if TYPE_CHECKING:
    from ropeinspect.logbook.book import Logbook

TITLE = "Register of lifting appliances and loose gear"
_LIFTING_WIRES = ("crane", "grab", "hoist", "fall", "gangway")
_ABOUT = (
    "This register follows the columns of the ILO's model register. It is no flag's official form, and an "
    "entry counts only once it is signed. Keep it, with its certificates, for five years after "
    "its last entry."
)
_STATEMENT = (
    "By signing in column 4, the competent person states that the gear in column 1 was thoroughly examined "
    "on that date, and that nothing was found to make it unsafe but what column 5 says."
)
_APPLIANCES = (
    Column("Appliance", 22),
    Column("Safe working load", 11),
    Column("Its ropes and gear", 25),
    Column("Last examination", 11),
    Column("Last load test", 11),
    Column("Next", 20),
)
_PART_ONE = (
    Column("1. Place, description and marks of what was examined", 29),
    Column("2. Certificate numbers", 12),
    Column("3. Kind of examination", 17),
    Column("4. Date, and the competent person's signature", 20),
    Column("5. Remarks, to be dated and signed", 22),
)
_PART_TWO = (
    Column("Place, description and marks", 29),
    Column("Date, and the responsible person's signature", 29),
    Column("Remarks, to be dated and signed", 42),
)
_INVENTORY = (
    Column("Mark and description", 20),
    Column("SWL", 7),
    Column("Stowage or place", 14),
    Column("In service from", 9),
    Column("Last inspection", 12.5),
    Column("Last proof test", 10),
    Column("Certificate", 11),
    Column("Colour", 6.5),
    Column("Stands as", 10),
)
_ROOM_TO_SIGN = 28


class _Line(NamedTuple):
    """A row of Part I, less its marks. Pieces of gear whose lines are equal share a row."""

    day: date
    dated: str
    what: str
    examination: str
    person: str
    remarks: str
    failed: bool = False


class _Examined(NamedTuple):
    line: _Line
    mark: str
    certificate: str


def write_lifting_register(
    path: Path, book: Logbook, options: PrintOptions, vessel: str | None = None
) -> list[str]:
    """Print a register for the vessel, or for each vessel. Returns warnings."""
    parts = [part for ship in ships(book, vessel) if (part := lifting_register(book, ship, options.units))]
    if not parts:
        raise InputError("there is no appliance, lifting wire or loose gear to list. Add one first.")
    return write_parts(path, parts, options)


def lifting_register(book: Logbook, ship: Ship, units: UnitSystem) -> Part | None:
    """Return None if the ship has no lifting gear."""
    appliances = book.appliances(ship.name) if ship.vessel else []
    records = [book.rope(row.id) for row in ship.rows if row.gear in (*LIFTING_ACCESSORIES, *_LIFTING_WIRES)]
    if not (appliances or records):
        return None
    loose = [each for each in records if each.row.gear in LIFTING_ACCESSORIES]
    listed = [_appliance(each, book.today, units) for each in appliances]
    listed += _in_no_appliance([each.row for each in records])
    aboard = [*(each for each in loose if each.row.state == "in service"), *spares_of(book, ship, loose)]
    inventory = [_in_inventory(each, units) for each in aboard]
    subject = joined((ship.heading, f"as of {book.today}"))
    furniture = furniture_for(book, TITLE, subject, (p for each in records for p in each.assessment.packs))
    part_one = table_or("None is recorded.", _PART_ONE, _part_one(appliances, records, units), boxed=True)
    part_two = table_or("No inspection has found a defect.", _PART_TWO, _part_two(loose, units), boxed=True)
    flowables = [
        title_block(TITLE, subject),
        *gap_notices(book.gaps()),
        _cover(ship.vessel),
        *section("Lifting appliances", table_or("None is recorded.", _APPLIANCES, listed)),
        *section(
            "Part I. Thorough examinations and tests",
            part_one,
            "oldest first",
            Text(_STATEMENT, style=FINE._replace(before=2)),
        ),
        *section(
            "Part II. Inspections of loose gear", part_two, "only those that found a defect are entered"
        ),
        *section(
            "Inventory of loose gear",
            table_or("None is recorded.", _INVENTORY, inventory),
            _colour_code(book, ship),
        ),
        Stack(
            [
                signature("Master"),
                Text(caveats(furniture.packs), style=FOOT._replace(before=6), most_lines=12),
            ]
        ).spaced(6),
    ]
    return Part(flowables, furniture, landscape=True)


def _cover(vessel: Vessel | None) -> Flowable:
    def line(label: str, key: str) -> Flowable:
        value = str(getattr(vessel, key, "") or "")
        return WritingLine(label, value, most_lines=3)

    ship = [
        line("Name of the ship", "name"),
        line("Official number", "official_number"),
        line("IMO number", "imo"),
    ]
    ship += [
        line("Call sign", "call_sign"),
        line("Port of registry", "port_of_registry"),
        line("Owner", "owner"),
    ]
    issue = [line("Register number", "register_number"), line("Date of issue", "register_issued")]
    issue += [
        line("Issued by", "register_issuer"),
        WritingLine("The issuer's signature and stamp", most_lines=3),
    ]
    lines = [Beside(ship, (3, 2, 2, 2, 2.5, 4)), Beside(issue, (3, 2, 4.4, 6.9))]
    return Stack([Text(_ABOUT, style=CELL), *lines])


def _colour_code(book: Logbook, ship: Ship) -> str:
    routine = book.routine(ship.name).on(book.today) if ship.vessel else None
    code = routine.colour_on(book.today) if routine else None
    return f"the colour in date is {code[0]}; the next begins on {code[1]}" if code else ""


def _length(length: Quantity | None, units: UnitSystem) -> str:
    return figure(length.to("m"), "length", units) if length else ""


def _rated(record: ApplianceRecord, units: UnitSystem) -> str:
    radius = _length(record.appliance.radius, units)
    return joined((safe_load(record.rating, units), radius), " at ") if record.rating else ""


def _appliance(record: ApplianceRecord, today: date, units: UnitSystem) -> Row:
    def last(done: Sequence[ApplianceExamination | ApplianceTest], task: str) -> Cell:
        by_its_ropes = next((due.last for due in record.due if due.task == task), None)
        if done and (not done[-1].passed or done[-1].date >= (by_its_ropes or date.min)):
            return fine(done[-1].date) if done[-1].passed else headed(f"{done[-1].date} FAILED")
        is_wanted = any(due.task == task for due in record.due)
        return headed(NONE_RECORDED) if is_wanted and not by_its_ropes else fine(by_its_ropes or "–")

    due = [
        Text(
            joined(
                (
                    "wanted now" if each.unrecorded else each.on,
                    "load test" if each.task == "proof-test" else "examination",
                    "OVERDUE" * (each.on < today),
                ),
                " ",
            ),
            style=FINE.strong if each.unrecorded or each.on < today else FINE,
        )
        for each in record.due
    ]
    cells = [
        headed(record.name, record.appliance.description),
        fine(_rated(record, units)) if record.rating else headed(NONE_RECORDED),
        fine(in_runs(row.tag for row in record.rows) or "–"),
        last(standing(record.history, ApplianceExamination), "statutory-examination"),
        last(standing(record.history, ApplianceTest), "proof-test"),
        [Text("DO NOT USE: it has failed", style=FINE.strong)] * bool(record.failures) + due
        or fine("landed" if record.appliance.closed else "–"),
    ]
    return Row(cells, shaded=bool(record.failures))


def _in_no_appliance(rows: Sequence[BoardRow]) -> list[Row]:
    wires = [row for row in rows if row.gear in _LIFTING_WIRES and row.state == "in service"]
    tags = in_runs(row.tag for row in wires if not row.in_an_appliance)
    return [Row([fine("Lifting wires in no appliance"), "", fine(tags)])] if tags else []


def _part_one(
    appliances: Sequence[ApplianceRecord], records: Sequence[RopeRecord], units: UnitSystem
) -> list[Row]:
    lots = [[each] for record in appliances for each in _of_an_appliance(record, units)]
    alike: dict[_Line, list[_Examined]] = {}
    for each in (each for record in records for each in _of_gear(record, units)):
        alike.setdefault(each.line, []).append(each)
    rows = []
    for lot in sorted((*lots, *alike.values()), key=lambda lot: lot[0].line.day):
        line = lot[0].line
        cells = [
            headed(in_runs(each.mark for each in lot), line.what),
            fine(in_runs(each.certificate for each in lot if each.certificate)),
            fine(line.examination),
            fine(joined((line.dated, line.person), "   ")),
            Text(line.remarks, style=FINE.strong if line.failed else FINE),
        ]
        rows.append(Row(cells, shaded=line.failed, least_height=_ROOM_TO_SIGN))
    return rows


def _of_an_appliance(record: ApplianceRecord, units: UnitSystem) -> Iterator[_Examined]:
    rated = _rated(record, units)
    what = joined((record.appliance.description, rated and f"SWL {rated}"), "; ")
    for entry in record.history:
        done = entry.content
        if isinstance(done, ApplianceExamination):
            kind = capital(done.occasion.replace("-or-", " or "))
        elif isinstance(done, ApplianceTest):
            radius = _length(done.radius, units)
            kind = (
                f"Load test with {figure(done.load.value, 'load', units)}{radius and f' at {radius} radius'}"
            )
        else:
            continue
        remarks = joined(("" if done.passed else "FAILED", done.notes), ". ")
        line = _Line(done.date, entry.date_as_given, what, kind, done.examiner, remarks, not done.passed)
        yield _Examined(line, record.name, done.certificate)


def _what(record: RopeRecord, units: UnitSystem, place: str | None) -> str:
    load = safe_load(rating(record), units)
    return joined((description(record.case.rope), load and f"SWL {load}", place), "; ")


def _of_gear(record: RopeRecord, units: UnitSystem) -> Iterator[_Examined]:
    assessed = {each.entry.id: each for each in record.inspections}
    for entry in (each for each in record.history if each.stands):
        done, kept = entry.content, assessed.get(entry.id)
        if isinstance(done, ProofTest):
            kind, person, failed = (
                f"Proof test with {figure(done.load.value, 'load', units)}",
                "",
                not done.passed,
            )
            remarks = joined(("FAILED" * failed, done.notes), ". ")
        elif isinstance(done, Inspection) and done.statutory and done.kind == "thorough" and kept:
            kind, person, failed = "12-monthly", done.inspector, kept.assessment.verdict == "retire"
            is_clean = not done.found_something and kept.assessment.verdict == "serviceable"
            remarks = done.notes if is_clean else _found(kept, done, units)
        elif isinstance(done, Earlier) and done.statutory:
            kind, person, failed = "12-monthly", done.inspector, False
            remarks = joined(("Its record is kept elsewhere", done.condition, done.notes), ". ")
        else:
            continue
        what = _what(record, units, kept.position if kept else record.row.position)
        line = _Line(done.date, entry.date_as_given, what, kind, person, remarks, failed)
        yield _Examined(line, record.row.tag, certificate_number(record.case.rope))


def _found(kept: Assessed, inspection: Inspection, units: UnitSystem) -> str:
    """Return what was seen, and the verdict with its reasons unless they are only what was seen."""
    seen = (
        capital(what_was_found(inspection, units)).rstrip(".")
        if inspection.found_something
        else inspection.notes
    )
    reasons = [
        say(each.message, units) for each in why(kept.assessment) if not each.fact.startswith(OF_A_CHECKLIST)
    ]
    verdict = f"Verdict: {kept.assessment.headline}." if kept.entry.verdict else ""
    return joined((seen and f"{seen.rstrip('.')}.", verdict, *(reasons if verdict else ())), " ")


def _part_two(loose: Sequence[RopeRecord], units: UnitSystem) -> list[Row]:
    dated: list[tuple[date, Row]] = []
    for record in loose:
        defects = [
            (kept, seen)
            for kept in record.inspections
            if isinstance(seen := kept.entry.content, Inspection) and seen.found_something
        ]
        for kept, seen in defects:
            end = retirement(record) if kept is defects[-1][0] else None
            cells = [
                headed(record.row.tag, _what(record, units, kept.position)),
                fine(joined((seen.date, seen.inspector or kept.entry.by), "   ")),
                fine(_found(kept, seen, units), end and f"Retired on {end.date}: {why_retired(end)}"),
            ]
            dated.append((seen.date, Row(cells, least_height=_ROOM_TO_SIGN)))
    return [row for _, row in sorted(dated, key=lambda pair: pair[0])]


def _in_inventory(record: RopeRecord, units: UnitSystem) -> Row:
    row, papers = record.row, record.case.rope.certificate
    tests, colours = standing(record.history, ProofTest), standing(record.history, Painted)
    if tests:
        proved = fine(
            tests[-1].date, figure(tests[-1].load.value, "load", units), "FAILED" * (not tests[-1].passed)
        )
    else:
        proved = (
            fine(papers.tested_as_given, "by its certificate")
            if papers and papers.tested
            else fine(NONE_RECORDED)
        )
    load = safe_load(rating(record), units)
    cells = [
        headed(row.tag, description(record.case.rope)),
        fine(load) if load else headed(NONE_RECORDED),
        fine(row.position or NONE_RECORDED),
        fine(fitted(record)),
        inspections_cell(record),
        proved,
        certificate_cell(record),
        fine(colours[-1].colour if colours else "–"),
        verdict_cell(row, FINE),
    ]
    return Row(cells, shaded=row.needs_action)

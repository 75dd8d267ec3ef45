"""What a surveyor checks each rope against: its certificate, its dates, and a mooring line's hours."""

from datetime import date

from ropeinspect.logbook.records import Due, RopeBrief, inspected_as_given
from ropeinspect.model.events import BreakTest, MagneticTest, ProofTest
from ropeinspect.report.common.gear_cells import fitted
from ropeinspect.report.common.wording import NOT_STATED, capital, figure, joined
from ropeinspect.report.page.styles import CELL, FINE
from ropeinspect.report.page.table import Cell, Column, Row
from ropeinspect.report.page.text import Text
from ropeinspect.units import UnitSystem

NO_RECORD, ELSEWHERE = "no record in this logbook", "kept elsewhere"
PARTICULARS = (
    Column("Rope and position", 15),
    Column("Certificate and maker", 11),
    Column("Size", 14),
    Column("Breaking load", 8),
    Column("Safe working load", 9.5),
    Column("Fitted", 7.5),
    Column("Last examination", 11),
    Column("Last test", 11),
    Column("Next", 15.5),
)
MOORING = (
    Column("Line and position", 25),
    Column("Ship design MBL", 15),
    Column("Fitted", 15),
    Column("Hours", 15),
    Column("Turned end for end", 30),
)
_NEXT = (
    "thorough-inspection",
    "statutory-examination",
    "proof-test",
    "break-test",
    "magnetic-test",
    "renewal",
)
_SHORT = {"thorough-inspection": "inspection", "statutory-examination": "competent person"}


def _two(first: object, second: object = "") -> Cell:
    return [
        Text(str(first), style=CELL if first != NOT_STATED else CELL.muted),
        Text(str(second or ""), style=FINE),
    ]


def _named(record: RopeBrief, place: str) -> Cell:
    return [Text(record.row.tag, style=CELL.strong), Text(place, style=FINE)]


def _examination(record: RopeBrief) -> Cell:
    day, competent = record.row.last_inspection, record.done.get("statutory-examination")
    if day is None:
        return Text(NO_RECORD, style=FINE)
    where = ELSEWHERE * record.inspected_elsewhere
    who = "by a competent person" if competent == day else competent and f"competent person: {competent}"
    return _two(inspected_as_given(record.row, record.history), joined((who, where), "\n"))


def _test(record: RopeBrief, units: UnitSystem) -> Cell:
    tests: list[tuple[date, str]] = []
    for test in (entry.content for entry in record.history if entry.stands):
        if isinstance(test, ProofTest):
            outcome = "" if test.passed else ", FAILED"
            tests.append((test.date, f"proof, {figure(test.load.value, 'load', units)}{outcome}"))
        elif isinstance(test, BreakTest):
            tests.append((test.date, f"broke at {figure(test.breaking_load.value, 'force', units)}"))
        elif isinstance(test, MagneticTest):
            tests.append((test.date, "magnetic"))
    if (proved := record.done.get("proof-test")) and all(day != proved for day, _ in tests):
        whose = "of its appliance" if record.row.in_an_appliance else "with an earlier rope"
        tests.append((proved, f"proof, {whose}"))
    return _two(*max(tests, key=lambda test: test[0])) if tests else Text(NO_RECORD, style=FINE)


def _next(due: Due, today: date) -> str:
    task = _SHORT.get(due.task, due.title)
    if due.unrecorded:
        return f"{task}: no record, {'wanted today' if due.only_lacks_record(today) else 'overdue'}"
    return f"{due.on} {task}"


def particulars_row(record: RopeBrief, place: str, today: date, units: UnitSystem) -> Row:
    rope, load = record.case.rope, record.case.service.working_load
    papers = rope.certificate
    certified = papers and papers.safe_working_load
    length = rope.length or rope.described.length
    due = [
        Text(
            _next(each, today),
            style=FINE.strong if each.urgency(today) == "overdue" else FINE,
        )
        for each in record.row.due
        if each.task in _NEXT
    ]
    on_gear = load and f"gear: {figure(load.value, 'load', units, 'down')}"
    return Row(
        [
            _named(record, place),
            _two(
                (papers and papers.number) or NOT_STATED,
                papers
                and joined(
                    (papers.maker, papers.tested and f"tested {papers.tested_as_given}"),
                    "\n",
                ),
            ),
            Text(
                joined((rope.designation, length and figure(length.to("m"), "length", units)), "\n"),
                style=FINE,
            ),
            _two(
                figure(rope.breaking_strength.value, "force", units) if rope.breaking_strength else NOT_STATED
            ),
            _two(figure(certified.value, "load", units, "down") if certified else NOT_STATED, on_gear),
            fitted(record),
            _examination(record),
            _test(record, units),
            due or capital("to be retired" * (record.row.verdict == "retire")) or "–",
        ]
    )


def mooring_row(record: RopeBrief, place: str, units: UnitSystem) -> Row:
    turned = [each.date_as_given for each in record.history if each.stands and each.kind == "end-for-end"]
    design, hours = record.case.service.ship_design_mbl, record.usage.hours
    return Row(
        [
            _named(record, place),
            _two(figure(design.value, "force", units) if design else NOT_STATED),
            fitted(record),
            f"{hours:,.0f}" if hours else Text(NO_RECORD, style=FINE),
            joined(turned, ", ") or Text(NO_RECORD, style=FINE),
        ]
    )

"""From the files of one import to its entries, in the order in which they are to be recorded."""

import datetime
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ropeinspect.errors import InputError, Problem, quoted
from ropeinspect.exchange.case_file import read_case_file
from ropeinspect.exchange.options import ColumnChoices, ImportOptions, Progress
from ropeinspect.exchange.sheets.layouts import (
    CONDITIONS,
    ENTRIES,
    INSPECTIONS,
    LAYOUTS,
    REGISTER,
    UPKEEP,
    WIRE_LOG,
)
from ropeinspect.exchange.sheets.reading import SheetReader
from ropeinspect.exchange.sheets.remarks import Remarks, Spot, counted
from ropeinspect.exchange.sheets.table import Table
from ropeinspect.exchange.to_entries import (
    by_date,
    conditions,
    doubts,
    entries,
    inspections,
    items,
    naming,
    suspects,
    unknown_ropes,
    upkeep,
    wire_log,
)
from ropeinspect.exchange.to_entries.last_records import last_records
from ropeinspect.exchange.to_entries.loose_lines import take_loose_lines
from ropeinspect.exchange.to_entries.places import Places
from ropeinspect.exchange.to_entries.plan import AT_THE_START, Pending, present
from ropeinspect.exchange.to_entries.register import REGISTER_KEYS, WHERE_AN_ITEM_IS, Register
from ropeinspect.exchange.to_entries.ropes import Ropes
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Receive
from ropeinspect.logbook.records import Draft
from ropeinspect.operations.ropes import case_drafts

_ROPE_KEYS = {
    INSPECTIONS: REGISTER_KEYS - {"notes"},
    REGISTER: REGISTER_KEYS | WHERE_AN_ITEM_IS,
    WIRE_LOG: {"designation"},
    UPKEEP: {"designation", "vessel"},
    CONDITIONS: {"designation", "vessel"},
    ENTRIES: set(),
}
REMEMBERED = "columns"
"""The name under which the logbook keeps what people have chosen for their sheets."""


class FromCase(NamedTuple):
    """A case file's entry, which is ready made."""

    rope: str | None
    day: datetime.date
    order: int
    draft: Draft
    turn: int

    def remark(self, problem: Problem) -> tuple[Problem, Spot]:
        place = ": ".join(filter(None, (self.draft.source, problem.place)))
        return Problem(place, problem.message), (self.turn, 0, -1)


Step = Pending | FromCase


class Plan(NamedTuple):
    steps: list[Step]
    tables: list[Table]
    proposals: list[str]
    """What each new position was taken to be, and what follows from that."""


def sheet_reader(book: Logbook, options: ImportOptions, remarks: Remarks, progress: Progress) -> SheetReader:
    held = book.habit(REMEMBERED) or {}
    remembered = {key: ColumnChoices(layout, tuple(columns)) for key, (layout, columns) in held.items()}
    options = options._replace(choices=remembered | dict(options.choices or {}))
    return SheetReader(LAYOUTS, options, remarks, progress, book.today)


def plan(
    book: Logbook, paths: Sequence[Path], options: ImportOptions, remarks: Remarks, progress: Progress
) -> Plan:
    """Vessels and positions first, then rope by rope and by date, whatever the order of files and rows."""
    reader, ropes = sheet_reader(book, options, remarks, progress), Ropes(book)
    steps: list[Step] = []
    tables: list[Table] = []
    for path in paths:
        reader.turn += 1
        try:
            if path.suffix.lower() == ".toml":
                steps += _case_steps(path, options, ropes, remarks, reader.turn)
            else:
                tables += [table for table in reader.tables(path) if table.numbers]
        except InputError as error:
            for problem in error.problems:
                remarks.refuse(problem, (reader.turn, 0, -1))
    for heading in reader.orders.unused.values():
        remarks.refuse(Problem("--column", f"no column is headed {quoted(heading)}. Check it."), (0, 0, -1))
    for table in tables:
        items.tell_gear_from_wires(table)
    if options.rope is None:
        naming.tag_the_untagged(tables, ropes, options.vessel)
    tables = [table for table in tables if _is_complete(table, options.rope, ropes)]
    items.tag_joined_gear(tables, ropes)
    places = Places(ropes, options.vessel)
    steps += _sheet_steps(tables, ropes, places, options)
    return Plan(list(_in_turn(steps)), tables, list(places.proposals()))


def _in_turn(steps: Sequence[Step]) -> Iterator[Step]:
    """Yield each rope's steps together and by date. A line comes before the items that are joined to it."""
    by_rope: dict[str | None, list[Step]] = defaultdict(list, {None: []})
    lines: dict[str | None, list[str]] = defaultdict(list)
    for step in steps:
        by_rope[step.rope].append(step)
        if isinstance(step, Pending) and step.line:
            lines[step.rope].append(step.line)
    waiting = list(reversed(by_rope))
    while waiting:
        if first := lines.pop(waiting[-1], None):
            waiting += first
        else:
            yield from sorted(by_rope.pop(waiting.pop(), ()), key=lambda step: (step.day, step.order))


def _case_steps(
    path: Path, options: ImportOptions, ropes: Ropes, remarks: Remarks, turn: int
) -> Iterator[FromCase]:
    case, own_packs = read_case_file(path, options.units)
    inspection = case.inspection
    if options.nothing_else_found and inspection and "nothing_else_found" not in inspection.model_fields_set:
        case = case.changed(inspection=inspection.changed(nothing_else_found=True))
    try:
        name = ropes.name(case.rope.tag or options.rope or path.stem)
    except InputError as error:
        raise error.within(f"{path}: rope.tag") from None
    if not (case.rope.tag or options.rope):
        message = f"the rope has no tag, so it is called {quoted(name)} after the file. --rope gives another."
        remarks.notes[Problem(str(path), message)] = turn, 0, -1
    ropes.given_whole.add(name)
    for draft in case_drafts(case, own_packs, name, str(path)):
        opening = isinstance(draft.content, Receive)
        day = None if opening else getattr(draft.content, "date", None)
        yield FromCase(name if opening or draft.rope else None, day or AT_THE_START, 0, draft, turn)


def _is_complete(table: Table, tag: str | None, ropes: Ropes) -> bool:
    """Whether the sheet has the columns that it cannot do without. `--rope` may stand in for one."""
    rope = table.column("rope")
    if tag and (rope is None or len(set(rope.label_rows)) == 1):
        table.values["rope"] = [" ".join(tag.split())] * len(table.numbers)
    elif tag:
        table.values["rope"] = [value or " ".join(tag.split()) for value in table.values["rope"]]
    elif "rope" not in table.values and table.tab and table.layout is not REGISTER:
        naming.tag_from_the_tab(table, ropes)
    if table.layout is UPKEEP and "lubricated" in table.values:
        table.values.setdefault("date", [None] * len(table.numbers))
    lacking = [key for key in dict.fromkeys(("rope", table.layout.anchor)) if key not in table.values]
    for key in lacking:
        cure = "give the tag with --rope" if key == "rope" else f'name yours with --column "Heading={key}"'
        table.refuse(None, "", f"has no column {quoted(table.layout.fields[key].title)}. Add one, or {cure}.")
    return not lacking


def _sheet_steps(tables: list[Table], ropes: Ropes, places: Places, options: ImportOptions) -> list[Pending]:
    for table in tables:
        if table.layout is INSPECTIONS:
            inspections.continue_rows(table)
        elif table.names and options.keep_going:
            naming.keep_tags_apart(table)
        ropes.name_rows(table)
        unknown_ropes.leave_out_those_gone(table, ropes)
        items.keep_logged_wires(table, ropes)
        ropes.gather(table, _ROPE_KEYS[table.layout])
        suspects.point_at_trials(table)
    ropes.restored = {rope for table in tables if table.layout is ENTRIES for rope in entries.received(table)}
    ropes.given_whole |= ropes.restored
    for table in tables:
        if table.layout is WIRE_LOG:
            wire_log.describe_wires(table, ropes)
        elif table.layout is UPKEEP and not ropes.logged:
            upkeep.describe_wires(table, ropes)
        elif table.layout is REGISTER:
            conditions.keep_undated(table, ropes)
    for table in tables:
        unknown_ropes.ask_what_they_are(table, ropes)
        unknown_ropes.ask_about_sizes(table, ropes)
    for table in tables:
        unknown_ropes.refuse_unknown_ropes(table, ropes)
        unknown_ropes.find_ropes_for_rows_set_aside(table, ropes, options.rope)
        take_loose_lines(table)
    places.fill_in(tables)
    register = Register(ropes)
    parts = [*tables, *(part for table in tables for part in by_date.tables_by_date(table, ropes, options))]
    steps = [step for table in parts for step in _table_steps(table, ropes, register, options)]
    worded = [table for table in parts if table.layout in (REGISTER, CONDITIONS)]
    steps += [each for table in worded for each in conditions.earlier_inspections(table, ropes, steps)]
    steps += list(conditions.quarantines(worded, ropes, steps))
    first_days: dict[str | None, datetime.date] = {}
    for step in steps:
        first_days[step.rope] = min(step.day, first_days.get(step.rope, step.day))
    steps += doubts.pending_doubts(parts, ropes)
    described = (rope for rope in ropes.spoken_of() if rope not in ropes.restored and ropes.is_known(rope))
    return [step for rope in described for step in register.pending(rope, first_days.get(rope))] + steps


def _table_steps(table: Table, ropes: Ropes, register: Register, options: ImportOptions) -> Iterator[Pending]:
    if table.layout is INSPECTIONS:
        yield from inspections.pending_inspections(
            table, ropes, nothing_else_found=options.nothing_else_found
        )
    elif table.layout is WIRE_LOG:
        yield from wire_log.pending_events(table, ropes, register)
        yield from wire_log.pending_packs(table, ropes)
    elif table.layout is UPKEEP:
        yield from upkeep.pending_upkeep(table, ropes)
    elif table.layout is ENTRIES:
        yield from entries.pending_entries(table, ropes)
    elif table.layout is REGISTER:
        rows = range(len(table.numbers))
        for row in rows if table.dated else suspects.without_repeats(table, rows):
            if present(table, row, "rope"):
                yield from last_records(table, row, ropes)
                yield from items.last_records(table, row, ropes)
        if passed_over := ropes.restored.intersection(table.values["rope"]):
            whose = counted(len(passed_over), "rope")
            table.note(None, "", f"not read for the {whose} whose whole record the Entries sheet holds.")

"""Turning a table's cells into values. Each different cell of a column is read once."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from ropeinspect.errors import InputError, quoted
from ropeinspect.exchange.limits import MAX_LISTED_PROBLEMS
from ropeinspect.exchange.options import ImportOptions
from ropeinspect.exchange.readers.grid import Cell
from ropeinspect.exchange.sheets import evidence
from ropeinspect.exchange.sheets.cells import Conventions, NoUnitError, read_cell, tidied
from ropeinspect.exchange.sheets.columns import column_option
from ropeinspect.exchange.sheets.date_order import settle_dates
from ropeinspect.exchange.sheets.dates import rough_day, time_in
from ropeinspect.exchange.sheets.evidence import Sighting
from ropeinspect.exchange.sheets.headings import BY_ORDER, FRACTION
from ropeinspect.exchange.sheets.layouts import REGISTER
from ropeinspect.exchange.sheets.table import Column, Table
from ropeinspect.units import AmbiguousNumberError, Quantity

_MIDNIGHT = "00:00:00"
"""What programs write for a date with no time."""
_NUMERIC = ("count", "number", "quantity", "readings")


class _Reading:
    """One column on its way. `meaning` holds each cell's value, or else its error."""

    def __init__(self, table: Table, column: Column) -> None:
        self.table, self.column = table, column
        self.meaning: dict[Cell, Any] = {}
        self.unread: dict[Cell, Sighting] = {}
        self._told_once: set[Cell] = set()
        first_rows = dict(zip(reversed(column.cells), range(len(column.cells) - 1, -1, -1), strict=True))
        for cell, row in sorted(first_rows.items(), key=lambda item: item[1]):
            try:
                if tidy := tidied(cell, column.match.field, bool(table.separator)):
                    self.unread[cell] = Sighting(tidy, column, row)
            except InputError as error:
                self.meaning[cell] = InputError(error.problems)

    def take_days(self, days: Mapping[Cell, object]) -> None:
        self.meaning |= {cell: days.get(seen.cell) for cell, seen in self.unread.items()}
        self._told_once = {cell for cell, day in self.meaning.items() if day is None}

    def read(self, conventions: Conventions) -> None:
        causes: dict[type, list[tuple[Sighting, str]]] = {}
        errors = 0
        for cell, seen in self.unread.items():
            try:
                self.meaning[cell] = read_cell(seen.cell, self.column.match.field, conventions)
            except (NoUnitError, AmbiguousNumberError) as error:
                causes.setdefault(type(error), []).append((seen, str(error)))
                self._told_once.add(cell)
            except InputError as error:
                self.meaning[cell] = InputError(error.problems)
                if (errors := errors + 1) == MAX_LISTED_PROBLEMS:  # these alone will end the import
                    break
        for cause, found in causes.items():
            cure = self._unit_cure(found[0][0].row) if cause is NoUnitError else evidence.decimal_cure()
            told = [
                (seen, f"{message.removesuffix(' Write one of those.')} {cure}") for seen, message in found
            ]
            evidence.refuse_for_one_cause(self.table, told)
        self._check_percentages()

    def _unit_cure(self, row: int) -> str:
        """In a list, one key's cells may come from several columns, such as a line's and its tail's."""
        column = self.column._replace(index_in_sheet=self.table.source(row, self.column).index_in_sheet)
        heading = self.column.match.field.heading("si")
        return f"Put it in the heading, like {quoted(heading)}, or give {column_option(column)}."

    def _check_percentages(self) -> None:
        """A cell that showed 10% holds 0.1, and many exports write just that."""
        match = self.column.match
        if match.field.units[0] != "%" or match.rank == BY_ORDER or match.unit == FRACTION:
            return
        bare = [
            (seen, value.value)
            for cell, seen in self.unread.items()
            if isinstance(value := self.meaning.get(cell), Quantity) and not {*"%/"} & {*str(seen.cell)}
        ]
        if any(value for _, value in bare) and all(value < 1 for _, value in bare):
            cure = f"Give {column_option(self.column)} or {column_option(self.column, FRACTION)}."
            why = f"as no figure in the column reaches 1. {cure}"
            told = [(s, f"{quoted(s.cell)} could mean {v:g}% or {v * 100:g}%, {why}") for s, v in bare if v]
            evidence.refuse_for_one_cause(self.table, told)

    def values(self) -> list[Any]:
        """The column's values, with None for each refused cell. The cells themselves are let go."""
        errors = {cell: value for cell, value in self.meaning.items() if isinstance(value, InputError)}
        if errors or self._told_once:
            for row, cell in enumerate(self.column.cells):
                if cell in errors:
                    self.table.refuse(row, self.column, str(errors[cell]))
                if cell in errors or cell in self._told_once:
                    self.table.refused.add((row, self.column.key))
        values = list(map((self.meaning | dict.fromkeys(errors)).get, self.column.cells))
        self.column.cells.clear()
        return values


def _joined(first: Any, second: Any) -> Any:
    """Of two columns of readings, or of notes."""
    if not (first and second):
        return first or second
    return f"{first}\n{second}" if isinstance(first, str) else first + second


def read_values(table: Table, options: ImportOptions, today: date = date.max) -> None:
    """Fill `table.values`, and report every cell that cannot be read."""
    readings = [_Reading(table, column) for column in table.columns]

    def sightings(kinds: tuple[str, ...]) -> list[Sighting]:
        return [
            seen
            for each in readings
            if each.column.match.field.kind in kinds
            for seen in each.unread.values()
        ]

    decimal = evidence.settle_decimal(table, sightings(_NUMERIC), options.decimal)
    dated = sightings(("day",))
    rough = {seen.cell: rough_day(seen.cell) for seen in dated if table.layout is REGISTER}
    exact = [seen for seen in dated if not rough.get(seen.cell)]
    days = rough | settle_dates(table, exact, options.dates, today)
    for reading in readings:
        column = reading.column
        if column.match.field.kind == "day":
            reading.take_days(days)
            if column.key == "date" and "started" in table.layout.fields and not table.column("started"):
                times = {cell: time_in(str(cell)) for cell in set(column.cells)}
                table.values["started"] = [None if times[c] == _MIDNIGHT else times[c] for c in column.cells]
        else:
            reading.read(Conventions(column.match.unit, decimal, options.units))
        values = reading.values()
        if column.key in table.values:
            values = list(map(_joined, table.values[column.key], values))
        table.values[column.key] = values

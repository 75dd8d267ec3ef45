"""A sheet's data, held column by column, and the means to point at any cell of it."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ropeinspect.errors import Problem, quoted
from ropeinspect.exchange.options import CellAt
from ropeinspect.exchange.readers.grid import Cell, column_letters
from ropeinspect.exchange.sheets.dated_columns import Dated
from ropeinspect.exchange.sheets.headings import Layout, Match
from ropeinspect.exchange.sheets.remarks import Remarks, Spot
from ropeinspect.units import Quantity


class Column(NamedTuple):
    index_in_sheet: int
    heading: str
    match: Match
    cells: list[Cell]
    label_rows: Sequence[int] = ()
    """For a column made of labels, the row of the one that stands over each row."""

    @property
    def key(self) -> str:
        return self.match.field.key

    def label_row(self, row: int | None) -> int:
        return self.label_rows[row or 0] if self.label_rows else 0


class Source(NamedTuple):
    """Where a cell stands in its sheet."""

    number: int
    index_in_sheet: int
    heading: str


class Doubt(NamedTuple):
    """Something that must reach a row's rope as a query."""

    row: int
    text: str
    holds: bool


class LooseLine(NamedTuple):
    """Words outside the rows: a title, a footnote, or a label's value."""

    number: int
    text: str
    label: str = ""
    tab: str = ""
    """The name of another tab, if they stand there."""


@dataclass
class Table:
    """A row is called by its index in the table. `numbers` has what a spreadsheet calls it."""

    place: str
    turn: int
    layout: Layout
    remarks: Remarks
    separator: str = ""
    tab: str = ""
    is_titled_unols: bool = False
    dated: list[tuple[Column, Dated]] = field(default_factory=list)
    """Columns that are headed by a date. Their cells are not read yet."""
    columns: list[Column] = field(default_factory=list)
    numbers: list[int] = field(default_factory=list)
    values: dict[str, list[Any]] = field(default_factory=dict)
    """Each key's values, once the cells are read. A blank or a refused cell is None."""
    refused: set[tuple[int, str]] = field(default_factory=set)
    """The row and the key of each refused cell."""
    sources: dict[tuple[int, str], Source] = field(default_factory=dict)
    """By row and key, for a list. Its ropes need not lie along the sheet's rows."""
    owners: dict[tuple[int, int], list[int]] = field(default_factory=dict)
    """For a list, the rows that each cell of the sheet speaks of."""
    names: list[str] = field(default_factory=list)
    """For a list, what it calls each rope."""
    made_tags: set[str] = field(default_factory=set)
    """Those that the import gave to rows that had none."""
    is_in_inches: bool = False
    ship: str = ""
    """The vessel that a list's title seems to name."""
    design_mbl: Quantity | None = None
    """The ship design MBL that a list's title gives."""
    lines: dict[int, int] = field(default_factory=dict)
    """For each tail or shackle that a list gives beside its line, the row of that line."""
    doubts: list[Doubt] = field(default_factory=list)
    comments: list[tuple[int, str]] = field(default_factory=list)
    """Each with its row."""
    loose_lines: list[LooseLine] = field(default_factory=list)
    set_aside: dict[int, str] = field(default_factory=dict)
    """Rows that cannot be stored, each with the tag that it gave."""

    def value(self, row: int, key: str) -> Any:
        return self.values[key][row] if key in self.values else None

    def column(self, key: str) -> Column | None:
        return next((column for column in self.columns if column.key == key), None)

    def row_place(self, row: int) -> str:
        return f"{self.place}: row {self.numbers[row]}"

    def source(self, row: int | None, column: Column) -> Source:
        number = column.label_row(row) or (0 if row is None else self.numbers[row])
        usual = Source(number, column.index_in_sheet, column.heading)
        return usual if row is None else self.sources.get((row, column.key), usual)

    def cell_at(self, row: int, column: Column | None) -> CellAt:
        return CellAt(self.place, *(self.source(row, column)[:2] if column else (self.numbers[row], -1)))

    def rows_at(self, number: int, index_in_sheet: int) -> list[int]:
        """Return the rows that a cell of the sheet speaks of."""
        if self.owners:
            return self.owners.get((number, index_in_sheet), [])
        return list(range(bisect_left(self.numbers, number), bisect_right(self.numbers, number)))

    def remark(self, row: int | None, about: Column | str, message: str) -> tuple[Problem, Spot]:
        """A message placed at a cell, or at a whole row or column. A column may be given by its key."""
        column = self.column(about) if isinstance(about, str) else about
        if column and self.source(row, column).index_in_sheet >= 0:
            number, index, heading = self.source(row, column)
            named = f"column {column_letters(index)} {quoted(heading, 40)}"
        else:
            number, index, named = 0 if row is None else self.numbers[row], -1, "" if column else str(about)
        parts = ", ".join(filter(None, (f"row {number}" * bool(number), named)))
        return Problem(f"{self.place}: {parts}" if parts else self.place, message), (self.turn, number, index)

    def doubt(self, row: int, about: Column | str, text: str, *, holds: bool) -> None:
        """Leave a query with the row's rope. Its text names no file or row, which may change."""
        self.doubts.append(Doubt(row, text, holds))
        self.warn(row, about, f"{text} A query {'holds the rope' if holds else 'asks about it'}.")

    def refuse(self, row: int | None, about: Column | str, message: str) -> None:
        self.remarks.refuse(*self.remark(row, about, message))

    def warn(self, row: int | None, about: Column | str, message: str) -> None:
        self.remarks.warn(*self.remark(row, about, message))

    def note(self, row: int | None, about: Column | str, message: str) -> None:
        self.remarks.notes.setdefault(*self.remark(row, about, message))

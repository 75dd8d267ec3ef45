"""A sheet's data, held column by column, and the means to point at any cell of it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ropeinspect.errors import Problem, quoted
from ropeinspect.exchange.readers.grid import Cell, column_letters
from ropeinspect.exchange.sheets.dated_columns import Dated
from ropeinspect.exchange.sheets.headings import Layout, Match
from ropeinspect.exchange.sheets.remarks import Remarks, Spot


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

    def value(self, row: int, key: str) -> Any:
        return self.values[key][row] if key in self.values else None

    def column(self, key: str) -> Column | None:
        return next((column for column in self.columns if column.key == key), None)

    def row_place(self, row: int) -> str:
        return f"{self.place}: row {self.numbers[row]}"

    def remark(self, row: int | None, about: Column | str, message: str) -> tuple[Problem, Spot]:
        """A message placed at a cell, or at a whole row or column. A column may be given by its key."""
        column = self.column(about) if isinstance(about, str) else about
        number = (column and column.label_row(row)) or (0 if row is None else self.numbers[row])
        parts = [f"row {number}"] if number else []
        if column:
            parts.append(f"column {column_letters(column.index_in_sheet)} {quoted(column.heading, 40)}")
        elif about:
            parts.append(str(about))
        place = f"{self.place}: {', '.join(parts)}" if parts else self.place
        return Problem(place, message), (self.turn, number, column.index_in_sheet if column else -1)

    def refuse(self, row: int | None, about: Column | str, message: str) -> None:
        self.remarks.refuse(*self.remark(row, about, message))

    def warn(self, row: int | None, about: Column | str, message: str) -> None:
        self.remarks.warn(*self.remark(row, about, message))

    def note(self, row: int | None, about: Column | str, message: str) -> None:
        self.remarks.notes.setdefault(*self.remark(row, about, message))

"""OpenDocument spreadsheets (.ods), streamed. Repeated empty rows and cells are counted, never laid out."""

import re
import zipfile
from collections import deque
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from ropeinspect.errors import InputError
from ropeinspect.exchange.limits import MAX_CELL_TEXT, MAX_ROWS
from ropeinspect.exchange.readers.grid import (
    UNCALCULATED,
    Cell,
    Grid,
    Merge,
    NumberFormat,
    Row,
    Stored,
    check_extent,
    stored_date,
)
from ropeinspect.exchange.readers.zipped import DAMAGED, XmlReader, unprefixed

CONTENT = "content.xml"

_CELLS = ("table-cell", "covered-table-cell")
_ASIDES = ("annotation", "frame", "shapes")


class _Run(NamedTuple):
    """Equal rows, one after another."""

    sheet: Grid
    first: int
    repeats: int
    cells: list[Cell]


def _repeats(attributes: dict[str, str], key: str) -> int:
    if (count := int(attributes.get(key, 1))) < 1:
        raise InputError(DAMAGED)
    return count


def _number(attributes: dict[str, str], shown: str) -> Cell:
    """The cell's own text tells what its format adds: leading zeros, or a unit."""
    value = float(attributes["value"])
    if attributes["value-type"] == "percentage":
        return NumberFormat("percent").cell(value)
    if shown.isdecimal():
        return NumberFormat(digits=len(shown) if shown[0] == "0" else 0).cell(value)
    figures = [n for n, c in enumerate(shown) if c.isdigit()] or [0, len(shown)]
    before, after = shown[: figures[0]], shown[figures[-1] + 1 :]
    return NumberFormat(before=before if before.strip("-−+.,( ") else "", after=after.rstrip(" )")).cell(
        value
    )


def _value(attributes: dict[str, str], shown: str) -> Cell:
    kind = attributes.get("value-type")
    if kind == "error":
        return Stored("error", shown[:20] or "#ERROR")
    if kind in ("float", "percentage", "currency"):
        return _number(attributes, shown)
    if kind == "date":
        return stored_date(attributes["date-value"])
    if kind == "time":
        parts = re.findall("([0-9]+)(?:[.][0-9]+)?[HMS]", attributes.get("time-value", ""))
        return Stored("time", ":".join(parts))
    if kind == "boolean":
        return attributes["boolean-value"]
    if kind is None and "formula" in attributes and not shown:
        return UNCALCULATED
    return shown or attributes.get("string-value", "")


class _Content(XmlReader):
    def __init__(self) -> None:
        super().__init__()
        self._ready: deque[_Run] = deque()
        self._hidden_styles: set[str] = set()
        self._style = ""
        self._merges: list[Merge] = []
        self._hidden_rows: list[int] = []
        self._sheet = Grid("", iter(()))
        self._row: dict[str, str] = {}
        self._cell: dict[str, str] = {}
        self._cells: list[Cell] = []
        self._number = self._column = self._aside = self._paragraphs = 0

    def runs(self, archive: zipfile.ZipFile) -> Iterator[_Run]:
        for _ in self.stream(archive, CONTENT):
            while self._ready:
                yield self._ready.popleft()

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name in _ASIDES or self._aside:
            self._aside += name in _ASIDES
        elif name in _CELLS:
            self._cell, self._paragraphs = unprefixed(attributes), 0
            if "error" in (value for key, value in attributes.items() if key.endswith(":value-type")):
                self._cell["value-type"] = "error"
            self.text.clear()
        elif name == "p":
            self.text.append("\n" if self._paragraphs else "")
            self._paragraphs += 1
            self.listen(True)
        elif name == "s":
            self.text.append(" " * min(_repeats(unprefixed(attributes), "c"), MAX_CELL_TEXT // 100))
        elif name in ("tab", "line-break"):
            self.text.append("\t" if name == "tab" else "\n")
        elif name == "table-row":
            self._row, self._cells, self._column = unprefixed(attributes), [], 0
        elif name in ("table", "style", "table-properties"):
            self._start_sheet_or_style(name, unprefixed(attributes))

    def _start_sheet_or_style(self, name: str, attributes: dict[str, str]) -> None:
        if name == "style":
            self._style = attributes.get("name", "")
        elif name == "table":
            self._number, self._merges, self._hidden_rows = 1, [], []
            hidden = attributes.get("style-name") in self._hidden_styles
            self._sheet = Grid(attributes.get("name", ""), iter(()), self._merges, self._hidden_rows, hidden)
        elif attributes.get("display") == "false":
            self._hidden_styles.add(self._style)

    def end(self, name: str) -> None:
        if self._aside:
            self._aside -= name in _ASIDES
        elif name == "p":
            self.listen(False)
        elif name in _CELLS:
            self._end_cell(covered=name != "table-cell")
        elif name == "table-row":
            repeats = _repeats(self._row, "number-rows-repeated")
            if self._cells:
                check_extent(self._number + repeats - 1, 0)
                self._ready.append(_Run(self._sheet, self._number, repeats, self._cells))
                if self._row.get("visibility", "visible") != "visible":
                    self._hidden_rows += range(self._number, self._number + repeats)
            self._number += repeats

    def _end_cell(self, covered: bool) -> None:
        repeats = _repeats(self._cell, "number-columns-repeated")
        if not covered and (cell := _value(self._cell, "".join(self.text))):
            check_extent(self._number, self._column + repeats)
            self._cells += [*[""] * (self._column - len(self._cells)), *[cell] * repeats]
            down = _repeats(self._cell, "number-rows-spanned") - 1
            across = _repeats(self._cell, "number-columns-spanned") - 1
            if down or across:
                self._merges += [
                    Merge(self._number, column, self._number + down, column + across)
                    for column in range(self._column, self._column + repeats)
                ]
                if len(self._merges) > MAX_ROWS:
                    raise InputError(DAMAGED)
        self._column += repeats


def _rows(runs: Iterator[_Run]) -> Iterator[Row]:
    for run in runs:
        for number in range(run.first, run.first + run.repeats):
            yield number, run.cells


def read_ods(archive: zipfile.ZipFile) -> Iterator[Grid]:
    # Grids hold different iterators, so two sheets never compare equal.
    for sheet, runs in groupby(_Content().runs(archive), lambda run: run.sheet):
        yield sheet._replace(rows=_rows(runs))

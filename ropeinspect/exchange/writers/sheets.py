"""Writing sheets as CSV or Excel, so that they read back the same and nobody's text becomes a formula."""

import csv
import datetime
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Protocol

from ropeinspect.errors import InputError
from ropeinspect.exchange.limits import MAX_ROWS
from ropeinspect.exchange.readers.text import guarded
from ropeinspect.exchange.sheets.headings import Field
from ropeinspect.files import written_whole
from ropeinspect.units import Quantity, UnitSystem

_DECIMAL = re.compile(r"-?(\d{1,9})(\.\d{1,6})?")
_WIDTHS = {"tag": 14, "name": 22, "text": 26, "word": 14, "day": 12, "unread": 16}
_WIDE = {"designation": 34, "notes": 40, "summary": 60}
_CHECKED_ROWS = 2_000
_MOST_FROZEN = 10

Label = tuple[str, str]
"""A name and its value, on a row above the table."""


class Sheet(Protocol):
    def add(self, row: Mapping[str, object]) -> None:
        """Values by key. Those that the sheet has no column for are passed over."""


def _shown(value: object, field: Field, units: UnitSystem) -> str | float | datetime.date:
    """A figure in its column's unit stands bare. Any other keeps its own unit, so that nothing is rounded."""
    if isinstance(value, tuple):
        if len(value) == 1:
            return _shown(value[0], field, units)
        return ("; " if field.kind == "readings" else ", ").join(map(str, value)) or "none"
    if isinstance(value, Quantity):
        figure = value.text.removesuffix(f" {field.unit(units)}")
        return _Figure(figure) if _DECIMAL.fullmatch(figure.removesuffix("%")) else value.text
    if isinstance(value, bool):
        return "yes" if value else "no"
    return value if isinstance(value, int | float | datetime.date) else str(value)


class _Figure(str):
    """A number as it was written, with its last zeros. A percentage keeps its sign."""


class _CsvSheet:
    def __init__(
        self, file: Any, fields: Sequence[Field], units: UnitSystem, labels: Sequence[Label]
    ) -> None:
        self._fields, self._units = fields, units
        self._writer = csv.writer(file)
        for name, value in (*labels, ("", "")) if labels else ():
            self._writer.writerow([name, "", guarded(value), *[""] * (len(fields) - 3)])
        self._writer.writerow(field.heading(units) for field in fields)

    def add(self, row: Mapping[str, object]) -> None:
        cells = ("" if row.get(f.key) is None else _shown(row[f.key], f, self._units) for f in self._fields)
        self._writer.writerow([guarded(cell) if type(cell) is str else cell for cell in cells])


@contextmanager
def csv_sheet(
    path: Path, fields: Sequence[Field], units: UnitSystem, labels: Sequence[Label] = ()
) -> Iterator[Sheet]:
    """The byte-order mark tells Excel that the file is UTF-8."""
    with written_whole(path) as scratch, scratch.open("w", encoding="utf-8-sig", newline="") as file:
        yield _CsvSheet(file, fields, units, labels)


class Workbook:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._formats: dict[str, Any] = {}
        self.bold = book.add_format({"bold": True})
        self.folded = book.add_format({"text_wrap": True, "valign": "top"})
        self.heading = book.add_format(
            {"bold": True, "text_wrap": True, "valign": "top", "bg_color": "#DDE6F0", "bottom": 1}
        )

    def number_format(self, code: str) -> Any:
        if code not in self._formats:
            self._formats[code] = self._book.add_format({"num_format": code})
        return self._formats[code]

    def blank_sheet(self, title: str) -> Any:
        return self._book.add_worksheet(title)

    def sheet(
        self,
        title: str,
        fields: Sequence[Field],
        units: UnitSystem,
        labels: Sequence[Label] = (),
        dates: str = "yyyy-mm-dd",
    ) -> Sheet:
        return _ExcelSheet(self, self.blank_sheet(title), fields, units, labels, dates)


class _ExcelSheet:
    def __init__(
        self,
        book: Workbook,
        sheet: Any,
        fields: Sequence[Field],
        units: UnitSystem,
        labels: Sequence[Label],
        dates: str,
    ) -> None:
        self._book, self._sheet, self._fields, self._units = book, sheet, fields, units
        self._dates = dates
        for self._row, (name, value) in enumerate(labels):
            if name:
                sheet.write_string(self._row, 0, name, book.bold)
                sheet.write_blank(self._row, 2, None, book.number_format("@"))
            if value:
                self._write(2, value)
        self._row = len(labels) + bool(labels)
        sheet.set_row(self._row, 32)
        for column, field in enumerate(fields):
            # As Text, a cell keeps 3/4 and 007 as they are typed.
            code = {"day": dates, "count": "General", "number": "General"}.get(field.kind, "@")
            width = _WIDE.get(field.key, _WIDTHS.get(field.kind, 13))
            sheet.set_column(column, column, width, book.number_format(code))
            sheet.write_string(self._row, column, field.heading(units), book.heading)
            self._offer_choices(column, field)
        if len(labels) <= _MOST_FROZEN:
            sheet.freeze_panes(self._row + 1, 0 if labels else 1)
        sheet.set_landscape()
        sheet.repeat_rows(self._row)

    def _offer_choices(self, column: int, field: Field) -> None:
        """A list to pick from, which still lets people type."""
        if field.choices and len(",".join(field.choices)) <= 255:
            rule = {"validate": "list", "source": list(field.choices), "show_error": False}
            self._sheet.data_validation(self._row + 1, column, self._row + _CHECKED_ROWS, column, rule)

    def add(self, row: Mapping[str, object]) -> None:
        self._row += 1
        if self._row >= MAX_ROWS:
            raise InputError(
                f"the logbook fills more than the {MAX_ROWS:,} rows of a sheet. Export CSV or JSON."
            )
        for column, field in enumerate(self._fields):
            if row.get(field.key) not in (None, ""):
                self._write(column, _shown(row[field.key], field, self._units))

    def _write(self, column: int, cell: str | float | datetime.date) -> None:
        sheet, shown_as = self._sheet, self._book.number_format
        if isinstance(cell, datetime.date):
            sheet.write_datetime(self._row, column, cell, shown_as(self._dates))
        elif isinstance(cell, _Figure) and cell.endswith("%"):
            sheet.write_number(
                self._row, column, float(cell[:-1]) / 100, shown_as("0.0%" if "." in cell else "0%")
            )
        elif isinstance(cell, _Figure) or not isinstance(cell, str):
            sheet.write_number(self._row, column, float(cell), shown_as("General"))
        elif cell.startswith("<r>") and cell.endswith("</r>"):  # the library would write it as markup
            sheet.write_rich_string(self._row, column, cell[:1], cell[1:2], cell[2:])
        else:
            sheet.write_string(self._row, column, cell)


@contextmanager
def workbook(path: Path) -> Iterator[Workbook]:
    import xlsxwriter

    with written_whole(path) as scratch, TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        book = xlsxwriter.Workbook(
            str(scratch), {"constant_memory": True, "tmpdir": folder, "use_zip64": True}
        )
        try:
            yield Workbook(book)
        finally:
            try:
                book.close()
            except xlsxwriter.exceptions.FileCreateError as error:
                raise error.args[0] from None

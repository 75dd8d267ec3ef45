"""Excel 97-2003 workbooks (.xls)."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import xlrd

from ropeinspect.errors import InputError
from ropeinspect.exchange.readers.grid import Cell, Grid, Merge, NumberFormat, Row, Stored
from ropeinspect.exchange.readers.xlsx import built_in_format
from ropeinspect.exchange.readers.zipped import DAMAGED

LOCKED = "is protected by a password. Save a copy without one."

_LAST_BUILT_IN_FORMAT = 163


@contextmanager
def _damage_refused() -> Iterator[None]:
    try:
        yield
    except Exception as error:  # xlrd meets damage with every kind of exception, assertions included
        raise InputError(LOCKED if "encrypted" in str(error) else DAMAGED) from None


def _check_sector_chains(data: bytes) -> None:
    """xlrd follows the chains of short sectors without looking for a loop, and would never return."""
    document = xlrd.compdoc.CompDoc(data, logfile=io.StringIO())
    for name in ("Workbook", "Book"):
        stream = document._dir_search([name])
        if stream and stream.tot_size < document.min_size_std_stream:
            sector = stream.first_SID
            for _ in document.SSAT:
                sector = document.SSAT[sector] if sector >= 0 else sector
            if sector >= 0:
                raise ValueError("the chain never ends")


def _format(book: Any, style: Any) -> NumberFormat:
    described = book.format_map.get(style.format_key)
    if style.format_key > _LAST_BUILT_IN_FORMAT and described:
        return NumberFormat.of(described.format_str)
    return built_in_format(style.format_key)


def _cell(cell: Any, formats: list[NumberFormat], from_1904: bool) -> Cell:
    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return formats[int(cell.xf_index)].cell(cell.value, from_1904)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Stored("error", xlrd.error_text_from_code.get(cell.value, "#ERROR"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "true" if cell.value else "false"
    return str(cell.value)


def _rows(sheet: Any, formats: list[NumberFormat], from_1904: bool) -> Iterator[Row]:
    with _damage_refused():
        for index in range(sheet.nrows):
            yield index + 1, [_cell(cell, formats, from_1904) for cell in sheet.row(index)]


def read_xls(data: bytes) -> Iterator[Grid]:
    if "EncryptedPackage".encode("utf-16-le") in data:
        raise InputError(LOCKED)
    with _damage_refused():
        _check_sector_chains(data)
        book = xlrd.open_workbook(
            file_contents=data, logfile=io.StringIO(), formatting_info=True, on_demand=True, ragged_rows=True
        )
        formats = [_format(book, style) for style in book.xf_list]
        for index in range(book.nsheets):
            sheet = book.sheet_by_index(index)
            yield Grid(
                sheet.name,
                _rows(sheet, formats, book.datemode == 1),
                [Merge(top + 1, left, end, after - 1) for top, end, left, after in sheet.merged_cells],
                sorted(row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden),
                sheet.visibility != 0,
            )
            book.unload_sheet(index)

"""Excel workbooks (.xlsx, .xlsm), streamed.

Read here because the quick libraries give a formula's error as a blank and 10% as 0.1, and lay out every
cell up to the last one in memory.
"""

import posixpath
import re
import zipfile
from collections.abc import Iterator
from functools import lru_cache

from ropeinspect.errors import InputError
from ropeinspect.exchange.limits import MAX_DISTINCT_CELLS, MAX_ROWS, MAX_SHARED_TEXT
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
from ropeinspect.exchange.readers.zipped import DAMAGED, XmlReader, find_part, visit

_USUAL_WORKBOOK = "xl/workbook.xml"

_BUILT_IN_FORMATS = {
    **dict.fromkeys((9, 10), NumberFormat("percent")),
    **dict.fromkeys((14, 15, 16, 17, 22, *range(27, 32), 36, *range(50, 59)), NumberFormat("date")),
    **dict.fromkeys((*range(18, 22), *range(32, 36), 45, 46, 47), NumberFormat("time")),
}
_PLAIN = NumberFormat()
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_DIGITS = "0123456789"


def built_in_format(number: int) -> NumberFormat:
    return _BUILT_IN_FORMATS.get(number, _PLAIN)


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise InputError(DAMAGED)
    return sum((ord(c) - ord("A") + 1) * 26**n for n, c in enumerate(reversed(letters))) - 1


def _corner(reference: str) -> tuple[int, int]:
    letters = reference.rstrip(_DIGITS)
    return int(reference[len(letters) :]), _column(letters)


def _member(folder: str, target: str) -> str:
    return posixpath.normpath(posixpath.join("/", folder, target)).lstrip("/")


def workbook_part(archive: zipfile.ZipFile) -> str | None:
    """Where the package's relationships say that it is, or else where it usually is."""
    named: list[str] = []

    def see(name: str, attributes: dict[str, str]) -> None:
        if name == "Relationship" and attributes.get("Type", "").endswith("/officeDocument"):
            named.append(_member("", attributes.get("Target", "")))

    visit(archive, "_rels/.rels", see)
    found = (each for each in (*named, _USUAL_WORKBOOK) if find_part(archive, each))
    return next((each for each in found if each.lower().endswith(".xml") and "word/" not in each), None)


class _Book:
    """The parts that every sheet refers to."""

    def __init__(self, archive: zipfile.ZipFile, workbook: str) -> None:
        self._folder, name = posixpath.split(workbook)
        self.sheets: list[dict[str, str]] = []
        self.parts: dict[str, str] = {}
        self.from_1904 = False
        self.formats: list[NumberFormat] = []
        self._own_formats: dict[int, NumberFormat] = {}
        self._section = ""
        visit(archive, workbook, self._see)
        visit(archive, _member(self._folder, f"_rels/{name}.rels"), self._see)
        visit(archive, self.parts.get("styles", ""), self._see)
        shared = _SharedText()
        if find_part(archive, self.parts.get("sharedStrings", "")):
            for _ in shared.stream(archive, self.parts["sharedStrings"]):
                if shared.size > MAX_SHARED_TEXT or len(shared.texts) > MAX_DISTINCT_CELLS:
                    raise InputError("holds more text than the limit. Save the sheet that you need as CSV.")
        self.texts = shared.texts
        self.number = lru_cache(maxsize=1 << 16)(self._number)

    def _see(self, name: str, attributes: dict[str, str]) -> None:
        if name == "sheet":
            self.sheets.append(attributes)
        elif name == "workbookPr" and "date1904" in attributes:
            self.from_1904 = attributes["date1904"] in ("1", "true")
        elif name == "Relationship":
            member = _member(self._folder, attributes["Target"])
            self.parts[attributes["Id"]] = self.parts[attributes["Type"].rpartition("/")[2]] = member
        elif name in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
            self._section = name
        elif name == "numFmt" and self._section == "numFmts":
            self._own_formats[int(attributes["numFmtId"])] = NumberFormat.of(attributes["formatCode"])
        elif name == "xf" and self._section == "cellXfs":
            number = int(attributes.get("numFmtId", 0))
            self.formats.append(self._own_formats.get(number) or built_in_format(number))

    def _number(self, text: str, style: str) -> Cell:
        shown = self.formats[int(style)] if int(style) < len(self.formats) else _PLAIN
        return shown.cell(float(text), self.from_1904)


class _SharedText(XmlReader):
    def __init__(self) -> None:
        super().__init__()
        self.texts: list[str] = []
        self.size = 0
        self._phonetic = False

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name == "t":
            self.listen(not self._phonetic)
        elif name == "rPh":
            self._phonetic = True

    def end(self, name: str) -> None:
        if name == "t":
            self.listen(False)
        elif name == "si":
            self.texts.append(_unescaped("".join(self.text)))
            self.size += len(self.texts[-1])
            self.text.clear()
            self._phonetic = False


class _Sheet(XmlReader):
    def __init__(self, book: _Book) -> None:
        super().__init__()
        self.merges: list[Merge] = []
        self.hidden_rows: list[int] = []
        self._book = book
        self._ready: list[Row] = []
        self._number = 0
        self._hidden = self._formula = self._phonetic = False
        self._cells: list[Cell] = []
        self._column = -1
        self._cell: dict[str, str] = {}

    def rows(self, archive: zipfile.ZipFile, member: str) -> Iterator[Row]:
        for _ in self.stream(archive, member):
            yield from self._ready
            self._ready.clear()

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name == "c":
            self._cell, self._formula, self._phonetic = attributes, False, False
            at = attributes.get("r")
            self._column = _column(at.rstrip(_DIGITS)) if at else self._column + 1
        elif name == "v" or name == "t":
            self.listen(not self._phonetic)
        elif name == "row":
            number = int(attributes.get("r", self._number + 1))
            if not self._number < number <= 2 * MAX_ROWS:
                raise InputError(DAMAGED)
            self._number, self._cells, self._column = number, [], -1
            self._hidden = attributes.get("hidden") in ("1", "true")
        elif name == "is":
            self.text.clear()  # some programs write a value before the text as well
        elif name == "f":
            self._formula = True
        elif name == "rPh":
            self._phonetic = True
        elif name == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            self.merges.append(Merge(*_corner(first), *_corner(last or first)))
            if len(self.merges) > MAX_ROWS:
                raise InputError(DAMAGED)

    def end(self, name: str) -> None:
        if name == "v" or name == "t":
            self.listen(False)
        elif name == "c":
            if cell := self._value():
                gap = self._column - len(self._cells)
                if gap < 0:
                    raise InputError(DAMAGED)
                check_extent(self._number, self._column + 1)
                self._cells += [*[""] * gap, cell] if gap else (cell,)
        elif name == "row" and self._cells:
            self._ready.append((self._number, self._cells))
            if self._hidden:
                self.hidden_rows.append(self._number)

    def _value(self) -> Cell:
        text, kind = "".join(self.text), self._cell.get("t", "n")
        self.text.clear()
        if kind in ("str", "inlineStr"):
            return _unescaped(text)
        if not text:
            return UNCALCULATED if self._formula else ""
        if kind == "n":
            return self._book.number(text, self._cell.get("s") or "0")
        if kind == "s":
            return self._book.texts[int(text)]
        if kind == "b":
            return "true" if text in ("1", "true") else "false"
        return stored_date(text) if kind == "d" else Stored("error", text[:20])


def read_xlsx(archive: zipfile.ZipFile, workbook: str) -> Iterator[Grid]:
    book = _Book(archive, workbook)
    for described in book.sheets:
        sheet = _Sheet(book)
        rows = sheet.rows(archive, book.parts[described["id"]])
        hidden = described.get("state", "visible") != "visible"
        yield Grid(described["name"], rows, sheet.merges, sheet.hidden_rows, hidden)

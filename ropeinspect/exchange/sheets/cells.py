"""Reading one cell as one kind of value. A blank is None, whatever the kind."""

import re
import unicodedata
from fractions import Fraction
from typing import NamedTuple

from ropeinspect.errors import InputError, quoted
from ropeinspect.exchange.limits import MAX_CELL_TEXT
from ropeinspect.exchange.readers.grid import Cell, Stored
from ropeinspect.exchange.readers.text import unguarded
from ropeinspect.exchange.sheets.dates import looks_like_day_and_month, time_in
from ropeinspect.exchange.sheets.headings import FRACTION, Field
from ropeinspect.units import DecimalMark, Quantity, UnitSystem, parse_number, parse_quantity

FREE_TEXT = ("tag", "name", "text")

_NOT_KNOWN = re.compile(
    r"[-–—_.?/]*|n[./]? ?[ak]\.?|n/m|null|unknown|tb[acd]"
    r"|not (known|measured|checked|seen|recorded|applicable)",
    re.IGNORECASE,
)
_NO_TAG = ("none", "null", "nan")
"""What programs write for a blank."""
_FORMULA_ERROR = re.compile(r"#(N/A|NULL!|DIV/0!|VALUE!|REF!|NAME\?|NUM!|SPILL!|CALC!|#{2,})|Err:\d{3}")
_EDGES = " \t\r\n\0\xa0\u200b\u3000\ufeff"
_BETWEEN_READINGS = re.compile(r"\s*[;|\n&]\s*|, +| +/ +|(?<=[.,]\d)/|(?<=[.,]\d\d)/|(?<=[.,]\d{3})/| and ")
_DITTO = {'"', "''", "”", "〃", "-", "?", "ditto", "do.", "same", "as above", "n/a"}
_YES = {"true", "yes", "y", "1", "1.0", "x", "✓", "✔", "ja", "oui", "si", "sí", "wahr", "vrai"}
_NO = {"false", "no", "n", "0", "0.0", "nein", "nei", "nee", "non", "falsch", "faux"}


class NoUnitError(InputError):
    """A bare number in a column whose heading has no unit."""


class Conventions(NamedTuple):
    """How one column's numbers are to be read."""

    unit: str
    decimal: DecimalMark | None
    units: UnitSystem | None


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and _NOT_KNOWN.fullmatch(cell.strip(_EDGES)) is not None


def tidied(cell: Cell, field: Field, from_text_file: bool) -> Cell:
    """The cell without its padding, or "" if it says that nothing is known. Refuses a formula's error."""
    if isinstance(cell, str):
        if len(cell) > MAX_CELL_TEXT:
            raise InputError(f"has {len(cell):,} characters, and the limit is {MAX_CELL_TEXT:,}. Shorten it.")
        cell = unicodedata.normalize("NFC", unguarded(cell) if from_text_file else cell).strip(_EDGES)
        if field.kind not in ("tag", "text") and field.key != "location" and _NOT_KNOWN.fullmatch(cell):
            return ""
        # Of wear or of a count, people mean nought by "none".
        never_nought = field.kind in ("tag", "day", "time") or field.units[0] in ("kN", "lbf", "m")
        if never_nought and cell.lower() in _NO_TAG:
            return ""
        if field.kind != "text" and _FORMULA_ERROR.fullmatch(cell):
            cell = Stored("error", cell)
    if isinstance(cell, Stored) and cell.kind == "time" and field.kind != "time":
        cell = Stored("error", "a time of day")
    if isinstance(cell, Stored) and cell.kind == "error":
        raise InputError(f"holds {cell.text}, not a value. Type the value in, or empty the cell.")
    return cell


def _refuse_a_date(cell: Cell, field: Field) -> None:
    """A spreadsheet makes a date of 3/4 or 1-2 as it is typed, and what was typed is gone."""
    numeric = field.kind not in (*FREE_TEXT, "word")
    if cell.kind == "date" if isinstance(cell, Stored) else numeric and looks_like_day_and_month(cell):
        example = "3/4 in" if field.units[0] == "mm" else "1/3" if field.units[0] == "%" else "1-2"
        raise InputError(
            f"holds the date {quoted(cell)}: a spreadsheet makes one of an entry such as 3/4. "
            f"Format the column as Text and type it again, like {example}."
        )


def read_cell(cell: Cell, field: Field, conventions: Conventions) -> object:
    """The value of a `tidied` cell that is neither blank nor in a column of dates."""
    if field.kind == "text":
        return str(cell)
    if field.kind == "time":
        if time := time_in(re.sub(r"^(\d\d)[.h]?(\d\d)$", r"\1:\2", str(cell))):
            return time
        raise InputError(f"{quoted(cell)} is not a time of day. Write it like 14:05.")
    _refuse_a_date(cell, field)
    text = str(cell)
    if isinstance(cell, Stored):
        conventions = conventions._replace(decimal="point")
    if field.kind == "tag" and re.fullmatch(r"\d([.,]\d+)?[eE]\+\d\d", text):
        raise InputError(f"{quoted(text)} is a long number that has lost its digits. Type it again as text.")
    if field.key == "rope" and text.lower() in _DITTO:
        raise InputError(f"{quoted(text)} is not a tag. Write the rope's tag in each row.")
    if field.key == "grade":
        return re.sub(r"^(\d)[.,\s]?(\d{3})([.,]0+)?$", r"\1\2", text)
    if field.kind in FREE_TEXT:
        return " ".join(text.split())
    if field.kind == "readings":
        return tuple(_quantity(part, field, conventions) for part in _readings(text))
    if field.kind == "quantity":
        return _quantity(text, field, conventions)
    word = unicodedata.normalize("NFKC", text).lower().rstrip(".!;, ")
    if field.kind == "word":
        return word
    return _flag(word) if field.kind == "flag" else _number(word, field, conventions.decimal)


def _readings(text: str) -> list[str]:
    """Several readings in one cell. A unit after the last holds for all: 18.9; 19.0 mm."""
    parts = [part for part in _BETWEEN_READINGS.split(text) if part] or [text]
    unit = re.sub(r".*[\d¼-¾⅐-⅞]", "", parts[-1][:100])
    return [part + unit if part[-1].isnumeric() else part for part in parts]


def _quantity(text: str, field: Field, conventions: Conventions) -> Quantity:
    unit, decimal, units = conventions
    if text.lower() in ("nil", "zero"):
        text = "0"
    bare = text[-1].isnumeric() and not re.search("[a-df-z]", text, re.IGNORECASE)
    if bare and unit == FRACTION:
        return Quantity.of(float(parse_number(text, decimal) * 100), "%") if "/" not in text else _share(text)
    if bare and not unit and not (field.dimension == "percentage" and "/" in text):
        if parse_number(text, decimal or "point") != 0:
            raise NoUnitError(f"{quoted(text)} has no unit.")
        unit = field.units[0]
    return parse_quantity(text, field.dimension, default_unit=unit or None, units=units, decimal=decimal)


def _share(text: str) -> Quantity:
    return parse_quantity(text, "percentage")


def _flag(word: str) -> bool:
    if word not in _YES and word not in _NO:
        raise InputError(f"{quoted(word)} must be yes or no.")
    return word in _YES


def _number(word: str, field: Field, decimal: DecimalMark | None) -> int | float:
    if word == "none":  # people mean 0 by it, and programs mean a blank
        raise InputError("'none' may mean 0, or that nobody counted. Write 0, or empty the cell.")
    try:
        number = Fraction(0) if word in ("nil", "zero") else parse_number(word, decimal)
    except InputError as error:
        if field.kind == "number" or type(error) is not InputError:
            raise
        number = Fraction(1, 2)
    if number.denominator != 1 and field.kind == "count":
        raise InputError(f"{quoted(word)} is not a whole number. Write one figure, like 0 or 4.")
    return int(number) if number.denominator == 1 else float(number)

"""The kinds of value that models hold. Each accepts what people type and says how to cure the rest."""

import datetime
import re
import unicodedata
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Annotated, Any, get_args

from pydantic import ValidationInfo
from pydantic_core import core_schema

from ropeinspect.errors import InputError, quoted, suggestion
from ropeinspect.units import Dimension, Period, Quantity, parse_number, parse_period, parse_quantity

MAX_NAME = 200
MAX_NOTE = 20_000
MAX_COUNT = 10_000
FIRST_YEAR, LAST_YEAR = 1900, 2200

UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_IN_HOURS = re.compile(
    r"((?P<before>.*?[a-z]),? (or )?)??(?P<hours>\d[\d.,]*) ?(h|hrs?|hours?),?( or)?( (?P<after>\d.*))?",
    re.IGNORECASE,
)
_THOUSANDS = re.compile(r"[.,](?=\d{3}(\D|$))")  # no life is as short as 2.000 hours
_FLAGS = dict.fromkeys(("true", "yes", "y", "1"), True) | dict.fromkeys(("false", "no", "n", "0"), False)


@dataclass(frozen=True)
class Reader:
    """An annotation that reads a field with `read` alone, and writes it to JSON with `write`."""

    read: Any
    write: Any = None
    with_info: bool = False
    restore: Callable[[Any], Any] | None = None
    """Takes back what a logbook stored, where the field's type alone does not say how."""

    def __get_pydantic_core_schema__(self, *_: object) -> core_schema.CoreSchema:
        serializer = self.write and core_schema.plain_serializer_function_ser_schema(
            self.write, when_used="json-unless-none"
        )
        if self.with_info:
            return core_schema.with_info_plain_validator_function(self.read, serialization=serializer)
        return core_schema.no_info_plain_validator_function(self.read, serialization=serializer)


def read_quantity(value: object, dimension: Dimension, info: ValidationInfo) -> Quantity:
    if isinstance(value, Quantity) and value.unit.dimension == dimension:
        return value
    # Degrees are the only unit of angle, and nought percent is nought however it is meant.
    default = (
        "°" if dimension == "angle" else "%" if dimension == "percentage" and value in (0, "0") else None
    )
    return parse_quantity(str(value), dimension, default_unit=default, units=info.context)


def quantity(dimension: Dimension, *, zero: bool = False, least: float = 0, most: float = 1e9) -> Reader:
    """A quantity above `least` (or at it, with `zero`) and up to `most`, in the dimension's base unit."""

    def read(value: object, info: ValidationInfo) -> Quantity:
        amount = read_quantity(value, dimension, info)
        if amount.value < least or (amount.value == least and not zero):
            rule = "cannot be less than" if zero else "must be more than"
            raise InputError(f"{quoted(amount)} {rule} {least:g}. Correct it, or leave it out if not known.")
        if amount.value > most:
            bound = f"{most:g}{amount.unit.symbol}" if amount.unit.system is None else "any real value"
            raise InputError(f"{quoted(amount)} is beyond {bound}. Check the number and its unit.")
        return amount

    return Reader(read, str, with_info=True, restore=lambda text: Quantity.from_text(text, dimension))


def number(least: float, most: float, *, whole: bool = False) -> Reader:
    def read(value: object) -> float:
        if not (type(value) is int and least <= value <= most):
            with suppress(InputError):
                exact = parse_number(str(value))
                if least <= exact <= most and (exact.denominator == 1 or not whole):
                    return int(exact) if whole else float(exact)
            kind = "whole number" if whole else "number"
            raise InputError(f"{quoted(value)} must be a {kind} from {least:g} to {most:g}.")
        return value if whole else float(value)

    return Reader(read)


def read_word(value: object, known: tuple[str, ...], synonyms: Mapping[str, str]) -> str:
    """One of the known words, whatever its letter case, spaces or underscores."""
    if value in known:
        return str(value)
    spelled = re.sub(r"[\s_-]+", "-", str(value).strip().lower())
    spelled = synonyms.get(spelled, spelled)
    if spelled not in known:
        raise InputError(f"{quoted(value)} is not known. {suggestion(spelled, known)}")
    return spelled


def word(choices: object, synonyms: Mapping[str, str] | None = None) -> Reader:
    """One of a `Literal`'s words."""
    known = get_args(choices)
    return Reader(lambda value: read_word(value, known, synonyms or {}))


def words(choices: object, synonyms: Mapping[str, str] | None = None) -> Reader:
    """A set of a `Literal`'s words, as a list or as one text. The word "none" is the empty set."""
    known = get_args(choices)

    def read(value: object) -> tuple[str, ...]:
        if value in ("none", (), [], ("none",)):
            return ()
        items = re.split(r"[,;+/&]| and ", value) if isinstance(value, str) else value
        if not isinstance(items, list | tuple):
            raise InputError(f"{quoted(value)} must be a list of words, or [] for none.")
        found = {read_word(item, (*known, "none"), synonyms or {}) for item in items}
        if "none" in found and len(found) > 1:
            raise InputError(f"{quoted(value)} says both none and something. Keep one or the other.")
        return tuple(name for name in known if name in found)

    return Reader(read, list)


def _text(value: object, longest: int) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise InputError(f"{quoted(value)} must be text. Put it in quotes.")
    text = str(value)
    if len(text) > longest:
        raise InputError(f"has {len(text):,} characters, and the limit is {longest:,}. Shorten it.")
    if UNSTORABLE.search(text):
        raise InputError(f"{quoted(text)} holds bytes that are not text. Type it again.")
    return text


def _name(value: object) -> str:
    name = unicodedata.normalize("NFC", " ".join(_text(value, MAX_NAME).split()))
    if not name:
        raise InputError("is blank. Fill it in.")
    return name


def read_reason(value: object, refusal: str = "is not a reason. Say why, or leave this out.") -> str:
    """A "no" in the box for a reason must not count as one."""
    reason = (
        "no" if value is False else "yes" if value is True else " ".join(_text(value, 10 * MAX_NAME).split())
    )
    word = re.sub(r"\W", "", reason.lower())
    if word in ("", "na", "nil", "none", "not", "notminor", "notapplicable") or _FLAGS.get(word) is False:
        return ""
    if word in ("x", "minor", "veryminor") or word in _FLAGS:
        raise InputError(f"{quoted(value)} {refusal}")
    return reason


def _day(value: object) -> datetime.date:
    day = value.date() if isinstance(value, datetime.datetime) else value
    if isinstance(day, str) and re.fullmatch(r"\d{4}-\d\d-\d\d", day.strip()):
        with suppress(ValueError):
            day = datetime.date.fromisoformat(day.strip())
    if not isinstance(day, datetime.date) or not FIRST_YEAR <= day.year <= LAST_YEAR:
        raise InputError(f"{quoted(value)} is not a likely date. Write year-month-day, like 2026-12-01.")
    return day if type(day) is datetime.date else datetime.date(day.year, day.month, day.day)


def _flag(value: object) -> bool:
    flag = _FLAGS.get(str(value).strip().lower())
    if flag is None:
        raise InputError(f"{quoted(value)} must be true or false.")
    return flag


Length = Annotated[Quantity, quantity("length")]
Distance = Annotated[Quantity, quantity("length", zero=True)]
Force = Annotated[Quantity, quantity("force", most=1e6)]
Share = Annotated[Quantity, quantity("percentage", zero=True, most=100)]
Efficiency = Annotated[Quantity, quantity("percentage", least=1, most=100)]
Count = Annotated[int, number(0, MAX_COUNT, whole=True)]
Name = Annotated[str, Reader(_name)]
"""One line, never blank."""
Remark = Annotated[str, Reader(lambda value: " ".join(_text(value, 10 * MAX_NAME).split()))]
"""One line, possibly empty."""
Reason = Annotated[str, Reader(read_reason)]
Note = Annotated[str, Reader(lambda value: _text(value, MAX_NOTE).replace("\r\n", "\n").strip())]
Day = Annotated[datetime.date, Reader(_day, datetime.date.isoformat)]
Flag = Annotated[bool, Reader(_flag)]
Every = Annotated[Period, Reader(lambda value: parse_period(str(value)), str, restore=Period.from_text)]
Hours = Annotated[float, number(1, 1e6)]


def with_hours_apart(data: object, **keys: str) -> object:
    """Return a model's data with any hours that were typed as a time moved to their own key.

    `keys` gives, for the key of each time, that of its hours. A time may read "5 years or 2000 hours".
    """
    if not isinstance(data, dict):
        return data
    for time, hours in keys.items():
        if isinstance(text := data.get(time), str) and (found := _IN_HOURS.fullmatch(text.strip())):
            data = data | {
                time: found["before"] or found["after"] or None,
                hours: _THOUSANDS.sub("", found["hours"]),
            }
    return data

"""Calendar periods, such as "6 months"."""

import re
from calendar import monthrange
from dataclasses import dataclass
from datetime import date, timedelta

from ropeinspect.errors import InputError, quoted

_PERIOD = re.compile(r"(\d{1,4}) *(d|day|w|wk|week|mo|month|y|yr|year)s?", re.IGNORECASE)
_YEARS_AND_A_HALF = re.compile(r"(\d{1,2})[.,]5 *(y|yr|year)s?", re.IGNORECASE)
_LONGEST_DAYS = 100 * 366


@dataclass(frozen=True)
class Period:
    """Whole months, or else whole days."""

    months: int = 0
    days: int = 0

    @classmethod
    def from_text(cls, text: object) -> "Period":
        """The period that `str` gave this for, however long. Raises ValueError for any other text."""
        match = re.fullmatch(r"([1-9]\d*) (day|month|year)s?", str(text))
        if match is None:
            raise ValueError("not a period")
        number = int(match[1])
        return {"day": cls(days=number), "month": cls(number), "year": cls(12 * number)}[match[2]]

    def after(self, start: date) -> date:
        """The day it ends. A month from 31 January ends with February."""
        year, month = divmod(start.year * 12 + start.month - 1 + self.months, 12)
        day = start.day if start.day <= 28 else min(start.day, monthrange(year, month + 1)[1])
        return date(year, month + 1, day) + timedelta(self.days)

    @property
    def about_days(self) -> float:
        return self.months * 365.25 / 12 + self.days

    def __str__(self) -> str:
        if self.months > 12 and self.months % 12 == 0:
            return f"{self.months // 12} years"
        number, word = (self.months, "month") if self.months else (self.days, "day")
        return f"{number} {word}{'' if number == 1 else 's'}"


def parse_period(text: str) -> Period:
    if half := _YEARS_AND_A_HALF.fullmatch(text.strip()):
        return Period(months=12 * int(half[1]) + 6)
    if match := _PERIOD.fullmatch(text.strip()):
        number = int(match[1])
        period = {
            "d": Period(days=number),
            "w": Period(days=7 * number),
            "m": Period(months=number),
            "y": Period(months=12 * number),
        }[match[2][0].lower()]
        if 0 < period.about_days <= _LONGEST_DAYS:
            return period
    raise InputError(f"{quoted(text)} is not a period. Write it like 14 days, 6 months or 5 years.")

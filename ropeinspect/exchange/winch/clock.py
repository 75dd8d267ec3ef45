"""The times in a table, however they are spelled."""

import math
import re
from contextlib import suppress
from datetime import date

import numpy as np

from ropeinspect.errors import InputError, quoted
from ropeinspect.exchange.options import DateOrder
from ropeinspect.exchange.sheets.dates import ORDERS, Readings, is_dotted, readings_of
from ropeinspect.exchange.winch.blocks import Lines
from ropeinspect.exchange.winch.fields import Span, numbers, texts_of, times
from ropeinspect.work.passages import Floats

_CLOCK = re.compile(
    r"(?<![\d:])(\d\d?):([0-5]\d)(?::([0-6]\d(?:[.,]\d{1,9})?))? ?(?:([ap])\.?m\.?)? ?"
    r"(?:z|utc|([-+]\d\d):?(\d\d)?)?$",
    re.IGNORECASE | re.ASCII,
)
_DAY_S = 86_400
_FIRST_DAY = date(1970, 1, 1)
_SERIAL_OF_FIRST_DAY = 25_569
_UNIX_S, _UNIX_MS = 5e8, 5e11


class Clock:
    """For one file. A time with an offset becomes UTC, and any other stands as written."""

    def __init__(self, order: DateOrder | None, unit_s: float | None) -> None:
        """`unit_s` is what a bare number counts, if the heading says."""
        self._told, self._unit_s = order, unit_s
        self._orders = [order] if order else list(ORDERS)
        self._midnights, self._last_s = 0, 0.0

    def read(self, lines: Lines, time: Span, day: Span | None) -> Floats:
        """Times that give no date come out near 1970, for the caller to place."""
        if day is None:
            seconds = self._iso(lines, time)
        else:
            seconds = np.where(
                day.stops + 1 == time.starts, self._iso(lines, Span(day.starts, time.stops)), np.nan
            )
        if not len(rest := np.flatnonzero(np.isnan(seconds))):
            return seconds
        if day is None and len(rest) == len(seconds):
            counted = np.fmax(numbers(lines, time), numbers(lines, time, ","))
            if np.isnan(counted).mean() < 0.5:
                return self._counted(counted)
        texts = texts_of(lines, time, rest)
        if day is not None:
            texts = [f"{a} {b}" for a, b in zip(texts_of(lines, day, rest), texts, strict=True)]
        parts = [_taken_apart(text[:80]) for text in texts]
        days = self._days({written for written, _ in parts if written})
        dated = bool(days) or len(rest) < len(seconds)
        seconds[rest] = [
            days.get(written, math.nan) + at if dated or written else self._undated(at)
            for written, at in parts
        ]
        return seconds

    @staticmethod
    def _iso(lines: Lines, span: Span) -> Floats:
        starts = span.starts + np.isin(lines.bytes[span.starts], tuple(b'" '))
        seconds, stops = times(lines, starts)
        after, left = lines.bytes[stops], span.stops - stops
        zoned = np.isin(after, tuple(b"+-")) & (left == 6)
        if zoned.any():
            hours, minutes = (numbers(lines, Span(stops + n, stops + n + 2)) for n in (1, 4))
            seconds -= np.where(zoned, (hours * 3600 + minutes * 60) * np.where(after == ord("-"), -1, 1), 0)
        plain = (left == 0) | ((left == 1) & np.isin(after, tuple(b'Z" ')))
        return np.where(plain | zoned, seconds, np.nan)

    def _counted(self, values: Floats) -> Floats:
        """Unix time, a spreadsheet's days, or time since the log began."""
        if self._unit_s is None:
            usual, span = np.nanmedian(values), np.nanmax(values) - np.nanmin(values)
            are_days = 30_000 < usual < 80_000 and span < 0.01 * len(values)
            self._unit_s = _DAY_S if are_days else 1e-3 if usual > _UNIX_MS else 1
        if self._unit_s == _DAY_S:
            return np.round((values - _SERIAL_OF_FIRST_DAY) * _DAY_S, 3)
        return values * self._unit_s

    def _undated(self, seconds: float) -> float:
        if not math.isnan(seconds):
            self._midnights += seconds < self._last_s - _DAY_S / 2
            self._last_s = seconds
        return seconds + self._midnights * _DAY_S

    def _days(self, written: set[str]) -> dict[str, float]:
        found: dict[str, Readings] = {}
        for text in sorted(written):
            with suppress(InputError):
                found[text] = readings = readings_of(text, self._told)
                possible = ["dmy"] if is_dotted(text) and not self._told else readings
                self._orders = [order for order in self._orders if order in possible] or self._orders
        days: dict[str, float] = {}
        for text, readings in found.items():
            meant = {readings[order] for order in self._orders if order in readings}
            if len(meant) > 1:
                raise InputError(f"the date {quoted(text)} can be read two ways. Give --dates dmy or mdy.")
            if meant:
                days[text] = (meant.pop() - _FIRST_DAY).days * _DAY_S
        return days


def is_undated(time_s: float) -> bool:
    return time_s < _UNIX_S


def _taken_apart(text: str) -> tuple[str, float]:
    """The date as written, and the seconds from its midnight."""
    clock = _CLOCK.search(text)
    if clock is None or int(clock[1]) > 23:
        return "", math.nan
    hours = int(clock[1]) % 12 + 12 * (clock[4].lower() == "p") if clock[4] else int(clock[1])
    seconds = hours * 3600 + int(clock[2]) * 60 + float((clock[3] or "0").replace(",", "."))
    if clock[5]:
        seconds -= int(clock[5]) * 3600 + int(clock[5][0] + (clock[6] or "0")) * 60
    return text[: clock.start()].rstrip("Tt ,"), seconds

"""Any CSV file of time, tension and payout."""

import csv
import math
import re
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from ropeinspect.errors import InputError, quoted
from ropeinspect.exchange.limits import MAX_COLUMNS, MAX_LOG_LINE_BYTES
from ropeinspect.exchange.options import ImportOptions
from ropeinspect.exchange.sheets.header import SEARCHED_ROWS, ColumnOrders
from ropeinspect.exchange.sheets.headings import BY_ORDER, Field, Layout, Match, gist, unit_in
from ropeinspect.exchange.winch.blocks import Lines
from ropeinspect.exchange.winch.clock import Clock
from ropeinspect.exchange.winch.fields import (
    Names,
    Rows,
    Span,
    Tally,
    names,
    numbers,
    read_the_rest,
    texts_of,
)
from ropeinspect.units import find_unit
from ropeinspect.work.passages import Floats, Indexes
from ropeinspect.work.samples import Samples


def _field(key: str, others: str, unit: str = "") -> Field:
    return Field(key, key, "quantity" if unit else "text", tuple(others.split("|")), units=(unit, unit))


_LOG = Layout(
    "Winch log",
    (
        _field("time", "timestamp|time stamp|date time|utc|time utc|datetime utc|iso time|elapsed|t", "s"),
        _field("date", "day|date utc"),
        _field("tension", "line tension|wire tension|rope tension|cable tension|line pull|load|force", "kN"),
        _field("hook_load", "load on hook|hook weight", "kN"),
        _field("payout", "pay out|paid out|wire out|line out|rope out|cable out|wire payout|scope", "m"),
        _field("winch", "winch name|winch id|crane|hoist"),
    ),
    anchor="time",
    marks=("payout",),
)
_OF_A_WIRE_LOG = {gist(name) for name in ("Event Type", "Max Wire Out", "Maximum Tension", "Designation")}
_SEPARATORS = ",;\t|"
_GROUPED = {
    ".": re.compile(r"[-+]?\d{1,3}(,\d{3})+(\.\d*)?"),
    ",": re.compile(r"[-+]?\d{1,3}(\.\d{3})+(,\d*)?"),
}
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d\d?)?", re.ASCII)


class Column(NamedTuple):
    place: int
    heading: str
    match: Match


class Heading(NamedTuple):
    separator: str
    columns: dict[str, Column]
    lines: int
    """Before the first row of readings."""


def _cells(line: str, separator: str) -> list[str]:
    with suppress(csv.Error):
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])[:MAX_COLUMNS]
    return []


def _columns(cells: list[str], orders: ColumnOrders) -> dict[str, Column]:
    found: dict[str, Column] = {}
    for place, cell in enumerate(cell.strip("# \xa0") for cell in cells):
        match = orders.match(_LOG, cell, place)
        if match and (match.field.key not in found or match.rank < found[match.field.key].match.rank):
            found[match.field.key] = Column(place, cell, match)
    return found


def find_heading(head: bytes, options: ImportOptions) -> Heading | None:
    """None unless the file names a time, a tension and a payout. A wire log's casts are no readings."""
    try:
        orders = ColumnOrders(options.columns, [_LOG])
    except InputError:  # they are about a sheet
        return None
    lines = head.decode(errors="replace").split("\n")[: SEARCHED_ROWS + 1]
    lines = [line.rstrip("\r")[:MAX_LOG_LINE_BYTES] for line in lines]
    for number, line in enumerate(lines[:-1], 1):
        for separator in (each for each in _SEPARATORS if line.count(each) >= 2):
            cells = _cells(line, separator)
            columns = _columns(cells, orders)
            if "payout" not in columns or not columns.keys() & {"tension", "hook_load"}:
                continue
            below = _cells(lines[number], separator)
            if "time" not in columns and "date" in columns and ":" in "".join(lines[number : number + 3]):
                columns["time"] = columns.pop("date")
            if "time" not in columns or _OF_A_WIRE_LOG & {
                gist(cell.partition("(")[0][:100]) for cell in cells
            }:
                continue
            units = {key: unit_in(below[c.place]) for key, c in columns.items() if c.place < len(below)}
            for key, unit in units.items():
                if unit and not columns[key].match.unit:
                    columns[key] = columns[key]._replace(match=columns[key].match._replace(unit=unit))
            return Heading(separator, columns, number + any(units.values()))
    return None


class TableReader:
    title = "a table of time, tension and payout"

    def __init__(self, tally: Tally, heading: Heading, options: ImportOptions, parts: int) -> None:
        self.tally, self._heading, columns = tally, heading, heading.columns
        self.on_the_hook = "tension" not in columns
        self._tension = columns["hook_load" if self.on_the_hook else "tension"]
        self.tension_unit = options.tension_unit or _unit_of(self._tension, "--tension-unit", "kN or lbf")
        self.payout_unit = options.payout_unit or _unit_of(columns["payout"], "--payout-unit", "m or ft")
        name = self._tension.heading
        if (
            parts > 1
            and self._tension.match.rank != BY_ORDER
            and re.match(r"load\b(?! on)|load_", name.lower())
        ):
            raise InputError(
                f"the rope is reeved in {parts} parts, and {quoted(name)} may be its tension or the load on "
                f'the hook. Give --column "{name}=tension" or "{name}=hook_load".'
            )
        time = columns["time"].match
        counts_in = find_unit(time.unit)
        unit_s = float(counts_in.size) if counts_in and counts_in.dimension == "time" else None
        unit_s = 1e-3 if time.puzzle == "ms" else unit_s
        self._clock = Clock(options.dates or columns.get("date", columns["time"]).match.dates, unit_s)
        self._mark = {"point": ".", "comma": ",", None: None}[options.decimal]

    def read(self, lines: Lines) -> Rows:
        columns = self._heading.columns
        separators = lines.places_of(self._heading.separator.encode())
        if b'"' in lines.text and len(lines.starts):
            quotes = lines.places_of(b'"')
            line_starts = lines.starts[np.maximum(np.searchsorted(lines.starts, separators, "right") - 1, 0)]
            inside = (np.searchsorted(quotes, separators) - np.searchsorted(quotes, line_starts)) % 2
            separators = separators[inside == 0]
        first = np.searchsorted(separators, lines.starts)
        counts = np.searchsorted(separators, lines.stops) - first
        below = self.tally.lines + lines.numbers >= self._heading.lines
        filled = below & (lines.stops - lines.starts > counts)
        wide = counts >= max(column.place for column in columns.values())
        which = np.flatnonzero(filled & wide)
        separators = np.append(separators, 0)

        def span(column: Column) -> Span:
            at = first[which] + column.place
            starts = separators[at - 1] + 1 if column.place else lines.starts[which]
            return Span(starts, np.where(counts[which] > column.place, separators[at], lines.stops[which]))

        day = span(columns["date"]) if "date" in columns else None
        time_s = self._clock.read(lines, span(columns["time"]), day)
        tension, payout = self._numbers(lines, span(self._tension), span(columns["payout"]))
        sound = ~np.isnan(time_s + tension + payout)
        self.tally.leave_out(lines, np.union1d(np.flatnonzero(filled & ~wide), which[~sound]))
        winches = Names([""], np.zeros(int(sound.sum()), np.intp))
        if "winch" in columns:
            starts, stops = span(columns["winch"])
            winches = names(lines, Span(starts[sound], stops[sound]))
        return Rows(Samples(time_s, tension, payout)[sound], winches)

    def _numbers(self, lines: Lines, *spans: Span) -> list[Floats]:
        if self._mark is None:
            marked: list[Indexes] = [np.flatnonzero(np.isnan(numbers(lines, span, None))) for span in spans]
            texts = [
                text for span, at in zip(spans, marked, strict=True) for text in texts_of(lines, span, at)
            ]
            self._mark = _decimal_mark(texts, self._heading.separator)
        return [read_the_rest(numbers(lines, span, self._mark), lines, span, self._number) for span in spans]

    def _number(self, text: str) -> float:
        mark = self._mark or "."
        text = re.sub(r"(?<=\d)[ '’\xa0\u202f](?=\d{3})", "", text.replace("−", "-"))
        if _GROUPED[mark].fullmatch(text):
            text = text.replace("," if mark == "." else ".", "")
        elif mark == "," and "." in text:
            return math.nan
        text = text.replace(mark, ".")
        return float(text) if _NUMBER.fullmatch(text) else math.nan


def _unit_of(column: Column, option: str, example: str) -> str:
    if not column.match.unit:
        raise InputError(
            f"the column {quoted(column.heading)} has no unit. Give {option}, such as {example}."
        )
    return column.match.unit


def _decimal_mark(texts: list[str], separator: str) -> str | None:
    """The one that most numbers show. None while no number has a mark."""
    marked = [
        text for text in texts if re.fullmatch(r"[-+−]?[\d '’\xa0\u202f]*[.,][\d.,]*(?:[eE].{1,3})?", text)
    ]
    votes = [
        text[max(text.rfind("."), text.rfind(","))]
        for text in marked
        if not re.fullmatch(r"[-+]?[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*", text)
    ]
    if votes:
        return max(".,", key=votes.count)
    if doubtful := next((text for text in marked if "," in text or separator == ";"), None):
        raise InputError(
            f"the number {quoted(doubtful)} can be read two ways. Give --decimal point or comma."
        )
    return "." if marked else None

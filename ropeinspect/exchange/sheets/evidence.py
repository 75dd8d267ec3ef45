"""Settling the decimal mark and the order of dates from the whole sheet, and saying what settled them."""

import datetime
import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ropeinspect.errors import InputError, quoted
from ropeinspect.exchange.limits import MAX_LISTED_PROBLEMS
from ropeinspect.exchange.options import DateOrder
from ropeinspect.exchange.readers.grid import Cell, Stored
from ropeinspect.exchange.sheets import dates
from ropeinspect.exchange.sheets.table import Column, Table
from ropeinspect.units import DecimalMark
from ropeinspect.units.numbers import is_one_group

_FIGURES = re.compile(r"[\d.,]*\d")
_SHOWS: dict[DecimalMark, re.Pattern[str]] = {
    "point": re.compile(r"[\d,]*\.\d+|\d{1,3}(,\d{3}){2,}"),
    "comma": re.compile(r"[\d.]*,\d+|\d{1,3}(\.\d{3}){2,}"),
}


class Sighting(NamedTuple):
    """A tidied cell, at the first place where it stands."""

    cell: Cell
    column: Column
    row: int

    def cited(self, table: Table) -> str:
        return f"{quoted(self.cell)} in row {self.column.label_row(self.row) or table.numbers[self.row]}"


def either_way(text: str) -> str | None:
    """A figure in the text, such as 1,250, that the two decimal marks read differently."""
    return next(filter(is_one_group, _FIGURES.findall(text[:200])), None)


def settle_decimal(table: Table, numbers: list[Sighting], told: DecimalMark | None) -> DecimalMark | None:
    typed = [seen for seen in numbers if isinstance(seen.cell, str)]
    doubtful = [seen for seen in typed if either_way(str(seen.cell))]
    if told or not doubtful:
        return told
    proof: dict[DecimalMark, Sighting] = {}
    for seen in typed:
        for figure in _FIGURES.findall(str(seen.cell)[:200]):
            for mark, shows in _SHOWS.items():
                if shows.fullmatch(figure) and not is_one_group(figure):
                    proof.setdefault(mark, seen)
    if len(proof) == 1:
        [(mark, witness)] = proof.items()
        # Under a decimal point in a comma-separated file, 1.125 surprises nobody.
        plain_mark = "." if mark == "point" and table.separator != ";" else None
        for seen in doubtful:
            if plain_mark is None or plain_mark not in str(either_way(str(seen.cell))):
                message = f"{quoted(seen.cell)} was read with a decimal {mark}, like {witness.cited(table)}."
                table.note(seen.row, seen.column, f"{message} If that is wrong, give --decimal.")
                break
        return mark
    if proof or table.separator == ";":
        seen = doubtful[0]
        whole, part = re.split("[.,]", str(either_way(str(seen.cell))))
        table.refuse(
            seen.row,
            seen.column,
            f"{quoted(seen.cell)} could mean {float(f'{whole}.{part}'):g} or {whole}{part}. {decimal_cure()}",
        )
        return "point"
    return None


def decimal_cure() -> str:
    return "Say which is the sheet's decimal mark with --decimal point or --decimal comma."


def settle_dates(
    table: Table, sightings: list[Sighting], told: DateOrder | None
) -> dict[Cell, datetime.date | InputError | None]:
    """Each cell's day or its error. None stands for an error that has been reported once for the sheet."""
    days: dict[Cell, datetime.date | InputError | None] = {}
    open_cells: dict[Cell, tuple[Sighting, dates.Readings]] = {}
    errors = 0
    for seen in sightings:
        if seen.cell in days:
            continue
        try:
            readings = dates.readings_of(seen.cell, told)
        except InputError as error:
            days[seen.cell] = InputError(error.problems)
            if (errors := errors + 1) == MAX_LISTED_PROBLEMS:  # these alone will end the import
                return days
            continue
        if dates.is_plain(readings):
            days[seen.cell] = readings["dmy"]
        else:
            open_cells.setdefault(seen.cell, (seen, readings))
    if serial := next((seen for seen in sightings if dates.is_serial(seen.cell)), None):
        message = f"{quoted(serial.cell)} was read as a spreadsheet's number for {days[serial.cell]}."
        table.note(serial.row, serial.column, message)
    if not told:
        _check_for_swapped_days(table, sightings, open_cells)
    orders = [told] if told else _possible_orders(table, list(open_cells.values()))
    for cell, (_, readings) in open_cells.items():
        if orders and orders[0] not in readings:
            words = dates.ORDER_WORDS[orders[0]]
            days[cell] = InputError(f"{quoted(cell)} is not a date with the {words}. Correct it, or --dates.")
        else:
            days[cell] = readings[orders[0]] if orders else None
    return days


def _possible_orders(table: Table, cells: list[tuple[Sighting, dates.Readings]]) -> list[DateOrder]:
    """The orders that fit every cell and agree on all. With none, the reason has been reported."""
    orders, witness = list(dates.ORDERS), None
    for seen, readings in cells:
        fitting = [order for order in orders if order in readings]
        if not fitting and witness:
            table.refuse(
                seen.row,
                seen.column,
                f"{quoted(seen.cell)} has its day and month in another order than {witness.cited(table)}. "
                "Write them alike, best as year-month-day.",
            )
            return []
        if len(fitting) < len(orders):
            orders, witness = fitting, seen
    two_faced = [(seen, readings) for seen, readings in cells if len(set(readings.values())) > 1]
    if not two_faced or witness is None:
        return orders if not two_faced else _asked(table, *two_faced[0], orders)
    doubtful = [each for each in two_faced if len({each[1][order] for order in orders}) > 1]
    reason = f"like {witness.cited(table)}"
    if doubtful:
        hinted = [seen.column.match.dates for seen, _ in cells if seen.column.match.dates in orders]
        if hinted and hinted[0]:
            orders, reason = [hinted[0]], "as the heading says"
        elif "dmy" in orders and all(dates.is_dotted(seen.cell) for seen, _ in doubtful):
            orders, reason = ["dmy"], "as is usual with dots"
        else:
            return _asked(table, *doubtful[0], orders)
    seen, readings = two_faced[0]
    table.note(
        seen.row,
        seen.column,
        f"{quoted(seen.cell)} was read as {_spelled(readings[orders[0]])}: {dates.ORDER_WORDS[orders[0]]}, "
        f"{reason}. If that is wrong, give --dates.",
    )
    return orders


def _asked(
    table: Table, seen: Sighting, readings: dates.Readings, orders: list[DateOrder]
) -> list[DateOrder]:
    choices = " or ".join(f"--dates {order} for {_spelled(readings[order])}" for order in orders)
    message = f"{quoted(seen.cell)} can be read in more than one way, and nothing in the sheet settles it."
    table.refuse(seen.row, seen.column, f"{message} Give {choices}.")
    return []


def _spelled(day: datetime.date) -> str:
    return f"{day.day} {day:%B %Y}"


def _check_for_swapped_days(
    table: Table, sightings: list[Sighting], typed: Mapping[Cell, tuple[Sighting, dates.Readings]]
) -> None:
    """A spreadsheet set to the other order misreads 03/04/2026, and leaves 13/04/2026 as text."""

    def swappable() -> Iterator[tuple[Sighting, bool]]:
        for seen in sightings:
            if isinstance(seen.cell, Stored) and seen.cell.kind == "date":
                month, day = seen.cell.text[5:7], seen.cell.text[8:10]
                if month != day:
                    yield seen, day <= "12"

    stored = list(swappable())
    left_as_text = [seen for seen, readings in typed.values() if len(readings) == 1]
    if stored and left_as_text and len(left_as_text) == len(typed) and all(may for _, may in stored):
        seen = stored[0][0]
        table.refuse(
            seen.row,
            seen.column,
            f"the spreadsheet made the date {seen.cell} of this cell but left {left_as_text[0].cited(table)} "
            "as text, so it may have swapped day and month. Check the dates; if they are right, "
            f"give --dates {next(iter(typed[left_as_text[0].cell][1]))}.",
        )

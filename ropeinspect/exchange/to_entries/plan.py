"""Entries waiting to be made, each knowing the rows that it comes from."""

import datetime
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from ropeinspect.errors import Problem
from ropeinspect.exchange.sheets.dates import known_to
from ropeinspect.exchange.sheets.remarks import Spot
from ropeinspect.exchange.sheets.table import Table
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.entries.models import Content
from ropeinspect.model.base import split_place

AT_THE_START = datetime.date.min


class CellValue(NamedTuple):
    """Something that a sheet says of a rope, and where."""

    value: Any
    table: Table
    row: int


class Pending(NamedTuple):
    """`make` may raise an InputError placed by key. It waits, as the models would fill memory."""

    rope: str | None
    day: datetime.date
    order: int
    make: Callable[["Pending"], Content]
    table: Table
    rows: Sequence[int]
    again: bool = False
    facts: Mapping[str, CellValue] | None = None
    """Where each value stands, if they come from rows far apart."""
    dated_by: str = "date"
    line: str | None = None
    """The rope that it joins an item to, which must be recorded first."""

    def remark(self, problem: Problem) -> tuple[Problem, Spot]:
        """A problem with the entry, placed at the cell that caused it."""
        rows, path = self.rows, problem.place.removeprefix("inspection.")
        steps = split_place(path)
        if len(steps) > 1 and steps[0] == "stations" and isinstance(steps[1], int) and steps[1] < len(rows):
            rows, path = [rows[steps[1]]], "".join(map(str, steps[2:3]))
        path = self.dated_by if path == "date" else path.partition("[")[0]
        for key, fact in (self.facts or {}).items():
            if key in fact.table.values and fact.table.layout.fields[key].answers_to(path):
                return fact.table.remark(fact.row, key, problem.message)
        table = self.table
        keys = [key for key in table.values if table.layout.fields[key].answers_to(path)]
        key = next((key for key in keys if key == path), next(iter(keys), path))
        row = next((row for row in rows if table.value(row, key) is not None), rows[0])
        return table.remark(row, key, problem.message)


def made_from(data: Mapping[str, object]) -> Callable[[Pending], Content]:
    return lambda _: KINDS[str(data["kind"])].model.read({**data, **dated_to(data.get("date"))})


def dated_to(day: object, key: str = "dated_to") -> dict[str, object]:
    """Return what an entry must also say of a date that a sheet gave only to the month or the year."""
    return {key: precision} if (precision := known_to(day)) else {}


def present(table: Table, row: int, *keys: str) -> bool:
    """Whether the row has each of these values. Reports those that are blank."""
    lacking = [key for key in keys if table.value(row, key) is None]
    for key in lacking:
        if (row, key) not in table.refused:
            other = " Or give --rope." * (key == "rope" and table.layout.anchor == "date")
            table.refuse(row, key, f"is blank. Fill it in, or delete the row.{other}")
    return not lacking


def given(table: Table, row: int, keys: Sequence[str]) -> dict[str, object]:
    return {key: value for key in keys if (value := table.value(row, key)) is not None}

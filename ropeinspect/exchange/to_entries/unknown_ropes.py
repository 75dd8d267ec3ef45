"""Rows about a rope that is not in the logbook, and that the sheet does not describe."""

from collections import Counter
from contextlib import suppress
from pathlib import PurePath

from ropeinspect.errors import InputError, quoted
from ropeinspect.exchange.sheets.lists.standing import says_gone
from ropeinspect.exchange.sheets.table import Table
from ropeinspect.exchange.to_entries.plan import CellValue
from ropeinspect.exchange.to_entries.register import RETIRED
from ropeinspect.exchange.to_entries.ropes import UNDESCRIBED, Ropes
from ropeinspect.model.fields import MAX_NAME

_LIKELY_MM = (2, 200)  # policy


def leave_out_those_gone(table: Table, ropes: Ropes) -> None:
    """A wire that has left the ship on a day unknown, and was never logged, has nothing to record."""
    rows_of = Counter(table.values["rope"] if table.names else ())
    for row, rope in enumerate(table.values["rope"] if table.names else ()):
        is_logged = rope in ropes.logged and rows_of[rope] == 1
        state = table.value(row, "state")
        wants_a_date = table.column("retired") and state in RETIRED
        if state and says_gone(state) and not (table.value(row, "retired") or wants_a_date or is_logged):
            table.warn(row, "state", f"left out {quoted(rope)}: the list says that it is not aboard.")
            table.values["rope"][row] = None
            table.refused.add((row, "rope"))


def ask_what_they_are(table: Table, ropes: Ropes) -> None:
    """A new rope that the sheet does not describe goes in with a query, unless its tag may be a slip."""
    tags, seen = table.values["rope"], set[str | None]([None])
    for row, rope in enumerate(tags if table.names or table.remarks.keeps_going else ()):
        if rope in seen or ropes.is_known(rope):
            continue
        seen.add(rope)
        if rope in table.made_tags or (table.remarks.keeps_going and not ropes.nearest(rope)):
            ropes.assume(rope, "designation", CellValue(UNDESCRIBED, table, row))
            if not table.refused & {(row, "designation"), (row, "nominal_diameter")}:
                table.doubt(row, "", "The sheet gives no size or description of it. What is it?", holds=False)


def ask_about_sizes(table: Table, ropes: Ropes) -> None:
    """Leave a query on each new rope with no likely size, if its list has a column of sizes."""
    if not (table.names and table.column("nominal_diameter")):
        return
    for row, rope in enumerate(table.values["rope"]):
        if not rope or rope in ropes.logged or ropes.designation(rope) in (None, UNDESCRIBED):
            continue
        if ropes.item(rope):
            continue
        size = ropes.nominal(rope)
        if size is None or not _LIKELY_MM[0] <= size.value <= _LIKELY_MM[1]:
            words = f"The sheet describes it as {quoted(ropes.designation(rope))}"
            table.doubt(row, "", f"{words}, which gives no likely size. What is its diameter?", holds=False)


def refuse_unknown_ropes(table: Table, ropes: Ropes) -> None:
    """Their rows go no further, so that one fault makes one error."""
    names = table.values["rope"]
    unknown = {rope: "" for rope in set(names) if rope and not ropes.is_known(rope)}
    for row, rope in enumerate(names if unknown else ()):
        if rope in unknown:
            if not table.refused & {(row, "designation"), (row, "construction"), (row, "nominal_diameter")}:
                unknown[rope] = unknown[rope] or ropes.unknown(rope)
                table.refuse(row, "rope", unknown[rope])
            names[row] = None
            table.refused.add((row, "rope"))


def find_ropes_for_rows_set_aside(table: Table, ropes: Ropes, told: str | None) -> None:
    """Name the rope that each such row's query goes to: its own, one with a near tag, or a new one."""
    for row, tag in table.set_aside.items():
        file = PurePath(table.place.partition(": ")[0]).stem
        name = (tag or told or f"{file} row {table.numbers[row]}")[:MAX_NAME]
        with suppress(InputError):
            name = ropes.name(name)
        if not ropes.is_known(name):
            name = (tag and ropes.nearest(name)) or name
        if not ropes.is_known(name):
            ropes.assume(name, "designation", CellValue(UNDESCRIBED, table, row))
        table.set_aside[row] = name

"""The tables as people look them up and read them."""

import re
import textwrap
from itertools import zip_longest
from typing import Any, NamedTuple

from ropeinspect.basis import BASIS_MEANINGS
from ropeinspect.errors import InputError, quoted
from ropeinspect.handbook.tables import Cell, Table, table, table_ids

_NOT_ENCODED = {f"10-{number}" for number in range(2, 11)}
_WIDEST_CELL, _FOLDED_WIDTH = 81, 70


class Page(NamedTuple):
    """A table in text, in its source's units. A marked cell has its remark among the footnotes."""

    title: str
    source: str
    headings: list[str]
    units: list[str]
    rows: list[list[str]]
    footnotes: list[str]
    notes: tuple[str, ...]


def all_tables() -> list[Table]:
    """The handbook's in its own order, then the rest by id."""

    def order(each: Table) -> tuple[bool, list[int], str]:
        return not each.number, [int(part) for part in re.findall(r"\d+", each.number)], each.id

    return sorted(map(table, table_ids()), key=order)


def find_tables(name: str) -> list[Table]:
    """The table with this id or handbook number; or else those with every word in the id or title."""
    words = name.lower().removeprefix("table").split()
    wanted = "-".join(words)
    number = wanted.replace(".", "-")
    if number in _NOT_ENCODED:
        raise InputError(
            f"Table {number} is a unit or trigonometric table, and is not kept. Every command takes either "
            "system of units, and --units chooses the one shown."
        )
    tables = all_tables()
    found = [each for each in tables if wanted and (wanted == each.id or number == each.number)]
    found = found or [t for t in tables if all(word in f"{t.id} {t.title}".lower() for word in words)]
    if not found:
        from difflib import get_close_matches

        nearest = get_close_matches(wanted[:80], table_ids(), n=1)
        cure = f"Did you mean '{nearest[0]}'?" if nearest else "'ropeinspect table' lists them."
        raise InputError(f"no table is called {quoted(name)}. {cure}")
    return found


def page(shown: Table) -> Page:
    columns = [column for column in shown.columns if not column.hidden]
    remarks: list[str] = []

    def marked(cell: Cell) -> str:
        if not cell.remark:
            return cell.text or "-"
        if cell.remark not in remarks:
            remarks.append(cell.remark)
        return f"{cell.text or '-'} [{remarks.index(cell.remark) + 1}]"

    rows = [line for row in shown.rows for line in _folded([marked(row.cells[each.key]) for each in columns])]
    return Page(
        f"Table {shown.number}. {shown.title}" if shown.number else shown.title,
        f"{shown.source} ({shown.basis}: {BASIS_MEANINGS[shown.basis]})",
        [column.title for column in columns],
        [column.unit for column in columns],
        rows,
        [f"[{count}] {text[0].upper()}{text[1:].rstrip('.')}." for count, text in enumerate(remarks, 1)],
        shown.notes,
    )


def _folded(cells: list[str]) -> list[list[str]]:
    """A row, carried over several lines if it has a long list of words."""
    parts = [textwrap.wrap(cell, _FOLDED_WIDTH) if len(cell) > _WIDEST_CELL else [cell] for cell in cells]
    return [list(line) for line in zip_longest(*parts, fillvalue="")]


def summary_json(shown: Table) -> dict[str, Any]:
    return {
        "id": shown.id,
        "number": shown.number or None,
        "title": shown.title,
        "source": shown.source,
        "basis": shown.basis,
    }


def table_json(shown: Table) -> dict[str, Any]:
    """Cells stay in the source's units, which the columns name. Rows are counted from 1."""

    def value(cell: Cell) -> float | str | None:
        if cell.exact is None:
            return cell.text or None
        return int(cell.exact) if cell.exact.denominator == 1 else float(cell.exact)

    remarks = [(shown.rows.index(row) + 1, column.key, cell) for row, column, cell in shown.remarks()]
    return summary_json(shown) | {
        "columns": [{"key": c.key, "title": c.title, "unit": c.unit or None} for c in shown.columns],
        "rows": [{key: value(cell) for key, cell in row.cells.items()} for row in shown.rows],
        "corrections": [
            {"row": row, "column": key, "printed": cell.printed, "reason": cell.reason}
            for row, key, cell in remarks
            if cell.printed
        ],
        "doubtful": [
            {"row": row, "column": key, "reason": cell.doubtful}
            for row, key, cell in remarks
            if cell.doubtful
        ],
        "notes": list(shown.notes),
    }

"""Telling which rope a row is about, where a sheet gives no tags."""

import re
from collections import Counter
from collections.abc import Sequence

from ropeinspect.errors import quoted
from ropeinspect.exchange.sheets import dates
from ropeinspect.exchange.sheets.header import Header, Line
from ropeinspect.exchange.sheets.headings import BY_ORDER, BY_OTHER_NAME, BY_VAGUE_NAME, Match
from ropeinspect.exchange.sheets.layouts import LAYOUTS, REGISTER
from ropeinspect.exchange.sheets.table import Table
from ropeinspect.exchange.to_entries.ropes import Ropes
from ropeinspect.model.names import application_for, gist_of, is_in_store, series

_NO_ROPE = re.compile(
    r"(sheet|tabelle|feuil|feuille|hoja|blad|ark|foglio|лист|table|page|tab|data|log|records?|readings?|casts?"
    r"|summary|main|export|wires?|s)? ?\d*",
    re.IGNORECASE,
)
_A_CONSTRUCTION = re.compile(r"\d ?[x×*] ?[k(]?\d", re.IGNORECASE)


def with_positions_found(header: Header, lines: Sequence[Line]) -> Header:
    """A column headed "Description" or "Item" often says where each rope is fitted."""
    if header.layout is not REGISTER or "position" in header.keys:
        return header
    for index, match in enumerate(header.matches):
        vague = match and match.rank == BY_VAGUE_NAME and match.field.key == "designation"
        if vague or (match and match.rank != BY_ORDER and match.field.key == "item"):
            cells = [row[index] for _, row in lines[header.last + 1 :] if index < len(row) and row[index]]
            places = [cell for cell in cells if application_for(cell) or is_in_store(cell)]
            if 2 * len(places) > len(cells) and not any(map(_A_CONSTRUCTION.search, cells)):
                matches = list(header.matches)
                matches[index] = Match(REGISTER.fields["position"], BY_OTHER_NAME)
                return header._replace(matches=matches)
    return header


def tag_from_the_tab(table: Table, ropes: Ropes) -> None:
    """The tab names the rope if the logbook knows that tag, or if the sheet describes a rope."""
    name = " ".join(table.tab.split())
    titles = {layout.title.casefold() for layout in LAYOUTS.values()}
    is_a_period = dates.is_month_name(name) or dates.month_of(name) or dates.days_meant(name)
    plain = _NO_ROPE.fullmatch(name) or name.casefold() in titles or is_a_period
    if ropes.has_tag(name) or (not plain and "designation" in table.values):
        table.values["rope"] = [name] * len(table.numbers)
        table.note(None, "", f"names no rope, so its rows were taken to be of {quoted(name)}, like its tab.")


def tag_the_untagged(tables: Sequence[Table], ropes: Ropes) -> None:
    """By item number where each has its own, or else by position. A rope that is there keeps its tag."""
    registers = [table for table in tables if table.layout is REGISTER]
    rows = [
        (table, row)
        for table in registers
        if {"item", "position"} & table.values.keys()
        for row, tag in enumerate(table.values.setdefault("rope", [None] * len(table.numbers)))
        if tag is None and (row, "rope") not in table.refused
        if table.dated
        or table.value(row, "designation")
        or table.value(row, "construction")
        or not table.column("rope")
    ]
    items = [table.value(row, "item") for table, row in rows]
    places = [table.value(row, "position") for table, row in rows]
    rows_at = Counter(gist_of(place) for place in places if place)
    by_item = all(items) and len(set(items)) == len(items)
    taken = {tag for table in registers for tag in table.values.get("rope", ()) if tag}
    known: list[str | None] = [
        ropes.only_rope_at(place, table.value(row, "vessel"))
        if place and rows_at[gist_of(place)] == 1
        else None
        for (table, row), place in zip(rows, places, strict=True)
    ]
    by_item = by_item and not any(
        tag is None and (item in taken or ropes.is_elsewhere(item, place))
        for tag, item, place in zip(known, items, places, strict=True)
    )
    for (table, row), tag, item, place in zip(rows, known, items, places, strict=True):
        if tag is None and (name := item if by_item else place or item):
            tag = next(series(name, taken))
            taken.add(tag)
            whence = "item numbers" if by_item else "positions"
            cure = "To give them other tags, add a column 'Tag' before you import it."
            table.note(None, "", f"has ropes with no tag, so they are tagged by their {whence}. {cure}")
        table.values["rope"][row] = tag
    for table in registers:
        if table.column("item") and not any(table is each for each, _ in rows):
            table.note(None, "item", "is not stored, since the ropes have tags.")

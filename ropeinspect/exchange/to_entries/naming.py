"""Telling which rope a row is about, where a sheet gives no tags."""

import re
from collections.abc import Iterator, Sequence
from itertools import count

from ropeinspect.errors import quoted
from ropeinspect.exchange.sheets import dates
from ropeinspect.exchange.sheets.headings import BY_OWN_NAME
from ropeinspect.exchange.sheets.layouts import LAYOUTS, REGISTER
from ropeinspect.exchange.sheets.table import Table
from ropeinspect.exchange.to_entries.recognising import Untagged, recognised
from ropeinspect.exchange.to_entries.ropes import Ropes
from ropeinspect.model.word_list import word_list

_NO_ROPE = re.compile(
    r"(sheet|tabelle|feuil|feuille|hoja|blad|ark|foglio|лист|table|page|tab|data|log|records?|readings?|casts?"
    r"|summary|main|export|wires?|s)? ?\d*",
    re.IGNORECASE,
)
_FIRST_TO_CHOOSE = ("in service", "spare", "retired")
_TELLING = ("certificate", "position", "designation", "nominal_diameter", "installed")


def tag_from_the_tab(table: Table, ropes: Ropes) -> None:
    """The tab names the rope if the logbook knows that tag, or if the sheet describes a rope."""
    name = " ".join(table.tab.split())
    titles = {layout.title.casefold() for layout in LAYOUTS.values()}
    is_a_period = dates.is_month_name(name) or dates.month_of(name) or dates.days_meant(name)
    plain = _NO_ROPE.fullmatch(name) or name.casefold() in titles or is_a_period
    if ropes.has_tag(name) or (not plain and "designation" in table.values):
        table.values["rope"] = [name] * len(table.numbers)
        table.note(None, "", f"names no rope, so its rows were taken to be of {quoted(name)}, like its tab.")


def tag_the_untagged(tables: Sequence[Table], ropes: Ropes, vessel: str | None) -> None:
    """Give each row the tag of the logged rope that it is, or else a new one that names its place."""
    registers = [table for table in tables if table.layout is REGISTER]
    rows = [each for table in registers for each in _untagged(table, vessel)]
    taken = {tag.casefold() for table in registers for tag in table.values.get("rope", ()) if tag}
    known = recognised(rows, ropes, taken)
    taken |= {each.tag.casefold() for each in ropes.logged.values() if rows}
    items = [each.value("item") for n, each in enumerate(rows) if n not in known]
    by_item = all(items) and len({*items} - taken) == len(items)
    for n, each in sorted(enumerate(rows), key=lambda pair: _FIRST_TO_CHOOSE.index(pair[1].state)):
        table = each.table
        if n not in known:
            # A column that is headed "Item", as in the manual, or that a person has named so, is the tag.
            column = table.column("item")
            is_item = by_item and column and (column.match.rank <= BY_OWN_NAME or not each.name)
            is_item = is_item or _is_a_lines_mark(each)
            known[n] = free_tag(each.value("item") if is_item else each.tag, taken)
            whence = "item numbers" if is_item else "descriptions" if each.is_loose else "places"
            cure = "To give them other tags, add a column 'Tag' before you import it."
            table.note(None, "", f"has ropes with no tag, so they are tagged by their {whence}. {cure}")
        table.values["rope"][each.row] = known[n]
        table.made_tags.add(known[n])
    for table in registers:
        if table.column("item") and not table.made_tags:
            table.note(None, "item", "is not stored, since the ropes have tags.")


def _is_a_lines_mark(row: Untagged) -> bool:
    """Say whether it has a mark such as M1 under "Line no.", by which other lists will name it."""
    column, mark = row.table.column("item"), row.value("item")
    is_own = mark and mark[0].isalpha() and row.table.values["item"].count(mark) == 1
    return bool(is_own and column and word_list("gear").has(column.heading, "line"))


def _untagged(table: Table, vessel: str | None) -> Iterator[Untagged]:
    if table.names or {"item", "position"} & table.values.keys():
        for row, tag in enumerate(table.values.setdefault("rope", [None] * len(table.numbers))):
            if row in table.lines:  # it is tagged after its line
                continue
            name = table.names[row] if table.names else table.value(row, "position") or ""
            is_a_rope = table.names or name or table.value(row, "item")
            if tag is None and is_a_rope and (row, "rope") not in table.refused:
                yield Untagged(table, row, name, table.value(row, "vessel") or vessel)


def free_tag(name: str, taken: set[str]) -> str:
    """A number is added in brackets, since counting on from "Crane 1" would name another crane."""
    tag = next(each for n in count(1) if (each := f"{name} ({n})" if n > 1 else name).casefold() not in taken)
    taken.add(tag.casefold())
    return tag


def keep_tags_apart(table: Table) -> None:
    """Give a tag of its own to a second rope that a list gives the same one."""
    first: dict[str, int] = {}
    taken = {tag.casefold() for tag in table.values["rope"] if tag}
    for row, tag in enumerate(table.values["rope"]):
        other = first.setdefault(tag.casefold(), row) if tag else row
        pairs = ((table.value(row, key), table.value(other, key)) for key in _TELLING)
        if any(None not in pair and pair[0] != pair[1] for pair in pairs):
            table.values["rope"][row] = free_tag(tag, taken)
            table.doubt(
                row,
                "rope",
                f"The sheet gives the tag {quoted(tag)} to two ropes. This is the second.",
                holds=False,
            )

"""The columns of the round's list."""

from collections.abc import Callable, Sequence

from textual.content import Content

from ropeinspect.operations.round import Stop
from ropeinspect.tui.round import about
from ropeinspect.tui.text import ERROR, MUTED, line, text, where_it_is
from ropeinspect.tui.widgets.name_widths import name_widths
from ropeinspect.tui.widgets.row_list import Column


def _place(stop: Stop) -> Content:
    row = stop.row
    return where_it_is(row) or line("" if row.position else row.designation)


def _due(stop: Stop) -> Content:
    return text(about.due_words(stop), ERROR if stop.row.overdue else MUTED)


def columns(
    stops: Sequence[Stop], done: Callable[[Stop], Content], stands_as: Callable[[Stop], Content]
) -> list[Column[Stop]]:
    tag_width, _ = name_widths([stop.row for stop in stops])
    return [
        Column("Tag", 4, lambda s: line(s.row.ref, "bold"), wants=min(tag_width, 14), is_name=True),
        Column("Position", 8, _place, grow=7, is_name=True),
        Column("Due", 12, _due, wants=15),
        Column("Done", 16, done, grow=1),
        Column("Stands as", 13, stands_as),
    ]

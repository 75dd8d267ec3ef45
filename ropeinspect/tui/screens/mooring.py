"""A mooring: tick the lines that were used, and give the berth's hours once."""

from collections.abc import Sequence
from typing import Any, ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content

from ropeinspect.errors import InputError
from ropeinspect.logbook.entries.outfit import Mooring
from ropeinspect.logbook.records import BoardRow, Draft, Receipt, RopeBrief
from ropeinspect.operations import mooring
from ropeinspect.tui.blocks import Block, para
from ropeinspect.tui.commands.documents import print_mooring_record
from ropeinspect.tui.dialogs.base import View
from ropeinspect.tui.forms.derived import RECORDED_BY, questions_of, taken
from ropeinspect.tui.forms.record_form import RecordForm
from ropeinspect.tui.questions.answers import FormPage, Section
from ropeinspect.tui.rope.belongings import hours_so_far
from ropeinspect.tui.screens.board_rows import is_a_stopped_item
from ropeinspect.tui.session import Session
from ropeinspect.tui.text import (
    ERROR,
    GOOD,
    HEADING,
    MUTED,
    WARNING,
    counted,
    joined,
    line,
    text,
    where_it_is,
)
from ropeinspect.tui.verdicts import standing
from ropeinspect.tui.widgets.key_bar import KeyBar
from ropeinspect.tui.widgets.name_widths import name_widths
from ropeinspect.tui.widgets.page import Page
from ropeinspect.tui.widgets.row_list import Column, RowList
from ropeinspect.tui.widgets.title_bar import TitleBar
from ropeinspect.units import say

_MOST_NAMED = 3


def _hours(brief: RopeBrief) -> str:
    return hours_so_far(brief.usage.hours, brief.case.service.max_hours)


def _is_stopped(row: BoardRow) -> bool:
    return row.barred or is_a_stopped_item(row)


def _how_stopped(row: BoardRow) -> str:
    if row.verdict == "retire":
        return "is to be retired"
    if row.quarantined:
        return "is quarantined"
    return "is held by a query" if row.held else "is restricted"


def _what_is_stopped(used: BoardRow, gear: Sequence[BoardRow]) -> str:
    """Such as "MW-03 is quarantined and its tail T3 is to be retired". Nothing if all is well."""
    own = [f"{used.tag} {_how_stopped(used)}"] * _is_stopped(used)
    whose = "its" if own else f"{used.tag}'s"
    items = (f"{whose} {e.kind.replace('-', ' ')} {e.tag} {_how_stopped(e)}" for e in gear if _is_stopped(e))
    return " and ".join((*own, *items))


def _listed(stopped: Sequence[str]) -> str:
    rest = len(stopped) - _MOST_NAMED
    return "; ".join(stopped[:_MOST_NAMED]) + f"; and {counted(rest, 'more line')}" * (rest > 0)


class MooringForm(RecordForm):
    def __init__(self, session: Session, used: Sequence[BoardRow], gear: Sequence[BoardRow]) -> None:
        self._used, self._gear = used, gear
        questions = [*taken(questions_of(Mooring), "hours berth date notes"), RECORDED_BY]
        sections, data = [Section("Mooring", questions)], {"date": session.today}
        super().__init__(session, "Mooring", counted(len(used), "line"), sections, data, "mooring")

    def first_field(self, page: FormPage) -> str:
        return "hours"

    def drafts(self, data: dict[str, Any]) -> list[Draft]:
        return [Draft(Mooring.read(data))]

    def store(self, built: list[Draft]) -> None:
        """Any query that its notes raise is asked once it is saved, for each line."""
        self.record_all(built)

    def write(self, built: list[Draft]) -> Receipt:
        entry = built[0].content
        assert isinstance(entry, Mooring)
        return mooring.moor(self.session.book, self._used, entry, self.signed_by, again=built[0].again)

    def outcome(self) -> list[Block]:
        gear = f", and to the {counted(len(self._gear), 'item')} joined to them" * bool(self._gear)
        stopped = [
            f"{each.tag} {_how_stopped(each)}." for each in (*self._used, *self._gear) if _is_stopped(each)
        ]
        return [
            para(" ".join(stopped), f"bold {ERROR}"),
            para(f"The hours go to {', '.join(row.tag for row in self._used)}{gear}."),
        ]


class MooringScreen(View[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("space", "tick", "Tick", tooltip="This line was used, or was not. Then the next"),
        Binding("a", "all", "All", tooltip="Tick every line that is not stopped, or none"),
        Binding("enter,ctrl+s", "hours", "Hours and berth", priority=True, tooltip="Go on, and save"),
        Binding("p", "print", "Print the record", tooltip="Write the mooring lines' management record"),
    ]
    ABOUT = (
        "Tick the lines that were used; those of the last mooring are ticked already. Each gets the hours, "
        "and so do its tail and its shackle. A line that is stopped, or has stopped gear, is ticked only by "
        "hand. If a line parted, press e on it on the board."
    )

    def __init__(self, vessel: str) -> None:
        super().__init__()
        self.vessel, book = vessel, self.session.book
        self._lines, board = mooring.lines(book, vessel), book.board(vessel)
        if not self._lines:
            raise InputError(
                "No mooring line is in service. Press g for mooring wires, or t for fibre lines."
            )
        self._gear = {row.id: mooring.with_their_gear([row.id], board)[1:] for row in self._lines}
        every = mooring.with_their_gear(self._gear, board)
        self._briefs = {each.row.id: each for each in book.briefs(every)}
        stopped = {row.id: _what_is_stopped(row, self._gear[row.id]) for row in self._lines}
        self._stopped = {rope: words for rope, words in stopped.items() if words}
        self._usable = self._gear.keys() - self._stopped.keys()
        self._ticked = mooring.last_used(book) & self._usable
        self._headlines = Page(id="headlines")
        self._title_bar, self._detail = TitleBar(), Page(id="detail")
        tag_width, _ = name_widths(self._lines)
        self._list = RowList[BoardRow](
            [
                Column("", 3, self._box),
                Column("Line", 5, lambda row: line(row.ref, "bold"), wants=tag_width, is_name=True),
                Column("Position", 12, lambda row: line(row.position_beside_tag), grow=3, is_name=True),
                Column("With", 10, self._joined, grow=2),
                Column("Hours", 14, lambda row: text(_hours(self._briefs[row.id])), right=True),
                Column("Stands as", 13, lambda row: standing(row._replace(overdue=False, incomplete=False))),
            ]
        )

    def compose(self) -> ComposeResult:
        yield self._title_bar
        yield self._headlines
        yield self._list
        yield self._detail
        yield KeyBar()

    def on_mount(self) -> None:
        self._list.show(self._lines)

    def _box(self, row: BoardRow) -> Content:
        return text("[x]", f"bold {GOOD}") if row.id in self._ticked else text("[ ]", MUTED)

    def _joined(self, row: BoardRow) -> Content:
        tags = (
            line(f"{each.tag}!", f"bold {ERROR}") if is_a_stopped_item(each) else line(each.tag)
            for each in self._gear[row.id]
        )
        return joined(*tags, by=", ")

    def on_row_list_moved(self) -> None:
        row = self._list.current
        assert row
        ticked = f"{len(self._ticked):,} ticked of {counted(len(self._lines), 'line')}"
        self._title_bar.show("Mooring", ticked, str(self.session.today))
        blocks = [para(joined(line(row.tag, HEADING), line(row.designation), by=" · "))]
        blocks.append(para(say(row.action, self.session.units_for(row)) * row.barred, "bold"))
        for each in self._gear[row.id]:
            hours = f"{_hours(self._briefs[each.id])} hours"
            blocks.append(
                para(joined(line(each.tag, "bold"), where_it_is(each), hours, standing(each), by=" · "))
            )
            blocks.append(para(say(each.action, self.session.units_for(each)) * _is_stopped(each), "bold"))
        self._detail.show(blocks)
        self._show_stopped()

    def _show_stopped(self) -> None:
        ticked = _listed([words for rope, words in self._stopped.items() if rope in self._ticked])
        left = _listed([words for rope, words in self._stopped.items() if rope not in self._ticked])
        self._headlines.show(
            [
                para(
                    ticked and f"Ticked, though stopped: {ticked}. Record it only if it was used.",
                    f"bold {ERROR}",
                ),
                para(left and f"Left out: {left}. Space ticks one that was used all the same.", WARNING),
            ]
        )

    def on_row_list_chosen(self) -> None:
        self.action_tick()

    def key_label(self, binding: Binding) -> str:
        return "None" if binding.action == "all" and self._all_ticked else super().key_label(binding)

    @property
    def _all_ticked(self) -> bool:
        return bool(self._ticked) and self._usable <= self._ticked

    def action_tick(self) -> None:
        rope = self._lines[self._list.cursor].id
        self._ticked ^= {rope}
        if rope in self._ticked and rope in self._stopped:
            self.shell.say(f"{self._stopped[rope]}.")
        self._list.action_step(1)
        self.refresh_bindings()

    def action_all(self) -> None:
        self._ticked = set() if self._all_ticked else self._ticked | self._usable
        self._list.action_step(0)
        self.refresh_bindings()

    def action_hours(self) -> None:
        used = [row for row in self._lines if row.id in self._ticked]
        if not used:
            raise InputError("No line is ticked. Press Space on each that was used, or a for all.")
        gear = [each for row in used for each in self._gear[row.id]]
        self.shell.ask(MooringForm(self.session, used, gear), lambda _: self.close())

    def action_print(self) -> None:
        print_mooring_record(self.shell, self.vessel)

"""The board: every rope, worst first."""

from collections.abc import Sequence
from contextlib import suppress
from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Input

from ropeinspect.errors import InputError
from ropeinspect.logbook.records import BoardRow, commonest_units
from ropeinspect.phone.inbox import Unsaved
from ropeinspect.tui.blocks import Block, para
from ropeinspect.tui.dialogs.picker import Option, Picker
from ropeinspect.tui.rope.actions import RopeView
from ropeinspect.tui.screens.board_head import counts, first_steps, stopped_items
from ropeinspect.tui.screens.board_rows import (
    EVERY_ROPE,
    FILTERS,
    ORDERS,
    STOPPED_ITEMS,
    WORST_FIRST,
    columns,
    is_a_stopped_item,
    matching,
)
from ropeinspect.tui.shell import Command
from ropeinspect.tui.store import EXAMINATION_DRAFT, ROUND_DRAFT
from ropeinspect.tui.text import (
    ERROR,
    HEADING,
    MUTED,
    WARNING,
    counted,
    gear_counted,
    joined,
    line,
    sentence_case,
    text,
)
from ropeinspect.tui.verdicts import due_when
from ropeinspect.tui.widgets.key_bar import KeyBar
from ropeinspect.tui.widgets.line_box import LineBox
from ropeinspect.tui.widgets.page import Page
from ropeinspect.tui.widgets.row_list import RowList
from ropeinspect.tui.widgets.title_bar import TitleBar
from ropeinspect.units import say

_UNSAVED = {
    ROUND_DRAFT: "An unfinished round is not in the logbook yet: press r.",
    EXAMINATION_DRAFT: "An unfinished examination of loose gear is waiting: press r, and then y.",
}


class BoardScreen(RopeView):
    AUTO_FOCUS = "RowList"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "open", "Open", priority=True, tooltip="Open the rope"),
        Binding("r", "round", "Round", tooltip="Go round the ropes that are due, with a key for each"),
        Binding("u", "queries", "Queries", tooltip="Answer what the program cannot tell by itself"),
        Binding("a", "add", "Add rope", tooltip="Add a rope to the logbook"),
        Binding("g", "gear", "Add gear", tooltip="Add a crane, a davit or a mooring outfit, with its ropes"),
        Binding(
            "t", "item", "Add item", tooltip="Add tails, fibre lines or loose gear, singly or by the lot"
        ),
        Binding(
            "b", "outfit('mooring')", "Mooring", tooltip="Give a berth's hours to the lines that were used"
        ),
        Binding(
            "l",
            "outfit('appliances')",
            "Appliances",
            tooltip="Cranes and davits: examinations and load tests",
        ),
        Binding(
            "n", "outfit('routine')", "Routine", tooltip="How often gear is looked at, greased and measured"
        ),
        Binding("y", "outfit('readiness')", "Ready?", tooltip="What an inspector would write up today"),
        Binding("h", "outfit('handover')", "Handover", tooltip="The page for the relieving mate"),
        Binding("k", "outfit('orders')", "Orders", tooltip="What to buy, what is on order, and the spares"),
        Binding("w", "send", "Send", tooltip="Write the ship's news, to be emailed to the office"),
        Binding("x", "stopped_items", "Show only the items that are stopped", show=False),
        Binding("o", "import", "Import your own spreadsheet of ropes", show=False),
        Binding("z", "second_folder", "Choose a stick for the backups", show=False),
        Binding("v", "survey", "Write the survey folder", show=False),
        Binding("slash", "search", "Search", tooltip="Search by tag, vessel, position or description"),
        Binding("f", "filter", "Filter", tooltip="Show only some ropes; or click a count"),
        Binding("s", "sort", "Sort", tooltip="Choose the order; or click a heading"),
        Binding("escape", "show_all", "Show all", tooltip="Show every rope again, worst first"),
        Binding("q", "app.quit", "Quit"),
    ]
    ABOUT = (
        "Every wire rope, worst first, and then every item. The score runs from 100 for a new rope to 0 for "
        "one that must be retired. Due is the next inspection, test or renewal. Forecast is the earliest "
        "month in which the rope's trends or its age reach a limit."
    )

    def __init__(self, rows: Sequence[BoardRow], ship: str | None = None, *, is_first: bool = True) -> None:
        """`ship` is the one vessel of a fleet that it is opened for. Unless it `is_first`, Esc leaves it."""
        super().__init__()
        self._rows, self._is_first = rows, is_first
        self.vessel = self._ship = ship
        self._filter, self._order = EVERY_ROPE, WORST_FIRST
        self._gaps: Sequence[str] = ()
        self._backup_warning = ""
        self._has_queries = False
        self._from_phones = Unsaved(0, {})
        self._row_list = RowList[BoardRow](())
        self._title_bar = TitleBar()
        self._counts = Page(id="counts")
        self._search = LineBox("Search by tag, vessel, position or description", id="search")
        self._search.display = False
        self._detail = Page(id="detail", more="Enter")

    def compose(self) -> ComposeResult:
        yield self._title_bar
        yield self._counts
        yield self._search
        yield self._row_list
        yield self._detail
        yield KeyBar()

    def on_mount(self) -> None:
        self.shell.guarded(self._take, self._rows)

    @property
    def row(self) -> BoardRow | None:
        return self._row_list.current

    def reload(self) -> None:
        self._take(self.session.book.board(self._ship))

    def commands(self) -> list[Command]:
        return [
            Command("Add a rope", "By its tag and description.", "logbook", self.action_add),
            Command(
                "Add gear",
                "A crane, a davit, a mooring outfit or a sling locker.",
                "logbook",
                self.action_gear,
            ),
            Command(
                "Add items", "Tails, fibre lines, shackles, hooks or slings.", "logbook", self.action_item
            ),
            *super().commands(),
        ]

    def saved(self, rope_id: str) -> None:
        self.reload()
        self._arrange(rope_id)
        self._open(rope_id)

    def _take(self, rows: Sequence[BoardRow]) -> None:
        session = self.session
        self._rows, self._gaps = rows, session.book.gaps()
        self._from_phones, self._backup_warning = session.inbox.unsaved(), session.backup_warning()
        self._has_queries = any(row.queries for row in rows)
        if rows:
            session.native_units = commonest_units(rows)
        named = {row.vessel for row in rows} if rows else {vessel.name for vessel in session.book.vessels()}
        self._vessels = sorted(filter(None, named))
        self._row_list.columns = columns(rows, session.today)
        self._arrange(self.row.id if self.row else None)

    def _arrange(self, keep: str | None = None) -> None:
        aboard = [row for row in self._rows if row.vessel == self.vessel] if self.vessel else self._rows
        shown = matching(list(filter(FILTERS[self._filter], aboard)), self._search.value)
        shown = sorted(shown, key=ORDERS[self._order][1])
        self._row_list.sorted_by = self._order
        self._row_list.empty = "No rope matches. Esc shows them all."
        self._row_list.display = self._detail.display = bool(self._rows)
        self._row_list.show(shown, next((n for n, row in enumerate(shown) if row.id == keep), 0))
        if self._rows and self.focused is None:
            self.set_focus(self._row_list)
        self._counts.show(self._tally(aboard) if self._rows else first_steps())
        self._counts.set_class(not self._rows, "empty")
        vessels = self._vessels
        name = self.vessel or (counted(len(vessels), "vessel") if len(vessels) > 1 else "".join(vessels))
        amount = gear_counted(aboard)
        if len(shown) < len(aboard):
            amount = f"{len(shown):,} of {amount}" + f": {self._filter}" * (self._filter != EVERY_ROPE)
        corner = "Sample ship · " * (self.session.is_sample and self._is_first) + str(self.session.today)
        self._title_bar.show(
            name or "ropeinspect", f"{amount}, {ORDERS[self._order][0]}" if shown else amount, corner
        )
        self.refresh_bindings()

    def _tally(self, rows: Sequence[BoardRow]) -> list[Block]:
        waiting = " ".join(words for name, words in _UNSAVED.items() if self.session.drafts.has(name))
        gaps = (para(missing, WARNING) for missing in self._gaps[:2])
        sent, style = self._from_phones.in_words, f"bold {ERROR}" if self._from_phones.found else WARNING
        phones = para(sent and f"{sent} Press r.", style)
        backups = para(self._backup_warning and f"{self._backup_warning} Press z.", WARNING)
        return [
            counts(rows, self._filter),
            stopped_items(rows),
            phones,
            para(waiting, WARNING),
            *gaps,
            backups,
        ]

    def backed_up(self) -> None:
        with suppress(InputError):  # the next thing that reads the logbook says what is wrong
            if self._backup_warning != self.session.backup_warning():
                self._take(self._rows)

    def reshaped(self) -> None:
        self.on_row_list_moved()

    def on_row_list_moved(self) -> None:
        row, today = self.row, self.session.today
        if row is None:
            self._detail.show([])
            return
        units = self.session.units_for(row)
        place = joined(
            line(row.vessel or "") if len(self._vessels) > 1 else None, line(row.position_beside_tag), by=", "
        )
        due = row.due if self.has_class("tall") else row.due[:1]
        self._detail.show(
            [
                para(joined(line(row.tag, HEADING), place, line(row.designation), by=" · ")),
                para(say(row.action, units), "bold" if row.needs_action else ""),
                para(self.unfinished(row), WARNING),
                *(para(say(notice, units), WARNING) for notice in row.notices),
                *(
                    para(joined(text(f"{sentence_case(each.title)}: ", MUTED), due_when(each, today)))
                    for each in due
                ),
            ]
        )

    def on_row_list_chosen(self, event: RowList.Chosen) -> None:
        self.shell.guarded(self._open, event.row.id)

    def _open(self, rope_id: str) -> None:
        from ropeinspect.tui.rope.screen import RopeScreen

        if self.is_active:
            self.shell.ask(RopeScreen(self.session.book.rope(rope_id)))

    def on_row_list_heading_clicked(self, event: RowList.HeadingClicked) -> None:
        if event.title in ORDERS:
            self._order = event.title
            self._arrange()

    def on_click(self, event: events.Click) -> None:
        if event.style.meta.get("queries"):
            self.action_queries()
        elif name := event.style.meta.get("filter"):
            self._filter = EVERY_ROPE if name == self._filter else name
            self._arrange()

    def on_input_changed(self, event: Input.Changed) -> None:
        self._arrange(None if event.value or self.row is None else self.row.id)

    def on_key(self, event: events.Key) -> None:
        if self.focused is self._search and event.key in ("up", "down"):
            self.set_focus(self._row_list)
            self._row_list.action_step(1 if event.key == "down" else -1)

    @property
    def _is_narrowed(self) -> bool:
        chosen = self._filter, self._order, self.vessel
        return self._search.display or chosen != (EVERY_ROPE, WORST_FIRST, self._ship)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "show_all":
            return self._is_narrowed or not self._is_first
        if action == "send":  # the office has nobody to send to
            return bool(self._rows) and self._is_first
        if action == "stopped_items":
            return any(map(is_a_stopped_item, self._rows))
        if action == "outfit":
            return bool(self._rows)
        if action == "queries":
            return self._has_queries
        needs_rows = action in ("open", "search", "filter", "sort", "round", "survey")
        return bool(self._rows) if needs_rows else super().check_action(action, parameters)

    def key_label(self, binding: Binding) -> str:
        """While a search is being typed, letters are only letters."""
        if binding.action == "show_all" and not (self._is_narrowed or self._is_first):
            return "Fleet"
        if self.focused is not self._search:
            return super().key_label(binding)
        return {"open": "Go to the list", "show_all": "Show all", "help": "Help"}.get(binding.action, "")

    def action_open(self) -> None:
        if self.focused is self._search:
            self.set_focus(self._row_list)
        elif self.row:
            self._open(self.row.id)

    def action_add(self) -> None:
        from ropeinspect.tui.record.new_rope import NewRopeForm

        self.shell.ask(NewRopeForm(self.session, self.vessel), self.saved)

    def action_gear(self) -> None:
        from ropeinspect.tui.record.gear_form import add_gear

        add_gear(self.shell)

    def action_import(self) -> None:
        from ropeinspect.tui.commands.importing import import_file

        import_file(self.shell)

    def action_round(self) -> None:
        self.action_outfit("round")

    def action_outfit(self, name: str) -> None:
        from ropeinspect.tui.screens.outfit import OUTFIT

        OUTFIT[name].open(self.shell, self.vessel)

    def action_item(self) -> None:
        from ropeinspect.tui.record.item_form import add_items

        add_items(self.shell, self.vessel)

    def action_stopped_items(self) -> None:
        self._filter = EVERY_ROPE if self._filter == STOPPED_ITEMS else STOPPED_ITEMS
        self._arrange()

    def action_queries(self) -> None:
        self.shell.open_queries(self.vessel)

    def action_survey(self) -> None:
        from ropeinspect.tui.commands.documents import print_survey_folder

        print_survey_folder(self.shell, self.vessel)

    def action_send(self) -> None:
        from ropeinspect.tui.commands.transfer import send

        send(self.shell)

    def action_second_folder(self) -> None:
        from ropeinspect.tui.commands.care import choose_second_folder

        choose_second_folder(self.shell)

    def action_search(self) -> None:
        self._search.display = True
        self.set_focus(self._search)

    def action_show_all(self) -> None:
        if not self._is_narrowed:
            self.close()
            return
        self._filter, self._order, self.vessel = EVERY_ROPE, WORST_FIRST, self._ship
        with self._search.prevent(Input.Changed):
            self._search.value = ""
        self._search.display = False
        self.set_focus(self._row_list)
        self._arrange(self.row.id if self.row else None)

    def action_filter(self) -> None:
        names, vessels = list(FILTERS), self._vessels if len(self._vessels) > 1 else []

        def chosen(indexes: list[int]) -> None:
            if indexes[0] < len(names):
                self._filter = names[indexes[0]]
                self.vessel = self._ship if self._filter == EVERY_ROPE else self.vessel
            else:
                self.vessel = vessels[indexes[0] - len(names)]
            self._arrange()

        options = [Option(sentence_case(name)) for name in names] + [
            Option(v, group="vessel") for v in vessels
        ]
        self.shell.ask(Picker("Show", options, at=names.index(self._filter)), chosen)

    def action_sort(self) -> None:
        def chosen(indexes: list[int]) -> None:
            self._order = list(ORDERS)[indexes[0]]
            self._arrange()

        options = [Option(title, words) for title, (words, _) in ORDERS.items()]
        self.shell.ask(Picker("Sort", options, at=list(ORDERS).index(self._order)), chosen)

"""A rope: its verdict, what to do, the evidence and the history."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll

from ropeinspect.assessment.summary import as_told
from ropeinspect.errors import InputError
from ropeinspect.logbook.records import BoardRow, RopeRecord
from ropeinspect.tui.blocks import hanging, para
from ropeinspect.tui.record.open_form import open_form
from ropeinspect.tui.rope.actions import RopeView
from ropeinspect.tui.rope.entry import EntryScreen
from ropeinspect.tui.rope.entry_actions import correct_entry
from ropeinspect.tui.rope.history import History
from ropeinspect.tui.rope.item_tabs import ITEM_TABS
from ropeinspect.tui.rope.tabs import TABS, Shown, empty_tabs
from ropeinspect.tui.text import ERROR, WARNING, joined, text
from ropeinspect.tui.verdicts import score_text, standing
from ropeinspect.tui.widgets.key_bar import KeyBar
from ropeinspect.tui.widgets.page import Page
from ropeinspect.tui.widgets.row_list import RowList
from ropeinspect.tui.widgets.tab_bar import TabBar
from ropeinspect.tui.widgets.title_bar import TitleBar
from ropeinspect.verdicts import PASSES

_NAMES = (*list(TABS)[:-1], "History", "Work")
_OF_AN_ITEM = (*ITEM_TABS, "History")
_STATES = {"retired": "It is out of service for good.", "spare": "It lies in store."}


class RopeScreen(RopeView):
    AUTO_FOCUS = "#reading"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "open", "Open", tooltip="Open the entry, to read, withdraw or reprint it"),
        Binding("x", "correct", "Correct", tooltip="Correct the entry"),
        Binding("g", "rig", "Change rig", tooltip="Change the load, the rig or the rule packs"),
        Binding("s", "inspect_rig", "Sheaves", tooltip="Record the state of the sheaves and drum"),
        Binding("u", "queries", "Queries", tooltip="Answer this rope's queries"),
        Binding("r", "replace", "Replace", tooltip="Retire it and fit another"),
        Binding(
            "right,tab",
            "change_tab(1)",
            "Change tab (also by its number)",
            key_display="← →",
            priority=True,
            show=False,
        ),
        Binding("c", "inspect('quick')", "Enter a quick visual check", show=False),
        Binding("d", "documents", "The register, deck sheets, tags, a logbook extract", show=False),
        Binding("left,shift+tab", "change_tab(-1)", priority=True),
        *(Binding(str(n + 1), f"tab({n})") for n in range(len(_NAMES))),
    ]
    ABOUT = (
        "The rope as it stands today. Up, Down, PgUp and PgDn scroll. In the History, Enter opens an entry."
    )

    def __init__(self, record: RopeRecord) -> None:
        super().__init__()
        self._record = record
        self._tab = _NAMES[0]
        self._names = list(_NAMES)
        """The tabs that have something to show. Each keeps its number while others are hidden."""
        self._title_bar = TitleBar()
        self._standing = Page(id="standing")
        self._tabs = TabBar()
        self._page = Page()
        self._scroller = VerticalScroll(self._page, id="reading")
        self._history = History()

    def compose(self) -> ComposeResult:
        yield self._title_bar
        yield self._standing
        yield self._tabs
        yield self._scroller
        yield self._history
        yield KeyBar()

    def on_mount(self) -> None:
        self._show()

    @property
    def row(self) -> BoardRow:
        return self._record.row

    @property
    def _numbered(self) -> tuple[str, ...]:
        return _OF_AN_ITEM if self.row.is_item else _NAMES

    def reload(self) -> None:
        try:
            self._record = self.session.book.rope(self.row.id)
        except InputError:
            if any(row.id == self.row.id for row in self.session.book.board()):
                raise
            self.close()  # its first entry was withdrawn
        else:
            self._show()

    def saved(self, rope_id: str) -> None:
        self._record = self.session.book.rope(rope_id)
        self.action_tab(0)

    def _show(self) -> None:
        row, session = self.row, self.session
        self._title_bar.show(row.tag, " · ".join(filter(None, (row.position_beside_tag, row.designation))))
        in_use = row.state == "in service" or row.needs_action
        meaning = self._record.assessment.meaning if in_use else _STATES[row.state]
        if row.overdue and row.verdict in PASSES:
            late = row.due[0]
            when = "is overdue, and has no record" if late.unrecorded else f"was due on {late.on}"
            meaning = f"Its {late.title} {when}."
        score = text(f"score {score_text(row.score)}", "bold") if row.score is not None and in_use else None
        unsaved = self.unfinished(row)
        self._standing.show(
            [hanging(joined(standing(row), score, by="  ") + "  ", meaning), para(unsaved, WARNING)]
        )
        tabs = ITEM_TABS if row.is_item else TABS
        empty = set() if row.is_item else empty_tabs(session.book, self._record)
        names = self._names = [name for name in self._numbered if name not in empty]
        if self._tab not in names:
            self._tab = names[0]
        self._tabs.set_tabs(
            [text(f"{self._numbered.index(name) + 1} {name}") for name in names], names.index(self._tab)
        )
        self._scroller.display = self._tab in tabs
        self._history.display = self._tab not in tabs
        if self._tab in tabs:
            units = session.units_for(row)
            told = as_told(self._record.case, self._record.assessment, units)
            shown = Shown(session.book, self._record, told, units, session.today)
            try:
                self._page.show(tabs[self._tab](shown))
            except InputError as error:
                self._page.show([para(str(error), ERROR)])
        else:
            self._history.show(self._record.history)
        self.set_focus(self._scroller if self._tab in tabs else self._history.row_list, scroll_visible=False)
        self.refresh_bindings()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        present = self.row.state != "retired"
        return {
            "open": self._tab == "History",
            "correct": self._tab == "History",
            "rig": self._tab == "Rig" and present,
            "inspect_rig": self._tab == "Rig" and present,
            "queries": self.row.queries > 0,
            "replace": self._tab == "Summary" and self.row.state == "in service",
        }.get(action, super().check_action(action, parameters))

    def action_menu(self) -> None:
        self.shell.open_menu(self.commands(), self.vessel, whole=True, rope_first=True)

    def action_tab(self, index: int) -> None:
        if index < len(self._numbered) and self._numbered[index] in self._names:
            self._open_tab(self._numbered[index])

    def _open_tab(self, name: str) -> None:
        self._tab = name
        self._show()
        self._scroller.scroll_home(animate=False, immediate=True)

    def action_change_tab(self, by: int) -> None:
        names = self._names
        self._open_tab(names[(names.index(self._tab) + by) % len(names)])

    def on_tab_bar_clicked(self, event: TabBar.Clicked) -> None:
        self._open_tab(self._names[event.index])

    def on_row_list_chosen(self, event: RowList.Chosen) -> None:
        if self.is_active:
            self.shell.guarded(lambda: self.shell.ask(EntryScreen(self.session, event.row, self._record)))

    def action_open(self) -> None:
        self._history.row_list.action_choose()

    def action_correct(self) -> None:
        if entry := self._history.row_list.current:
            correct_entry(self.shell, entry, self._record, lambda _: None)

    def action_rig(self) -> None:
        open_form(self.shell, "service", self.row, self.saved)

    def action_inspect_rig(self) -> None:
        open_form(self.shell, "rig", self.row, self.saved)

    def action_queries(self) -> None:
        self.shell.open_queries(rope_id=self.row.id)

    def action_replace(self) -> None:
        open_form(self.shell, "replace", self.row, self.saved)

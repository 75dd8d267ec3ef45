"""A line for each ship, worst first. It is the first screen of a logbook with several vessels."""

from collections.abc import Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content

from ropeinspect.logbook.fleet_records import SECOND_LOOK, SILENT_AFTER_DAYS, ShipLine
from ropeinspect.logbook.records import BoardRow
from ropeinspect.tui.blocks import Block, bullets, flow, hanging, para, section
from ropeinspect.tui.dialogs.base import LogbookView
from ropeinspect.tui.dialogs.reader import Reader
from ropeinspect.tui.screens.board import BoardScreen
from ropeinspect.tui.text import ERROR, GOOD, HEADING, MUTED, WARNING, counted, joined, line, text
from ropeinspect.tui.widgets.key_bar import KeyBar
from ropeinspect.tui.widgets.page import Page
from ropeinspect.tui.widgets.row_list import Column, RowList
from ropeinspect.tui.widgets.title_bar import TitleBar

_ALARM, _WIDE = f"bold {ERROR}", 100


def _count(number: int, style: str) -> Content:
    return text(f"{number:,}", style) if number else text("-", MUTED)


def _heard(ship: ShipLine) -> Content:
    return text(ship.heard_words, _ALARM if ship.silent else "")


def _tags(rows: Sequence[BoardRow]) -> Content:
    return line(", ".join(row.tag for row in rows))


class FleetScreen(LogbookView):
    AUTO_FOCUS = "RowList"
    HAS_WHOLE_MENU = True
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "open", "Open", priority=True, tooltip="Open this ship's board"),
        Binding("o", "merge", "Take in news", tooltip="Merge a folder of the ships' bundles"),
        Binding("s", "second_look", "Second look", tooltip="Read what is odd in the ships' records"),
        Binding("u", "queries", "Queries", tooltip="Every ship's open queries"),
        Binding("k", "outfit('orders')", "Orders", tooltip="What to buy, what is on order, and the spares"),
        Binding("l", "outfit('lives')", "Lives", tooltip="Which maker's rope lasts, and where"),
        Binding("p", "print", "Report", tooltip="Write the fleet report as a PDF"),
        Binding("a", "every_rope", "All ropes", tooltip="One board of every ship's ropes"),
        Binding("m", "menu", "Menu", tooltip="Every command, table and calculator (also Ctrl+P)"),
        Binding("q", "app.quit", "Quit"),
    ]
    ABOUT = (
        f"Every ship, worst first. A ship is silent after {SILENT_AFTER_DAYS} days with no entry. Stopped "
        "gear may not be used, or not at its working load. Routine is the share of the last twelve months in "
        "which gear had its looks, greasing and measuring in time. A ? marks records that deserve a second "
        "look."
    )

    def __init__(self, ships: Sequence[ShipLine], *, is_first: bool = False) -> None:
        super().__init__()
        self._ships, self._is_first, self._is_fresh = ships, is_first, True
        self._title_bar, self._counts = TitleBar(), Page(id="counts")
        self._detail = Page(id="detail", more="Enter, or s")
        self._list = RowList[ShipLine](
            [
                Column("Ship", 10, lambda each: line(each.name, "bold"), grow=1, is_name=True),
                Column("Last heard", 18, _heard),
                Column("In service", 10, lambda e: _count(len(e.in_service), ""), right=True, needs=_WIDE),
                Column("Stopped", 7, lambda each: _count(len(each.stopped), _ALARM), right=True),
                Column("No pass", 7, lambda e: _count(len(e.unpassed), WARNING), right=True, needs=_WIDE),
                Column("Overdue", 7, lambda each: _count(len(each.overdue), _ALARM), right=True),
                Column("Queries", 7, lambda each: _count(each.queries, WARNING), right=True),
                Column("Routine", 7, lambda each: text(each.routine_words), right=True),
                Column("Renewal", 7, lambda each: text(each.renewal_words(self.session.today)), right=True),
                Column("", 1, lambda each: text("?" if each.doubts else "", f"bold {WARNING}")),
            ]
        )

    def compose(self) -> ComposeResult:
        yield self._title_bar
        yield self._counts
        yield self._list
        yield self._detail
        yield KeyBar()

    def load(self) -> None:
        session, at = self.session, self._list.current
        if not self._is_fresh:
            self._ships = session.book.fleet()
        self._is_fresh, ships = False, self._ships
        corner = ("Sample fleet · " if session.is_sample else "") + str(session.today)
        self._title_bar.show(
            "The fleet", f"{counted(sum(bool(e.vessel) for e in ships), 'ship')}, worst first", corner
        )
        gaps = [para(each, WARNING) for each in (*session.book.gaps()[:2], session.backup_warning())]
        self._counts.show([flow(self._tally()), *gaps])
        self._list.show(ships, next((n for n, e in enumerate(ships) if at and e.vessel == at.vessel), 0))
        self.refresh_bindings()

    def _tally(self) -> list[Content]:
        counts = (
            (sum(bool(each.out_of_use) for each in self._ships), "with gear out of use", _ALARM),
            (sum(each.silent for each in self._ships), "silent", _ALARM),
            (sum(bool(each.overdue or each.unpassed) for each in self._ships), "behind", WARNING),
            (sum(bool(each.doubts) for each in self._ships), "for a second look", WARNING),
            (sum(not (each.in_trouble or each.doubts) for each in self._ships), "in order", GOOD),
        )
        return [text(f"{number:,} {words}", style) for number, words, style in counts if number]

    def on_row_list_moved(self) -> None:
        self._detail.show(self._about(ship) if (ship := self._list.current) else [])

    def _about(self, ship: ShipLine) -> list[Block]:
        today = self.session.today
        days = (today - ship.last_entry).days if ship.last_entry else 0
        silence = f"Nothing for {counted(days, 'day')}, so" if days else "It has made no entry, so"
        lines = (
            ("Silent", text(f"{silence} its figures may be out of date.", _ALARM) if ship.silent else None),
            ("Out of use", line(", ".join(ship.out_of_use), _ALARM)),
            *(("Look again", text(each, WARNING)) for each in ship.doubts),
            ("No pass", _tags(ship.unpassed)),
            ("Overdue", _tags(ship.overdue)),
            ("Renewal", ship.renewal(today) and line(ship.renewal_words(today, named=True))),
        )
        return [
            para(joined(line(ship.name, HEADING), f"{len(ship.in_service):,} in service", by=" · ")),
            *(hanging(text(f"{label:<12}", MUTED), words) for label, words in lines if words),
        ]

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "second_look":
            return any(each.doubts for each in self._ships)
        if action == "queries":
            return any(each.queries for each in self._ships)
        return not (action == "close" and self._is_first)

    def on_row_list_chosen(self) -> None:
        if self.is_active:
            self.shell.guarded(self.action_open)

    def action_open(self) -> None:
        if ship := self._list.current:
            self._open(ship.vessel)

    def action_every_rope(self) -> None:
        self._open(None)

    def _open(self, vessel: str | None) -> None:
        self.shell.ask(BoardScreen(self.session.book.board(vessel), vessel, is_first=False))

    def action_merge(self) -> None:
        from ropeinspect.tui.commands.merging import merge

        merge(self.shell)

    def action_second_look(self) -> None:
        blocks = [section(each.name, bullets(each.doubts)) for each in self._ships]
        self.shell.ask(Reader(SECOND_LOOK, "none of this changes a verdict", blocks))

    def action_queries(self) -> None:
        self.shell.open_queries()

    def action_outfit(self, name: str) -> None:
        from ropeinspect.tui.screens.outfit import OUTFIT

        OUTFIT[name].open(self.shell, None)

    def action_print(self) -> None:
        from ropeinspect.tui.commands.documents import print_fleet_report

        print_fleet_report(self.shell)

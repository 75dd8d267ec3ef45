"""The application: the open logbook, the stack of screens, and the ways of speaking to the user."""

from collections.abc import Callable, Sequence
from datetime import date
from functools import partial
from typing import Any, ClassVar

from textual import events
from textual.app import App
from textual.binding import Binding, BindingType
from textual.screen import Screen

from ropeinspect.errors import InputError
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.records import Receipt, commonest_units
from ropeinspect.logbook.store.failures import DamagedError, UnrecognisedError
from ropeinspect.tui import backing_up
from ropeinspect.tui.blocks import Block, bullets, para
from ropeinspect.tui.dialogs.base import InApp
from ropeinspect.tui.dialogs.notice import Answer, Notice
from ropeinspect.tui.dialogs.working import Working
from ropeinspect.tui.key_queue import KeyQueue
from ropeinspect.tui.screens.board import BoardScreen
from ropeinspect.tui.screens.fleet import FleetScreen
from ropeinspect.tui.session import ClockError, Session
from ropeinspect.tui.shell import Command, Progress, Result
from ropeinspect.tui.store import Preferences
from ropeinspect.tui.themes import DARK, LIGHT
from ropeinspect.tui.widgets.title_bar import TitleBar
from ropeinspect.units import UnitSystem, say

_MOST_PROBLEMS = 200

Home = Callable[[], Screen[None]]


def _home(session: Session, progress: Progress | None = None) -> Home | None:
    """Read the logbook, and return what makes its first screen. None where it is still to be started."""
    try:
        if session.exists:
            return _board_or_fleet(session, session.opened(progress))
        if session.backups and session.backups.all_of(None):
            return _offer_of_repair(session, None)
    except (DamagedError, UnrecognisedError) as error:
        if home := _offer_of_repair(session, error):
            return home
        raise
    return None


def _offer_of_repair(session: Session, error: InputError | None) -> Home | None:
    from ropeinspect.logbook.repair.repairing import may_be_repaired
    from ropeinspect.tui.screens.welcome import DamagedScreen

    if session.path is None or (isinstance(error, UnrecognisedError) and not may_be_repaired(session.path)):
        return None
    session.set_aside()
    return partial(DamagedScreen, is_missing=error is None)


def _board_or_fleet(session: Session, book: Logbook) -> Home | None:
    ships = book.fleet() if book.may_have_several_vessels() else []
    if sum(each.vessel is not None for each in ships) > 1:
        session.native_units = commonest_units(row for each in ships for row in each.in_service)
        return partial(FleetScreen, ships, is_first=True)
    rows = book.board()
    return partial(BoardScreen, rows) if rows or book.vessels() else None


class RopeApp(App[None]):
    """The `Shell` that screens speak to."""

    TITLE = "ropeinspect"
    CSS_PATH = "style.tcss"
    ENABLE_COMMAND_PALETTE = False  # the menu stands in its place
    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+q", "quit", priority=True)]

    def __init__(
        self,
        log: str | None,
        units: UnitSystem | None = None,
        today: date | None = None,
        progress: Progress | None = None,
    ) -> None:
        """Refuses a file that is no logbook, before the terminal is taken over."""
        super().__init__()
        self.session = self.own_session = Session(log, units, today)
        self.session.is_own = True
        self._first = _home(self.session, progress)
        self._has_told_of_damage = False
        self.preferences = Preferences()
        self.keys = KeyQueue(self, self._deliver)
        self.remark = ""
        self._awaiting: dict[Screen[Any], Callable[[Any], object]] = {}
        self.animation_level = "none"
        for theme in (DARK, LIGHT):
            self.register_theme(theme)
        self.theme = LIGHT.name if self.preferences.get("theme") == LIGHT.name else DARK.name
        self.stylesheet.set_variables(self.get_css_variables())
        self._styled_for = self.theme

    def refresh_css(self, animate: bool = True) -> None:
        """Textual would parse every stylesheet a second time on starting."""
        if self._styled_for != self.theme:
            self._styled_for = self.theme
            super().refresh_css(animate)

    def on_mount(self) -> None:
        self.run_worker(self.keys.run())
        self._show_home(self._first)
        self.set_timer(backing_up.FIRST_AFTER_SECONDS, self.back_up)
        self.set_interval(backing_up.EVERY_SECONDS, self.back_up)

    def on_unmount(self) -> None:
        for session in dict.fromkeys((self.session, self.own_session)):
            backing_up.on_closing(session)
            session.close()

    def back_up(self) -> None:
        backing_up.in_the_background(self.session, partial(self.call_later, self._backed_up))

    def _backed_up(self, refusal: InputError | None) -> None:
        """The check of a copy may be the first to find damage, which is then said once."""
        if isinstance(refusal, DamagedError):
            if not self._has_told_of_damage:
                self.refuse(refusal)
            return
        for screen in self.screen_stack:
            if isinstance(screen, InApp):
                screen.backed_up()

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key | events.Paste) and not event.is_forwarded:
            self.keys.put(event)
            return
        if isinstance(event, events.MouseDown):
            self.say("")
        await super().on_event(event)

    async def _deliver(self, event: events.Event) -> None:
        self.say("")
        await super().on_event(event)

    async def run_action(self, *args: Any, **kwargs: Any) -> bool:
        try:
            return await super().run_action(*args, **kwargs)
        except InputError as error:
            self.refuse(error)
            return True

    def open_session(self, session: Session) -> None:
        home = _home(session)
        if self.session is not session:
            if not self.session.is_own:
                backing_up.on_closing(self.session)
            self.session.close()
        self.session = session
        while len(self.screen_stack) > 1:
            self.pop_screen()
        self._awaiting.clear()
        self._show_home(home)

    def _show_home(self, home: Home | None) -> None:
        if home is None:
            from ropeinspect.tui.screens.welcome import WelcomeScreen

            self.push_screen(WelcomeScreen())
        else:
            self.push_screen(home())
            if backup := self.session.upgraded:
                self.say(f"The logbook was brought up to this version. A backup of it is at {backup}")

    async def action_quit(self) -> None:
        if not any(each.ask_before_quitting() for each in self.screen_stack if isinstance(each, InApp)):
            self.exit()

    def action_help_quit(self) -> None:
        """Ctrl+C, with nothing selected to copy."""
        self.say("Ctrl+Q quits.")

    def switch_theme(self) -> None:
        self.theme = LIGHT.name if self.theme == DARK.name else DARK.name
        self.preferences.set("theme", self.theme)

    def guarded(self, act: Callable[..., object], *args: object) -> None:
        try:
            act(*args)
        except InputError as error:
            self.refuse(error, lambda: self.guarded(act, *args))

    def ask(self, screen: Screen[Result], then: Callable[[Result], object] | None = None) -> None:
        if then:
            self._awaiting[screen] = then
        self.push_screen(screen)

    def answer(self, screen: Screen[Any], result: object) -> None:
        """Textual would give the result to the screen that asked, which may be closing too."""
        if self.screen is screen:
            self.pop_screen()
            if (then := self._awaiting.pop(screen, None)) and result is not None:
                self.call_next(self.guarded, then, result)

    def open_menu(
        self, first: Sequence[Command], vessel: str | None, *, whole: bool, rope_first: bool = False
    ) -> None:
        from ropeinspect.tui.menu.menu import open_menu

        open_menu(self, first, vessel, whole=whole, rope_first=rope_first)

    def open_queries(self, vessel: str | None = None, rope_id: str | None = None) -> None:
        from ropeinspect.tui.screens.queries import QueriesScreen

        self.ask(QueriesScreen(vessel, [rope_id] if rope_id else []))

    def ask_raised_queries(self, receipt: Receipt) -> None:
        from ropeinspect.operations.queries import raised_by
        from ropeinspect.tui.screens.queries import QueriesScreen

        if raised := raised_by(self.session.book, receipt):
            ropes = list(dict.fromkeys(each.rope.id for each in raised))
            self.ask(QueriesScreen(None, ropes, {each.query.id for each in raised}))

    def say(self, words: str) -> None:
        if words != self.remark:
            self.remark = words
            for screen in self.screen_stack:
                for bar in screen.query(TitleBar):
                    bar.refresh(layout=True)

    def tell(self, title: str, *blocks: Block) -> None:
        self.ask(Notice(title, blocks))

    def refuse(self, error: InputError, again: Callable[[], object] | None = None) -> None:
        if isinstance(error, ClockError):
            self._ask_about_clock(str(error), again)
            return
        if isinstance(error, DamagedError) and self.session.backups:
            self._offer_repair()
            return
        units = self.session.asked_units or self.session.native_units
        lines = [say(str(problem), units) for problem in error.problems[:_MOST_PROBLEMS]]
        rest = len(error.problems) - len(lines)
        listed = para(lines[0]) if len(lines) == 1 else bullets(lines)
        self.tell("That could not be done", listed, para(f"And {rest:,} more." if rest else ""))

    def _offer_repair(self) -> None:
        from ropeinspect.tui.commands import care

        self._has_told_of_damage = True
        answers = (Answer("r", "Repair it"), Answer("n", "Not now"))
        notice = Notice("The logbook is damaged", care.why_repair(), answers)
        self.ask(notice, lambda key: care.repair(self) if key == "r" else None)

    def _ask_about_clock(self, doubt: str, again: Callable[[], object] | None) -> None:
        def answered(key: str) -> None:
            if key == "n":
                self.say("Nothing was saved. Set the computer's date, and save again.")
                return
            self.session.clock_confirmed_on = self.session.today
            if again:
                again()
            else:
                self.say("Nothing has been saved yet. Do that once more.")

        effect = "An entry that is dated ahead clears nothing. Correct its date in its rope's History."
        answers = (Answer("n", "No, I will set the clock"), Answer("y", "Yes, go on and save"))
        self.ask(Notice(f"Is it {self.session.today} today?", [para(doubt), para(effect)], answers), answered)

    def work(
        self,
        title: str,
        job: Callable[[Progress], Result],
        then: Callable[[Result], object],
        refused: Callable[[InputError], object] | None = None,
    ) -> None:
        def ended(outcome: tuple[Result] | InputError) -> None:
            if isinstance(outcome, ClockError):
                self.refuse(outcome, lambda: self.work(title, job, then, refused))
            elif isinstance(outcome, InputError):
                (refused or self.refuse)(outcome)
            else:
                then(*outcome)

        self.ask(Working(title, job), ended)

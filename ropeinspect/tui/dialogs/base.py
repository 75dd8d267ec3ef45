"""What every screen and dialog shares."""

from collections.abc import Callable
from typing import ClassVar, cast

from textual import events, on
from textual.binding import Binding, BindingType
from textual.screen import ModalScreen, Screen

from ropeinspect.errors import InputError
from ropeinspect.tui.blocks import Block, para, section, table
from ropeinspect.tui.session import Session
from ropeinspect.tui.shell import Command, Result, Shell
from ropeinspect.tui.text import KEY, text
from ropeinspect.tui.widgets.key_bar import described_keys, key_name

_WIDE, _TALL = 120, 34


class InApp(Screen[Result]):
    """It has the classes wide and tall where the window is, from before it is first drawn."""

    def __init__(self) -> None:
        super().__init__()
        self.set_classes(self._size_classes())

    def _size_classes(self) -> set[str]:
        width, height = self.app.size
        return {name for name, fits in (("wide", width >= _WIDE), ("tall", height >= _TALL)) if fits}

    def on_resize(self) -> None:
        now = self._size_classes()
        if now != self.classes & {"wide", "tall"}:
            self.update_classes({name: name in now for name in ("wide", "tall")})
            self.reshaped()

    @on(events.ScreenResume)
    def _keep_styles(self, event: events.ScreenResume) -> None:
        """Textual would restyle every field of a form each time a list closes over it."""
        event.refresh_styles = False

    def reshaped(self) -> None:
        """The window has become, or stopped being, wide or tall."""

    def backed_up(self) -> None:
        """The logbook has been backed up, or that has failed."""

    @property
    def shell(self) -> Shell:
        return cast("Shell", self.app)

    @property
    def session(self) -> Session:
        return self.shell.session

    def key_label(self, binding: Binding) -> str:
        return binding.description if self.check_action(binding.action.split("(")[0], ()) else ""

    def close(self, result: Result | None = None) -> None:
        """Safe to call twice: the second click of a double click must not close the screen beneath."""
        self.shell.answer(self, result)

    def action_close(self) -> None:
        self.close()

    def ask_before_quitting(self) -> bool:
        """A screen whose work is in no draft asks what to do with it, and says that it has asked."""
        return False


class Dialog(InApp[Result], ModalScreen[Result]):
    """Stands over a screen. Escape gives None."""


class View(InApp[Result]):
    """Fills the window. A binding's tooltip is its line in the help."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(
            "ctrl+p", "menu", "Menu", priority=True, show=False, tooltip="Every command, table and calculator"
        ),
        Binding("f1,question_mark", "help", "Help", tooltip="This help"),
        Binding("escape", "close", "Back", tooltip="Go back"),
    ]
    ABOUT = ""
    HAS_WHOLE_MENU = False
    vessel: str | None = None
    """The one vessel of a fleet that it is narrowed to."""

    def commands(self) -> list[Command]:
        """What this screen adds to the menu."""
        return []

    def quietly(self, load: Callable[[], None]) -> None:
        """For reading the logbook as the screen comes back: a dialog would return each time it was closed."""
        try:
            load()
        except InputError as error:
            self.shell.say(f"This screen may be out of date. {error}")

    def help_blocks(self) -> list[Block]:
        return [section("This screen", para(self.ABOUT))]

    def action_menu(self) -> None:
        self.shell.open_menu(self.commands(), self.vessel, whole=self.HAS_WHOLE_MENU)

    def action_help(self) -> None:
        keys = [
            (text(key_name(binding), KEY), binding.tooltip or binding.description)
            for binding in described_keys(self)
        ]
        keys.append((text("Ctrl+Q", KEY), "Quit. An unfinished form is kept"))
        self.shell.tell("Help", *self.help_blocks(), section("Keys", table((), keys)))


class LogbookView(View[None]):
    """Reads the logbook again each time that it comes to the front."""

    def load(self) -> None:
        raise NotImplementedError

    def on_screen_resume(self) -> None:
        if self.is_active:
            self.quietly(self.load)

"""What screens may ask of the application. They know it only by this, so none of them imports it."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, Protocol, TypeVar

from textual.screen import Screen

from ropeinspect.errors import InputError
from ropeinspect.logbook.records import Receipt
from ropeinspect.tui.blocks import Block
from ropeinspect.tui.session import Session
from ropeinspect.tui.store import Preferences

Result = TypeVar("Result")
Progress = Callable[[str, int, int], None]
"""Told what is being done, how much is done and the total."""


class Command(NamedTuple):
    label: str
    help: str
    group: str
    run: Callable[[], object]


class Shell(Protocol):
    session: Session
    own_session: Session
    """The one that the program was started on, to go back to from the sample ship."""
    preferences: Preferences
    remark: str

    def ask(self, screen: Screen[Result], then: Callable[[Result], object] | None = None) -> None:
        """Opens a screen. `then` gets its result, unless it was left with Escape."""

    def answer(self, screen: Screen[Any], result: object) -> None:
        """Closes a screen, if it is on top, and gives its result to whoever asked."""

    def say(self, words: str) -> None:
        """A passing remark. It stands in the title bar, where it covers nothing, until the next key."""

    def tell(self, title: str, *blocks: Block) -> None: ...

    def refuse(self, error: InputError, again: Callable[[], object] | None = None) -> None:
        """Shows a refusal. If it only asks about the clock, and the clock is right, `again` is run."""

    def guarded(self, act: Callable[..., object], *args: object) -> None:
        """Runs something that may be refused, and shows the refusal."""

    def work(
        self,
        title: str,
        job: Callable[[Progress], Result],
        then: Callable[[Result], object],
        refused: Callable[[InputError], object] | None = None,
    ) -> None:
        """Runs a slow job in a thread, and gives `then` what it made."""

    def open_session(self, session: Session) -> None: ...

    def open_menu(
        self, first: Sequence[Command], vessel: str | None, *, whole: bool, rope_first: bool = False
    ) -> None: ...

    def open_queries(self, vessel: str | None = None, rope_id: str | None = None) -> None:
        """Lists the open queries of the logbook, of one vessel or of one rope."""

    def ask_raised_queries(self, receipt: Receipt) -> None:
        """Puts any query that these entries have raised to whoever is at the keyboard."""

    def switch_theme(self) -> None: ...

    def exit(self) -> None: ...

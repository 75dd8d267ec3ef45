"""A screen of text to read."""

from collections.abc import Sequence

from textual.app import ComposeResult
from textual.containers import ScrollableContainer

from ropeinspect.tui.blocks import Block
from ropeinspect.tui.dialogs.base import View
from ropeinspect.tui.widgets.key_bar import KeyBar
from ropeinspect.tui.widgets.page import Page
from ropeinspect.tui.widgets.title_bar import TitleBar


class Reader(View[None]):
    ABOUT = "The arrow keys, PgUp and PgDn scroll."

    def __init__(self, title: str, detail: str, blocks: Sequence[Block]) -> None:
        super().__init__()
        self._title_bar = TitleBar(title, detail)
        self._page = Page(blocks)

    def compose(self) -> ComposeResult:
        yield self._title_bar
        yield ScrollableContainer(self._page, id="reading")
        yield KeyBar()

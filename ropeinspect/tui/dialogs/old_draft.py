"""Asks what to do with a draft that was begun on another day."""

from collections.abc import Callable, Sequence
from datetime import date
from typing import Any

from ropeinspect.tui.blocks import Block, gap, para
from ropeinspect.tui.dialogs.base import View
from ropeinspect.tui.dialogs.notice import Answer, Notice
from ropeinspect.tui.text import WARNING, counted

_LATER = "later"


class _OldDraft(Notice):
    def action_close(self) -> None:
        self.close(_LATER)


def begun_words(begun: date, today: date) -> str:
    ago = f", {counted((today - begun).days, 'day')} ago" * (begun < today)
    return f"This draft was begun on {begun}{ago}"


def ask_about_old_draft(
    screen: View[Any], begun: date, contents: Sequence[Block], start_afresh: Callable[[], None]
) -> None:
    """Escape leaves the screen too, and the draft stays as it is."""

    def answered(key: str) -> None:
        if key == "s":
            start_afresh()
        elif key == _LATER:
            screen.close()

    blocks = [
        para(f"{begun_words(begun, screen.session.today)}, and was never saved.", f"bold {WARNING}"),
        gap,
        *contents,
        gap,
        para("If you go on, it keeps its own date. Starting afresh throws it away."),
    ]
    answers = (Answer("g", "Go on with it"), Answer("s", "Start afresh"))
    screen.shell.ask(_OldDraft("Go on with an old draft?", blocks, answers), answered)

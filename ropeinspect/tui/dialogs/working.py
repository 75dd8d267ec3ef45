"""Runs a slow job in a thread, and shows how it is getting on."""

from collections.abc import Callable
from typing import ClassVar, TypeVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical

from ropeinspect.errors import InputError
from ropeinspect.tui.blocks import bar, para
from ropeinspect.tui.dialogs.base import Dialog
from ropeinspect.tui.shell import Progress
from ropeinspect.tui.text import MUTED, joined, line, text
from ropeinspect.tui.widgets.page import Page

Made = TypeVar("Made")


class Working(Dialog[tuple[Made] | InputError]):
    """Escape stops a job that reports its progress, at its next report."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "stop")]

    def __init__(self, title: str, job: Callable[[Progress], Made]) -> None:
        super().__init__()
        self._heading = title
        self._job = job
        self._progress: tuple[str, int, int] | None = None
        self._stopping = False

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as dialog:
            dialog.border_title = line(self._heading)
            yield Page([para("Working…")])

    def on_mount(self) -> None:
        self.set_interval(0.2, self._show_progress)
        self.run_worker(self._work, thread=True)

    def action_stop(self) -> None:
        self._stopping = True

    def _report(self, doing: str, done: int, total: int) -> None:
        if self._stopping or not self.is_running:
            raise InputError("Stopped at your request. Nothing was changed.")
        self._progress = (doing, done, total)

    def _work(self) -> None:
        try:
            self.call_later(self.close, (self._job(self._report),))
        except InputError as error:
            self.call_later(self.close, error)

    def _show_progress(self) -> None:
        if self._progress:
            doing, done, total = self._progress
            gauge = bar(done / max(total, 1), 30, "$primary")
            self.query_one(Page).show([para(doing), para(joined(gauge, text("Esc stops", MUTED), by="  "))])

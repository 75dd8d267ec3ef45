"""The top line: where you are, and a short note at the right. A passing remark takes that note's place."""

from typing import cast

from textual.content import Content
from textual.geometry import Size
from textual.widget import Widget

from ropeinspect.tui.blocks import fitted, wrapped
from ropeinspect.tui.shell import Shell
from ropeinspect.tui.text import MUTED, joined, line

_REMARK = "bold $ink on $primary"
_LEAST_TITLE = 20


class TitleBar(Widget):
    def __init__(self, title: str = "", detail: str = "", corner: str = "") -> None:
        super().__init__()
        self._words = (title, detail, corner)

    def show(self, title: str, detail: str = "", corner: str = "") -> None:
        self._words = (title, detail, corner)
        self.refresh()

    def _lines(self, width: int) -> list[Content]:
        title, detail, corner = self._words
        remark = cast("Shell", self.app).remark
        right = line(f" {remark} ", _REMARK) if remark else line(corner, MUTED)
        left = joined(line(title, "bold"), line(detail, MUTED), by="  ")
        if remark and right.cell_length > width - _LEAST_TITLE:
            return [fitted(left, width), *wrapped(right, width)]
        return [fitted(left, width - right.cell_length - 1) + " " + right if right else fitted(left, width)]

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self._lines(width))

    def render(self) -> Content:
        return Content("\n").join(self._lines(self.size.width))

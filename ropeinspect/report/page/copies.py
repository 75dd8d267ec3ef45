"""A picture or another PDF's page, printed as large as the rest of the page allows."""

from __future__ import annotations

from io import BytesIO
from typing import TYPE_CHECKING

from reportlab.lib.utils import ImageReader

from ropeinspect.report.page.styles import HAIRLINE
from ropeinspect.report.page.text import Block

if TYPE_CHECKING:
    from pypdf import PageObject

    from ropeinspect.report.page.pasting import Place


class Copy(Block):
    def __init__(self, size: tuple[float, float]) -> None:
        super().__init__()
        self.size, self.hAlign = size, "CENTER"

    @property
    def is_landscape(self) -> bool:
        return self.size[0] > self.size[1]

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        scale = min(aW / self.size[0], aH / self.size[1])
        self.width, self.height = self.size[0] * scale, self.size[1] * scale
        return self.width, self.height

    def draw(self) -> None:
        self.canv.setLineWidth(HAIRLINE)
        self.canv.rect(0, 0, self.width, self.height)


class PictureCopy(Copy):
    def __init__(self, jpeg: bytes) -> None:
        super().__init__(ImageReader(BytesIO(jpeg)).getSize())
        self.jpeg = jpeg

    def draw(self) -> None:
        self.canv.drawImage(ImageReader(BytesIO(self.jpeg)), 0, 0, self.width, self.height)
        super().draw()


class PageCopy(Copy):
    """Leaves a frame. reportlab cannot read a PDF, so the page is pasted in once the document is laid out."""

    place: Place

    def __init__(self, page: PageObject) -> None:
        super().__init__((float(page.mediabox.width), float(page.mediabox.height)))
        self.page = page

    def draw(self) -> None:
        from ropeinspect.report.page.pasting import Place

        self.place = Place(self.canv.getPageNumber(), *self.canv.absolutePosition(0, 0), self.width)
        super().draw()

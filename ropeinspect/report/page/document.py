"""Writing flowables as a PDF with the page furniture: same input, same bytes, and never half a file."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from io import BytesIO
from pathlib import Path
from threading import Lock
from typing import Any, NamedTuple

from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageBreak, PageTemplate

from ropeinspect.assessment.result import PackUsed
from ropeinspect.errors import InputError
from ropeinspect.files import written_whole
from ropeinspect.report.options import PrintOptions
from ropeinspect.report.page.copies import PageCopy
from ropeinspect.report.page.fonts import REGULAR, Fonts
from ropeinspect.report.page.styles import BLACK, FOOT, HAIRLINE, RULE, SMALL, Style
from ropeinspect.report.page.text import Block, PdfCanvas, Text, draw_text, height_of
from ropeinspect.version import __version__

_PROGRAM = f"ropeinspect {__version__}"
MARGIN = 46.0
_TOP, _BOTTOM = 54.0, 26.0
_FOOT_GAP = 10.0
_PAGE_NUMBER_WIDTH = 80.0
_MOST_PACK_LINES = 6
_ANY_PAGE = 1000
# reportlab's fonts keep their place in the font file while they are embedded.
_ONE_AT_A_TIME = Lock()


class Furniture(NamedTuple):
    """What stands on every page."""

    title: str
    """The kind of document."""
    subject: str = ""
    """What it is about, at the top right."""
    reference: str = ""
    """The entry's id and hash, or whatever else the page can be checked against."""
    packs: Sequence[PackUsed] = ()
    titled: bool = False
    """Page one prints the title itself."""
    seal: str = ""
    """Of the logbook that it is printed from."""


class _Marker(Block):
    """Takes no room. The document reads it once it is placed."""

    _ZEROSIZE = True  # or reportlab starts a new page for it after a full one

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        return 0, 0

    def draw(self) -> None:
        """There is nothing to see."""


class Restamp(_Marker):
    """Changes the furniture from this page on. It may name fewer packs than before, never more."""

    def __init__(self, furniture: Furniture) -> None:
        super().__init__()
        self.furniture = furniture


class _NextPart(_Marker):
    def __init__(self, furniture: Furniture, landscape: bool) -> None:
        super().__init__()
        self.furniture, self.landscape = furniture, landscape


class Bookmark(_Marker):
    """Lists this page in the PDF's outline."""

    def __init__(self, title: str, level: int = 0) -> None:
        super().__init__()
        self.title, self.level = title, level
        self.page = 0


class PageOf(Block):
    """The number of a bookmark's page, as a link to it. It is filled in once the pages are laid out."""

    canv: "_NumberedCanvas"

    def __init__(self, bookmark: Bookmark, style: Style) -> None:
        super().__init__()
        self.bookmark, self.style = bookmark, style.right

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        self.width, self.height = aW, self.style.leading
        return self.width, self.height

    def draw(self) -> None:
        self.canv.doForm(f"reference{len(self.canv.references)}")
        self.canv.references.append(self)
        self.canv.linkRect("", self.canv.key_of(self.bookmark), (0, 0, self.width, self.height), relative=1)


class Part(NamedTuple):
    """Pages that may be a document by themselves, or one of several in a folder."""

    flowables: list[Flowable]
    furniture: Furniture
    landscape: bool = False


def write_parts(path: Path, parts: Sequence[Part], options: PrintOptions) -> list[str]:
    """Write one PDF in which each part starts a page with its own furniture. Returns warnings."""
    first, *others = parts
    flowables = [*first.flowables]
    for part in others:
        flowables += [_NextPart(part.furniture, part.landscape), PageBreak(), Restamp(part.furniture)]
        flowables += part.flowables
    return write_document(path, flowables, options, first.furniture, landscape=first.landscape)


def text_area(options: PrintOptions, *, landscape: bool = False) -> tuple[float, float]:
    """The width and height that flowables have on a page that names no packs."""
    width, height = _page_size(options, landscape)
    return width - 2 * MARGIN, height - _TOP - _BOTTOM - _FOOT_GAP - 2 * FOOT.leading


def write_document(
    path: Path,
    flowables: Iterable[Flowable],
    options: PrintOptions,
    furniture: Furniture,
    *,
    landscape: bool = False,
) -> list[str]:
    """Write the PDF. Returns warnings for the user, such as characters that the font lacks."""
    _refuse_to_destroy(path)
    with _ONE_AT_A_TIME:
        fonts = Fonts(options.font)
        with written_whole(path) as scratch:
            laid_out, listed = BytesIO(), list(flowables)
            copies = [each for each in listed if isinstance(each, PageCopy)]
            _Document(laid_out, _page_size(options, landscape), furniture, fonts).write(listed)
            scratch.write_bytes(_with_copies(laid_out.getvalue(), copies))
    return fonts.warnings


def _with_copies(document: bytes, copies: Sequence[PageCopy]) -> bytes:
    if not copies:
        return document
    from ropeinspect.report.page.pasting import pasted  # pypdf is slow to import

    return pasted(document, [(each.page, each.place) for each in copies])


def _refuse_to_destroy(path: Path) -> None:
    """A slip in the name must not put a PDF in the place of a logbook or a case file."""
    with suppress(OSError):  # whatever cannot be looked at is reported when it is written
        if path.exists() and not path.is_file():
            raise InputError("is a folder or a device. Name a file, such as report.pdf.", str(path))
        with path.open("rb") as file:
            head = file.read(16)
        named_pdf = path.suffix.lower() == ".pdf" and not head.startswith(b"SQLite")
        if head and not head.startswith(b"%PDF") and not named_pdf:
            raise InputError(
                "is there already and is not a PDF, so it is kept. Choose another name.", str(path)
            )


def _page_size(options: PrintOptions, landscape: bool) -> tuple[float, float]:
    width, height = options.page_size
    return (height, width) if landscape else (width, height)


def _imprint(furniture: Furniture) -> Text:
    editions = ", ".join(f"{pack.id} ({pack.edition})" for pack in furniture.packs)
    said = (
        _PROGRAM,
        furniture.seal and f"Logbook seal {furniture.seal}",
        editions and f"Rule packs: {editions}.",
    )
    return Text(". ".join(filter(None, said)), style=FOOT, most_lines=_MOST_PACK_LINES)


class _NumberedCanvas(PdfCanvas):
    """Each page points at a form for its number, which is filled in once the pages are counted."""

    numbers_at: dict[int, tuple[float, float]]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.references: list[PageOf] = []
        self._keys: dict[Bookmark, str] = {}

    def key_of(self, bookmark: Bookmark) -> str:
        return self._keys.setdefault(bookmark, f"bookmark{len(self._keys)}")

    def save(self) -> None:
        for n, each in enumerate(self.references):
            self.beginForm(f"reference{n}", upperx=_ANY_PAGE, uppery=_ANY_PAGE)
            draw_text(self, Text(str(each.bookmark.page), style=each.style), 0, each.height, each.width)
            self.endForm()
        pages = self.getPageNumber() - 1
        style = FOOT._replace(size=SMALL.size, grey=BLACK).right
        for page in range(1, pages + 1):
            self.beginForm(f"page{page}", upperx=_ANY_PAGE, uppery=_ANY_PAGE)
            draw_text(
                self, Text(f"Page {page} of {pages}", style=style), *self.numbers_at[page], _PAGE_NUMBER_WIDTH
            )
            self.endForm()
        super().save()


class _Document(BaseDocTemplate):
    canv: _NumberedCanvas

    def __init__(self, file: Any, size: tuple[float, float], furniture: Furniture, fonts: Fonts) -> None:
        super().__init__(
            file,
            pagesize=size,
            invariant=1,
            initialFontName=REGULAR,
            title=": ".join(filter(None, (furniture.title, furniture.subject))),
            author="",
            subject=furniture.reference,
            creator=_PROGRAM,
            lang="en",
        )
        self._furniture, self._fonts = furniture, fonts
        self._titled_page = 1
        self._feet: dict[str, float] = {}
        self._numbers_at: dict[int, tuple[float, float]] = {}
        self._add_template(size, furniture)

    def _add_template(self, size: tuple[float, float], furniture: Furniture) -> str:
        name, width = f"part {len(self._feet)}", size[0] - 2 * MARGIN
        self._feet[name] = _BOTTOM + FOOT.leading + height_of(_imprint(furniture).lines(self._fonts, width))
        bottom = self._feet[name] + _FOOT_GAP
        frame = Frame(MARGIN, bottom, width, size[1] - _TOP - bottom, 0, 0, 0, 0)
        self.addPageTemplates(
            PageTemplate(name, [frame], onPageEnd=lambda *_: self._furnish(), pagesize=size)
        )
        return name

    def write(self, flowables: list[Flowable]) -> None:
        self.build(flowables, canvasmaker=self._canvas)

    def afterFlowable(self, flowable: Flowable) -> None:
        if isinstance(flowable, Restamp):
            self._furniture, self._titled_page = flowable.furniture, self.page
        elif isinstance(flowable, _NextPart):
            width, height = sorted(self.pagesize, reverse=flowable.landscape)
            self.handle_nextPageTemplate(self._add_template((width, height), flowable.furniture))
        elif isinstance(flowable, Bookmark):
            key, flowable.page = self.canv.key_of(flowable), self.page
            self.canv.bookmarkPage(key)
            self.canv.addOutlineEntry(" ".join(flowable.title.split()), key, flowable.level)
            self.canv.showOutline()

    def _canvas(self, *args: Any, **kwargs: Any) -> PdfCanvas:
        canvas = _NumberedCanvas(*args, **kwargs)
        canvas.fonts = self._fonts
        canvas.numbers_at = self._numbers_at
        return canvas

    def _furnish(self) -> None:
        canvas, furniture, template = self.canv, self._furniture, self.pageTemplate
        width, top = template.pagesize[0] - 2 * MARGIN, template.pagesize[1] - _TOP + 22
        foot_top, page = self._feet[str(template.id)], canvas.getPageNumber()
        self._numbers_at[page] = MARGIN + width - _PAGE_NUMBER_WIDTH, foot_top + 0.6
        title = "ropeinspect" if furniture.titled and page == self._titled_page else furniture.title
        draw_text(canvas, Text(title, style=SMALL, most_lines=1), MARGIN, top, 0.4 * width)
        subject = Text(furniture.subject, style=SMALL.right, most_lines=1)
        draw_text(canvas, subject, MARGIN + 0.4 * width, top, 0.6 * width)
        canvas.setStrokeGray(RULE)
        canvas.setLineWidth(HAIRLINE)
        for y in (top - 11, foot_top + 3):
            canvas.line(MARGIN, y, MARGIN + width, y)
        reference = Text(furniture.reference, style=FOOT, most_lines=1)
        draw_text(canvas, reference, MARGIN, foot_top, width - _PAGE_NUMBER_WIDTH + 15)
        draw_text(canvas, _imprint(furniture), MARGIN, foot_top - FOOT.leading, width)
        canvas.doForm(f"page{page}")

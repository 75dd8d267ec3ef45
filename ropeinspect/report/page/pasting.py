"""Pages of other people's PDFs, such as certificates, pasted into the places that are left for them."""

import logging
from collections.abc import Iterable, Iterator
from io import BytesIO
from typing import Any, NamedTuple

from pypdf import PageObject, PdfReader, PdfWriter, Transformation
from pypdf.generic import ContentStream, DictionaryObject, NameObject, StreamObject

from ropeinspect.errors import InputError

_HIDDEN = 2
"""An annotation's flag."""
# It would write each flaw that it mends in a file to the terminal.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


class Place(NamedTuple):
    """In points, on a page that is counted from 1."""

    page: int
    left: float
    bottom: float
    width: float


def pages_of(data: bytes, most: int) -> tuple[list[PageObject], int]:
    """Return the first pages, upright and with their stamps drawn in, and how many the file has."""
    try:
        reader = PdfReader(BytesIO(data))
        is_locked = reader.is_encrypted and not reader.decrypt("")
        pages = [] if is_locked else [_plain(page) for page in reader.pages[:most]]
    except Exception:  # a damaged file raises whatever its parser happens to meet
        raise InputError("it is damaged, or protected. Print it to a new PDF, and attach that.") from None
    if is_locked:
        raise InputError("it needs a password. Print it to a new PDF, and attach that.")
    if not pages:
        raise InputError("it has no pages. Attach the certificate again.")
    return pages, len(reader.pages)


def _plain(source: PageObject) -> PageObject:
    """Return only what can be seen of the page, with its corner at the origin."""
    writer = PdfWriter()
    page = writer.add_page(source)
    _draw_annotations(page)
    box, turn = page.cropbox, page.rotation % 360
    corners = (box.left, box.bottom), (box.right, box.top)
    turned = Transformation().rotate(-turn)
    xs, ys = zip(*(turned.apply_on(corner) for corner in corners), strict=True)
    plain = writer.add_blank_page(max(xs) - min(xs), max(ys) - min(ys))
    plain.merge_transformed_page(page, turned.translate(-min(xs), -min(ys)))
    return plain


def _draw_annotations(page: Any) -> None:
    """A surveyor's stamp or signature is often an annotation. Links and scripts are left behind."""
    drawn = list(_appearances(page.pop("/Annots").get_object() if "/Annots" in page else ()))
    if not drawn:
        return
    resources = page.setdefault(NameObject("/Resources"), DictionaryObject()).get_object()
    forms = resources.setdefault(NameObject("/XObject"), DictionaryObject()).get_object()
    own = page.get_contents()
    steps = [b"q", b"" if own is None else own.get_data(), b"Q"]
    for n, (form, placing) in enumerate(drawn):
        form[NameObject("/Subtype")] = NameObject("/Form")
        forms[NameObject(f"/Annotation{n}")] = form.indirect_reference
        steps.append(f"q {' '.join(f'{each:f}' for each in placing.ctm)} cm /Annotation{n} Do Q".encode())
    contents = ContentStream(None, page.pdf)
    contents.set_data(b"\n".join(steps))
    page.replace_contents(contents)


def _appearances(annotations: Iterable[Any]) -> Iterator[tuple[Any, Transformation]]:
    """Yield each one's drawing, and what takes it to its place (ISO 32000-1, 12.5.5)."""
    for annotation in (each.get_object() for each in annotations):
        form = _appearance(annotation)
        if form is None or int(annotation.get("/F", 0)) & _HIDDEN:
            continue
        own = Transformation(tuple(form["/Matrix"])) if "/Matrix" in form else Transformation()
        left, bottom, right, top = map(float, form["/BBox"])
        xs, ys = zip(*(own.apply_on((x, y)) for x in (left, right) for y in (bottom, top)), strict=True)
        left, bottom, right, top = map(float, annotation["/Rect"])
        if (wide := max(xs) - min(xs)) and (tall := max(ys) - min(ys)):
            to_origin = Transformation().translate(-min(xs), -min(ys))
            sized = to_origin.scale(abs(right - left) / wide, abs(top - bottom) / tall)
            yield form, sized.translate(min(left, right), min(bottom, top))


def _appearance(annotation: Any) -> Any:
    if "/AP" not in annotation or "/N" not in annotation["/AP"]:
        return None
    normal = annotation["/AP"]["/N"]
    if isinstance(normal, StreamObject):
        return normal
    return normal[annotation["/AS"]] if annotation.get("/AS") in normal else None  # a tick box's state


def pasted(document: bytes, pages: Iterable[tuple[PageObject, Place]]) -> bytes:
    writer = PdfWriter(clone_from=BytesIO(document))
    for page, place in pages:
        placing = (
            Transformation().scale(place.width / page.mediabox.width).translate(place.left, place.bottom)
        )
        target = writer.pages[place.page - 1]
        target.merge_transformed_page(page, placing)
        target.compress_content_streams()
    whole = BytesIO()
    writer.write(whole)
    return whole.getvalue()

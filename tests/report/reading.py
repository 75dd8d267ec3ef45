"""Reading a PDF back: its words, and where on the page they stand."""

import pypdfium2


def pages(path):
    """Each page's words, with single spaces for line breaks."""
    with pypdfium2.PdfDocument(path) as document:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def text(path):
    return " ".join(pages(path))


def _boxes(page):
    """The ink of each run of text, as (left, bottom, right, top)."""
    found = page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_TEXT], max_depth=1)
    return [box for box in (each.get_bounds() for each in found) if box[2] > box[0]]


def overflows(path, margin=20):
    """Text that comes within `margin` points of the paper's edge, as (page number, box)."""
    found = []
    with pypdfium2.PdfDocument(path) as document:
        for number, page in enumerate(document, 1):
            width, height = page.get_size()
            found += [
                (number, box)
                for box in _boxes(page)
                if min(box[0], box[1], width - box[2], height - box[3]) < margin
            ]
    return found


def overlaps(path):
    """Runs of text that print on top of one another, as (page number, box, box)."""
    found = []
    with pypdfium2.PdfDocument(path) as document:
        for number, page in enumerate(document, 1):
            boxes = sorted(_boxes(page), key=lambda box: box[1])
            for n, lower in enumerate(boxes):
                for upper in boxes[n + 1 :]:
                    if upper[1] > lower[3] - 1:
                        break
                    if min(lower[2], upper[2]) - max(lower[0], upper[0]) > 1:
                        found.append((number, lower, upper))
    return found

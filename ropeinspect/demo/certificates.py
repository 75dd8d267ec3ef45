"""Stand-ins for the sample ship's scanned certificates."""

from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from reportlab.lib.pagesizes import A4
from reportlab.pdfgen.canvas import Canvas

from ropeinspect.logbook.book import Logbook
from ropeinspect.operations.attaching import matched


def attach_certificates(book: Logbook, numbers: Sequence[str], by: str) -> None:
    """Attach a page for each number to the gear that has it, as a folder of scans would be."""
    with TemporaryDirectory() as folder:
        for number in numbers:
            _write_stand_in(Path(folder, f"{number}.pdf"), number)
        book.attach_each(matched(book, [Path(folder)]).files, by=by)


def _write_stand_in(path: Path, number: str) -> None:
    page, (width, height) = Canvas(str(path), pagesize=A4, invariant=True), A4
    page.rect(50, 50, width - 100, height - 100)
    page.setFont("Helvetica-Bold", 20)
    page.drawCentredString(width / 2, height - 150, f"Certificate {number}")
    page.setFont("Helvetica", 12)
    page.drawCentredString(width / 2, height - 180, "This page stands in for a scan. It certifies nothing.")
    page.save()

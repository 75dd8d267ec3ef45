"""Draws the README's picture: page one of the sample ship's recommendation for the handbook's example."""

from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

import pypdfium2
from PIL import ImageOps

from ropeinspect.demo.ship import log_sample_ship
from ropeinspect.logbook.book import Logbook
from ropeinspect.report.options import PrintOptions
from ropeinspect.report.recommendation.write import write_recommendation

PICTURE = Path(__file__).resolve().parent.parent / "docs" / "images" / "recommendation.png"
TODAY = date(2026, 12, 1)
PIXELS_TO_THE_POINT = 1.6


def main() -> None:
    with TemporaryDirectory() as folder:
        pdf = Path(folder, "recommendation.pdf")
        with Logbook.open(Path(folder, "sample.db"), create=True, today=TODAY) as book:
            log_sample_ship(book, TODAY)
            write_recommendation(pdf, book, "HANDBOOK-8-1", PrintOptions("us", "a4"))
        with pypdfium2.PdfDocument(pdf) as document:
            large = document[0].render(scale=2 * PIXELS_TO_THE_POINT, grayscale=True).to_pil()
            page = ImageOps.expand(large.convert("L").reduce(2), border=1, fill=160)
    PICTURE.parent.mkdir(exist_ok=True)
    page.quantize(16).save(PICTURE, optimize=True)


if __name__ == "__main__":
    main()

"""The survey folder's index, and the certificates that it holds."""

import re

import pypdfium2
import pytest
from PIL import Image
from pypdf import PdfReader, PdfWriter
from reportlab.pdfgen.canvas import Canvas

from ropeinspect.logbook.records import FileFor
from ropeinspect.report.options import PrintOptions
from ropeinspect.report.survey_folder import write_survey_folder
from tests.report.reading import overflows, pages, text

SI = PrintOptions("si", "a4")


def certificate(path, count=1):
    """Each page has a black square at its top left."""
    canvas = Canvas(str(path), pagesize=(600, 800))
    for n in range(1, count + 1):
        canvas.drawString(100, 400, f"Maker's own words, sheet {n}.")
        canvas.rect(0, 600, 200, 200, fill=1)
        canvas.acroForm.textfield(name=f"signed{n}", value="Signed by the tester", x=100, y=100, width=300)
        canvas.showPage()
    canvas.save()
    return path


def attach(book, path, *tags):
    book.attach_each(FileFor(path, tag, "certificate") for tag in tags)


def grey_at(path, page, across, down):
    """Return the grey level at a point that is given in shares of the page, from its top left."""
    with pypdfium2.PdfDocument(path) as document:
        image = document[page].render(grayscale=True).to_pil().convert("L")
    return image.getpixel((int(across * image.width), int(down * image.height)))


def test_the_index_is_one_page_and_its_numbers_lead_to_each_part(gear, pdf):
    assert write_survey_folder(pdf, gear, SI) == []
    index, *_ = every = pages(pdf)
    assert "Register of ropes and gear" in every[1]
    for title in (
        "Monthly record of",
        "Register of lifting",
        "Mooring lines' management",
        "Certificates Copies",
    ):
        number = int(re.search(rf"{title}.*?\. (\d+) (?!of)", index)[1])
        assert every[number - 1].startswith(title.removesuffix(" Copies"))
    number = int(re.search(r"HOIST Crane hoist (\d+)", index)[1])
    assert "ROPE HOIST" in every[number - 1]
    reader = PdfReader(pdf)
    linked = {
        reader.get_page_number(link.get_object()["/Dest"][0].get_object())
        for link in reader.pages[0]["/Annots"]
    }
    assert number - 1 in linked


def test_only_a_faulty_or_watched_item_has_a_page(gear, pdf):
    write_survey_folder(pdf, gear, SI)
    assert re.findall(r"MARK (\S+) VESSEL", text(pdf)) == ["SH4"]


def test_the_index_says_which_records_a_ship_has_none_of(ship, pdf):
    write_survey_folder(pdf, ship, SI)
    assert "Mooring lines' management record None: the logbook has no such gear." in pages(pdf)[0]


def test_a_lots_certificate_is_printed_once_with_its_filled_in_fields(gear, pdf, tmp_path):
    attach(gear, certificate(tmp_path / "lot.pdf", 2), "SH1", "SH2", "SH3", "SH4")
    assert write_survey_folder(pdf, gear, SI) == []
    *others, first, second = every = pages(pdf)
    assert "Copy 1: SH1 to SH4 lot.pdf · page 1 of 2" in first and "own words, sheet 1." in first
    assert "own words, sheet 2." in second and "Signed by the tester" in second
    assert f"Page {len(every)} of {len(every)}" in second and "own words" not in " ".join(others)
    assert "S-1 Copy 1: lot.pdf" in others[-1] and "W-1 No copy is stored." in others[-1]
    assert grey_at(pdf, len(every) - 1, 0.2, 0.2) < 50 and overflows(pdf) == []
    before = pdf.read_bytes()
    write_survey_folder(pdf, gear, SI)
    assert pdf.read_bytes() == before


@pytest.mark.parametrize(("turn", "corner"), [(90, (0.78, 0.2)), (180, (0.8, 0.8)), (270, (0.22, 0.8))])
def test_a_scan_is_turned_as_its_file_says(gear, pdf, tmp_path, turn, corner):
    writer = PdfWriter(clone_from=certificate(tmp_path / "upright.pdf"))
    writer.pages[0].rotate(turn)
    writer.write(tmp_path / "turned.pdf")
    attach(gear, tmp_path / "turned.pdf", "HOIST")
    write_survey_folder(pdf, gear, SI)
    last = len(pages(pdf)) - 1
    assert grey_at(pdf, last, *corner) < 50 and grey_at(pdf, last, 0.22, 0.2) > 200


def test_an_appliances_scan_is_printed_page_by_page_in_its_own_greys(gear, pdf, tmp_path):
    dark, light = (Image.new("I;16", (600, 800), level) for level in (0x4000, 0xC000))
    dark.save(tmp_path / "crane.tif", save_all=True, append_images=[light])
    gear.attach_each([FileFor(tmp_path / "crane.tif", None, "certificate", appliance="Deck crane")])
    assert write_survey_folder(pdf, gear, SI) == []
    every = pages(pdf)
    assert "Copy 1: Deck crane crane.tif · page 2 of 2" in every[-1]
    greys = [grey_at(pdf, len(every) - back, 0.5, 0.5) for back in (2, 1)]
    assert greys == pytest.approx([0x40, 0xC0], abs=3)


def test_what_cannot_be_shown_is_named_and_the_rest_is_printed(gear, pdf, tmp_path):
    locked = PdfWriter(clone_from=certificate(tmp_path / "manual.pdf", 21))
    locked.encrypt("the maker's")
    locked.write(tmp_path / "locked.pdf")
    (tmp_path / "cut.pdf").write_bytes((tmp_path / "manual.pdf").read_bytes()[:300])
    (tmp_path / "letter.docx").write_bytes(b"PK no picture")
    for name, tag in (
        ("locked.pdf", "SH1"),
        ("cut.pdf", "SH2"),
        ("letter.docx", "SH3"),
        ("manual.pdf", "SH4"),
    ):
        attach(gear, tmp_path / name, tag)
    warnings, words = write_survey_folder(pdf, gear, SI), text(pdf)
    faults = (
        "needs a password",
        "is damaged",
        "is no PDF or picture",
        "has 21 pages, of which only the first 20",
    )
    for warning, fault in zip(warnings, faults, strict=True):
        assert fault in warning and fault in words
    assert "Copies printed: 1. Stored, but cannot be shown: 3." in pages(pdf)[0]
    assert "sheet 20." in words and "sheet 21." not in words

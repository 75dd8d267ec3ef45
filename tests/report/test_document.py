"""The gateway for text, the tables and the page furniture, through real PDFs."""

import tempfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader
from reportlab.pdfbase.ttfonts import TTFontFile
from reportlab.platypus import PageBreak

from ropeinspect.assessment.result import PackUsed
from ropeinspect.errors import InputError
from ropeinspect.report.options import PrintOptions
from ropeinspect.report.page.document import Furniture, Restamp, write_document
from ropeinspect.report.page.fonts import FOLDER, Fonts
from ropeinspect.report.page.layout import section
from ropeinspect.report.page.table import Column, Row, Table
from ropeinspect.report.page.text import Block, Text
from ropeinspect.version import __version__
from tests.report.reading import overflows, overlaps, pages, text

PACK = PackUsed("own-pack", "Own pack", "third edition", "0" * 64, "named", "")
COLUMNS = (Column("Number", 1), Column("Words", 4))


def write(path, *flowables, **options):
    furniture = Furniture("Trial", "Subject", "Entry 12ab, hash 34cd", (PACK,))
    return write_document(path, flowables, PrintOptions(**options), furniture)


@pytest.mark.parametrize(
    "typed",
    [
        "<aft> sheave",
        "d <limit",
        "R&D &amp; &#65;",
        '<img src="logo.png"/> <b>bold</b>',
        "(brackets) \\ back\\n",
        "Συρματόσχοινο γερανού",
        "Трос крана",
        "Øresund ¾″ ≤ 5 mm²",
        "all well 😀",
    ],
)
def test_text_prints_as_typed(pdf, typed):
    assert write(pdf, Text(typed), Table(COLUMNS, [["1", typed]])) == []
    assert text(pdf).count(typed) == 2


def test_line_breaks_are_kept_and_control_characters_are_not(pdf):
    assert write(pdf, Text("one\r\ntwo\x1b\x07\u202e\nthree")) == []
    assert PdfReader(pdf).pages[0].extract_text().split("\n")[:3] == ["one", "two", "three"]


def test_a_number_keeps_its_unit_on_its_line():
    lines = Text("retire below 0.703 in").lines(Fonts(), 78)
    assert ["".join(run.text for run in line.runs) for line in lines] == ["retire below", "0.703 in"]


@given(st.text(max_size=300), st.integers(30, 400), st.none() | st.integers(1, 3))
def test_no_line_is_wider_than_its_room(typed, width, most):
    lines = Text(typed, most_lines=most).lines(Fonts(), width)
    assert all(line.width <= width + 1e-6 for line in lines)
    assert most is None or len(lines) <= most


@given(st.text("abcXYZ019<>&Ωж \n", max_size=400), st.integers(30, 400))
def test_breaking_lines_loses_no_character(typed, width):
    kept = "".join(run.text for line in Text(typed).lines(Fonts(), width) for run in line.runs)
    assert kept.replace(" ", "") == "".join(typed.split())


@settings(max_examples=15)
@given(st.text(st.characters(), max_size=200))
def test_any_text_gives_a_readable_pdf(typed):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "out.pdf"
        write_document(path, [Text(typed), Text("end")], PrintOptions(), Furniture("Trial", typed, typed))
        assert "end" in text(path)


def test_a_missing_character_is_named_in_a_warning(pdf):
    (warning,) = write(pdf, Text("rope 钢 here"))
    assert "钢 (U+94A2)" in warning
    assert "--font" in warning
    assert "rope \ufffd here" in text(pdf)


def test_right_to_left_text_is_warned_of(pdf):
    (warning,) = write(pdf, Text("حبل"))
    assert "Right-to-left" in warning


def font_with_a_han_character(path):
    """DejaVu Sans with one place in its 32-bit character map given to U+94A2."""
    font = TTFontFile(str(FOLDER / "DejaVuSans.ttf"))
    data = bytearray((FOLDER / "DejaVuSans.ttf").read_bytes())
    start, length = font.get_table_pos("cmap")
    group = (0x2E2E).to_bytes(4) * 2  # a run of one character
    at = data.index(group, start, start + length)
    data[at : at + 8] = (0x94A2).to_bytes(4) * 2
    path.write_bytes(data)
    return path


def test_the_users_font_fills_in_what_is_missing(pdf, tmp_path):
    font = font_with_a_han_character(tmp_path / "own.ttf")
    assert write(pdf, Text("rope 钢 here"), font=font) == []
    assert "rope 钢 here" in text(pdf)
    assert write(pdf, Text("rope 钢 here")) != []


@pytest.mark.parametrize("size", [0, 10, 5000, 400_000])
def test_a_damaged_font_is_refused(pdf, tmp_path, size):
    font = tmp_path / "own.ttf"
    font.write_bytes((FOLDER / "DejaVuSans.ttf").read_bytes()[:size])
    with pytest.raises(InputError, match=r"own\.ttf: cannot be used as a font"):
        write(pdf, Text("words"), font=font)
    assert not pdf.exists()


def test_every_page_has_its_furniture(pdf):
    write(
        pdf,
        Text("a"),
        PageBreak(),
        Text("b"),
        PageBreak(),
        Restamp(Furniture("Trial", "Other", "Entry 56ef", (PACK,))),
        Text("c"),
    )
    found = pages(pdf)
    assert len(found) == 3
    for number, page in enumerate(found, 1):
        assert f"Page {number} of 3" in page
        assert f"ropeinspect {__version__}" in page
        assert "own-pack (third edition)" in page
        assert ("Entry 56ef" if number == 3 else "Entry 12ab, hash 34cd") in page


@pytest.mark.parametrize(
    ("options", "size"),
    [
        ({"units": "us"}, (612, 792)),
        ({"units": "si"}, (595, 842)),
        ({"units": "us", "paper": "a4"}, (595, 842)),
        ({"units": "si", "paper": "letter"}, (612, 792)),
    ],
)
def test_paper_follows_the_units_unless_it_is_chosen(pdf, options, size):
    write(pdf, Text("a"), **options)
    box = PdfReader(pdf).pages[0].mediabox
    assert (round(box.width), round(box.height)) == size


def test_a_long_table_keeps_every_row_in_order_and_repeats_its_headings(pdf):
    write(pdf, *section("Trial table", [Table(COLUMNS, ([f"#{n}", "words"] for n in range(300)))]))
    found = pages(pdf)
    assert len(found) > 4
    assert all(page.count("Number Words") == 1 for page in found)
    assert [page.count("Trial table, continued") for page in found] == [0] + [1] * (len(found) - 1)
    assert [word for word in text(pdf).split() if word[0] == "#"] == [f"#{n}" for n in range(300)]


def test_text_longer_than_a_page_runs_on_whole(pdf):
    words = [f"w{n}" for n in range(3000)]
    write(pdf, Text(" ".join(words)), Table(COLUMNS, [["1", " ".join(words)], ["2", "x" * 3000]]))
    assert [word for word in text(pdf).split() if word[0] == "w"] == words * 2
    assert overflows(pdf) == overlaps(pdf) == []


def test_a_leading_row_never_ends_a_page(pdf):
    pairs = [(Row([f"head{n}"], leads=True), Row(["", f"tail{n} " + "word " * n])) for n in range(90)]
    write(pdf, Table(COLUMNS, [row for pair in pairs for row in pair]))
    assert all(page.count("head") == page.count("tail") for page in pages(pdf))


def test_a_failure_while_writing_keeps_the_old_file_and_leaves_no_other(pdf):
    class FullDisk(Block):
        def draw(self):
            raise OSError(28, "No space left on device")

    write(pdf, Text("old"))
    before = pdf.read_bytes()
    with pytest.raises(InputError, match="No space left"):
        write(pdf, Text("new"), FullDisk())
    assert pdf.read_bytes() == before
    assert list(pdf.parent.iterdir()) == [pdf]


@pytest.mark.parametrize(
    ("name", "content"), [("rope.toml", b"[rope]"), ("ship.pdf", b"SQLite format 3\0"), ("ship", b"SQLite")]
)
def test_another_kind_of_file_is_never_replaced(tmp_path, name, content):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match="is not a PDF, so it is kept"):
        write(tmp_path / name, Text("a"))
    assert (tmp_path / name).read_bytes() == content


def test_a_folder_and_a_missing_folder_are_refused(tmp_path):
    with pytest.raises(InputError, match="is a folder"):
        write(tmp_path, Text("a"))
    with pytest.raises(InputError, match="Check that the folder exists"):
        write(tmp_path / "nowhere" / "out.pdf", Text("a"))

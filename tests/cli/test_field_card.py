import re

import pytest
from click.testing import CliRunner
from pypdf import PdfReader

from ropeinspect.cli.main import cli
from ropeinspect.model.conditions import CORROSION, DAMAGE, FITTING_DAMAGE
from tests.report.reading import overflows, overlaps, pages


@pytest.mark.parametrize(
    ("before", "after", "width"),
    [([], ["--paper", "a4"], 595), (["--units", "us"], [], 612)],
    ids=["a4", "letter"],
)
def test_the_card_is_two_pages_with_every_word_and_no_limits(tmp_path, monkeypatch, before, after, width):
    monkeypatch.delenv("ROPEINSPECT_PAPER", raising=False)
    card, logbook = tmp_path / "card.pdf", tmp_path / "none.db"
    result = CliRunner().invoke(cli, ["--log", str(logbook), *before, "field-card", "-o", str(card), *after])
    assert (result.exit_code, result.stdout, result.stderr) == (0, "", f"Wrote {card}\n")
    assert not logbook.exists()

    sheets = PdfReader(card).pages
    assert [round(page.mediabox.width) for page in sheets] == [width, width]
    assert [len(page.images) for page in sheets] == [0, 0]
    assert (overflows(card), overlaps(card)) == ([], [])

    front, back = pages(card)
    assert {*CORROSION, *FITTING_DAMAGE} <= set(front.split())
    assert {*DAMAGE, "flattening"} <= set(back.split())
    assert "This card gives no limits" in front
    # The only figures are the two lengths in which broken wires are counted.
    words = re.sub(r"ropeinspect \d\S*|Page \d of \d", "", f"{front} {back}")
    assert set(re.findall(r"\d+", words)) == {"6", "30"}


def test_a_file_that_is_not_a_pdf_is_kept(tmp_path):
    notes = tmp_path / "notes.txt"
    notes.write_text("The mate's notes")
    result = CliRunner().invoke(cli, ["field-card", "-o", str(notes)])
    assert (result.exit_code, notes.read_text()) == (2, "The mate's notes")
    assert "Choose another name" in result.stderr

"""A logbook that began with an import has no vessel, no positions and no chosen units."""

from pathlib import Path

import pytest

from ropeinspect.exchange.importing import import_files
from ropeinspect.logbook.book import Logbook
from tests.report.reading import text as pdf_text
from tests.tui.crew import TODAY, aboard

CASES = Path(__file__).parents[1] / "cases"


@pytest.fixture
def imported(tmp_path):
    """Two ropes in inches, and one in millimetres."""
    path = tmp_path / "imported.db"
    names = ("strand-count-missing", "small-sheave", "exactly-at-limit")
    with Logbook.open(path, create=True, today=TODAY) as book:
        import_files(book, [CASES / f"{name}.toml" for name in names])
    return path


async def test_the_board_shows_whole_tags_and_descriptions_in_place_of_positions(imported):
    async with aboard(imported) as crew:
        assert "Position" not in await crew.sees("strand-count-missing", "Description")


async def test_a_rope_is_read_typed_and_printed_in_its_own_units(imported):
    async with aboard(imported) as crew:
        await crew.type("/exactly\n\n")
        await crew.press("3")
        await crew.sees("Diameter, mm")
        await crew.press("i", "pagedown")
        await crew.sees("last 20.35 mm")
        assert crew.app.screen.form_answers.units == "si"
        await crew.press("escape", "p")
        await crew.sees("Written")
    (printed,) = Path.home().rglob("*.pdf")
    assert " kN" in pdf_text(printed)
    assert " lbf" not in pdf_text(printed)


async def test_a_rope_with_a_position_names_the_first_vessel(imported):
    async with aboard(imported) as crew:
        await crew.press("a")
        assert "Vessel" not in await crew.sees("Add a rope")
        await crew.fill("W-1", "19 mm 6x36 IWRC", "Stores crane", "Petrel", "t")
        await crew.press("ctrl+s")
        await crew.sees("Saved in the logbook")
        row = crew.book.rope("W-1").row
    assert (row.vessel, row.position) == ("Petrel", "Stores crane")


async def test_installing_sets_up_the_vessel_and_the_position_on_the_way(imported):
    async with aboard(imported) as crew:
        await crew.type("/strand\n")
        await crew.menu("install at", "e")
        await crew.sees("New position")
        await crew.fill("Stores crane", "Petrel")
        await crew.press("ctrl+s")
        await crew.fill("Stores")
        await crew.press("ctrl+s")
        row = crew.book.rope("strand-count-missing").row
    assert (row.vessel, row.position) == ("Petrel", "Stores crane")

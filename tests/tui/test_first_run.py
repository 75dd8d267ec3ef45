from pathlib import Path

import pytest

from ropeinspect.errors import InputError
from ropeinspect.logbook.book import Logbook
from ropeinspect.tui.app import RopeApp
from tests.report.reading import text as pdf_text
from tests.tui.crew import aboard


async def test_from_an_empty_logbook_to_a_retirement_recommendation(tmp_path):
    path = tmp_path / "new.db"
    async with aboard(path) as crew:
        await crew.sees("Start a logbook for my vessel", "Open the sample ship")
        assert not path.exists()
        await crew.type("\nPetrel\nus\nBoatswain\nus navy\n\n")
        await crew.sees("Petrel", "No ropes yet")
        assert crew.book.vessels()[0].type == ("us-navy",)

        await crew.press("a")
        await crew.fill("W-1", '3/4" 6x25 FW IWRC EIPS blorp', "Stores crane", "2026-03-01", "cra", "5000")
        await crew.sees("Read as 3/4 in", "58,800 lbf", "Not read blorp")
        await crew.press("ctrl+s")
        await crew.sees("W-1", "INCOMPLETE", "make a thorough inspection")

        await crew.type("iy\ny\n")
        await crew.press("ctrl+n")
        await crew.type("boom tip\n47/64\n10\n7\n3\nsu\nn\n")
        await crew.sees("So far RETIRE", "Check against your sheet")
        await crew.press("ctrl+s")
        await crew.sees("Take this rope out of service now.", "broken wires in one lay is 7")

        await crew.press("p")
        await crew.sees("W-1-recommendation-2026-12-21.pdf", "Open it")

    (printed,) = Path.home().rglob("*.pdf")
    assert all(words in pdf_text(printed) for words in ("RETIRE", "Petrel", "Stores crane", "boom tip"))
    with Logbook.open(path) as book:
        case = book.rope("W-1").case
        assert book.preferences().units == "us"
    (station,) = case.inspection.stations
    assert (station.diameter[0].text, station.broken_wires, station.corrosion) == ("47/64 in", 7, "surface")
    assert (case.inspection.inspector, case.inspection.coverage) == ("Boatswain", "full")
    assert (case.service.application, case.service.working_load.text) == ("crane", "5000 lbf")


async def test_the_sample_ship_leaves_no_logbook_behind(tmp_path):
    async with aboard(tmp_path / "new.db") as crew:
        await crew.press("down", "enter")
        await crew.sees("Sample ship", "RETIRE")
        sample = crew.book.path
        await crew.menu("leave the sample")
        await crew.sees("Start a logbook for my vessel")
    assert not sample.exists()
    assert list(tmp_path.iterdir()) == []


async def test_another_logbook_is_found_by_browsing(log, tmp_path):
    async with aboard(tmp_path / "new.db") as crew:
        await crew.click("Open another logbook file")
        await crew.fill(tmp_path / "nowhere.db", "")
        await crew.sees("There is no logbook there")
        await crew.press("space")
        await crew.fill("ship.db")
        await crew.press("ctrl+s")
        await crew.sees("Kittiwake", "4 ropes")


def test_a_file_that_is_no_logbook_is_refused_before_the_screen_is_taken(tmp_path):
    path = tmp_path / "letter.db"
    path.write_text("Dear Sirs, " * 100)
    with pytest.raises(InputError, match="not a ropeinspect logbook"):
        RopeApp(str(path))

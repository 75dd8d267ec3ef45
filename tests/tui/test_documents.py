from pathlib import Path

from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Receive
from ropeinspect.tui.commands import outputs
from tests.report.reading import text as pdf_text
from tests.tui.crew import TODAY, aboard


def written():
    return sorted(Path.home().rglob("*.pdf"), key=lambda path: path.stat().st_mtime_ns)


async def test_every_document_is_written(log):
    wanted = {
        "recommendation in full": "RETIRE",
        "deck sheet:": "boom tip",
        "history": "Installed",
        "tag:": "DV-2",
        "do-not-use": "DO NOT USE",
        "register": "Forestay",
        "deck sheets for every": "CR-1",
        "tags for every": "CR-1",
        "nomographs": "8-1k",
    }
    async with aboard(log) as crew:
        for words, printed in wanted.items():
            before = set(written())
            await crew.menu(words, "d")
            await crew.sees("Written", "Open it")
            (new,) = set(written()) - before
            assert printed in pdf_text(new), words
            await crew.press("escape")


async def test_a_round_starts_with_the_ropes_that_are_due(log):
    async with aboard(log) as crew:
        await crew.menu("deck sheets for a round", "d")
        await crew.sees("[x] ST-3", "[ ] CR-1")
        await crew.press("enter")
        await crew.sees("Written")
    printed = pdf_text(*written())
    assert "ST-3" in printed
    assert "CR-1" not in printed


async def test_an_extract_of_one_position_for_a_period(log):
    async with aboard(log) as crew:
        await crew.menu("logbook extract", "d")
        await crew.fill("", "stores", "2026-07-01", "", "")
        await crew.sees("Written")
    printed = pdf_text(*written())
    assert "2026-12-10" in printed
    assert "2026-06-01" not in printed


async def test_printing_again_keeps_the_first_and_offers_to_open(log, monkeypatch):
    opened = []
    monkeypatch.setattr(outputs, "launch", opened.append)
    async with aboard(log) as crew:
        await crew.press("p")
        await crew.press("c", "p")
        await crew.press("o")
    assert {path.name for path in written()} == {
        "DV-2-recommendation-2026-12-21.pdf",
        "DV-2-recommendation-2026-12-21-2.pdf",
    }
    assert [path.name for path in opened] == ["DV-2-recommendation-2026-12-21-2.pdf"]


async def test_a_tag_that_names_a_windows_device_is_printed(tmp_path):
    with Logbook.open(tmp_path / "ship.db", create=True, today=TODAY) as book:
        book.add(Receive.read({"rope": {"tag": "AUX.1", "designation": "16 mm 6x36 WS IWRC 1960"}}))
    async with aboard(tmp_path / "ship.db") as crew:
        await crew.menu("tag:", "d")
        await crew.sees("Written")
    (printed,) = written()
    assert printed.name.startswith("AUX_.1-")
    assert "AUX.1" in pdf_text(printed)


async def test_a_folder_that_cannot_be_written_is_explained(log):
    async with aboard(log) as crew:
        crew.app.preferences.set("documents", str(log))
        await crew.press("p")
        await crew.sees("cannot be written")

from pathlib import Path

import pytest

from tests.tui.crew import TODAY, aboard


async def test_a_write_up_has_its_source_and_cure_and_opens_its_gear(log):
    async with aboard(log) as crew:
        await crew.press("y")
        await crew.sees("Ready for inspection?", "DV-2", "Cure", "take the rope out of service", "Source")
        await crew.press("enter")
        await crew.sees("DV-2 Workboat davit", "RETIRE")
        await crew.menu("retire only", "e")
        await crew.fill("Kinked")
        await crew.press("ctrl+s", "escape")
        assert "DV-2" not in await crew.sees("Ready for inspection?")


async def test_the_handover_is_printed_and_the_relief_signs_from_then_on(log):
    async with aboard(log) as crew:
        crew.app.preferences.set("name", "Old mate")
        await crew.press("h")
        await crew.sees("Stopped", "DV-2", "Watched")
        await crew.press("p")
        await crew.sees("Kittiwake-handover")
        await crew.press("escape")
        await crew.sees("Who is now at the keyboard?", "Old mate")
        await crew.type("New mate")
        await crew.press("ctrl+s")
        await crew.menu("lubrication", "e")
        await crew.press("ctrl+s")
        made = {each.kind: each for each in crew.book.entries(since=TODAY)}
    assert (made["handover"].by, made["handover"].content.relieved_by) == ("Old mate", "New mate")
    assert made["lubricate"].by == "New mate"


@pytest.mark.parametrize(
    ("words", "name"),
    [
        ("monthly record", "monthly-record"),
        ("register of lifting", "lifting-register"),
        ("mooring record", "mooring-record"),
        ("readiness", "readiness"),
    ],
)
async def test_the_inspectors_papers_are_written(bulker, words, name):
    async with aboard(bulker) as crew:
        await crew.menu(words, "d")
        await crew.sees("Written")
    (written,) = Path.home().rglob(f"*{name}*.pdf")
    assert written.read_bytes().startswith(b"%PDF")


async def test_many_files_are_previewed_before_they_are_attached(log, tmp_path):
    (folder := tmp_path / "scans").mkdir()
    for name in ("CR-1 certificate.pdf", "[b]holiday.pdf"):
        (folder / name).write_bytes(b"%PDF-1.4 " + name.encode())
    async with aboard(log) as crew:
        await crew.menu("attach many")
        await crew.fill(folder)
        await crew.press("ctrl+s")
        await crew.sees("1 file left out", "[b]holiday.pdf", "CR-1 certificate.pdf CR-1 certificate")
        assert crew.book.rope("CR-1").attachments == ()
        await crew.press("a")
        await crew.sees("1 file attached")
        assert [each.content.shows for each in crew.book.rope("CR-1").attachments] == ["certificate"]


@pytest.mark.parametrize("key", "rblnyht")
async def test_a_fleet_is_asked_which_vessel_where_it_matters(log, key):
    async with aboard(log) as crew:
        await crew.menu("add a vessel")
        await crew.fill("Skua")
        await crew.press("ctrl+s", key)
        await crew.sees({"r": "marked of", "y": "Ready for inspection?"}.get(key, "Which vessel?"))

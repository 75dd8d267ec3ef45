"""A whole ship at 80x24, with the keys counted from the board to saved."""

from collections import Counter
from pathlib import Path

import pytest

from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Vessel
from ropeinspect.logbook.records import Draft, Preferences
from ropeinspect.operations.gear import gear_called, gear_drafts
from ropeinspect.operations.requests import GearOrder
from ropeinspect.operations.vessels import note_offered
from tests.tui.conftest import VESSEL
from tests.tui.crew import TODAY, aboard

REGISTER = Path(__file__).parents[1] / "cases" / "sheets" / "mates-register.csv"
WIRE = "28 mm 6x36 WS IWRC 1960 galv"


@pytest.fixture
def ship(tmp_path):
    """Makes a logbook with so many mooring wires."""

    def make(wires=0):
        with Logbook.open(tmp_path / "new.db", create=True, today=TODAY) as book:
            book.record([Draft(Vessel.read({"name": VESSEL}))])
            book.set_preferences(Preferences("si", "a4"))
            note_offered(book, VESSEL)
            if wires:
                order = GearOrder.read(
                    {"installed": "2026-12-01", "ropes": [{"count": wires, "designation": WIRE}]}
                )
                book.record(gear_drafts(book, gear_called("mooring-outfit"), order))
        return tmp_path / "new.db"

    return make


def done(crew, *kinds):
    return Counter(entry.kind for entry in crew.book.entries() if entry.kind in kinds)


async def test_a_quick_round_of_thirty(ship):
    async with aboard(ship(30)) as crew:
        await crew.press("r", *["space"] * 30, "ctrl+s", "ctrl+s")
        await crew.sees("30 entries for 30 ropes")
        assert done(crew, "quick", "thorough") == {"quick": 30}
        assert crew.keystrokes <= 40


async def test_ten_thorough_inspections(ship):
    async with aboard(ship(10)) as crew:
        await crew.press("r")
        for n in range(10):
            await crew.type(f"28.{n}\n")
        await crew.press("ctrl+s", "ctrl+s")
        await crew.sees("10 entries for 10 ropes")
        assert [row.verdict for row in crew.book.board()] == ["serviceable"] * 10
        assert crew.book.rope("MW-04").history[-1].content.stations[0].mean_diameter_mm == 28.3
        assert crew.keystrokes <= 90


async def test_eight_mooring_wires(ship):
    async with aboard(ship()) as crew:
        await crew.type("g")
        await crew.type("moor\n")
        await crew.type(f"\n1 Jun 2025\n8\n\n{WIRE}\n547\n50 t\nC-20417\nRopeworks")
        await crew.press("ctrl+s")
        rows = crew.book.board()
        assert [(row.tag, row.position) for row in rows] == [
            (f"MW-0{n}", f"Mooring winch {n}") for n in range(1, 9)
        ]
        assert {(str(row.installed), row.designation) for row in rows} == {("2025-06-01", WIRE)}
        assert crew.keystrokes <= 150


async def test_the_mates_register(ship):
    async with aboard(ship()) as crew:
        await crew.press("o")
        await crew.type(f"{REGISTER}\n\n")
        await crew.sees("Last inspected", "Good | Fair | Poor", "Breaking strength")
        await crew.press("ctrl+s")
        await crew.sees("Taken as lifeboat fall", "Age limit: 5 years")
        await crew.press("i")
        await crew.press("enter")
        await crew.sees("Queries", "2 open", "3 broken wires near thimble")
        await crew.press("escape")
        await crew.sees("The positions' names show these appliances", "Stbd lifeboat")
        await crew.press("a")
        await crew.sees("6 ropes", "QUARANTINED")
        assert {each.name for each in crew.book.appliances()} >= {"No.2 crane", "Stbd lifeboat"}
        assert crew.keystrokes - len(str(REGISTER)) <= 15


async def test_a_column_is_changed_from_a_list_and_remembered(ship, tmp_path):
    async with aboard(ship()) as crew:
        for tag in "AB":
            path = tmp_path / f"{tag}.csv"
            path.write_text(f"Tag,Description,Gubbins\n{tag},{WIRE},C-{tag}\n")
            await crew.press("o")
            await crew.fill(path, "")
            if tag == "A":
                await crew.press("down", "down", "enter")
                await crew.fill("certificate no")
                await crew.press("ctrl+s")
            await crew.sees("Preview: nothing is changed yet")
            await crew.press("i")
            await crew.press("enter")
            assert crew.book.rope(tag).case.rope.certificate.number == f"C-{tag}"


async def test_a_round_keeps_its_draft_and_leaves_untouched_ropes_alone(ship):
    path = ship(4)
    async with aboard(path) as crew:
        await crew.press("r", "g", "space", "down", *"28.1", "enter", "escape")
        assert not done(crew, "quick", "thorough", "lubricate")
    async with aboard(path) as crew:
        await crew.press("r")
        await crew.sees("2 marked of 4", "√ sound, greased", "28.1")
        await crew.press("ctrl+s")
        await crew.sees("2 not touched")
        await crew.press("ctrl+s")
        kinds = [[entry.kind for entry in crew.book.entries(f"MW-0{n}")][2:] for n in range(1, 5)]
        assert kinds == [["quick", "lubricate"], [], ["thorough"], []]


async def test_a_slip_is_refused_and_a_thin_rope_is_not_left_in_a_draft(ship):
    async with aboard(ship(2)) as crew:
        await crew.press("r", "2", "enter")
        await crew.sees("2 mm cannot be right for a 28 mm rope")
        await crew.press("5", "enter")
        await crew.sees("MW-01 is to be retired")
        await crew.press("escape")
        await crew.sees("is not in the logbook until the round is saved")
        await crew.press("s")
        await crew.press("ctrl+s")
        assert crew.book.rope("MW-01").row.verdict == "retire"


async def test_something_found_opens_the_full_form(ship):
    async with aboard(ship(2)) as crew:
        await crew.press("r", "f")
        await crew.answer("Whole length seen?", "yes")
        await crew.answer("Grease cleaned off?", "yes")
        await crew.answer("Damage", "kink")
        await crew.press("ctrl+s")
        await crew.click("Save it as it is")
        await crew.sees("see form", "→retire")
        assert not done(crew, "thorough")
        await crew.press("ctrl+s", "ctrl+s")
        assert crew.book.rope("MW-01").row.verdict == "retire"


async def test_the_walking_order_is_kept(ship):
    path = ship(3)
    async with aboard(path) as crew:
        await crew.press("r", "]", "]")
    async with aboard(path) as crew:
        await crew.press("r")
        screen = await crew.sees("MW-03")
        assert screen.index("MW-02") < screen.index("MW-03") < screen.index("MW-01")


async def test_a_note_offers_a_quarantine_and_an_officer_releases_it(ship):
    async with aboard(ship(1)) as crew:
        await crew.menu("note", "e")
        await crew.answer("Notes", "strand parted, do not use")
        await crew.answer("May it stay in use?", "yes")
        await crew.press("ctrl+s")
        await crew.sees("Hold this rope out of use?")
        await crew.press("q")
        await crew.sees("QUARANTINED", "strand parted, do not use")
        await crew.menu("release", "e")
        await crew.answer("Reason", "it was the other wire")
        await crew.answer("Officer", "Master")
        await crew.press("ctrl+s")
        assert not crew.book.rope("MW-01").row.quarantined
        assert crew.book.rope("MW-01").history[-1].by == "Master"


async def test_more_like_this(ship):
    async with aboard(ship(1)) as crew:
        await crew.menu("more like", "e")
        await crew.fill("3")
        await crew.sees("3 ropes, MW-02 to MW-04, at Mooring winch 2 to Mooring winch 4")
        await crew.press("ctrl+s")
        assert len(crew.book.board()) == 4


async def test_a_position_is_renamed(ship):
    async with aboard(ship(1)) as crew:
        await crew.menu("positions")
        await crew.press("n")
        await crew.fill("Aft spring", "Mate")
        await crew.press("ctrl+s")
        assert crew.book.rope("MW-01").row.position == "Aft spring"


async def test_a_near_miss_asks_before_it_makes_a_position(log):
    async with aboard(log) as crew:
        await crew.press("a")
        await crew.fill("N-1", WIRE)
        await crew.answer("Position", "Store crane")
        await crew.answer("Installed", "t")
        await crew.press("ctrl+s")
        await crew.sees("Stores crane")
        assert "Store crane" not in [each.position.name for each in crew.book.positions()]


async def test_every_tab_of_a_rope_fits_and_its_menu_opens_on_its_own_actions(log):
    async with aboard(log) as crew:
        await crew.press("enter")
        await crew.sees("1 Summary", "7 History")
        await crew.press("m")
        screen = await crew.sees("this rope")
        assert "this rope" in screen.splitlines()[3]


@pytest.mark.parametrize("competent", [True, False])
async def test_a_round_records_whether_a_competent_person_made_it(ship, competent):
    async with aboard(ship(1)) as crew:
        await crew.press("r", *"28", "enter", "ctrl+s")
        await crew.answer("By a competent person", "yes" if competent else "no")
        await crew.press("ctrl+s")
        assert crew.book.rope("MW-01").history[-1].content.statutory is competent

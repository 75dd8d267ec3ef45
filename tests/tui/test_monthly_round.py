from collections import Counter
from datetime import date

from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.outfit import LayUp
from ropeinspect.operations import vessels
from ropeinspect.operations.items import add_items
from ropeinspect.operations.requests import ItemOrder
from tests.tui.bulker import NAME, TAKEN_OVER
from tests.tui.crew import TODAY, aboard


def made_on(book, day):
    return [each for each in book.entries(since=day, until=day) if each.subject.startswith("rope:")]


async def test_forty_ropes_and_thirty_items_are_looked_at_and_greased_in_a_hundred_keys(bulker):
    async with aboard(bulker) as crew:
        await crew.sees("40 ropes and 30 items")
        await crew.press("r", *"d" * 70, "ctrl+s")
        await crew.type("Boatswain")
        await crew.press("ctrl+s")
        await crew.sees("The round is saved", "40 ropes and 30 items")
        assert crew.keystrokes <= 100
        # The 30 running wires are greased monthly; the 10 mooring wires not until February.
        assert Counter(each.kind for each in made_on(crew.book, TODAY)) == {"quick": 70, "lubricate": 30}
        late = {due.task for row in crew.book.board() for due in row.own_due if due.on < TODAY}
        assert not late & {"quick-check", "lubrication"}


async def test_space_claims_no_greasing(bulker):
    async with aboard(bulker) as crew:
        await crew.press("r", *["space"] * 70, "ctrl+s", "ctrl+s")
        assert {each.kind for each in made_on(crew.book, TODAY)} == {"quick"}


async def test_a_missed_month_and_a_lay_up_are_said(bulker):
    february = date(2027, 2, 10)
    async with aboard(bulker, today=february) as crew:
        await crew.press("r")
        await crew.sees("Missed: December 2026, January 2027, on 40 ropes and 30 items")
        await crew.press("escape")
        vessels.lay_up(crew.book, LayUp.read({"vessel": NAME, "date": february}), "Master")
        await crew.press("r")
        await crew.sees("Bulker has been laid up since 2027-02-10")


async def test_something_found_on_an_item_opens_its_checklist(bulker):
    async with aboard(bulker) as crew:
        await crew.press("r", "end", "f")
        await crew.sees("Quick check of SH10")
        await crew.fill("Boatswain", "n", "crack")
        await crew.sees("RETIRE")
        await crew.press("ctrl+s")
        await crew.sees("see form", "→retire")
        await crew.press("ctrl+s", "ctrl+s")
        assert crew.book.rope("SH10").row.verdict == "retire"


async def test_the_loose_gear_is_examined_as_a_round_in_the_examiners_name(bulker):
    async with aboard(bulker) as crew:
        crew.app.preferences.set("name", "Mate")
        await crew.press("r", "d", "y")
        await crew.sees("0 marked of 10", "Check for: cracked, bent, worn")
        await crew.press(*"d" * 10, "ctrl+s", "ctrl+s")
        await crew.sees("Competent person", "This is needed", "10 with no fault on the checklist")
        await crew.type("Surveyor")
        await crew.press("ctrl+s", "escape")
        made = made_on(crew.book, TODAY)
        assert {each.about for each in made} == {f"SH{n}" for n in range(1, 11)}
        assert {(e.kind, e.content.statutory, e.content.inspector, e.by) for e in made} == {
            ("thorough", True, "Surveyor", "Mate")
        }
        assert crew.app.preferences.get("name") == "Mate"
        await crew.sees("An unfinished round")  # the crew's own mark was not signed by the examiner


async def test_the_one_key_paints_the_colour_that_is_in_date(bulker):
    with Logbook.open(bulker, today=TODAY) as book:
        code = {"colours": ["red", "blue"], "colour_every": "1 month", "colours_from": TAKEN_OVER}
        vessels.set_routine(book, vessels.routine_to_edit(book, NAME).changed(**code), "Mate")
    async with aboard(bulker) as crew:
        await crew.press("r", "end")
        await crew.sees("Paint it blue", "Done: sound, painted")  # red in November, blue in December
        await crew.press("d", "ctrl+s", "ctrl+s")
        assert [e.content.colour for e in made_on(crew.book, TODAY) if e.kind == "colour"] == ["blue"]


async def test_an_item_marked_sound_shows_how_its_checklist_will_leave_it(bulker):
    with Logbook.open(bulker, today=TODAY) as book:
        new = {"tag": "SH11", "kind": "shackle", "swl": "2 t", "stowage": "Mast house", "certificate": "C-3"}
        add_items(book, ItemOrder.read(new | {"installed": TODAY, "examined": TODAY}), "Mate")
    async with aboard(bulker) as crew:
        await crew.press("r", "end")
        await crew.sees("SH11", "INCOMPLETE")
        await crew.press("space")
        assert "INCOMPLETE" not in await crew.sees("→serviceable")
        await crew.press("ctrl+s", "ctrl+s")
        assert crew.book.rope("SH11").row.verdict == "serviceable"

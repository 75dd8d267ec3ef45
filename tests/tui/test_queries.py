"""The queries screen, and the questions that a form asks at once."""

import pytest

from ropeinspect.logbook.book import Logbook
from tests.logbook.ship import entry
from tests.tui.crew import TODAY, aboard

HOLDS, ASKS = "splice is drawing", "wire sings on the drum [aft]"


@pytest.fixture
def queried(log):
    with Logbook.open(log, today=TODAY) as book:
        for day, notes in (("10", ASKS), ("11", ASKS), ("12", ASKS), ("13", HOLDS)):
            book.add(entry("lubricate", f"2026-12-{day}", notes=notes), "CR-1")
    return log


async def to_the_crane(crew):
    await crew.type("/CR-1\n")


def answers(crew):
    return [(e.by, e.content.reason) for e in crew.book.rope("CR-1").history if e.kind == "answer"]


async def test_the_board_counts_them_and_one_key_answers_each(queried):
    async with aboard(queried) as crew:
        await crew.sees("4 queries", "HELD")
        await crew.press("u")
        rows = (await crew.sees("4 open, 1 holding a rope", HOLDS, "[aft]")).splitlines()
        assert "HOLDS" in rows[2]
        assert "All alike" not in crew.screen()
        await crew.press("n")
        await crew.fill("It was the messenger", "Mate")
        await crew.press("ctrl+s")
        await crew.sees("3 open")
        await crew.press("n")
        await crew.sees("2 open")
        await crew.press("a", "ctrl+s")
        await crew.sees("No query is open")
        assert answers(crew) == [
            ("Mate", "It was the messenger"),
            *[("Mate", "Looked into, and it is no defect")] * 3,
        ]
        await crew.press("escape")
        assert "HELD" not in await crew.sees("worst first")


async def test_a_defect_quarantines_the_rope_from_its_own_page(queried):
    async with aboard(queried) as crew:
        await to_the_crane(crew)
        await crew.press("enter")
        await crew.sees("It is held by a query", "HOLDS", HOLDS)
        await crew.press("u", "d")
        await crew.fill("Two tucks are out", "Mate")
        await crew.press("ctrl+s")
        row = crew.book.rope("CR-1").row
        assert (row.quarantined, row.queries) == (True, 3)


@pytest.mark.parametrize(("key", "quarantined"), [("q", True), ("n", False)])
async def test_words_in_any_form_are_asked_about_before_they_are_saved(log, key, quarantined):
    async with aboard(log) as crew:
        await to_the_crane(crew)
        await crew.menu("lubrication", "e")
        await crew.answer("Notes", HOLDS)
        await crew.press("ctrl+s")
        await crew.sees("Hold this rope out of use?", HOLDS)
        await crew.press(key)
        row = crew.book.rope("CR-1").row
        assert (row.quarantined, row.queries) == (quarantined, 0)


@pytest.mark.parametrize(("notes", "answer"), [(ASKS, "yes"), (ASKS, "no"), ("greased", "no")])
async def test_the_note_form_asks_outright_whether_the_rope_may_stay_in_use(log, notes, answer):
    async with aboard(log) as crew:
        await to_the_crane(crew)
        await crew.menu("note", "e")
        await crew.answer("Notes", notes)
        await crew.answer("May it stay in use?", answer)
        await crew.press("ctrl+s")
        row = crew.book.rope("CR-1").row
        assert (row.quarantined, row.queries) == (answer == "no", 0)


async def test_a_reading_that_holds_the_rope_is_put_to_its_writer_at_once(log):
    async with aboard(log) as crew:
        await to_the_crane(crew)
        await crew.type("iMate\ny\ny\n")
        await crew.press("ctrl+n")
        for typed in ("23.3; 21.1", "22.3", "22.3"):
            await crew.type(typed)
            await crew.press("ctrl+n")
        await crew.press("ctrl+s")
        screen = await crew.sees("1 open, 1 holding a rope", "the readings differ by 2.20 mm", "x Correct")
        assert "No defect" not in screen

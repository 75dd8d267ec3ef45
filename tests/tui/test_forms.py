"""What every form does."""

from datetime import timedelta

import pytest

from ropeinspect.tui.blocks import fitted
from ropeinspect.tui.text import text
from tests.tui.crew import TODAY, aboard


async def test_an_answer_longer_than_its_box_can_be_read_as_it_is_typed_and_whole(log):
    words = "19 mm 6x36 WS IWRC 1960 galvanized right hand regular lay preformed"
    async with aboard(log) as crew:
        await crew.press("a")
        await crew.fill("W-1")
        await crew.type(words)
        rows = (await crew.sees(words)).splitlines()
        assert "lay preformed" in next(row for row in rows if "Description *" in row)


async def test_choosing_from_the_list_goes_on_to_the_next_field(log):
    async with aboard(log) as crew:
        await crew.press("a")
        await crew.fill("W-1", "19 mm 6x36", "", "")
        await crew.press("space")
        await crew.fill("gangway", "2")
        answers = crew.app.screen.form_answers.answers
    assert (answers["use.service.application"], answers["use.service.working_load"]) == ("gangway", "2")


async def test_a_lone_spare_does_not_look_chosen(log):
    async with aboard(log) as crew:
        await crew.menu("retire and replace", "e")
        assert "SP-4" not in await crew.sees("Spare to fit")


async def test_a_page_with_an_error_has_no_tick(log):
    async with aboard(log) as crew:
        await crew.type("iMate\ny\nperhaps\n\n0\n")
        await crew.sees("[! General]")


async def test_an_unfinished_quick_check_is_flagged_and_an_old_draft_gives_its_day(log):
    async with aboard(log) as crew:
        await crew.type("cMate")
    async with aboard(log, today=TODAY + timedelta(9)) as crew:
        await crew.sees("An unfinished quick check is waiting: press c.")
        await crew.press("c", "g")
        await crew.sees("Draft of 2026-12-21 restored", "Ctrl+T adds a page for that place")


async def test_ctrl_c_loses_nothing_and_says_how_to_quit(log):
    async with aboard(log) as crew:
        await crew.type("aW-1")
        await crew.press("ctrl+c")
        await crew.sees("Ctrl+Q quits", "W-1")


@pytest.mark.parametrize(
    ("width", "shown"),
    [(9, "least …"), (10, "least …"), (11, "least …"), (12, "least 0.752…"), (14, "least 0.752 in")],
)
def test_a_figure_is_never_cut_short(width, shown):
    assert fitted(text("least 0.752 in"), width).plain == shown.ljust(width)

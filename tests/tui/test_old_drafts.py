"""A draft from an earlier day is never taken up unasked, and its names stay its own."""

from datetime import timedelta

import pytest

from tests.tui.crew import TODAY, aboard

LATER = TODAY + timedelta(48)


async def abandon_an_examination(bulker):
    async with aboard(bulker) as crew:
        crew.app.preferences.set("name", "Mate")
        await crew.press("l", "i")
        await crew.fill("y", "OLD-1")
        await crew.answer("Recorded by", "xx")


@pytest.mark.parametrize(("answer", "day", "certificate"), [("g", TODAY, "OLD-1"), ("s", LATER, "")])
async def test_an_old_examination_is_gone_on_with_or_started_afresh(bulker, answer, day, certificate):
    await abandon_an_examination(bulker)
    async with aboard(bulker, today=LATER) as crew:
        await crew.press("l", "i")
        await crew.sees("begun on 2026-12-21, 48 days ago, and was never saved", "OLD-1", "Start afresh")
        await crew.press(answer)
        assert ("48 days ago" in await crew.sees("Recorded by")) == (answer == "g")
        await crew.fill("y")
        await crew.press("ctrl+s")
        (made,) = (e for e in crew.book.entries() if e.kind == "appliance-examination")
        assert (made.date, made.content.certificate, made.by) == (day, certificate, "Mate")
        assert crew.app.preferences.get("name") == "Mate"


async def test_escape_leaves_an_old_draft_for_later(bulker):
    await abandon_an_examination(bulker)
    async with aboard(bulker, today=LATER) as crew:
        await crew.press("l", "i", "escape")
        await crew.sees("Examine by")
        await crew.press("i")
        await crew.sees("48 days ago", "OLD-1")


@pytest.mark.parametrize(("days", "keys"), [(0, "c"), (3, "cg")])
async def test_a_drafts_inspector_signs_it_but_does_not_take_the_keyboard(log, days, keys):
    async with aboard(log) as crew:
        await crew.type("cCadet\ny\n")
        crew.app.preferences.set("name", "Mate")
    async with aboard(log, today=TODAY + timedelta(days)) as crew:
        await crew.press(*keys, "ctrl+s")
        (made,) = (each for each in crew.book.entries() if each.kind == "quick")
        assert (made.content.inspector, crew.app.preferences.get("name")) == ("Cadet", "Mate")


@pytest.mark.parametrize(("answer", "days"), [("g", [TODAY] * 2), ("s", [LATER])])
async def test_an_old_round_is_gone_on_with_or_started_afresh(bulker, answer, days):
    async with aboard(bulker) as crew:
        await crew.press("r", "space", "space")
    async with aboard(bulker, today=LATER) as crew:
        await crew.press("r")
        await crew.sees("48 days ago", "It has marks for")
        await crew.press(answer, "space", "ctrl+s", "ctrl+s")
        assert [each.date for each in crew.book.entries(since=TODAY) if each.kind == "quick"] == days

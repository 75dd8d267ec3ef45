"""The form and the round show a rope as it would stand, with all that the logbook holds against it."""

import pytest

from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Quarantine, Receive
from tests.tui.conftest import inspection
from tests.tui.crew import TODAY, aboard


def quarantine(log):
    with Logbook.open(log, today=TODAY) as book:
        book.add(Quarantine.read({"date": TODAY, "reason": "fouled the chute"}), "ST-3")


def condemn_a_lookalike(log):
    with Logbook.open(log.with_name("office.db"), create=True, today=TODAY) as office:
        papers = {"designation": "22 mm 6x36 WS IWRC 1960", "certificate": {"number": "7731"}}
        office.add(Receive.read({"rope": {"tag": "STAY", **papers}}))
        office.add(inspection("2026-12-20", "22.3 mm", damage=["kink"]), "STAY")
        with Logbook.open(log, today=TODAY) as book:
            book.add(Receive.read({"rope": {"tag": "ST-3", **papers}}))
            book.merge(office.dump())


async def choose(crew, tag):
    await crew.type(f"/{tag}")
    await crew.press("enter")


@pytest.mark.parametrize(
    ("hold", "words"),
    [
        (quarantine, ("It is quarantined.", "HELD Quarantined on")),
        (condemn_a_lookalike, ("RETIRE", "STAY")),
    ],
)
async def test_the_live_verdict_never_passes_a_rope_that_is_held(log, hold, words):
    hold(log)
    async with aboard(log, size=(120, 40)) as crew:
        await choose(crew, "Forestay")
        await crew.press("i")
        for label in ("Whole length seen?", "Grease cleaned off?"):
            await crew.answer(label, "yes")
        await crew.press("ctrl+n")
        for _ in range(3):
            await crew.fill("22.4")
            await crew.press("ctrl+n")
        await crew.sees("So far", *words)
        assert "may stay in service" not in crew.screen()
        await crew.press("ctrl+s")
        assert crew.book.rope("ST-3").row.last_inspection == TODAY  # nothing was missing, so it was not asked


@pytest.mark.parametrize(("hold", "shown"), [(quarantine, "→quarantined"), (condemn_a_lookalike, "→retire")])
async def test_the_round_queries_a_rope_that_was_held_after_it_was_measured(log, hold, shown):
    async with aboard(log) as crew:
        await crew.press("r")
        await crew.click("Forestay")
        await crew.type("22.4\n" * 3)
        await crew.sees("→serviceable")
    hold(log)
    async with aboard(log) as crew:
        await crew.press("r")
        await crew.sees(shown)
        await crew.press("ctrl+s")
        await crew.sees("Save the round", "ST-3 was found sound, but it is")
        await crew.press("ctrl+s")
        await crew.sees("The round is saved", "Was the right rope looked at?")

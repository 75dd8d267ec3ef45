"""What the UI asks an officer: the kind of vessel, what a davit lifts, and whether to accept a breach."""

import pytest

from ropeinspect.logbook.book import Logbook
from tests.logbook.ship import SIX_STRAND, TODAY, crane, entry, log, receive, thorough
from tests.tui.crew import aboard


@pytest.fixture
def boat(tmp_path):
    """A six-strand lifeboat fall, which the regulation wants rotation-resistant."""
    with Logbook.open(tmp_path / "boat.db", create=True, today=TODAY) as book:
        crane(book, "Boat", service={"application": "lifeboat-fall"})
        log(book, receive(designation=f"{SIX_STRAND} galvanized"))
        log(book, entry("install", "2026-06-01", position="Boat"), thorough("2026-11-20"))
    return tmp_path / "boat.db"


async def test_a_breach_is_accepted_with_a_reason(boat):
    async with aboard(boat, today=TODAY) as crew:
        await crew.press("enter")
        await crew.sees("Unless an officer accepts it")
        await crew.menu("accept")
        await crew.fill("", "As approved", "Master", "")
        assert "Unless an officer" not in await crew.sees("What to do")
        (accepted,) = crew.book.rope("R1").case.service.accepted
    assert (accepted.rule, accepted.reason) == ("solas-falls/rotation-resistant", "As approved")


async def test_choosing_the_kind_of_vessel_brings_its_packs(boat):
    async with aboard(boat, today=TODAY) as crew:
        await crew.menu("kind of vessel")
        await crew.fill("solas", "Master", "")
        await crew.sees("judged afresh")
        assert "iso-4309" in [pack.id for pack in crew.book.rope("R1").assessment.packs]


async def test_a_new_davit_is_asked_what_it_lifts(boat):
    async with aboard(boat, today=TODAY) as crew:
        await crew.press("a")
        await crew.fill("D1", "12 mm 19x7 galvanized", "Raft davit", "2026-06-01", "davit")
        await crew.press("ctrl+s")
        await crew.sees("Say what this davit lifts")
        await crew.answer("It lifts", "liferaft")
        await crew.press("ctrl+s")
        assert str(crew.book.rope("D1").assessment.renew_by) == "2031-06-01"

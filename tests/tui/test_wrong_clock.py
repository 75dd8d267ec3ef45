"""The UI asks about the clock before it writes, and then saves what it was saving."""

from ropeinspect.logbook.book import Logbook
from tests.tui.conftest import inspection
from tests.tui.crew import aboard


async def test_it_asks_once_if_the_clock_is_behind_the_last_entry(log, clock):
    async def grease(lubricant):
        await crew.menu("lubrication", "e")
        await crew.answer("Lubricant", lubricant)
        await crew.press("ctrl+s")

    def greasings():
        return sum(each.kind == "lubricate" for each in crew.book.entries())

    clock("2031-03-05")
    with Logbook.open(log) as book:
        book.add(inspection("2031-03-05", "22.3 mm"), "CR-1")
    clock("2026-12-21")
    async with aboard(log, today=None) as crew:
        await grease("Wire grease")
        await crew.sees("Is it 2026-12-21 today?", "last entry is of 2031-03-05")
        await crew.press("enter")
        await crew.sees("Nothing was saved")
        assert greasings() == 0
        await crew.press("ctrl+s")
        await crew.press("y")
        await crew.sees("Saved in the logbook")
        await grease("Oil")
        assert greasings() == 2

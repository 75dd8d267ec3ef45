"""The UI backs the logbook up as it is used, and offers to repair it."""

from datetime import date, timedelta

from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.copies.backups import Backups, listed
from ropeinspect.logbook.entries.models import Lubricate
from tests.logbook import damage
from tests.tui.crew import TODAY, aboard


async def test_it_keeps_a_copy_of_what_was_entered_up_to_the_end(log):
    async with aboard(log) as crew:
        crew.book.add(Lubricate.read({"date": TODAY}), "CR-1")
    assert Logbook.open(listed(Backups(log).folder)[0].path).seal() == Logbook.open(log).seal()


async def test_the_board_asks_for_a_stick_after_a_month(log, tmp_path):
    (stick := tmp_path / "stick").mkdir()
    async with aboard(log, today=date.today() + timedelta(40)) as crew:
        await crew.sees("No backup has left this computer yet", "Press z")
        await crew.press("z")
        await crew.fill(stick)
        await crew.press("ctrl+s")
        assert "No backup" not in await crew.sees("Backups also go to", "DV-2")
    assert len(listed(stick)) == 1


async def test_a_logbook_that_cannot_be_opened_is_repaired_from_the_first_screen(log):
    Backups(log).keep(TODAY)
    damage.zero(log, 0)
    async with aboard(log) as crew:
        await crew.sees("The logbook is damaged.")
        await crew.press("enter", "ctrl+s")
        await crew.sees("Nothing was lost.", "The damaged file is kept as")
        await crew.press("escape")
        await crew.sees("DV-2", "1 retire")


async def test_damage_that_is_met_later_brings_the_same_offer(log):
    damage.flip_in(log, b'"damage":["kink')
    async with aboard(log) as crew:
        await crew.press("enter")
        await crew.sees("The logbook is damaged", "Repair it")
        await crew.press("r")
        await crew.press("ctrl+s")
        await crew.sees("DV-2: a thorough inspection of 2026-12-15.", "DV-2: retire")


async def test_the_check_of_a_copy_finds_damage_that_nobody_has_met(log):
    damage.flip_in(log, b'"damage":["kink')
    async with aboard(log) as crew:
        crew.app.back_up()
        await crew.sees("The logbook is damaged", "Repair it")


async def test_a_file_that_is_gone_is_not_taken_for_a_first_run(log):
    Backups(log).keep(TODAY)
    log.unlink()
    async with aboard(log) as crew:
        await crew.sees("its backups are here", "Restore the logbook", "Start a logbook")


async def test_a_new_computer_is_restored_from_the_stick_and_never_writes_to_it(log, tmp_path):
    backup = Backups(log).keep(TODAY).path
    async with aboard(tmp_path / "new" / "logbook.db") as crew:
        await crew.click("Open another logbook file")
        await crew.fill(backup, "")
        await crew.sees("one of the automatic backups")
        await crew.press("escape")
        await crew.click("Restore a logbook")
        await crew.fill("", backup.parent, "y")
        await crew.press("ctrl+s")
        await crew.sees("Nothing was lost.")
        await crew.press("escape")
        await crew.sees("DV-2", "1 retire")

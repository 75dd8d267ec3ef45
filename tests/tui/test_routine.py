import pytest

from ropeinspect.logbook.book import Logbook
from ropeinspect.model.routine import GEAR_KINDS, gear_title, usual_routine
from tests.tui.bulker import NAME
from tests.tui.conftest import VESSEL
from tests.tui.crew import TODAY, aboard

TO_THE_LIFE_OF_TAILS = ["n", *["down"] * GEAR_KINDS.index("tail"), "left", "left"]


@pytest.mark.parametrize(
    ("typed", "life", "hours"),
    [("5 years", "5 years", None), ("2000 hours", None, 2000), ("5 years or 2000 hours", "5 years", 2000)],
)
async def test_a_life_is_a_time_or_hours_or_both(bulker, typed, life, hours):
    async with aboard(bulker) as crew:
        await crew.press(*TO_THE_LIFE_OF_TAILS)
        await crew.sees(*map(gear_title, GEAR_KINDS), "Colour code: none", "Ctrl+S Save")
        await crew.type(f"{typed}\n")
        await crew.sees(f"Tails, life: {typed}")
        await crew.press("ctrl+s")
        service = crew.book.rope("T1").case.service
    assert (service.max_age and str(service.max_age), service.max_hours) == (life, hours)


async def test_a_bad_cell_is_refused_and_changes_are_not_lost_unasked(bulker):
    async with aboard(bulker) as crew:
        await crew.type("n3 fortnights\n")
        await crew.sees("is not a period")
        await crew.press("escape", "right", "backspace", "escape")
        await crew.sees("Save the routine?")
        await crew.press("s")
        cranes = crew.book.routine(NAME).for_gear("crane", TODAY)
    assert (str(cranes.look), cranes.grease) == ("1 month", None)


async def test_the_colour_code_and_a_lay_up(bulker):
    async with aboard(bulker) as crew:
        await crew.press("n", "c")
        await crew.fill("red, blue", "3 months", "2026-08-01", "")
        await crew.sees("red, blue; 3 months each. Now blue")  # red to the end of October
        await crew.press("l", "ctrl+s")
        await crew.sees(f"Laid up since {TODAY}", "l Resume")
        await crew.press("l", "ctrl+s", "ctrl+s")
        routine = crew.book.routine(NAME)
    assert (routine.on(TODAY).colours, routine.lay_ups) == (("red", "blue"), ((TODAY, TODAY),))


@pytest.mark.parametrize(("answer", "has_one"), [("y", True), ("n", False)])
async def test_a_vessel_with_no_routine_is_offered_it_once(log, answer, has_one):
    async with aboard(log) as crew:
        crew.book.keep_habit("routine offered", [])
        await crew.press("r")
        await crew.sees(f"Keep a routine for {VESSEL}?")
        await crew.press(answer, "escape", "r")
        await crew.sees("marked of")
        assert bool(crew.book.routine(VESSEL).versions) == has_one


async def test_a_new_vessel_starts_with_the_routine_and_takes_the_registers_particulars(tmp_path):
    async with aboard(tmp_path / "new.db") as crew:
        await crew.press("enter")
        await crew.fill("Petrel", "metric", "Mate")
        await crew.press("ctrl+s")
        await crew.menu("particulars")
        await crew.answer("Ship design MBL", "60 t")
        await crew.answer("Port of registry", "Valletta")
        await crew.press("ctrl+s")
        await crew.menu("add a vessel")
        await crew.fill("Skua")
        await crew.press("ctrl+s")
        petrel, _ = crew.book.vessels()
        looks = [crew.book.routine(name).for_gear("crane", TODAY) for name in ("Petrel", "Skua")]
    assert (str(petrel.ship_design_mbl), petrel.port_of_registry) == ("60 t", "Valletta")
    assert looks == [usual_routine()[0]] * 2


@pytest.mark.parametrize(
    ("typed", "answer", "look"),
    [
        ("2 weeks\n", "s", "14 days"),
        ("2 weeks", "s", "14 days"),
        ("2 weeks\nc", "s", "14 days"),
        ("2 weeks\n", "d", "1 month"),
    ],
)
async def test_quitting_asks_about_an_unsaved_routine(bulker, monkeypatch, typed, answer, look):
    async with aboard(bulker) as crew:
        exits = []
        monkeypatch.setattr(crew.app, "exit", lambda: exits.append(True))
        await crew.type(f"n{typed}")
        await crew.press("ctrl+q", "ctrl+q")
        await crew.sees("Save the routine before you quit?")
        await crew.press("escape")
        assert not exits
        await crew.press("ctrl+q", answer)
        assert exits
    with Logbook.open(bulker, today=TODAY) as book:
        assert str(book.routine(NAME).for_gear("crane", TODAY).look) == look


async def test_quitting_an_unchanged_routine_asks_nothing(bulker, monkeypatch):
    async with aboard(bulker) as crew:
        exits = []
        monkeypatch.setattr(crew.app, "exit", lambda: exits.append(True))
        await crew.press("n", "ctrl+q")
        assert exits

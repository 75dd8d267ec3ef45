import sqlite3
from contextlib import closing

from ropeinspect.logbook.book import Logbook
from ropeinspect.model.conditions import CORROSION
from ropeinspect.state_files import drafts_folder
from tests.tui.conftest import STATIONS, inspection
from tests.tui.crew import TODAY, aboard


def inspections(crew, tag="CR-1"):
    return [each.case.inspection for each in crew.book.rope(tag).inspections]


async def open_form(crew, key="i"):
    """CR-1 is last but for the spare."""
    await crew.press("end", "up", key)


async def to_first_station(crew):
    await open_form(crew)
    await crew.type("Mate\ny\ny\n")
    await crew.press("ctrl+n")


async def test_a_routine_inspection_takes_at_most_forty_keystrokes(log):
    """Counted with the worst case of a first use: moving to the rope, and typing one's name."""
    async with aboard(log) as crew:
        await to_first_station(crew)
        for parsed in ("22.25", "22.30", "22.35"):
            await crew.type(parsed)
            await crew.press("ctrl+n")
        await crew.press("ctrl+s")
        await crew.sees("Saved in the logbook", "SERVICEABLE")
        assert crew.keystrokes <= 40
        saved = inspections(crew)[-1]
    assert (saved.date, saved.inspector, saved.coverage, saved.cleaned) == (TODAY, "Mate", "full", True)
    assert (saved.termination_breaks, saved.termination_damage) == (0, ())
    assert [(s.location, s.diameter[0].text) for s in saved.stations] == list(
        zip(STATIONS, ("22.25 mm", "22.30 mm", "22.35 mm"), strict=True)
    )
    for station in saved.stations:
        assert (station.broken_wires, station.corrosion, station.damage) == (0, "none", ())
        assert station.wire_wear is None


async def test_keys_that_arrive_all_at_once_land_in_their_fields_and_a_double_save_saves_once(log):
    keys = ["end", "up", "i", *"Matx", "backspace", "e", "enter", "y", "enter", "y", "enter", "ctrl+n"]
    for parsed in ("22.1", "22.2", "22.3"):
        keys += [*parsed, "ctrl+n"]
    async with aboard(log) as crew:
        await crew.press(*keys, "ctrl+s", "ctrl+s", "ctrl+s")
        *earlier, saved = inspections(crew)
    assert len(earlier) == 2
    assert saved.inspector == "Mate"
    assert [s.mean_diameter_mm for s in saved.stations] == [22.1, 22.2, 22.3]


async def test_last_readings_stand_beside_empty_fields_and_the_missing_are_named(log):
    async with aboard(log) as crew:
        await to_first_station(crew)
        await crew.sees("last 22.30 mm", "last 1 · retire at 6 or more", "Calliper across the crowns")
        await crew.sees("INCOMPLETE", "Missing boom tip, drum crossover, hook end: diameter, broken wires")
        assert [f.typed for f in crew.app.screen.fields.open_fields if f.typed] == ["boom tip"]


async def test_it_asks_what_the_ropes_packs_need(log):
    async with aboard(log) as crew:
        await crew.press("i", "pagedown")  # DV-2 is judged by ISO 4309
        await crew.sees("Broken in 6 diameters", "Broken in 30 diameters")
        await crew.press("escape", "end", "up", "i", "pagedown")
        assert "Broken in 30" not in await crew.sees("Inspect CR-1", "Most in one strand")
        await crew.press("ctrl+o")
        await crew.answer("Broken in 30 diameters", "2")
        assert crew.app.screen.form_answers.items[0]["broken_in_30d"] == "2"


async def test_errors_show_at_their_fields_and_stop_the_save(log):
    async with aboard(log) as crew:
        await to_first_station(crew)
        await crew.fill("222", "ten", "2", "3")
        rows = (
            await crew.sees("222 mm cannot be right", "'ten' is not a number", "is more than the 2")
        ).splitlines()
        assert (
            "222 mm cannot be right" in rows[next(n for n, row in enumerate(rows) if "Diameter" in row) + 1]
        )
        await crew.press("pagedown", "ctrl+s")
        await crew.sees("3 fields to put right", "[! boom tip")
        assert crew.app.screen.fields.focused.question.key == "diameter"
        assert len(inspections(crew)) == 2


async def test_the_verdict_follows_the_typing_in_either_unit(log):
    async with aboard(log) as crew:
        await to_first_station(crew)
        await crew.type('3/4"')  # 19.05 mm, 13% under 22 mm
        await crew.sees("So far RETIRE", "is 2.95 mm")
        await crew.press("ctrl+u")
        await crew.type("22.1 22.3\n")
        await crew.sees("So far INCOMPLETE")
        await crew.press("ctrl+s")
        await crew.sees("Something is still missing")
        await crew.press("s")
        await crew.sees("Saved in the logbook", "INCOMPLETE")
        first = inspections(crew)[-1].stations[0]
    assert [parsed.text for parsed in first.diameter] == ["22.1 mm", "22.3 mm"]
    assert first.broken_wires is first.corrosion is first.damage is None


async def test_a_refused_answer_is_never_passed_over_in_the_live_verdict(log):
    async with aboard(log) as crew:
        await to_first_station(crew)
        for _ in STATIONS:
            await crew.type("22.2")
            await crew.press("ctrl+n")
        await crew.sees("So far SERVICEABLE")
        await crew.press("pageup", "ctrl+o")
        await crew.answer("Valley breaks", "many")
        assert "SERVICEABLE" not in await crew.sees("no verdict: 1 answer to put right")


async def test_it_always_asks_whether_all_was_seen_and_cleaned(log):
    async with aboard(log) as crew:
        await open_form(crew)
        await crew.press("ctrl+s")
        await crew.sees("2 fields to put right", "This is needed")
        await crew.type("n\nu\n")
        await crew.press("ctrl+s", "s")
        saved = inspections(crew)[-1]
    assert (saved.coverage, saved.cleaned) == ("partial", None)


async def test_nothing_found_keeps_what_was_typed_and_does_not_forget_wear(log):
    async with aboard(log) as crew:
        await to_first_station(crew)
        await crew.fill("22.2", "10", "2")
        await crew.press("ctrl+n")
        typed = crew.app.screen.form_answers.items[0]
        assert (typed["wire_wear"], typed["broken_wires"], typed["damage"]) == ("10", "2", "none")
        assert crew.app.screen.fields.focused.question.key == "broken_in_one_strand"
        await crew.type("1")
        await crew.press("ctrl+s", "s", "i", "pagedown")
        await crew.type("22.2")
        await crew.press("ctrl+n")
        await crew.sees("last 10%")
        assert crew.app.screen.fields.focused.question.key == "wire_wear"
        assert "wire_wear" not in crew.app.screen.form_answers.items[0]


async def test_help_describes_each_grade_and_suggests_where_ropes_fail(log):
    async with aboard(log) as crew:
        await to_first_station(crew)
        await crew.press("ctrl+t", "space")
        await crew.sees("head sheave", "resting on sheave", "splash zone")
        await crew.fill("resting")
        await crew.press(*["down"] * 3, "f1")
        await crew.sees(*CORROSION.values())
        await crew.press("escape", "down", "space", *"kink", "space", *"chaf", "space", "enter")
        await crew.sees("kink, chafing", "So far RETIRE", "Very minor because")
        await crew.press("ctrl+r", "r")
        assert [item["location"] for item in crew.app.screen.form_answers.items] == list(STATIONS)


async def test_a_draft_outlives_escape_and_a_crash_and_keeps_its_units(log):
    async with aboard(log) as crew:
        await to_first_station(crew)
        await crew.type("22.2")
        await crew.press("escape")
        await crew.sees("Draft kept")
        await crew.press("i")
        await crew.sees("Draft restored", "[boom tip]", "22.2")
        await crew.press("up", *"15")
        (file,) = drafts_folder(str(log)).iterdir()
        as_at_the_crash = file.read_bytes()
    file.write_bytes(as_at_the_crash)
    async with aboard(log, units="us") as crew:
        await open_form(crew)
        await crew.sees("Draft restored", "22.2 mm", "15 %")
        await crew.press("ctrl+s", "s")
        first = inspections(crew)[-1].stations[0]
    assert (first.diameter[0].text, first.wire_wear.text) == ("22.2 mm", "15%")
    assert not file.exists()


async def test_a_draft_that_was_saved_just_before_a_crash_is_not_saved_twice(log):
    async with aboard(log) as crew:
        await to_first_station(crew)
        (file,) = drafts_folder(str(log)).iterdir()
        draft = file.read_bytes()
        await crew.press("ctrl+s", "s")
        file.write_bytes(draft)
        await crew.press("i", "ctrl+s", "s")
        await crew.sees("already has this very entry")
        await crew.press("enter")
        assert len(inspections(crew)) == 3
    assert not file.exists()


async def test_a_draft_can_be_cleared(log):
    async with aboard(log) as crew:
        await to_first_station(crew)
        await crew.press("ctrl+l", "c")
        assert "Mate" not in await crew.sees("[General]", "yes / no")
    assert list(drafts_folder(str(log)).iterdir()) == []


async def test_a_logbook_that_cannot_be_written_loses_nothing(log):
    async with aboard(log) as crew:
        await to_first_station(crew)
        with closing(sqlite3.connect(log)) as other:
            other.execute(
                "CREATE TRIGGER full BEFORE INSERT ON entry BEGIN SELECT RAISE(ABORT, 'no room'); END"
            )
            await crew.press("ctrl+s", "s")
            await crew.sees("That could not be done")
            other.execute("DROP TRIGGER full")
        await crew.press("escape", "ctrl+s", "s")
        assert inspections(crew)[-1].inspector == "Mate"


async def test_a_quick_check_needs_no_station_but_can_raise_an_alarm(log):
    async with aboard(log) as crew:
        await open_form(crew, "c")
        await crew.press("ctrl+s")
        await crew.sees("Is the rope sound?", "This is needed")
        await crew.press("y", "ctrl+s")
        await crew.sees("Saved", "SERVICEABLE")
        await crew.press("c")
        await crew.answer("Is the rope sound?", "n")
        await crew.press("ctrl+t")
        await crew.fill("boom tip")
        await crew.answer("Damage", "bird")
        await crew.press("ctrl+s")
        await crew.sees("RETIRE", "birdcage")
        assert [each.kind for each in inspections(crew)] == ["thorough", "thorough", "quick", "quick"]


async def test_the_form_follows_the_window_from_large_to_tiny(log):
    async with aboard(log) as crew:
        await to_first_station(crew)
        await crew.type("22.2\n")
        await crew.pilot.resize_terminal(150, 45)
        # The baseline of 22.4 mm less 7.5% of 22 mm is 20.75 mm, which retires.
        await crew.sees("last 22.30 mm · retire below 20.76 mm", "Check against your sheet")
        await crew.pilot.resize_terminal(30, 8)
        await crew.sees("Inspect CR-1")
        await crew.pilot.resize_terminal(80, 24)
        await crew.type("5\n")
        assert "Check against" not in await crew.sees("22.2 mm last 22.30 mm", "5 % last 0%", "Esc Back")


async def test_nothing_found_remembers_wear_past_an_inspection_that_left_it_blank(log):
    with Logbook.open(log, today=TODAY) as book:
        book.add(inspection("2026-12-12", "22.3 mm", wire_wear="10%"), "CR-1")
        book.add(inspection("2026-12-14", "22.3 mm", wire_wear=None, damage=["peening"]), "CR-1")
    async with aboard(log) as crew:
        await crew.type("/CR-1\niMate\ny\ny\n")
        await crew.press("ctrl+n", *"22.2", "ctrl+n")
        await crew.sees("Wear was seen here before")
        await crew.press(*"10", "ctrl+n")
        await crew.sees("Last time boom tip had peening")


async def test_a_reading_typed_on_a_finished_page_does_not_rename_its_station(log):
    async with aboard(log) as crew:
        await to_first_station(crew)
        await crew.press(*"22.2", "ctrl+n", "pageup", *"22.1", "enter")
        typed = crew.app.screen.form_answers.items[0]
    assert (typed["location"], typed["diameter"]) == ("boom tip", "22.1")


async def test_the_last_page_scrolls_to_every_reading_in_a_small_window(log):
    async with aboard(log) as crew:
        await to_first_station(crew)
        for _ in STATIONS:
            await crew.press(*"22.2", "ctrl+n")
        assert "Ctrl+T adds a station" not in await crew.sees("Check against your sheet", "SERVICEABLE")
        await crew.press(*["down"] * 4)
        await crew.sees("Corrosion none none none", "Ctrl+T adds a station")

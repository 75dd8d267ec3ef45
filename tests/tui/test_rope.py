from pathlib import Path

from ropeinspect.assessment.rules.packs import builtin_pack
from ropeinspect.demo.ship import log_sample_ship
from ropeinspect.logbook.book import Logbook
from ropeinspect.tui.record.open_form import correct
from tests.report.reading import text as pdf_text
from tests.tui.crew import TODAY, aboard

TALL = (100, 150)


async def test_a_condemned_rope_says_what_to_do_and_why(log):
    async with aboard(log, TALL) as crew:
        await crew.press("enter")
        screen = await crew.sees(
            "RETIRE", "1. Now: take the rope out of service", "kink", "6.7.10 (secondary)"
        )
        assert screen.count("Found: kink") == 1
        assert screen.index("What to do") < screen.index("Why") < screen.index("Score 0")
        await crew.press("6")
        await crew.sees("ISO 4309", builtin_pack("iso-4309").caveat)


async def test_each_tab_shows_its_evidence_in_the_readers_units(log):
    async with aboard(log, TALL, "us") as crew:
        await crew.press("end", "up", "enter")
        tabs = [
            ("Working load", "Broken wires ■", "Forecast"),
            ("Not checked", "Passed", "Trips at"),
            # 22.3 mm is 0.878 in
            (
                "Diameter, in",
                "1 boom tip 0.878 in",
                "═ retire at 6 or more",
                "Remaining strength, %",
                "2026-06-01",
            ),
            ("Tension 8,818 lbf", "Design factor"),  # 4 t
            ("Stress in each wire", "Centre wire of the core hidden", "psi"),
            ("head sheave", "700 mm", "Read as"),
            ("Thorough inspection", "Installed"),
        ]
        for wanted in tabs:
            assert "⟦" not in await crew.sees(*wanted)
            await crew.press("right")


async def test_tabs_with_nothing_to_show_are_hidden_and_the_rest_keep_their_numbers(log):
    async with aboard(log) as crew:
        await crew.type("/SP-4\n\n")
        screen = await crew.sees("[1 Summary]", "4 Strength", "7 History")
        assert not any(name in screen for name in ("3 Trends", "5 Stress", "8 Work"))
        await crew.press("3")
        await crew.sees("[1 Summary]")
        await crew.press("right", "right")
        await crew.sees("[4 Strength]")
        await crew.click("6 Rig")
        await crew.sees("[6 Rig]")


async def test_an_overdue_rope_is_not_simply_told_that_it_may_stay(log):
    async with aboard(log) as crew:
        await crew.type("/ST-3\n\n")
        screen = await crew.sees("SERVICEABLE OVERDUE", "was due on 2026-11-01", "50 days overdue")
        assert "It may stay in service" not in screen


async def test_a_correction_lifts_a_mistaken_verdict_and_both_entries_stay(log):
    async with aboard(log, (120, 30)) as crew:
        await crew.press("enter", "7", "x")
        await crew.answer("Damage", "none")
        await crew.press("ctrl+s")
        await crew.sees("Reason for correcting", "This is needed")
        await crew.fill("It was the other davit", "Master", "")
        await crew.sees("SERVICEABLE", "superseded:", "correction:")
        await crew.press("home")
        await crew.sees("by Master: It was the other davit")
        old, new = (each for each in crew.book.rope("DV-2").history if each.kind == "thorough")
        assert new.corrects == (old.id,)
        assert new.content == old.content.changed(
            stations=(old.content.stations[0].changed(damage=[]), *old.content.stations[1:])
        )

        await crew.press("down", "enter")
        await crew.sees("No longer stands", "As it was assessed then", "RETIRE")
        await crew.press("p")
        await crew.sees("Written")
    (printed,) = Path.home().rglob("*.pdf")
    assert "kink" in pdf_text(printed)


async def test_an_entry_is_reassessed_or_withdrawn(log):
    async with aboard(log) as crew:
        await crew.press("end", "up", "enter", "7", "enter", "r", "ctrl+s")
        await crew.sees("Reassessment")
        await crew.press("home", "enter", "w")
        await crew.fill("Pressed by mistake", "Mate", "")
        await crew.sees("withdrawal: Pressed by mistake")
        (made,) = (
            each for each in crew.book.rope("CR-1").history if each.content and each.kind == "reassessment"
        )
        assert not made.stands


async def test_a_withdrawn_entry_is_brought_back(log):
    async with aboard(log) as crew:
        await crew.press("enter", "7", "enter", "w")
        await crew.fill("Wrong rope", "Mate", "")
        assert "RETIRE" not in (await crew.sees("withdrawal: Wrong rope")).splitlines()[1]
        await crew.press("home", "x", "ctrl+s")
        await crew.fill("It was the right rope", "", "")
        await crew.sees("RETIRE score 0")


async def test_withdrawing_a_ropes_only_entry_returns_to_the_board(log):
    async with aboard(log) as crew:
        await crew.type("/SP-4\n\n7\nw")
        await crew.fill("Never came aboard", "Mate", "")
        await crew.sees("of 3 ropes")


async def test_each_kind_of_entry_of_the_sample_ship_reads_back_unchanged_from_its_form(tmp_path):
    """So a correction changes only what is typed."""
    path, opened = tmp_path / "sample.db", []
    with Logbook.open(path, create=True, today=TODAY) as book:
        log_sample_ship(book, TODAY)
    async with aboard(path) as crew:
        crew.app.ask = lambda form, then: opened.append(form)
        records = {record.row.id: record for record in crew.book.ropes()}
        standing = [
            each for each in crew.book.entries() if each.stands and each.kind not in ("reassessment", "pack")
        ]
        fullest = {
            each.kind: each for each in sorted(standing, key=lambda each: len(str(each.content.written())))
        }
        for entry in fullest.values():
            correct(crew.app, entry, records.get(entry.subject), print)
            form = opened.pop()
            form.form_answers.answers |= {"why": "A slip", "by": "Mate"}
            (draft,), problems = form.form_answers.read(form.build, TODAY)
            assert (draft.content, problems) == (entry.content, {})


async def test_the_load_shown_is_the_gears_and_the_ropes_own_limit_is_only_working(log):
    async with aboard(log, size=(100, 40)) as crew:
        await crew.press("end", "up", "enter")
        assert "6.88 t" not in await crew.sees("Working load", "4 t. The gear's own rating")
        await crew.press("4")
        await crew.sees("4 t. The gear's own rating", "The rope's own limit: 6.88 t")  # 337.7 kN / 5
        await crew.menu("retire only", "e")
        await crew.fill("Too short")
        await crew.press("ctrl+s", "4")
        assert "Working load" not in await crew.sees("retired", "When new")


async def test_the_cursor_follows_an_entry_to_its_correction(log):
    async with aboard(log) as crew:
        await crew.press("end", "up", "enter", "7", "down", "x")
        await crew.answer("Inspector", "Second mate")
        await crew.answer("Reason for correcting", "Wrong name")
        await crew.answer("Recorded by", "Mate")
        await crew.press("ctrl+s")
        await crew.sees("► 2026-06-01 Thorough inspection correction:", "by Mate: Wrong name")

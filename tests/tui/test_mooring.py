from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Quarantine
from ropeinspect.model.inspection import Inspection
from tests.tui.crew import TODAY, aboard


def hours(book, stem):
    return [book.rope(f"{stem}{n:0{2 if stem == 'MW-' else 1}}").usage.hours for n in range(1, 11)]


async def test_eight_lines_and_their_gear_get_a_berths_hours_in_twenty_keys(bulker):
    async with aboard(bulker) as crew:
        await crew.press("b", *["space"] * 8, "enter")
        await crew.type("36\nSantos")
        await crew.press("ctrl+s")
        await crew.sees("Saved in the logbook", "worst first")
        assert crew.keystrokes <= 20
        for stem in ("MW-", "JS", "T"):
            assert hours(crew.book, stem) == [36] * 8 + [0] * 2

        crew.keystrokes = 0
        await crew.press("b")
        screen = await crew.sees("8 ticked of 10 lines", "JS1, T1")
        assert [" 36 " in row for row in screen.splitlines() if "] MW-" in row] == [True] * 8 + [False] * 2
        await crew.type("\n12.5\nRotterdam")
        await crew.press("ctrl+s")
        assert crew.keystrokes <= 20
        assert hours(crew.book, "T") == [48.5] * 8 + [0] * 2


async def test_no_line_ticked_and_bad_hours_are_refused(bulker):
    async with aboard(bulker) as crew:
        await crew.press("b", "enter")
        await crew.sees("No line is ticked")
        await crew.press("escape", "a", "enter", "0", "ctrl+s")
        await crew.sees("1 field to put right")
        assert hours(crew.book, "MW-") == [0] * 10


async def test_a_ship_with_no_mooring_line_is_told_how_to_add_one(log):
    async with aboard(log) as crew:
        await crew.press("b")
        await crew.sees("No mooring line is in service")


async def test_a_tail_parts_and_another_is_fitted_to_its_shackle(bulker):
    async with aboard(bulker) as crew:
        await crew.type("/t3 tail\n")
        await crew.menu("it parted", "e")
        await crew.fill("Santos", "at the eye", "Chafe at the fairlead")
        await crew.press("ctrl+s")
        await crew.sees("T3 is retired", "Fit a replacement")
        await crew.press("f")
        await crew.fill("T11")
        await crew.sees("The old one's was 76 t")
        await crew.answer("Break force", "77 t")
        await crew.answer("Certificate", "C-9")
        await crew.press("ctrl+s")
        await crew.sees("T11 on JS3")
        old, new, wire = (crew.book.rope(tag) for tag in ("T3", "T11", "MW-03"))
    assert [each.kind for each in old.history if each.kind in ("parted", "retire")] == ["parted"]
    assert (new.row.kind, new.row.state, str(new.case.rope.breaking_strength)) == (
        "tail",
        "in service",
        "77 t",
    )
    assert "shock" in [each.kind for each in wire.history]


async def test_a_wire_that_parted_is_replaced_later_and_takes_over_its_gear(bulker):
    async with aboard(bulker) as crew:
        await crew.type("/mw-02 galv\n")
        await crew.menu("it parted", "e")
        await crew.press("ctrl+s", "l")
        await crew.menu("fit a replacement", "e")
        await crew.fill("MW-11", "28 mm 6x36 WS IWRC 1960 galv")
        await crew.press("ctrl+s")
        old, new, shackle = (crew.book.rope(tag).row for tag in ("MW-02", "MW-11", "JS2"))
    assert (new.position, shackle.belongs_to) == (old.position, new.id)


async def test_stopped_lines_are_left_out_and_one_ticked_by_hand_is_named_at_once(bulker):
    with Logbook.open(bulker, today=TODAY) as book:
        book.add(Quarantine.read({"date": TODAY, "reason": "fouled the propeller"}), "MW-01")
        book.add(Inspection.read({"date": TODAY, "checklist": {"faults": ["crack"]}}), "JS2")
        book.keep_habit("lines last used", [book.rope(tag).row.id for tag in ("MW-01", "MW-03")])
    async with aboard(bulker) as crew:
        await crew.press("b")
        await crew.sees("1 ticked of 10")
        await crew.press("a")
        await crew.sees(
            "8 ticked of 10", "Left out: MW-01 is quarantined; MW-02's shackle JS2 is to be retired."
        )
        await crew.press("down", "space")
        await crew.sees("Ticked, though stopped: MW-02's shackle JS2 is to be retired.")
        await crew.type("\n36")
        await crew.sees("JS2 is to be retired.", "The hours go to")
        await crew.press("ctrl+s")
        assert hours(crew.book, "MW-") == [0] + [36] * 9

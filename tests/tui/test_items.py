import pytest

from ropeinspect.tui.record.open_form import entry_commands
from tests.tui.crew import TODAY, aboard

SHACKLE = "/sh3 shackle\n"


def labels(crew):
    return {question.label for _, question in crew.app.screen.form_answers.fields()}


def offered(crew, tag):
    return {each.label for each in entry_commands(crew.app, crew.book.rope(tag).row, print)}


async def test_a_lot_shows_its_tags_and_is_entered_once(log):
    async with aboard(log) as crew:
        await crew.menu("web sling", "t")
        assert {"Safe working load", "Stowage"} <= labels(crew)
        assert not {"Joined to", "Winch"} & labels(crew)
        await crew.fill("WS1-4", "Round sling", "2")
        await crew.sees("4 web slings, WS1 to WS4")
        await crew.answer("Stowage", "Deck store")
        await crew.press("ctrl+s")
        await crew.sees("4 ropes and 4 items", "web sling, Deck")
        await crew.menu("tail", "t")
        assert {"Break force", "Joined to"} <= labels(crew)
        assert not {"Safe working load", "Appliance"} & labels(crew)
        await crew.fill("WS2")
        await crew.press("ctrl+s")
        await crew.sees("has 'WS2' already", "WS5 is free")
        items = [each for each in crew.book.ropes() if each.row.is_item]
    assert {(e.row.position, str(e.case.rope.rating)) for e in items} == {("Deck store", "2 t")}


async def test_an_items_page_has_nothing_of_a_wires(bulker):
    async with aboard(bulker, size=(100, 60)) as crew:
        await crew.type("/t1 tail js1\n\n")
        summary = await crew.sees("3 Checklist", "Joined to", "JS1", "Hours in use", "76 t")
        assert not [word for word in ("Strength", "Stress", "Forecast", "Work", "Rig ") if word in summary]
        await crew.press("3")
        await crew.sees("Fibre lost", "There is powder between the strands")
        await crew.press("8", "5", "enter")
        await crew.sees("Thorough inspection")


async def test_a_lines_page_lists_what_is_joined_to_it(bulker):
    async with aboard(bulker, size=(100, 60)) as crew:
        await crew.type("/mw-04 galv\n\n")
        await crew.sees("Joined to it", "JS4 shackle on MW-04", "T4 tail on JS4")


@pytest.mark.parametrize(("typed", "verdict"), [("18.1", "monitor"), ("18", "retire")])
async def test_a_shackle_is_measured_against_its_size_when_new(bulker, typed, verdict):
    """The limit is 10% off 20 mm, which is 18 mm."""
    async with aboard(bulker) as crew:
        await crew.type(SHACKLE + "i")
        await crew.sees("retire at 10% or more")
        await crew.fill("Mate", "worn", "", "19", "20")
        await crew.press("ctrl+s", "i")
        await crew.sees("last 19 mm", "Thickness when new 20 mm")
        await crew.fill("worn", "", typed)
        await crew.sees(f"So far {verdict.upper()}")
        await crew.press("ctrl+s")
        assert crew.book.rope("SH3").row.verdict == verdict


async def test_a_size_filled_in_from_last_time_asks_for_no_reading(bulker):
    async with aboard(bulker) as crew:
        await crew.type(SHACKLE + "i")
        await crew.fill("Mate", "n", "", "20", "20")
        await crew.press("ctrl+s", "i", "ctrl+n", "ctrl+s")
        await crew.sees("Saved")
        record = crew.book.rope("SH3")
    assert (record.row.verdict, record.history[-1].content.checklist.written()) == (
        "serviceable",
        {"faults": []},
    )


async def test_a_stopped_item_is_plain_from_the_top_though_the_wires_stay_first(bulker):
    async with aboard(bulker) as crew:
        await crew.type(SHACKLE + "c")
        await crew.fill("Mate", "n", "cracked")
        await crew.press("ctrl+s", "escape", "escape", "home")
        screen = await crew.sees("1 ITEM STOPPED SH3")
        assert screen.count("SH3") == 1
        await crew.press("x")
        await crew.sees("shackle, Forecastle", "RETIRE")


async def test_each_menu_and_form_suits_its_gear(bulker):
    async with aboard(bulker) as crew:
        of_an_item, of_a_wire = {"Join or stow", "Colour code"}, {"Baseline", "Sheaves and drum", "Cut-back"}
        assert offered(crew, "SH1") & (of_an_item | of_a_wire) == of_an_item
        assert offered(crew, "MW-01") & (of_an_item | of_a_wire) == of_a_wire
        await crew.type("/mw-04 galv\ni")
        assert not {"Faults", "Thickness", "Pin", "Throat"} & labels(crew)
        await crew.press("escape")
        await crew.menu("load, rig", "e")
        assert {"Life in hours", "End for end every", "End for end, hours"} <= labels(crew)


async def test_an_item_is_stowed_painted_ordered_and_replaced_by_a_spare(bulker):
    async with aboard(bulker) as crew:
        await crew.type(SHACKLE + "\n")
        await crew.menu("more like", "e")
        await crew.sees("SH11", "4.75 t")
        await crew.answer("Spare", "y")
        await crew.press("ctrl+s")
        for words, label, typed in (
            ("join or stow", "Stowage", "Mast house"),
            ("colour code", "Colour", "green"),
            ("replacement ordered", "Requisition", "R-7"),
        ):
            await crew.menu(words, "e")
            await crew.answer(label, typed)
            await crew.press("ctrl+s")
        await crew.sees("Mast house", f"green, since {TODAY}", "R-7")
        await crew.press("r")
        await crew.fill("Lost its pin", "", "SH11")
        await crew.press("ctrl+s")
        old, new = (crew.book.rope(tag).row for tag in ("SH3", "SH11"))
    assert (old.state, new.state, new.position) == ("retired", "in service", "Mast house")


async def test_an_items_entries_are_corrected_and_it_stays_an_item(bulker):
    async with aboard(bulker) as crew:
        await crew.type(SHACKLE + "\n5")
        for keys, label, typed in ((["end"], "Certificate", "C-77"), (["home"], "Faults", "rust")):
            await crew.press(*keys, "x")
            assert not {"Core", "Lay", "Baseline diameter", "Station"} & labels(crew)
            await crew.answer(label, typed)
            await crew.answer("Reason for correcting", "Mistyped")
            await crew.fill("Mate")
            await crew.press("ctrl+s")
        record = crew.book.rope("SH3")
    assert (record.row.kind, record.case.rope.certificate.number) == ("shackle", "C-77")
    assert record.last_thorough.entry.content.checklist.faults == ("rust",)


async def test_a_tag_that_may_be_a_range_of_two_asks_how_many(log):
    async with aboard(log) as crew:
        await crew.menu("fibre line", "t")
        await crew.fill("HL1-2")
        await crew.sees("How many", "1 fibre line, HL1-2")
        await crew.fill("2")
        await crew.answer("Winch", "Head line 1")
        await crew.press("ctrl+s", "b")
        await crew.sees("HL1 Head line 1", "HL2 Head line 2")

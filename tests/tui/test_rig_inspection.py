"""The form for a position's sheaves and drum."""

from tests.tui.crew import TODAY, aboard


def rig_entries(crew):
    return [each.content for each in crew.book.entries() if each.kind == "rig"]


async def test_a_tight_groove_is_recorded_for_the_position_and_restricts_its_rope(log):
    async with aboard(log) as crew:
        await crew.press("end", "up", "enter")
        await crew.menu("sheaves", "e")
        await crew.sees("Sheaves and drum of Stores crane", "stated as 23.60 mm")
        # A new 22 mm rope may measure 23.1 mm, so a groove of 22.5 mm pinches it.
        await crew.fill("22.5", "scored")
        await crew.answer("Inspector", "Boatswain")
        await crew.press("ctrl+s")
        await crew.sees("CR-1", "RESTRICT")
        (entry,) = rig_entries(crew)
        assert (entry.position, entry.date, entry.inspector) == ("Stores crane", TODAY, "Boatswain")
        assert [each.written() for each in entry.wheels] == [
            {"name": "head sheave", "groove_diameter": "22.5 mm", "faults": ["scored"]}
        ]


async def test_it_is_asked_for_when_a_rope_is_replaced(log):
    async with aboard(log) as crew:
        await crew.press("enter", "r")
        await crew.answer("Tag", "DV-7")
        await crew.press("space", "enter", "ctrl+s")
        await crew.sees("Inspect them now")
        await crew.press("s")
        await crew.fill("davit head", "", "n")
        await crew.press("ctrl+s")
        await crew.sees("DV-7 Workboat davit")
        (entry,) = rig_entries(crew)
        assert (entry.position, entry.wheels[0].name, entry.wheels[0].faults) == (
            "Workboat davit",
            "davit head",
            (),
        )


async def test_an_empty_form_is_not_saved(log):
    async with aboard(log) as crew:
        await crew.press("end", "up", "enter")
        await crew.menu("sheaves", "e")
        await crew.press("ctrl+s")
        await crew.sees("Nothing is recorded")
        assert rig_entries(crew) == []

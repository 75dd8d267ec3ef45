import pytest

from ropeinspect.tui.forms.rope_questions import left_open
from tests.tui.crew import aboard


@pytest.mark.parametrize(
    ("answers", "asked"),
    [
        ({"designation": "22 mm 6x36 WS IWRC 1960, reel 7"}, ""),
        ({"designation": "20 mm 35x7"}, ""),
        ({"designation": '0.322" CTD cable'}, ""),
        ({"designation": "6x19 FC IWRC"}, ""),
        ({"designation": "22 mm 6x36"}, "core"),
        ({"designation": "22 mm 6x19 or 6x37 IWRC"}, "construction"),
        ({"designation": "22 mm 6x36 IWRC myötäpunos"}, "lay"),
        ({"designation": "16 mm Python Compac 35"}, "construction"),
        ({"designation": "16 mm Hyperlift"}, "construction rotation_resistant"),
        ({"designation": "16 mm Hyperlift", "construction": "8x26"}, "core"),
        ({"designation": "16 mm Hyperlift", "construction": "?", "rotation_resistant": "y"}, "construction"),
    ],
)
def test_only_what_changes_a_limit_is_asked(answers, asked):
    typed = {f"rope.{key}": answer for key, answer in answers.items()}
    assert left_open(typed) == {f"rope.{key}" for key in asked.split()}


async def test_the_form_asks_what_the_description_leaves_open(log):
    async with aboard(log) as crew:
        await crew.menu("add a rope")
        await crew.fill("CR-9")
        await crew.type("16 mm Hyper")
        await crew.sees("may or may not be rotation-resistant")
        assert "Rotation-resistant" not in crew.screen()
        await crew.type("lift 1960\n")
        await crew.sees("Rotation-resistant")
        await crew.answer("Construction", "8x26")
        await crew.fill("n", "steel")
        await crew.sees("independent wire rope core")
        await crew.press("ctrl+s")
        await crew.sees("Saved")
        assert crew.book.rope("CR-9").case.rope.particulars == (False, None, "IWRC", "8x26")

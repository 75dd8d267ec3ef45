import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ropeinspect.tui
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Memo, Vessel
from ropeinspect.logbook.records import Draft
from ropeinspect.tui import blocks
from ropeinspect.tui.text import line, text
from ropeinspect.tui.themes import DARK, LIGHT
from tests.tui.conftest import fitted, inspection
from tests.tui.crew import aboard

ODD = "[aft][/][b]$x\x1b[2J\u202e⟦"
SHOWN = "[aft][/][b]$x"


@given(st.text())
def test_text_is_never_markup_and_never_a_control(words):
    content = text(words)
    assert not content.spans
    assert not re.search("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202e]", content.plain)
    assert [c for c in content.plain if c.isalnum() or c in "[]"] == [
        c for c in words if c.isalnum() or c in "[]"
    ]
    assert "\n" not in line(words).plain


@given(st.lists(st.text("ab 錨[/]\n", max_size=60), min_size=3, max_size=3), st.integers(30, 150))
def test_blocks_wrap_within_their_width_and_lose_nothing(cells, width):
    table = blocks.table((), [cells])
    for block in (table, blocks.bullets(cells), blocks.abreast([table], []), blocks.section("", table)):
        lines = block(width)
        assert all(each.cell_length <= width for each in lines)
        assert sum(each.plain.count("錨") for each in lines) == "".join(cells).count("錨")


def test_only_the_gateway_could_read_markup():
    sources = "".join(path.read_text("utf-8") for path in Path(ropeinspect.tui.__file__).parent.rglob("*.py"))
    assert not re.search(r"from_markup|\bStatic\b|\bLabel\(|\.notify\(|DataTable", sources)


@pytest.mark.parametrize("theme", [DARK, LIGHT], ids=["dark", "light"])
def test_every_colour_reads_against_its_background(theme):
    """WCAG 2's contrast ratio, of which 4.5 is its level AA."""

    def luminance(colour):
        channels = (int(colour[at : at + 2], 16) / 255 for at in (1, 3, 5))
        red, green, blue = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels)
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05

    named = theme.variables
    verdicts = [named[key] for key in ("retire", "restrict", "incomplete", "monitor", "serviceable")]
    pairs = [(named["ink"], colour) for colour in (*verdicts, theme.primary)]
    for colour in (*verdicts, named["muted"], theme.foreground, theme.primary, theme.accent):
        pairs += [(colour, theme.background), (colour, theme.surface), (colour, named["cursor"])]
    for pair in pairs:
        assert max(map(luminance, pair)) / min(map(luminance, pair)) >= 4.5, pair


async def test_users_text_stays_text_on_every_screen(log):
    odd = inspection("2026-12-20", "22 mm", location=ODD, damage=["cutting"], broken_wires=9, very_minor=ODD)
    sheave = {"name": ODD, "diameter": "200 mm"}
    position, *rope = fitted(
        SHOWN, ODD, {"application": "crane", "sheaves": [sheave]}, designation=f"22 mm 6x36 {ODD}"
    )
    with Logbook.open(log) as book:
        book.record(
            [Draft(Vessel(name=ODD)), position, *rope, Draft(odd.changed(inspector=ODD, notes=ODD), SHOWN)],
            by=ODD,
        )
        book.add(Memo.read({"date": "2026-12-21", "notes": f"{ODD}\n" * 300}), SHOWN, by=ODD)

    async with aboard(log, (130, 40)) as crew:

        async def intact():
            screen = await crew.sees(SHOWN)
            assert "\x1b" not in screen
            assert "\u202e" not in screen

        await crew.type("/aft\n")
        await intact()
        steps = (
            "f escape d escape enter 2 3 4 5 6 g escape 7 enter x escape escape 1 r escape i "
            "pagedown f1 escape up space escape escape p"
        )
        for key in steps.split():
            await crew.press(key)
            await intact()
        await crew.press("escape", "escape", "a")
        await crew.fill(ODD, ODD, ODD, ODD, ODD)
        await intact()
        await crew.press("escape")
        await crew.menu("positions")
        await intact()

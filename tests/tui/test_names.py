"""Long names can be told apart at 80 columns."""

import pytest

from ropeinspect.logbook.book import Logbook
from ropeinspect.tui.names import shortened
from ropeinspect.tui.text import text
from tests.tui.conftest import fitted
from tests.tui.crew import TODAY, aboard


@pytest.mark.parametrize(
    ("name", "telling"),
    [
        ("Accommodation ladder (P) Hoist wire", ["Acco", "(P)"]),
        ("Accommodation ladder Stbd", ["Acco", "Stbd"]),
        ("Lifeboat davit Port Fall fwd & aft (2)", ["Life", "Port", "(2)"]),
        ("Lifeboat davit Stbd Fall fwd", ["Life", "Stbd", "fwd"]),
        ("Crane No.3 Luffing wire", ["Crane", "No.3", "Luff"]),
        ("fibre line, Stern line P", ["Stern", "P"]),
        ("ACCOMMODATION-LADDER-PORT", ["ACCO", "PORT"]),
    ],
)
def test_what_tells_a_name_from_its_neighbours_stays(name, telling):
    for width in range(16, len(name)):
        short = shortened(text(name), width).plain
        assert "…" in short
        assert all(word in short for word in telling), short


def test_fwd_and_aft_never_comes_to_read_as_one_of_them():
    for width in range(14, 38):
        short = shortened(text("Lifeboat davit Port Fall fwd & aft (1)"), width).plain
        assert ("fwd" in short) == ("aft" in short), short


@pytest.mark.parametrize("name", ["Crane No.3 Luffing wire", "左舷 舷梯 钢丝绳 前", "x" * 200, "a b " * 50])
def test_a_name_never_overruns_its_width(name):
    assert all(shortened(text(name), width).cell_length <= width for width in range(1, 30))


@pytest.mark.parametrize("keys", [(), ("r",)])
async def test_a_tag_takes_the_room_of_a_position_that_it_repeats(log, keys):
    with Logbook.open(log, today=TODAY) as book:
        for side in ("Port", "Stbd"):
            name = f"Accommodation ladder {side} hoist wire"
            book.record(fitted(name, name, {"application": "gangway"}))
    async with aboard(log) as crew:
        await crew.press(*keys)
        listed = (await crew.sees("Forestay")).partition("────")[0].splitlines()
    ladders = [row for row in listed if "Acco" in row]
    assert [row.count("Acco") for row in ladders] == [1, 1]
    assert ["Port hoist" in ladders[0], "Stbd hoist" in ladders[1]] == [True, True]
    assert len({row.index("INCOMPLETE") for row in listed if "INCOMPLETE" in row}) == 1

import math
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ropeinspect.model.designation import parse_designation
from ropeinspect.strength import (
    estimate,
    method_for,
    wear_length_caveat,
    wire_remaining_pct,
    worst_strand_from_spread,
)


def rope(text):
    return parse_designation(text).construction


def test_the_handbooks_example():
    remaining = wire_remaining_pct(rope("6x7"), 25.4, 0.43 * 25.4)
    result = estimate(rope("6x7"), 25.4, remaining, 12, worst_strand_from_spread(12, 4))
    assert (result.method, result.chart) == ("nomograph", "8-1a")
    figures = result.wire_remaining_pct, result.area_intact_pct, result.effective_area_pct
    assert figures == pytest.approx((81, 65, 59), abs=0.05)


def test_wear_and_breaks_together():
    # A quarter of the diameter cuts off a segment of 120 degrees.
    s = (2 * math.pi / 3 - math.sin(2 * math.pi / 3)) / (2 * math.pi)
    result = estimate(rope("6x19 Seale"), 25.4, 75, 4, 2)
    assert result.area_intact_pct == pytest.approx(32 + 68 * (1 - s) * 50 / 54)
    assert result.worst_strand_pct == pytest.approx(32 + 68 * (1 - s) * 7 / 9)
    assert round(result.effective_area_pct, 1) == 78.6


@pytest.mark.parametrize(
    ("text", "letters"),
    [("6x7", "af"), ("7x7", "af"), ("6x17 FW", "bg"), ("6x19 S", "ch"), ("6x21 FW", "di"), ("6x25 FW", "ej")],
)
def test_each_charted_rope_finds_its_figure(text, letters):
    charts = [estimate(rope(f"{text} {lay}"), 20, 90, 1, 1).chart for lay in ("RRL", "RLL")]
    assert charts == [f"8-1{letter}" for letter in letters]


@pytest.mark.parametrize(
    ("text", "reserve", "outer_wires"),
    [
        ("6x36 WS", 0.49, 84),
        ("6x41 SFW", 0.54, 96),
        ("8x19 S", 0.32, 72),
        ("6x19 W", 0.43, 72),
        ("6xK19 S", 0.32, 54),
        ("6x25 FW alternate lay", 0.43, 72),
        ("6x61 M", 0.58, 144),
    ],
)
def test_other_round_ropes_use_the_area_model(text, reserve, outer_wires):
    result = estimate(rope(text), 20, 100, 0, 0)
    assert (result.method, result.chart) == ("area-model", None) == (method_for(rope(text)), None)
    assert (result.reserve, result.outer_wires, result.effective_area_pct) == (reserve, outer_wires, 100)


@pytest.mark.parametrize("text", ["12x7", "6x30", "4x40", "1x19", "6x25 flattened", "6x3x19", "6x44"])
def test_ropes_with_no_known_wires_get_no_estimate(text):
    assert method_for(rope(text)) is None
    assert wire_remaining_pct(rope(text), 20, 5) is None
    with pytest.raises(ValueError, match="no estimate"):
        estimate(rope(text), 20, 90, 1, 1)


@pytest.mark.parametrize(
    ("text", "reserve", "outer_wires"),
    [
        # With wires all of one size, the reserve would be the hidden wires' share of the count.
        ("35x7", 1 - 96 / 245, 96),
        ("35xK7", 1 - 96 / 245, 96),
        ("34x7", 1 - 102 / 238, 102),
        ("18x7", 1 - 72 / 126, 72),
        ("19x7", 1 - 72 / 133, 72),
        ("6x24", 9 / 24, 90),
        ("6x12", 0, 72),
        # A single layer of all-steel strands has Table 8-1's reserve, with no credit for its core.
        ("3x19", 0.32, 27),
        ("4x36", 0.49, 56),
        ("9x19 IWRC", 0.32, 81),
    ],
)
def test_other_ropes_take_their_reserve_from_their_own_geometry(text, reserve, outer_wires):
    result = estimate(rope(text), 20, 100, 0, 0)
    assert (result.method, result.outer_wires, result.effective_area_pct) == ("area-model", outer_wires, 100)
    assert result.reserve == pytest.approx(reserve, abs=0.03)


def test_a_35x7_by_the_handbooks_arithmetic():
    result = estimate(rope("35x7"), 20, 100, 8, 2)
    r = result.reserve
    whole, worst = r + (1 - r) * 88 / 96, r + (1 - r) * 4 / 6
    assert result.effective_area_pct == pytest.approx(100 * (whole + worst) / 2)
    # A flat of 4 mm is 16 / (8 x 1.095 x 20) deep, in a wire of 0.0461 d.
    assert wire_remaining_pct(rope("35x7"), 20, 4) == pytest.approx(100 * (1 - 16 / 175.2 / 0.922), abs=0.05)


def test_the_published_break_test_beside_the_estimates():
    """24 mm 6x37 with 15 breaks in a lay broke at 85.1%. docs/reference/strength.md shows these figures."""
    figures = [estimate(rope(text), 24, 100, 15, 3).effective_area_pct for text in ("6x37", "6x37 M")]
    by_class = (43 + 57 * 57 / 72 + 43 + 57 * 9 / 12) / 2
    cross_laid = (58 + 42 * 93 / 108 + 58 + 42 * 15 / 18) / 2
    assert figures == pytest.approx([by_class, cross_laid])
    page = (Path(__file__).parents[2] / "docs" / "reference" / "strength.md").read_text(encoding="utf-8")
    assert all(f"{figure:.1f}%" in page for figure in figures)


def test_fatigued_ropes_beside_the_estimates():
    """24 mm 6x7 with four breaks in a lay kept about 70 to 90% (Shibata 1983). See strength.md."""
    figures = [estimate(rope("6x7"), 24, 100, 4, worst).effective_area_pct for worst in (1, 2, 3, 4)]
    assert figures == pytest.approx([17 + 83 * (32 / 36 + (6 - worst) / 6) / 2 for worst in (1, 2, 3, 4)])
    assert all(70 <= figure <= 90 for figure in figures[:3])
    assert (max(figures), min(figures)) == pytest.approx((90, 70), abs=2.5)
    page = (Path(__file__).parents[2] / "docs" / "reference" / "strength.md").read_text(encoding="utf-8")
    assert all(f"{figure:.1f}%" in page for figure in figures)


def test_with_every_outer_wire_broken_only_the_reserve_is_left():
    assert estimate(rope("6x7"), 20, 90, 36, 6).effective_area_pct == 17
    assert estimate(rope("6x7"), 20, 90, 42, 7).effective_area_pct < 4
    assert estimate(rope("6x7"), 20, 90, 500, 90).effective_area_pct == 0


def test_an_exact_limit_is_met_exactly():
    # 36 + 64 x (1 - 15/60) = 84 and 36 + 64 x (1 - 5/10) = 68
    assert estimate(rope("6x21 FW"), 20, 100, 15, 5).effective_area_pct == 76


def test_overstated_wear_is_said():
    assert wear_length_caveat(rope("6x7")) is None
    assert "Lang" in wear_length_caveat(rope("6x7 RLL"))
    assert "Compacted" in wear_length_caveat(rope("35xK7"))
    assert "class" in wear_length_caveat(rope("6x19"))


@given(
    st.sampled_from(["6x7", "6x19", "6x25 FW", "6x36 WS", "8x19 S", "35x7", "19x7", "4x39", "6x24", "6x12"]),
    st.floats(0, 100),
    st.integers(0, 300),
    st.integers(0, 40),
    st.floats(0, 30),
    st.integers(0, 9),
    st.integers(0, 3),
)
def test_more_damage_never_leaves_more_area(text, remaining, breaks, in_strand, wear, more, more_in_strand):
    before = estimate(rope(text), 20, remaining, breaks, in_strand)
    after = estimate(rope(text), 20, max(remaining - wear, 0), breaks + more, in_strand + more_in_strand)
    assert 0 <= after.effective_area_pct <= before.effective_area_pct <= before.area_intact_pct + 1e-9 < 100.1


@given(st.floats(0, 12), st.integers(0, 8), st.integers(0, 3))
@pytest.mark.parametrize(
    ("rope_class", "members"),
    [
        ("6x19", ["6x19 S", "6x19 W", "6x21 FW", "6x25 FW", "6x26 WS"]),
        ("6x19 or 6x37", ["6x19 S", "6x25 FW", "6x31 WS", "6x46 WS"]),
        ("6x37", ["6x31 WS", "6x36 WS", "6x46 WS"]),
    ],
)
def test_a_class_never_fares_better_than_its_members(rope_class, members, flat_mm, breaks, in_strand):
    def area(text):
        remaining = wire_remaining_pct(rope(text), 25.4, flat_mm)
        return estimate(rope(text), 25.4, remaining, breaks, in_strand).effective_area_pct

    assert area(rope_class) <= min(map(area, members)) + 1e-9

"""The limits that hold for every rope, each at its edge."""

import pytest

from tests.assessment.ropes import METRIC, ROTATION_RESISTANT, judged, status, under

# A pack that counts breaks and limits the diameter too generously to matter, so that only the floor speaks.
LAX = under(
    'fact = "breaks-in-lay"\nlimit = 40\ntrips = "at"',
    'fact = "diameter-loss-share"\nlimit = "30%"\ntrips = "at"',
)


@pytest.mark.parametrize(("valleys", "verdict"), [(0, "serviceable"), (1, "monitor"), (2, "retire")])
def test_valley_breaks(valleys, verdict):
    result = judged(METRIC, broken_wires=2, broken_in_one_strand=1, valley_breaks=valleys, **LAX)
    assert result.verdict == verdict
    assert ("valley" in result.strength.at_most) == bool(valleys)


@pytest.mark.parametrize(("breaks", "expected"), [(2, "pass"), (4, "watch"), (5, "fail")])
def test_a_third_of_one_strands_fourteen_outer_wires(breaks, expected):
    result = judged(METRIC, broken_wires=breaks, broken_in_one_strand=breaks, **LAX)
    assert status(result, "floor/breaks-in-strand") == expected


@pytest.mark.parametrize("rope", ["10 mm 1x19", "8 mm 1x7", '0.322" CTD cable'])
def test_one_break_in_a_single_strand_or_an_armour(rope):
    assert [judged(rope, broken_wires=n).verdict for n in (0, 1)] == ["serviceable", "retire"]


@pytest.mark.parametrize(
    ("rope", "limit_mm"), [("20 mm 6x36 WS FC", 2.0), ("20 mm 6x36 WS IWRC", 1.5), (ROTATION_RESISTANT, 1.0)]
)
def test_loss_against_the_baseline_is_watched_from_half(rope, limit_mm):
    def at(loss_mm):
        diameter = f"{20.8 - loss_mm:.2f} mm"
        return judged(rope, rope={"baseline_diameter": "20.8 mm"}, diameter=diameter, **LAX).verdict

    losses = (limit_mm / 2 - 0.01, limit_mm / 2, limit_mm - 0.01, limit_mm)
    assert list(map(at, losses)) == ["serviceable", "monitor", "monitor", "retire"]


def test_with_no_baseline_a_likely_loss_asks_for_an_unworked_length():
    # New, it was probably 20.4 mm. The limit is 5% of 20, which is 1 mm.
    sound, doubtful, held, thin = (
        judged(ROTATION_RESISTANT, diameter=f"{mm} mm", **LAX) for mm in (20.0, 19.9, 19.4, 19.0)
    )
    assert [each.verdict for each in (sound, doubtful, held, thin)] == [
        "serviceable",
        "monitor",
        "incomplete",
        "retire",
    ]
    assert all("unworked" in " ".join(each.actions) for each in (doubtful, held))


@pytest.mark.parametrize(
    ("distance", "diameter", "expected"),
    [("11 m", "20.9 mm", "fail"), ("11 m", "20.91 mm", "pass"), ("11.1 m", "20.9 mm", None)],
)
def test_five_percent_thinner_than_a_reading_within_a_metre(distance, diameter, expected):
    stations = [
        {"location": "one", "distance": "10 m", "diameter": "22 mm"},
        {"location": "other", "distance": distance, "diameter": diameter},
    ]
    assert status(judged(METRIC, inspection={"stations": stations}), "floor/local-decrease") == expected


@pytest.mark.parametrize(
    ("core", "rule", "limit_mm"), [("IWRC", "floor/swelling", 1.6), ("FC", "floor/fibre-core-swelling", 3.2)]
)
def test_swelling_of_a_20_mm_rope_beyond_8_percent_or_16_on_a_fibre_core(core, rule, limit_mm):
    def at(grown_mm):
        diameter = f"{20.2 + grown_mm:.2f} mm"
        return judged(f"20 mm 6x36 WS {core}", rope={"baseline_diameter": "20.2 mm"}, diameter=diameter)

    assert [status(at(limit_mm + more), rule) for more in (-0.01, 0, 0.01)] == ["pass", "pass", "fail"]


@pytest.mark.parametrize(("lay", "verdict"), [("153.9 mm", "monitor"), ("154 mm", "retire")])
def test_a_lay_ten_percent_long_whatever_the_diameter(lay, verdict):
    assert judged(METRIC, rope={"baseline_lay_length": "140 mm"}, lay_length=lay).verdict == verdict


@pytest.mark.parametrize(
    ("application", "height", "verdict"),
    [
        ("hoist", None, "incomplete"),
        ("hoist", "2.39 mm", "monitor"),
        ("hoist", "2.4 mm", "retire"),
        ("standing-rigging", "7.99 mm", "monitor"),
        ("standing-rigging", "8 mm", "retire"),
    ],
)
def test_waviness_of_a_24_mm_rope(application, height, verdict):
    service = {"application": application}
    assert judged("24 mm 6x36 IWRC", service=service, damage=["waviness"], waviness=height).verdict == verdict


def test_harm_that_is_short_of_each_limit_adds_up():
    # ISO 4309 rates 5 of 9 breaks in 6d at 56%, and a 5.5% decrease at 60%.
    def at(**station):
        counts = {"broken_wires": 5, "broken_in_one_strand": 1, "broken_in_6d": 5}
        return judged(METRIC, rope={"baseline_diameter": "22.6 mm"}, **counts, **station, **LAX)

    assert status(at(diameter="21.39 mm"), "floor/combined-severity") == "fail"
    assert at(diameter="22.6 mm").verdict == "monitor"


@pytest.mark.parametrize(("application", "most"), [("other", 60), ("trawl-warp", 60), ("towing", 50)])
def test_the_most_tension_for_any_rope(application, most):
    def at(kn):
        service = {"application": application, "working_load": f"{kn} kN"}
        return judged(METRIC, rope={"breaking_strength": "300 kN"}, service=service).verdict

    assert [at(3 * most), at(3 * most + 1)] == ["serviceable", "restrict"]


@pytest.mark.parametrize(("approved", "verdict"), [(None, "restrict"), ("Certificate 12", "serviceable")])
def test_rotation_resistant_rope_under_a_factor_of_five(approved, verdict):
    service = {"application": "hoist", "min_design_factor": 4, "working_load": "66 kN", "approved": approved}
    assert (
        judged(ROTATION_RESISTANT, rope={"breaking_strength": "300 kN"}, service=service).verdict == verdict
    )


def test_a_rope_of_unknown_kind_passes_only_if_it_passes_either_way():
    def at(diameter, **said):
        rope = {"baseline_diameter": "20.8 mm", **said}
        return judged("20 mm crane rope", rope=rope, diameter=diameter)

    assert at("20.8 mm").verdict == "serviceable"
    # A loss of 6% is past a rotation-resistant rope's limit, and short of any other's.
    doubtful = at("19.6 mm")
    assert doubtful.verdict == "incomplete"
    assert "whether it is rotation-resistant" in doubtful.actions[0]
    assert [at("19.6 mm", rotation_resistant=so).verdict for so in (True, False)] == ["retire", "monitor"]


def test_a_packs_own_limit_replaces_the_floors_and_its_silence_does_not():
    seen = {"broken_wires": 2, "broken_in_one_strand": 1, "valley_breaks": 2}
    assert judged(METRIC, **seen, **LAX).verdict == "retire"
    assert (
        judged(METRIC, **seen, **under('fact = "valley-breaks"\nlimit = 3\ntrips = "at"')).verdict
        == "monitor"
    )

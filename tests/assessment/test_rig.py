"""The rig: only a few faults restrict, the rest are advice, and each has its cure in numbers."""

import pytest

from ropeinspect.assessment.rig import check_rig
from ropeinspect.model.rope import Rope
from ropeinspect.model.service import Service
from tests.assessment.rigs import SIX_37, cure, on_drum, on_sheave, tripped
from tests.assessment.ropes import SEALE, SIX_STRAND, finding, judged, status


@pytest.mark.parametrize(
    ("ratio", "rules", "verdict"),
    [
        (13.99, {"d-ratio"}, "restrict"),
        (14, {"d-ratio-minimum"}, "serviceable"),
        (17.99, {"d-ratio-minimum"}, "serviceable"),
        (18, {"d-ratio-preferred"}, "serviceable"),
        (26.99, {"d-ratio-preferred"}, "serviceable"),
        (27, {"d-ratio-bending"}, "serviceable"),
        (28.99, {"d-ratio-bending"}, "serviceable"),
        (29, set(), "serviceable"),
    ],
)
@pytest.mark.parametrize(("rope_size", "unit"), [(0.75, "in"), (19.05, "mm")])
def test_the_four_grades_of_table_4_4(ratio, rules, verdict, rope_size, unit):
    result = on_sheave(diameter=f"{ratio * rope_size:.5f} {unit}")
    assert (tripped(result), result.verdict) == (rules, verdict)


def test_a_small_sheave_is_given_its_size():
    assert cure(on_sheave(diameter="9 in"), "d-ratio") == "Enlarge the tread diameter to at least 10.5 in"


@pytest.mark.parametrize(("diameter", "expected"), [("191 mm", "fail"), ("192 mm", "pass")])
def test_with_no_absolute_minimum_printed_it_is_12(diameter, expected):
    found = finding(on_sheave("16 mm 18x7 WSC", diameter=diameter), "navy-handbook/d-ratio")
    assert (found.status, found.basis) == (expected, "policy")


@pytest.mark.parametrize(
    ("crane", "sheave", "rule"),
    [
        ("portal", {"diameter": "17.9 in"}, "crane-ratio-minimum"),  # 24
        ("portal", {"diameter": "18 in"}, "crane-ratio"),  # 30
        ("portal", {"diameter": "22.5 in"}, None),
        ("overhead", {"diameter": "18 in"}, None),  # 24
        ("overhead", {"diameter": "13.4 in", "kind": "equalizer"}, "crane-ratio"),  # 18
        ("overhead", {"diameter": "13.5 in", "kind": "equalizer"}, None),
    ],
)
def test_table_9_2_is_advice(crane, sheave, rule):
    result = on_sheave(service={"application": "crane", "crane_type": crane}, **sheave)
    assert {name for name in tripped(result) if name.startswith("crane")} == ({rule} if rule else set())
    assert result.verdict == "serviceable"


@pytest.mark.parametrize(
    ("groove", "rules"),
    [
        ("0.779 in", {"groove"}),
        ("0.78 in", {"groove-worn"}),  # 25/32 in, as a drawing rounds it
        ("25/32 in", set()),
        ("19.84375 mm", set()),
        ("13/16 in", set()),
        ("0.8126 in", {"groove-support"}),
        ("0.76 in", {"groove", "groove-pinch"}),  # the rope measures 0.765
    ],
)
def test_groove_size(groove, rules):
    result = on_sheave(groove_diameter=groove)
    assert tripped(result) == rules
    assert result.verdict == ("restrict" if "groove" in rules else "serviceable")


@pytest.mark.parametrize(
    ("groove", "rules"), [("23.05 mm", {"groove"}), ("23.1 mm", {"groove-worn"}), ("23.2 mm", set())]
)
def test_a_groove_five_percent_over_pinches_no_rope(groove, rules):
    # Table 4-1 asks for 22 mm + 3/64 in = 23.19 mm.
    assert tripped(on_sheave("22 mm 6x37 IWRC", diameter="700 mm", groove_diameter=groove)) == rules


def test_a_tight_groove_is_given_its_size_in_either_units():
    result = on_sheave(groove_diameter="0.77 in")
    assert (cure(result, "groove"), cure(result, "groove", "si")) == (
        "Regroove to 13/16 in",
        "Regroove to 20.64 mm",
    )


@pytest.mark.parametrize(
    ("groove", "drive", "rules"),
    [
        ("49/64 in", None, set()),
        ("0.764 in", None, {"groove", "groove-pinch"}),
        ("0.79 in", None, {"groove-support"}),
        ("49/64 in", "drum", {"groove"}),
    ],
)
def test_a_traction_elevator_takes_a_closer_groove(groove, drive, rules):
    service = {"application": "elevator", **({"drive": drive} if drive else {})}
    assert tripped(on_sheave(service=service, groove_diameter=groove)) == rules


@pytest.mark.parametrize(
    ("sheave", "rules"),
    [
        ({"throat_angle": 29.9}, {"throat-narrow"}),
        ({"throat_angle": 30}, set()),
        ({"throat_angle": 45}, set()),
        ({"throat_angle": 45.1}, {"throat-wide"}),
        ({"fleet_angle": 1.5}, set()),
        ({"fleet_angle": 1.51}, {"sheave-fleet"}),
        ({"reverse_bend": True}, {"reverse-bend"}),
        # Contact is angle x 12.375 in; a lay is 4.5 in, so one lay is 20.8° and a quarter 5.2°.
        ({"wrap_angle": 21}, set()),
        ({"wrap_angle": 20}, {"small-wrap"}),
        ({"wrap_angle": 5.3}, {"small-wrap"}),
        ({"wrap_angle": 5.1}, set()),
        ({"kind": "roller", "diameter": "6.75 in"}, set()),  # 9d
        ({"kind": "roller", "diameter": "6.7 in"}, {"roller-size"}),
        ({"kind": "roller", "diameter": "4.5 in", "groove_diameter": "13/16 in"}, set()),  # 6d
        ({"kind": "roller", "diameter": "4.4 in", "groove_diameter": "13/16 in"}, {"roller-size"}),
    ],
)
def test_advice_on_a_sheave(sheave, rules):
    result = on_sheave(**sheave)
    assert (tripped(result), result.verdict) == (rules, "serviceable")
    assert all(f.action for f in result.findings if f.status != "pass")


def test_a_roller_that_turns_the_rope_is_a_sheave():
    assert on_sheave(kind="roller", diameter="7 in", wrap_angle=90).verdict == "restrict"


def test_the_fleet_angle_is_cured_by_a_longer_lead():
    assert "39 times" in cure(on_sheave(fleet_angle=3), "sheave-fleet")  # 1 / tan 1.5° = 38.2


@pytest.mark.parametrize(("load", "expected"), [("9675 lbf", "pass"), ("9676 lbf", "watch")])
def test_radial_pressure(load, expected):
    # 1075 psi x 24 in x 0.75 in / 2 = 9,675 lbf
    result = on_sheave(service={"working_load": load}, material="cast-steel")
    assert status(result, "navy-handbook/radial-pressure") == expected
    assert ("chilled cast iron" in cure(result, "radial-pressure")) == (expected == "watch")


@pytest.mark.parametrize(
    ("drum", "rules"),
    [
        ({"dead_wraps": 2.5}, set()),
        ({"dead_wraps": 2.4}, {"dead-wraps"}),
        ({"dead_wraps": 0}, {"dead-wraps"}),
        ({"fleet_angle": 1.5, "least_fleet_angle": 0.5}, set()),
        ({"fleet_angle": 1.51}, {"drum-fleet"}),
        ({"least_fleet_angle": 0.49}, {"drum-fleet-least"}),
        ({"groove_pitch": "25/32 in"}, set()),
        ({"groove_pitch": "0.781 in"}, {"groove-pitch"}),
        # The helix is atan(0.78125 / 24π) = 0.59°, and wraps touch at 1.24° (X = 0.0554 d, Y = 0.165 d).
        ({"groove_pitch": "25/32 in", "fleet_angle": 0.6}, set()),
        ({"groove_pitch": "25/32 in", "fleet_angle": 0.85}, {"drum-scrub"}),
        ({"groove_pitch": "25/32 in", "fleet_angle": 1}, {"drum-fleet"}),
    ],
)
def test_the_drum(drum, rules):
    result = on_drum(**drum)
    assert tripped(result) == rules
    assert result.verdict == ("restrict" if "dead-wraps" in rules else "serviceable")


def test_too_few_dead_wraps_are_cured_by_a_length():
    assert "6.48 ft" in cure(on_drum(dead_wraps=1.5), "dead-wraps")  # π x 24.75 in


@pytest.mark.parametrize(
    ("rule", "service", "expected"),
    [
        ("msha-56/dead-wraps", {"drum": {"diameter": "24 in", "dead_wraps": 3}}, "pass"),
        ("msha-56/dead-wraps", {"drum": {"diameter": "24 in", "dead_wraps": 2.9}}, "fail"),
        ("msha-56/splices", {"termination": "spliced-eye"}, "fail"),
        ("osha-1918-62/clips", {"application": "sling", "termination": "clips"}, "fail"),
        ("osha-1918-62/clips", {"application": "sling", "termination": "swaged"}, "pass"),
        ("uscg-towline/clips", {"termination": "clips"}, "watch"),
    ],
)
def test_a_regulations_own_rules_for_the_rig(rule, service, expected):
    assert status(judged(packs=[rule.split("/")[0]], service=service), rule) == expected


@pytest.mark.parametrize(
    ("rope", "service", "rule"),
    [
        ("3/4 in 6x7 FC", {"application": "crane"}, "construction"),
        (SIX_STRAND, {"temperature": "200 F"}, "hot-lubricant"),
        (SIX_STRAND, {"lowest_temperature": "0 F"}, "cold"),
        (
            SIX_STRAND,
            {"application": "sling", "hitch": "basket", "sheaves": [{"diameter": "6 in"}]},
            "basket-bend",
        ),
    ],
)
def test_advice_leaves_the_verdict_alone(rope, service, rule):
    result = judged(rope, service=service)
    assert (tripped(result), result.verdict) == ({rule}, "serviceable")
    assert [each.rule for each in result.rig_review if each.fact != "guidance"] == [f"navy-handbook/{rule}"]
    assert result.actions == ("By 2027-12-01: make the next thorough inspection.",)


def test_lang_lay_may_not_hang_on_a_swivel():
    result = judged('3/4" 6x36 WS IWRC RLL', service={"swivel": True})
    assert (tripped(result), result.verdict) == ({"lang-on-swivel"}, "restrict")


def test_a_sling_bent_under_eight_diameters_is_only_derated():
    def round_a_pin(load):
        return on_sheave(service={"application": "sling", "working_load": load}, diameter="3 in")

    # At D/d 4 a rope keeps 75%, so 58,800 lbf / 5 is too much for it and half of that is not.
    assert [round_a_pin(load).verdict for load in ("5880 lbf", "11760 lbf")] == ["serviceable", "restrict"]


def test_bending_life_and_the_best_change():
    life = on_sheave(SEALE, diameter="24 in", reverse_bend=True).worded("us").bending_life
    assert life.relative == pytest.approx(0.80 * 14 / 9 * 0.5, rel=0.002)  # Table 3-6, 4.5, 4.8
    assert (life.best_change, life.best_gain) == (
        "Enlarge sheave 1 to 45 in",
        pytest.approx((45 / 24) ** 2.42),
    )
    assert on_sheave(SEALE, diameter="45 in", reverse_bend=True).bending_life.best_gain == 2
    assert on_sheave(SEALE, diameter="45 in").bending_life.best_gain == pytest.approx(1.33 / 0.80)


def test_a_rig_is_checked_without_an_inspection():
    service = Service.read(
        {"application": "hoist", "working_load": "4000 lbf", "sheaves": [{"diameter": "9 in"}]}
    )
    rig = check_rig(Rope.read({"designation": SIX_37}), service)
    assert [f.rule for f in rig.findings if f.status in ("fail", "unknown")] == ["navy-handbook/d-ratio"]
    assert rig.strength.design_factor == 14.7

"""Rust, covers, what is not wire rope, sling legs, mooring wires, grips and overdue tests, in case files."""

import math

import pytest

from ropeinspect.assessment.limits import limits_for
from ropeinspect.assessment.rules.packs import builtin_ids, builtin_pack
from ropeinspect.model.case import Case
from tests.assessment.ropes import METRIC, case_data, finding, judged, status

GREASE = "At the first chance, at head sheave: clean off the rust and work lubricant into the rope."
SHEATHED = "20 mm 6x36 WS IWRC galv 1960 plastic sheathed"
MOORING = "40 mm 6x36 WS IWRC 1770 galv"


@pytest.mark.parametrize("packs", [[], ["iso-4309"], ["osha-1926-1413"], ["solas-lifting", "iso-4309"]])
def test_surface_rust_calls_for_grease_and_counts_in_the_score(packs):
    clean, rusty = (judged(METRIC, packs=packs, corrosion=grade) for grade in ("none", "surface"))
    assert (rusty.verdict, rusty.next_inspection) == ("serviceable", clean.next_inspection)
    assert rusty.score == pytest.approx(70 + 30 * (1 - 0.2) ** 2)
    assert [action for action in rusty.actions if action not in clean.actions] == [GREASE]


@pytest.mark.parametrize("pack", builtin_ids())
def test_no_pack_watches_surface_rust(pack):
    assert not any("surface" in rule.watch_for for rule in builtin_pack(pack).file.rules)


@pytest.mark.parametrize("packs", [[], ["iso-4309"]])
def test_surface_rust_adds_nothing_to_combined_severity(packs):
    # 4 of 9 breaks in 6d is 44%, and 20% more would pass the half at which it is watched.
    counts = {"broken_wires": 4, "broken_in_one_strand": 1, "broken_in_6d": 4, "broken_in_30d": 4}
    result = judged(METRIC, packs=packs, corrosion="surface", **counts)
    assert not any(f.fact == "combined-severity" and f.status != "pass" for f in result.findings)


def test_a_cover_is_watched_at_the_usual_interval_and_the_reason_is_given():
    result = judged(SHEATHED)
    assert (result.verdict, str(result.next_inspection)) == ("monitor", "2027-12-01")
    assert [each.rule for each in result.reasons] == ["floor/cover"]
    assert "hides the wires" in result.reasons[0].message
    assert result.strength.remaining_text != "100%"


def test_a_cover_does_not_hide_what_else_was_found():
    assert judged(SHEATHED, inspection={"inside_examined": True}).verdict == "serviceable"
    assert str(judged(SHEATHED, corrosion="rough").next_inspection) == "2027-03-01"
    assert judged(SHEATHED, damage=["kink"]).verdict == "retire"
    assert judged("20 mm 8x36 WS plastic coated IWRC 1960").verdict == "serviceable"


@pytest.mark.parametrize(
    ("designation", "named"),
    [("56 mm 8x8 polypropylene mooring rope", "fibre rope"), ("16 mm chain", "chain")],
)
@pytest.mark.parametrize(
    "answers", [{}, {"construction": "6x36 WS", "core": "IWRC", "rotation_resistant": False}]
)
def test_fibre_rope_and_chain_get_no_figure_or_advice_for_wire_rope(designation, named, answers):
    keys = {
        "rope": {"breaking_strength": "150 kN", **answers},
        "service": {"application": "crane", "working_load": "9 t", "sheaves": [{"diameter": "150 mm"}]},
        "packs": ["iso-4309"],
    }
    result = judged(designation, **keys, corrosion="surface", broken_wires=9)
    assert (result.verdict, result.score, result.next_inspection) == ("incomplete", None, None)
    assert [(each.rule, each.value_text) for each in result.findings] == [("floor/not-wire", named)]
    assert [named in action for action in result.actions] == [True]
    assert result.strength.design_factor is result.stress.peak_mpa is result.bending_life is None
    assert (result.not_checked, result.intervals) == ((), ())
    assert limits_for(Case.read(case_data(designation, **keys))).limits == {}


@pytest.mark.parametrize(
    ("legs", "packs", "counted"),
    [
        *((legs, [], min(legs, 3)) for legs in (1, 2, 3, 4)),
        *((legs, ["navy-shipboard"], min(legs, 2)) for legs in (1, 2, 3, 4)),
        (4, ["osha-1910-184"], 3),
    ],
)
def test_the_legs_that_share_a_slings_load(legs, packs, counted):
    service = {"application": "sling", "working_load": "30 kN", "parts": legs, "leg_angle": 45}
    result = judged(packs=packs, service=service)
    assert result.strength.tension_kn == pytest.approx(30 / counted / math.cos(math.radians(45)))
    assert ("floor/stiff-load" in {each.rule for each in result.rig_review}) == (counted == 3)


@pytest.mark.parametrize(
    ("load", "packs", "verdict"),
    [("6.3 t", [], "serviceable"), ("7 t", [], "restrict"), ("6.3 t", ["navy-shipboard"], "restrict")],
)
def test_a_four_leg_sling_passes_at_its_tag(load, packs, verdict):
    """EN 13414-1 rates it at 2.1 times the 3 t of one leg."""
    service = {"application": "sling", "working_load": load, "parts": 4, "leg_angle": 45}
    result = judged(
        "16 mm 6x36 IWRC 1770 galv",
        packs=packs,
        rope={"breaking_strength": "161 kN"},
        service=service | {"termination": "mechanical-splice"},
    )
    assert result.verdict == verdict
    assert verdict == "restrict" or len(result.actions) == 1


def moored(packs=("ocimf-meg4",), **station):
    return judged(MOORING, packs=packs, rope={"baseline_diameter": "40 mm"}, **station)


@pytest.mark.parametrize(
    ("diameter", "verdict"), [("37.9 mm", "monitor"), ("37.01 mm", "monitor"), ("37 mm", "retire")]
)
def test_a_mooring_wire_may_lose_the_floors_share_of_its_diameter(diameter, verdict):
    """7.5% of 40 mm is 3 mm. The Navy's allowance is 5%, or 2 mm."""
    assert moored(diameter=diameter).verdict == verdict
    assert moored(["ocimf-meg4", "navy-shipboard"], diameter=diameter).verdict == "retire"


@pytest.mark.parametrize(
    ("count", "outcome"), [(3, "pass"), (7, "watch"), (8, "watch"), (9, "fail"), (None, None)]
)
def test_a_mooring_wire_retires_beyond_8_breaks_in_30d_where_they_are_counted(count, outcome):
    result = moored(broken_wires=2, broken_in_one_strand=1, broken_in_30d=count)
    assert status(result, "ocimf-meg4/breaks-in-30d") == outcome
    assert result.verdict == {"watch": "monitor", "fail": "retire"}.get(outcome, "serviceable")


def test_a_mooring_wire_keeps_the_navys_counts():
    assert status(moored(broken_wires=6), "navy-shipboard/breaks-in-lay") == "fail"


@pytest.mark.parametrize(
    ("strength", "verdict", "breach"),
    [("98.9 t", "restrict", False), ("99 t", "serviceable", True), ("100 t", "serviceable", False)],
)
def test_a_line_just_under_the_design_mbl_is_a_breach(strength, verdict, breach):
    service = {"application": "mooring", "ship_design_mbl": "100 t"}
    result = judged(MOORING, packs=["ocimf-meg4"], rope={"breaking_strength": strength}, service=service)
    assert (result.verdict, any("Unless an officer" in each for each in result.actions)) == (verdict, breach)


@pytest.mark.parametrize(
    ("service", "breach"),
    [
        ({"application": "lifeboat-fall", "termination": "clips"}, True),
        ({"application": "davit", "lifts": "liferaft", "termination": "clips"}, True),
        ({"application": "rescue-boat-fall", "termination": "wedge-socket"}, False),
        ({"application": "gangway", "termination": "clips"}, False),
    ],
)
def test_grips_on_a_life_saving_fall_are_an_action_until_accepted(service, breach):
    def fall(**more):
        return judged("18 mm 19x7 1960 galv", rope={"installed": "2026-01-01"}, service=service | more)

    accepted = fall(accepted=[{"rule": "solas-falls/grips", "reason": "Maker's design", "by": "Master"}])
    assert (fall().verdict, any("grips" in each for each in fall().actions)) == ("serviceable", breach)
    assert not any("grips" in each for each in accepted.actions)


def bell(*tested, installed="2020-06-01"):
    events = [{"kind": "break-test", "date": day, "breaking_load": "960 kN"} for day in tested]
    return judged(
        "32 mm 35xK7 1960 galv",
        rope={"breaking_strength": "930 kN", "installed": installed},
        service={"application": "diving-bell", "working_load": "10 t"},
        more={"events": events},
    )


@pytest.mark.parametrize(
    ("tested", "verdict", "first"),
    [
        ("2025-12-01", "serviceable", "By 2027-06-01: make the next thorough inspection."),
        ("2025-11-30", "serviceable", "Now: send a sample for the break test that was due by 2026-11-30."),
        ("2024-12-02", "serviceable", "Now: send a sample for the break test that was due by 2025-12-02."),
        ("2024-12-01", "incomplete", "Before the next use: have a sample tested to destruction"),
    ],
)
def test_a_bell_wires_overdue_break_test_is_an_action_and_then_lapses_its_pass(tested, verdict, first):
    result = bell("2021-06-01", tested)
    assert (result.verdict, result.actions[0][: len(first)]) == (verdict, first)
    assert sum("sample" in action for action in result.actions) <= 1


@pytest.mark.parametrize(
    ("installed", "verdict"), [("2024-12-02", "serviceable"), ("2024-12-01", "incomplete")]
)
@pytest.mark.parametrize("tested", [(), ("2024-01-01",)])
def test_a_bell_wire_untested_in_service_counts_from_its_fitting(installed, verdict, tested):
    result = bell(*tested, installed=installed)
    assert result.verdict == verdict
    assert finding(result, "imca-diving/break-test-lapse").basis == "policy"


@pytest.mark.parametrize(("tested", "late"), [(None, False), ("2021-12-01", False), ("2021-11-30", True)])
def test_an_overdue_proof_test_is_an_action_but_one_not_recorded_is_none(tested, late):
    events = [{"kind": "proof-test", "date": tested, "load": "5 t", "passed": True}] if tested else []
    rope = {"installed": "2015-01-01", "breaking_strength": "338 kN"}
    result = judged(METRIC, packs=["solas-lifting"], rope=rope, more={"events": events})
    expected = ["Now: make the proof test that was due by 2026-11-30."] if late else []
    assert (result.verdict, list(result.actions[:-1])) == ("serviceable", expected)

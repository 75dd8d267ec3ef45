"""What is left out of a case never lets a check slip by, and never raises."""

import pytest

from tests.assessment.rigs import on_sheave
from tests.assessment.ropes import ROTATION_RESISTANT, finding, judged, status, under

SHOCK = {"events": [{"kind": "shock", "date": "2026-11-01"}]}
NO_SIZE = "6x36 WS IWRC EIPS"


def not_checked(**service):
    return {each.check for each in judged(service=service).not_checked}


def test_a_quick_check_neither_answers_a_shock_nor_sets_the_next_inspection():
    result = judged(inspection={"kind": "quick"}, more=SHOCK)
    assert (status(result, "navy-handbook/after-shock"), result.next_inspection) == ("unknown", None)


def test_a_sheave_with_a_small_wrap_is_still_held_to_its_ratio():
    assert status(on_sheave(diameter="6 in", wrap_angle="5 deg"), "navy-handbook/d-ratio") == "fail"


def test_a_roller_whose_groove_is_too_wide_counts_as_flat():
    roller = on_sheave(kind="roller", diameter="5.25 in", groove_diameter="2 in")  # 7 diameters, against 9
    assert status(roller, "navy-handbook/roller-size") == "watch"


def test_a_35x7_rope_takes_the_least_ratio_of_18x7():
    limits = [
        finding(on_sheave(rope, diameter="500 mm"), "navy-handbook/d-ratio-minimum").limit
        for rope in (ROTATION_RESISTANT, "20 mm 18x7 WSC 1960")
    ]
    assert limits == [36, 36]  # Table 4-4


def test_a_hitch_with_no_application_is_held_to_a_slings_factor():
    assert judged(service={"hitch": "vertical"}).strength.min_design_factor == 5


def test_a_load_limit_is_given_where_no_design_factor_is_set():
    service = {"application": "mooring", "ship_design_mbl": "200 kN", "working_load": "120 kN"}
    result = judged(rope={"breaking_strength": "205 kN"}, service=service, packs=["ocimf-meg4"])
    assert result.strength.permissible_load_kn == pytest.approx(110)  # 55% of 200 kN


@pytest.mark.parametrize(
    ("check", "left_out", "given"),
    [
        ("Leg angle", {"application": "sling", "parts": 2}, {"leg_angle": "30 deg"}),
        ("Leg angle", {"application": "sling", "hitch": "basket"}, {"hitch": "choker"}),
        ("Reeving friction", {"parts": 2}, {"bearing": "roller"}),
        ("Sheaves", {"drum": {"diameter": "24 in"}}, {"sheaves": [{"diameter": "24 in"}]}),
        ("Sheaves", {"drum": {"diameter": "24 in"}}, {"duty": "standing"}),
    ],
)
def test_what_the_rig_leaves_out_is_listed(check, left_out, given):
    assert check in not_checked(**left_out)
    assert check not in not_checked(**left_out | given)


def test_what_was_taken_for_granted_is_said():
    said = " ".join(judged(service={"working_load": "2 short ton"}).assumptions)
    assert "judged as a running rope" in said
    assert "2,000 lb to the ton" in said


def test_a_rope_with_no_size_is_incomplete_on_any_rig():
    sheave = {
        "diameter": "600 mm",
        "wrap_angle": "90 deg",
        "groove_diameter": "21 mm",
        "material": "cast-iron",
    }
    service = {"working_load": "2 t", "sheaves": [sheave, {"kind": "roller", **sheave}]}
    assert judged(NO_SIZE, service=service, diameter="20 mm").verdict == "incomplete"


def test_a_break_test_of_a_rope_of_unknown_strength_is_no_pass():
    test = {"events": [{"kind": "break-test", "date": "2026-11-01", "breaking_load": "40 kN"}]}
    result = judged("10 mm cable", packs=["unols"], more=test)
    assert (result.verdict, result.strength.remaining_pct) == ("incomplete", None)


def test_a_baseline_lay_with_no_reading_is_listed_as_not_checked():
    result = judged(rope={"baseline_lay_length": "125 mm"})
    assert any("lay length was not measured" in each.reason for each in result.not_checked)


def test_an_age_limit_with_no_day_to_count_to_is_no_pass():
    result = judged(
        rope={"installed": "2020-01-01"}, service={"max_age": "5 years"}, more={"inspection": None}
    )
    assert status(result, "navy-handbook/owner-age") == "unknown"


def test_no_load_is_permitted_on_a_rig_with_another_fault():
    service = {"application": "crane"}
    assert on_sheave(service=service).strength.permissible_load_kn
    assert on_sheave(service=service, groove_diameter="0.7 in").strength.permissible_load_kn is None


def test_a_watched_rope_is_still_told_to_lighten_a_load_that_its_ends_cannot_bear():
    service = {"working_load": "10000 lbf", "min_design_factor": 5, "termination_efficiency": "50%"}
    result = judged(service=service, corrosion="rough")
    assert finding(result, "navy-handbook/weakest-link").action.startswith("Limit the hook load")


def test_the_tension_may_never_pass_the_weakest_link_however_low_the_factor():
    service = {"working_load": "180 kN", "min_design_factor": 1.1, "termination_efficiency": "85%"}
    result = judged(rope={"breaking_strength": "200 kN"}, service=service)  # the end holds 170 kN
    assert status(result, "navy-handbook/weakest-link") == "fail"


def test_a_grooved_roller_may_pinch_too():
    assert status(on_sheave(kind="roller", groove_diameter="0.7 in"), "navy-handbook/groove") == "fail"


def test_only_an_elevator_has_the_narrower_groove_of_a_traction_sheave():
    def least(**service):
        return finding(on_sheave(service=service, groove_diameter="1 in"), "navy-handbook/groove-worn").limit

    assert least(drive="traction") == least() != least(application="elevator")


@pytest.mark.parametrize(("rcn", "verdict"), [("13", "serviceable"), ("21", "retire")])
def test_a_makers_category_from_21_makes_it_rotation_resistant(rcn, verdict):
    counts = {"broken_wires": 2, "broken_in_one_strand": 1, "broken_in_6d": 2, "broken_in_30d": 2}
    assert judged(rope={"rcn": rcn}, **counts).verdict == verdict


def test_a_blank_that_a_pack_only_watches_is_still_unknown():
    result = judged(inspection={"termination_breaks": None})
    assert status(result, "navy-handbook/termination-breaks") == "unknown"


def test_a_rule_that_looks_the_wrong_way_does_not_displace_the_default_count():
    backward = under('fact = "breaks-in-lay"\nlimit = 0\ntrips = "beyond"\ndirection = "below"')
    assert judged(broken_wires=6, broken_in_one_strand=1, **backward).verdict == "retire"


def test_a_standing_rope_keeps_its_own_count_under_a_pack_that_has_none_for_it():
    result = judged(packs=["iso-4309"], service={"application": "standing-rigging"}, broken_wires=3)
    assert status(result, "navy-shipboard/standing-breaks") == "fail"


def test_a_hitch_under_a_pack_for_slings_is_judged_as_a_sling():
    result = judged(packs=["osha-1910-184"], service={"hitch": "choker"}, corrosion="surface")
    assert status(result, "osha-1910-184/corrosion") == "fail"


@pytest.mark.parametrize(("today", "overdue"), [("2027-12-01", False), ("2027-12-02", True)])
def test_an_inspection_is_overdue_from_the_day_after_it_was_due(today, overdue):
    result = judged(more={"as_of": today})
    assert (result.overdue, result.actions[0].startswith("Now")) == (overdue, overdue)


def test_a_rope_that_is_renewed_before_its_next_inspection_is_told_so():
    result = judged(rope={"installed": "2022-11-01"}, service={"max_age": "5 years"})
    assert [action[:24] for action in result.actions] == ["Before 2027-11-01: renew"]


@pytest.mark.parametrize(
    "keys",
    [
        {"more": {**SHOCK, "inspection": None}},
        {"more": {"inspection": None, "as_of": "2026-12-01"}, "packs": ["uscg-towline"]},
        {"more": {"inspection": None}, "rope": {"certificate": {"safe_working_load": "5 t"}}},
        {
            "designation": "cable",
            "packs": ["unols"],
            "more": {"events": [{"kind": "use", "date": "2026-11-01", "peak_tension": "9 kN"}]},
        },
        {"designation": "cable", "service": {"sheaves": [{"diameter": "600 mm", "material": "cast-iron"}]}},
        {
            "designation": NO_SIZE,
            "service": {"drum": {"diameter": "600 mm", "groove_pitch": "21 mm", "fleet_angle": "1 deg"}},
        },
    ],
)
def test_a_case_with_little_in_it_is_incomplete(keys):
    assert judged(**keys).verdict == "incomplete"

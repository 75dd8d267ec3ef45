"""What is left out of a case never lets a check slip by, and never raises."""

import pytest

from tests.assessment.rigs import on_sheave
from tests.assessment.ropes import ROTATION_RESISTANT, finding, judged, status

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

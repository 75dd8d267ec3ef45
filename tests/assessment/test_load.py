"""The load: tension, design factor, the weakest link, stress and the permissible load."""

import math

import pytest

from tests.assessment.rigs import tripped
from tests.assessment.ropes import SIX_STRAND, judged, status

KN_PER_LBF = 0.0044482216152605


@pytest.mark.parametrize(
    ("service", "factor"),
    [
        *(({"application": name}, 5) for name in ("crane", "hoist", "davit", "sling", "haulage", "gangway")),
        ({"application": "electric-hoist"}, 7),
        ({"application": "mobile-crane"}, 4),
        ({"application": "standing-rigging"}, 3),
        ({"application": "tramway"}, 3.5),
        ({"application": "lifeboat-fall"}, 6),
        ({"application": "lifeboat-fall", "min_design_factor": 4}, 6),  # the owner cannot waive the LSA Code
        ({"application": "crane", "min_design_factor": 3.5}, 3.5),
        ({"application": "mooring", "min_design_factor": 2}, 2),
    ],
)
def test_the_design_factor(service, factor):
    def at(load_lbf):
        return judged(
            rope={"installed": "2026-01-01"}, service={**service, "working_load": f"{load_lbf} lbf"}
        )

    most = 58_800 // factor
    assert 58_800 % factor == 0
    # A load may be 1% over, since ratings are rounded. The load to reduce to is the exact one.
    within, over = most * 1.009, most * 1.011
    assert [at(load).verdict for load in (most, within, over)] == ["serviceable", "serviceable", "restrict"]
    assert at(over).strength.permissible_load_kn == pytest.approx(most * KN_PER_LBF)
    fixed_load = service["application"] in ("gangway", "lifeboat-fall")
    cure = "fit a stronger rope" if fixed_load else f"load to {most:,.0f} lbf"
    assert cure in at(over).worded("us").actions[0]


@pytest.mark.parametrize(
    ("pack", "rope", "service", "factor"),
    [
        ("osha-1918-62", SIX_STRAND, {"application": "replenishment"}, 5),
        ("osha-1918-62", SIX_STRAND, {"application": "mobile-crane"}, 4),
        ("osha-1926-1413", "20 mm 35x7", {"application": "mobile-crane"}, 5),
        ("msha-56", SIX_STRAND, {"application": "hoist"}, 7),
        ("msha-56", SIX_STRAND, {"hanging_length": "1500 ft"}, 5.5),  # 7 - 0.001 L
        ("msha-56", SIX_STRAND, {"hanging_length": "3500 ft"}, 4),
        ("msha-56", SIX_STRAND, {"hanging_length": "1500 ft", "drive": "traction"}, 6.25),  # 7 - 0.0005 L
        ("msha-56", SIX_STRAND, {"hanging_length": "5000 ft", "drive": "traction"}, 5),
        ("unols", "3/8 in 3x19", {"application": "oceanographic"}, 5),  # until a lower one is selected
        ("unols", "3/8 in 3x19", {"application": "oceanographic", "min_design_factor": 1.2}, 1.5),
        ("unols", '0.322" CTD cable', {"application": "oceanographic", "min_design_factor": 1.5}, 2),
    ],
)
def test_a_packs_design_factor_replaces_the_default(pack, rope, service, factor):
    assert judged(rope, packs=[pack], service=service).strength.min_design_factor == factor


@pytest.mark.parametrize(
    ("service", "tension_lbf"),
    [
        ({"parts": 4}, 2500),
        ({"parts": 4, "bearing": "plain"}, 3090),  # Table 4-5, system C
        ({"parts": 4, "bearing": "roller", "reeved_sheaves": 3}, 2650),  # system A
        ({"acceleration": "0.1 g"}, 12_000),  # a sudden start surges to twice a/g
        ({"application": "sling", "hitch": "choker"}, 10_000 / 0.75),
        ({"application": "sling", "hitch": "basket", "leg_angle": 60}, 10_000),
        ({"application": "sling", "parts": 2, "leg_angle": 30}, 5000 / math.cos(math.radians(30))),
    ],
)
def test_tension(service, tension_lbf):
    result = judged(service={"working_load": "10000 lbf", **service})
    assert result.strength.tension_kn == pytest.approx(tension_lbf * KN_PER_LBF, rel=0.002)


def test_a_lower_factor_than_the_applications_is_allowed_but_pointed_out():
    result = judged(service={"application": "crane", "min_design_factor": 4, "working_load": "14000 lbf"})
    assert (tripped(result), result.verdict) == ({"usual-design-factor"}, "serviceable")


def test_the_certificates_safe_working_load_caps_the_tension():
    def at(load):
        service = {"application": "crane", "parts": 2, "working_load": load}
        return judged(rope={"certificate": {"safe_working_load": "4 t"}}, service=service)

    assert [at(load).verdict for load in ("8 t", "8.08 t", "8.09 t")] == [
        "serviceable",
        "serviceable",
        "restrict",
    ]
    assert "limit the hook load to 8 t" in at("9 t").worded("si").actions[0]


def test_a_worn_out_rope_is_not_blamed_on_the_load():
    result = judged(
        service={"application": "crane", "working_load": "11000 lbf"}, wire_wear="50%", broken_wires=20
    )
    assert status(result, "navy-handbook/weakest-link") == "fail"
    assert "load" not in " ".join(result.actions)


@pytest.mark.parametrize(
    ("speed", "factor"), [({}, 7.6), ({"speed": "1500 ft/min"}, 11.9), ({"speed": "1501 ft/min"}, 11.9)]
)
def test_an_elevator_always_has_a_design_factor(speed, factor):
    assert judged(service={"application": "elevator", **speed}).strength.min_design_factor == factor


def test_a_certificate_far_over_the_catalogue_is_pointed_out():
    assert tripped(judged(rope={"breaking_strength": "100000 lbf"})) == {"certificate"}


def test_broken_wires_weaken_a_rope_that_has_no_estimate():
    stay = judged("10 mm 1x7", rope={"breaking_strength": "70 kN"}, broken_wires=2)
    assert stay.strength.weakest_link_kn == pytest.approx(50)


def test_the_reports_hoist_is_assessed_at_its_true_peak_or_a_little_over():
    service = {"working_load": "21000 lbf", "hanging_length": "2800 ft", "acceleration": "3.47 ft/s2"}
    result = judged('1-1/2" 6x19 FC IPS', rope={"weight": "3.78 lb/ft"}, service=service)
    dynamic_lbf = result.strength.tension_kn / KN_PER_LBF - (21_000 + 3.78 * 2800)
    assert 6730 <= dynamic_lbf <= 6730 * 1.02


def test_the_permissible_load_is_on_the_hook_and_passes_when_used():
    service = {
        "application": "crane",
        "parts": 4,
        "bearing": "plain",
        "hanging_length": "30 m",
        "acceleration": "0.5 m/s2",
    }
    heavy = judged(service={**service, "working_load": "30 t"})
    load_kn = heavy.strength.permissible_load_kn
    assert "4 parts over 4 sheaves" in heavy.strength.arrangement
    verdicts = [
        judged(service={**service, "working_load": f"{load_kn * k:.4f} kN"}).verdict for k in (0.9999, 1.011)
    ]
    assert verdicts == ["serviceable", "restrict"]


@pytest.mark.parametrize(("application", "verdict"), [("crane", "serviceable"), ("sling", "restrict")])
def test_only_slings_and_stays_take_the_termination_into_the_design_factor(application, verdict):
    service = {"application": application, "working_load": "11760 lbf", "termination": "wedge-socket"}
    assert judged(service=service).verdict == verdict


@pytest.mark.parametrize(
    ("changes", "share"),
    [
        ({"termination_efficiency": "70%"}, 0.70),
        ({"sheaves": [{"diameter": "15 in"}]}, 0.91),
        (
            {"sheaves": [{"diameter": "15 in"}], "termination": "wedge-socket"},
            0.80,
        ),  # the lesser, not the product
        ({"sheaves": [{"diameter": "15 in"}], "temperature": "500 F"}, 0.91 * 0.85),
    ],
)
def test_the_weakest_link(changes, share):
    result = judged(service={"application": "crane", "working_load": "11760 lbf", **changes})
    assert result.strength.weakest_link_kn == pytest.approx(58_800 * share * KN_PER_LBF)
    assert status(result, "navy-handbook/weakest-link") == ("pass" if share >= 0.8 else "fail")


def test_with_no_design_factor_the_floor_allows_sixty_percent_of_the_strength():
    def at(load):
        return judged(service={"application": "mooring", "duty": "standing", "working_load": load})

    # 60% of 58,800 lbf
    assert [at("35280 lbf").verdict, at("35281 lbf").verdict] == ["serviceable", "restrict"]
    assert at("58801 lbf").strength.permissible_load_kn == pytest.approx(35_280 * KN_PER_LBF)


def test_stress_rises_with_wear_and_restricts_at_ninety_percent_of_the_grade():
    def at(load, **station):
        service = {"min_design_factor": 1.2, "working_load": load, "sheaves": [{"diameter": "330 mm"}]}
        return judged("22 6x36WS-IWRC 1960", service=service, **station)

    new, worn = at("100 kN"), at("100 kN", wire_wear="20%")
    assert new.stress.limit_mpa == 0.9 * 1960
    assert worn.stress.nominal_mpa == pytest.approx(
        new.stress.nominal_mpa * 100 / worn.strength.effective_area_pct
    )
    most_kn = at("200 kN").strength.permissible_load_kn
    assert at(f"{most_kn:.6f} kN").stress.peak_mpa == pytest.approx(1764)
    assert [status(at(f"{most_kn * k:.3f} kN"), "navy-handbook/wire-stress") for k in (0.999, 1.001)] == [
        "pass",
        "fail",
    ]
    assert "magnetically" in " ".join(each.action for each in at(f"{most_kn * 0.9:.3f} kN").rig_review)
    assert "enlarge sheave 1" in at("200 kN").actions[0]


@pytest.mark.parametrize(("load", "expected"), [("55.55 t", "pass"), ("55.56 t", "fail")])
def test_the_meg4_working_limit(load, expected):
    service = {"application": "mooring", "ship_design_mbl": "100 t", "working_load": load}
    result = judged("40 mm 6x36 WS IWRC 1770", packs=["ocimf-meg4"], service=service)
    assert status(result, "ocimf-meg4/working-limit") == expected


@pytest.mark.parametrize(
    ("strength", "rules"),
    [
        ("98.9 t", {"line-too-weak"}),
        ("99 t", {"line-under-design"}),
        ("99.9 t", {"line-under-design"}),
        ("100 t", set()),
        ("105 t", set()),
        ("105.1 t", {"line-too-strong"}),
    ],
)
def test_a_mooring_line_is_100_to_105_percent_of_the_design_mbl(strength, rules):
    service = {"application": "mooring", "ship_design_mbl": "100 t"}
    result = judged(
        "40 mm 6x36 WS IWRC 1770", packs=["ocimf-meg4"], rope={"breaking_strength": strength}, service=service
    )
    assert tripped(result) - {"construction"} == rules


@pytest.mark.parametrize(
    ("load", "tread", "verdict"),
    [
        ("2000 lbf", "10 in", "serviceable"),
        ("2001 lbf", "12.87 in", "restrict"),
        ("2001 lbf", "12.88 in", "serviceable"),
    ],
)
def test_unols_wants_forty_diameters_below_a_factor_of_five(load, tread, verdict):
    service = {"application": "oceanographic", "working_load": load, "sheaves": [{"diameter": tread}]}
    result = judged(
        '0.322" CTD cable', packs=["unols"], rope={"breaking_strength": "10000 lbf"}, service=service
    )
    assert result.verdict == verdict

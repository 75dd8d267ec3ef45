"""Approved rigs, and the rules that ships are held to."""

import pytest

from tests.assessment.ropes import METRIC, judged, status

CERTIFIED = {"breaking_strength": "300 kN", "installed": "2026-06-01"}
FALL = "20 mm 18x7 WSC 1960 galvanized"


def rigged(rope=METRIC, packs=(), events=(), **service):
    more = {"events": [{"date": "2026-11-01", **event} for event in events]}
    return judged(rope, packs=packs, rope=CERTIFIED, service=service, more=more)


def every(result):
    return {each.task: str(each.every) for each in result.intervals}


@pytest.mark.parametrize(
    ("approved", "ratio", "wraps", "verdict"),
    [
        (None, 11, 3, "restrict"),
        ("Certificate 12", 10, 2, "serviceable"),
        ("Certificate 12", 9.9, 2, "restrict"),
        ("Certificate 12", 10, 1, "restrict"),
    ],
)
def test_an_approved_rig_needs_a_ratio_of_ten_and_two_dead_wraps(approved, ratio, wraps, verdict):
    drum = {"diameter": f"{22 * ratio:.1f} mm", "dead_wraps": wraps}
    result = rigged(application="hoist", approved=approved, drum=drum)
    assert result.verdict == verdict
    assert any("'approved'" in action for action in result.actions) == (approved is None)


def test_a_groove_that_pinches_restricts_an_approved_rig_too():
    sheave = {"diameter": "440 mm", "groove_diameter": "22 mm"}
    assert rigged(application="crane", approved="Certificate 12", sheaves=[sheave]).verdict == "restrict"


@pytest.mark.parametrize("how", [{"approved": "Certificate 12"}, {"packs": ["solas-lifting"]}])
@pytest.mark.parametrize(("tonnes", "factor"), [(5, 5), (36, 10_000 / (8.85 * 36 + 1910)), (200, 3)])
def test_an_approved_crane_takes_the_ilo_factor(how, tonnes, factor):
    result = rigged(application="crane", working_load=f"{tonnes} t", **how)
    assert result.strength.min_design_factor == pytest.approx(factor)


def test_the_longshoring_factor_of_five_gives_way_to_a_certificate():
    def at(approved):  # 300 kN / (36 t / 6 parts) is 5.1, and / (40 t / 6) is 4.6; the ILO asks 4.4
        service = {"application": "crane", "working_load": "40 t", "parts": 6, "approved": approved}
        return rigged(packs=["osha-1918-62"], **service).verdict

    assert [at(None), at("Certificate 12")] == ["restrict", "serviceable"]


@pytest.mark.parametrize(
    ("application", "packs", "intervals"),
    [
        ("crane", ["solas-lifting"], {"statutory-examination": "12 months", "proof-test": "5 years"}),
        ("crane", ["uk-loler"], {"statutory-examination": "12 months", "proof-test": "5 years"}),
        ("sling", ["uk-loler"], {"statutory-examination": "6 months", "thorough-inspection": "6 months"}),
        ("personnel-lift", ["uk-loler"], {"statutory-examination": "6 months"}),
        ("diving-bell", [], {"thorough-inspection": "6 months", "break-test": "12 months"}),
        *(
            (application, [], {"quick-check": "1 month", "proof-test": "5 years"})
            for application in ("lifeboat-fall", "rescue-boat-fall", "liferaft-fall", "gangway")
        ),
    ],
)
def test_what_falls_due(application, packs, intervals):
    assert every(rigged(FALL, packs, application=application)).items() >= intervals.items()


@pytest.mark.parametrize(("kn", "verdict"), [(271, "monitor"), (270, "retire")])
def test_a_bells_wire_is_discarded_when_it_tests_ten_percent_down(kn, verdict):
    test = {"kind": "break-test", "breaking_load": f"{kn} kN"}
    assert rigged(FALL, events=[test], application="diving-bell").verdict == verdict


@pytest.mark.parametrize(("lifts", "factor"), [(None, 5), ("stores", 5), ("rescue-boat", 6), ("people", 7)])
def test_a_davit_is_judged_by_what_it_lifts(lifts, factor):
    assert rigged(FALL, application="davit", lifts=lifts).strength.min_design_factor == factor


def test_a_breach_that_does_not_stop_a_fall_is_an_action_until_it_is_accepted():
    rope, rule = "22 mm 6x36 WS IWRC 1960 galvanized", "solas-falls/rotation-resistant"
    open_ = rigged(rope, application="lifeboat-fall")
    assert (open_.verdict, open_.actions[1:]) == (
        "serviceable",
        ("Unless an officer accepts it: fit a rotation-resistant fall.",),
    )
    accepted = [{"rule": rule, "by": "Master", "reason": "As the davit was approved"}]
    closed = rigged(rope, application="lifeboat-fall", accepted=accepted)
    assert closed.actions == open_.actions[:1]
    assert any("Accepted by Master" in each.message for each in closed.worded("si").rig_review)


def test_a_failure_cannot_be_accepted():
    accepted = [{"rule": "solas-falls/design-factor", "by": "Master", "reason": "It has always been so"}]
    result = rigged(FALL, application="lifeboat-fall", working_load="60 kN", accepted=accepted)
    assert (result.verdict, status(result, "solas-falls/design-factor")) == ("restrict", "fail")


@pytest.mark.parametrize(
    ("termination", "verdict"),
    [("zinc-socket", "serviceable"), ("spliced-eye", "serviceable"), ("wedge-socket", "restrict")],
)
def test_a_towlines_end(termination, verdict):
    assert rigged(packs=["uscg-towline"], termination=termination).verdict == verdict


@pytest.mark.parametrize("pack", ["osha-1918-62", "osha-1919-24"])
@pytest.mark.parametrize(("parts", "expected"), [(1, "fail"), (2, None)])
def test_clips_on_a_single_part_fall(pack, parts, expected):
    result = rigged(packs=[pack], application="crane", parts=parts, termination="clips")
    assert status(result, f"{pack}/single-part-clips") == expected


@pytest.mark.parametrize(("efficiency", "expected"), [("80%", "pass"), ("79%", "fail")])
def test_a_mine_hoists_attachment(efficiency, expected):
    result = rigged(packs=["msha-56"], termination="swaged", termination_efficiency=efficiency)
    assert status(result, "msha-56/attachment") == expected


@pytest.mark.parametrize(
    ("factor", "verdict", "tested"),
    [(5, "serviceable", "2 years"), (2.5, "restrict", "2 years"), (2, "restrict", "12 months")],
)
def test_a_research_wires_sheaves_and_tests_follow_its_factor_with_no_load(factor, verdict, tested):
    sheave = {"diameter": "660 mm"}  # D/d 30, where a factor under 5 needs 40
    result = rigged(packs=["unols"], min_design_factor=factor, sheaves=[sheave])
    assert (result.verdict, every(result)["break-test"]) == (verdict, tested)


@pytest.mark.parametrize(("opened", "verdict"), [(False, "monitor"), (True, "serviceable")])
def test_a_rope_on_polymer_sheaves_is_watched_until_its_inside_is_seen(opened, verdict):
    service = {"sheaves": [{"diameter": "660 mm", "material": "polymer"}]}
    assert judged(METRIC, service=service, inspection={"inside_examined": opened}).verdict == verdict


def test_two_layers_on_a_swivel_are_a_breach_and_three_are_not():
    found = [
        status(rigged(rope, swivel=True), "navy-handbook/two-layers-on-swivel")
        for rope in (FALL, "20 mm 35x7")
    ]
    assert found == ["watch", "pass"]

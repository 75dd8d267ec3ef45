"""The figures and reasons that lead the signed page, the terminal and the UI."""

import json

import pytest

from ropeinspect.assessment.assess import assess
from ropeinspect.assessment.summary import as_told, load_to_obey, measured, why
from ropeinspect.model.case import Case
from ropeinspect.units import say
from tests.assessment.ropes import METRIC, SEALE, case_data

HOIST = "32 mm 35(W)xK7 1960"
CRANE = {"application": "crane"}
CLEAN = {"broken_wires": 0, "corrosion": "none", "damage": [], "wire_wear": "0%"}


def told(*args, **keys):
    case = Case.read(case_data(*args, **keys))
    return case, assess(case)


def load(**service):
    """905 kN over a factor of 5 is 18.45 t on one part."""
    shown = load_to_obey(*told(HOIST, rope={"breaking_strength": "905 kN"}, service=CRANE | service))
    return [say(words, "si") for words in shown]


@pytest.mark.parametrize(
    ("service", "label", "figure"),
    [
        ({}, "Working load", "Not given"),
        ({"parts": 2}, "Working load", "Not given"),
        ({"working_load": "30 t"}, "Reduced load", "Check the parts"),
        ({"working_load": "30 t", "parts": 2}, "Working load", "30 t"),
        ({"working_load": "15 t"}, "Working load", "15 t"),
        ({"working_load": "30 t", "parts": 1}, "Reduced load", "18.45 t"),
        ({"working_load": "30 t", "reeved_sheaves": 1}, "Reduced load", "18.45 t"),
        ({"working_load": "40 t", "parts": 2}, "Reduced load", "36.91 t"),
    ],
)
def test_the_large_load_is_a_rating_or_a_restriction_on_a_known_reeving(service, label, figure):
    assert load(**service)[:2] == [label, figure]


@pytest.mark.parametrize("service", [{}, {"working_load": "30 t"}])
def test_a_load_on_an_assumed_reeving_is_still_told_and_asks_for_the_parts(service):
    remark = load(**service)[2]
    assert "18.45 t" in remark
    assert "parts" in remark


def test_a_boat_that_cannot_be_lightened_is_given_no_reduced_load():
    """905 kN over a factor of 6 is 30.76 t on two parts."""
    rope = {"breaking_strength": "905 kN", "installed": "2026-01-01"}
    service = {"application": "lifeboat-fall", "working_load": "32 t", "parts": 2}
    label, figure, remark = load_to_obey(*told(HOIST, rope=rope, service=service))
    assert (label, figure) == ("Working load", "None")
    assert "30.76 t" in say(remark, "si")


def test_with_no_break_the_count_shown_is_the_one_that_retires_it_soonest():
    """The Navy's six in a lay holds for it too, but two in 6 diameters come first."""
    count = measured(*told("18 mm 19x7 1960", service=CRANE, diameter="18.2 mm", broken_wires=0))[-1]
    assert (count.finding.fact, count.limit) == ("breaks-in-6d", "retire at 2 or more")


def test_a_failure_that_several_packs_find_is_told_once_under_the_ships_own():
    _, result = told(METRIC, packs=["iso-4309"], service=CRANE, damage=["kink"])
    assert len(result.reasons) > 1
    assert [each.rule for each in why(result)] == ["iso-4309/deformation"]


def test_damage_that_only_one_pack_names_is_not_lost():
    _, result = told(METRIC, packs=["iso-4309"], service=CRANE, damage=["kink", "cutting"])
    assert sorted(each.value_text for each in why(result)) == ["cutting", "kink"]


@pytest.mark.parametrize(
    ("keys", "fact"),
    [
        ({"packs": ["iso-4309"], "service": CRANE, "corrosion": "pitting"}, "corrosion"),
        ({"service": CRANE | {"working_load": "12 t", "parts": 1}}, "design-factor"),
        (
            {"service": CRANE | {"sheaves": [{"diameter": "700 mm", "groove_diameter": "21 mm"}]}},
            "groove-diameter",
        ),
    ],
)
def test_a_failure_that_only_follows_from_another_is_not_told(keys, fact):
    _, result = told(METRIC, **keys)
    assert len({each.fact for each in result.reasons}) > 1
    assert [each.fact for each in why(result)] == [fact]
    assert " ".join(result.actions).lower().count("regroove") <= 1


def test_a_fall_is_held_to_the_lsa_code_before_any_national_rule():
    fall = {"application": "lifeboat-fall", "working_load": "8 t"}
    _, result = told(METRIC, rope={"installed": "2026-01-01"}, service=fall)
    (reason,) = why(result)
    assert reason.source.startswith("LSA Code 6.1.1.6")
    assert not any(each.source.startswith("46 CFR") for each in (*result.findings, *result.intervals))


@pytest.mark.parametrize(
    ("counts", "shown"),
    [
        # ISO 4309 Table 3 retires this rope at 9 in 6d and 18 in 30d. The floor allows 4 in one strand.
        ({"broken_in_6d": 2, "broken_in_30d": 3, "broken_in_one_strand": 2}, ("6 diameters", "2", "9")),
        ({"broken_in_6d": 2, "broken_in_30d": 8, "broken_in_one_strand": 2}, ("30 diameters", "8", "18")),
        ({"broken_in_6d": 5, "broken_in_30d": 5, "broken_in_one_strand": 5}, ("one strand", "5", "5")),
    ],
)
def test_the_count_shown_is_nearest_its_limit_under_the_ships_own_rules(counts, shown):
    count = measured(*told(METRIC, packs=["iso-4309"], service=CRANE, broken_wires=None, **counts))[-1]
    where, figure, limit = shown
    assert (count.label, count.figure) == (f"Broken wires in {where}", figure)
    assert count.limit == f"retire at {limit} or more"


def test_a_single_strand_is_shown_its_own_limit():
    count = measured(*told("10 mm 1x19 stainless", service={"application": "standing-rigging"}))[-1]
    assert count.limit == "retire at 1 or more"


@pytest.mark.parametrize(
    ("designation", "application", "breaks", "at_most"),
    [
        (METRIC, "crane", 1, True),
        (METRIC, "crane", 0, False),
        (METRIC, "sling", 1, False),
        (SEALE, "crane", 1, False),
    ],
)
def test_running_rope_with_a_steel_core_is_at_most_so_strong_once_it_shows_a_break(
    designation, application, breaks, at_most
):
    _, result = told(designation, service={"application": application}, broken_wires=breaks, wire_wear="5%")
    assert result.strength.remaining_text.startswith("at most") == at_most


@pytest.mark.parametrize(("diameter", "words"), [("22.3 mm", "100%"), ("21.2 mm", "less than new")])
def test_a_rope_that_thins_with_no_wear_on_its_wires_is_not_as_strong_as_new(diameter, words):
    """1.2 mm is 5.5% of 22 mm, over half of ISO 4309's 7.5%."""
    keys = {"rope": {"baseline_diameter": "22.4 mm"}, "packs": ["iso-4309"], "service": CRANE}
    assert told(METRIC, **keys, diameter=diameter, wire_wear="0%")[1].strength.remaining_text == words


def test_unmeasured_wear_and_no_breaks_give_no_strength():
    strength = told(SEALE, service=CRANE, wire_wear=None)[1].strength
    assert (strength.remaining_pct, strength.remaining_kn, strength.wire_remaining_pct) == (None, None, None)
    assert "no wire is broken, and the wear was not measured" in strength.note


def test_unmeasured_wear_is_left_out_of_the_working_of_a_rope_with_breaks():
    strength = told(SEALE, service=CRANE, wire_wear=None, broken_wires=1)[1].strength
    assert (strength.at_most, strength.station) == ("the wear was not measured", "head sheave")
    assert (strength.wire_remaining_pct, strength.estimate) == (None, None)
    assert not any("0.000" in step.working for step in strength.steps)


@pytest.mark.parametrize(
    ("stations", "words"),
    [
        ([{"diameter": "22.3 mm", "distance": "40 m"}], "40 m from the outboard end"),
        ([{"diameter": "22.3 mm"}], "the place measured"),
        ([{"diameter": "22.3 mm", "location": "station 1"}], "the place measured"),
        ([{"diameter": "22.4 mm"}, {"diameter": "22.3 mm"}], "the place that read 22.3 mm"),
        ([{"diameter": "22.3 mm"}, {"diameter": "22.3 mm"}], "the second place measured"),
    ],
)
def test_a_numbered_station_is_told_in_words_and_keeps_its_key(stations, words):
    stations = [CLEAN | each for each in stations]
    stations[-1] |= {"damage": ["chafing"], "broken_wires": 1}
    case, result = told(METRIC, rope={"baseline_diameter": "22.4 mm"}, inspection={"stations": stations})
    assert f"looking hardest at {words}." in result.actions[0]
    assert "station" not in " ".join(result.actions)
    assert [each.station for each in why(as_told(case, result, "si"))] == [words]
    assert measured(case, result)[-1].place == words
    assert f'"station": "station {len(stations)}"' in json.dumps(result.to_json())

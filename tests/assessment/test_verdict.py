"""From readings to a verdict and a score: blanks, ranges, estimates and what is said of them."""

import json

import pytest

from ropeinspect.assessment.assess import assess
from ropeinspect.assessment.limits import limits_for
from ropeinspect.model.case import Case
from ropeinspect.units import say
from tests.assessment.ropes import METRIC, ROTATION_RESISTANT, SEALE, case_data, finding, judged, status

CRANE = {"application": "crane", "working_load": "10000 lbf", "sheaves": [{"diameter": "24 in"}]}


@pytest.mark.parametrize(
    ("blank", "order"),
    [
        ({"diameter": None}, "measure the diameter"),
        ({"wire_wear": None, "packs": ["navy-shipboard"]}, "measure the wear"),
        ({"broken_wires": None}, "count the broken wires"),
        ({"corrosion": None}, "grade the corrosion"),
        ({"damage": None}, "look for kinks"),
        ({"inspection": {"termination_breaks": None}}, "end fitting"),
        ({"inspection": {"coverage": "partial"}}, "not seen"),
        ({"inspection": {"cleaned": False}}, "clean off the grease"),
        ({"unworked": True}, "where the rope works"),
        ({"designation": "24 mm nylon 3 strand"}, "fibre rope"),
        ({"inspection": {"kind": "quick"}}, "thorough inspection"),
    ],
)
def test_a_missing_observation_says_what_to_go_and_do(blank, order):
    result = judged(service=CRANE, **blank)
    assert (result.verdict, result.score, result.strength.permissible_load_kn) == ("incomplete", None, None)
    assert order in " ".join(result.actions)


def test_a_rope_never_inspected_or_with_no_size_is_incomplete():
    assert assess(Case.read({"rope": {"designation": SEALE}})).verdict == "incomplete"
    assert "nominal diameter" in " ".join(judged("6x41 SFW", diameter="20 mm").actions)


def test_blanks_are_not_read_as_full_strength():
    assert judged(wire_wear=None, broken_wires=None).strength.effective_area_pct is None


def test_restrict_does_not_hide_incomplete_or_leak_a_load():
    result = judged(service={**CRANE, "working_load": "20000 lbf"}, corrosion=None)
    assert (result.headline, result.score, result.strength.permissible_load_kn) == (
        "restrict and incomplete",
        None,
        None,
    )
    assert "hook load to" not in str(result)


@pytest.mark.parametrize(
    ("counts", "expected"),
    [
        ({"broken_wires": 2}, "pass"),
        ({"broken_wires": 4}, "unknown"),  # 1 to 4
        ({"broken_wires": 4, "strands_with_breaks": 3}, "watch"),  # 2
        ({"broken_wires": 4, "strands_with_breaks": 2}, "unknown"),  # 2 to 3
        ({"broken_wires": 5, "strands_with_breaks": 2}, "fail"),  # 3 to 4
        ({"broken_wires": 13}, "fail"),  # six strands: at least 3
        ({"broken_wires": None, "broken_in_30d": 0}, "pass"),
    ],
)
def test_a_partial_count_is_a_range(counts, expected):
    assert status(judged(**counts), "navy-shipboard/breaks-in-strand") == expected


@pytest.mark.parametrize(("in_lay", "expected"), [(0, "pass"), (1, "unknown"), (4, "fail")])
def test_a_lay_count_bounds_the_count_in_thirty_diameters(in_lay, expected):
    assert status(judged(ROTATION_RESISTANT, broken_wires=in_lay), "navy-shipboard/breaks-in-30d") == expected


@pytest.mark.parametrize("pack", ["iso-4309", "msha-56"])
def test_an_undersize_baseline_hides_no_loss(pack):
    assert (
        judged(METRIC, packs=[pack], rope={"baseline_diameter": "20.2 mm"}, diameter="20 mm").verdict
        == "retire"
    )
    assert judged(METRIC, packs=[pack], diameter="18 mm", unworked=True).verdict == "retire"


def test_the_words_non_rotating_are_enough_for_its_limits():
    assert judged("24 mm non-rotating", broken_wires=2, broken_in_6d=2).verdict == "retire"


@pytest.mark.parametrize("word", ["no", "N/A", "-", "false", False, 0])
def test_a_no_is_not_a_reason_for_very_minor(word):
    assert judged(damage=["cutting"], very_minor=word).verdict == "retire"


@pytest.mark.parametrize("counts", [{"wire_wear": "15%"}, {"wire_wear": "10%", "broken_wires": 4}])
def test_peening_takes_away_the_estimate_but_not_what_it_showed(counts):
    plain, peened = (
        judged('1" 6x7 FC', packs=["osha-1910-184"], damage=d, **counts) for d in ([], ["peening"])
    )
    assert peened.verdict == ("monitor" if plain.score else "incomplete")
    assert peened.strength.method is None
    assert (peened.score or 0) <= (plain.score or 0)


@pytest.mark.parametrize(
    ("designation", "packs", "service"),
    [
        (
            ROTATION_RESISTANT,
            ["iso-4309"],
            {
                "application": "crane",
                "working_load": "60 kN",
                "termination": "wedge-socket",
                "sheaves": [{"diameter": "400 mm"}],
            },
        ),
        (
            "20 mm 18x7 WSC 1960 galvanized",
            [],
            {
                "application": "lifeboat-fall",
                "working_load": "100 kN",
                "parts": 2,
                "termination": "wedge-socket",
                "sheaves": [{"diameter": "300 mm"}],
            },
        ),
        (
            "22 mm 6x36 WS IWRC 1770 galv",
            ["ocimf-meg4"],
            {
                "application": "mooring",
                "working_load": "150 kN",
                "ship_design_mbl": "290 kN",
                "drum": {"diameter": "400 mm"},
            },
        ),
        (
            METRIC,
            ["osha-1910-184"],
            {
                "application": "sling",
                "working_load": "75 kN",
                "parts": 2,
                "leg_angle": 45,
                "termination": "flemish-eye",
            },
        ),
        (
            "22 mm 6x19 S IWRC galvanized",
            [],
            {"application": "standing-rigging", "working_load": "100 kN", "termination": "zinc-socket"},
        ),
    ],
)
def test_sound_ordinary_ropes_raise_no_alarm(designation, packs, service):
    result = judged(
        designation,
        packs=packs,
        service=service,
        rope={"breaking_strength": "300 kN", "installed": "2026-06-01"},
    )
    assert (result.verdict, result.score) == ("serviceable", 100)


@pytest.mark.parametrize(
    ("designation", "station"),
    [
        ("12 mm 1x19", {}),
        ("16 mm 6x30 FC", {}),
        (SEALE, {"corrosion": "pitting"}),
        (SEALE, {"damage": ["peening"]}),
    ],
)
def test_some_ropes_get_no_estimate(designation, station):
    strength = judged(designation, **station).strength
    assert (strength.method, strength.remaining_kn) == (None, None)
    assert "strength when new" in strength.note


def test_losing_the_estimate_does_not_save_a_worn_out_rope():
    worn = {"wire_wear": "25%", "broken_wires": 4, "broken_in_one_strand": 2}
    assert judged(SEALE, damage=["peening"], **worn).verdict == "retire"


def test_the_owner_sets_the_strength_to_retire_at():
    worn = {"wire_wear": "25%", "broken_wires": 4, "broken_in_one_strand": 2}  # 78.6%
    assert judged(SEALE, service={"retire_at_strength": "75%"}, **worn).verdict == "monitor"


def test_the_worst_mode_leads_the_score_and_the_others_count_a_quarter():
    result = judged(
        SEALE, rope={"baseline_diameter": "1 in"}, diameter="0.9875 in", broken_wires=1, corrosion="surface"
    )
    # One break: 1 of 3 in a strand. Diameter: 0.0125 of 0.0625 in. Strength: r = 0.32, 54 and 9 outer wires.
    effective = 0.32 + 0.68 * (53 / 54 + 8 / 9) / 2
    used = [1 / 3, 0.2, 0.2, 0, (1 - effective) / 0.2]
    assert [mode.used for mode in result.breakdown[:5]] == list(map(pytest.approx, used))
    # The strength follows from the break, so it is not counted again.
    sound = (2 / 3) * (1 - 0.2 / 4) ** 2
    assert (result.verdict, result.score) == ("serviceable", pytest.approx(70 + 30 * sound**2))


def test_a_rope_at_the_edge_scores_the_least_of_its_band_and_a_retired_one_nothing():
    rope = {"baseline_diameter": "0.75 in"}
    assert (judged(rope=rope, diameter="45/64 in").score, judged(diameter="0.7 in").score) == (30, 0)


def test_cutting_back_is_offered_only_for_local_damage_that_the_pack_lets_be_cut_out():
    def offered(**changes):
        return any("cut off the end" in action for action in judged(**changes).actions)

    assert offered(damage=["kink"])
    assert not offered(damage=["kink"], corrosion="internal")
    assert not offered(damage=["kink"], packs=["osha-1910-184"])
    assert not offered(damage=["power-line"], packs=["osha-1926-1413"])


def test_a_quick_checks_alarm_is_carried_into_a_clean_inspection():
    seen = {
        "kind": "quick",
        "termination_breaks": None,
        "stations": [{"location": "drum", "damage": ["kink"]}],
    }
    alarms = judged(inspection=seen).alarms
    assert {(alarm.station, alarm.status) for alarm in alarms} == {("drum", "fail")}
    assert assess(Case.read(case_data()), carried=alarms).verdict == "retire"
    assert judged(inspection={**seen, "stations": []}).alarms == ()


def test_a_value_that_only_rounds_to_its_limit_is_told_apart():
    result = judged(METRIC, packs=["iso-4309"], rope={"baseline_diameter": "22 mm"}, diameter="20.36 mm")
    assert finding(result, "iso-4309/diameter").value_text == "7.45%"
    close = judged(SEALE, diameter="0.937 in").worded("us")
    assert finding(close, "navy-shipboard/diameter").value_text == "0.06300 in"  # against 0.0625


def test_an_assessment_survives_json_and_a_stations_name_stays_as_typed():
    name = "⟦19 mm size⟧ [b]aft"
    result = judged(service=CRANE, location=name, broken_wires=3, broken_in_one_strand=1)
    assert json.loads(json.dumps(result.worded("si").to_json()))["findings"][0]["station"] == name
    assert name in result.worded("us").actions[0]


def test_limits_are_worked_out_in_the_inspectors_terms():
    limits = limits_for(Case.read(case_data(packs=["navy-shipboard"])))
    assert say(limits.limits["diameter"].text, "us") == "retire below 0.704 in"  # 0.703125, toward safety
    assert limits.station_fields == (
        "diameter",
        "wire_wear",
        "broken_wires",
        "broken_in_one_strand",
        "corrosion",
        "damage",
    )
    iso = limits_for(
        Case.read(case_data(METRIC, packs=["iso-4309", "msha-56"], rope={"baseline_diameter": "22 mm"}))
    )
    assert say(iso.limits["diameter"].text, "si") == "retire below 20.68 mm"  # 6% comes before 7.5%
    assert [iso.limits[key].value for key in ("broken_wires", "broken_in_6d", "valley_breaks")] == [11, 9, 2]

"""Wherever there are several readings, tests, wheels or limits, the worst decides, in either order."""

from datetime import date

import pytest
from pytest import approx

from tests.assessment.ropes import ROTATION_RESISTANT, SEALE, case_data, finding, judged, status, under

SOUND = case_data()["inspection"]["stations"][0]
NEW = {"breaking_strength": "200 kN"}


@pytest.fixture(params=[list, lambda items: list(items)[::-1]], ids=["as listed", "reversed"])
def ordered(request):
    return request.param


def at_stations(stations, *args, **keys):
    named = [{**SOUND, "location": f"place {n}", **each} for n, each in enumerate(stations)]
    given = [{key: value for key, value in each.items() if value is not None} for each in named]
    return judged(*args, inspection={"stations": given}, **keys)


def after(events, **keys):
    return judged(rope=NEW, more={"events": [{"date": "2026-11-01", **each} for each in events]}, **keys)


def break_test(kn, day="2026-11-01"):
    return {"kind": "break-test", "breaking_load": f"{kn} kN", "date": day}


def test_the_weakest_test_wins(ordered):
    result = after(ordered([break_test(198), break_test(150), {"kind": "magnetic-test", "area_loss": "2%"}]))
    assert (result.verdict, result.strength.remaining_pct) == ("retire", 75)  # 150 / 200


def test_a_magnetic_test_counts_its_greatest_loss():
    result = after([{"kind": "magnetic-test", "area_loss": "1%", "loss_in_30d": "21%"}])
    assert (result.verdict, result.strength.remaining_pct) == ("retire", 79)


def test_the_worst_of_several_magnetic_tests_is_judged(ordered):
    tests = ordered({"kind": "magnetic-test", "area_loss": loss} for loss in ("1%", "11%"))
    tests.append({"kind": "use", "hours": 1})
    assert finding(after(tests, packs=["msha-56"]), "msha-56/magnetic-test").value == 11
    # Neither gives its loss in 6 diameters, which may be 11% against a limit of 6%.
    assert status(after(tests, packs=["iso-4309"]), "iso-4309/magnetic-6d") == "unknown"


def test_the_highest_tension_logged_is_judged(ordered):
    result = after(ordered({"kind": "use", "peak_tension": f"{kn} kN"} for kn in (20, 151)))
    assert result.verdict == "retire"  # over 75% of 200 kN


def test_the_latest_break_test_gives_the_assigned_load(ordered):
    events = [break_test(199, "2026-01-01"), break_test(90, "2026-06-01"), {"kind": "use", "hours": 1}]
    assigned = finding(after(ordered(events), packs=["unols"]), "unols/break-test")
    assert (assigned.status, assigned.value) == ("fail", 45)  # 90 / 200


def test_an_event_after_the_inspection_counts():
    result = after([{"kind": "overload", "date": "2026-12-20"}])
    assert (result.verdict, result.as_of) == ("retire", date(2026, 12, 20))


def test_the_weakest_station_gives_the_strength(ordered):
    worn = {"location": "worn", "wire_wear": "20%", "broken_wires": 2, "broken_in_one_strand": 1}
    both, alone = at_stations(ordered([{}, worn])).strength, at_stations([worn]).strength
    assert alone.remaining_pct < 100
    assert (both.station, both.remaining_pct, both.weakest_link_kn) == (
        "worn",
        alone.remaining_pct,
        alone.weakest_link_kn,
    )


def test_the_most_broken_station_bounds_a_rope_that_has_no_estimate(ordered):
    stations = ordered({"diameter": "20.2 mm", "broken_wires": count} for count in (0, 7))
    result = at_stations(stations, ROTATION_RESISTANT, rope={"breaking_strength": "245 kN"})
    assert result.strength.weakest_link_kn <= 238  # 7 of 35 x 7 = 245 wires are gone


def test_one_station_left_blank_keeps_the_strength_from_reading_100(ordered):
    assert at_stations(ordered([{}, {"wire_wear": None}])).strength.remaining_pct is None


def test_the_largest_unworked_reading_stands_for_the_baseline(ordered):
    unworked = ordered({"diameter": f"{mm} mm", "unworked": True} for mm in (19.1, 20))
    result = at_stations([*unworked, {"location": "head", "diameter": "18.7 mm"}], packs=["msha-56"])
    assert finding(result, "msha-56/diameter", "head").value == approx(6.5)  # 1.3 / 20
    assert result.verdict == "retire"


def test_one_working_station_is_enough_and_none_is_not():
    assert at_stations([{}, {"unworked": True}]).verdict == "serviceable"
    assert at_stations([{"unworked": True}] * 2).verdict == "incomplete"


def test_wear_given_both_ways_counts_the_greater():
    assert judged(wire_wear="34%", wear_length="0 mm").verdict == "retire"
    by_flat = judged(SEALE, wire_wear=None, wear_length="0.4 in").strength.wire_remaining_pct
    assert judged(SEALE, wire_wear="1%", wear_length="0.4 in").strength.wire_remaining_pct == by_flat < 99


def test_the_way_to_a_diameter_limit_is_counted_from_the_baseline():
    result = judged(rope={"baseline_diameter": "0.78 in"}, diameter="0.735 in")
    # From 0.78 in toward 3/4 less 3/64 in.
    assert finding(result, "navy-shipboard/diameter").used == approx(0.045 / (0.03 + 3 / 64))
    assert result.verdict == "monitor"


def test_the_tightest_bend_gives_the_stress(ordered):
    sheaves = ordered({"diameter": size} for size in ("15 in", "30 in"))
    assert judged(service={"working_load": "1 t", "sheaves": sheaves}).stress.d_ratio == 20  # 15 / 0.75


def test_the_narrowest_groove_is_set_against_the_largest_reading(ordered):
    sheaves = ordered({"diameter": "24 in", "groove_diameter": f"{mm} mm"} for mm in (20.1, 21))
    result = at_stations(
        ordered({"diameter": f"{mm} mm"} for mm in (19.4, 20.2)), service={"sheaves": sheaves}
    )
    assert finding(result, "navy-handbook/groove-pinch").value == approx(-0.1)
    assert result.verdict == "restrict"


@pytest.mark.parametrize("owners", [4, 9])
def test_the_stricter_of_the_owners_and_a_packs_factor_holds(owners):
    result = judged(packs=["msha-56"], service={"application": "hoist", "min_design_factor": owners})
    assert result.strength.min_design_factor == max(owners, 7)


def test_the_strictest_packs_factor_holds(ordered):
    result = judged(packs=ordered(["msha-56", "osha-1918-62"]), service={"application": "hoist"})
    assert result.strength.min_design_factor == 7  # not 5


def test_the_earliest_age_limit_holds():
    service = {"application": "lifeboat-fall", "max_age": "3 years"}
    assert judged(rope={"installed": "2026-01-01"}, service=service).renew_by == date(2029, 1, 1)


@pytest.mark.parametrize("corrosion", ["none", "rough"])
def test_a_renewal_is_announced_whatever_else_is_watched(corrosion):
    result = judged(
        rope={"installed": "2022-05-01"},
        service={"max_age": "5 years", "inspect_every": "1 month"},
        corrosion=corrosion,
    )
    assert any("Before 2027-05-01: renew" in action for action in result.actions)


def test_the_lowest_stress_limit_is_shown():
    limit = 'fact = "peak-stress"\nlimit = "500 MPa"\ntrips = "at"'
    assert judged(service={"working_load": "1 t"}, **under(limit)).stress.limit_mpa == 500


def test_a_stress_limit_that_only_the_wear_passes_counts_against_the_rope():
    service = {"working_load": "3 t"}
    limit = f'fact = "peak-stress"\nlimit = "{1.01 * judged(service=service).stress.peak_mpa:.0f} MPa"'
    tripped = finding(judged(service=service, wire_wear="25%", **under(f'{limit}\ntrips = "at"')), "own/r1")
    assert (tripped.status, tripped.used) == ("fail", 1)


def test_the_worst_condition_watched_is_the_one_rated():
    keys = under(
        'fact = "damage"\nwatch_for = { peening = "20%", chafing = "60%" }',
        'fact = "wire-wear"\nlimit = "20%"\ntrips = "at"',
        'fact = "combined-severity"\nadds = [["damage"], ["wire-wear"]]\nlimit = "100%"\ntrips = "at"',
    )
    result = judged(damage=["peening", "chafing"], wire_wear="10%", **keys)
    assert finding(result, "own/r1").used == 0.6
    assert (finding(result, "own/r3").value, result.verdict) == (60 + 50, "retire")


def test_a_combined_severity_that_a_blank_may_complete_is_no_pass():
    # Rough corrosion is 60%. Two breaks in 6 diameters are 2/9, but may be 10/18 in 30.
    keys = {"rope": {"baseline_diameter": "19.431 mm"}, "packs": ["iso-4309"], "corrosion": "rough"}
    result = judged(broken_wires=None, broken_in_6d=2, **keys)
    assert status(result, "iso-4309/combined-severity") == "unknown"


def test_a_pack_with_no_rule_for_crossovers_keeps_its_ordinary_one_there():
    rule = 'fact = "breaks-in-lay"\nlimit = 2\ntrips = "at"\ncrossover = false'
    assert status(judged(broken_wires=2, crossover=True, **under(rule)), "own/r1") == "fail"


def test_a_packs_rule_for_crossovers_holds_on_a_drum_of_several_layers():
    rule = 'fact = "breaks-in-lay"\nlimit = 2\ntrips = "at"\ncrossover = true'
    drum = {"drum": {"diameter": "24 in", "layers": 3}}
    assert status(judged(broken_wires=2, crossover=True, service=drum, **under(rule)), "own/r1") == "fail"


def test_the_worst_station_gives_each_part_of_the_score(ordered):
    result = at_stations(ordered({"corrosion": grade} for grade in ("surface", "rough")))
    assert {each.mode: each.used for each in result.breakdown}["corrosion"] == 0.6  # not 20%


def test_every_sheave_that_is_listed_adds_its_friction():
    def tension(**rig):
        return judged(
            service={"working_load": "4 t", "parts": 2, "bearing": "plain", **rig}
        ).strength.tension_kn

    assert tension(sheaves=[{"diameter": "24 in"}] * 5) == tension(reeved_sheaves=5) > tension()

"""Overloads, tests and logged tensions: what each does to the verdict and the dates."""

import pytest

from tests.assessment.ropes import judged, status


def after(*events, **changes):
    return judged(more={"events": [{"date": "2026-11-01", **event} for event in events]}, **changes)


@pytest.mark.parametrize(
    ("event", "verdict"),
    [
        ({"kind": "overload"}, "retire"),
        ({"kind": "overload", "very_minor": "5% over for a moment"}, "monitor"),
        ({"kind": "shock"}, "monitor"),
        ({"kind": "shock", "date": "2026-12-01"}, "incomplete"),
        ({"kind": "proof-test", "load": "6 t", "passed": True}, "serviceable"),
        ({"kind": "proof-test", "load": "6 t", "passed": False}, "retire"),
        ({"kind": "break-test", "breaking_load": "52921 lbf"}, "serviceable"),
        ({"kind": "break-test", "breaking_load": "52920 lbf"}, "monitor"),  # 90% of 58,800
        ({"kind": "break-test", "breaking_load": "47041 lbf"}, "monitor"),
        ({"kind": "break-test", "breaking_load": "47040 lbf"}, "retire"),  # 80%
        ({"kind": "magnetic-test", "area_loss": "10%"}, "monitor"),
        ({"kind": "magnetic-test", "area_loss": "10.1%"}, "retire"),
        ({"kind": "use", "peak_tension": "35000 lbf"}, "serviceable"),
        ({"kind": "use", "peak_tension": "44100 lbf"}, "monitor"),  # 75%
        ({"kind": "use", "peak_tension": "44101 lbf"}, "retire"),
    ],
)
def test_an_event_changes_the_verdict_by_itself(event, verdict):
    assert after(event).verdict == verdict


@pytest.mark.parametrize(
    ("rule", "key", "last_good", "first_bad"),
    [
        ("msha-56/magnetic-test", "area_loss", "10%", "10.01%"),
        ("iso-4309/magnetic-6d", "loss_in_6d", "5.99%", "6%"),
        ("iso-4309/magnetic-30d", "loss_in_30d", "9.99%", "10%"),
    ],
)
def test_magnetic_limits(rule, key, last_good, first_bad):
    tests = [
        after({"kind": "magnetic-test", key: loss}, packs=[rule.split("/")[0]])
        for loss in (last_good, first_bad)
    ]
    assert [status(test, rule) for test in tests] == ["watch", "fail"]


@pytest.mark.parametrize(
    ("rule", "event", "key", "last_good", "first_bad"),
    [
        (
            "ocimf-meg4/residual-strength",
            "break-test",
            "breaking_load",
            "42001 lbf",
            "42000 lbf",
        ),  # 75% of 56,000
        ("unols/break-test", "break-test", "breaking_load", "29400 lbf", "29399 lbf"),  # half of 58,800
        ("unols/elastic-limit", "use", "peak_tension", "44210 lbf", "44211 lbf"),  # 58,800 / 1.33
    ],
)
def test_limits_on_tests_and_tensions(rule, event, key, last_good, first_bad):
    def fails(value):
        result = after(
            {"kind": event, key: value}, packs=[rule.split("/")[0]], service={"ship_design_mbl": "56000 lbf"}
        )
        return status(result, rule) == "fail"

    assert (fails(last_good), fails(first_bad)) == (False, True)


@pytest.mark.parametrize(
    ("load", "tested", "every"),
    [
        ("10000 lbf", "58000 lbf", "2 years"),
        ("10000 lbf", "52920 lbf", "12 months"),
        ("25000 lbf", "58000 lbf", "12 months"),
        ("25000 lbf", "52920 lbf", "6 months"),
    ],
)
def test_unols_break_tests_come_closer(load, tested, every):
    result = after(
        {"kind": "break-test", "breaking_load": tested}, packs=["unols"], service={"working_load": load}
    )
    assert [str(each.every) for each in result.intervals if each.task == "break-test"] == [every]


@pytest.mark.parametrize(
    ("changes", "due"),
    [
        ({}, "2027-12-01"),
        ({"corrosion": "rough"}, "2027-03-01"),
        ({"packs": ["msha-56"]}, "2027-06-01"),
        ({"service": {"inspect_every": "6 weeks"}}, "2027-01-12"),
        ({"service": {"inspect_every": "2 years"}}, "2027-12-01"),
        ({"service": {"application": "lifeboat-fall"}, "rope": {"installed": "2022-02-01"}}, "2027-02-01"),
    ],
)
def test_the_next_inspection_is_the_soonest_that_anything_asks(changes, due):
    assert str(judged(**changes).next_inspection) == due


def test_a_test_overrides_the_estimate_only_when_it_shows_less():
    low = after({"kind": "break-test", "breaking_load": "50000 lbf"}).strength
    assert (low.method, low.remaining_pct) == ("break-test", pytest.approx(100 * 50 / 58.8))
    assert after({"kind": "break-test", "breaking_load": "61000 lbf"}).strength.method == "area-model"


def test_a_rope_of_unknown_strength_still_fails_an_impossible_load_and_cannot_shrug_off_a_test():
    assert judged("12 mm 6x30 FC", service={"working_load": "100 t"}).verdict == "restrict"
    assert judged("12 mm 6x30 FC", service={"working_load": "1 t"}).verdict == "serviceable"
    assert (
        after({"kind": "break-test", "breaking_load": "20 kN"}, designation="24 mm 6x30 FC").verdict
        == "incomplete"
    )


@pytest.mark.parametrize(("loss", "verdict"), [("4%", "serviceable"), ("8%", "incomplete")])
def test_a_magnetic_tests_worst_loss_bounds_its_local_ones(loss, verdict):
    assert after({"kind": "magnetic-test", "area_loss": loss}, packs=["iso-4309"]).verdict == verdict


def test_a_figure_that_a_magnetic_test_left_out_is_listed_as_not_checked():
    def reasons(*tests):
        return [each.reason for each in after(*tests, packs=["iso-4309"]).not_checked]

    assert "No magnetic test gives it" in reasons({"kind": "magnetic-test", "loss_in_30d": "2%"})
    assert "No magnetic test gives it" not in reasons()

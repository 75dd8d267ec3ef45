import json
import subprocess
import sys
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.forecast_coverage import trials_of, with_a_range
from benchmarks.rope_lives import FAMILIES
from ropeinspect.assessment.forecast.predict import EarlierRope, forecast
from tests.assessment.histories import INSTALLED, breaks, inspected, on, wearing

STEADY = (4, 8, 12, 16, 20)
"""4% every 100 days meets a third of the wire on day 833."""


def ahead_of(history, **settings):
    return forecast(history, installed=INSTALLED, **settings)


def test_steady_wear_is_carried_to_its_limit():
    ahead = ahead_of(wearing(*STEADY))
    assert (ahead.outlook, ahead.station, ahead.likely, ahead.as_of) == ("range", "sheave", on(833), on(500))
    assert ahead.rule.endswith("/wire-wear")
    assert on(500) < ahead.earliest < on(833) < ahead.latest
    assert "most likely about April 2026. The nearest is wear of the outer wires at sheave." in ahead.sentence
    assert (ahead.accelerating, ahead.notes) == (False, ())


def test_the_nearest_limit_of_any_station_governs():
    # 0.008 in every 100 days has taken the 3/64 in allowed on day 585, well before the wear's day 833.
    history = [
        inspected(
            100 * n, {"wire_wear": f"{4 * n}%"}, {"location": "drum", "diameter": f"0.{750 - 8 * n} in"}
        )
        for n in range(1, 5)
    ]
    ahead = ahead_of(history)
    assert (ahead.station, ahead.rule, ahead.likely) == ("drum", "navy-shipboard/diameter", on(585))


def test_bedding_in_is_no_trend():
    readings = {0: 0.785, 15: 0.765, 30: 0.752, 100: 0.745, 200: 0.745, 300: 0.745}
    history = [inspected(day, {"diameter": f"{size} in"}) for day, size in readings.items()]
    assert ahead_of(history).outlook == "no-trend"


@pytest.mark.parametrize("days", [(), (100,), (100, 200), (0, 10, 200), (100, 100, 100)])
def test_too_few_readings_give_no_dates(days):
    ahead = ahead_of([inspected(day, {"wire_wear": f"{day // 20}%"}) for day in days])
    assert (ahead.outlook, ahead.earliest, ahead.likely, ahead.latest) == ("too-thin", None, None, None)
    assert "too thin" in ahead.sentence


def test_blanks_and_quick_checks_are_not_readings():
    quick = [inspected(100 * n, {"wire_wear": f"{5 * n}%"}, kind="quick") for n in range(1, 5)]
    blank = [inspected(100 * n, {"wire_wear": None, "diameter": []}) for n in range(1, 5)]
    assert ahead_of(quick).outlook == ahead_of(blank).outlook == "too-thin"


def test_scatter_is_no_trend_but_nearness_to_a_limit_is_said():
    ahead = ahead_of(wearing(25, 20, 25, 20, 25))
    assert ahead.outlook == "no-trend"
    assert ahead.notes == ("It is already 75% of the way to a limit: wear of the outer wires at sheave.",)


def test_slight_wear_is_not_carried_decades_ahead():
    ahead = ahead_of(wearing(1, 2, 3, 4, 5, 6, 7, 8))
    assert (ahead.outlook, "too slight" in ahead.sentence) == ("no-trend", True)


def test_wear_that_speeds_up_is_flagged_and_followed():
    ahead = ahead_of(wearing(1, 2, 3, 4, 5, 6, 15, 24))
    assert ahead.accelerating
    assert "speeding up: wear of the outer wires at sheave" in ahead.notes[0]
    assert ahead.likely == on(903)  # 9.33% to go at 9% in 100 days


def test_late_breaks_come_sooner_than_early_ones():
    def after(*counts):
        return ahead_of([inspected(100 * n, breaks(count)) for n, count in enumerate(counts, 1)])

    late, early = after(0, 0, 0, 0, 0, 1, 4), after(1, 2, 3, 4, 4, 4, 4)
    assert (late.accelerating, early.accelerating) == (True, False)
    assert late.rule == "navy-shipboard/breaks-in-lay"
    assert late.likely < min(early.likely, on(700 * 6 // 4))  # the last is where a steady rate would end it


def test_breaks_that_stand_still_near_the_limit_are_not_called_no_trend():
    ahead = ahead_of([inspected(day, breaks(5)) for day in (400, 500, 600)])
    assert ahead.outlook == "range"
    assert ahead.earliest < on(700)


def test_a_rule_that_trips_beyond_its_count_has_one_break_to_go():
    history = [inspected(100 * n, breaks(n - 1), application="standing-rigging") for n in (1, 2, 3)]
    ahead = ahead_of(history)
    assert ahead.rule == "navy-shipboard/standing-breaks"
    assert ahead.likely > on(300)


def rotation_resistant(*wear_pct, every=100, broken=0):
    """A 19x7, which retires at 2 breaks in 6 diameters. Any break was there from the first reading."""
    counts = breaks(broken) | {"broken_in_6d": broken, "broken_in_30d": broken}
    return [
        inspected(every * n, counts | {"wire_wear": f"{pct}%"}, rope="19x7 EIPS")
        for n, pct in enumerate(wear_pct, 1)
    ]


def test_a_worn_rope_that_is_allowed_few_breaks_has_an_earlier_start_but_no_earlier_inspection():
    usual, ahead = ahead_of(wearing(*STEADY)), ahead_of(rotation_resistant(*STEADY))
    # 20% of a wire is 0.6 of the third allowed: 0.4 x (1 - 0.6) x 500 days is 80 more.
    assert on(579) <= ahead.earliest <= on(580) < usual.earliest
    assert ahead.inspect_by == usual.inspect_by == usual.earliest
    assert (ahead.likely, ahead.latest) == (usual.likely, usual.latest)
    assert "very few broken wires" in ahead.notes[0]


def test_slight_wear_gives_no_date_to_a_rope_that_is_allowed_few_breaks():
    slight = (2, 4, 6, 8, 10, 12)
    usual, ahead = ahead_of(wearing(*slight)), ahead_of(rotation_resistant(*slight))
    assert (usual.outlook, ahead.outlook, ahead.earliest) == ("range", "no-trend", None)
    assert ahead.inspect_by == usual.earliest
    assert f"Wear alone should end it between {usual.earliest:%B %Y}" in ahead.notes[0]
    aged = ahead_of(rotation_resistant(*slight), renew_by=on(5000))
    assert (aged.outlook, aged.inspect_by) == ("age", usual.earliest)


def test_a_date_is_not_withheld_once_a_wire_is_broken_or_an_order_is_due():
    slight = (2, 4, 6, 8, 10, 12)
    assert ahead_of(rotation_resistant(*slight, broken=1)).outlook == "range"
    assert ahead_of(rotation_resistant(*slight, every=30)).outlook == "range"


@pytest.mark.parametrize("every", [30, 91, 365])
def test_an_unworn_rope_that_is_allowed_few_breaks_gets_no_date_at_any_age(every):
    history = rotation_resistant(*[0] * 8, every=every)
    for count in range(1, 9):
        ahead = ahead_of(history[:count])
        assert (ahead.earliest, ahead.inspect_by, ahead.notes) == (None, None, ())


def test_under_a_tenth_of_simulated_low_limit_ropes_end_before_their_range():
    families = [family for name, family in FAMILIES.items() if name != "Six-strand"]
    trials = [trial for n, each in enumerate(families) for trial in trials_of(each, range(n, 75, 3))]
    given = with_a_range(trials)
    assert len(given) > len(trials) / 3  # not by saying nothing
    assert sum(trial.early for trial in given) < len(given) / 10
    assert sum(trial.early or trial.late for trial in given) < len(given) / 4


def test_a_station_cut_away_starts_afresh():
    old = [each._replace(cut_away=frozenset({"sheave"})) for each in wearing(10, 20, 30, 40)]
    assert ahead_of(old).outlook == "too-thin"
    new = [inspected(400 + 100 * n, {"wire_wear": f"{pct}%"}) for n, pct in enumerate(STEADY, 1)]
    assert ahead_of(old + new).likely == on(400 + 833)


def test_a_station_no_longer_read_still_counts():
    ahead = ahead_of([*wearing(*STEADY), inspected(900, {"location": "drum"})])
    assert ahead.earliest == ahead.likely == on(900)
    assert f"last taken on {on(500)}" in ahead.notes[0]


def test_a_rope_at_its_limit_has_no_future():
    ahead = ahead_of([*wearing(*STEADY), inspected(600, {"damage": ["kink"]})], renew_by=on(2000))
    assert (ahead.outlook, ahead.earliest, ahead.station) == ("reached", on(600), "sheave")
    overloaded = ahead_of(wearing(*STEADY), condemned=True)
    assert (overloaded.outlook, overloaded.latest) == ("reached", None)


def test_the_age_limit_caps_the_range():
    free = ahead_of(wearing(*STEADY))
    assert ahead_of(wearing(*STEADY), renew_by=on(5000)) == free
    within = ahead_of(wearing(*STEADY), renew_by=on(800))
    assert (within.earliest, within.likely, within.latest) == (free.earliest, on(800), on(800))
    for history in (wearing(*STEADY), []):
        first = ahead_of(history, renew_by=on(510))
        assert (first.outlook, first.earliest, first.latest) == ("age", on(510), on(510))
    assert "too thin" in first.notes[0]


def earlier(days, *tests, worn_out=True):
    shift = INSTALLED - date(2018, 1, 1)
    return EarlierRope(on(0) - shift, on(days) - shift, worn_out, tuple((on(d) - shift, p) for d, p in tests))


def test_earlier_lives_are_set_beside_the_forecast_and_move_no_date():
    ropes = [earlier(366), earlier(548), earlier(20, worn_out=False)]
    ahead = ahead_of(wearing(*STEADY), earlier=ropes)
    assert ahead._replace(notes=()) == ahead_of(wearing(*STEADY))
    (note,) = ahead.notes
    assert "The 2 earlier ropes worn out here lasted 12 months to 18 months." in note
    assert "January 2025 to July 2025. That is sooner" in note


@pytest.mark.parametrize(
    ("tests", "words"),
    [
        ([(365, 95), (730, 90), (1095, 85)], "Their trend meets the 80% limit after 48 months"),
        ([(365, 95), (730, 78)], "One was at or below the 80% limit after 24 months"),
        (
            [(365, 95), (730, 96), (1095, 95)],
            "gave 95% to 96% of new strength, after 12 months to 36 months.",
        ),
        (
            [(0, 104), (365, 91)],
            "One break test of earlier rope here gave 91% of new strength, after 12 months.",
        ),
    ],
)
def test_break_tests_of_earlier_ropes(tests, words):
    assert words in ahead_of(wearing(1), earlier=[earlier(1100, *tests)]).notes[-1]


readings = st.tuples(st.integers(0, 3000), st.integers(0, 33), st.integers(0, 5), st.integers(704, 780))


@given(st.lists(readings, max_size=8), st.booleans(), st.booleans(), st.none() | st.integers(1, 4000))
def test_any_history_gives_ordered_dates_fit_for_json(rows, rising, dated, age_limit):
    if rising:
        rows = zip(*map(sorted, zip(*rows, strict=True)), strict=True)
    history = [
        inspected(day, {"wire_wear": f"{wear}%", "diameter": f"0.{1484 - size} in"} | breaks(count))
        for day, wear, count, size in rows
    ]
    renew_by = age_limit and on(age_limit)
    ahead = forecast(history, installed=INSTALLED if dated else None, renew_by=renew_by)
    assert len(ahead.brief) <= 20
    assert json.loads(json.dumps(ahead.to_json()))["earliest"] == (ahead.earliest and str(ahead.earliest))
    if ahead.outlook == "range":
        assert (
            ahead.as_of
            <= ahead.earliest
            <= ahead.likely
            <= (ahead.latest or date.max)
            <= (renew_by or date.max)
        )


def test_it_needs_no_numpy():
    code = "import sys, ropeinspect.assessment.forecast; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0

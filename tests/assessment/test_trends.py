from pytest import approx

from ropeinspect.assessment.assess import assess
from ropeinspect.assessment.forecast.charts import Inspected, trend_charts
from ropeinspect.assessment.limits import limits_for
from tests.assessment.histories import breaks, case, inspected, on


def charts(history, limits=None):
    return {chart.key: chart for chart in trend_charts(history, limits)}


def test_readings_come_in_date_order_with_their_limits():
    history = [
        inspected(200, {"diameter": ["0.73 in", "0.75 in"], "wire_wear": "10%"} | breaks(2)),
        inspected(100, {}),
    ]
    found = charts(history, limits_for(case(200, {})))
    assert list(found) == ["diameter", "broken_wires", "wire_wear", "strength"]
    assert found["diameter"].series[0].points == ((on(100), approx(19.05)), (on(200), approx(0.74 * 25.4)))
    assert [point.value for point in found["broken_wires"].series[0].points] == [0, 2]
    assert [point.value for point in found["wire_wear"].series[0].points] == [0, 10]
    assert [point.value for point in found["strength"].series[0].points] == [
        100,
        approx(history[0].assessment.strength.remaining_pct),
    ]
    assert [chart.limit for chart in found.values()] == approx([45 / 64 * 25.4, 6, 100 / 3, 80])
    assert [chart.falling for chart in found.values()] == [True, False, False, True]


def test_breaks_are_charted_in_the_lengths_that_the_packs_count_by():
    seen = case(100, {"broken_in_6d": 2, "broken_in_30d": 3} | breaks(2)).changed(packs=["iso-4309"])
    found = charts([Inspected(seen.inspection, assess(seen))], limits_for(seen))
    assert "broken_wires" not in found
    assert [found[key].series[0].points[0].value for key in ("broken_in_6d", "broken_in_30d")] == [2, 3]


def test_the_worst_station_leads_each_chart():
    found = charts([inspected(100, {"location": "drum"} | breaks(1), {"diameter": "0.72 in"})])
    assert [series.station for series in found["diameter"].series] == ["sheave", "drum"]
    assert [series.station for series in found["broken_wires"].series] == ["drum", "sheave"]


def test_a_blank_is_not_plotted_as_zero():
    blank = {"diameter": [], "wire_wear": None, "broken_wires": None, "broken_in_one_strand": None}
    assert trend_charts([inspected(100, blank)]) == ()


def test_a_pitted_station_has_no_strength_to_plot():
    assert "strength" not in charts(
        [inspected(100, {"corrosion": "pitting", "wire_wear": "30%"} | breaks(5))]
    )


def test_quick_checks_and_stations_cut_away_are_left_out():
    history = [
        inspected(100, breaks(4), cut_away={"sheave"}),
        inspected(150, breaks(3), kind="quick"),
        inspected(200, breaks(1)),
    ]
    assert charts(history)["broken_wires"].series[0].points == ((on(200), 1),)


def test_the_worse_of_two_readings_in_a_day_is_kept():
    found = charts([inspected(100, breaks(2)), inspected(100, {"diameter": "0.72 in"})])
    assert found["broken_wires"].series[0].points == ((on(100), 2),)
    assert found["diameter"].series[0].points == ((on(100), approx(0.72 * 25.4)),)

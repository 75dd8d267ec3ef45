from datetime import date, timedelta

from hypothesis import given
from hypothesis import strategies as st

from ropeinspect.assessment.forecast.charts import Chart, Point, Series
from ropeinspect.report.options import PrintOptions
from ropeinspect.report.page.document import Furniture, write_document
from ropeinspect.report.page.layout import Beside
from ropeinspect.report.recommendation.plots import TrendPlot, day_ticks, value_ticks
from tests.report.reading import overlaps, text

VALUES = st.integers(0, 200_000).map(lambda thousandths: thousandths / 1000)


@given(VALUES, VALUES, st.booleans())
def test_an_axis_encloses_its_values_in_a_few_even_steps(a, b, whole):
    ticks = value_ticks(min(a, b), max(a, b), whole=whole)
    assert 0 <= ticks[0] <= min(a, b) <= max(a, b) < ticks[-1]
    assert 2 <= len(ticks) <= 8
    assert not whole or all(tick == int(tick) for tick in ticks)


@given(st.dates(date(1900, 1, 1), date(2150, 1, 1)), st.integers(0, 15_000))
def test_a_time_axis_has_a_few_labels_within_its_span(first, days):
    last = first + timedelta(days)
    ticks = day_ticks(first, last)
    assert 1 <= len(ticks) <= 5
    assert all(first <= day <= last and day.isoformat().startswith(label) for day, label in ticks)


def test_a_crowded_plot_shows_the_worst_stations_and_says_so(pdf):
    days = [date(2026, 1, 1) + timedelta(n) for n in range(300)]
    series = tuple(Series(f"mark {n}", tuple(Point(day, 19 + n / 10) for day in days)) for n in range(9))
    chart = Chart("diameter", "Diameter", "diameter", series, 18.0, "retire below 18 mm", True)
    plot = TrendPlot(chart, "si", [each.station for each in series])
    write_document(pdf, [Beside([plot], (1, 1))], PrintOptions(), Furniture("Trial"))
    assert "retire below 18 mm. Worst 4 of 9 stations" in text(pdf)
    assert "mark 3" in text(pdf)
    assert "mark 4" not in text(pdf)
    assert overlaps(pdf) == []

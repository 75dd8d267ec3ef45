"""Trend plots and the score's bars, as vectors that read in black and white."""

import math
from collections.abc import Sequence
from datetime import date
from itertools import pairwise

from ropeinspect.assessment.forecast.charts import Chart, Series
from ropeinspect.report.page.styles import BLACK, CELL, FOOT, HAIRLINE, LINE, MUTED, RULE, SHADE, SMALL, WHITE
from ropeinspect.report.page.text import Block, PdfCanvas, Text, draw_text
from ropeinspect.units import UnitSystem, say, to_display

MOST_SERIES = 4
_MOST_MARKED = 40
_AXIS_LEFT, _PLOT_HEIGHT, _KEY_LINE = 28.0, 84.0, 8.4
_HEAD, _UNDER_AXIS = 23.0, 13.0
_MONTH_STEPS = (1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200)


class TrendPlot(Block):
    """One quantity over time, a line for each of the worst stations, against its limit."""

    def __init__(self, chart: Chart, units: UnitSystem, stations: Sequence[str]) -> None:
        """`stations` orders the markers, so that a station keeps its own from plot to plot."""
        super().__init__()
        self.chart, self.units = chart, units
        self.series = sorted(chart.series[:MOST_SERIES], key=lambda each: stations.index(each.station))
        days = [point.day for each in self.series for point in each.points]
        self.first, self.last = min(days), max(days)
        values = [self._shown(point.value) for each in self.series for point in each.points]
        if chart.limit is not None:
            values.append(self._shown(chart.limit))
        low = min(values) if chart.falling else 0
        self.ticks = value_ticks(low, max(values), whole=chart.measure == "count")

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        self._floor = _UNDER_AXIS + _KEY_LINE * math.ceil(len(self.series) / 2)
        self.width, self.height = aW, self._floor + _PLOT_HEIGHT + _HEAD
        return self.width, self.height

    def draw(self) -> None:
        canvas, chart = self.canv, self.chart
        symbol = to_display(1, chart.measure, self.units)[1]
        title = Text(chart.title + (f" ({symbol})" if symbol else ""), style=CELL.strong, most_lines=1)
        draw_text(canvas, title, 0, self.height, self.width)
        remark = (
            f"Dashed line: {say(chart.limit_text, self.units)}" if chart.limit is not None else "No limit"
        )
        if len(chart.series) > MOST_SERIES:
            remark += f". Worst {MOST_SERIES} of {len(chart.series)} stations"
        draw_text(canvas, Text(remark, style=SMALL, most_lines=1), 0, self.height - CELL.leading, self.width)
        if chart.limit is not None:
            self._draw_limit(self._y(self._shown(chart.limit)))
        self._draw_axes()
        for n, each in reversed(list(enumerate(self.series))):
            self._draw_series(n, each)

    def _shown(self, value: float) -> float:
        return to_display(value, self.chart.measure, self.units)[0]

    def _x(self, day: date) -> float:
        span = (self.last - self.first).days
        share = (day - self.first).days / span if span else 0.5
        return _AXIS_LEFT + 8 + share * (self.width - _AXIS_LEFT - 16)

    def _y(self, shown: float) -> float:
        return self._floor + _PLOT_HEIGHT * (shown - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])

    def _draw_limit(self, y: float) -> None:
        canvas = self.canv
        edge = self._floor if self.chart.falling else self._floor + _PLOT_HEIGHT
        canvas.saveState()
        canvas.setFillGray(SHADE)
        canvas.rect(_AXIS_LEFT, y, self.width - _AXIS_LEFT, edge - y, stroke=0, fill=1)
        canvas.setDash([4, 2])
        canvas.setLineWidth(1.1)
        canvas.line(_AXIS_LEFT, y, self.width, y)
        canvas.restoreState()

    def _draw_axes(self) -> None:
        canvas = self.canv
        places = max(len(f"{tick:.6f}".rstrip("0").partition(".")[2]) for tick in self.ticks)
        canvas.setLineWidth(HAIRLINE)
        for tick in self.ticks:
            if self.chart.measure == "percent" and tick > 100:
                continue
            y = self._y(tick)
            canvas.line(_AXIS_LEFT - 2, y, _AXIS_LEFT, y)
            label = Text(f"{tick:.{places}f}", style=FOOT.right, most_lines=1)
            draw_text(canvas, label, 0, y + FOOT.leading / 2, _AXIS_LEFT - 4)
        for day, words in day_ticks(self.first, self.last):
            x = self._x(day)
            canvas.line(x, self._floor, x, self._floor - 2)
            draw_text(
                canvas, Text(words, style=FOOT.centred), min(x - 20, self.width - 37), self._floor - 3, 40
            )
        canvas.rect(_AXIS_LEFT, self._floor, self.width - _AXIS_LEFT, _PLOT_HEIGHT)

    def _draw_series(self, n: int, series: Series) -> None:
        canvas = self.canv
        points = [(self._x(point.day), self._y(self._shown(point.value))) for point in series.points]
        canvas.setLineWidth(LINE)
        canvas.setStrokeGray(BLACK if n == 0 else MUTED)
        canvas.lines([(*a, *b) for a, b in pairwise(points)])
        for x, y in points[:: -math.ceil(len(points) / _MOST_MARKED)]:
            _draw_marker(canvas, n, x, y)
        half = (self.width - _AXIS_LEFT) / 2
        x, top = _AXIS_LEFT + n % 2 * half, self._floor - _UNDER_AXIS - n // 2 * _KEY_LINE
        _draw_marker(canvas, n, x + 3, top - FOOT.leading / 2)
        name = Text(series.station, style=FOOT._replace(grey=BLACK), most_lines=1)
        draw_text(canvas, name, x + 9, top, half - 12)


def _draw_marker(canvas: PdfCanvas, n: int, x: float, y: float) -> None:
    canvas.setLineWidth(0.6)
    canvas.setStrokeGray(BLACK)
    canvas.setFillGray(WHITE if n % 2 else BLACK)
    if n == 0:
        canvas.circle(x, y, 1.5, fill=1)
        return
    sides, radius, turn = ((4, 3.0, 45), (3, 2.7, 90), (4, 3.2, 0))[n - 1]
    angles = [math.radians(turn + 360 * k / sides) for k in range(sides)]
    path = canvas.beginPath()
    for k, angle in enumerate(angles):
        (path.lineTo if k else path.moveTo)(x + radius * math.cos(angle), y + radius * math.sin(angle))
    path.close()
    canvas.drawPath(path, fill=1)


def value_ticks(low: float, high: float, *, whole: bool = False) -> list[float]:
    """Round values that enclose the range, with room beyond each end but none below nought."""
    spread = (high - low) or abs(high) / 20 or 1
    power = 10.0 ** math.floor(math.log10(spread / 4))
    step = next(power * k for k in (1, 2, 5, 10) if power * k >= spread / 4.5)
    step = max(step, 1) if whole else step
    first, last = max(math.floor(low / step - 0.15), 0), math.ceil(high / step + 0.15)
    return [round(k * step, 9) for k in range(first, last + 1)]


def day_ticks(first: date, last: date) -> list[tuple[date, str]]:
    """Two to five labelled days between the first and the last, or the one day."""
    start, end = first.year * 12 + first.month - (first.day == 1), last.year * 12 + last.month
    for step in _MONTH_STEPS:
        days = [date(month // 12, month % 12 + 1, 1) for month in range(start, end) if month % step == 0]
        if 2 <= len(days) <= 5:
            return [(day, f"{day:%Y}" if step >= 12 else f"{day:%Y-%m}") for day in days]
    return [(day, day.isoformat()) for day in sorted({first, last})]


class Gauge(Block):
    """A bar filled to a share of its length. None leaves it dotted and empty."""

    def __init__(self, share: float | None) -> None:
        super().__init__()
        self.share = share

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        self.width, self.height = aW, 7.5
        return self.width, self.height

    def draw(self) -> None:
        canvas = self.canv
        canvas.setLineWidth(HAIRLINE)
        if self.share is None:
            canvas.setDash([1, 1.5])
            canvas.setStrokeGray(RULE)
        canvas.rect(0, 1.5, self.width, 4.5)
        if self.share:
            canvas.rect(0, 1.5, self.width * self.share, 4.5, stroke=0, fill=1)

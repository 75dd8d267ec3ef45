"""A trend drawn in characters: each station by its number, against the limit."""

import math
from datetime import date
from itertools import pairwise

from textual.content import Content

from ropeinspect.assessment.forecast.charts import Chart
from ropeinspect.tui.blocks import Block, flow
from ropeinspect.tui.canvas import Canvas
from ropeinspect.tui.text import ERROR, MUTED, counted, line, text
from ropeinspect.units import UnitSystem, say, show, to_display

_COLOURS = ("$primary", "$accent", "$serviceable", "$incomplete", "$foreground")
_DATE_WIDTH = len("2026-12-01")


def _axis(low: float, high: float, height: int, *, whole: bool) -> tuple[float, float, int, int]:
    """The lowest tick, a round step, the number of steps and the rows to each: ticks fall on rows."""
    span = high - low or max(abs(high) * 0.04, 1e-3)
    power = 10.0 ** math.floor(math.log10(span / height))
    for step in (power * factor for factor in (1, 2, 5, 10, 20, 50, 100, 200, 500)):
        step = max(step, 1) if whole else step
        first = math.floor(low / step + 1e-9)
        steps = max(math.ceil(high / step - 1e-9) - first, 1)
        if steps * 2 < height:
            break
    return first * step, step, steps, (height - 1) // steps


def plot(chart: Chart, units: UnitSystem, height: int) -> Block:
    series = chart.series[: len(_COLOURS)]

    def shown(value: float) -> float:
        return to_display(value, chart.measure, units)[0]

    values = [shown(point.value) for each in series for point in each.points]
    values += [] if chart.limit is None else [shown(chart.limit)]
    low, step, steps, rows = _axis(
        min(values) if chart.falling else 0, max(values), height, whole=chart.measure != "diameter"
    )
    places = max(-math.floor(math.log10(step) + 1e-9), 0)
    labels = [f"{low + step * n:.{places}f}" for n in range(steps + 1)]
    left, floor = max(map(len, labels)) + 2, steps * rows
    days = [point.day.toordinal() for each in series for point in each.points]
    first, last = min(days), max(days)

    def row(value: float) -> float:
        return floor - (shown(value) - low) / step * rows

    def lay_out(width: int) -> list[Content]:
        canvas = Canvas(max(width, left + 8), floor + 3)
        room = canvas.width - left - 4

        def column(day: int) -> int:
            return left + 2 + (round((day - first) / (last - first) * room) if last > first else room // 2)

        for y in range(floor + 1):
            canvas.write(left, y, "│" if y % rows else "┤", "$rule")
        for n, label in enumerate(labels):
            canvas.write(left - 1 - len(label), floor - n * rows, label, MUTED)
        canvas.write(left, floor + 1, "└" + "─" * canvas.width, "$rule")
        for day in dict.fromkeys((last, first, *sorted(days))):
            canvas.write(column(day), floor + 1, "┴", "$rule")
            x = min(max(column(day) - _DATE_WIDTH // 2, 1), canvas.width - _DATE_WIDTH - 1)
            if canvas.is_clear(x - 1, floor + 2, _DATE_WIDTH + 2):
                canvas.write(x, floor + 2, date.fromordinal(day).isoformat(), MUTED)
        if chart.limit is not None:
            canvas.write(left + 1, round(row(chart.limit)), "═" * canvas.width, ERROR)
        _draw_series(
            canvas, [[(column(p.day.toordinal()), row(p.value)) for p in each.points] for each in series]
        )
        return [*canvas.lines(), *flow(_legend(chart, units))(width)]

    return lay_out


def _draw_series(canvas: Canvas, series: list[list[tuple[int, float]]]) -> None:
    """The worst station comes first, and is drawn last so that nothing covers it."""
    numbered = list(enumerate(series))[::-1]
    for n, points in numbered:
        for start, end in pairwise(points):
            canvas.join(start, end, _COLOURS[n])
    for n, points in numbered:
        for x, y in points:
            canvas.write(x, round(y), str(n + 1), f"bold {_COLOURS[n]}")


def _legend(chart: Chart, units: UnitSystem) -> list[Content]:
    items = [
        text(f"{n} ", f"bold {colour}")
        + line(each.station).truncate(40, ellipsis=True)
        + text(f" {show(each.points[-1].value, chart.measure, units)}", MUTED)
        for n, (each, colour) in enumerate(zip(chart.series, _COLOURS, strict=False), 1)
    ]
    if more := len(chart.series) - len(items):
        items.append(text(f"({counted(more, 'better station')} not drawn)", MUTED))
    return items + [text(f"═ {say(chart.limit_text, units)}", ERROR)] * bool(chart.limit_text)

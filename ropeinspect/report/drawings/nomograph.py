"""The charts of handbook 8.1 as vector drawings: blank for a ruler, or with a rope's own lines on them."""

from collections.abc import Sequence

from reportlab.graphics.shapes import Drawing

from ropeinspect.handbook.construction import Construction
from ropeinspect.report.drawings.nomograph_panel import Panel, divider, dot, ruled_line, words
from ropeinspect.report.page.styles import MUTED
from ropeinspect.strength import AreaEstimate
from ropeinspect.strength.alignment import Alignment, area_alignment, distribution_alignment, wear_alignment
from ropeinspect.strength.charts import DistributionChart, RopeChart, distribution_chart, rope_chart
from ropeinspect.strength.readings import Ruling, example_on, model_behind, rulings_of
from ropeinspect.units import UnitSystem, show

RECONSTRUCTION = "Reconstruction: rebuilt from geometry, not copied from the handbook's printed charts."

_PAGE_FIGURES, _INSET_FIGURES = 7.0, 6.0
_HEADINGS = 7.2  # the room above the scales, in figure heights


def chart_drawing(chart: RopeChart, width: float, height: float) -> Drawing:
    """One of Figures 8-1a to 8-1j, with its first anchor ruled as the example."""
    drawing, head = Drawing(width, height), height - _HEADINGS * _PAGE_FIGURES
    wear_panel = Panel(0.065 * width, 0.41 * width, 4, head, _PAGE_FIGURES)
    area_panel = Panel(0.555 * width, 0.955 * width, 4, head, _PAGE_FIGURES)
    drawing.add(divider(0.483 * width, 4, height))
    example = example_on(chart)
    wear = wear_alignment(chart.model, wear_panel.spacing)
    _draw(drawing, wear_panel, wear, [(example.wear, False)] if example else [])
    area = area_alignment(chart.model, area_panel.spacing)
    _draw(drawing, area_panel, area, [(example.strand, True), (example.rope, False)] if example else [])
    return drawing


def distribution_drawing(chart: DistributionChart, width: float, height: float) -> Drawing:
    """Figure 8-1k, with its first anchor ruled as the example."""
    drawing = Drawing(width, height)
    panel = Panel(0.14 * width, 0.86 * width, 4, height - _HEADINGS * _PAGE_FIGURES, _PAGE_FIGURES)
    examples = [
        Ruling(a.area_intact_pct, a.effective_area_pct, a.worst_strand_pct) for a in chart.anchors[:1]
    ]
    alignment = distribution_alignment(chart.worst_strand_weight, panel.spacing)
    _draw(drawing, panel, alignment, [(example, False) for example in examples])
    return drawing


def rope_drawing(
    construction: Construction, estimate: AreaEstimate, width: float, height: float, units: UnitSystem = "si"
) -> Drawing | None:
    """A rope's chart beside Figure 8-1k, with its lines ruled. It needs about 460 by 240 points or more.

    None for an estimate by the area model, since the handbook forbids the charts for such ropes.
    """
    model = model_behind(construction, estimate)
    if model is None or estimate.chart is None:
        return None
    drawing, size = Drawing(width, height), _INSET_FIGURES
    chart, distribution = rope_chart(estimate.chart), distribution_chart()
    drawing.add(words(0, height - 8, f"Figure {chart.id}. {chart.title}", 7, "start", bold=True))
    drawing.add(
        words(0.75 * width, height - 8, f"Figure {distribution.id}. Distribution", 7, "start", bold=True)
    )
    spans = ((0.055, 0.28), (0.395, 0.665), (0.795, 0.955))
    drawing.add(divider(0.735 * width, 19, height))
    wear_panel, area_panel, mean_panel = (
        Panel(left * width, right * width, 44, height - 14 - _HEADINGS * size, size) for left, right in spans
    )
    lines = rulings_of(model, estimate)
    wear, area = wear_alignment(model, wear_panel.spacing), area_alignment(model, area_panel.spacing)
    mean = distribution_alignment(distribution.worst_strand_weight, mean_panel.spacing)
    off_scale = _draw(drawing, wear_panel, wear, [(lines.wear, False)])
    off_scale |= _draw(drawing, area_panel, area, [(lines.strand, True), (lines.rope, False)])
    off_scale |= _draw(drawing, mean_panel, mean, [(lines.distribution, False)])

    percents = (estimate.wire_remaining_pct, estimate.area_intact_pct, estimate.worst_strand_pct)
    remaining, rope, strand = (show(value, "percent", units) for value in percents)
    if lines.wear:
        sizes = show(lines.wear.left, "size", units), show(lines.wear.middle, "span", units)
        _caption(drawing, wear_panel, wear, [*sizes, remaining])
    _caption(drawing, area_panel, area, [remaining, rope, f"{estimate.breaks} in all"])
    _caption(drawing, area_panel, area, ["", strand, f"{estimate.worst_strand_breaks} in a strand"], row=1)
    _caption(drawing, mean_panel, mean, [rope, show(estimate.effective_area_pct, "percent", units), strand])
    _key(drawing, off_scale)
    return drawing


def _draw(
    drawing: Drawing, panel: Panel, alignment: Alignment, lines: Sequence[tuple[Ruling | None, bool]]
) -> bool:
    """Add the scales and the lines, each solid or dashed. Returns whether a line was off the scales."""
    ruled = [(panel.crossings(alignment, ruling), dashed) for ruling, dashed in lines if ruling]
    for points, dashed in ruled:
        if points:
            drawing.add(ruled_line(*points[0], *points[-1], dashed))
    for scale, group in zip(alignment, panel.scales(alignment), strict=True):
        drawing.add(group, f"scale_{scale.letter}")
    for points, dashed in ruled:
        for point in points or ():
            drawing.add(dot(*point, dashed))
    return any(points is None for points, _ in ruled)


def _caption(drawing: Drawing, panel: Panel, alignment: Alignment, values: list[str], row: int = 0) -> None:
    for scale, value in zip(alignment, values, strict=True):
        if value:
            drawing.add(words(panel.x(scale), panel.foot - 14 - 9 * row, value, 6.5, bold=row == 0))


def _key(drawing: Drawing, off_scale: bool) -> None:
    drawing.add(words(0, 2, RECONSTRUCTION, _INSET_FIGURES, "start", MUTED))
    if off_scale:
        drawing.add(
            words(0, 10, "A line that would run off its scales is not drawn.", _INSET_FIGURES, "start", MUTED)
        )
    for offset, name, dashed in ((140, "whole rope", False), (68, "worst strand", True)):
        x = drawing.width - offset
        drawing.add(ruled_line(x, 4, x + 23, 4, dashed))
        drawing.add(words(x + 27, 2, name, _INSET_FIGURES, "start", MUTED))

"""All eleven charts as a PDF, one to a page, each with the steps to use it on deck."""

from collections.abc import Iterator
from pathlib import Path

from reportlab.graphics.shapes import Drawing
from reportlab.platypus import Flowable, PageBreak, Spacer

from ropeinspect.handbook.tables import HANDBOOK
from ropeinspect.report.drawings.nomograph import RECONSTRUCTION, chart_drawing, distribution_drawing
from ropeinspect.report.options import PrintOptions
from ropeinspect.report.page.document import Furniture, text_area, write_document
from ropeinspect.report.page.styles import BODY, CAPTION, CELL, TITLE
from ropeinspect.report.page.text import Span, Text
from ropeinspect.strength.charts import (
    ROPE_CHARTS,
    DistributionChart,
    RopeChart,
    distribution_chart,
    rope_chart,
)
from ropeinspect.units import UnitSystem, show

# The title above a chart and the steps below it.
_WORDS_HEIGHT = 225
_STEP = CELL._replace(after=2)
_WARNINGS = (
    (
        "Not for finer ropes.",
        "Do not use these charts for a rope with more wires in a strand, such as 6x36. Consider replacing "
        "such a rope once its outer wires have lost a third of their diameter, above all if many break.",
    ),
    (
        "A steel core earns no credit here.",
        "The handbook asks that it be allowed for. Take the result as a share of the whole rope, which errs "
        "on the safe side [policy].",
    ),
    (
        "Not for hidden damage.",
        "The charts cannot allow for breaks, wear or rust inside, or for peening or distortion. Section 8.3 "
        "allows them for a pitted rope only once it is cleaned and is certainly not corroded inside.",
    ),
)
_DISTRIBUTION_STEPS = [
    "On G, find the rope's area intact, from its own chart.",
    "On J, find the worst strand's area, from the same chart. If you know only how many strands have "
    "breaks, divide the breaks by that number and round up: the true count may be higher.",
    "Rule between them and read the effective area on H. It estimates the share of its strength that the "
    "rope has left.",
]


def write_nomographs(path: Path, options: PrintOptions) -> list[str]:
    """Write Figures 8-1a to 8-1k. Returns warnings for the user."""
    width, height = text_area(options)
    height -= _WORDS_HEIGHT
    flowables: list[Flowable] = []
    for chart in map(rope_chart, ROPE_CHARTS):
        flowables += _page(
            chart, chart_drawing(chart, width, height), _rope_steps(chart), _basis(chart, options.units)
        )
        flowables.append(PageBreak())
    last = distribution_chart()
    flowables += _page(
        last, distribution_drawing(last, width, height), _DISTRIBUTION_STEPS, _mean_basis(last)
    )
    furniture = Furniture("Nomographs of remaining rope area", "Reconstruction", f"After {HANDBOOK}, 8.1")
    return write_document(path, flowables, options, furniture)


def _page(
    chart: RopeChart | DistributionChart, drawing: Drawing, steps: list[str], basis: str
) -> Iterator[Flowable]:
    yield Text(f"Figure {chart.id}  ", Span(chart.title, TITLE._replace(bold=False)), style=TITLE)
    yield Text(RECONSTRUCTION, style=BODY.strong._replace(after=10))
    yield drawing
    yield Spacer(0, 12)
    for number, step in enumerate(steps, 1):
        yield Text(Span(f"{number}  ", _STEP.strong), step, style=_STEP)
    for lead, warning in _WARNINGS:
        yield Text(Span(f"{lead} ", _STEP.strong), warning, style=_STEP)
    yield Text(basis, style=CAPTION)


def _rope_steps(chart: RopeChart) -> list[str]:
    lang = " On Lang lay this overstates the wear, so measure the wire before you retire the rope."
    return [
        "Rule from the diameter on A through the average length of the worn flats on B. Read C."
        + (lang if chart.lang_lay else " If you measured the wire itself, start at step 2."),
        "Find that figure on D. Rule from it to the broken wires in the worst lay, on the rope side of F. "
        "Read the rope's area on E.",
        "Rule from the same point on D to the most breaks in one strand, on the strand side of F. "
        "Read the worst strand's area on E.",
        "Take both areas to Figure 8-1k for the effective area.",
    ]


def _basis(chart: RopeChart, units: UnitSystem) -> str:
    model = chart.model
    basis = (
        f"Derived from {model.strands * model.outer_wires} outer wires of d/{model.wire_divisor:g}, "
        f"a crown radius of {model.crown_radius:g} d and a reserve strength of {100 * model.reserve:g}%. "
    )
    if not chart.anchors:
        return basis + "Not checked against the printed chart."
    anchor = chart.anchors[0]
    return basis + (
        f"The ruled example: {show(anchor.diameter_mm, 'size', units)} with flats of "
        f"{show(anchor.wear_length_mm, 'span', units)} keeps {anchor.wire_remaining_pct:g}% of the wire, "
        f"and {anchor.broken_wires} breaks leave {anchor.area_intact_pct:g}% of the area ({anchor.source}). "
        "A dashed line is its worst strand."
    )


def _mean_basis(chart: DistributionChart) -> str:
    basis = f"Derived as a mean in which the worst strand counts for {chart.worst_strand_weight:.0%}."
    for anchor in chart.anchors[:1]:
        basis += (
            f" The ruled example: {anchor.area_intact_pct:.0f}% and {anchor.worst_strand_pct:.0f}% give "
            f"{anchor.effective_area_pct:g}%, which this form was chosen to match ({anchor.source})."
        )
    return basis

"""The lines that a ruler would make on the charts, for a rope's estimate or for a chart's anchors."""

from typing import NamedTuple

from ropeinspect.handbook.construction import Construction
from ropeinspect.strength.area import AreaEstimate, fit
from ropeinspect.strength.charts import RopeChart, distribution_chart, rope_chart
from ropeinspect.strength.model import RopeModel


class Ruling(NamedTuple):
    """The values where a straight line meets the three scales, in mm, percent or wires."""

    left: float
    middle: float
    right: float


class Rulings(NamedTuple):
    """The lines of one estimate. On F, a strand's breaks stand where as many in every strand would."""

    wear: Ruling | None
    rope: Ruling
    strand: Ruling | None = None
    distribution: Ruling | None = None


def model_behind(construction: Construction, estimate: AreaEstimate) -> RopeModel | None:
    """The chart as it stood when the estimate was made. None where no chart was used."""
    fitted = fit(construction)
    if estimate.chart is None:
        return None
    model = fitted.model if fitted and fitted.chart == estimate.chart else rope_chart(estimate.chart).model
    return model._replace(reserve=estimate.reserve, outer_wires=estimate.strand_outer_wires)


def rulings_of(model: RopeModel, estimate: AreaEstimate) -> Rulings:
    diameter, remaining = estimate.diameter_mm, estimate.wire_remaining_pct
    area, worst = estimate.area_intact_pct, estimate.worst_strand_pct
    return Rulings(
        Ruling(diameter, model.wear_length(diameter, remaining), remaining)
        if diameter and remaining < 100
        else None,
        Ruling(remaining, area, estimate.breaks),
        Ruling(remaining, worst, estimate.worst_strand_breaks * model.strands),
        Ruling(area, estimate.effective_area_pct, worst),
    )


def example_on(chart: RopeChart) -> Rulings | None:
    """The chart's first anchor, with the worst strand's line if Figure 8-1k's anchor carries on from it."""
    if not chart.anchors:
        return None
    anchor = chart.anchors[0]
    remaining = anchor.wire_remaining_pct
    strands = [
        Ruling(remaining, sequel.worst_strand_pct, sequel.worst_strand_breaks * chart.model.strands)
        for sequel in distribution_chart().anchors
        if (sequel.chart, sequel.wire_remaining_pct) == (chart.id, remaining)
    ]
    return Rulings(
        Ruling(anchor.diameter_mm, anchor.wear_length_mm, remaining),
        Ruling(remaining, anchor.area_intact_pct, anchor.broken_wires),
        strands[0] if strands else None,
    )

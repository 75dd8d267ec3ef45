"""The estimate of a rope's effective area: by its chart where it has one, else by the same arithmetic."""

import math
from functools import lru_cache
from typing import Literal, NamedTuple

from ropeinspect.handbook.catalogue import anatomy
from ropeinspect.handbook.construction import Construction
from ropeinspect.handbook.properties import reserve_strength_pct
from ropeinspect.mechanics.described import solved_rope
from ropeinspect.strength.charts import ROPE_CHARTS, chart_id_for, distribution_chart, rope_chart
from ropeinspect.strength.model import RopeModel, effective_area_pct, worn_share

Method = Literal["nomograph", "area-model"]

# Table 8-1 ends here. Finer strands keep its last reserve, which errs safe.
_MOST_OUTER_WIRES = 18

WHY_AT_MOST = "rotation-resistant rope breaks inside first, where the wires cannot be counted"


class AreaEstimate(NamedTuple):
    """area intact = r + (1 - r)(1 - s)(1 - n/N); the worst strand's is the same with its own n and N."""

    method: Method
    chart: str | None  # such as 8-1a; None for the area model
    wire_remaining_pct: float
    area_intact_pct: float
    worst_strand_pct: float
    effective_area_pct: float
    reserve: float  # r
    worn_share: float  # s
    breaks: int  # n
    outer_wires: int  # N, in the whole rope
    worst_strand_breaks: int
    strand_outer_wires: int
    diameter_mm: float | None


class Fit(NamedTuple):
    chart: str | None
    model: RopeModel
    own_geometry: bool = False  # whether the reserve is from generated wire sizes, and not from Table 8-1


@lru_cache(maxsize=1024)
def fit(construction: Construction) -> Fit | None:
    """The model of a rope. One known by its class has its coarsest member's area and its finest's wires."""
    rope = anatomy(construction)
    own, finest = rope.outer_wire_ratio, rope.finest_wire_ratio
    if not (rope.outer_wires and own and finest) or rope.outer_strands == 1:
        return None
    if rope.round_all_steel and (chart_id := chart_id_for(rope.member)):
        model = rope_chart(chart_id).model
        return Fit(chart_id, model._replace(wire_divisor=model.wire_divisor * (own.value / finest.value)))
    if rope.round_all_steel:
        listed = reserve_strength_pct(min(rope.outer_wires, _MOST_OUTER_WIRES))
        reserve = listed.value / 100 if listed else None
    else:
        reserve = _own_reserve(construction)
    if reserve is None:
        return None
    crown_radius = rope_chart(ROPE_CHARTS[0]).model.crown_radius
    model = RopeModel(rope.outer_strands, rope.outer_wires, reserve, 1 / finest.value, crown_radius)
    return Fit(None, model, own_geometry=not rope.round_all_steel)


def _own_reserve(construction: Construction) -> float | None:
    """The hidden wires' share of the metal, in whole percent as Table 8-1 gives it.

    A core earns no credit, but the inner layers of a multi-layer rope are most of the rope.
    """
    solved = solved_rope(construction)
    if solved is None:
        return None
    layers = len(solved.geometry.strands)
    wires = [wire for wire in solved.wires if anatomy(construction).multi_layer or wire.strand == layers]
    hidden = sum(wire.number * wire.size**2 for wire in wires if wire.hidden)
    return math.floor(100 * hidden / sum(wire.number * wire.size**2 for wire in wires)) / 100


def method_for(construction: Construction | None) -> Method | None:
    """None for a rope that gets no estimate."""
    fitted = fit(construction) if construction else None
    return None if fitted is None else "nomograph" if fitted.chart else "area-model"


def wire_remaining_pct(construction: Construction, diameter_mm: float, wear_length_mm: float) -> float | None:
    """The share of an outer wire's diameter left under a flat of this length. None with no method."""
    fitted = fit(construction)
    return fitted.model.wire_remaining_pct(diameter_mm, wear_length_mm) if fitted else None


def flats_overstate_wear(construction: Construction) -> bool:
    return construction.lay != "regular" or construction.compacted


def wear_length_caveat(construction: Construction) -> str | None:
    """A sentence to show beside wear that was worked out from a wear length, where it is overstated."""
    rope = anatomy(construction)
    if construction.lay != "regular":
        return "Lang-lay flats are longer for the same loss, so this overstates the wear. Measure the wire."
    if construction.compacted:
        return "Compacted wires are flat when new, so this overstates the wear. Measure the wire."
    if rope.finest_wire_ratio != rope.outer_wire_ratio:
        return (
            "This is the wear of the finest wires in the class. Give the construction, or measure the wire."
        )
    return None


def estimate(
    construction: Construction,
    diameter_mm: float | None,
    wire_remaining_pct: float,
    breaks: int,
    worst_strand_breaks: int,
) -> AreaEstimate:
    """The area left at one station, for a rope that `method_for` has a method for.

    >>> example = estimate(Construction(6, 7), 25.4, 81, 12, 3)
    >>> round(example.area_intact_pct), round(example.effective_area_pct)
    (65, 59)
    """
    fitted = fit(construction)
    if fitted is None:
        raise ValueError(f"{construction.name} has no estimate of area")
    chart, model, _ = fitted
    breaks = max(breaks, worst_strand_breaks)
    in_strand = max(worst_strand_breaks, -(-breaks // model.strands))  # no strand can beat an even spread
    outer_wires = model.strands * model.outer_wires
    worn = worn_share(wire_remaining_pct)
    area = model.area_intact_pct(worn, breaks / outer_wires)
    worst = model.area_intact_pct(worn, in_strand / model.outer_wires)
    return AreaEstimate(
        "nomograph" if chart else "area-model",
        chart,
        wire_remaining_pct,
        area,
        worst,
        effective_area_pct(area, worst, distribution_chart().worst_strand_weight),
        model.reserve,
        worn,
        breaks,
        outer_wires,
        in_strand,
        model.outer_wires,
        diameter_mm,
    )

"""A station's wear and broken wires, and the area that they leave."""

from functools import lru_cache
from math import inf
from typing import NamedTuple

from ropeinspect.assessment.rope.estimate import Estimate, exactly
from ropeinspect.handbook.catalogue import anatomy
from ropeinspect.handbook.construction import Construction
from ropeinspect.model import breaks
from ropeinspect.model.breaks import Counts
from ropeinspect.strength import (
    AreaEstimate,
    estimate,
    flats_overstate_wear,
    wear_length_caveat,
    wire_remaining_pct,
)
from ropeinspect.strength.area import fit
from ropeinspect.units import Quantity, mark, settled

WEAR_NOT_MEASURED = "The wear of the outer wires was not measured"

# The charts assume a rope with none of these (8.1). 8.3 allows for pitting once it is cleaned; we do not.
_NO_ESTIMATE_WITH = {
    *("pitting", "internal", "peening", "kink", "crushing", "dogleg", "birdcage", "popped-core"),
    *("broken-strand", "unstranding", "wire-loops", "necking", "internal-breaks", "high-strand", "waviness"),
    *("heat", "arc", "power-line"),
}
_WHERE_TO_COUNT = {
    breaks.LAY: "in the worst lay",
    breaks.STRAND: "in the worst strand of the worst lay",
    breaks.VALLEY: "in the valleys between strands, in the worst lay",
    breaks.IN_6D: "in the worst length of 6 diameters",
    breaks.IN_8D: "in the worst length of 8 diameters",
    breaks.IN_30D: "in the worst length of 30 diameters",
}


class Section(NamedTuple):
    """`best` takes only what is known for certain; `worst_pct` takes the worst that the blanks allow."""

    best: AreaEstimate
    worst_pct: float
    working: str
    unworn_pct: float
    """As `best`, but without wear that is known to be overstated."""


def wire_wear(
    construction: Construction | None, nominal: Quantity | None, share: Quantity | None, flat: Quantity | None
) -> Estimate:
    """In percent of an outer wire's diameter. Of two readings the greater counts, unless it overstates."""
    readings = [exactly(share.value, f"Measured as {share}")] if share else []
    if flat and not flat.value:
        readings.append(exactly(0.0, "No flats"))
    elif flat and construction and nominal and not (share and flats_overstate_wear(construction)):
        remaining = wire_remaining_pct(construction, nominal.value, flat.value)
        if remaining is not None:
            working = (
                f"A flat {mark(flat.value, 'diameter')} long leaves {mark(remaining, 'percent')} of the "
                f"wire, by the reconstructed nomograph. {wear_length_caveat(construction) or ''}"
            )
            wear = exactly(settled(100 - remaining), working.strip())
            readings.append(wear._replace(unworn=0.0) if flats_overstate_wear(construction) else wear)
    if readings:
        return max(readings)
    how = " as a share of their diameter: this rope has no chart" if flat else ", or record 0% if none shows"
    return Estimate(0, 100, ask=f"Measure the wear of the outer wires{how}", blank=True)


@lru_cache(maxsize=4096)
def counted(construction: Construction | None, counts: Counts) -> dict[str, Estimate]:
    """Each count of broken wires as a range, by its key."""
    build = anatomy(construction) if construction else None
    ranges = breaks.count_ranges(counts, build.outer_strands if build else None)
    most = {breaks.STRAND: build.most_strand_wires} if build else {}
    inferred = "Follows from the other counts, with a lay of 6 to 8 diameters"
    return {
        key: Estimate(
            ranges[key][0],
            min(ranges[key][1], most.get(key, inf)),
            inferred if getattr(counts, key) is None else "Counted",
            f"Count the broken wires {where}",
            blank=ranges[key][1] == inf,
        )
        for key, where in _WHERE_TO_COUNT.items()
    }


def spoilers(corrosion: str | None, damage: tuple[str, ...] | None) -> tuple[str, ...]:
    """What was seen that makes an estimate from area unsound."""
    seen = [str(name) for name in (corrosion, *(damage or ())) if name in _NO_ESTIMATE_WITH]
    return tuple("internal corrosion" if name == "internal" else name.replace("-", " ") for name in seen)


def section_of(
    construction: Construction | None, nominal: Quantity | None, wear: Estimate, counts: Counts
) -> Section | None:
    """None for a rope that gets no estimate."""
    if construction is None or (fitted := fit(construction)) is None:
        return None
    build = anatomy(construction)
    ranges = counted(construction, counts)
    most_breaks = build.most_strand_wires * build.outer_strands
    diameter_mm = nominal.value if nominal else None
    lay, strand = ranges[breaks.LAY], ranges[breaks.STRAND]
    known = int(lay.low), int(strand.low)
    best = estimate(construction, diameter_mm, 100 - wear.low, *known)
    worst = estimate(
        construction, diameter_mm, 100 - wear.high, int(min(lay.high, most_breaks)), int(strand.high)
    )
    unworn = best if wear.unworn is None else estimate(construction, diameter_mm, 100, *known)
    working = _working(best, fitted.own_geometry)
    return Section(best, worst.effective_area_pct, working, unworn.effective_area_pct)


def _working(area: AreaEstimate, own_geometry: bool) -> str:
    if area.effective_area_pct == 100:
        return "No wear and no broken wires"
    sound = f"{area.reserve:.2f} + {1 - area.reserve:.2f} x (1 - {area.worn_share:.3f})"
    return (
        f"Rope {sound} x (1 - {area.breaks}/{area.outer_wires}) = {mark(area.area_intact_pct, 'percent')}; "
        f"worst strand {sound} x (1 - {area.worst_strand_breaks}/{area.strand_outer_wires}) = "
        f"{mark(area.worst_strand_pct, 'percent')}; together {mark(area.effective_area_pct, 'percent')}"
        + f". The reserve of {area.reserve:.2f} is from this rope's derived geometry"
        * own_geometry
    )

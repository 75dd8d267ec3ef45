"""The factors that give a rope's strength, area and weight from its class, as EN 12385 and ISO 2408 do."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Literal

from ropeinspect.basis import Figure
from ropeinspect.handbook.catalogue.anatomy import anatomy
from ropeinspect.handbook.construction import Construction
from ropeinspect.handbook.tables import table

_NAMES = {"6x37": "6x36", "8x37": "8x36", "4x37": "4x36", "35x7": "34x7"}
_HIGH_GRADES_FROM = 1960
# Where both are listed, W / C lies between 0.88 and 0.98.
_WEIGHT_PER_AREA = Fraction("0.92")


def is_cross_laid(construction: Construction) -> bool:
    """A bare 6x19 or 6x37 in a metric grade often is, and that is the weaker."""
    unnamed = construction.pattern is None and construction.wires in (19, 37) and not construction.compacted
    in_class = anatomy(construction).rope_class in ("6x19", "6x37")
    return in_class and (construction.pattern == "M" or unnamed)


def _classes(construction: Construction) -> Iterator[str]:
    """The rows that could hold the rope, best first."""
    rope_class = anatomy(construction).rope_class or ""
    name = _NAMES.get(rope_class, rope_class)
    warrington = rope_class == "35x7" and construction.layered == "W"
    if construction.compacted:
        if (construction.strands, construction.wires) in ((15, 7), (4, 35)):
            yield "15xK7" if construction.strands == 15 else "K4x35N"
        yield "35(W)xK7" if warrington else name.replace("x", "xK")
    if warrington:
        yield "35(W)x7"
    if construction.wires == 35 and rope_class == "6x37":
        yield "6x35N"
    yield f"{rope_class}M" if is_cross_laid(construction) else name


def factor(
    construction: Construction, letter: Literal["K", "C", "W"], times: Fraction, grade: float = 0
) -> Figure | None:
    """K, C or W, multiplied out."""
    # The middle of a Warrington-laid multi-layer rope is always steel.
    steel = construction.steel_core or (construction.core is None and construction.layered == "W")
    keys = [f"{letter}_steel"] * steel + [f"{letter}_fibre"]
    if letter == "K":
        keys = ["K_strand"] * (construction.core == "WSC") + ["K_high"] * (grade > _HIGH_GRADES_FROM) + keys
    for name in _classes(construction):
        for factors in (table("catalogue-metric"), table("catalogue-modern")):
            row = factors.find("class", name)
            if row is None or not (steel or row.get("K_fibre")):
                continue
            key = next((key for key in keys if key in row.cells and row.get(key)), None)
            if key is None:
                return _weight_from_area(construction, times) if letter == "W" else None
            note = f"{letter} = {row.text(key)} for class {name}"
            basis = "policy" if key == "K_high" else factors.basis
            return Figure(float(row.exact(key) * times), factors.source, basis, note)
    return None


def _weight_from_area(construction: Construction, times: Fraction) -> Figure | None:
    area = factor(construction, "C", times * _WEIGHT_PER_AREA)
    note = f"W = {float(_WEIGHT_PER_AREA)} C, as in the listed classes"
    return area and area._replace(basis="derived", note=f"{note}; {area.note}")

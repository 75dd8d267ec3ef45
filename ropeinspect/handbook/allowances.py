"""What a termination and heat take from a rope's strength, and how far over its size a new rope may be."""

from fractions import Fraction
from typing import Literal, get_args

from ropeinspect.basis import Figure
from ropeinspect.handbook.matching import INCH_MM
from ropeinspect.handbook.tables import HANDBOOK, interpolate, table
from ropeinspect.units import Quantity, settled

Termination = Literal[
    "zinc-socket",
    "resin-socket",
    "swaged",
    "mechanical-splice",
    "wedge-socket",
    "fiege",
    "carpenter-stopper",
    "cable-grip",
    "clips",
    "plate-clamp",
    "flemish-eye",
    "spliced-eye",
]
TERMINATIONS: tuple[Termination, ...] = get_args(Termination)

LUBRICANT_BLEEDS_C = Figure(float(Fraction(200 - 32) * 5 / 9), f"{HANDBOOK}, 3.12", "source", "200 °F")
FIBRE_CORE_CHARS_C = Figure(float(Fraction(300 - 32) * 5 / 9), f"{HANDBOOK}, 3.12", "source", "300 °F")

TWO_LAYER_FREE_END_PCT = Figure(
    55,
    "Unirope, on rotation-resistant rope",
    "secondary",
    "the least of 55% to 75%, for two layers of strands",
)

_POLICY_EFFICIENCY_PCT = {"wedge-socket": 80.0, "swaged": 95.0}
# The text of 6.1 describes these, but Table 6-1 has no row for them.
_UNLISTED_EFFICIENCY_PCT = {
    "resin-socket": Figure(
        100, f"{HANDBOOK}, 6.1.1", "policy", "taken as a zinc socket; use the maker's figure if there is one"
    ),
    "mechanical-splice": Figure(
        95,
        f"{HANDBOOK}, 6.1.10",
        "policy",
        "the handbook gives nearly 100%, properly swaged; use the maker's figure if there is one",
    ),
}
_USUAL_OVERSIZE = Fraction(105, 100)


def termination_efficiency_pct(termination: str, nominal: Quantity | None = None) -> Figure | None:
    """Table 6-1. A spliced eye goes by the rope's size; between sizes, or with none, it takes the lower."""
    efficiencies = table("termination-efficiency")
    rows = efficiencies.where("id", termination)
    if not rows:
        return _UNLISTED_EFFICIENCY_PCT.get(termination)
    if len(rows) > 1:
        if nominal is None:
            return rows[-1].figure("most", "the figure for the largest ropes")
        inches = nominal.exact / INCH_MM
        row = next(row for row in rows if row is rows[-1] or inches <= row.exact("to"))
        between = row is not rows[0] and inches < row.exact("from")
        return row.figure("most", "between two sizes, so the lower efficiency" if between else "")
    least, most = rows[0].get("least"), rows[0].number("most")
    if least == most:
        return rows[0].figure("most")
    printed = f"up to {most:g}%" if least is None else f"{least:g}% to {most:g}%"
    note = f"the table gives {printed}, properly fitted; use the maker's figure if there is one"
    return Figure(_POLICY_EFFICIENCY_PCT.get(termination, most), efficiencies.source, "policy", note)


def sling_splice_efficiency_pct(nominal: Quantity, *, steel_core: bool) -> Figure | None:
    """A sling's mechanical splice or Flemish eye, which its tag rates above Table 6-1's 90%."""
    inches = nominal.exact / INCH_MM
    if inches > (2 if steel_core else 1):
        return None
    source = f"{HANDBOOK}, Table {'9-3' if steel_core else '9-4'}"
    efficiency = 95 if steel_core and inches <= 1 else 92.5
    return Figure(efficiency, source, "derived", "a mechanical splice's rating over a socket's")


def heat_factor(temperature: Quantity) -> Figure | None:
    """The share of its strength that a steel-cored rope keeps when hot (3.12). None above 600 °F."""
    losses = table("heat-loss")
    points = losses.points("temperature", "loss")
    fahrenheit = max(temperature.to("°F"), points[0][0])
    loss = interpolate(points, fahrenheit)
    if loss is None:
        return None
    if fahrenheit in dict(points):
        return Figure(settled(1 - loss / 100), losses.source, losses.basis)
    return Figure(settled(1 - loss / 100), losses.source, "derived", "interpolated")


def largest_new_diameter_mm(nominal: Quantity) -> Figure | None:
    """The most that a new rope may measure (Table 10-1). None outside the table's 1/4 to 3 in."""
    sizes = table("metric-sizes")
    inches = nominal.exact / INCH_MM
    usual = nominal.exact * _USUAL_OVERSIZE
    for row in sizes.rows:
        if row.exact("rope") == inches:
            # The table rounds 5% to four places, sometimes down; exactly 5% over is still within it.
            return Figure(float(max(row.exact("largest") * INCH_MM, usual)), sizes.source, sizes.basis)
    if not sizes.rows[0].exact("rope") < inches <= sizes.rows[-1].exact("metric") / INCH_MM:
        return None
    return Figure(float(usual), sizes.source, "derived", "5% over, as for the listed sizes")

"""The rated capacity of wire-rope slings."""

import math

from ropeinspect.calculators.declaration import Answer, Calculator, Input, Output, Value
from ropeinspect.errors import InputError
from ropeinspect.handbook.bending import d_ratio
from ropeinspect.handbook.matching import INCH_MM
from ropeinspect.handbook.reeving import HITCHES, SHARING_LEGS, Hitch
from ropeinspect.handbook.tables import HANDBOOK, Row, Table, table
from ropeinspect.units import Quantity, convert, mark, settled

_BASKET_RATIOS = {"hand-tucked": 10, "mechanical": 20}  # note (d) to the tables
_ADVISED_RADIUS_RATIOS: dict[Hitch, int] = {"basket": 20, "choker": 8, "vertical": 8}  # the text of 9.14


def sling(
    rope_diameter: Quantity | None,
    core: str,
    end: str,
    hitch: Hitch,
    legs: int,
    leg_angle: Quantity,
    bend_diameter: Quantity | None,
    load: Quantity | None,
) -> Answer:
    capacities = table(f"sling-capacity-{core.lower()}")
    if (hitch, end) == ("basket", "socket"):
        raise InputError("has no basket rating for a socket. Use hand-tucked or mechanical.", "end")
    if legs == 1 and hitch != "basket" and leg_angle.value:
        raise InputError("must be 2 or more at an angle: a single leg hangs straight.", "legs")
    column, sharing = f"{hitch}_{end}", min(legs, SHARING_LEGS)
    cosine = math.cos(math.radians(leg_angle.value))

    def rated_kn(row: Row) -> float:
        return settled(convert(row.number(column), "short ton", "kN") * sharing * cosine)

    if rope_diameter:
        row, working = _row_for(capacities, rope_diameter)
    elif load:
        enough = [row for row in capacities.rows if rated_kn(row) >= settled(load.value)]
        if not enough:
            most = mark(rated_kn(capacities.rows[-1]), "load", "down")
            raise InputError(f"is beyond the table, whose largest sling takes {most} rigged so.", "load")
        row, working = enough[0], ["The smallest size in the table that carries the load is chosen"]
    else:
        raise InputError("is needed. Or give the load, to find the size.", "rope_diameter")

    nominal = rope_diameter or Quantity.of(row.number("rope"), "in")
    remark = row.cells[column].remark
    working += [
        f"Table {capacities.number}, {row.text('rope')} in, {hitch}, {end}: {row.text(column)} short tons"
        + (f" ({remark})" if remark else ""),
        f"Capacity = {row.text(column)} short tons x {sharing} x cos {leg_angle.value:g}° "
        f"= {mark(rated_kn(row), 'load', 'down')}",
    ]
    warnings = _bend_warnings(nominal, end, hitch, bend_diameter, working)
    if legs > sharing:
        warnings.append(
            f"Only {sharing} of the {legs} legs are counted: a stiff load may hang from two (policy)."
        )
    values: dict[str, Value] = {"capacity": rated_kn(row), "rope_diameter": nominal.value}
    if load:
        parts = sharing * (2 if hitch == "basket" else 1)
        tension_kn, enough_for_it = load.value / parts / cosine, settled(load.value) <= rated_kn(row)
        values |= {
            "leg_tension": tension_kn,
            "used": 100 * load.value / rated_kn(row),
            "carries": enough_for_it,
        }
        working.append(
            f"Tension in each part = {mark(load.value, 'force')} / ({parts} x cos {leg_angle.value:g}°) "
            f"= {mark(tension_kn, 'force')}"
        )
        if not enough_for_it:
            warnings.insert(0, "The load is over the rated capacity. Use a larger sling or steeper legs.")
    return Answer(values, working, warnings)


def _row_for(capacities: Table, nominal: Quantity) -> tuple[Row, list[str]]:
    """The largest listed size that the rope reaches. A metric size, such as 19 mm, may be 1% short of it."""
    inches = nominal.exact / INCH_MM
    reached = [row for row in capacities.rows if 99 * row.exact("rope") <= 100 * inches]
    if not reached or 99 * inches > 100 * capacities.rows[-1].exact("rope"):
        raise InputError("is outside the tables. Give 1/4 to 2 in (6.35 to 51 mm).", "rope_diameter")
    row = reached[-1]
    if row.exact("rope") == inches:
        return row, []
    return row, [f"{nominal} is not listed, so it is rated as {row.text('rope')} in"]


def _bend_warnings(
    nominal: Quantity, end: str, hitch: Hitch, bend: Quantity | None, working: list[str]
) -> list[str]:
    if hitch == "basket":
        least = _BASKET_RATIOS[end]
        smallest = mark(least * nominal.value, "span", "up")
        if bend is None:
            return [f"This holds only where the sling bends round {smallest} or more (D/d {least})."]
        if d_ratio(bend, nominal) < least:
            raise InputError(
                f"gives D/d {d_ratio(bend, nominal):.3g}, and a {end} basket is rated only from {least}. "
                f"Pad the bend to {smallest} or more.",
                "bend_diameter",
            )
    if bend is None:
        return []
    working.append(f"D/d = {mark(bend.value, 'span')} / {nominal} = {d_ratio(bend, nominal):.3g}")
    advised = _ADVISED_RADIUS_RATIOS[hitch]
    if d_ratio(bend, nominal) >= 2 * advised:
        return []
    radius = mark(advised * nominal.value, "span", "up")
    return [f"The text of 9.14 asks for a bend radius of at least {advised} rope diameters, {radius}."]


CALCULATORS = (
    Calculator(
        name="sling",
        summary="A sling's rated capacity at a leg angle, or the size that a load needs.",
        source=f"{HANDBOOK}, 9.14 and Tables 9-3 and 9-4",
        notes="For 6x19 and 6x37 class rope of improved plow steel, 1/4 to 2 in. A size not listed is "
        "rated as the next below, or as one that it is within 1% of. The sling's own tag comes first.",
        inputs=(
            Input("rope_diameter", "size", "Left out: the smallest that carries the load.", optional=True),
            Input("core", "choice", "The rope's core.", choices=("IWRC", "FC")),
            Input(
                "end",
                "choice",
                "The splice, or a zinc socket; with an IWRC, a swaged socket too.",
                choices=("hand-tucked", "mechanical", "socket"),
            ),
            Input("hitch", "choice", "How the sling takes the load.", "vertical", choices=HITCHES),
            Input("legs", "integer", "Slings on the hook; a basket is one.", "1", at_least="1", at_most="4"),
            Input(
                "leg_angle", "angle", "Of each part, from the vertical.", "0°", at_least="0°", at_most="75°"
            ),
            Input("bend_diameter", "span", "Of what the sling's body bends round.", optional=True),
            Input("load", "load", "The whole load.", optional=True),
        ),
        outputs=(
            Output("capacity", "Rated capacity", "load", "down"),
            Output("rope_diameter", "Rope diameter", "size"),
            Output("leg_tension", "Tension in each part", "force"),
            Output("used", "Share of the capacity", "percent", "up"),
            Output("carries", "Carries the load"),
        ),
        function=sling,
        example={
            "rope_diameter": "3/4 in",
            "core": "IWRC",
            "end": "mechanical",
            "legs": "2",
            "leg_angle": "30",
            "load": "15000 lbf",
        },
    ),
)

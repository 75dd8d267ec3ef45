"""The slides' quick checks of a rope: its stresses, its bends to failure and its factor of safety."""

import math

from ropeinspect.basis import Figure
from ropeinspect.calculators.declaration import Answer, Calculator, Input, Output, Value
from ropeinspect.calculators.described import DescribedRope
from ropeinspect.calculators.wording import (
    ROPE,
    SHEAVE,
    checked_ratio,
    cited,
    given_or_listed,
    pressure_line,
    rig_warnings,
)
from ropeinspect.errors import InputError
from ropeinspect.handbook.applications import safety_factor_at_speed
from ropeinspect.handbook.grooves import radial_pressure_mpa
from ropeinspect.handbook.matching import table_class
from ropeinspect.handbook.tables import SLIDES, Row, interpolate, table
from ropeinspect.units import Quantity, convert, mark, settled

_GRAVITY_M_S2 = convert(1, "g", "m/s²")
_LIGHT_SHARE = 0.2  # of the ultimate strength, up to which Table 17.9's lower modulus holds
_BY_SPEED = ("passenger-elevator", "freight-elevator", "powered-dumbwaiter")
_SERVICES = (
    *("crane", "hoisting", "electric-hoist", "haulage", "guy", "track-cable", "mine-shaft", *_BY_SPEED),
    *("hand-elevator", "private-elevator", "grain-elevator", "hand-dumbwaiter"),
)


def stresses(
    rope: DescribedRope,
    load: Quantity,
    sheave: Quantity,
    hanging_length: Quantity | None,
    acceleration: Quantity | None,
    material: str | None,
    ultimate_strength: Quantity | None,
) -> Answer:
    rope_class, listed = table_class(rope.construction), rope.designation.listing
    made = table("rope-classes").find("rope", rope_class)
    if made is None:
        raise InputError("is not in the slides' table. Give a 6x7, 6x19, 6x37 or 8x19 class rope.", "rope")
    if rope.designation.material != "carbon steel":
        raise InputError("is not of carbon steel, and the slides' table covers no other.", "rope")
    checked_ratio(sheave, rope.nominal, "sheave")
    core = "IWRC" if rope.construction.steel_core else "FC"
    cored = next(
        row for row in table("rope-class-cores").where("rope", rope_class) if row.text("core") == core
    )
    grade = rope.designation.grade or "IPS"
    graded = _in_mpa(cored.figure(grade, grade), "ksi") if grade in cored.cells else None
    ultimate = given_or_listed(ultimate_strength, graded or listed.wire_strength_mpa, "ultimate_strength")

    tension_kn, working = _tension(rope, made, load, hanging_length, acceleration)
    area_mm2 = cored.number("area") * rope.nominal.value**2
    direct = 1000 * tension_kn / area_mm2
    if direct >= ultimate.value:
        most = mark(ultimate.value * area_mm2 / 1000, "force", "down")
        raise InputError(f"would break the rope. Keep the tension below {most}.", "load")
    column = "light" if direct <= _LIGHT_SHARE * ultimate.value else "heavy"
    modulus = _in_mpa(cored.figure(column), "Mpsi") or listed.modulus_mpa
    if modulus is None:
        raise InputError("has no modulus in the tables. Give a rope with a fibre core.", "rope")
    wire_mm = rope.nominal.value / made.number("coarsest")
    bending = modulus.value * wire_mm / sheave.value
    pressure = radial_pressure_mpa(tension_kn, sheave, rope.nominal)
    working += [
        f"Area = {cored.text('area')} d² = {mark(area_mm2, 'area')} for {rope_class} {core} (Table 17.9)",
        f"Direct stress = T / area = {mark(direct, 'stress')}",
        f"E = {mark(modulus.value, 'stress')} {cited(modulus)}",
        f"Bending stress = E x wire / D, with the class's thickest outer wire, d/{made.text('coarsest')} "
        f"= E x {mark(wire_mm, 'diameter')} / {mark(sheave.value, 'span')} = {mark(bending, 'stress')}",
        pressure_line(tension_kn, sheave, rope.nominal),
        f"Ultimate strength = {mark(ultimate.value, 'stress')} {cited(ultimate)}",
        f"Fatigue parameter = pressure / ultimate strength = {pressure / ultimate.value:.5f}",
    ]
    values: dict[str, Value] = {
        "tension": tension_kn,
        "direct_stress": direct,
        "bending_stress": bending,
        "combined_stress": direct + bending,
        "static_factor": ultimate.value / (direct + bending),
        "pressure": pressure,
        "fatigue_parameter": pressure / ultimate.value,
    }
    warnings = [*rig_warnings(rope, tension_kn, sheave), *rope.unread]
    if sheave.exact < made.exact("ratio") * rope.nominal.exact:
        least = mark(made.number("ratio") * rope.nominal.value, "span", "up")
        warnings.append(f"The slides advise a sheave of at least {least} (D/d {made.text('ratio')}).")
    if material:
        values["allowed_pressure"] = allowed = _allowed_pressure_mpa(rope, material)
        if pressure > allowed:
            warnings.append(f"The pressure is over the {mark(allowed, 'stress')} that {material} bears.")
    return Answer(values, working, warnings)


def _in_mpa(figure: Figure | None, unit: str) -> Figure | None:
    return figure._replace(value=convert(figure.value, unit, "MPa")) if figure else None


def _tension(
    rope: DescribedRope, made: Row, load: Quantity, hanging: Quantity | None, acceleration: Quantity | None
) -> tuple[float, list[str]]:
    working, weight_kn = [], 0.0
    if hanging:
        weight_kn = convert(
            made.number("weight") * rope.nominal.to("in") ** 2 * hanging.to("ft"), "lbf", "kN"
        )
        working.append(
            f"Hanging rope = {made.text('weight')} d² lb/ft x {mark(hanging.to('m'), 'length')} "
            f"= {mark(weight_kn, 'force')}"
        )
    gain = 1 + (acceleration.value / _GRAVITY_M_S2 if acceleration else 0)
    tension_kn = (load.value + weight_kn) * gain
    working.append(
        f"T = (load + rope) (1 + a / g) = {mark(load.value + weight_kn, 'force')} x {gain:.4g} "
        f"= {mark(tension_kn, 'force')}"
    )
    return tension_kn, working


def _allowed_pressure_mpa(rope: DescribedRope, material: str) -> float:
    lay = "lang" if rope.construction.lay == "lang" else "regular"
    rows = table("bearing-pressure").where("rope", table_class(rope.construction))
    return settled(
        convert(next(row for row in rows if row.text("lay") == lay).number(material), "psi", "MPa")
    )


def bends(rope: DescribedRope, tension: Quantity, sheave: Quantity, wire_strength: Quantity | None) -> Answer:
    curves, rope_class = table("bends-to-failure"), table_class(rope.construction)
    if rope_class not in curves.rows[0].cells:
        raise InputError("has no fatigue curve. Give a 6x12, 6x19, 6x24 or 6x37 class rope.", "rope")
    checked_ratio(sheave, rope.nominal, "sheave")
    wire = given_or_listed(wire_strength, rope.designation.listing.wire_strength_mpa, "wire_strength")
    sound = [row for row in curves.rows if row.get(rope_class) and not row.cells[rope_class].doubtful]
    points = sorted((row.number(rope_class), math.log(1e6 * row.number("bends"))) for row in sound)
    pressure = radial_pressure_mpa(tension.value, sheave, rope.nominal)
    parameter = settled(1000 * pressure / wire.value)
    logarithm = interpolate(points, parameter)
    if logarithm is None:
        (low, longest), (high, shortest) = points[0], points[-1]
        life = f"over {math.exp(longest):.0f}" if parameter < low else f"under {math.exp(shortest):.0f}"
        per_unit_kn = tension.value / parameter
        raise InputError(
            f"is off the curve, which suggests {life} bends. On this sheave it covers "
            f"{mark(low * per_unit_kn, 'force', 'up')} to {mark(high * per_unit_kn, 'force', 'down')}.",
            "tension",
        )
    count = int(float(f"{math.exp(logarithm):.2g}"))
    working = [
        pressure_line(tension.value, sheave, rope.nominal),
        f"Wire strength Su = {mark(wire.value, 'stress')} {cited(wire)}",
        f"1000 p / Su = {parameter:.2f}, which the {rope_class} curve puts at about {count} bends",
    ]
    warning = "This is indicative only, and never a reason to keep a rope. Inspection decides."
    values = {"bends": count, "fatigue_parameter": parameter / 1000, "pressure": pressure}
    caveats = rope.unread if wire_strength else rope.caveats
    return Answer(values, working, [*rig_warnings(rope, tension.value, sheave), warning, *caveats])


def safety_factor(
    service: str,
    speed: Quantity | None,
    depth: Quantity | None,
    tension: Quantity | None,
    breaking_strength: Quantity | None,
) -> Answer:
    least = _least_factor(service, speed, depth)
    working = [f"Least factor = {least.value:.4g} {cited(least)}"]
    values: dict[str, Value] = {"least_factor": least.value}
    warnings = []
    if tension:
        values["strength_needed"] = needed = least.value * tension.value
        working.append(
            f"Strength needed = {least.value:.4g} x {mark(tension.value, 'force')} = {mark(needed, 'force')}"
        )
    if breaking_strength:
        values["greatest_tension"] = most = breaking_strength.value / least.value
        strength = mark(breaking_strength.value, "force")
        working.append(f"Greatest tension = {strength} / {least.value:.4g} = {mark(most, 'force')}")
        if tension:
            factor = float(breaking_strength.exact / tension.exact)
            values |= {"factor": factor, "enough": factor >= least.value}
            working.append(f"Factor = {strength} / {mark(tension.value, 'force')} = {factor:.3f}")
            if factor < least.value:
                warnings.append(f"The factor is too low. Keep the tension to {mark(most, 'force', 'down')}.")
    return Answer(values, working, warnings)


def _least_factor(service: str, speed: Quantity | None, depth: Quantity | None) -> Figure:
    factors = table("safety-factors")
    rows, note = factors.where("service", service), ""
    if service in _BY_SPEED:
        figure = safety_factor_at_speed(service, speed) if speed else None
        if figure is None:
            fastest = mark(convert(rows[-1].number("speed"), "ft/min", "m/s"), "speed", "down")
            raise InputError(f"sets the factor of this service. Give a speed of up to {fastest}.", "speed")
        return figure
    if service == "mine-shaft":
        if depth is None:
            raise InputError("sets the factor of a mine shaft. Give its depth.", "depth")
        feet = depth.to("ft")
        # A depth that two bands share takes the shallower band's higher factor.
        reached = [row for row in rows if feet > (row.get("from") or 0) or feet == row.get("from") == 1000]
        rows = reached[-1:]
        note = "between two bands, so the higher" if feet > (rows[0].get("to") or feet) else ""
    return Figure(rows[0].number("factor"), factors.source, "derived" if note else factors.basis, note)


_PRESSURE = Output("pressure", "Bearing pressure", "stress", finer=1)
_FATIGUE = Output("fatigue_parameter", "Fatigue parameter, p / Su", "ratio", finer=3)

CALCULATORS = (
    Calculator(
        name="rope-stresses",
        summary="A rope's direct, bending and bearing stresses, by the textbook's short method.",
        source=f"{SLIDES}, Wire Rope Stresses and Table 17.9",
        notes="For carbon-steel rope of the 6x7, 6x19, 6x37 and 8x19 classes. These are averages over the "
        "rope; 'ropeinspect stress' gives the stress in each wire, which is higher.",
        inputs=(
            ROPE,
            Input("load", "force", "On this one part of rope."),
            SHEAVE,
            Input("hanging_length", "length", "Of rope whose weight adds to the load.", optional=True),
            Input("acceleration", "acceleration", "Of the load, upward.", optional=True, at_least="0 m/s²"),
            Input(
                "material",
                "choice",
                "Of the sheave.",
                optional=True,
                choices=("wood", "cast-iron", "cast-steel", "manganese-steel"),
            ),
            Input("ultimate_strength", "stress", "Left out: Table 17.9's, or the grade's.", optional=True),
        ),
        outputs=(
            Output("tension", "Tension", "force"),
            Output("direct_stress", "Direct stress", "stress"),
            Output("bending_stress", "Bending stress", "stress"),
            Output("combined_stress", "Both together", "stress"),
            Output("static_factor", "Ultimate strength over both", "ratio", "down"),
            _PRESSURE,
            Output("allowed_pressure", "Pressure allowed", "stress", finer=1),
            _FATIGUE,
        ),
        function=stresses,
        example={
            "rope": "1 in 6x37 IWRC EIPS",
            "load": "12000 lbf",
            "sheave": "30 in",
            "material": "cast-steel",
        },
    ),
    Calculator(
        name="bends",
        summary="Roughly how many bends over a sheave a rope survives.",
        source=f"{SLIDES}, Fatigue strength parameter; Drucker and Tachau's curves (secondary)",
        notes="For the 6x12, 6x19, 6x24 and 6x37 classes, from about 50,000 bends to under a million. The "
        "curves are read from a textbook's chart, and count bends to failure, not to retirement.",
        inputs=(
            ROPE,
            Input("tension", "force", "In the rope."),
            SHEAVE,
            Input(
                "wire_strength",
                "stress",
                "The wire's ultimate strength. Left out: its grade's.",
                optional=True,
            ),
        ),
        outputs=(Output("bends", "Bends to failure, about", "count"), _FATIGUE, _PRESSURE),
        function=bends,
        example={"rope": "22 mm 6x36 WS IWRC 1960", "tension": "30 kN", "sheave": "550 mm"},
    ),
    Calculator(
        name="safety-factor",
        summary="The least factor of safety for a service, and the strength that it calls for.",
        source=f"{SLIDES}, Minimum Factors of Safety for Wire Rope",
        notes="These are the lecture slides' factors, which differ from the handbook's for cranes, haulage, "
        "guys and track cables. Rigs are judged by the table design-factors. No factor rules out a fatigue "
        "failure.",
        inputs=(
            Input("service", "choice", "What the rope does.", choices=_SERVICES),
            Input("speed", "speed", "Of a passenger or freight elevator, or a dumbwaiter.", optional=True),
            Input("depth", "length", "Of a mine shaft.", optional=True),
            Input("tension", "force", "The rope's greatest.", optional=True),
            Input("breaking_strength", "force", "Of the rope.", optional=True),
        ),
        outputs=(
            Output("least_factor", "Least factor", "ratio", "up"),
            Output("strength_needed", "Breaking strength needed", "force", "up"),
            Output("greatest_tension", "Greatest tension", "force", "down"),
            Output("factor", "This rope's factor", "ratio", "down"),
            Output("enough", "Enough"),
        ),
        function=safety_factor,
        example={"service": "freight-elevator", "speed": "300 ft/min", "tension": "4000 lbf"},
    ),
)

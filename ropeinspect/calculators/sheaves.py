"""The sheave for a rope: its groove, rim and diameter, its material, and the life that it gives."""

from ropeinspect.calculators.declaration import Answer, Calculator, Input, Output, Value
from ropeinspect.calculators.described import DescribedRope
from ropeinspect.calculators.wording import (
    ROPE,
    SHEAVE,
    bend_warnings,
    checked_ratio,
    cited,
    pressure_line,
    rig_warnings,
    would_part,
)
from ropeinspect.errors import InputError
from ropeinspect.handbook import bending, grooves
from ropeinspect.handbook.tables import HANDBOOK, table
from ropeinspect.units import Quantity, mark

_GRADES = {
    "bending": "Diameter where bending governs",
    "preferred": "Preferred diameter",
    "minimum": "Minimum diameter",
    "absolute": "Absolute minimum diameter",
}
_RIM = {
    "groove_depth": "Depth",
    "steel_rim": "Rim thickness, steel",
    "cast_iron_rim": "Rim thickness, cast iron",
    "flange": "Flange thickness",
}


def sheave_for(rope: DescribedRope, sheave: Quantity | None, traction_elevator: bool) -> Answer:
    d, size = rope.nominal.value, mark(rope.nominal.value, "size")
    groove = grooves.groove_limits(rope.nominal, traction_elevator=traction_elevator)
    values: dict[str, Value] = {
        "groove": groove.new_mm.value,
        "least_groove": groove.least_mm.value,
        "throat_angle_least": grooves.THROAT_ANGLE_LEAST_DEG.value,
        "throat_angle_most": grooves.THROAT_ANGLE_USUAL_MOST_DEG.value,
    }
    working = [
        f"Groove = {size} + {mark(groove.new_mm.value - d, 'size')} when new, and at least {size} + "
        f"{mark(groove.least_mm.value - d, 'size')} when worn {cited(groove.new_mm)}"
    ]
    for name, part in _RIM.items():
        row = table("sheave-rim").row("part", part)
        values[name] = row.number("size") * d
        working.append(f"{part} = {row.text('size')} x {size} (Table 4-2)")
    ratios = bending.sheave_ratios(rope.construction)
    for grade, ratio in zip(_GRADES, ratios, strict=True):
        if ratio:
            values[f"{grade}_diameter"] = ratio.value * d
            working.append(f"{_GRADES[grade]} = {ratio.value:g} x {size} {cited(ratio)}")
    warnings = rope.unread
    if ratios.minimum is None:
        warnings.append(
            f"Table 4-4 recommends no diameter for {rope.construction.name}. Ask the rope's maker."
        )
    if sheave:
        actual = checked_ratio(sheave, rope.nominal, "sheave")
        met = next((g for g, r in zip(_GRADES, ratios, strict=True) if r and actual >= r.value), "none")
        efficiency = bending.bend_efficiency_pct(actual)
        values |= {"d_ratio": actual, "grade_met": met}
        working.append(f"D/d = {mark(sheave.value, 'span')} / {size} = {actual:.2f}")
        if efficiency:
            values["bend_efficiency"] = efficiency.value
            working.append(f"Strength over it = {efficiency.value:.1f}% {cited(efficiency)}")
        if met == "none":
            least = mark(ratios.absolute.value * d, "span", "up")
            warnings.insert(0, f"This sheave is below the absolute minimum. Fit one of {least} or more.")
        elif ratios.minimum and actual < ratios.minimum.value:
            warnings.append("This sheave is below the recommended minimum. Expect a short rope life.")
        else:
            warnings += bend_warnings(sheave, rope.nominal)
    return Answer(values, working, warnings)


def radial_pressure(rope: DescribedRope, tension: Quantity, sheave: Quantity) -> Answer:
    checked_ratio(sheave, rope.nominal, "sheave")
    pressure = grooves.radial_pressure_mpa(tension.value, sheave, rope.nominal)
    bearers = grooves.materials_that_bear(rope.construction, pressure)
    limits = {name: grooves.allowed_pressure_mpa(rope.construction, name) for name in grooves.MATERIALS}
    rows: list[dict[str, Value]] = [
        {
            "material": name,
            "allowed": limit.value,
            "bears": name in bearers,
            "least_sheave": sheave.value * pressure / limit.value,
            "greatest_tension": tension.value * limit.value / pressure,
        }
        for name, limit in limits.items()
        if limit
    ]
    citations = dict.fromkeys(cited(limit) for limit in limits.values() if limit)
    working = [pressure_line(tension.value, sheave, rope.nominal)]
    working += [
        f"Limits for {rope.construction.name}, {rope.construction.lay} lay {text}" for text in citations
    ]
    warnings = [*rig_warnings(rope, tension.value, sheave), *rope.unread]
    if would_part(rope, tension.value):
        return Answer({"pressure": pressure, "materials": "none: the rope would part"}, working[:1], warnings)
    if not rows:
        warnings.append("Table 4-3 has limits only for 6x7, 6x19, 6x37, 8x19 and flattened-strand ropes.")
    elif not bearers:
        warnings.append("No material in Table 4-3 bears this. Fit a larger sheave, or lower the tension.")
    materials = (", ".join(bearers) or "none") if rows else None
    return Answer({"pressure": pressure, "materials": materials}, working, warnings, rows)


def bending_life(
    rope: DescribedRope,
    sheave: Quantity,
    reverse_bend: bool,
    new_rope: DescribedRope | None,
    new_sheave: Quantity | None,
) -> Answer:
    working: list[str] = []
    warnings = rope.unread + (new_rope.unread if new_rope else [])

    def life(label: str, of: DescribedRope, over: Quantity, names: tuple[str, str]) -> float:
        factor = bending.bending_life_factor(of.construction)
        if factor is None:
            raise InputError(
                "is not in Table 3-6. Give a 6x7, 6x19, 6x37, 8x19 or 18x7 class rope.", names[0]
            )
        ratio = checked_ratio(over, of.nominal, names[1])
        curve, baseline = bending.relative_life(ratio), bending.relative_life(20).value
        reversal = bending.REVERSE_BEND_LIFE.value if reverse_bend else 1
        relative = factor.value * curve.value / baseline * reversal
        working.append(f"{label}: {of.construction.name} has the factor {factor.value:g} {cited(factor)}")
        working.append(f"{label}: 9 (D/d / 20)^2.42 = {curve.value:.2f} at D/d {ratio:.4g} {cited(curve)}")
        halved = f" x {reversal:g} for the reverse bend" if reverse_bend else ""
        working.append(f"{label}: life = {factor.value:g} x {curve.value:.2f} / 9{halved} = {relative:.2f}")
        if curve.note:
            warnings.append(f"The life at D/d {ratio:.4g} is {curve.note}.")
        if ratio < (least := bending.sheave_ratios(of.construction).absolute.value):
            warnings.append(f"D/d {ratio:.4g} is below this rope's absolute minimum, {least:g}.")
        return relative

    now = life("Now", rope, sheave, ("rope", "sheave"))
    values: dict[str, Value] = {"relative_life": now}
    if new_rope or new_sheave:
        names = "new_rope", "new_sheave" if new_sheave else "new_rope"
        after = life("Changed", new_rope or rope, new_sheave or sheave, names)
        values |= {"new_relative_life": after, "gain": 100 * (after / now - 1)}
        working.append(f"Gain = {after:.3f} / {now:.3f} - 1 = {after / now - 1:.1%}")
    return Answer(values, working, list(dict.fromkeys(warnings)))


CALCULATORS = (
    Calculator(
        name="sheave",
        summary="The groove, rim and tread diameter of a sheave for a rope.",
        source=f"{HANDBOOK}, 4.1, 4.5 and Tables 4-1, 4-2 and 4-4",
        notes="Four diameters are given. The first is for a rope that only bending wears out, and the "
        "preferred one is for a rope that corrosion or abrasion wears out too. The minimum saves space but "
        "shortens the rope's life. Never go below the absolute minimum.",
        inputs=(
            ROPE,
            Input("sheave", "span", "The tread diameter of a sheave to check.", optional=True),
            Input("traction_elevator", "flag", "Use a traction elevator's closer groove."),
        ),
        outputs=(
            *(Output(f"{grade}_diameter", label, "span", "up") for grade, label in _GRADES.items()),
            Output("groove", "Groove diameter, new", "size"),
            Output("least_groove", "Regroove below", "size", "up"),
            Output("throat_angle_least", "Throat angle, from", "angle"),
            Output("throat_angle_most", "Throat angle, to", "angle"),
            *(Output(name, label.replace("Depth", "Groove depth"), "size") for name, label in _RIM.items()),
            Output("d_ratio", "This sheave's D/d", "ratio", "down"),
            Output("grade_met", "Highest grade that it meets"),
            Output("bend_efficiency", "Rope's strength over it", "percent", "down"),
        ),
        function=sheave_for,
        example={"rope": "3/4 in 6x25 FW IWRC", "sheave": "24 in"},
    ),
    Calculator(
        name="radial-pressure",
        summary="The pressure of a rope on its groove, and the materials that bear it.",
        source=f"{HANDBOOK}, 4.2 and Table 4-3",
        notes="The limits are against wear of the groove. They hold for a drum's first layer too.",
        inputs=(ROPE, Input("tension", "force", "In the rope."), SHEAVE),
        outputs=(
            Output("pressure", "Radial pressure", "stress", finer=1),
            Output("materials", "Materials that bear it"),
        ),
        columns=(
            Output("material", "Material"),
            Output("allowed", "Limit", "stress"),
            Output("bears", "Bears it"),
            Output("least_sheave", "Least sheave", "span", "up"),
            Output("greatest_tension", "Greatest tension", "force", "down"),
        ),
        function=radial_pressure,
        example={"rope": "3/4 in 6x25 FW IWRC", "tension": "10000 lbf", "sheave": "24 in"},
    ),
    Calculator(
        name="bending-life",
        summary="A rope's relative bending life, and what another rope or sheave would gain.",
        source=f"{HANDBOOK}, 3.9, 4.5, 4.8 and Table 3-6",
        notes="A life of 1 is that of 6x25 filler wire at D/d 20, at the same design factor. The curve "
        "against D/d is rebuilt from two points in the handbook's text, and is checked from D/d 12 to 30. "
        "Abrasion, corrosion and crushing are not counted.",
        inputs=(
            ROPE,
            SHEAVE,
            Input("reverse_bend", "flag", "The same length of rope is bent both ways."),
            Input("new_rope", "rope", "Another rope to compare.", optional=True),
            Input("new_sheave", "span", "Another tread diameter to compare.", optional=True),
        ),
        outputs=(
            Output("relative_life", "Relative life", "ratio"),
            Output("new_relative_life", "After the change", "ratio"),
            Output("gain", "Gain", "percent"),
        ),
        function=bending_life,
        example={"rope": "1 in 6x25 FW", "sheave": "20 in", "new_sheave": "24 in"},
    ),
)

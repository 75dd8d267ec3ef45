"""How far a rope stretches, under load and for good."""

from ropeinspect.basis import Figure
from ropeinspect.calculators.declaration import Answer, Calculator, Input, Output, Value
from ropeinspect.calculators.described import DescribedRope
from ropeinspect.calculators.wording import ROPE, cited, given_or_listed, load_warnings
from ropeinspect.errors import InputError
from ropeinspect.handbook.catalogue import anatomy
from ropeinspect.handbook.tables import HANDBOOK, Row, table
from ropeinspect.units import Quantity, mark, settled

# The slides' Table 17.9 gives a modulus up to 65% of the breaking strength, and a lower one below 20%.
_SLACK_SHARE, _ELASTIC_SHARE = 0.20, 0.65


def stretch(
    rope: DescribedRope,
    length: Quantity,
    tension: Quantity,
    breaking_strength: Quantity | None,
    area: Quantity | None,
    modulus: Quantity | None,
) -> Answer:
    listed = rope.designation.listing
    a = given_or_listed(area, listed.area_mm2, "area")
    e = given_or_listed(modulus, listed.modulus_mpa, "modulus")
    strength = Figure(breaking_strength.value, "given", "source") if breaking_strength else None
    strength = strength or listed.breaking_strength_kn
    warnings = rope.unread if breaking_strength else rope.caveats
    if strength and settled(tension.value / strength.value) > _ELASTIC_SHARE:
        most = mark(_ELASTIC_SHARE * strength.value, "force", "down")
        raise InputError(
            f"is beyond the rope's elastic range. Give up to {most}, 65% of its strength.", "tension"
        )
    if strength is None:
        warnings += load_warnings(rope, tension.value)
    if strength and not modulus and settled(tension.value / strength.value) < _SLACK_SHARE:
        warnings.append(
            "Under 20% of its strength a rope may stretch about a tenth more (the slides, Table 17.9)."
        )

    stiffness_kn = a.value * e.value / 1000
    elastic_mm = tension.value * length.value / stiffness_kn
    shown_length = mark(length.value / 1000, "length")
    working = [
        f"A = {mark(a.value, 'area')} {cited(a)}",
        f"E = {mark(e.value, 'stress')} {cited(e)}",
        f"Elastic stretch = T L / (A E) = {mark(tension.value, 'force')} x {shown_length} / "
        f"{mark(stiffness_kn, 'force')} = {mark(elastic_mm, 'span')}",
    ]
    values: dict[str, Value] = {"elastic_stretch": elastic_mm, "stiffness": stiffness_kn}
    row = _constructional_row(rope)
    if row is None:
        warnings.append(f"Table 3-4 gives no constructional stretch for {rope.name}. Ask the maker.")
        return Answer(values, working, warnings)

    if strength:
        factor = settled(strength.value / tension.value)
        first = last = "light" if factor > 8 else "heavy" if factor < 5 else "moderate"
        values["design_factor"] = factor
        working.append(f"Strength = {mark(strength.value, 'force')} {cited(strength)}")
        working.append(f"Design factor = strength / T = {factor:.2f}: a {first} load")
    else:
        first, last = "light", "heavy"
        working.append("The strength is not known, so the range is from light loads to heavy")
    low, high = row.number(f"{first}_from"), row.number(f"{last}_to")
    low_mm, high_mm = low / 100 * length.value, high / 100 * length.value
    working.append(
        f"Constructional stretch = {low:g}% to {high:g}% of {shown_length} = {mark(low_mm, 'span')} to "
        f"{mark(high_mm, 'span')} (Table 3-4, {row.text('rope')})"
    )
    values |= {
        "constructional_least": low_mm,
        "constructional_most": high_mm,
        "total_least": elastic_mm + low_mm,
        "total_most": elastic_mm + high_mm,
    }
    return Answer(values, working, warnings)


def _constructional_row(rope: DescribedRope) -> Row | None:
    made = anatomy(rope.construction)
    core = "steel" if rope.construction.steel_core else "fibre"
    row = table("constructional-stretch").find("rope", f"{made.outer_strands} strands, {core} core")
    return row if made.round_all_steel else None


CALCULATORS = (
    Calculator(
        name="stretch",
        summary="A rope's elastic stretch under load, and the permanent stretch of a new one.",
        source=f"{HANDBOOK}, 3.5 and Tables 3-3 to 3-5",
        notes="For a sound rope whose ends cannot turn, up to 65% of its strength. Name stainless steel, "
        "monel or phosphor bronze in the description, and the modulus is scaled to that metal. Design "
        "factors from 5 to 8 count as Table 3-4's moderate load.",
        inputs=(
            ROPE,
            Input("length", "length", "Of the rope under tension."),
            Input("tension", "force", "In the rope."),
            Input("breaking_strength", "force", "Left out: the catalogue's.", optional=True),
            Input("area", "area", "The metallic area. Left out: the catalogue's.", optional=True),
            Input("modulus", "stress", "The rope's, not the wire's. Left out: Table 3-5's.", optional=True),
        ),
        outputs=(
            Output("elastic_stretch", "Elastic stretch", "span"),
            Output("constructional_least", "Constructional stretch, from", "span"),
            Output("constructional_most", "Constructional stretch, to", "span"),
            Output("total_least", "Both, for a new rope, from", "span"),
            Output("total_most", "Both, for a new rope, to", "span"),
            Output("stiffness", "Stiffness, A x E", "force"),
            Output("design_factor", "Design factor", "ratio", "down"),
        ),
        function=stretch,
        example={"rope": "1/2 in 6x25 FW IWRC EIPS", "length": "200 ft", "tension": "5320 lbf"},
    ),
)

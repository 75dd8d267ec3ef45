"""Stresses within a strand that bear on its life: contact, preforming, and the grip on a broken wire."""

import math
from typing import NamedTuple

from ropeinspect.calculators.declaration import Answer, Calculator, Input, Output
from ropeinspect.errors import InputError
from ropeinspect.mechanics.contact import line_contact, slip_length_mm
from ropeinspect.mechanics.geometry import Laying, Ring, StrandLayer, WireLayer, lay_up
from ropeinspect.mechanics.loading import load
from ropeinspect.mechanics.residual import preform
from ropeinspect.mechanics.solution import COSTELLO_AND_PHILLIPS, solve
from ropeinspect.mechanics.statics import Material, Member
from ropeinspect.units import Quantity, mark


class _Strand(NamedTuple):
    """A straight strand of one layer, pulled with its ends held."""

    centre: Ring
    outer: Ring
    centre_state: Member
    outer_state: Member
    material: Material
    working: list[str]
    warnings: list[str]


def _strand(
    centre_wire: Quantity,
    outer_wire: Quantity,
    lay_length: Quantity,
    wires: int,
    tension: Quantity | None,
    strain: float | None,
    modulus: Quantity,
    poisson: float,
) -> _Strand:
    if (tension is None) == (strain is None):
        raise InputError("give either the strand's tension or its strain, and not both.", "tension")
    if lay_length.value < math.pi * (centre_wire.value + outer_wire.value):
        raise InputError(
            "is too short for these wires. A strand's lay is 6 to 14 of its diameters.", "lay_length"
        )
    layers = (
        WireLayer(1, centre_wire.value),
        WireLayer(wires, outer_wire.value, Laying(lay_mm=lay_length.value)),
    )
    try:
        geometry = lay_up([StrandLayer(1, layers)])
    except InputError as error:
        raise InputError(error.problems[0].message, "outer_wire") from None
    rope = solve(geometry, Material(modulus.value, poisson), "strand", "derived")
    loading = load(
        rope, geometry.diameter_mm, tension_n=1000 * tension.value if tension else None, strain=strain or 0.0
    )
    (centre, outer), (centre_state, outer_state) = geometry.wires[0], loading.response.wires[0]
    working = [
        f"The helix angle is {mark(math.degrees(outer.helix_angle), 'angle')}. The strand carries "
        f"{mark(loading.response.tension_n / 1000, 'force')} at a strain of {centre_state.strain:.3g}.",
        f"Each outer wire presses on the centre wire with {-outer_state.line_load_n_per_mm:.4g} N per mm "
        "(Eqs. 17, 18).",
    ]
    return _Strand(centre, outer, centre_state, outer_state, rope.material, working, loading.warnings)


def _contact(strand: _Strand) -> Answer:
    contact = line_contact(strand.centre, strand.outer, strand.outer_state, strand.material)
    values = {
        "contact": contact.stress_mpa,
        "axial": strand.material.modulus_mpa * strand.centre_state.strain,
        "strip_width": 2 * contact.half_width_mm,
    }
    working = [
        f"Two cylinders pressed so hard flatten over a strip {mark(values['strip_width'], 'diameter')} wide, "
        f"with {mark(contact.stress_mpa, 'stress')} along its middle (Eqs. 140 to 143)."
    ]
    caveat = (
        "This is a strand on its own. In a rope the strands around it press harder, and wires that cross "
        "touch at points, where the steel yields and an elastic figure means little."
    )
    return Answer(values, strand.working + working, [*strand.warnings, caveat])


def _slip(strand: _Strand, friction: float) -> Answer:
    tension_n = strand.centre_state.tension_n
    length_mm = slip_length_mm(strand.outer, strand.outer_state, tension_n, friction)
    if length_mm is None:
        raise InputError(
            "is so long that the outer wires do not grip the centre wire. Check it.", "lay_length"
        )
    working = [
        f"Friction under {strand.outer.number} wires builds up the centre wire's "
        f"{mark(tension_n / 1000, 'force')} in {mark(length_mm, 'span')} (Eq. 151). Grip and load grow "
        "together, so the load does not change this."
    ]
    caveat = (
        "The true length is somewhat less, since the grip tightens near the break, and far less in a core "
        "that other strands press on. A broken outer wire is gripped only where it passes under the strand."
    )
    values = {"slip_length": length_mm, "strand_diameters": length_mm / (2 * strand.outer.reach)}
    return Answer(values, strand.working + working, [*strand.warnings, caveat])


def residual(
    wire: Quantity,
    bend_radius: Quantity,
    modulus: Quantity,
    reduced_modulus: Quantity,
    yield_stress: Quantity,
) -> Answer:
    if bend_radius.value <= wire.value:
        raise InputError("must be more than the wire's diameter. Check both.", "bend_radius")
    if reduced_modulus.value >= modulus.value:
        raise InputError("must be less than the modulus: it is the slope past yield.", "reduced_modulus")
    bent = preform(
        wire.value / 2, bend_radius.value, modulus.value, reduced_modulus.value, yield_stress.value
    )
    values = {"residual": bent.residual_mpa, "moment": bent.moment_nmm / 1000}
    working = [f"Bending the wire takes {mark(values['moment'], 'torque')} (Eq. 149)."]
    if bent.final_curvature_per_mm < 1e-9:
        return Answer(
            values, [*working, "It does not yield, so it springs back straight with no stress left."]
        )
    values["final_radius"] = 1 / bent.final_curvature_per_mm
    where = (
        "on the inside of the bend" if bent.at_surface else "within the wire, toward the outside of the bend"
    )
    working.append(
        f"Let go, it springs back to a radius of {mark(values['final_radius'], 'span')} (Eq. 150). The "
        f"greatest tension left is {where}."
    )
    warnings = [
        "Drawing leaves stresses of its own, and prestretching and yielding at the contacts change them. "
        "Take this as an order of size: Costello and Phillips expect about half the yield stress."
    ]
    if bent.residual_mpa > yield_stress.value:
        warnings.append("This is past yield, so the wire would yield again as it springs back and keep less.")
    return Answer(values, working, warnings)


_STRAND_INPUTS = (
    Input("centre_wire", "diameter", "The centre wire's diameter.", at_least="0.01 mm", at_most="200 mm"),
    Input("outer_wire", "diameter", "An outer wire's diameter.", at_least="0.01 mm", at_most="200 mm"),
    Input("lay_length", "span", "Of the wires in the strand.", at_most="100 m"),
    Input("wires", "integer", "How many outer wires.", "6", at_least="2", at_most="100"),
    Input("tension", "force", "On the strand.", optional=True),
    Input("strain", "number", "Of the strand, instead of its tension.", optional=True, at_most="0.1"),
    Input("modulus", "stress", "Of the wire.", "30e6 psi", at_least="1 GPa", at_most="1000 GPa"),
    Input("poisson", "number", "Poisson's ratio of the wire.", "0.29", at_least="0", at_most="0.5"),
)
_STRAND_EXAMPLE = {
    "centre_wire": "0.0632 in",
    "outer_wire": "0.0578 in",
    "lay_length": "1.3 in",
    "strain": "0.00222",
}

CALCULATORS = (
    Calculator(
        name="contact-stress",
        summary="The stress where a strand's outer wires press on its centre wire.",
        source=f"{COSTELLO_AND_PHILLIPS}, IV.A",
        inputs=_STRAND_INPUTS,
        outputs=(
            Output("contact", "Contact stress (compressive)", "stress"),
            Output("axial", "Tension in the centre wire", "stress"),
            Output("strip_width", "Width of the contact strip", "diameter"),
        ),
        function=lambda **strand: _contact(_strand(**strand)),
        example=_STRAND_EXAMPLE,
        notes="For a straight strand of one layer with its ends held. Contact stress is several times the "
        "tension in the wire, and Costello and Phillips hold it mainly to blame for "
        "breaks that start inside a rope.",
    ),
    Calculator(
        name="slip-length",
        summary="How far from a break a strand's centre wire carries its load again.",
        source=f"{COSTELLO_AND_PHILLIPS}, IV.C",
        inputs=(*_STRAND_INPUTS, Input("friction", "number", "Between the wires.", "0.1", at_most="2")),
        outputs=(
            Output("slip_length", "Slip length", "span"),
            Output("strand_diameters", "In strand diameters", "ratio"),
        ),
        function=lambda friction, **strand: _slip(_strand(**strand), friction),
        example=_STRAND_EXAMPLE,
        notes="Friction gives a broken wire its load back within a short length. That is why broken wires "
        "are counted within one lay, and not along the whole rope.",
    ),
    Calculator(
        name="residual-stress",
        summary="The stress left in a wire after it is preformed to its helix.",
        source=f"{COSTELLO_AND_PHILLIPS}, IV.B",
        inputs=(
            Input("wire", "diameter", "The wire's diameter.", at_least="0.01 mm", at_most="200 mm"),
            Input("bend_radius", "span", "The radius that it is bent to.", at_most="100 m"),
            Input("modulus", "stress", "Up to yield.", "28e6 psi", at_least="1 GPa", at_most="1000 GPa"),
            Input("reduced_modulus", "stress", "The slope past yield.", "7e6 psi", at_least="0 psi"),
            Input("yield_stress", "stress", "Of the wire.", "280000 psi", at_least="10 MPa"),
        ),
        outputs=(
            Output("residual", "Greatest residual tension", "stress"),
            Output("moment", "Bending moment", "torque"),
            Output("final_radius", "Radius after springing back", "span"),
        ),
        function=residual,
        example={"wire": "0.0578 in", "bend_radius": "0.768 in"},
        notes="The wire's stress rises along one straight line up to yield and another beyond, alike in "
        "tension and compression. The defaults are Costello and Phillips'.",
    ),
)

"""From a rope's description to its solution."""

from dataclasses import replace
from functools import lru_cache

from ropeinspect.handbook.catalogue import CableLaid, anatomy, fibre_centred_layers
from ropeinspect.handbook.construction import Construction
from ropeinspect.handbook.tables import table
from ropeinspect.mechanics.generate import generate
from ropeinspect.mechanics.solution import SolvedRope, solve
from ropeinspect.mechanics.statics import Material
from ropeinspect.units import convert

_METALS = {"stainless": "stainless-steel", "monel": "monel", "bronze": "phosphor-bronze"}
_MULTI_LAYER_RECIPES = {(strands, None) for strands in (17, 18, 19, 34, 35, 36)}
# The rotation-resistant ropes whose lays the handbook describes (3.7).
_HANDBOOK_LAYS = (3, 6, 7, 8, 18, 19)


@lru_cache(maxsize=512)
def solved_rope(construction: Construction) -> SolvedRope | None:
    """The construction solved at a diameter of 1 mm, or None if no geometry can be generated for it."""
    taken, notes, stands_in = anatomy(construction).member, [], False
    if taken.flattened or isinstance(taken, CableLaid):
        return None
    if (taken.wires, taken.pattern) != (construction.wires, construction.pattern):
        notes.append(f"{construction.name} is solved as {taken.name}.")
    made = anatomy(construction)
    if made.multi_layer and (taken.strands, taken.layering) not in _MULTI_LAYER_RECIPES:
        strands = 19 if taken.strands < 20 else 35 if made.outer_strands < 17 else 36
        taken, stands_in = replace(taken, strands=strands, layering=None), True
        notes.append(f"The inner strands of {construction.name} are not known, so {taken.name} stands in.")
    if taken.compacted or (taken.strands == 4 and fibre_centred_layers(taken)):
        shaped = "wires stand in for the compacted" if taken.compacted else "strands stand in for the oval"
        taken, stands_in = replace(taken, compacted=False), True
        notes.append(f"Round {shaped} ones. They have less metal, so the stress errs high.")
    if taken.lay == "alternate":
        taken, stands_in = replace(taken, lay="lang"), True
        notes.append("Lang lay stands in for alternate lay. Its stresses and torque are the higher.")
    if taken.core is None and _has_choice_of_core(taken):
        taken = replace(taken, core="FC")
        notes.append(
            "No core is named, so a fibre core is taken. It has less metal, so the stress errs high."
        )
    geometry = generate(taken)
    if geometry is None:
        return None
    torque_known = not made.rotation_resistant or construction.strands in _HANDBOOK_LAYS
    if not torque_known:
        notes.append(
            "The layout and lays are derived, not a maker's. The stresses hardly depend on them, but the "
            "torque does, so it is not given."
        )
    elif made.rotation_resistant:
        notes.append("The torque is what is left when opposed lays nearly cancel, so it is only rough.")
    name = _name(taken)
    solved = solve(geometry, Material(), name, "derived", name if stands_in else None, tuple(notes))
    return solved._replace(torque_known=torque_known)


def _has_choice_of_core(construction: Construction) -> bool:
    return construction.strands in (5, 6, 8, 9, 10, 17, 18, 34, 36)


def in_metal(rope: SolvedRope, metal: str) -> SolvedRope | None:
    """The rope in one of the catalogue's materials, or None if the handbook gives no modulus for it."""
    if metal == "carbon steel":
        return rope
    if (name := _METALS.get(metal.split()[0])) is None:
        return None
    modulus_mpa = convert(table("wire-modulus").row("metal", name).number("modulus"), "Mpsi", "MPa")
    return rope._replace(material=rope.material._replace(modulus_mpa=modulus_mpa))


def _name(construction: Construction) -> str:
    if construction.strands == 1:
        return f"1x{construction.wires} strand"
    core = f" {construction.core}" if construction.core and _has_choice_of_core(construction) else ""
    lay = "Lang" if construction.lay == "lang" else construction.lay
    return f"{construction.name}{core}, {construction.hand} {lay} lay"

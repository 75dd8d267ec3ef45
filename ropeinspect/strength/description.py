"""How a rope's description was read, in words that any front end can show."""

from ropeinspect.basis import Figure
from ropeinspect.handbook.catalogue import anatomy
from ropeinspect.model.designation import Designation
from ropeinspect.strength.area import WHY_AT_MOST, fit
from ropeinspect.units import Measure, UnitSystem, show

FIGURES: dict[str, tuple[str, Measure]] = {
    "breaking_strength_kn": ("Breaking strength", "force"),
    "weight_kg_per_m": ("Weight", "weight"),
    "area_mm2": ("Metallic area", "area"),
    "modulus_mpa": ("Modulus", "stress"),
    "wire_strength_mpa": ("Wire strength", "stress"),
}
_CORES = {"FC": "fibre core", "IWRC": "independent wire rope core", "WSC": "wire strand core"}
_ROTATION = {
    True: "rotation-resistant",
    False: "not rotation-resistant",
    None: "may or may not be rotation-resistant",
}
_GRADES = {
    "MPS": "mild plow steel",
    "PS": "plow steel",
    "IPS": "improved plow steel",
    "EIPS": "extra improved plow steel",
    "EEIPS": "extra extra improved plow steel",
}


def figure_lines(rope: Designation) -> list[tuple[str, Figure | None, Measure]]:
    """The catalogue's figures, each with its label and its measure."""
    return [(label, getattr(rope.listing, key), measure) for key, (label, measure) in FIGURES.items()]


def reading_lines(rope: Designation, units: UnitSystem) -> list[tuple[str, str]]:
    """A label and its words for each part of the description."""
    size = ("Diameter", show(rope.diameter.value, "size", units) if rope.diameter else "not stated")
    if rope.not_wire:
        return [size, ("Kind", f"{rope.not_wire}, which is never judged as wire rope")]
    finish = "drawn galvanized" if rope.drawn_galvanized else "galvanized" if rope.galvanized else "bright"
    grade = f"{rope.grade}, {_GRADES[rope.grade]}" if rope.grade in _GRADES else rope.grade
    lines = [
        size,
        *_construction(rope),
        *_lay(rope),
        ("Core", f"{rope.core}, {_CORES[rope.core]}" if rope.core else "not stated"),
        ("Grade", grade or "not stated"),
        ("Material", f"{rope.material}, {finish}" if rope.material == "carbon steel" else rope.material),
    ]
    if rope.covered:
        lines.append(("Cover", "it hides the wires"))
    if rope.length:
        lines.append(("Length", show(rope.length.to("m"), "length", units)))
    if rope.stated_swl:
        lines.append(("Stated SWL", show(rope.stated_swl.value, "load", units)))
    return [*lines, ("Worn strength", _method(rope))]


def _method(rope: Designation) -> str:
    fitted = fit(rope.construction) if rope.construction else None
    if fitted is None:
        return "no estimate for this construction"
    if fitted.chart:
        how = f"by nomograph, Figure {fitted.chart} (a reconstruction)"
    elif fitted.own_geometry:
        how = "by the area model, from its own geometry (derived)"
    else:
        how = "by the area model (outside the handbook's charts)"
    return f'{how}; "at most", since {WHY_AT_MOST}' if rope.rotation_resistant else how


def _lay(rope: Designation) -> list[tuple[str, str]]:
    if rope.lay_in_doubt:
        return [("Lay", "not known: a word that was not read may give it")]
    hand = rope.construction.hand if rope.construction else None
    lay = rope.construction.lay if rope.construction else rope.lay
    return [("Lay", " ".join(filter(None, (hand, lay.replace("lang", "Lang")))))] if lay else []


def _construction(rope: Designation) -> list[tuple[str, str]]:
    if rope.construction is None:
        kind = "armoured cable" if rope.armoured_cable else _ROTATION[rope.rotation_resistant]
        return [("Construction", "not stated (the rope can still be logged and inspected)"), ("Kind", kind)]
    made = anatomy(rope.construction)
    written, finer = rope.construction.name, rope.construction.alternative
    name = [f"{written} or {finer.name}" if finer else written]
    name += [f"taken as {made.name}"] * (made.name != name[0])
    name += [f"{made.rope_class} class"] * (made.rope_class not in (None, "flattened", written))
    name += [_ROTATION[rope.rotation_resistant]] * (rope.rotation_resistant is not False)
    wires = [f"{made.total_wires} in all"]
    wires += [f"{made.layers} in a strand"] * ("+" in made.layers)
    if made.outer_wires and made.outer_wire_ratio:
        wires.append(
            f"{made.outer_wires} outer wires a strand, about d/{1 / made.outer_wire_ratio.value:.1f}"
        )
    return [("Construction", ", ".join(name)), ("Wires", "; ".join(wires))]

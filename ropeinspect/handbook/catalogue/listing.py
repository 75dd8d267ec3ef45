"""A rope's catalogue figures. The grade chooses the tables, so 19.05 mm and 3/4 in are the same rope."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from ropeinspect.basis import Figure
from ropeinspect.handbook.catalogue import inch
from ropeinspect.handbook.catalogue.anatomy import anatomy
from ropeinspect.handbook.catalogue.inch import Column, Material
from ropeinspect.handbook.catalogue.metric import factor, is_cross_laid
from ropeinspect.handbook.construction import Construction
from ropeinspect.handbook.properties import area_factor, rope_modulus_mpa
from ropeinspect.handbook.tables import table
from ropeinspect.units import Quantity, UnitSystem, convert, parse_number
from ropeinspect.units.table import UNITS

# The lowest grades in common use, for a rope whose grade is not stated.
LOWEST_US_GRADE, LOWEST_METRIC_GRADE = "IPS", "1570"
HIGHEST_METRIC_GRADE = "2160"
# Thicker ropes are weaker than d² suggests, so the metric factors are not carried beyond this.
THICKEST_METRIC_MM = 60

_ASK = "Give the certificate's breaking strength."
# US tables run up to a tenth below the metric grade of the same wire, so the next lower grade stands in.
_METRIC_BELOW = {"IPS": "1570", "EIPS": "1770", "EEIPS": "1960"}
_METRIC_ALIKE = {"IPS": "1770", "EIPS": "1960", "EEIPS": "2160"}
_NO_US_TABLE = ("35x7", "4x19", "4x37", "6x24")
_METALS = {"bronze": "phosphor-bronze", "monel": "monel", "stainless": "stainless-steel"}
_METRIC_SIZES = (*range(6, 15), *range(16, 41, 2), 19, 44, 48, 52, 56, 60)
_STOCKED = (
    Construction(6, 7, None, "FC"),
    Construction(6, 19, "S", "FC"),
    Construction(6, 19, "S", "IWRC"),
    Construction(6, 25, "FW", "FC"),
    Construction(6, 25, "FW", "IWRC"),
    Construction(6, 36, "WS", "FC"),
    Construction(6, 36, "WS", "IWRC"),
    Construction(19, 7, None, "WSC"),
)
_STOCKED_METRIC = (
    Construction(8, 19, "S", "FC"),
    Construction(8, 36, "WS", "IWRC"),
    Construction(35, 7, None, "WSC"),
)


class Listing(NamedTuple):
    """None where the catalogue has no figure. `assumed` holds whole sentences."""

    breaking_strength_kn: Figure | None = None
    weight_kg_per_m: Figure | None = None
    area_mm2: Figure | None = None
    modulus_mpa: Figure | None = None
    wire_strength_mpa: Figure | None = None
    assumed: tuple[str, ...] = ()


class _Strength(NamedTuple):
    rope_kn: Figure | None
    wire_mpa: Figure | None
    assumed: tuple[str, ...] = ()


@lru_cache(maxsize=4096)
def listing(
    diameter: Quantity,
    construction: Construction,
    grade: str | None = None,
    material: Material = "carbon steel",
    galvanized: bool = False,
    *,
    drawn: bool = False,
) -> Listing:
    """`drawn` is for wire drawn after galvanizing, which loses no strength.

    >>> rope = listing(Quantity.of(20, "mm"), Construction(6, 36, "WS", "IWRC"), "1960")
    >>> round(rope.breaking_strength_kn.value)
    279
    """
    if material == "fibre":
        return Listing(assumed=(f"The catalogue holds no rope made wholly or partly of fibre. {_ASK}",))
    if other := construction.alternative:
        both = replace(construction, alternative=None), replace(other, core=construction.core)
        return _weaker(*(listing(diameter, each, grade, material, galvanized, drawn=drawn) for each in both))
    stainless = material.startswith("stainless")
    inch_size = (diameter.exact / UNITS["in"].size * 64).denominator == 1
    metric = grade.isdigit() if grade else not (inch_size or stainless)
    if material != "carbon steel" and not stainless:
        strength = _Strength(None, None)
    elif metric:
        strength = _metric_strength(diameter, construction, grade)
    elif stainless:
        strength = _stainless_strength(diameter, construction, material)
    else:
        strength = _plow_strength(diameter, construction, grade, galvanized, drawn)
    assumed = strength.assumed
    if strength.rope_kn is None:
        assumed = (f"The catalogue lists no strength for this rope. {_ASK}",)
    elif construction.compacted and not _is_for_compacted(strength.rope_kn):
        assumed += (f"Compacted strands are stronger than the catalogue's round ones. {_ASK}",)
    if construction.core is None and 4 < construction.strands < 20:
        assumed = ("The core is not stated: taken as fibre, the weakest.", *assumed)
    steel = stainless or material == "carbon steel"
    return Listing(
        strength.rope_kn,
        _weight(diameter, construction, metric, stainless) if steel else None,
        _area(diameter, construction, metric),
        _modulus(construction, material),
        strength.wire_mpa,
        assumed,
    )


def _weaker(one: Listing, other: Listing) -> Listing:
    if one.breaking_strength_kn is None or other.breaking_strength_kn is None:
        return other if one.breaking_strength_kn else one
    return other if other.breaking_strength_kn.value < one.breaking_strength_kn.value else one


def _is_for_compacted(strength: Figure) -> bool:
    return "K" in strength.note.partition("for class ")[2]


def strongest_kn(
    diameter: Quantity, construction: Construction, grade: str | None, material: Material
) -> float | None:
    """The most that the catalogue gives any rope that fits: what is not stated is taken at its strongest."""
    ropes = [construction, *filter(None, [construction.alternative])]
    ropes += [replace(each, pattern="WS") for each in ropes if each.pattern is None and is_cross_laid(each)]
    grades = [grade]
    if material == "carbon steel":
        grades.append(_METRIC_ALIKE.get(grade, grade) if grade else HIGHEST_METRIC_GRADE)
    metal: Material = "stainless 304" if material == "stainless" else material
    figures = [
        listing(diameter, rope, each, metal, galvanized, drawn=True).breaking_strength_kn
        for rope in (replace(each, core=construction.core or "IWRC", alternative=None) for each in ropes)
        for each in grades
        for galvanized in (False, True)  # small cable is listed only as galvanized
    ]
    return max((figure.value for figure in figures if figure), default=None)


def cable_listing(diameter: Quantity) -> Listing:
    """For an armoured electromechanical cable, which has no construction."""
    return Listing(_research_wire("EM cable", diameter))


def _research_wire(name: str, diameter: Quantity) -> Figure | None:
    for row in table("catalogue-research-wires").where("wire", name):
        if row.exact("size") * UNITS["in"].size == diameter.exact and (strength := row.figure("strength")):
            return strength._replace(value=convert(strength.value, "lbf", "kN"))
    return None


def _first(columns: Iterable[Column], diameter: Quantity) -> Figure | None:
    return next(filter(None, (column.read(diameter) for column in columns)), None)


def _metric_strength(diameter: Quantity, construction: Construction, grade: str | None) -> _Strength:
    assumed = []
    if grade is None:
        wire = Figure(float(LOWEST_METRIC_GRADE), "the lowest metric grade in common use", "policy")
        assumed.append(f"The grade is not stated: taken as {LOWEST_METRIC_GRADE}, the lowest in common use.")
    else:
        wire = Figure(float(grade), "the rope's description", "source")
    if diameter.value > THICKEST_METRIC_MM:
        return _Strength(None, wire)
    if construction.pattern is None and construction.strands == 6 and is_cross_laid(construction):
        assumed.append("No strand pattern is stated: the strength is that of cross-laid rope, the weakest.")
    rope = factor(construction, "K", diameter.exact**2 * Fraction(wire.value) / 1000, wire.value)
    return _Strength(rope, wire, tuple(assumed))


def _wire_from_rope(diameter: Quantity, construction: Construction, rope: Figure | None) -> Figure | None:
    """For rope sold with no grade: the grade that would give its strength by EN 12385's factor."""
    per_mpa = factor(construction, "K", diameter.exact**2 / 1000)
    if rope is None or per_mpa is None:
        return None
    return Figure(
        rope.value / per_mpa.value, per_mpa.source, "derived", f"from the strength, with {per_mpa.note}"
    )


def _stainless_strength(diameter: Quantity, construction: Construction, material: Material) -> _Strength:
    rope = _first(inch.stainless_columns(construction, material == "stainless 304"), diameter)
    untyped = ("The type of stainless steel is not stated: taken as 316, the weaker.",)
    return _Strength(rope, _wire_from_rope(diameter, construction, rope), untyped * (material == "stainless"))


def _plow_strength(
    diameter: Quantity, construction: Construction, grade: str | None, galvanized: bool, drawn: bool
) -> _Strength:
    ungraded = inch.ungraded_column(construction, galvanized) if grade in (None, "EIPS", "EEIPS") else None
    if ungraded and (rope := ungraded.read(diameter) or _research_wire(ungraded.table, diameter)):
        return _Strength(rope, _wire_from_rope(diameter, construction, rope))
    assumed = []
    if grade is None:
        grade = LOWEST_US_GRADE
        assumed.append(f"The grade is not stated: taken as {grade}, the lowest in common use.")
    zinc = (inch.GALVANIZED,) if galvanized and not drawn else ()
    row = table("catalogue-wire-strength").find("grade", grade)
    wire = row.figure("strength", "; ".join(loss.reason for loss in zinc)) if row else None
    if wire and zinc:
        wire = wire._replace(value=float(Fraction(wire.value) * inch.GALVANIZED.factor))
    this_or_lower = inch.PLOW_GRADES[inch.PLOW_GRADES.index(grade) :: -1] if grade in inch.PLOW_GRADES else ()
    for listed in this_or_lower:
        column = inch.plow_steel_column(construction, listed)
        if column and (rope := column.adjusted(*zinc).read(diameter)):
            if listed != grade:
                assumed.append(
                    f"The catalogue lacks this rope in {grade}: the {listed} strength is used. {_ASK}"
                )
                rope = rope._replace(
                    basis="derived", note="; ".join(filter(None, (f"as {listed}", rope.note)))
                )
            return _Strength(rope, wire, tuple(assumed))
    rope_class = anatomy(construction).rope_class
    compacted_18 = construction.compacted and rope_class in ("18x7", "18x19")
    if (rope_class in _NO_US_TABLE or compacted_18) and grade in _METRIC_BELOW:
        lower = _METRIC_BELOW[grade]
        if rope := _metric_strength(diameter, construction, lower).rope_kn:
            assumed.append(f"No US table lists this rope: its strength is that of grade {lower}. {_ASK}")
            return _Strength(rope._replace(basis="derived"), wire, tuple(assumed))
    return _Strength(None, wire)


def _weight(diameter: Quantity, construction: Construction, metric: bool, stainless: bool) -> Figure | None:
    listed = None if metric else _first(inch.weight_columns(construction, stainless), diameter)
    return listed or factor(construction, "W", diameter.exact**2 / 100)


def _area(diameter: Quantity, construction: Construction, metric: bool) -> Figure | None:
    """The handbook's areas run above EN 12385's, so each goes with its own strengths where it can."""
    by_metric = factor(construction, "C", diameter.exact**2)
    if metric and by_metric:
        return by_metric
    by_handbook = area_factor(anatomy(construction).rope_class or "", construction.core or "FC")
    if by_handbook is None:
        return by_metric
    return by_handbook._replace(value=by_handbook.value * diameter.value**2, note=f"{by_handbook.value:g} d²")


def _modulus(construction: Construction, material: Material) -> Figure | None:
    rope_class, core = anatomy(construction).rope_class or "", construction.core or "FC"
    modulus = rope_modulus_mpa(rope_class, core)
    if modulus is None and (row := table("catalogue-modulus").find("rope", f"{rope_class} {core}")):
        modulus = row.figure("modulus")
        modulus = modulus and modulus._replace(value=convert(modulus.value, "Mpsi", "MPa"))
    if modulus is None or material == "carbon steel":
        return modulus
    if (metal := _METALS.get(material.split()[0])) is None:
        return None
    own, steel = (
        table("wire-modulus").row("metal", name).number("modulus") for name in (metal, "carbon-steel")
    )
    note = f"times {own:g}/{steel:g} for the metal (handbook 3.5)"
    return Figure(modulus.value * own / steel, modulus.source, "derived", note)


def stocked_ropes(units: UnitSystem) -> list[str]:
    """Descriptions of the bright carbon-steel ropes that have a strength, thinnest first."""
    if units == "si":
        return [
            f"{size} mm {kind.name} {kind.core} {grade} RRL"
            for size in sorted(_METRIC_SIZES)
            for kind in _STOCKED + _STOCKED_METRIC
            for grade in ("1770", "1960")
        ]
    ropes = [
        (size, f"{size} in {kind.name} {kind.core} {grade} RRL")
        for kind in _STOCKED
        for grade in ("IPS", "EIPS")
        if (column := inch.plow_steel_column(kind, grade))
        for size in column.sizes()
    ]
    return [text for _, text in sorted(ropes, key=lambda rope: parse_number(rope[0]))]

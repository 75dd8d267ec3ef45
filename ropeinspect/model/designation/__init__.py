"""A rope as people describe it: US, ISO or a stores list, in any order, case and spelling."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import cast

from ropeinspect.basis import Figure
from ropeinspect.errors import InputError, quoted
from ropeinspect.handbook.catalogue import CableLaid, Listing, Material, anatomy, listing
from ropeinspect.handbook.construction import Construction, Core, Hand, Lay, Pattern
from ropeinspect.model.designation import sizes
from ropeinspect.model.designation.construction import read_construction, take_layouts
from ropeinspect.model.designation.text import Scanner
from ropeinspect.model.designation.words import Term, take_wire_grades, take_words
from ropeinspect.units import Quantity, UnitSystem

MAX_CHARACTERS = 500

# Only to rank grades against each other; no strength comes from these.
_GRADE_RANKS = {
    "iron": 700,
    "traction": 1200,
    "MPS": 1370,
    "PS": 1570,
    "IPS": 1770,
    "EIPS": 1960,
    "EEIPS": 2160,
}
_EXAMPLE = """Write it like '3/4" 6x25 FW IWRC EIPS RRL' or '22 6x36WS-IWRC 1960 B sZ'."""


@dataclass(frozen=True)
class Designation:
    """What a description says. `assumed` holds whole sentences; `unread` holds pieces of the text."""

    text: str
    diameter: Quantity | None = None
    construction: Construction | None = None
    core: Core | None = None
    grade: str | None = None
    material: Material = "carbon steel"
    galvanized: bool = False
    drawn_galvanized: bool = False
    length: Quantity | None = None
    stated_strength: Quantity | None = None
    said_rotation_resistant: bool = False
    assumed: tuple[str, ...] = ()
    unread: tuple[str, ...] = ()

    @cached_property
    def listing(self) -> Listing:
        """The catalogue's figures, with the strength that the description states, if it states one."""
        listed = Listing()
        if self.diameter and self.construction:
            made_of = self.grade, self.material, self.galvanized
            listed = listing(self.diameter, self.construction, *made_of, drawn=self.drawn_galvanized)
        if self.stated_strength is None:
            return listed
        stated = Figure(self.stated_strength.value, "the rope's description", "secondary")
        return listed._replace(breaking_strength_kn=stated, assumed=())


@lru_cache(maxsize=4096)
def parse_designation(text: str) -> Designation:
    """Read a description. Only empty, oversized or self-contradictory text is refused.

    >>> rope = parse_designation("WIRE GALV 6X36 16X135MTR-RHOL")
    >>> rope.diameter.text, rope.construction.name, rope.length.text, rope.galvanized
    ('16 mm', '6x36', '135 m', True)
    """
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"the description is longer than {MAX_CHARACTERS} characters. {_EXAMPLE}")
    scanner = Scanner(text)
    if not scanner.typed:
        raise InputError(f"the description is empty. {_EXAMPLE}")
    try:
        rope = _read(text.strip(), scanner)
    except InputError as error:
        raise InputError(f"{quoted(text)} {error}") from None
    assumed = [*scanner.assumed, *(anatomy(rope.construction).assumed if rope.construction else ())]
    assumed += rope.listing.assumed
    return replace(rope, assumed=tuple(dict.fromkeys(assumed)), unread=scanner.unread())


def read_or_unread(text: str) -> Designation:
    """For a stored description, which an earlier release accepted: one refused today says nothing."""
    try:
        return parse_designation(text)
    except InputError:
        return Designation(text, unread=(text,))


def _read(text: str, scanner: Scanner) -> Designation:
    """Each step takes what the later ones could mistake for their own."""
    sizes.set_aside_references(scanner)
    stated_strength = sizes.read_strength(scanner)
    layouts = take_layouts(scanner)
    diameters = sizes.take_fractions(scanner)
    written = read_construction(scanner, layouts)
    diameters += sizes.take_diameters(scanner)
    length = sizes.read_length(scanner)
    terms = take_wire_grades(scanner)
    before_words = scanner.rest
    terms += take_words(scanner)

    features = {term.value for term in terms if term.topic == "feature"}
    diameter = sizes.one_diameter(scanner, diameters, "jacketed" in features) if diameters else None
    grade = _grade(scanner, terms, diameter.unit.system if diameter else None)
    if diameter is None:
        system: UnitSystem | None = None if grade is None else "si" if grade.isdigit() else "us"
        diameter = sizes.bare_diameter(scanner, before_words, written.start if written else None, system)
    construction = written.construction if written else None
    if construction is None and "tiller" in features:
        construction = CableLaid(6, 42, rope_strands=6)
    core = _core(scanner, terms, construction)
    material = _material(scanner, terms)
    finishes = _finishes(scanner, terms, material)
    return Designation(
        text,
        diameter,
        construction and _completed(scanner, replace(construction, core=core), terms, features),
        core,
        grade,
        material,
        galvanized=bool(finishes - {"bright"}),
        drawn_galvanized=finishes == {"drawn"},
        length=length,
        stated_strength=sizes.credible(scanner, stated_strength, diameter),
        said_rotation_resistant="rotation-resistant" in features,
    )


def _said(terms: list[Term], topic: str) -> list[Term]:
    return sorted((term for term in terms if term.topic == topic), key=lambda term: term.start)


def _contradiction(what: str, one: str, other: str) -> InputError:
    return InputError(f"names two {what}, {one} and {other}. Keep the one on the rope's certificate.")


def _only(terms: list[Term], topic: str, what: str) -> str | None:
    values = list(dict.fromkeys(term.value for term in _said(terms, topic)))
    if len(values) > 1:
        raise _contradiction(what, *values[:2])
    return values[0] if values else None


def _rank(grade: str) -> int:
    return _GRADE_RANKS.get(grade) or int(grade)


def _grade(scanner: Scanner, terms: list[Term], system: UnitSystem | None) -> str | None:
    said = _said(terms, "grade")
    for one, other in pairwise(said):
        same_system = one.value.isdigit() == other.value.isdigit()
        if one.value != other.value and same_system and not scanner.offers_choice(one.end, other.start):
            raise _contradiction("grades", one.value, other.value)
    grades = [term.value for term in said]
    lowest = min(grades, key=lambda grade: (_rank(grade), grade.isdigit() == (system == "us")), default=None)
    if len(set(map(_rank, grades))) > 1:
        scanner.assumed.append(f"More than one grade is named: taken as {lowest}, the lowest.")
    return lowest


def _core(scanner: Scanner, terms: list[Term], construction: Construction | None) -> Core | None:
    said = _said(terms, "core")
    cores = {term.value for term in said} | (
        {construction.core} if construction and construction.core else set()
    )
    if "FC" in cores and len(cores) > 1:
        if not any(scanner.offers_choice(one.end, other.start) for one, other in pairwise(said)):
            raise _contradiction("cores", "fibre", "steel")
        scanner.assumed.append("Both a fibre and a steel core are named: taken as fibre, the weaker.")
    if cores:
        # "Steel core" is read as IWRC, so a strand core named beside it is the more exact.
        return next(core for core in cast(list[Core], ["FC", "WSC", "IWRC"]) if core in cores)
    # The seventh or nineteenth strand is the core.
    counts_its_core = (
        construction and construction.strands in (7, 19) and not isinstance(construction, CableLaid)
    )
    return "WSC" if counts_its_core else None


def _material(scanner: Scanner, terms: list[Term]) -> Material:
    metals = list(dict.fromkeys(term.value for term in _said(terms, "material")))
    if len(metals) > 1 and all(metal.startswith("stainless") for metal in metals):
        if {"stainless 304", "stainless 316"} <= set(metals):
            scanner.assumed.append("Two types of stainless steel are named: taken as 316, the weaker.")
        return "stainless 316" if "stainless 316" in metals else "stainless 304"
    if len(metals) > 1 and "fibre" not in metals:
        raise _contradiction("metals", *metals[:2])
    return "fibre" if "fibre" in metals else cast(Material, metals[0]) if metals else "carbon steel"


def _finishes(scanner: Scanner, terms: list[Term], material: Material) -> set[str]:
    finishes = {term.value for term in _said(terms, "finish")}
    if finishes - {"bright"} and material not in ("carbon steel", "fibre"):
        raise _contradiction("metals", "galvanized steel", material)
    if not finishes and material == "carbon steel":
        scanner.assumed.append("The finish is not stated: taken as bright.")
    if "bright" in finishes and len(finishes) > 1:
        scanner.assumed.append("Both bright and galvanized are named: taken as galvanized, the weaker.")
    return finishes


def _completed(
    scanner: Scanner, construction: Construction, terms: list[Term], features: set[str]
) -> Construction:
    """The construction with all that the words add to it."""
    if "spring-lay" in features and not isinstance(construction, CableLaid):
        construction = CableLaid(construction.strands, 57, core=construction.core, rope_strands=3)
    patterns = {term.value for term in _said(terms, "pattern")} | {construction.pattern or ""}
    patterns.discard("")
    for combined, parts in (("WS", {"W", "S"}), ("SFW", {"S", "FW"})):
        if patterns == parts or combined in patterns:
            patterns = patterns - parts | {combined}
    if len(patterns) > 1:
        raise _contradiction("strand patterns", *sorted(patterns)[:2])
    lay, hand = _only(terms, "lay", "lays"), _only(terms, "hand", "hands of lay")
    if lay is None and construction.strands > 1:
        scanner.assumed.append(f"The lay is not stated: taken as {hand or 'right'} regular lay.")
    return replace(
        construction,
        pattern=cast(Pattern, patterns.pop()) if patterns else None,
        lay=cast(Lay, lay or "regular"),
        hand=cast(Hand, hand or "right"),
        compacted=construction.compacted or "compacted" in features,
        flattened=construction.flattened or "flattened" in features,
        said_rotation_resistant="rotation-resistant" in features,
    )

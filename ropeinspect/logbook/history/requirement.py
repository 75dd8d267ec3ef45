"""Whether a rope is the one that its position requires."""

from collections.abc import Iterator

from ropeinspect.errors import InputError, quoted
from ropeinspect.logbook.entries.models import Requirement
from ropeinspect.model.designation import Designation, parse_designation
from ropeinspect.model.rope import Rope
from ropeinspect.units import mark

# 19 mm is sold for 3/4 in, and 16 mm for 5/8 in; the next size is 5% away or more (policy).
SAME_SIZE = 0.02
_SAME_GRADES = {"IPS": "1770", "EIPS": "1960", "EEIPS": "2160"}


def mismatches(rope: Rope, required: Requirement) -> list[str]:
    """Return a phrase for each thing required that the rope lacks, or is not known to have."""
    found: list[str] = []
    if required.designation and rope.item:
        found.append(f"it is not wire rope, where {required.designation} is required")
    elif required.designation:
        try:
            found += _unlike(rope.described, parse_designation(required.designation))
        except InputError:  # an earlier release accepted it
            found.append(
                f"the required {quoted(required.designation)} cannot be read, so correct the position"
            )
    if least := required.min_strength:
        strength = new_strength_kn(rope)
        if strength is None or strength < least.value:
            has = "not known" if strength is None else mark(strength, "force", "down")
            found.append(f"its breaking strength is {has}, where at least {least} is required")
    if least := required.min_length:
        length = rope.length or rope.described.length
        if length is None or length.exact < least.exact:
            found.append(f"its length is {length or 'not known'}, where at least {least} is required")
    return found


def new_strength_kn(rope: Rope) -> float | None:
    figure = rope.breaking_strength or rope.described.listing.breaking_strength_kn
    return figure.value if figure else None


def _unlike(has: Designation, wanted: Designation) -> Iterator[str]:
    def differs(what: str, mine: object, required: object) -> str:
        return f"its {what} is {mine or 'not stated'}, where {required} is required"

    size = wanted.diameter
    if size and not (has.diameter and abs(has.diameter.value / size.value - 1) <= SAME_SIZE):
        yield differs("diameter", has.diameter, size)
    mine, build = has.construction, wanted.construction
    if build and not (
        mine
        and (mine.strands, mine.wires, mine.flattened) == (build.strands, build.wires, build.flattened)
        and build.pattern in (None, mine.pattern)
        and mine.compacted >= build.compacted
    ):
        yield differs("construction", mine and mine.name, build.name)
    if build and mine and (mine.hand, mine.lay) != (build.hand, build.lay):
        yield differs("lay", f"{mine.hand} {mine.lay}", f"{build.hand} {build.lay}")
    if wanted.core and has.core != wanted.core:
        yield differs("core", has.core, wanted.core)
    if wanted.grade and _grade(has.grade) != _grade(wanted.grade):
        yield differs("grade", has.grade, wanted.grade)
    if has.material != wanted.material:
        yield differs("material", has.material, wanted.material)
    if wanted.galvanized and not has.galvanized:
        yield differs("finish", "bright", "galvanized")


def _grade(grade: str | None) -> str | None:
    return _SAME_GRADES.get(grade or "", grade)

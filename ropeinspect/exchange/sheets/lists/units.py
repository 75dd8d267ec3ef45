"""The unit of a column's bare numbers: named in its heading, or shown by the numbers themselves."""

import re
from collections.abc import Sequence
from statistics import median

from ropeinspect.exchange.sheets.headings import Field
from ropeinspect.exchange.sheets.lists.looks import described
from ropeinspect.exchange.sheets.lists.profiles import Profile
from ropeinspect.model.word_list import word_list
from ropeinspect.units import Dimension, find_unit

SIZE_KEYS = ("nominal_diameter", "designation", "construction")
_LARGEST_INCHES = 4
# A rope's breaking force over the square of its diameter in mm, with room for any grade (policy).
_STRENGTHS = {"kN": (0.25, 1.2), "t": (0.025, 0.12)}
_OF_FIBRE = {"kN": (0.13, 1.2), "t": (0.008, 0.06)}
"""Between these two, it could be polypropylene in kilonewtons or HMPE in tonnes."""


def unit_for(field: Field, profile: Profile, sized: Sequence[Profile]) -> str:
    """Return the unit, or "" if nothing shows it. `sized` are the columns that give the ropes' sizes."""
    if field.key in SIZE_KEYS or field.units[0] == "mm":
        return _unit_of_sizes(profile)
    if field.units[0] == "m":
        return unit_named(profile.heading, "length") or ("ft" if are_in_inches(sized) else "m")
    if field.key in ("breaking_strength", "ship_design_mbl"):
        return unit_named(profile.heading, "force") or unit_of_strengths(profile, sizes_mm(sized))
    return unit_named(profile.heading, "force") if field.units[0] == "kN" else ""


def unit_named(heading: str, dimension: Dimension) -> str:
    """Return the unit that a heading names, in brackets or not. A bare "in" counts only at its end.

    >>> unit_named("Length in feet", "length"), unit_named("B.L. (KN)", "force"), unit_named("Mt.", "length")
    ('ft', 'kN', 'm')
    """
    words = [*re.findall(r"[(\[](.*?)[)\]]", heading), *reversed(re.findall(r'[^\W\d_]+|"', heading))]
    for word in words:
        spelt = word.lower().rstrip(".")
        if (dimension, spelt) == ("length", "mt"):
            return "m"
        if dimension == "force" and spelt in ("ton", "tons"):
            return "ton"
        is_a_word = spelt == "n" or (spelt in ("in", "to") and not heading.rstrip(" .)]").endswith(word))
        if (unit := find_unit(word)) and unit.dimension == dimension and not is_a_word:
            return unit.symbol
    return "mm" if dimension == "length" and word_list("headings").has(heading, "millimetres") else ""


def _unit_of_sizes(profile: Profile) -> str:
    """No list is all of wires under 4 mm, and none gives millimetres in fractions."""
    if (named := unit_named(profile.heading, "length")) in ("mm", "cm", "in"):
        return named
    numbers = profile.numbers.values()
    has_inches = profile.share(lambda text: re.search(r'\d/\d|"|\d ?in\b', text)) >= 0.5
    return "in" if has_inches or (numbers and max(numbers) < _LARGEST_INCHES) else "mm"


def are_in_inches(sized: Sequence[Profile]) -> bool:
    return "in" in map(_unit_of_sizes, sized)


def sizes_mm(sized: Sequence[Profile]) -> dict[int, float]:
    """Return the size of each record that these columns give one for."""
    sizes = {}
    for profile in sized:
        unit = _unit_of_sizes(profile)
        for n, each in profile.cells.items():
            rope = described(f"{each.text} {unit}" if each.look == "number" else each.text)
            if rope and rope.diameter:
                sizes[n] = rope.diameter.value
    return sizes


def unit_of_strengths(profile: Profile, sizes: dict[int, float]) -> str:
    """Return the one unit in which these numbers could be the strengths of ropes of these sizes, if any."""
    ratios = [value / sizes[n] ** 2 for n, value in profile.numbers.items() if sizes.get(n)]
    usual = median(ratios) if ratios else 0
    return next((unit for unit, (least, most) in _STRENGTHS.items() if least <= usual <= most), "")


def unit_of_fibre(strength: float, size_mm: float) -> str:
    """Return the one unit in which this could be the strength of a fibre rope of this size, if any."""
    return next(
        (unit for unit, (least, most) in _OF_FIBRE.items() if least <= strength / size_mm**2 <= most), ""
    )

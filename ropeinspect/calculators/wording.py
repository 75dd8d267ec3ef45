"""Inputs, checks and phrases that several calculators share."""

from ropeinspect.basis import Figure
from ropeinspect.calculators.declaration import Input
from ropeinspect.calculators.described import DescribedRope
from ropeinspect.errors import InputError
from ropeinspect.handbook.bending import d_ratio, sheave_ratios
from ropeinspect.handbook.grooves import radial_pressure_mpa
from ropeinspect.handbook.tables import HANDBOOK, SLIDES
from ropeinspect.model.plausible import strongest_kn
from ropeinspect.units import Quantity, mark, settled

ROPE = Input("rope", "rope", "Its description, with its size.")
SHEAVE = Input("sheave", "span", "The tread diameter of the sheave or drum.")

_LEAST_RATIO, _MOST_RATIO = 1, 1000
# The least of any approved rig, and twice the most that Table 4-4 asks for, rounded up (policy).
_LEAST_RUNNING_RATIO, _MOST_LIKELY_RATIO = 10, 150
_MOST_SHARE = 0.6


def cited(figure: Figure) -> str:
    """Where a figure is from, short enough to end a line: "(Table 4-1; derived: interpolated)"."""
    source = figure.source.replace(f"{HANDBOOK}, ", "").replace(SLIDES, "the slides")
    source = f"handbook {source}" if source[:1].isdigit() else source
    standing = ": ".join(filter(None, ("" if figure.basis == "source" else figure.basis, figure.note)))
    return f"({source}; {standing})" if standing else f"({source})"


def given_or_listed(given: Quantity | None, listed: Figure | None, name: str) -> Figure:
    if given:
        return Figure(given.value, "given", "source")
    if listed is None:
        raise InputError("is needed: the tables have none for this rope. Give the maker's figure.", name)
    return listed


def checked_ratio(tread: Quantity, nominal: Quantity, name: str) -> float:
    """D/d, refused where one of the two must be in the wrong unit."""
    ratio = d_ratio(tread, nominal)
    if not _LEAST_RATIO <= ratio <= _MOST_RATIO:
        raise InputError(
            f"gives D/d {ratio:.3g} with a {nominal} rope. "
            f"Give {_LEAST_RATIO} to {_MOST_RATIO} times its size.",
            name,
        )
    return ratio


def _strength_kn(rope: DescribedRope) -> float:
    """The catalogue's, or else the most that any rope of its size could have."""
    listed = rope.designation.listing.breaking_strength_kn
    return listed.value if listed else strongest_kn(rope.nominal)


def would_part(rope: DescribedRope, tension_kn: float) -> bool:
    return tension_kn >= _strength_kn(rope)


def load_warnings(rope: DescribedRope, tension_kn: float) -> list[str]:
    """Where no rope of this kind could work at the tension, whatever else the answer says."""
    strength_kn, tension = _strength_kn(rope), mark(tension_kn, "force")
    about = "about" if rope.designation.listing.breaking_strength_kn else "less than"
    held = f"{about} {mark(strength_kn, 'force')}"
    if would_part(rope, tension_kn):
        return [f"The rope would part: it breaks at {held}, and the tension is {tension}. Check the load."]
    if settled(tension_kn / strength_kn) > _MOST_SHARE:
        return [f"No rope should work at over 60% of its strength (policy). This one breaks at {held}."]
    return []


def bend_warnings(tread: Quantity, nominal: Quantity, least: float = _LEAST_RUNNING_RATIO) -> list[str]:
    """`least` is the rope's absolute minimum D/d, where its construction is known."""
    ratio = d_ratio(tread, nominal)
    if ratio < least:
        needed = mark(least * nominal.value, "span", "up")
        return [f"D/d is {ratio:.3g}, too tight for a running rope. It needs {least:g}, or {needed}."]
    if ratio > _MOST_LIKELY_RATIO:
        return [f"D/d is {ratio:.4g}, which is far larger than is usual. Check both sizes and their units."]
    return []


def rig_warnings(rope: DescribedRope, tension_kn: float, tread: Quantity) -> list[str]:
    least = sheave_ratios(rope.construction).absolute.value
    return [*load_warnings(rope, tension_kn), *bend_warnings(tread, rope.nominal, least)]


def pressure_line(tension_kn: float, tread: Quantity, nominal: Quantity) -> str:
    return (
        f"Pressure = 2 T / (D d) = 2 x {mark(tension_kn, 'force')} / ({mark(tread.value, 'span')} x "
        f"{mark(nominal.value, 'size')}) = {mark(radial_pressure_mpa(tension_kn, tread, nominal), 'stress')}"
    )

"""A station as its facts read it.

Each fact is given one aspect of the station and nothing else, so what is found from an aspect can be reused
wherever it recurs.
"""

from functools import lru_cache
from typing import NamedTuple

from ropeinspect.assessment.rope.estimate import Reading
from ropeinspect.assessment.rope.wear import Section, section_of, spoilers, wire_wear
from ropeinspect.handbook.construction import Construction
from ropeinspect.model.breaks import Counts
from ropeinspect.model.conditions import Corrosion, Damage
from ropeinspect.model.inspection import Station
from ropeinspect.units import Quantity


class Size(NamedTuple):
    readings: tuple[Quantity, ...]
    nominal: Quantity | None
    baseline: tuple[Quantity, ...]
    """The readings whose mean is the diameter after running in. Empty when there are none."""
    lay: Quantity | None
    baseline_lay: Quantity | None


class Breaks(NamedTuple):
    construction: Construction | None
    counts: Counts


class Looks(NamedTuple):
    corrosion: Corrosion | None
    damage: tuple[Damage, ...] | None
    very_minor: str
    waviness: Quantity | None


class Metal(NamedTuple):
    wear: Reading
    breaks: Breaks
    section: Section | None
    spoilers: tuple[str, ...]


class Spot(NamedTuple):
    metal: Metal
    size: Size
    breaks: Breaks
    looks: Looks


def spot_of(station: Station, construction: Construction | None, new: Size) -> Spot:
    """`new` holds the rope's nominal size and baselines."""
    breaks = Breaks(construction, station.counts)
    looks = Looks(station.corrosion, station.damage, station.very_minor, station.waviness)
    size = Size(station.diameter, new.nominal, new.baseline, station.lay_length, new.baseline_lay)
    return Spot(
        _metal(breaks, new.nominal, station.wire_wear, station.wear_length, looks), size, breaks, looks
    )


@lru_cache(maxsize=16384)
def _metal(
    breaks: Breaks, nominal: Quantity | None, share: Quantity | None, flat: Quantity | None, looks: Looks
) -> Metal:
    wear = wire_wear(breaks.construction, nominal, share, flat)
    section = section_of(breaks.construction, nominal, wear, breaks.counts)
    return Metal(wear, breaks, section, spoilers(looks.corrosion, looks.damage))

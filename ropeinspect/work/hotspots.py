"""The hardest-worked lengths of a map. Every bound here is policy."""

import math
from typing import NamedTuple

import numpy as np

from ropeinspect.units import mark
from ropeinspect.work.passages import CELL_M
from ropeinspect.work.rope_map import WorkMap

MOST_HOTSPOTS = 5
NEAR_M = 1.0
"""A station as near as this to a length counts as on it."""

_EDGE = 0.7
"""A length runs on while its work is this share of its worst."""
_LEAST_LISTED = 0.1
_LEVEL = 0.995
_SHORT_M = 5


class Hotspot(NamedTuple):
    """Distances are from the outboard end."""

    from_m: float
    to_m: float
    at_m: float
    """Where to look: the middle of a short length, or the worst point of a long one."""
    bends: float
    """At its worst point."""
    share_pct: float
    """Of all the work that the rope has done."""
    against_worst_pct: float
    """The work at its worst point, against the rope's worst point."""
    heaviest_kn: float | None
    peak_stress_mpa: float | None
    """In the most stressed wire of the new rope, at the heaviest passage."""

    @property
    def span(self) -> str:
        """With marked values."""
        return f"{mark(self.from_m, 'length')} to {mark(self.to_m, 'length')}"

    def takes_in(self, distance_m: float) -> bool:
        return self.from_m - NEAR_M <= distance_m <= self.to_m + NEAR_M


def _around(inside: np.ndarray, at: int) -> tuple[int, int]:
    outside = np.flatnonzero(~inside)
    n = int(np.searchsorted(outside, at))
    return int(outside[n - 1]) + 1 if n else 0, int(outside[n]) if n < len(outside) else len(inside)


def hotspots(rope: WorkMap, most: int = MOST_HOTSPOTS) -> list[Hotspot]:
    """Worst first. The slope that leads up to one is not listed as another."""
    work, found = rope.work, list[Hotspot]()
    left = work.copy()
    while len(found) < most and left.max(initial=0) > _LEAST_LISTED * rope.most_work:
        peak = int(left.argmax())
        start, stop = _around(left >= _EDGE * left[peak], peak)
        first, last = _around(left >= _LEVEL * left[peak], peak)
        if work[max(first - 1, 0) : last + 1].max() <= work[peak]:
            middle = (start + stop if stop - start <= _SHORT_M / CELL_M else first + last) / 2
            found.append(
                Hotspot(
                    start * CELL_M,
                    min(stop * CELL_M, rope.drawn_m),
                    min(math.floor(middle) * CELL_M, rope.drawn_m),
                    round(float(rope.bends[peak]), 2),
                    float(100 * work[start:stop].sum() / work.sum()),
                    100 * float(work[peak] / rope.most_work),
                    float(rope.heaviest_kn[start:stop].max()) or None,
                    float(rope.stress_mpa[start:stop].max()) or None,
                )
            )
        left[start:stop] = 0
    return found

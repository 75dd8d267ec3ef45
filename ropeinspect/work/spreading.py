"""The cut-back or end-for-ending that would best spread the work to come. Every bound here is policy."""

import math
from typing import Literal, NamedTuple

import numpy as np

from ropeinspect.model.service import Service
from ropeinspect.units import mark
from ropeinspect.work.passages import CELL_M, Floats, cell_of
from ropeinspect.work.rope_map import WorkMap

_WORTHWHILE_PCT = 10.0
_DEAD_WRAPS = 3
_EVERY_METRE_TO = 200
_NEARLY_PCT = 1.0
"""A shorter cut that gains within this of a longer one is chosen, and any such cut before turning."""


class Proposal(NamedTuple):
    action: Literal["cut-back", "end-for-end"] | None
    cut_m: float | None
    gain_pct: float | None
    """How much less the worst length will have worked, once the rope has done as much again."""
    sentence: str
    """With marked values."""


def needed_m(rope: WorkMap, service: Service, required_m: float | None) -> float:
    """What the position requires, and never less than the rope that has been used, with its dead wraps."""
    drum = service.drum
    wraps_m = _DEAD_WRAPS * math.pi * drum.diameter.to("m") if drum else 0
    hanging_m = service.hanging_length.to("m") * service.parts if service.hanging_length else 0
    least_m = max(required_m or 0, max(len(rope.duty) * CELL_M, hanging_m) + wraps_m)
    if drum and drum.dead_wraps is not None and rope.length_m:  # a cut comes out of those
        spare_m = max(drum.dead_wraps - _DEAD_WRAPS, 0) * math.pi * drum.diameter.to("m")
        least_m = max(least_m, rope.length_m - spare_m) if required_m is None else least_m
    return least_m


def _worst_after(past: Floats, duty: Floats) -> float:
    shared = min(len(past), len(duty))
    parts = past[:shared] + duty[:shared], past[shared:], duty[shared:]
    return float(max(part.max(initial=0) for part in parts))


def propose(rope: WorkMap, service: Service, required_m: float | None) -> Proposal:
    """A cut is charged with the share of the rope that it throws away."""
    if rope.length_m is None:
        return Proposal(
            None, None, None, "Give the rope's length, to have a cut-back or end-for-ending proposed."
        )
    past, least_m = rope.work, needed_m(rope, service, required_m)
    as_it_lies = _worst_after(past, rope.duty)

    def gain_pct(moved: Floats) -> float:
        return 100 * (1 - _worst_after(moved, rope.duty) / as_it_lies)

    spare_m = math.floor(rope.drawn_m - least_m + 1e-9)
    longer = np.geomspace(_EVERY_METRE_TO, max(spare_m, _EVERY_METRE_TO), 60).round(-1).tolist()
    cuts = [float(cut) for cut in sorted({*range(1, _EVERY_METRE_TO), *longer}) if cut <= spare_m]
    gains: dict[float | None, float] = {cut: gain_pct(past[cell_of(cut) :]) for cut in cuts}
    gains[None] = gain_pct(np.pad(past, (0, max(cell_of(rope.drawn_m) - len(past), 0)))[::-1])
    merits = {
        cut: gain - 100 * (cut or 0) / rope.length_m for cut, gain in gains.items() if gain >= _WORTHWHILE_PCT
    }
    if not merits:
        room = f"within the {mark(least_m, 'length', 'up')} that the position needs"
        return Proposal(
            None, None, None, f"No cut-back or end-for-ending would spread the work much, {room}."
        )
    best = next(cut for cut, merit in merits.items() if merit >= max(merits.values()) - _NEARLY_PCT)
    gain = f"After as much of the same work again, the worst length would have done {gains[best]:.0f}% less."
    if best is None:
        return Proposal("end-for-end", None, gains[best], f"Turn the rope end for end. {gain}")
    left = f"That leaves {mark(rope.length_m - best, 'length', 'down')}, and"
    need = "the position needs" if required_m else "the work and the dead wraps need"
    check = "" if required_m else " The position states no least length, so check that first."
    sentence = f"Cut {mark(best, 'length')} off the outboard end. {gain} {left} {need}"
    return Proposal("cut-back", best, gains[best], f"{sentence} {mark(least_m, 'length', 'up')}.{check}")

"""Counting how often each length of payout ran in or out, and under what tension."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indexes = NDArray[np.intp]
Mask = NDArray[np.bool_]

CELL_M = 0.5
"""Work is counted at the middle of each length of this size."""
JITTER_M = 0.5
"""A reversal smaller than this is taken for the sensor's (policy)."""
LOAD_EXPONENT = 1.7
"""Work grows as tension to this power (policy). Stored casts are averaged by it, so it may not change."""

_SLIVER = 1e-6
"""So that a reading in tenths of a metre that is exactly at a bound counts as at it."""


class Passages(NamedTuple):
    """One value for each cell of payout, from cell `first` on."""

    first: int
    times: Floats
    tension_kn: Floats
    """The steady tension that would do the same work."""
    heaviest_kn: Floats


def cell_of(metres: float) -> int:
    """The number of cell middles that lie between nought and this length."""
    return int(np.floor(metres / CELL_M + 0.5))


def steady_passages(from_m: float, to_m: float, count: float, tension_kn: float) -> Passages:
    ones = np.ones(max(cell_of(to_m) - cell_of(from_m), 1))
    return Passages(cell_of(from_m), count * ones, tension_kn * ones, tension_kn * ones)


def turning_points(values: Floats, least: float) -> Indexes:
    """Where the values turn back by `least` or more, with the extreme at each end. Empty if they never move.

    >>> turning_points(np.array([0, 5, 4.9, 9, 2, 2.1]), 0.5).tolist()
    [0, 3, 4]
    """
    least -= _SLIVER
    candidates = _without_small_loops(values, _extremes(values), least)
    levels = values[candidates].tolist()
    turns: list[int] = []
    low = high = direction = 0
    for n, level in enumerate(levels):
        low, high = n if level < levels[low] else low, n if level > levels[high] else high
        if direction <= 0 and level - levels[low] >= least:
            turns.append(low)
            direction, high = 1, n
        elif direction >= 0 and levels[high] - level >= least:
            turns.append(high)
            direction, low = -1, n
    return candidates[turns + [high if direction > 0 else low] * bool(turns)]


def _extremes(values: Floats) -> Indexes:
    steps = np.diff(values)
    moves = np.flatnonzero(steps)
    if not len(moves):
        return moves
    rising = steps[moves] > 0
    return np.concatenate((moves[:1], moves[:-1][rising[1:] != rising[:-1]] + 1, moves[-1:] + 1))


def _without_small_loops(values: Floats, extremes: Indexes, least: float) -> Indexes:
    """Only for speed: a small loop that lies within the moves before and after it cannot be a turn."""
    while len(extremes) > 100:
        before = len(extremes)
        for start in (1, 2):  # every other loop, so that no two share a point
            spans = np.abs(np.diff(values[extremes]))
            at = np.arange(start, len(spans) - 1, 2)
            at = at[(spans[at] < least) & (spans[at] <= spans[at - 1]) & (spans[at] <= spans[at + 1])]
            extremes = np.delete(extremes, np.concatenate((at, at + 1)))
        if len(extremes) > 0.9 * before:
            break
    return extremes


def _without_jitter(payout_m: Floats, turns: Indexes) -> Floats:
    """From the first turn to the last. Between two turns it never goes back."""
    levels, lengths = payout_m[turns], np.diff(turns)
    lengths[-1] += 1
    legs = np.diff(levels)
    direction = np.repeat(np.sign(legs), lengths)
    offset = np.repeat(np.cumsum(np.abs(legs)) - np.abs(legs) - np.sign(legs) * levels[:-1], lengths)
    travelled = np.maximum.accumulate(offset + direction * payout_m[turns[0] : turns[-1] + 1])
    return np.asarray((travelled - offset) * direction)


def count_passages(tension_kn: Floats, payout_m: Floats) -> Passages | None:
    """None if the rope did not move."""
    turns = turning_points(payout_m, JITTER_M)
    if not len(turns):
        return None
    cells = np.floor((_without_jitter(payout_m, turns) + _SLIVER) / CELL_M + 0.5).astype(np.intp)
    first, size = int(cells.min()), int(np.ptp(cells))
    if not size:
        return None
    steps = np.flatnonzero(np.diff(cells))
    ends = cells[steps] - first, cells[steps + 1] - first
    pulls = np.maximum(tension_kn[turns[0] + steps] + tension_kn[turns[0] + steps + 1], 0) / 2

    def summed(weights: Floats) -> Floats:
        opened, closed = (np.bincount(end(*ends), weights, size + 1) for end in (np.minimum, np.maximum))
        return np.maximum(np.cumsum(opened - closed)[:-1], 0, dtype=np.float64)

    count = summed(np.ones(len(steps)))
    steady = (summed(pulls**LOAD_EXPONENT) / count) ** (1 / LOAD_EXPONENT)
    heaviest = steady.copy()
    at = np.clip(np.floor(payout_m / CELL_M).astype(np.intp) - first, 0, size - 1)
    np.maximum.at(heaviest, at, tension_kn)
    return Passages(first, count, steady, heaviest)

"""Where one cast or lift ends and the next begins. Every bound here is policy."""

from bisect import bisect_left, bisect_right, insort
from itertools import pairwise

import numpy as np

from ropeinspect.work.passages import JITTER_M, Floats, Indexes, turning_points
from ropeinspect.work.samples import Samples, counter_resets, spans_of

SHALLOW_M = 30.0
"""With less out than this, the package may be on deck."""
LONGEST_SILENCE_S = 3600.0

_LEAST_CAST_M = 5.0
_LEAST_LIFT_M = 1.0
_SURFACE_M = 2.0
_PAUSE_S = 30.0
_LONGEST_SOAK_S = 300.0
_REST_S = 600.0
_SET_DOWN_S = 3.0
_MARGIN_S = 15.0


def unbroken(samples: Samples) -> list[tuple[int, int]]:
    """Stretches with no reset of the counter and no long silence. A short one at depth is bridged."""
    waits = np.diff(samples.time_s)
    usual_s = 10 * float(np.median(waits[:: max(len(waits) // 1000, 1)])) if len(waits) else 0.0
    at = np.flatnonzero(waits > max(60.0, usual_s))
    shallow = np.maximum(samples.payout_m[at], samples.payout_m[at + 1]) <= SHALLOW_M
    silences = at[shallow | (waits[at] > max(LONGEST_SILENCE_S, usual_s))] + 1
    return list(pairwise(sorted({0, *silences.tolist(), *counter_resets(samples).tolist(), len(samples)})))


def zeroed(samples: Samples, strength_kn: float | None) -> tuple[Floats, str]:
    """The payout from the rope's end, and what was wrong with the counter, if it was never set to nought."""
    payout, tension = samples.payout_m, samples.tension_kn
    low, high = float(payout.min()), float(payout.max())
    if low < -SHALLOW_M:
        if abs(high) <= SHALLOW_M and tension[payout.argmin()] >= tension[payout.argmax()]:
            return -payout, "counts downward, so its sign was turned"
        return payout - low, "was not set to nought, so it is counted from its least reading"
    slack_kn = min(0.05 * tension.max(), 0.005 * (strength_kn or np.inf))
    if low > 10 * SHALLOW_M and np.median(tension[payout <= low + JITTER_M]) <= slack_kn:
        return payout - low, "was not set to nought, so it is counted from where the rope lay slack"
    return payout, ""


def has_moved(payout_m: Floats, *, lifts: bool) -> bool:
    """On deck a winch is turned a little for many reasons. At depth every movement is work."""
    least_m = JITTER_M if payout_m.min() > SHALLOW_M else _LEAST_LIFT_M if lifts else _LEAST_CAST_M
    return bool(np.ptp(payout_m) >= max(least_m, _LEAST_LIFT_M))


def _moves(payout_m: Floats) -> Indexes:
    """The readings at which the rope is seen to be moving. Flicker between two levels is not movement."""
    levels = np.floor(payout_m / JITTER_M + 0.5)
    changes = np.concatenate(([0], np.flatnonzero(np.diff(levels)) + 1))
    onward = levels[changes[2:]] != levels[changes[:-2]]
    leaps = changes[1:][np.abs(np.diff(levels[changes])) > 1]
    return np.union1d(changes[2:][onward], leaps)


class _Splitter:
    def __init__(self, samples: Samples, strength_kn: float | None) -> None:
        self.time, self.tension, self.payout = samples.time_s, samples.tension_kn, samples.payout_m
        self.moves, self.strength_kn = _moves(self.payout), strength_kn

    def longest_pause(self, start: int, stop: int) -> tuple[int, float]:
        """Its middle reading, and its length in seconds."""
        within = self.moves[np.searchsorted(self.moves, start) : np.searchsorted(self.moves, stop)]
        marks = np.concatenate(([start], within, [stop]))
        pauses = self.time[np.maximum(marks[1:] - 1, marks[:-1])] - self.time[marks[:-1]]
        n = int(pauses.argmax())
        return int(marks[n] + marks[n + 1]) // 2, float(pauses[n])

    def returns(self) -> list[int]:
        """Where the rope came home between two casts. A soak belongs to the cast that follows it."""
        payout, cuts = self.payout, []
        turns = turning_points(payout, _LEAST_CAST_M).tolist()
        for before, trough, after in zip(turns, turns[1:], turns[2:], strict=False):
            level = payout[trough]
            if level > payout[before] or level > min(SHALLOW_M, max(_SURFACE_M, payout[before] / 4)):
                continue
            near = before + np.flatnonzero(payout[before:after] < level + _LEAST_CAST_M)
            cut, pause_s = self.longest_pause(int(near[0]), int(near[-1]) + 1)
            soak = payout[before] <= SHALLOW_M and payout[after] >= 3 * payout[before]
            if soak and pause_s < (_LONGEST_SOAK_S if level > JITTER_M else _PAUSE_S):
                continue
            if level <= _SURFACE_M or pause_s >= _PAUSE_S:
                cuts.append(cut)
        return cuts

    def between_lifts(self) -> list[int]:
        """Where the hook was empty: at each return, at each long rest, and once between any two loads."""
        empty_kn = max(float(np.percentile(self.tension[:: max(len(self.time) // 20_000, 1)], 2)), 0)
        loaded = self.tension > empty_kn + max(empty_kn, 0.01 * (self.strength_kn or 4 * self.tension.max()))
        rests = np.flatnonzero(np.diff(self.time[self.moves]) > _REST_S)
        middles = (self.moves[rests] + self.moves[rests + 1]) // 2
        cuts = sorted(cut for cut in {*self.returns(), *middles.tolist()} if not loaded[cut])
        for (_, start), (stop, _) in pairwise(spans_of(loaded)):
            parted = bisect_right(cuts, stop) > bisect_left(cuts, start)
            if not parted and self.time[stop] - self.time[start] >= _SET_DOWN_S:
                insort(cuts, self.longest_pause(start, stop)[0])
        return cuts

    def trimmed(self, start: int, stop: int, *, lifts: bool) -> tuple[int, int]:
        """Without the idle time at either end. Time at depth is never idle."""
        moves = self.moves[np.searchsorted(self.moves, start, "right") : np.searchsorted(self.moves, stop)]
        if not len(moves):
            return start, stop
        peak = start + int(self.tension[start:stop].argmax())
        first, last = int(moves[0]), int(moves[-1])
        if self.tension[peak] > 1.1 * max(self.tension[first : last + 1].max(), 0) and lifts:
            first, last = min(first, peak), max(last, peak)
        if lifts or self.payout[start] <= SHALLOW_M:
            start = max(start, min(int(np.searchsorted(self.time, self.time[first] - _MARGIN_S)), first - 1))
        if lifts or self.payout[stop - 1] <= SHALLOW_M:
            stop = min(stop, int(np.searchsorted(self.time, self.time[last] + _MARGIN_S, "right")))
        return start, stop


def casts_in(samples: Samples, strength_kn: float | None, *, lifts: bool) -> list[tuple[int, int]]:
    """The start and stop of each cast or lift in an unbroken stretch. Neighbours may share one reading."""
    if not has_moved(samples.payout_m, lifts=lifts):
        return []
    splitter = _Splitter(samples, strength_kn)
    cuts = splitter.between_lifts() if lifts else splitter.returns()
    return [
        splitter.trimmed(start, stop + 1, lifts=lifts)
        for start, stop in pairwise([0, *cuts, len(samples) - 1])
        if has_moved(samples.payout_m[start : stop + 1], lifts=lifts)
    ]

"""A cast's passages and its trace in about a kilobyte of text. Logbooks hold these formats, so they stay.

Each is a row of little-endian records in base64, padded with zero bytes to a multiple of three.

Passages: an int32, the first cell of payout; then for each band a uint16, its width in cells, and three
float16s: its number of passages, its steady tension and its heaviest tension, in kN.

Trace: three float32s, the least and greatest payout in m and the greatest tension in kN; then for each equal
slice of the time three bytes, in 255ths of those ranges: the payout, the least tension and the greatest.
"""

import heapq
from base64 import b64decode, b64encode
from typing import NamedTuple

import numpy as np

from ropeinspect.work.passages import CELL_M, LOAD_EXPONENT, Floats, Indexes, Passages

MOST_BANDS = 80
MOST_SLICES = 60
MOST_PAYOUT_M = 15_000

_BAND = np.dtype([("width", "<u2"), ("count", "<f2"), ("steady", "<f2"), ("heaviest", "<f2")])
_LARGEST = float(np.finfo(np.float16).max)
_MOST_CELLS = int(2 * MOST_PAYOUT_M / CELL_M)
_CLOSE_ENOUGH = 0.01
"""A band is not split once its cells are this near their mean."""


class Trace(NamedTuple):
    """One value for each equal slice of a cast's time."""

    payout_m: Floats
    least_kn: Floats
    greatest_kn: Floats


def _text(data: bytes) -> str:
    return b64encode(data + bytes(-len(data) % 3)).decode()


def _amounts(values: np.ndarray) -> Floats:
    return np.asarray(np.nan_to_num(values, nan=0, posinf=0, neginf=0).clip(0), dtype=np.float64)


def _band_starts(count: Floats, work: Floats) -> Indexes:
    """Every change of count starts a band while there is room. Then the most uneven band is split in turn."""
    changes = (np.flatnonzero(np.diff(count)) + 1).tolist()
    starts = [0, *changes] if len(changes) < 0.75 * MOST_BANDS else [0]
    shapes = np.stack((count / count.max(), work / (work.max() or 1)))
    waiting: list[tuple[float, int, int, int]] = []

    def consider(start: int, stop: int) -> None:
        band = shapes[:, start:stop]
        mean = band.mean(axis=1, keepdims=True)
        if (np.abs(band - mean) > _CLOSE_ENOUGH * mean + 1e-9).any():
            left = np.arange(1, stop - start)
            gains = (np.cumsum(band - mean, axis=1)[:, :-1] ** 2).sum(axis=0) / (left * left[::-1])
            # The cells' own error ranks it: one cut alone gains little on a narrow peak in a long band.
            error = float(((band - mean) ** 2).sum())
            heapq.heappush(waiting, (-error, start, start + 1 + int(gains.argmax()), stop))

    for start, stop in zip(starts, [*starts[1:], len(count)], strict=True):
        consider(start, stop)
    while waiting and len(starts) < MOST_BANDS:
        _, start, cut, stop = heapq.heappop(waiting)
        starts.append(cut)
        consider(start, cut)
        consider(cut, stop)
    return np.array(sorted(starts))


def pack_passages(passages: Passages) -> str:
    """Neighbouring cells that are alike become one band, which keeps their passages and their work."""
    work = passages.times * passages.tension_kn**LOAD_EXPONENT
    starts = _band_starts(passages.times, work)
    widths, counts = np.diff(starts, append=len(work)), np.add.reduceat(passages.times, starts)
    bands = np.zeros(len(starts), _BAND)
    bands["width"] = widths
    for name, values in (
        ("count", counts / widths),
        ("steady", (np.add.reduceat(work, starts) / counts) ** (1 / LOAD_EXPONENT)),
        ("heaviest", np.maximum.reduceat(passages.heaviest_kn, starts)),
    ):
        bands[name] = np.minimum(values, _LARGEST)
    return _text(passages.first.to_bytes(4, "little", signed=True) + bands.tobytes())


def unpack_passages(text: str) -> Passages | None:
    """None for text that holds none, or more than any winch pays out."""
    data = b64decode(text)
    bands = np.frombuffer(data[4:], _BAND, len(data[4:]) // _BAND.itemsize)
    first, widths = int.from_bytes(data[:4], "little", signed=True), bands["width"].astype(np.intp)
    if not 0 < widths.sum() <= _MOST_CELLS or abs(first) > _MOST_CELLS:
        return None
    count, steady, heaviest = (np.repeat(_amounts(bands[n]), widths) for n in ("count", "steady", "heaviest"))
    return Passages(first, count, steady, heaviest)


def pack_trace(time_s: Floats, tension_kn: Floats, payout_m: Floats) -> str:
    edges = np.linspace(time_s[0], time_s[-1], MOST_SLICES + 1)
    middles, starts = (edges[1:] + edges[:-1]) / 2, np.searchsorted(time_s, edges[:-1])
    empty = np.diff(starts, append=len(time_s)) == 0
    between = np.interp(middles, time_s, tension_kn)
    least, greatest = (
        np.where(empty, between, f.reduceat(tension_kn, starts)) for f in (np.minimum, np.maximum)
    )
    payouts = np.interp(middles, time_s, payout_m)
    low, high, top = payout_m.min(), payout_m.max(), max(tension_kn.max(), 0)
    payouts[np.searchsorted(starts, payout_m.argmax(), "right") - 1] = high
    shares = np.stack(
        ((payouts - low) / (high - low or 1), least / (top or 1), greatest / (top or 1)), axis=1
    )
    levels = np.round(shares.clip(0, 1) * 255).astype(np.uint8)
    return _text(np.array([low, high, top], "<f4").tobytes() + levels.tobytes())


def unpack_trace(text: str) -> Trace | None:
    data = b64decode(text)
    if len(data) < 18:
        return None
    low, high, top = np.frombuffer(data, "<f4", 3).tolist()
    if not (-2 * MOST_PAYOUT_M <= low <= high <= 2 * MOST_PAYOUT_M and 0 <= top <= 1e6):
        return None
    shares = np.frombuffer(data[12:], np.uint8).reshape(-1, 3).astype(np.float64) / 255
    return Trace(low + shares[:, 0] * (high - low), shares[:, 1] * top, shares[:, 2] * top)

"""From a stream of readings to `use` entries, in memory that does not grow with the log."""

import math
from collections import Counter
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ropeinspect.errors import InputError
from ropeinspect.model.events import Use
from ropeinspect.units import Quantity, convert
from ropeinspect.work.packing import pack_passages, pack_trace
from ropeinspect.work.passages import Floats, count_passages
from ropeinspect.work.samples import (
    CANNOT_HOLD,
    Periods,
    Samples,
    joined,
    mended_payout,
    spans_of,
    spikes_in,
    without_spikes,
    without_strays,
)
from ropeinspect.work.splitting import (
    LONGEST_SILENCE_S,
    SHALLOW_M,
    casts_in,
    has_moved,
    unbroken,
    zeroed,
)
from ropeinspect.work.uses import moment, period_of

MOST_SAMPLES = 1_000_000
"""Held at once. A cast with more is stored in parts."""

_CLOCK_SLIP_S = 2.0
_SHARED_S = 2.0
_UNBROKEN_S = 10.0
_LEAST_PULL = 0.1
"""Of the breaking strength: a rise in tension that is kept though the rope did not move (policy)."""


class Winch(NamedTuple):
    """What the finder is told of the rope and its log."""

    strength_kn: float | None = None
    lifts: bool = False
    """It hoists loads, which are told apart by their weight. Casts are told apart by their payout."""
    name: str = ""
    tension_unit: str = "kN"
    payout_unit: str = "m"


class Reading(NamedTuple):
    time_s: float
    tension_kn: float


def as_logged(value: float, held_in: str, symbol: str) -> Quantity:
    """In the log's own unit, without the noise of converting it there and back."""
    return Quantity.of(float(f"{convert(max(float(value), 0), held_in, symbol):.7g}"), symbol)


class CastFinder:
    """Give it readings with `add`, then call `finish`. Time that `stored` casts cover is not taken again."""

    def __init__(self, winch: Winch, stored: Iterable[Use] = ()) -> None:
        self.winch = winch
        self.found: list[Use] = []
        self.known = 0
        """Casts that were stored already."""
        self.repeated = 0
        """Readings for a time that had been read."""
        self.counter_faults: Counter[str] = Counter()
        self.idle_spikes = 0
        self.idle_spike = self.idle_peak = self.repeated_peak = self.read_peak = Reading(0, -math.inf)
        """The highest: lone reading between casts, tension between casts, repeated reading, and other."""
        self._read, self._stored = Periods(), Periods()
        self._at_depth: list[float] = []
        """The times at which a stored or found cast starts or ends with its rope still out."""
        self._held: list[Samples] = []
        self._held_count = 0
        self._latest = -math.inf
        self._unbroken_from: float | None = None
        for use in stored:
            if period := period_of(use):
                self._stored.add(*period)
                self._at_depth += period

    def add(self, samples: Samples) -> None:
        time_s = without_strays(samples.time_s, 60.0)
        samples = Samples(time_s, samples.tension_kn, samples.payout_m)
        backward = np.flatnonzero(np.diff(time_s) < -_CLOCK_SLIP_S) + 1
        for start, stop in pairwise([0, *backward.tolist(), len(samples)] if len(samples) else []):
            self._add_in_order(samples[start:stop])

    def next_file(self) -> None:
        """Whatever follows may overlap what came before, however slightly."""
        if self._unbroken_from is not None:
            self._read.add(self._unbroken_from, self._latest)
        self._unbroken_from = None

    def _add_in_order(self, samples: Samples) -> None:
        if samples.time_s[0] < self._latest - _CLOCK_SLIP_S:
            self.next_file()
        again = self._read.hold(samples.time_s)
        if again.any():
            self.repeated += int(again.sum())
            self.repeated_peak = _higher(self.repeated_peak, samples[again])
        for start, stop in spans_of(~again):
            self._hold(samples[start:stop])

    def _hold(self, samples: Samples) -> None:
        if samples.time_s[0] < self._latest - _CLOCK_SLIP_S:
            self.finish()
        self.read_peak = _higher(self.read_peak, samples)
        time_s = np.maximum.accumulate(np.maximum(samples.time_s, self._latest))
        waits = np.diff(time_s, prepend=self._latest)
        if self._unbroken_from is None:
            self._unbroken_from, waits[0] = float(time_s[0]), 0
        for at in np.flatnonzero(waits > max(_UNBROKEN_S, 10 * np.median(waits[:100]))).tolist():
            self._read.add(self._unbroken_from, float(time_s[at - 1]) if at else self._latest)
            self._unbroken_from = float(time_s[at])
        self._latest = float(time_s[-1])
        self._held.append(Samples(time_s, samples.tension_kn, samples.payout_m))
        self._held_count += len(samples)
        if self._held_count >= MOST_SAMPLES:
            self._work_through(to_the_end=False)

    def finish(self) -> None:
        if self._held:
            self._work_through(to_the_end=True)
        self.next_file()
        self._latest = -math.inf

    def _work_through(self, *, to_the_end: bool) -> None:
        """Unless `to_the_end`, the last cast is held back, since it may go on."""
        logged, self._held, self._held_count = joined(self._held), [], 0
        strength_kn, lifts = self.winch.strength_kn, self.winch.lifts
        spikes = spikes_in(logged, strength_kn)
        mended = Samples(logged.time_s, without_spikes(logged.tension_kn, spikes), mended_payout(logged))
        for first, last in unbroken(mended):
            payout_m, fault = zeroed(mended[first:last], strength_kn)
            stretch = Samples(mended.time_s[first:last], mended.tension_kn[first:last], payout_m)
            spike_kn = np.where(spikes[first:last], logged.tension_kn[first:last], 0)
            casts, end = casts_in(stretch, strength_kn, lifts=lifts), len(stretch)
            if last == len(logged) and not to_the_end:
                resume = casts[-1][0] if casts else 0
                if end - resume < 0.9 * MOST_SAMPLES:
                    casts, end = casts[:-1], resume
                elif not casts or casts[-1][1] < end:
                    end = max(casts[-1][1] if casts else 0, end - MOST_SAMPLES // 100)
                rest = logged[np.arange(first + min(end, len(stretch) - 1), last)]
                self._held, self._held_count = [rest], len(rest)
            if fault and casts:
                self.counter_faults[fault] += len(casts)
            done = 0
            for start, stop in casts:
                self._between_casts(stretch[done:start], spike_kn[done:start])
                self._take_cast(stretch[start:stop], spike_kn[start:stop])
                done = stop
            self._between_casts(stretch[done:end], spike_kn[done:end])

    def _is_a_pull(self, samples: Samples) -> bool:
        strength_kn = self.winch.strength_kn
        return bool(strength_kn and np.ptp(samples.tension_kn.clip(0)) >= _LEAST_PULL * strength_kn)

    def _between_casts(self, samples: Samples, spike_kn: Floats) -> None:
        """A hard pull on a standing winch is kept, as when the package is hauled into the block."""
        if not len(samples):
            return
        if spike_kn.any():
            self.idle_spikes += int(np.count_nonzero(spike_kn))
            self.idle_spike = _higher(self.idle_spike, Samples(samples.time_s, spike_kn, samples.payout_m))
        if not self._is_a_pull(samples):
            self.idle_peak = _higher(self.idle_peak, samples)
            return
        taut = np.flatnonzero(samples.tension_kn >= samples.tension_kn.max() / 2)
        pull = samples[taut[0] : taut[-1] + 1]
        if not self._stored.hold(pull.time_s)[pull.tension_kn.argmax()]:
            self.found.append(self._entry(pull, np.zeros(1), "a pull on the standing winch"))

    def _take_cast(self, cast: Samples, spike_kn: Floats) -> None:
        stored = self._stored.hold(cast.time_s)
        # A new cast's first and last seconds may be its neighbours' too.
        inner = (cast.time_s > cast.time_s[0] + _SHARED_S) & (cast.time_s < cast.time_s[-1] - _SHARED_S)
        if not stored[inner].any() and not stored.all():
            self._take_new(cast, spike_kn)
            return
        self.known += 1
        stored_kn = cast.tension_kn[stored].max()
        for start, stop in spans_of(~stored):
            part = cast[max(start - 1, 0) : stop + 1]
            harder = part.tension_kn.max() > max(stored_kn, 0) * 1.01
            if harder or has_moved(part.payout_m, lifts=self.winch.lifts):
                self.found.append(self._entry(part, spike_kn[max(start - 1, 0) : stop + 1], "part of a cast"))

    def _take_new(self, cast: Samples, spike_kn: Floats) -> None:
        """One that takes up at depth where another left off is more of that cast."""
        ends = [
            float(cast.time_s[n]) for n in (0, -1) if cast.payout_m[n] > SHALLOW_M and not self.winch.lifts
        ]
        goes_on = any(abs(end - other) <= LONGEST_SILENCE_S / 6 for end in ends for other in self._at_depth)
        self._at_depth += ends
        self.found.append(self._entry(cast, spike_kn, "part of a cast" if goes_on else ""))

    def _entry(self, cast: Samples, spike_kn: Floats, uncounted: str) -> Use:
        """`uncounted` says what it is, if it is not one more cast."""
        winch, peak = self.winch, int(cast.tension_kn.argmax())
        tension = as_logged(cast.tension_kn[peak], "kN", winch.tension_unit)
        if winch.strength_kn and tension.value > CANNOT_HOLD * winch.strength_kn:
            raise InputError(
                f"{tension} at {moment(cast.time_s[peak])} is far more than this rope can hold, and is no "
                "lone spike. Check the rope's tag and strength, and the log's unit (--tension-unit)."
            )
        start, passages = moment(cast.time_s[0]), count_passages(cast.tension_kn, cast.payout_m)
        duration_s = math.ceil(cast.time_s[-1]) - math.floor(cast.time_s[0])
        data: dict[str, object] = {
            "kind": "use",
            "date": start.date(),
            "started": f"{start:%H:%M:%S}",
            "duration_s": duration_s,
            "hours": min(round(duration_s / 3600, 2), 1e6) or None,
            "cycles" if winch.lifts else "casts": None if uncounted else 1,
            "reference": uncounted.replace("cast", "lift") if winch.lifts else uncounted,
            "winch": winch.name,
            "peak_tension": tension if tension.value > 0 else None,
            "payout_at_peak": as_logged(round(cast.payout_m[peak], 6), "m", winch.payout_unit),
            "greatest_payout": as_logged(round(cast.payout_m.max(), 6), "m", winch.payout_unit),
            "passages": pack_passages(passages) if passages else "",
            "trace": pack_trace(cast.time_s, cast.tension_kn, cast.payout_m),
        }
        if count := np.count_nonzero(spike_kn):
            at = int(spike_kn.argmax())
            data["spike_tension"] = spike = as_logged(spike_kn[at], "kN", winch.tension_unit)
            which = "A lone spike of" if count == 1 else f"{count:,} lone spikes, the highest"
            data["notes"] = f"{which} {spike} at {moment(cast.time_s[at]):%H:%M:%S}: not in the peak tension."
        return Use.read(data)


def _higher(reading: Reading, samples: Samples) -> Reading:
    at = int(samples.tension_kn.argmax())
    other = Reading(float(samples.time_s[at]), float(samples.tension_kn[at]))
    return other if other.tension_kn > reading.tension_kn else reading

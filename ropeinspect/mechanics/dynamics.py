"""Surges in a rope with a load hanging from it (Costello and Phillips, II.B). Units are m, kg, s and N.

The rope obeys the wave equation (Eq. 96) with no damping, and its ends cannot turn.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

GRAVITY = 9.80665
MAX_MASS_RATIO = 1e6
# A lighter load than this is taken to be this heavy, which keeps the steps few.
MIN_MASS_RATIO = 0.01
_MAX_TRIPS = 20_000
_MAX_STEPS = 1_000_000

Array = NDArray[np.float64]


class Hoist(NamedTuple):
    length_m: float
    load_kg: float
    rope_kg_per_m: float
    stiffness_n: float  # A E K1

    @property
    def rope_kg(self) -> float:
        return self.rope_kg_per_m * self.length_m

    @property
    def mass_ratio(self) -> float:
        """Costello and Phillips' m."""
        return self.load_kg / self.rope_kg

    @property
    def static_n(self) -> float:
        """The tension at the top, at rest."""
        return (self.load_kg + self.rope_kg) * GRAVITY

    @property
    def wave_speed(self) -> float:
        """Eq. 111."""
        return math.sqrt(self.stiffness_n / self.rope_kg_per_m)

    @property
    def transit_s(self) -> float:
        return self.length_m / self.wave_speed

    @property
    def impedance(self) -> float:
        """The tension that a wave carries for each m/s of change in speed (Eq. 137)."""
        return self.stiffness_n / self.wave_speed

    @property
    def spring_rate(self) -> float:
        return self.stiffness_n / self.length_m

    @property
    def frequency(self) -> float:
        """Of the load's bounce in rad/s, with a third of the rope's mass added to it (Eq. 108)."""
        return math.sqrt(self.spring_rate / (self.load_kg + self.rope_kg / 3))

    @property
    def period_s(self) -> float:
        return 2 * math.pi / self.frequency


class Surge(NamedTuple):
    """The tension at the top of the rope beyond the static tension. At a wave front a time comes twice."""

    times_s: Array
    dynamic_n: Array
    peak_n: float
    peak_time_s: float

    def outline(self, points: int) -> list[tuple[float, float]]:
        """At most that many (time, tension) pairs, evenly spread but drawn to the crests and troughs."""
        tension = self.dynamic_n
        kept = {0, int(tension.argmin()), int(tension.argmax())}
        parts = np.array_split(np.arange(len(tension)), min(points - 3, len(tension)))
        for place, part in enumerate(parts):
            extremes = int(part[tension[part].argmax()]), int(part[tension[part].argmin()])
            turns = [index for index in extremes if part[0] < index < part[-1]]
            kept.add(turns[place % len(turns)] if turns else int(part[len(part) // 2]))
        return [(float(self.times_s[i]), float(tension[i])) for i in sorted(kept)]


def accelerate(hoist: Hoist, acceleration: float, duration_s: float) -> Surge:
    """The top is drawn up from rest, then holds its speed (Eqs. 96 to 99, with every mode)."""
    times, dynamic = _waves(
        hoist, duration_s + hoist.period_s, top_speed=lambda t: acceleration * np.minimum(t, duration_s)
    )
    return _surge(times, dynamic)


def first_mode_peak_n(hoist: Hoist, acceleration: float, duration_s: float) -> float:
    """The peak that Costello and Phillips find for `accelerate` by keeping one mode (Eqs. 100 to 103)."""
    length, c = hoist.length_m, hoist.wave_speed
    low, high = 0.0, math.pi / 2
    for _ in range(60):  # Eq. 101, for β = p L / c
        beta = (low + high) / 2
        low, high = (beta, high) if beta * math.tan(beta) * hoist.mass_ratio < 1 else (low, beta)
    p, omega = beta * c / length, math.sqrt(hoist.spring_rate / hoist.load_kg)
    sine, cosine = math.sin(beta), math.cos(beta)
    d_squared = 1 / (length / 2 - c / (2 * p) * sine * cosine + hoist.mass_ratio * length * sine**2)
    t = np.linspace(0, min(duration_s, 200 * hoist.period_s), 40_001)
    steady = c / p**2 * (1 - cosine) * (1 - np.cos(p * t))
    beating = c**2 / (p * length) * (sine - beta * cosine) * (np.cos(omega * t) - np.cos(p * t))
    mode = acceleration * d_squared / p * (steady - beating / (p**2 - omega**2))
    load = hoist.load_kg * acceleration * (1 - np.cos(omega * t))
    return float(np.max(load + hoist.stiffness_n * p / c * mode))


def arrest(hoist: Hoist, speed: float, braking_s: float = 0.0) -> Surge:
    """The top of a descending rope is stopped (Eqs. 110 to 128).

    The peak is that of the first swing, which ends when the dynamic load first falls to zero.
    """
    times, dynamic = _waves(
        hoist, braking_s + hoist.period_s, top_speed=lambda t: speed * _ramp(t, braking_s)
    )
    ended = np.flatnonzero((dynamic <= 0) & (times > braking_s))
    highest = int(dynamic[: ended[0] + 1 if ended.size else None].argmax())
    # The swing back is kept, since it may slacken the rope, but no later wave that would outdo the peak.
    higher = np.flatnonzero(dynamic > dynamic[highest])
    end = higher[0] if higher.size else None
    return _surge(times[:end], dynamic[:end])


def dump(hoist: Hoist, added_kg: float, duration_s: float) -> Surge:
    """`added_kg` of the hoist's load comes on evenly (Eqs. 105, 106). Static means with all of it on."""
    weight, span = added_kg * GRAVITY, duration_s + 2 * hoist.period_s
    times, tension = _waves(hoist, span + hoist.transit_s, pull=lambda t: weight * _ramp(t, duration_s))
    times = times - hoist.transit_s  # `_waves` starts the load's clock one transit late
    if times[-1] < span * 0.999:
        # Tens of thousands of transits: the rope is then simply a spring.
        times = np.linspace(0, span, 20_001)
        return _surge(times, hoist.spring_rate * dump_stretch_m(hoist, added_kg, duration_s, times))
    begun = times > -1e-9 * hoist.transit_s
    return _surge(np.maximum(times[begun], 0), tension[begun] - weight)


def dump_stretch_m(hoist: Hoist, added_kg: float, duration_s: float, times_s: Array) -> Array:
    """The stretch beyond the final rest position, with the rope taken as a spring (Eqs. 107, 109)."""
    omega, settling = hoist.frequency, added_kg * GRAVITY / hoist.spring_rate
    if duration_s == 0:
        return -settling * np.cos(omega * times_s)
    since = np.maximum(times_s - duration_s, 0)
    swing = (np.sin(omega * since) - np.sin(omega * times_s)) / (omega * duration_s)
    return np.asarray(settling * (_ramp(times_s, duration_s) - 1 + swing))


def dump_overshoot_m(hoist: Hoist, added_kg: float, duration_s: float) -> float:
    """The amplitude of Eq. 109."""
    turns = hoist.frequency * duration_s / (2 * math.pi)
    return added_kg * GRAVITY / hoist.spring_rate * abs(float(np.sinc(turns)))


def _ramp(times: Array, duration_s: float) -> Array:
    return np.minimum(times, duration_s) / duration_s if duration_s else np.ones_like(times)


def _surge(times: Array, dynamic: Array) -> Surge:
    highest = int(dynamic.argmax())
    return Surge(times, dynamic, float(dynamic[highest]), float(times[highest]))


def _waves(
    hoist: Hoist,
    span_s: float,
    top_speed: Callable[[Array], Array] = np.zeros_like,
    pull: Callable[[Array], Array] = np.zeros_like,
) -> tuple[Array, Array]:
    """Times and the dynamic tension at the top, by carrying Eq. 128 on one round trip at a time.

    The top sends down the wave that reaches it, plus impedance x its own upward speed. The load, with
    y = impedance x its speed, obeys m dy/ds = 2 down - y - pull, where s counts transits, and sends up
    down - y. That equation is integrated exactly between samples. The history may stop short of `span_s`.
    """
    m = max(hoist.mass_ratio, MIN_MASS_RATIO)
    steps = 2 * max(16, math.ceil(40 / m))
    trips = min(int(span_s / (2 * hoist.transit_s)) + 1, _MAX_TRIPS, _MAX_STEPS // steps)
    s = np.linspace(0, 2, steps + 1)
    times = (2 * np.arange(trips)[:, None] + s) * hoist.transit_s
    sent, pulls = hoist.impedance * top_speed(times), pull(times)

    step = 2 / steps / m
    gained = -math.expm1(-step)
    of_end = 1 - gained / step if step > 1e-4 else step / 2 - step**2 / 6
    of_start = gained - of_end
    growth = np.exp(s / m)

    tension = np.empty_like(times)
    up, y = np.zeros(steps + 1), np.zeros(steps + 1)
    for trip in range(trips):
        down = up + sent[trip]
        tension[trip] = down + up
        drive = 2 * down - pulls[trip]
        y[0] = y[-1]
        y[1:] = (y[0] + np.cumsum((of_start * drive[:-1] + of_end * drive[1:]) * growth[1:])) / growth[1:]
        up = down - y
    within = times.ravel() <= span_s + 2 / steps * hoist.transit_s
    return times.ravel()[within], tension.ravel()[within]

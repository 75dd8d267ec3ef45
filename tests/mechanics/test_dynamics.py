import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ropeinspect.mechanics.dynamics import (
    GRAVITY,
    Hoist,
    accelerate,
    arrest,
    dump,
    dump_overshoot_m,
    dump_stretch_m,
)
from tests.mechanics.published import DUMPED, FOOT, LIFTED, POUND, POUND_KG


def hoist_of(mass_ratio):
    return Hoist(10, 10 * mass_ratio, 1, 1.6e7)


mass_ratios = st.floats(-1.5, 5).map(lambda power: 10**power)


@pytest.mark.parametrize(
    ("mass_ratio", "factor"), [(1e-4, 3.0), (0.577, 3.0), (5, 3.7), (20, 5.6), (100, 11.1)]
)
def test_the_first_swing_outdoes_the_first_reflection(mass_ratio, factor):
    hoist = hoist_of(mass_ratio)
    assert round(arrest(hoist, 1).peak_n / hoist.impedance, 1) == factor


def test_the_second_round_trip_follows_eq_135():
    hoist = hoist_of(1)
    surge = arrest(hoist, 1)
    transits = surge.times_s / hoist.transit_s
    second = (transits > 2.001) & (transits < 3.999)
    # The strain at the top is -2 f'(ct), which Eq. 135 makes (4 exp(-(ct - 2L) / mL) - 1) V / c.
    expected = 4 * np.exp(-(transits[second] - 2)) - 1
    np.testing.assert_allclose(surge.dynamic_n[second] / hoist.impedance, expected, atol=1e-9)


def test_a_very_heavy_load_stops_like_a_mass_on_a_spring():
    hoist = hoist_of(1e5)
    swing = math.sqrt(hoist.spring_rate * hoist.load_kg)
    assert arrest(hoist, 1).peak_n == pytest.approx(swing, rel=0.005)
    # Braked over half a period, the peak is twice mass x deceleration.
    half = hoist.period_s / 2
    assert arrest(hoist, 1, half).peak_n == pytest.approx(2 * hoist.load_kg / half, rel=0.005)


@given(mass_ratios, st.floats(0.01, 3))
def test_a_slower_brake_never_beats_a_dead_stop(mass_ratio, periods):
    hoist = hoist_of(mass_ratio)
    assert 0 < arrest(hoist, 1, periods * hoist.period_s).peak_n <= arrest(hoist, 1).peak_n * 1.0001


def test_all_modes_exceed_the_reports_one():
    # 6,730 lb with g = 32.2 ft/s², as Costello and Phillips take it.
    assert accelerate(LIFTED, 3.47 * FOOT, 12).peak_n / POUND == pytest.approx(6730 * 32.2 / 32.174, abs=3)


def test_acceleration_agrees_with_the_sum_of_normal_modes():
    hoist = hoist_of(2)
    surge = accelerate(hoist, 1, 1e3 * hoist.transit_s)
    low, high = np.pi * np.arange(3000), np.pi * (np.arange(3000) + 0.5)
    for _ in range(50):  # the roots of m β tan β = 1
        beta = (low + high) / 2
        short = 2 * beta * np.tan(beta) < 1
        low, high = np.where(short, beta, low), np.where(short, high, beta)
    masses = hoist.rope_kg / (beta**2 * (0.5 - np.sin(2 * beta) / (4 * beta) + 2 * np.sin(beta) ** 2))
    times = surge.times_s[:1000:37]
    modal = (1 - np.cos(np.outer(times / hoist.transit_s, beta))) @ masses
    np.testing.assert_allclose(surge.dynamic_n[:1000:37], modal, atol=0.002 * 60)


@given(mass_ratios, st.floats(0.6, 4))
def test_hoisting_away_at_most_doubles_the_steady_force(mass_ratio, periods):
    hoist = hoist_of(mass_ratio)
    factor = accelerate(hoist, 1, periods * hoist.period_s).peak_n / (hoist.load_kg + hoist.rope_kg)
    assert 1.6 < factor < 2.002


@pytest.mark.parametrize(("seconds", "inches"), [(5, 3.0), (3, 5.3), (2, 1.4), (1.5, 8.6), (0, 24.4)])
def test_dumping_overshoots(seconds, inches):
    muck = 10_000 * POUND_KG
    assert round(dump_overshoot_m(DUMPED, muck, seconds) / 0.0254, 1) == inches
    stretch = dump_stretch_m(DUMPED, muck, seconds, np.linspace(0, 10, 4001)) / 0.0254
    assert (stretch[0], stretch.max()) == pytest.approx((-24.4, inches), abs=0.05)


def test_the_waves_raise_the_dumping_peak_a_little():
    muck = 10_000 * POUND_KG
    surge = dump(DUMPED, muck, 5)
    assert (surge.times_s[0], surge.dynamic_n[0]) == pytest.approx((0, -muck * GRAVITY))
    assert round(surge.peak_n / (DUMPED.spring_rate * dump_overshoot_m(DUMPED, muck, 5)), 2) == 1.07


@pytest.mark.parametrize("seconds", [0, 0.7, 600])
def test_a_short_rope_takes_on_a_load_like_a_spring(seconds):
    hoist = hoist_of(1e4)
    expected = hoist.spring_rate * dump_overshoot_m(hoist, 5e4, seconds)
    assert dump(hoist, 5e4, seconds).peak_n == pytest.approx(expected, rel=0.02)


@given(mass_ratios, st.integers(4, 200))
def test_an_outline_keeps_both_extremes(mass_ratio, points):
    surge = arrest(hoist_of(mass_ratio), 1)
    times, tensions = zip(*surge.outline(points), strict=True)
    assert len(times) <= points
    assert list(times) == pytest.approx(sorted(times))
    assert (min(tensions), max(tensions)) == (surge.dynamic_n.min(), surge.peak_n)

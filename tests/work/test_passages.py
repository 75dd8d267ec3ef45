"""Passages against counts made by hand, and against a slow, plain counter."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ropeinspect.work.packing import pack_passages, pack_trace, unpack_passages, unpack_trace
from ropeinspect.work.passages import count_passages
from tests.work.logs import moved


def counted(payouts, tensions=None):
    return count_passages(np.array(tensions or [10] * len(payouts), float), np.array(payouts, float))


def at(passages, metres):
    return passages.times[int(metres * 2) - passages.first]


def slow_count(tenths, tensions):
    """For each half metre, the tension at each passage of its middle. Payouts are whole tenths of a metre."""
    turns, low, high, direction = [], 0, 0, 0
    for n, out in enumerate(tenths):
        if direction == 0:
            low, high = min(low, n, key=tenths.__getitem__), max(high, n, key=tenths.__getitem__)
            if tenths[high] - tenths[low] >= 5:
                turns, direction = [min(low, high), n], 1 if high > low else -1
        elif (out - tenths[turns[-1]]) * direction > 0:
            turns[-1] = n
        elif (tenths[turns[-1]] - out) * direction >= 5:
            turns, direction = [*turns, n], -direction
    passed = {}
    for start, stop in pairwise(turns):
        for cell in range(min(tenths) // 5 - 1, max(tenths) // 5 + 1):
            beyond = [out > 5 * cell + 2.5 for out in tenths[start : stop + 1]]
            if beyond[0] != beyond[-1]:
                n = start + beyond.index(beyond[-1])
                passed.setdefault(cell, []).append((tensions[n - 1] + tensions[n]) / 2)
    return passed


def test_out_and_back_is_two_passages():
    passages = counted([0, 100, 0])
    assert (passages.first, passages.times.tolist()) == (0, [2] * 200)


def test_a_count_by_hand():
    # Out to 10, in to 4, out to 8, in to 6, out to 12, home.
    passages = counted([0, 10, 4, 8, 6, 12, 0])
    assert [at(passages, metres) for metres in (2, 5, 7, 9, 11)] == [2, 4, 6, 4, 2]


def test_each_wave_of_a_swell_is_two_passages():
    passages = counted(moved(("to", 50), ("heave", 30, 2), ("to", 0)))
    assert [at(passages, metres) for metres in (40, 49, 51)] == [2, 2 + 60, 60]


@pytest.mark.parametrize(("swing", "passages"), [(0.4, 2), (0.5, 2 + 200), (0.6, 2 + 200)])
def test_jitter_is_not_counted(swing, passages):
    assert at(counted([0, *[20.5, 20.5 - swing] * 100, 30, 0]), 20.25) == passages


def test_a_winch_that_only_jitters_has_no_passage():
    assert counted([5.2, 5.3, 5.1, 5.4] * 500) is None


def test_a_heavy_passage_outweighs_a_light_one():
    passages = counted([0, 10, 10, 0], [10, 10, 40, 40])
    assert passages.tension_kn == pytest.approx(((10**1.7 + 40**1.7) / 2) ** (1 / 1.7))
    assert passages.heaviest_kn.max() == 40


def agrees_with_the_slow_count(tenths, tensions):
    expected, passages = slow_count(tenths, tensions), counted([n / 10 for n in tenths], tensions)
    if not expected:
        assert passages is None
        return
    cells = range(min(expected), max(expected) + 1)
    assert (passages.first, passages.times.tolist()) == (cells[0], [len(expected[cell]) for cell in cells])
    work = [sum(tension**1.7 for tension in expected[cell]) for cell in cells]
    assert passages.times * passages.tension_kn**1.7 == pytest.approx(work)


@given(st.lists(st.tuples(st.integers(-12, 12), st.integers(1, 90)), min_size=2, max_size=80))
def test_any_short_log_agrees_with_the_slow_count(steps):
    agrees_with_the_slow_count(np.cumsum([step for step, _ in steps]).tolist(), [kn for _, kn in steps])


@pytest.mark.parametrize("seed", range(8))
def test_a_long_jittery_log_agrees_with_the_slow_count(seed):
    random = np.random.default_rng(seed)
    tenths = np.cumsum(random.integers(-1, 2, 3000)) + random.integers(0, 2 + seed % 5, 3000)
    agrees_with_the_slow_count(tenths.tolist(), [20] * 3000)


def test_packing_keeps_the_counts_of_an_ordinary_cast():
    payouts = moved(("to", 900), ("heave", 40, 2), ("to", 300), ("heave", 9, 1), ("to", -3))
    passages = counted(payouts, [5 + out / 100 for out in payouts])
    kept = unpack_passages(pack_passages(passages))
    assert (kept.first, kept.times.tolist()) == (-6, passages.times.tolist())
    assert kept.tension_kn == pytest.approx(passages.tension_kn, rel=0.02)


def test_packing_keeps_the_work_and_the_worst_place_of_a_wild_cast():
    random = np.random.default_rng(1)
    stops = [leg for out in range(20, 6000, 20) for leg in (("to", out), ("heave", 2, random.uniform(1, 3)))]
    payouts = moved(*stops, ("to", 4321), ("heave", 150, 2), ("to", 0))
    passages = counted(payouts, [5 + out / 200 for out in payouts])
    kept = unpack_passages(text := pack_passages(passages))
    assert len(text) < 900
    work, kept_work = (each.times * each.tension_kn**1.7 for each in (passages, kept))
    assert kept_work.sum() == pytest.approx(work.sum(), rel=0.002)
    assert kept_work.argmax() / 2 == pytest.approx(4321, abs=2)
    assert kept_work.max() == pytest.approx(work.max(), rel=0.05)


def test_a_trace_keeps_the_peak_and_the_depth():
    tension = np.full(6000, 10.0)
    tension[1234] = 50
    trace = unpack_trace(pack_trace(np.arange(6000.0), tension, 3000 - np.abs(np.arange(6000.0) - 3000)))
    assert (trace.greatest_kn.argmax(), trace.greatest_kn.max(), trace.payout_m.max()) == (12, 50, 3000)


def test_the_stored_format_stays():
    # From cell 2: 4 cells of 2 passages, at 10 kN and at most 12.
    kept = unpack_passages("AgAAAAQAAEAASQBK")
    assert (kept.first, *(each.tolist() for each in kept[1:])) == (2, [2] * 4, [10] * 4, [12] * 4)


@given(st.text("AB/+z9", max_size=200))
def test_any_stored_text_unpacks_to_amounts_or_to_nothing(text):
    text = text[: len(text) // 4 * 4]
    for unpacked in filter(None, (unpack_passages(text), unpack_trace(text))):
        assert all(np.isfinite(each).all() for each in unpacked)

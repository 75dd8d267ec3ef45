"""ISO 4309: categories, every cell of Tables 3 and 4, drums and combined severity."""

import pytest

from ropeinspect.assessment.rope.profile import profile_of
from ropeinspect.model.rope import Rope
from ropeinspect.model.service import Service
from tests.assessment.ropes import METRIC, ROTATION_RESISTANT, finding, judged, status

ISO = ["iso-4309"]
ANNEX_H = {
    "6x7": "01", "6x19S": "02", "6x19M": "04", "6x25F": "04", "8x19S": "04", "8x25F": "06", "6xK26WS": "06",
    "6x36WS": "09", "8xK26WS": "09", "6x37M": "10", "6x41WS": "11", "4x29F": "21", "4xK26WS": "22",
    "18x7": "23-1", "19x7": "23-1", "35(W)x7": "23-2", "39(W)x7": "23-3", "19xK19S": "26",
    "6x25 flattened strand": "04",
}  # fmt: skip
# RCN: ordinary lay, Lang lay, multi-layer (the stricter of two copies); each in 6d and 30d
TABLE_3 = {
    "01": (2, 4, 1, 2, 4, 8), "02": (3, 6, 2, 3, 6, 12), "03": (4, 8, 2, 4, 8, 16),
    "04": (5, 10, 2, 5, 10, 20), "05": (6, 11, 3, 6, 12, 22), "06": (6, 13, 3, 6, 12, 26),
    "07": (7, 14, 4, 7, 14, 28),
    "08": (8, 16, 4, 8, 16, 32), "09": (9, 18, 4, 9, 18, 36), "10": (10, 19, 5, 10, 20, 38),
    "11": (10, 21, 5, 10, 20, 42), "12": (11, 22, 6, 11, 22, 44), "13": (12, 24, 6, 12, 24, 48),
}  # fmt: skip
TABLE_4 = {
    "21": (2, 4, 2, 4), "22": (2, 4, 4, 8), "23-1": (2, 4, 4, 8), "23-2": (3, 5, 5, 10),
    "23-3": (3, 5, 6, 11),
    "24": (3, 6, 6, 13), "25": (4, 7, 7, 14), "26": (4, 8, 8, 16), "27": (4, 9, 9, 18), "28": (5, 10, 10, 19),
    "29": (5, 10, 10, 21), "30": (6, 11, 11, 22), "31": (6, 12, 12, 24),
}  # fmt: skip


@pytest.mark.parametrize(("construction", "rcn"), ANNEX_H.items())
def test_the_category_follows_from_the_construction(construction, rcn):
    assert profile_of(Rope.read({"designation": f"20 mm {construction}"}), Service()).rcn == rcn


def limits(designation, rcn=None, **station):
    result = judged(designation, packs=ISO, rope={"rcn": rcn}, **station)
    return tuple(
        f.limit for fact in ("breaks-in-6d", "breaks-in-30d") for f in result.findings if f.fact == fact
    )


@pytest.mark.parametrize(("rcn", "cells"), TABLE_3.items())
def test_table_3(rcn, cells):
    assert (
        limits(METRIC, rcn) + limits("22 6x36WS-IWRC zZ", rcn) + limits(METRIC, rcn, crossover=True) == cells
    )


@pytest.mark.parametrize(("rcn", "cells"), TABLE_4.items())
def test_table_4(rcn, cells):
    assert limits(ROTATION_RESISTANT, rcn) + limits(ROTATION_RESISTANT, rcn, crossover=True) == cells


def test_over_300_wires_the_limits_are_shares():
    rope = "40 mm 6x55 WS IWRC"  # n = 330
    assert limits(rope) + limits(f"{rope} Lang") + limits(rope, crossover=True) == (
        13.2,
        26.4,
        6.6,
        13.2,
        26.4,
        52.8,
    )


def test_a_single_layer_drum_has_no_crossover_allowance():
    assert limits(METRIC, crossover=True, service={"drum": {"diameter": "500 mm", "layers": 1}}) == (9, 18)


def test_a_rope_with_no_category_is_not_passed_and_keeps_the_shipboard_counts():
    assert judged("12 mm 3x19", packs=ISO, rope={"baseline_diameter": "12.24 mm"}).verdict == "incomplete"
    assert status(judged("12 mm 3x19", packs=ISO, broken_wires=6), "navy-shipboard/breaks-in-lay") == "fail"
    assert judged("12 mm 3x19", packs=ISO, rope={"rcn": 21}).verdict == "serviceable"


@pytest.mark.parametrize(
    ("in_30d", "diameter", "corrosion", "severity", "expected"),
    [
        (9, "21.24 mm", "none", 50, "watch"),  # 9/18; a loss of 3.45% rates 0
        (9, "21.23 mm", "none", 70, "watch"),  # 3.5% rates 20
        (9, "21.01 mm", "none", 90, "watch"),  # 4.5% rates 40
        (9, "20.79 mm", "none", 110, "fail"),  # 5.5% rates 60
        (0, "21.02 mm", "rough", 80, "watch"),
        (0, "21.01 mm", "rough", 100, "fail"),
        (0, "20.57 mm", "surface", 80, "watch"),  # 6.5% rates 80; surface rust 0
    ],
)
def test_combined_severity(in_30d, diameter, corrosion, severity, expected):
    counts = (
        {"broken_wires": 2, "broken_in_6d": 2, "broken_in_30d": in_30d, "valley_breaks": 0} if in_30d else {}
    )
    result = judged(
        METRIC,
        packs=ISO,
        rope={"baseline_diameter": "22 mm"},
        diameter=diameter,
        corrosion=corrosion,
        **counts,
    )
    combined = finding(result, "iso-4309/combined-severity")
    assert (combined.value, combined.status) == (severity, expected)
    assert (result.verdict == "retire") == (expected == "fail")


@pytest.mark.parametrize(
    ("diameter", "expected"), [("21.62 mm", "pass"), ("21.615 mm", "watch"), ("20.35 mm", "fail")]
)
def test_a_missing_baseline_is_certainly_nominal_and_likely_two_percent_over(diameter, expected):
    # 22.44 - half of 7.5% of 22 = 21.615
    assert status(judged(METRIC, packs=ISO, diameter=diameter), "iso-4309/diameter") == expected


def test_the_dead_wraps_may_serve_as_the_baseline():
    sound = {"wire_wear": "0%", "broken_wires": 0, "corrosion": "none", "damage": []}
    stations = [
        {**sound, "location": "dead wraps", "diameter": "22.9 mm", "unworked": True},
        {**sound, "location": "sheave", "diameter": "21.25 mm"},
    ]
    worn = finding(
        judged(METRIC, packs=ISO, inspection={"stations": stations}), "iso-4309/diameter", "sheave"
    )
    assert (worn.value, worn.status) == (7.5, "fail")

import numpy as np
import pytest

from ropeinspect.handbook.catalogue import CableLaid, anatomy
from ropeinspect.handbook.construction import Construction
from ropeinspect.mechanics.described import in_metal, solved_rope
from ropeinspect.mechanics.generate import STRAND_KINDS
from ropeinspect.mechanics.geometry import lay_warnings
from ropeinspect.mechanics.loading import free_end_turning, torque_factor
from ropeinspect.mechanics.section import outlines
from ropeinspect.model.designation import parse_designation

SIX_AND_EIGHT = (
    "6x7, 6x17 FW, 6x19 S, 6x19 W, 6x21 FW, 6x25 FW, 6x26 WS, 6x31 WS, 6x36 WS, 6x41 WS, 6x37, 8x19, 8x25 FW"
)
USUAL = [
    "1x7",
    "1x19",
    "3x19",
    "7x7",
    "7x19",
    "19x7",
    "18x7 FC",
    "6x7 WSC",
    "6x19 S WSC",
    "6x25 FW IWRC Lang",
]
USUAL += ["35x7", "35x19", "34x7", "36x7 WSC", "17x7", "4x36", "4x39", "4x48", "6x12", "6x24", "6x24 S"]
USUAL += ["5x19", "9x19 IWRC", "10x26 IWRC", "6x35N IWRC"]
USUAL += [f"{name} {core}" for name in SIX_AND_EIGHT.split(", ") for core in ("FC", "IWRC")]


def rope_of(text):
    return solved_rope(parse_designation(text).construction)


@pytest.mark.parametrize("text", USUAL)
def test_wires_fill_the_rope_without_crowding(text):
    rope = rope_of(text)
    assert rope.basis == "derived"
    assert rope.geometry.diameter_mm == pytest.approx(1)
    # Shrunk by 2% about their own axes, no two wires of the true section may meet.
    circle = np.exp(2j * np.pi * np.arange(24) / 24)
    edges = np.concatenate(outlines(rope.geometry, 0.98 * circle))
    assert 0.49 < np.abs(edges).max() < 0.5
    middles = edges.mean(axis=1)
    reach = np.abs(edges - middles[:, None]).max(axis=1)
    near = np.abs(middles[:, None] - middles) < reach[:, None] + reach
    one, other = np.nonzero(near & ~np.eye(len(middles), dtype=bool))
    sides = np.roll(edges[one], -1, axis=1) - edges[one]
    to_points = edges[other][:, None, :] - edges[one][:, :, None]
    assert not ((sides.conj()[:, :, None] * to_points).imag > 0).all(axis=1).any()


@pytest.mark.parametrize(("wires", "pattern"), STRAND_KINDS)
def test_each_strand_is_the_one_that_the_catalogue_describes(wires, pattern):
    construction = Construction(6, wires, pattern, "FC")
    rope, listed = solved_rope(construction), anatomy(construction)
    assert sum(kind.number for kind in rope.wires) == 6 * wires
    assert sum(kind.number for kind in rope.wires if not kind.hidden) == 6 * listed.outer_wires
    assert sum(kind.number for kind in rope.wires if "filler" in kind.name) == 6 * (
        wires - listed.strand_wires
    )
    assert len({kind.name for kind in rope.wires}) == len(rope.wires)
    assert max(ring.overlap for ring in rope.geometry.wires[0]) <= 0
    assert lay_warnings(rope.geometry) == []


@pytest.mark.parametrize(
    ("text", "low", "high"),
    [
        ("6x7 FC", 8.5, 9.6),
        ("6x19 S FC", 12.5, 16),
        ("6x25 FW FC", 13, 16),
        ("8x19 FC", 15, 19),
        ("6x37 M FC", 21, 23),
    ],
)
def test_outer_wires_are_near_the_sizes_in_shigleys_table(text, low, high):
    # d/9, d/13 to d/16, d/15 to d/19 and d/22.
    assert low <= 1 / rope_of(text).wires[-1].size <= high


def test_a_class_takes_the_catalogues_member():
    rope = rope_of("6x37 IWRC")
    assert rope.name == "6x31 WS IWRC, right regular lay"
    assert rope.notes == ("6x37 is solved as 6x31 WS.",)
    assert rope.stand_in is None


def test_no_core_named_is_taken_as_fibre():
    assert rope_of("6x19 S").area_factor == rope_of("6x19 S FC").area_factor
    assert "fibre core is taken" in rope_of("6x19 S").notes[0]


def test_stand_ins_are_named():
    assert rope_of("6xK36 WS IWRC").stand_in == "6x36 WS IWRC, right regular lay"
    alternate = solved_rope(Construction(6, 25, "FW", "FC", "alternate"))
    assert alternate.stand_in == "6x25 FW FC, right Lang lay"
    assert alternate.peak(300, 20).stress_mpa > rope_of("6x25 FW FC").peak(300, 20).stress_mpa


@pytest.mark.parametrize(
    "construction",
    [
        Construction(12, 7),
        Construction(6, 30, core="FC"),
        Construction(4, 36, core="IWRC"),
        Construction(6, 25, "FW", flattened=True),
        CableLaid(6, 49, rope_strands=7),
        Construction(2, 19, "S"),
        Construction(6, 200),
        Construction(0, 0),
    ],
    ids=lambda construction: construction.name,
)
def test_other_ropes_have_no_geometry(construction):
    assert solved_rope(construction) is None


def test_torque_ranks_as_the_handbook_says():
    # 3.7: Lang turns more than regular, a fibre core more than a steel one, and three strands least of all.
    ranked = ["6x19 S FC Lang", "6x19 S FC", "6x19 S IWRC", "19x7", "3x19"]
    torques = [abs(torque_factor(rope_of(text))) for text in ranked]
    assert torques == sorted(torques, reverse=True)
    assert torque_factor(rope_of("8x19 IWRC spin resistant")) < 0.8 * torque_factor(rope_of("8x19 IWRC"))
    assert free_end_turning(rope_of("3x19")) == "balanced"


@pytest.mark.parametrize("strands", [1, 6, 8, 19])
def test_left_hand_is_the_mirror_of_right(strands):
    right, left = (
        solved_rope(Construction(strands, 7, None, "WSC", hand=hand)) for hand in ("right", "left")
    )
    assert right.k3 > 0
    assert left.k3 == pytest.approx(-right.k3)
    assert free_end_turning(left) == free_end_turning(right) == "unlays"


def test_other_metals_change_only_the_modulus():
    steel = rope_of("7x19")
    assert in_metal(steel, "bronze").material.modulus_mpa == pytest.approx(16e6 * 0.00689476)
    assert in_metal(steel, "stainless 316").wires == steel.wires
    assert in_metal(steel, "fibre") is None

import pytest

from ropeinspect.handbook.construction import Construction
from ropeinspect.mechanics import generate
from ropeinspect.mechanics.loading import load, torque_factor
from ropeinspect.mechanics.solution import solve
from ropeinspect.mechanics.statics import Material
from ropeinspect.report.stress_summary import StressSummary
from tests.mechanics.test_generate import rope_of


@pytest.mark.parametrize(
    ("text", "strands", "wires", "visible"),
    [
        ("35x7", [1, 6, 6, 6, 16], 245, 96),
        ("34x7 FC", [6, 11, 17], 238, 102),
        ("36x7 FC", [6, 12, 18], 252, 108),
        ("4x39", [4], 156, 60),
        ("6x24", [6], 144, 90),
    ],
)
def test_every_wire_is_there(text, strands, wires, visible):
    rope = rope_of(text)
    assert [ring.number for ring in rope.geometry.strands] == strands
    assert sum(kind.number for kind in rope.wires) == wires
    assert sum(kind.number for kind in rope.wires if not kind.hidden) == visible
    assert len({kind.name for kind in rope.wires}) == len(rope.wires)


def test_a_multi_layer_rope_is_stressed_most_where_it_cannot_be_seen():
    rope = rope_of("35x7")
    *inner, outer = rope.geometry.strands[1:]
    assert all(ring.turning * outer.turning < 0 for ring in inner)
    assert rope.peak(400, 21).wire.hidden


@pytest.mark.parametrize(
    ("text", "stand_in"),
    [("35xK7", "35x7"), ("24x7", "35x7"), ("39x7", "36x7"), ("15xK7", "19x7"), ("4x39", "4x39")],
)
def test_stand_ins_are_named(text, stand_in):
    assert rope_of(text).stand_in.startswith(stand_in)


def test_guessed_lays_move_the_torque_but_hardly_the_stress(monkeypatch):
    ropes = []
    for outer, inner in ((72, 6.0), (70.24, 7.0), (67, 8.0)):
        monkeypatch.setattr(generate, "STRAND_ANGLE", outer)
        monkeypatch.setattr(generate, "WARRINGTON_CORE_LAY", inner)
        ropes.append(solve(generate.generate(Construction(35, 7)), Material(), "35x7", "derived"))
    peaks, torques = [rope.peak(400, 21).stress_mpa for rope in ropes], list(map(torque_factor, ropes))
    assert max(peaks) / min(peaks) < 1.05
    assert max(torques) / min(torques) > 1.5


@pytest.mark.parametrize(
    ("text", "known"), [("35x7", False), ("4x36", False), ("6x24", True), ("19x7", True)]
)
def test_torque_is_withheld_where_the_lays_are_guessed(text, known):
    rope = rope_of(text)
    summary = StressSummary(load(rope, 20, tension_n=5e4, twist_per_mm=1e-5), "si", free_end=True)
    data = summary.as_json()
    given = [data[key] is not None for key in ("torque_nm", "torque_factor", "free_end", "k2", "k3", "k4")]
    assert given == [known] * 6
    assert (dict(summary.figures)["Torque at the ends"] != "not known") == known
    assert sum("only guessed" in warning for warning in summary.warnings) == (0 if known else 2)
    assert (data["basis"], data["peak_mpa"] > data["nominal_mpa"]) == ("derived", True)

import pytest
from hypothesis import given
from hypothesis import strategies as st
from reportlab.graphics.shapes import Circle, Path, String

from ropeinspect.handbook.construction import Construction
from ropeinspect.mechanics.described import solved_rope
from ropeinspect.report.drawings.stress_curves import stress_curves
from ropeinspect.report.drawings.stress_section import cross_section
from tests.mechanics.published import PSI, seale_iwrc

ROPES = [
    Construction(1, 7),
    Construction(3, 19),
    Construction(6, 7, core="FC"),
    Construction(6, 41, "WS", "IWRC"),
    Construction(6, 49, "WS", "WSC"),
    Construction(19, 7),
]


def shapes(drawing, kind):
    return [shape for shape in drawing.contents if isinstance(shape, kind)]


def words(drawing):
    return [shape.text for shape in shapes(drawing, String)]


def test_every_wire_is_drawn_and_darker_means_more_stress_even_in_grey():
    rope = seale_iwrc()
    paths = shapes(cross_section(rope, 500, 20, None, "si", 245, 210), Path)
    assert sum(path.operators.count(0) for path in paths) == 163
    greys = [
        0.3 * path.fillColor.red + 0.59 * path.fillColor.green + 0.11 * path.fillColor.blue for path in paths
    ]
    by_stress = sorted(range(7), key=lambda kind: rope.stress_mpa(rope.wires[kind], 500, 20))
    assert by_stress == sorted(range(7), key=lambda kind: -greys[kind])
    assert max(greys) - min(greys) > 0.6


def test_the_key_gives_each_stress_and_says_which_wire_shows():
    key = words(cross_section(seale_iwrc(), 1000, None, 1780, "si", 500, 250))
    assert key[:2] == ["1424 MPa, 80% of limit", "1,1  centre wire of the core"]
    assert [line for line in key if "visible" in line] == ["1168 MPa, 66% of limit, visible"]


def test_the_operating_point_is_the_reports_example():
    drawing = stress_curves(seale_iwrc(), 100_000 * PSI, 20, None, "us", 245, 210)
    (point,) = shapes(drawing, Circle)
    ticks = {shape.text: shape for shape in shapes(drawing, String)}
    across = 0.3 * (point.cx - ticks["0"].x) / (ticks["0.3"].x - ticks["0"].x)
    up = 2 + (point.cy - 0.35 * ticks["2"].fontSize - ticks["2"].y) / (ticks["3"].y - ticks["2"].y)
    assert (across, up) == pytest.approx((0.0667, 2.48), abs=0.002)


@given(
    st.sampled_from(ROPES),
    st.just(0) | st.floats(0.001, 1e4),
    st.none() | st.floats(1, 1e5),
    st.none() | st.floats(100, 3000),
    st.sampled_from(["us", "si"]),
    st.sampled_from([(245, 210), (500, 200)]),
)
def test_any_load_stays_within_the_picture(construction, nominal, ratio, limit, units, size):
    for draw in (cross_section, stress_curves):
        left, bottom, right, top = draw(
            solved_rope(construction), nominal, ratio, limit, units, *size
        ).getBounds()
        assert min(left, bottom, size[0] - right, size[1] - top) > -2

"""The charts are read here as a ruler would read them: from the drawn ticks and figures alone."""

from fractions import Fraction
from itertools import combinations, pairwise, product

import pytest
from pypdf import PdfReader
from reportlab.graphics.shapes import Group, Line, String

from ropeinspect.model.designation import parse_designation
from ropeinspect.report.drawings.nomograph import chart_drawing, distribution_drawing, rope_drawing
from ropeinspect.report.nomograph_book import write_nomographs
from ropeinspect.report.options import PrintOptions
from ropeinspect.strength import estimate, wire_remaining_pct
from ropeinspect.strength.charts import ROPE_CHARTS, distribution_chart, rope_chart

LEFT, RIGHT = "end", "start"


class DrawnScale:
    """One side of a scale: each figure with the height of the tick that it stands beside."""

    def __init__(self, drawing, letter, side):
        shapes = getattr(drawing, f"scale_{letter}").contents
        self.x = shapes[0].x1
        self.heights = {}
        for shape in shapes:
            if isinstance(shape, Line):
                tick = shape
            elif isinstance(shape, String) and shape.textAnchor == side and shape.text[0].isdigit():
                assert abs(shape.y - tick.y1) < shape.fontSize / 2
                self.heights[float(sum(map(Fraction, shape.text.split("-"))))] = tick.y1

    def read(self, y):
        """By eye, between the two nearest figures."""
        for (low, y0), (high, y1) in pairwise(sorted(self.heights.items())):
            if min(y0, y1) <= y <= max(y0, y1):
                return low + (high - low) * (y - y0) / (y1 - y0)
        return None


def across(one, one_value, other, other_value, third):
    y0, y1 = one.heights[one_value], other.heights[other_value]
    return third.read(y0 + (y1 - y0) * (third.x - one.x) / (other.x - one.x))


def rope(text):
    return parse_designation(text).construction


def texts(group):
    return [shape.text for shape in group.contents if isinstance(shape, String)]


@pytest.mark.parametrize("chart_id", ROPE_CHARTS)
def test_a_straight_line_reads_the_models_value(chart_id):
    chart = rope_chart(chart_id)
    drawing, made = chart_drawing(chart, 503, 526), rope(chart.title)
    c, d, e = DrawnScale(drawing, "C", RIGHT), DrawnScale(drawing, "D", LEFT), DrawnScale(drawing, "E", LEFT)
    readings = []
    for side in (LEFT, RIGHT):  # inches, then millimetres
        a, b = DrawnScale(drawing, "A", side), DrawnScale(drawing, "B", side)
        for size, flat in product(a.heights, b.heights):
            if (read := across(a, size, b, flat, c)) is not None:
                readings.append(read - wire_remaining_pct(made, size, flat))
    in_strand, in_rope = DrawnScale(drawing, "F", LEFT), DrawnScale(drawing, "F", RIGHT)
    for remaining in d.heights:
        for count in in_rope.heights:
            if (read := across(d, remaining, in_rope, count, e)) is not None:
                readings.append(read - estimate(made, 20, remaining, int(count), 0).area_intact_pct)
        for count in in_strand.heights:
            if (read := across(d, remaining, in_strand, count, e)) is not None:
                readings.append(read - estimate(made, 20, remaining, 0, int(count)).worst_strand_pct)
    assert len(readings) > 900
    assert max(map(abs, readings)) < 0.5


def test_a_straight_line_reads_the_distribution_chart():
    drawing = distribution_drawing(distribution_chart(), 503, 526)
    g, h, j = DrawnScale(drawing, "G", LEFT), DrawnScale(drawing, "H", LEFT), DrawnScale(drawing, "J", RIGHT)
    assert len(g.heights) == 21
    for area, strand in product(g.heights, j.heights):
        assert across(g, area, j, strand, h) == pytest.approx((area + strand) / 2)


def ruled_lines(drawing):
    return [shape for shape in drawing.contents if isinstance(shape, Line) and shape.x2 - shape.x1 > 50]


def crossing(line, scale):
    return scale.read(line.y1 + (line.y2 - line.y1) * (scale.x - line.x1) / (line.x2 - line.x1))


def test_a_ropes_own_lines_cross_the_scales_at_its_figures():
    drawing = rope_drawing(rope("6x7"), estimate(rope("6x7"), 25.4, 81, 12, 3), 500, 300, "us")
    wear, strand, whole, mean = ruled_lines(drawing)
    assert crossing(wear, DrawnScale(drawing, "B", LEFT)) == pytest.approx(0.43, abs=0.01)
    assert crossing(whole, DrawnScale(drawing, "E", LEFT)) == pytest.approx(65, abs=0.3)
    assert crossing(strand, DrawnScale(drawing, "E", LEFT)) == pytest.approx(53, abs=0.3)
    assert crossing(mean, DrawnScale(drawing, "H", LEFT)) == pytest.approx(59, abs=0.3)
    assert {"1 in", "0.43 in", "81%", "65%", "53%", "59%"} <= set(texts(drawing))
    assert any("Reconstruction" in text for text in texts(drawing))


@pytest.mark.parametrize(
    ("diameter", "remaining", "breaks", "in_strand", "lines", "said"),
    [
        (20, 100, 0, 0, 3, False),
        (None, 90, 1, 1, 3, False),
        (3, 90, 1, 1, 3, True),
        (20, 90, 6, 6, 3, True),
        (20, 0, 99, 30, 1, True),
    ],
)
def test_a_line_off_the_scales_is_left_out(diameter, remaining, breaks, in_strand, lines, said):
    drawing = rope_drawing(
        rope("6x7"), estimate(rope("6x7"), diameter, remaining, breaks, in_strand), 500, 300
    )
    assert len(ruled_lines(drawing)) == lines
    assert any("not drawn" in text for text in texts(drawing)) == said


def test_the_area_model_has_no_chart():
    assert rope_drawing(rope("6x36 WS"), estimate(rope("6x36 WS"), 20, 90, 1, 1), 500, 300) is None


def boxes(group):
    for shape in group.contents:
        if isinstance(shape, Group):
            yield from boxes(shape)
        elif isinstance(shape, String):
            left, _, right, _ = shape.getBounds()
            yield left, shape.y, right, shape.y + 0.76 * shape.fontSize, shape.text


@pytest.mark.parametrize("text", ["6x7", "6x19", "6x25 FW RLL"])
@pytest.mark.parametrize("size", [(460, 240), (500, 330), None])
def test_no_words_overlap_or_leave_the_drawing(text, size):
    result = estimate(rope(text), 28.575, 78.25, 11, 11)
    drawing = (
        rope_drawing(rope(text), result, *size) if size else chart_drawing(rope_chart(result.chart), 503, 526)
    )
    placed = list(boxes(drawing))
    for left, foot, right, head, words in placed:
        assert 0 <= left < right <= drawing.width and 0 <= foot < head <= drawing.height, words
    for one, other in combinations(placed, 2):
        assert one[2] <= other[0] or other[2] <= one[0] or one[3] <= other[1] or other[3] <= one[1], (
            one,
            other,
        )


@pytest.mark.parametrize("options", [PrintOptions("us"), PrintOptions("si")])
def test_the_book_has_one_marked_page_for_each_chart(tmp_path, options):
    assert write_nomographs(tmp_path / "charts.pdf", options) == []
    pages = [page.extract_text() for page in PdfReader(tmp_path / "charts.pdf").pages]
    for number, (letter, page) in enumerate(zip("abcdefghijk", pages, strict=True), 1):
        assert f"Figure 8-1{letter}" in page
        assert "Reconstruction" in page
        assert f"Page {number} of 11" in page
        words = " ".join(page.split())
        assert all(each in words for each in ("finer ropes", "a third of their diameter", "steel core"))

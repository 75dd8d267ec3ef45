"""A picture as a small SVG file."""

from xml.sax.saxutils import escape

import numpy as np

from ropeinspect.report.drawings.pictures.shapes import Label, Marks, Picture, Shape
from ropeinspect.report.page.styles import RULE

_STEPS = 10
"""Coordinates are whole tenths of a point."""
_PIXELS_TO_THE_POINT = 2.4
_FINE = 0.5
"""Figures with finer outlines are wires and specks, which lie side by side."""


def as_svg(picture: Picture) -> str:
    width, height = round(picture.width * _STEPS), round(picture.height * _STEPS)
    left, top = -width // 2, -height // 2
    frame = f'<rect x="{left}" y="{top}" width="{width}" height="{height}"'
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{left} {top} {width} {height}" '
        f'width="{picture.width * _PIXELS_TO_THE_POINT:.0f}" '
        f'height="{picture.height * _PIXELS_TO_THE_POINT:.0f}">',
        f"<title>{escape(picture.title)}: {escape(picture.caption)}</title>",
        f'{frame} fill="#fff"/>',
        '<g stroke="#000" stroke-linejoin="round" stroke-linecap="round" text-anchor="middle" '
        'font-family="DejaVu Sans,Verdana,sans-serif" font-weight="bold">',
    ]
    for marks in _batches(picture.draw()):
        if isinstance(marks, Label):
            lines.append(_text(marks))
        else:
            lines.append(f'<path {_style(marks[0])} d="{"".join(map(_outline, marks))}"/>')
    lines += ["</g>", f'{frame} fill="none" stroke="{_colour(RULE)}" stroke-width="7"/>', "</svg>", ""]
    return "\n".join(lines)


def _batches(marks: Marks) -> list[Label | list[Shape]]:
    """Shapes of one style share a path, unless one may have to hide another's outline."""
    batches: list[Label | list[Shape]] = []
    for mark in marks:
        last = batches[-1] if batches else None
        if isinstance(mark, Label):
            batches.append(mark)
        elif (
            isinstance(last, list) and last[0][1:] == mark[1:] and (mark.fill is None or mark.weight < _FINE)
        ):
            last.append(mark)
        else:
            batches.append([mark])
    return batches


def _colour(level: float | None) -> str:
    return "none" if level is None else "#" + f"{round(15 * level):x}" * 3


def _style(shape: Shape) -> str:
    style = f'fill="{_colour(shape.fill)}" stroke-width="{round(shape.weight * _STEPS, 1):g}"'
    return style + (' stroke-dasharray="20"' if shape.dashed else "")


def _outline(shape: Shape) -> str:
    points = (shape.points * (_STEPS, -_STEPS)).round(6).round().astype(int)
    x, y = points.T
    if shape.fill is not None and x @ np.roll(y, 1) < y @ np.roll(x, 1):
        points = points[::-1]  # figures in one path must all run the same way, or overlaps become holes
    steps = np.diff(points, axis=0, prepend=0).tolist()
    start, *rest = (f"{dx} {dy}" for dx, dy in steps)
    return f"M{start}l{' '.join(rest)}{'' if shape.fill is None else 'z'}".replace(" -", "-")


def _text(label: Label) -> str:
    x, y, size = (round(_STEPS * value) for value in (label.x, 0.35 * label.size - label.y, label.size))
    return f'<text x="{x}" y="{y}" font-size="{size}" stroke="none">{escape(label.text)}</text>'

"""The strength and the stress, with their working and their drawings."""

import math
from collections.abc import Sequence

from reportlab.platypus import Flowable

from ropeinspect.assessment.result import Step
from ropeinspect.mechanics.described import solved_rope
from ropeinspect.report.common.wording import capital, cited, figure, joined
from ropeinspect.report.drawings.nomograph import rope_drawing
from ropeinspect.report.drawings.stress_curves import stress_curves
from ropeinspect.report.drawings.stress_section import cross_section
from ropeinspect.report.page.fonts import REGULAR
from ropeinspect.report.page.layout import Beside, Stack, section
from ropeinspect.report.page.styles import CAPTION, CELL, SMALL
from ropeinspect.report.page.table import Cell, Column, Table
from ropeinspect.report.page.text import Span, Text
from ropeinspect.report.recommendation.contents import Dossier

_STEP_COLUMNS = (Column("Step", 23), Column("Working", 52), Column("Source", 25))
_PROSE = CELL._replace(before=3, after=2)
_NOMOGRAPH_HEIGHT, _STRESS_HEIGHT = 290.0, 185.0


def strength(dossier: Dossier, width: float) -> list[Flowable]:
    found = dossier.assessment.strength
    note = Text(found.note, style=_PROSE, most_lines=20)
    body = [*_steps(found.steps), *_nomograph(dossier, width)]
    if not body:
        return section("Strength", [note] if found.note else [])
    return section("Strength", body, f"at {found.station}" if found.station else "", note)


def stress(dossier: Dossier, width: float) -> list[Flowable]:
    found = dossier.assessment.stress
    peak = figure(found.peak_mpa, "stress", dossier.units)
    words = f"The peak is {peak} [derived], in the {found.wire}. {found.note}"
    body = [*_stress_drawings(dossier, width), *_steps(found.steps)] if peak else []
    return section("Stress in the wires", body, lead=Text(words, style=_PROSE, most_lines=20))


def _steps(steps: Sequence[Step]) -> list[Flowable]:
    rows: list[list[Cell]] = [
        [capital(step.label), step.working, Text(cited(step.source, step.basis), style=SMALL)]
        for step in steps
    ]
    return [Table(_STEP_COLUMNS, rows, padding=2)] if rows else []


def _nomograph(dossier: Dossier, width: float) -> list[Flowable]:
    construction, lines = dossier.case.rope.described.construction, dossier.assessment.strength.estimate
    drawing = (
        construction and lines and rope_drawing(construction, lines, width, _NOMOGRAPH_HEIGHT, dossier.units)
    )
    if not drawing:
        return []
    drawing.setProperties({"initialFontName": REGULAR})  # else reportlab names a font that is not embedded
    return [
        _captioned(drawing, "The nomograph with this rope's lines.", "A ruler along each line checks it.")
    ]


def _stress_drawings(dossier: Dossier, width: float) -> list[Flowable]:
    """Drawn only if today's model gives the peak that was kept, so that they cannot contradict it."""
    found, construction = dossier.assessment.stress, dossier.case.rope.described.construction
    rope = solved_rope(construction) if construction else None
    if rope is None or not found.nominal_mpa or found.peak_mpa is None:
        return []
    pitch_ratio = found.pitch_ratio
    if not math.isclose(rope.peak(found.nominal_mpa, pitch_ratio).stress_mpa, found.peak_mpa, rel_tol=0.002):
        return []
    working_point = (rope, found.nominal_mpa, pitch_ratio, found.limit_mpa, dossier.units)
    left, right = 0.56 * (width - 12), 0.44 * (width - 12)
    pair = [
        cross_section(*working_point, left, _STRESS_HEIGHT),
        stress_curves(*working_point, right, _STRESS_HEIGHT),
    ]
    words = joined(("Darker wires carry more.", *rope.notes), " ")
    return [
        _captioned(
            Beside(pair, (left, right), gap=12),
            f"Cross-section of {rope.name}, and its working point.",
            words,
        )
    ]


def _captioned(drawing: Flowable, lead: str, words: str) -> Flowable:
    caption = Text(Span(f"{lead} ", CAPTION.strong), f"{words} [derived]", style=CAPTION)
    return Stack([drawing, caption]).spaced(8, 4)

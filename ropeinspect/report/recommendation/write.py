"""The recommendation: a page to sign, then the evidence. A sound rope, or an item, gets that page alone."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from reportlab.platypus import Flowable

from ropeinspect.assessment.result import Assessment
from ropeinspect.model.case import Case
from ropeinspect.report.common.wording import joined
from ropeinspect.report.drawings.work_section import cast_figure, work_section
from ropeinspect.report.options import PrintOptions
from ropeinspect.report.page.document import Furniture, text_area, write_document
from ropeinspect.report.page.layout import section
from ropeinspect.report.recommendation import evidence, workings
from ropeinspect.report.recommendation.contents import Dossier, case_dossier, logbook_dossier
from ropeinspect.report.recommendation.front_page import FrontPage
from ropeinspect.report.recommendation.photos import photo_rows
from ropeinspect.report.recommendation.verdict_panel import document_title, verdict_words

if TYPE_CHECKING:
    from ropeinspect.logbook.book import Logbook

_MOST_HISTORY = 40


def write_case_recommendation(
    path: Path, case: Case, assessment: Assessment, options: PrintOptions, *, full: bool = False
) -> list[str]:
    """From a case and its unworded assessment, with no logbook. Returns warnings."""
    return _write(path, case_dossier(case, assessment, options.units), options, full)


def write_recommendation(
    path: Path,
    book: Logbook,
    tag: str,
    options: PrintOptions,
    entry: str | None = None,
    *,
    full: bool = False,
) -> list[str]:
    """Of the rope's last thorough inspection, or of that entry. Returns warnings.

    `full` gives a serviceable rope the evidence and the rig review too.
    """
    return _write(path, logbook_dossier(book, tag, entry, options.units), options, full)


def _evidence(dossier: Dossier, options: PrintOptions) -> list[Flowable]:
    if dossier.is_item:
        return [
            *evidence.findings(dossier),
            *evidence.due(dossier),
            *evidence.history(dossier, _MOST_HISTORY),
        ]
    width = text_area(options)[0]
    return [
        *evidence.readings(dossier),
        *evidence.causes(dossier),
        *evidence.findings(dossier),
        *workings.strength(dossier, width),
        *workings.stress(dossier, width),
        *evidence.trends(dossier),
        *_work(dossier),
        *evidence.rope_and_rig(dossier),
        *evidence.due(dossier),
        *evidence.history(dossier, _MOST_HISTORY),
    ]


def _work(dossier: Dossier) -> list[Flowable]:
    if dossier.work is None:
        return []
    casts = dossier.work.casts_to_draw[:1]
    drawn = [each for cast in casts for each in cast_figure(cast, dossier.tension_limits, dossier.units)]
    return [*work_section(dossier.work, dossier.units), *section("The heaviest in the log", drawn)]


def furniture_of(dossier: Dossier) -> Furniture:
    subject = joined(
        (verdict_words(dossier), dossier.case.rope.tag or dossier.case.rope.designation, dossier.vessel)
    )
    packs = tuple(dict.fromkeys((*dossier.assessment.packs, *dossier.leading.packs)))
    title = document_title(dossier) + (", reassessed" if dossier.reassessed else "")
    return Furniture(title, subject, dossier.reference, packs, titled=True, seal=dossier.seal)


def _write(path: Path, dossier: Dossier, options: PrintOptions, full: bool) -> list[str]:
    is_sound = dossier.headline == dossier.assessment.verdict == "serviceable"
    alone = not full and (is_sound or dossier.is_item)
    photos, warnings = photo_rows(dossier.photos)
    later_pages = section("Photographs", photos)
    if not alone:
        to_order = full or dossier.leading.verdict in ("retire", "monitor")
        later_pages = [
            *_evidence(dossier, options),
            *later_pages,
            *(evidence.replacement(dossier) if to_order else ()),
        ]
    page = FrontPage(dossier, later_pages, alone=alone)
    return warnings + write_document(path, [page], options, furniture_of(dossier))

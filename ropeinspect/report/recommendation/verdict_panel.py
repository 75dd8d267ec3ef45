"""The top of page one: which rope, the verdict, and the figures that a master looks for first."""

from reportlab.platypus import Flowable

from ropeinspect.assessment.result import VERDICT_MEANINGS, Assessment
from ropeinspect.model.items import FIBRE
from ropeinspect.report.common.gear_cells import description
from ropeinspect.report.common.wording import (
    NOT_STATED,
    capital,
    cited,
    figure,
    joined,
    safe_load,
    score_text,
)
from ropeinspect.report.page.layout import Beside, Fact, Stack, labelled
from ropeinspect.report.page.styles import BLACK, FIGURE, HEAVY, LABEL, LINE, SMALL, WHITE, Style
from ropeinspect.report.page.text import Text
from ropeinspect.report.recommendation.contents import Dossier
from ropeinspect.report.recommendation.plots import Gauge
from ropeinspect.units import say
from ropeinspect.verdicts import PASSES

COLUMN_GAP = 14.0
_LONG_FIGURE = 11
_SMALLER_FIGURE = FIGURE._replace(size=FIGURE.size * 0.8)

_KeyFigure = tuple[str, str, str]
"""A label, a value and a remark."""


def document_title(dossier: Dossier) -> str:
    if dossier.condemned:
        kind = "retirement recommendation"
    elif dossier.quick:
        kind = "quick check"
    else:
        kind = "record of inspection" if dossier.leading.verdict == "serviceable" else "recommendation"
    return f"{capital(dossier.noun)}: {kind}" if dossier.is_item else f"Wire rope {kind}"


def verdict_words(dossier: Dossier) -> str:
    if dossier.leading.quarantined and not dossier.condemned:
        return "QUARANTINED"
    if dossier.leading.held and not dossier.condemned:
        return f"{dossier.headline.upper()}, HELD"
    return dossier.headline.upper() + (", OVERDUE" if dossier.overdue and not dossier.condemned else "")


def particulars(dossier: Dossier) -> list[list[Fact]]:
    rope, inspection = dossier.case.rope, dossier.case.inspection
    strength = figure(dossier.assessment.strength.breaking_strength_kn, "force", dossier.units)
    listed = None if rope.breaking_strength else rope.described.listing.breaking_strength_kn
    if strength and listed:
        strength = cited(strength, listed.basis)
    seen = {"full": "yes", "partial": "no, only part", None: NOT_STATED}
    cleaned = {True: "yes", False: "no", None: NOT_STATED}
    competent = {True: "competent person", False: "not as a competent person", None: ""}
    lines: list[list[tuple[str, object]]] = [
        [
            ("Rope", rope.tag),
            ("Vessel", dossier.vessel),
            ("Position", dossier.position),
            ("Installed", rope.installed_as_given),
        ],
        [
            ("Description", rope.designation),
            ("Certificate", rope.certificate and rope.certificate.number),
            ("Strength, as listed" if listed else "Strength when new", strength or "not known"),
        ],
        [
            (
                "Quick check" if dossier.quick else "Inspected",
                inspection.date if inspection else dossier.elsewhere or "no record in this logbook",
            ),
            (
                "Inspector",
                inspection and joined((inspection.inspector, competent[inspection.statutory]), ", "),
            ),
            ("Whole length seen", inspection and seen[inspection.coverage]),
            ("Grease removed", inspection and cleaned[inspection.cleaned]),
        ],
    ]
    if dossier.is_item:
        lines = _of_an_item(dossier, inspected=lines[2][:2])
    return [[(label, str(value or NOT_STATED)) for label, value in line] for line in lines]


def _of_an_item(dossier: Dossier, inspected: list[tuple[str, object]]) -> list[list[tuple[str, object]]]:
    rope, papers = dossier.case.rope, dossier.case.rope.certificate
    force = rope.breaking_strength and figure(rope.breaking_strength.value, "force", dossier.units)
    return [
        [
            ("Mark", rope.tag),
            ("Vessel", dossier.vessel),
            ("Place", dossier.position),
            ("In service from", rope.installed_as_given),
        ],
        [
            ("Description", description(rope)),
            ("Certificate", papers and papers.number),
            ("Maker", papers and papers.maker),
        ],
        [
            *inspected,
            ("Break force", force),
            ("Ship design MBL", figure(mbl.value, "force", dossier.units))
            if (mbl := dossier.case.service.ship_design_mbl)
            else ("Certificate dated", papers and papers.tested_as_given),
        ],
    ]


def verdict_band(dossier: Dossier) -> Flowable:
    """The worse the verdict, the more ink."""
    verdict, words = dossier.leading.verdict, verdict_words(dossier)
    ink = WHITE if dossier.condemned else BLACK
    size = 30 if len(words) <= 12 else 20
    word = Text(words, style=Style(size, size + 3, bold=True, grey=ink, tracking=0.8))
    label = Text(
        "VERDICT ON REASSESSMENT" if dossier.reassessed else "VERDICT", style=LABEL._replace(grey=ink)
    )
    sentence = Text(_meaning(dossier), style=Style(10, 13, bold=True, grey=ink, align="right"))
    inside = [Beside([Stack([label, word]), sentence], (52, 48), middle=True)]
    if dossier.condemned:
        return Stack(inside, inset=10, shade=BLACK).spaced(10)
    usable = verdict in PASSES and not dossier.overdue
    border = 2.5 * HEAVY if not usable else HEAVY if verdict == "monitor" else LINE
    return Stack(inside, inset=10, border=border).spaced(10)


def _meaning(dossier: Dossier) -> str:
    leading = dossier.leading
    if dossier.retired:
        return "It is out of service for good.\nDo not use it."
    if leading.quarantined and not dossier.condemned:
        return f"Do not use it.\nIt stands as {leading.headline}."
    if leading.held and not dossier.condemned:
        return "A query holds it.\nDo not use it until that is settled."
    if leading.headline != leading.verdict and not dossier.is_item:
        return f"{VERDICT_MEANINGS['incomplete']} The rig or the load must also be put right."
    if dossier.overdue and leading.verdict in PASSES:
        return "Do the overdue work\nbefore relying on it."
    return leading.meaning


def key_figures(dossier: Dossier) -> Flowable:
    if dossier.is_item:
        rated = [_rating(dossier)] if dossier.case.rope.item not in FIBRE else []
        figures = [*rated, _score(dossier), _next(dossier)]
    else:
        figures = [_load(dossier), _strength(dossier), _score(dossier), _next(dossier)]
    cells = [
        Stack(
            [
                *labelled(label, value, FIGURE if len(value) <= _LONG_FIGURE else _SMALLER_FIGURE, 1),
                Text(remark, style=SMALL, most_lines=6),
            ]
        )
        for label, value, remark in figures
    ]
    return Stack([Beside(cells, gap=COLUMN_GAP, ruled=True)]).spaced(9)


def _rating(dossier: Dossier) -> _KeyFigure:
    label, rated = "Safe working load", safe_load(dossier.case.rope.rating, dossier.units)
    if dossier.leading.verdict not in PASSES or dossier.retired:
        return (
            label,
            "None",
            joined((f"Do not load this {dossier.noun}.", rated and f"Its rating is {rated}."), " "),
        )
    return (
        (label, rated, "Its own rating.") if rated else (label, "Not given", "Enter it from its certificate.")
    )


def _load(dossier: Dossier) -> _KeyFigure:
    leading, label = dossier.leading, "Working load"
    if dossier.condemned or leading.quarantined or leading.held:
        return label, "None", "Do not load this rope."
    if load := dossier.load:
        return load.label, say(load.figure, dossier.units), say(load.remark, dossier.units)
    why = "Too little is known." if leading.incomplete else "See what was not checked."
    if leading.strength.load_from and not leading.incomplete:
        why = f"None is given {leading.strength.load_from}."
    if leading.headline == "restrict":
        return label, "None yet", "Put the rig right first."
    return label, "Not given", why


def _strength(dossier: Dossier) -> _KeyFigure:
    strength, label = dossier.leading.strength, "Remaining strength"
    if dossier.leading.held and not dossier.condemned:
        return label, "In doubt", "Until the query is settled."
    if strength.method is None or strength.remaining_pct is None:
        return label, "No estimate", capital(strength.note.partition(": ")[2].partition(". ")[0]) + "."
    force = figure(strength.remaining_kn, "force", dossier.units)
    how = capital(strength.at_most or joined((force, f"by {strength.method.replace('-', ' ')}"), ", "))
    estimates = [finding for finding in dossier.leading.findings if finding.fact == "remaining-strength"]
    if strength.method.endswith("test"):
        return label, capital(strength.remaining_text), how
    is_a_figure = not strength.is_bounded_only_by_new
    if dossier.condemned and is_a_figure and not any(finding.status == "fail" for finding in estimates):
        how = "From wear and broken wires alone; it does not lift the verdict"
    return label, capital(strength.remaining_text), f"{how} [derived]"


def _score(dossier: Dossier) -> _KeyFigure:
    score = dossier.leading.score
    if score is None:
        return "Score", "None", "Too little is known."
    return "Score", f"{score_text(score)} of 100", f"A new {dossier.noun} is 100 [derived]"


def _next(dossier: Dossier) -> _KeyFigure:
    leading, label = dossier.leading, "Next inspection"
    if dossier.condemned:
        return label, "None", "" if dossier.retired else f"Replace the {dossier.noun}."
    renewal = f"Age limit: {leading.renew_by}." if leading.renew_by else ""
    if late := next((due for due in dossier.overdue if due.task == "thorough-inspection"), None):
        return label, "Overdue", joined((f"It was due on {late.on}.", renewal), "\n")
    if leading.held:
        return label, "Not set", joined(("Settle the query first.", renewal), "\n")
    if leading.incomplete:
        return label, "Now", joined(("Before the next use.", renewal), "\n")
    return (
        label,
        str(leading.next_inspection or "Not set"),
        joined(("Thorough, at the latest.", renewal), "\n"),
    )


def score_gauges(assessment: Assessment) -> Flowable:
    cells = [
        Stack(
            [
                Text(capital(each.mode), style=SMALL._replace(grey=BLACK), most_lines=1),
                Gauge(each.used),
                Text(f"{each.used:.0%} used", style=SMALL),
            ]
        )
        for each in assessment.breakdown
        if each.used is not None
    ]
    return Stack([Beside(cells, gap=8)]).spaced(4)

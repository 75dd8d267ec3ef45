"""The verdict that the readings so far would give, and what is still missing."""

from textual.content import Content

from ropeinspect.assessment.conclusions.verdict import said_once
from ropeinspect.assessment.facts import FACTS
from ropeinspect.assessment.query import QUERY
from ropeinspect.assessment.result import Assessment, Finding
from ropeinspect.tui.blocks import Block, gap, hanging, para, wrapped
from ropeinspect.tui.inspection.advice import ADVICE
from ropeinspect.tui.text import ERROR, MUTED, counted, joined, line, text
from ropeinspect.tui.verdicts import chip, score_text, status_word
from ropeinspect.verdicts import PASSES

_MOST_REASONS = 8
_NOT_IN_THE_FORM = ("quarantine", "dated-ahead", "lapse", QUERY)
_FORM_ORDER = {label.lower(): n for n, (label, _) in enumerate(ADVICE.values())}


def _lacking(finding: Finding) -> str:
    """The reading that would settle it, by its name in the form; or else what to do about it."""
    fact = FACTS.get(finding.fact)
    words = ADVICE[fact.key][0] if fact and fact.key in ADVICE else finding.action or finding.title
    return (words[:1].lower() + words[1:]).rstrip(".")


def _is_held_by(finding: Finding) -> bool:
    """Say whether it holds the rope for a reason that no answer in this form can change."""
    return finding.status == "unknown" and (finding.is_shared or finding.fact in _NOT_IN_THE_FORM)


def unanswered(assessment: Assessment) -> list[Finding]:
    """Return the findings that more answers in the form might settle."""
    unknown = (f for f in assessment.findings if (f.subject, f.status) == ("rope", "unknown"))
    return [finding for finding in unknown if not _is_held_by(finding)]


def _missing(assessment: Assessment, here: str | None) -> list[tuple[list[str], str]]:
    """What is lacking, each list with the places that lack it. The open station comes first."""
    unknown = unanswered(assessment)
    # The strength and a combined severity follow from the readings, so they are named only where none is.
    following = [f for f in unknown if f.mode == "strength" or f.fact == "combined-severity"]
    with_readings = {finding.station for finding in unknown if finding not in following}
    by_place: dict[str | None, dict[str, None]] = {}
    for finding in sorted(unknown, key=lambda finding: finding.station != here):
        if finding not in following or finding.station not in with_readings:
            by_place.setdefault(finding.station, {})[_lacking(finding)] = None
    places: dict[str, list[str]] = {}
    for place, lacking in by_place.items():
        ordered = sorted(lacking, key=lambda words: _FORM_ORDER.get(words, 0))
        places.setdefault(", ".join(ordered), []).extend([place] if place else [])
    return [(names, words) for words, names in places.items()]


def _reason(finding: Finding) -> Block:
    place = line(f"{finding.station}: ", "bold") if finding.station else None
    return hanging(status_word(finding.status, 6), joined(place, finding.message))


def live_verdict(assessment: Assessment, here: str | None, refused: int, *, roomy: bool) -> list[Block]:
    """`assessment` is worded, `here` is the open station, and `refused` counts the answers left out of it."""
    lead = text("So far ", MUTED)
    if refused and assessment.verdict in PASSES:
        return [para(lead + text(f"no verdict: {counted(refused, 'answer')} to put right first.", ERROR))]
    score = None if assessment.score is None else text(f"score {score_text(assessment.score)}", "bold")
    remark = text(f"{counted(refused, 'answer')} refused and left out.", ERROR) if refused else None
    verdict = joined(lead + chip(assessment.verdict, assessment.incomplete), score, by="  ")
    meaning = text(assessment.meaning, MUTED)

    def head(width: int) -> list[Content]:
        whole = joined(verdict, remark or meaning, by="  ")
        return wrapped(whole if roomy or remark or whole.cell_length <= width else verdict, width)

    said = said_once(f for f in assessment.findings if f.status != "pass")
    failing = {(f.station, f.fact) for f in said if f.status == "fail"}
    found = [
        f
        for f in said
        if f.status == "fail"
        or ((f.subject, f.status) == ("rope", "watch") and (f.station, f.fact) not in failing)
    ]
    found.sort(
        key=lambda finding: (finding.status != "fail", finding.subject != "rope", finding.station != here)
    )
    failed = [_reason(finding) for finding in found[:_MOST_REASONS] if finding.status == "fail"]
    failed += [hanging(text("HELD  ", "bold $incomplete"), line(f.message)) for f in said if _is_held_by(f)]
    watched = [_reason(finding) for finding in found[:_MOST_REASONS] if finding.status != "fail"]

    wanted = [
        joined(line(", ".join(places), "bold"), words, by=": ")
        for places, words in _missing(assessment, here)
    ]
    lacking = [hanging(text("Missing ", "bold $incomplete"), *wanted)] if wanted else []

    barred = assessment.verdict == "retire" or assessment.quarantined or assessment.held
    urgent = (failed, lacking) if barred else (lacking, failed)
    top: list[Block] = [head]
    groups = [group for group in (top, *urgent, watched) if group]
    return [block for group in groups for block in (*group, *[gap] * roomy)]

"""An assessment's parts as blocks to read. Every assessment here has been worded."""

from collections.abc import Iterable, Sequence

from textual.content import Content

from ropeinspect.assessment.conclusions.score import SCORE_METHOD
from ropeinspect.assessment.result import CAUSES_CAVEAT, Assessment, Finding, Step
from ropeinspect.assessment.summary import besides_queries, why
from ropeinspect.basis import BASIS_MEANINGS, Basis
from ropeinspect.tui.blocks import Block, bar, bullets, hanging, pairs, para, section, spaced, table
from ropeinspect.tui.text import ERROR, MUTED, WARNING, joined, line, sentence_case, text
from ropeinspect.tui.verdicts import score_text, status_word

_STATUS_WIDTH = len("UNKNOWN ")


def cited(source: str, basis: Basis) -> Content:
    return text(f"{source} ({basis})", MUTED)


def finding_block(finding: Finding, *, whole: bool) -> Block:
    place = line(f"{finding.station}: ", "bold") if finding.station else None
    rig = text("Rig: ", "bold") if finding.subject == "rig" and not place else None
    parts = [joined(rig, place, finding.message)]
    if whole:
        labelled = (("Working", finding.working), ("Action", finding.action))
        parts += [text(f"{label}: ", MUTED) + text(words) for label, words in labelled if words]
    kind = finding.outcome.upper() if finding.may_be_accepted else ""
    status = text(kind.ljust(_STATUS_WIDTH), MUTED if finding.is_advice else WARNING)
    return hanging(
        status if kind else status_word(finding.status, _STATUS_WIDTH),
        *parts,
        cited(finding.source, finding.basis),
    )


def _passes(findings: Iterable[Finding]) -> list[Block]:
    """A rule that passes everywhere is shown once, with each place's value."""
    by_rule: dict[tuple[str, str], list[Finding]] = {}
    for finding in findings:
        by_rule.setdefault((finding.rule, finding.limit_text), []).append(finding)
    blocks = []
    for same in by_rule.values():
        first = same[0]
        if len(same) == 1:
            blocks.append(finding_block(first, whole=True))
            continue
        trips = text(f"Trips at: {first.limit_text}" * bool(first.limit_text), MUTED)
        values = [
            joined(line(f"{each.station}: ", MUTED), each.value_text, each.working and f" ({each.working})")
            for each in same
        ]
        parts = values if any(each.working for each in same) else [joined(*values, by="; ")]
        blocks.append(
            hanging(
                status_word("pass", _STATUS_WIDTH),
                text(first.title, "bold"),
                *parts,
                trips,
                cited(first.source, first.basis),
            )
        )
    return blocks


def findings(assessment: Assessment) -> list[Block]:
    open_ = [
        finding_block(each, whole=True)
        for each in assessment.findings
        if each.status != "pass" and not each.is_advice
    ]
    return [
        section("Findings, worst first", *spaced(open_)),
        section(
            "Not checked", pairs((sentence_case(each.check), each.reason) for each in assessment.not_checked)
        ),
        section("Passed", *spaced(_passes(each for each in assessment.findings if each.status == "pass"))),
        section("Assumed", bullets(assessment.assumptions)),
        packs(assessment),
        section("What each basis means", pairs(BASIS_MEANINGS.items())),
    ]


def packs(assessment: Assessment) -> Block:
    return section(
        "Rule packs",
        *(
            hanging(
                text("• ", MUTED),
                joined(text(pack.title, "bold"), f"{pack.edition} ({pack.id})", by=", "),
                text(sentence_case(pack.why), MUTED),
                text(pack.caveat, WARNING),
            )
            for pack in assessment.packs
        ),
    )


def actions(assessment: Assessment) -> Block:
    numbered = enumerate(assessment.actions, 1)
    return section(
        "What to do", *(hanging(text(f"{n}. ", MUTED), text(each, "bold" * (n == 1))) for n, each in numbered)
    )


def queries(assessment: Assessment) -> Block:
    blocks = [
        hanging(
            text("HOLDS".ljust(_STATUS_WIDTH), f"bold {ERROR}")
            if each.holds
            else text("ASKS".ljust(_STATUS_WIDTH), WARNING),
            each.text,
            cited(each.source, "policy") if each.holds else "",
        )
        for each in assessment.queries
    ]
    return section("Queries: press u to answer", *blocks)


def reasons(assessment: Assessment, most: int = 6) -> Block:
    found = besides_queries(why(assessment), assessment.queries)
    more = para(f"And {len(found) - most} more, under Findings." * (len(found) > most), MUTED)
    restated = {each.rule.partition("/")[0] for each in found[:most] if each.basis == "secondary"}
    caveats = [
        para(f"{pack.title}. {pack.caveat}", WARNING)
        for pack in assessment.packs
        if pack.caveat and pack.id in restated
    ]
    return section("Why", *(finding_block(finding, whole=False) for finding in found[:most]), more, *caveats)


def causes(assessment: Assessment, repeated: str) -> Block:
    blocks = [
        hanging(
            text(f"{n}. ", MUTED),
            text(each.title, "bold") + text(f" ({', '.join(each.explains)})", MUTED),
            *each.evidence,
            text("Put right: ", MUTED) + text(f"{each.cure}."),
            cited(each.source, each.basis),
        )
        for n, each in enumerate(assessment.causes, 1)
    ]
    return section(
        "Likely causes", para(repeated, WARNING), *blocks, para(CAUSES_CAVEAT * bool(blocks), MUTED)
    )


def score(assessment: Assessment) -> Block:
    if assessment.score is None:
        return section("Score", para("There is no score until every required observation is in.", MUTED))
    rows = []
    for mode, used, _, station in assessment.breakdown:
        style = "$retire" if (used or 0) >= 1 else "$monitor" if (used or 0) >= 0.5 else "$primary"
        amount = text("-", MUTED) if used is None else text(f"{used:.0%}")
        where = "not assessed" if used is None else (station or "") if used else ""
        rows.append((sentence_case(mode), bar(used or 0, 20, style), amount, line(where, MUTED)))
    method = f"Each bar is the share used of the way from new to its limit. {SCORE_METHOD}"
    return section(f"Score {score_text(assessment.score)}", table((), rows, right=(2,)), para(method, MUTED))


def working(steps: Sequence[Step]) -> list[Block]:
    return [
        hanging(text("• ", MUTED), text(f"{s.label}: ", "bold") + text(s.working), cited(s.source, s.basis))
        for s in steps
    ]

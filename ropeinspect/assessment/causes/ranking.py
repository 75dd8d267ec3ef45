"""The causes of the harm found, the likeliest first. The ranking is policy."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ropeinspect.assessment.causes import signs
from ropeinspect.assessment.causes.catalogue import catalogue
from ropeinspect.assessment.causes.harms import Found, Gravity, harms_in
from ropeinspect.assessment.causes.signs import Evidence
from ropeinspect.assessment.facts.wheels import AS_BUILT
from ropeinspect.assessment.result import Cause, Finding
from ropeinspect.assessment.rope.survey import Survey
from ropeinspect.assessment.rules.checks import matches
from ropeinspect.assessment.rules.rulebook import Rulebook
from ropeinspect.assessment.rules.wording import conditions_in
from ropeinspect.model.service import Service

_USUALLY_SHOWN, _MOST_EVIDENCE = 4, 3


class Diagnosis(NamedTuple):
    causes: tuple[Cause, ...] = ()
    advice: tuple[Finding, ...] = ()
    """From the rig review: what may explain the harm, and can be acted on."""
    of_retirement: Cause | None = None
    """The likeliest cause of the harm that condemns the rope. Age, for one, has none."""


class _Candidate(NamedTuple):
    cause: Cause
    evidence: list[Evidence]
    gravity: Gravity
    """Of the gravest harm that it explains."""
    rank: tuple[int, ...]
    """Among the causes of harm so grave."""
    design: bool = False
    only_wear: bool = False
    """All that it explains is ordinary wear, within its limits."""
    usual: bool = False
    """It is the first that the catalogue gives for some harm."""


def diagnose(book: Rulebook, survey: Survey, findings: Sequence[Finding]) -> Diagnosis:
    if not (found := harms_in(findings)):
        return Diagnosis()
    open_ = [each for each in findings if each.status != "pass"]
    candidates = [*_known(found, open_, survey), *_of_own_packs(open_, book)]
    candidates.sort(key=lambda c: (c.gravity, c.rank))
    # The first explains the worst harm. After it, what was seen comes before any guess.
    candidates[1:] = sorted(
        candidates[1:], key=lambda c: not (c.evidence and c.evidence[0].weight >= signs.SEEN)
    )
    shown = [c for n, c in enumerate(candidates) if n < _USUALLY_SHOWN or c.evidence or c.usual]
    condemning = [each for each in shown if each.gravity == shown[0].gravity != Gravity.WATCHED]
    advice = (each for candidate in condemning or shown for each in _advice(candidate, book.profile.service))
    return Diagnosis(
        tuple(each.cause for each in shown),
        tuple(dict.fromkeys(advice)),
        condemning[0].cause if condemning else None,
    )


def _advice(candidate: _Candidate, service: Service) -> list[Finding]:
    """No crew rebuilds an approved rig, nor any rig for the sake of ordinary wear."""
    accepted, stays = {each.rule for each in service.accepted}, service.approved or candidate.only_wear
    findings = [] if candidate.design else [each.finding for each in candidate.evidence if each.finding]
    return [
        f for f in findings if f.is_advice and f.rule not in accepted and not (stays and f.fact in AS_BUILT)
    ]


def _known(found: Sequence[Found], open_: Sequence[Finding], survey: Survey) -> Iterator[_Candidate]:
    harms, causes = catalogue().harms, catalogue().causes
    approved = bool(survey.profile.service.approved)
    places = {each.station for each in found}
    recorded, reassured = signs.in_record(survey, places), signs.reassurances(survey)
    for key in dict.fromkeys(cause for each in found for cause in harms[each.harm].causes):
        known, explained = causes[key], [each for each in found if key in harms[each.harm].causes]
        evidence = list(signs.in_findings(known, open_, {each.station for each in explained}))
        evidence += [recorded[sign] for sign in known.signs if sign in recorded]
        if not matches(known.applies, survey.profile) or (known.only_with_signs and not evidence):
            continue
        if approved:
            evidence = [signs.as_approved(each) for each in evidence]
        evidence.sort(key=lambda each: -each.weight)
        names = list(dict.fromkeys(each.harm for each in explained))
        turns = {name: list(harms[name].causes).index(key) for name in names}
        gravity = explained[0].gravity
        rank = (
            -evidence[0].weight if evidence and evidence[0].weight else known.less_likely in reassured,
            min(turns[each.harm] for each in explained if each.gravity == gravity),
            -len(names),
        )
        cause = Cause(
            key,
            known.title,
            tuple(harms[name].name for name in names),
            tuple(dict.fromkeys(each.words for each in evidence))[:_MOST_EVIDENCE],
            known.cure_if_approved if approved and known.cure_if_approved else known.cure,
            *harms[names[0]].citation(key),
        )
        only_wear = gravity == Gravity.WATCHED and all(harms[name].ordinary for name in names)
        yield _Candidate(cause, evidence, gravity, rank, known.design, only_wear, 0 in turns.values())


def _of_own_packs(open_: Sequence[Finding], book: Rulebook) -> Iterator[_Candidate]:
    """Advice whose rule says what it `explains`."""
    for advice in (each for each in open_ if each.is_advice and each.rule in book.rules):
        if not (explains := set(book.rules[advice.rule].explains)):
            continue
        harm = [f for f in open_ if f.subject == "rope" and f.status != "unknown"]
        if explained := [f for f in harm if explains.intersection((f.fact, *conditions_in(f)))]:
            evidence = signs.of_finding(advice, {each.station for each in explained})
            names = tuple(dict.fromkeys(f.title.lower() if f.measure else f.value_text for f in explained))
            cause = Cause(
                advice.rule,
                advice.title,
                names,
                (evidence.words,),
                advice.action,
                advice.source,
                advice.basis,
            )
            unnamed = Gravity.DAMAGE if explained[0].status == "fail" else Gravity.WATCHED
            gravity = min((each.gravity for each in harms_in(explained)), default=unnamed)
            yield _Candidate(cause, [evidence], gravity, (-evidence.weight, 0))

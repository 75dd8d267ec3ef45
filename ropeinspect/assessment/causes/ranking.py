"""The causes of the harm found, the likeliest first. The ranking is policy."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ropeinspect.assessment.causes import signs
from ropeinspect.assessment.causes.catalogue import catalogue
from ropeinspect.assessment.causes.harms import Found, harms_in
from ropeinspect.assessment.causes.signs import Evidence
from ropeinspect.assessment.result import Cause, Finding
from ropeinspect.assessment.rope.survey import Survey
from ropeinspect.assessment.rules.checks import matches
from ropeinspect.assessment.rules.rulebook import Rulebook
from ropeinspect.assessment.rules.wording import conditions_in

_USUALLY_SHOWN, _MOST_EVIDENCE = 4, 3


class Diagnosis(NamedTuple):
    causes: tuple[Cause, ...] = ()
    advice: tuple[Finding, ...] = ()
    """From the rig review: what may explain the harm, and can be acted on."""


class _Candidate(NamedTuple):
    cause: Cause
    evidence: list[Evidence]
    rank: tuple[int, ...]
    design: bool = False
    usual: bool = False
    """It is the first that the catalogue gives for some harm."""


def diagnose(book: Rulebook, survey: Survey, findings: Sequence[Finding]) -> Diagnosis:
    if not (found := harms_in(findings)):
        return Diagnosis()
    open_ = [each for each in findings if each.status != "pass"]
    candidates = sorted((*_known(found, open_, survey), *_of_own_packs(open_, book)), key=lambda c: c.rank)
    # The first explains the worst harm. After it, what was seen comes before any guess.
    candidates[1:] = sorted(
        candidates[1:], key=lambda c: not (c.evidence and c.evidence[0].weight >= signs.SEEN)
    )
    shown = [c for n, c in enumerate(candidates) if n < _USUALLY_SHOWN or c.evidence or c.usual]
    curable = [each for each in shown if not each.design]
    accepted = {each.rule for each in book.profile.service.accepted}
    advice = (each.finding for candidate in curable for each in candidate.evidence if each.finding)
    return Diagnosis(
        tuple(each.cause for each in shown),
        tuple(dict.fromkeys(each for each in advice if each.is_advice and each.rule not in accepted)),
    )


def _known(found: Sequence[Found], open_: Sequence[Finding], survey: Survey) -> Iterator[_Candidate]:
    harms, causes = catalogue().harms, catalogue().causes
    places = {each.station for each in found}
    recorded, reassured = signs.in_record(survey, places), signs.reassurances(survey)
    for key in dict.fromkeys(cause for each in found for cause in harms[each.harm].causes):
        known, explained = causes[key], [each for each in found if key in harms[each.harm].causes]
        evidence = list(signs.in_findings(known, open_, {each.station for each in explained}))
        evidence += [recorded[sign] for sign in known.signs if sign in recorded]
        if not matches(known.applies, survey.profile) or (known.only_with_signs and not evidence):
            continue
        evidence.sort(key=lambda each: -each.weight)
        names = list(dict.fromkeys(each.harm for each in explained))
        turns = [list(harms[name].causes).index(key) for name in names]
        rank = (
            not explained[0].condemns,
            -evidence[0].weight if evidence else known.less_likely in reassured,
            min(turns),
            -len(names),
        )
        cause = Cause(
            key,
            known.title,
            tuple(harms[name].name for name in names),
            tuple(dict.fromkeys(each.words for each in evidence))[:_MOST_EVIDENCE],
            known.cure,
            *harms[names[0]].citation(key),
        )
        yield _Candidate(cause, evidence, rank, known.design, usual=0 in turns)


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
            yield _Candidate(cause, [evidence], (explained[0].status != "fail", -evidence.weight, 0))

"""What the crew is to do, most urgent first. Advice on the rig's design is left to the rig review."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from ropeinspect.assessment.causes.ranking import Diagnosis
from ropeinspect.assessment.conclusions.verdict import without_echoes
from ropeinspect.assessment.facts import FACTS
from ropeinspect.assessment.query import rule_of
from ropeinspect.assessment.result import Finding, Task, Verdict
from ropeinspect.assessment.rope.places import at, placed
from ropeinspect.assessment.rope.sizes import FROM_NEW
from ropeinspect.assessment.rope.survey import Survey
from ropeinspect.assessment.rules.lookups import Context, approval_lowers_factor
from ropeinspect.assessment.rules.rulebook import Rulebook
from ropeinspect.model.events import BreakTest
from ropeinspect.model.items import item_noun
from ropeinspect.model.service import Duty
from ropeinspect.units import literal

_RECORD_APPROVAL = (
    "Or, if the rig was built like this under a certificate or type approval: name that as 'approved' in the "
    "position or the case file, and the limits for an approved rig will apply."
)
_KEEP_A_LENGTH = (
    "Before it is scrapped: keep its worst length for a break test, which shows whether ropes here are "
    "retired in time (handbook 8.4)."
)
_MOST_LOCAL_PLACES = 2
_TESTS: dict[Task, str] = {
    "statutory-examination": "have a competent person make the examination",
    "proof-test": "make the proof test",
    "break-test": "send a sample for the break test",
    "magnetic-test": "make the magnetic test",
}


class Dates(NamedTuple):
    next_inspection: date | None
    renew_by: date | None
    overdue_tests: tuple[tuple[Task, date], ...]


def actions_for(
    verdict: Verdict,
    findings: Sequence[Finding],
    book: Rulebook,
    survey: Survey,
    dates: Dates,
    diagnosis: Diagnosis,
) -> tuple[str, ...]:
    of: dict[tuple[str, str], list[Finding]] = defaultdict(list)
    for finding in findings:
        if finding.status != "pass" or finding.action:
            of[finding.subject, finding.status].append(placed(finding, survey.inspection))
    failures, faults, watched = of["rope", "fail"], of["rig", "fail"], of["rope", "watch"]
    if retired := [finding for finding in failures if finding.fact == "retired"]:
        return (*_orders("", retired), *_break_test(survey))
    approval = [_RECORD_APPROVAL] if any(_approval_bears_on(each, book) for each in faults) else []
    faults = without_echoes(faults)
    causes = _orders("A likely cause", list(diagnosis.advice))
    breaches = [finding for finding in of["rig", "watch"] if finding.until_accepted]
    if verdict == "retire" and (item := book.profile.item):
        return f"Now: take the {item_noun(item)} out of service, tag it and replace it.", *_orders(
            "", failures
        )
    if verdict == "retire":
        return (
            "Now: take the rope out of service, tag it and replace it.",
            *_repair(failures, book.profile.service.role),
            *_orders("", failures),
            *_orders("Before a new rope is used", faults),
            *approval,
            *_orders("With the new rope", breaches),
            *causes,
            *_for_the_next_rope(diagnosis, survey),
            *_break_test(survey),
        )
    held = [finding for finding in of["rope", "unknown"] if finding.fact == "quarantine"]
    actions = [*_orders("Now", held), *_orders("Before the next use", faults), *approval]
    actions += _orders("Before the next use", [each for each in of["rope", "unknown"] if each not in held])
    actions += _overdue_tests(dates, of["rope", "unknown"])
    if not of["rope", "unknown"]:
        actions += _next_steps(watched, survey.as_of, dates, item_noun(survey.rope.item or "rope"))
    actions += _orders("Before the next inspection", _not_asked_yet(watched, of["rope", "unknown"]))
    actions += _orders("At the next inspection", _wear_wanted(findings, survey))
    actions += _orders("At the first chance", _upkeep(of["rope", "pass"], survey))
    return (*actions, *_orders("Unless an officer accepts it", breaches), *causes)


def _not_asked_yet(watched: list[Finding], unknown: list[Finding]) -> list[Finding]:
    """A hold on the likely size asks at once for the unworked length that its watched findings want."""
    if any(each.rule == rule_of("size") for each in unknown):
        return [each for each in watched if each.fact not in FROM_NEW]
    return watched


def _wear_wanted(findings: Sequence[Finding], survey: Survey) -> list[Finding]:
    """A station that has lost half its allowance of diameter is worth a figure for the wear of its wires."""
    read = zip(survey.stations, survey.station_inputs, strict=True)
    blank = {name for (name, _), inputs in read if inputs.metal.wear.blank and inputs.metal.wear.optional}
    watched = (each for each in findings if each.status == "watch" and each.station in blank)
    return [
        placed(each, survey.inspection)._replace(action="Measure the wear of the outer wires")
        for each in watched
        if each.fact in FACTS and FACTS[each.fact].key == "diameter"
    ]


def _approval_bears_on(fault: Finding, book: Rulebook) -> bool:
    rule = book.rules.get(fault.rule)
    if rule and rule.lookup == "min-design-factor":
        return approval_lowers_factor(Context(book.profile, None, book.packs_set))
    if not (rule and rule.applies and rule.applies.approved is False):
        return False
    approved = book.with_service(approved="yes")
    least = [
        check.number
        for _, wheel in book.profile.service.wheels[-1:]
        for check in approved.wheel_checks(wheel)
        if check.fact.name == fault.fact and check.is_hard
    ]
    return all((fault.value or 0) >= (limit or 0) for limit in least)


def _for_the_next_rope(diagnosis: Diagnosis, survey: Survey) -> list[str]:
    since = survey.inspection.date if survey.inspection else date.max
    looked = bool(survey.wheels) and all(each.looked and each.looked >= since for each in survey.wheels)
    steps = []
    if cause := diagnosis.of_retirement:
        lead = "The likeliest cause" if cause.evidence else "The usual cause"
        steps.append(f"{lead}: {cause.title[0].lower()}{cause.title[1:]}. {cause.cure.rstrip('.')}.")
    if survey.profile.service.role == "running" and not looked:
        steps.append(
            "Before a new rope is fitted: inspect the sheaves and the drum, and gauge their grooves."
        )
    return steps


def _break_test(survey: Survey) -> list[str]:
    since = survey.inspection.date if survey.inspection else date.min
    tested = any(isinstance(event, BreakTest) and event.date >= since for event in survey.events)
    return [] if tested or survey.rope.item else [_KEEP_A_LENGTH]


def lapsed_untested(findings: Sequence[Finding]) -> bool:
    """Whether the lack of a break test has lapsed the pass."""
    return any((each.fact, each.status) == ("time-without-break-test", "unknown") for each in findings)


def _overdue_tests(dates: Dates, unknown: list[Finding]) -> list[str]:
    """A break test whose lack has lapsed the pass is asked for by that finding."""
    return [
        f"Now: {_TESTS[task]} that was due by {day}."
        for task, day in dates.overdue_tests
        if not (task == "break-test" and lapsed_untested(unknown))
    ]


def _upkeep(passed: list[Finding], survey: Survey) -> list[Finding]:
    """What passes but calls for work, as surface rust does. Rust is dealt with once the rope is greased."""
    greased, inspected = survey.past.lubricated, survey.inspection.date if survey.inspection else date.max
    return [
        finding
        for finding in passed
        if finding.action
        and not (
            finding.fact in ("corrosion", "item-faults")
            and greased
            and greased >= (finding.found or inspected)
        )
    ]


def _next_steps(watched: list[Finding], as_of: date | None, dates: Dates, noun: str) -> list[str]:
    due, renew_by = dates.next_inspection, dates.renew_by
    places = list(dict.fromkeys(finding.station for finding in watched if finding.station))
    hardest = f", looking hardest {at(joined(places))}" if places else ""
    steps = []
    if as_of and due and as_of > due:
        steps.append(f"Now: make the thorough inspection that was due by {due}{hardest}.")
    elif due != renew_by:
        steps.append(f"By {due}: make the next thorough inspection{hardest}.")
    if renew_by and (due == renew_by or any(finding.fact == "age" for finding in watched)):
        steps.append(f"Before {renew_by}: renew the {noun}, which reaches its age limit that day.")
    return steps


def _repair(failures: list[Finding], duty: Duty) -> list[str]:
    """A sling is not repaired, and a stay has no length to spare."""
    if duty == "sling" or not all(finding.local and finding.station for finding in failures):
        return []
    places = list(dict.fromkeys(str(finding.station) for finding in failures))
    if all(each.fact in ("termination-breaks", "fitting-damage") for each in failures):
        return [
            "Or cut back past any damage at that end, re-terminate, and inspect it thoroughly before use."
        ]
    if duty == "standing" or len(places) > _MOST_LOCAL_PLACES:
        return []
    return [
        f"Or, if the damage is local ({joined(places)}) and enough rope remains: cut off the end that "
        "holds it, re-terminate, and make a thorough inspection before use. Never splice lengths together."
    ]


def _orders(when: str, findings: list[Finding]) -> list[str]:
    """Each action once, with every place that needs it."""
    if not findings:
        return []
    places: dict[str, dict[str, None]] = {}
    for finding in findings:
        if finding.action:
            here = places.setdefault(finding.action.rstrip("."), {})
            if finding.station:
                here[finding.station] = None
    orders = []
    for action, where in places.items():
        if any(other.startswith(f"{action};") for other in places):
            continue  # that one says this, and offers another way
        lead = f"{when}, {at(joined(list(where)))}" if when and where else when
        orders.append(f"{lead}: {action[0].lower()}{action[1:]}." if lead else f"{action}.")
    return orders


def joined(places: list[str], most: int = 4) -> str:
    names = [literal(place) for place in places[:most]]
    if len(places) > most:
        names.append(f"{len(places) - most} more")
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))

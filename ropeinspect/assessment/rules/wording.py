"""The plain sentences of findings."""

from collections.abc import Sequence
from math import inf

from ropeinspect.assessment.facts import FACTS
from ropeinspect.assessment.result import Finding, Status
from ropeinspect.assessment.rope.estimate import Estimate
from ropeinspect.assessment.rules.checks import Check
from ropeinspect.units import mark

_CONDITION_WORDS = {
    "surface": "surface rust",
    "rough": "rough wires",
    "internal": "internal corrosion",
    "heat": "heat damage",
    "arc": "arc damage",
    "power-line": "power line contact",
    "lang-on-swivel": "Lang lay on a swivel",
    "not-inspected": "no thorough inspection is recorded",
    "not-wire-rope": "not a steel wire rope",
    "doubtful-certificate": "far stronger than the catalogue lists",
    "not-listed": "not named by the handbook",
    "two-layers-on-swivel": "two-layer rotation-resistant rope on a swivel",
    "no-certificate-strength": "no strength from a certificate",
    "no-certificate-number": "no certificate number",
    "wires-hidden": "it hides the wires; the inside was not examined",
    "three-legs": "three legs taken to share the load",
    "not-spliced-or-poured": "neither a splice nor a poured socket",
    "not-rotation-resistant": "not rotation-resistant",
    "not-corrosion-resistant": "not described as galvanized or stainless",
    "level-wind": "level wind out of step",
    "magnetic": "carbon steel, which is magnetic",
    "bright-wire": "not described as galvanized or stainless",
    "metal-in-doubt": "a metal that may be magnetic",
    "this-work": "any rope at this work",
    "inside-not-seen": "not examined",
    "no-rating": "no safe working load is recorded",
    "no-design-mbl": "not given",
    "break-test-not-judged": "no ship design MBL is given",
    "uninspected-shock": "no thorough inspection since a shock",
}


def listed(conditions: Sequence[str]) -> str:
    return ", ".join(_CONDITION_WORDS.get(name, name.replace("-", " ")) for name in conditions)


def conditions_in(finding: Finding) -> list[str]:
    """Those that a finding lists as found. One that was kept has only their words."""
    said, fact = finding.value_text.split(", "), FACTS.get(finding.fact)
    return [name for name in (fact.conditions if fact else ()) if listed([name]) in said]


def tripping(check: Check, limit: str) -> str:
    """The values that trip the rule: "6 or more", "less than 14"."""
    side = "more" if check.sign > 0 else "less"
    return f"{limit} or {side}" if check.rule.trips == "at" else f"{side} than {limit}"


def days_text(days: float) -> str:
    if days < 365:
        return f"{days:.0f} day{'' if days == 1 else 's'}"
    return f"{int(days / 365.25 * 100 + 0.5) / 100:.2f} years"


def range_text(check: Check, estimate: Estimate, status: Status) -> str:
    """The value; or its range, as far as it is known; or that it was not recorded."""
    low, high = estimate.low, estimate.high
    measure, limit = check.fact.measure, check.number
    if measure is None:
        return days_text(low) if low == high else "not recorded"
    if check.fact.floor and high <= 0:
        return "none"
    low = max(low, 0) if check.fact.floor else low
    # A value that only rounds to its limit is shown with the figures that tell them apart.
    close = limit is not None and any(0 < abs(end - limit) < 0.012 * abs(limit) for end in (low, high))
    least, most = (mark(end, measure, finer=close) if abs(end) < inf else "" for end in (low, high))
    if low == high and not estimate.doubt:
        return least
    if status in ("fail", "watch"):
        return f"at least {least}" if check.sign > 0 else f"at most {most}"
    if low <= 0 and (high == inf or estimate.blank):
        return "not recorded"
    if low <= 0 and measure != "count":
        return f"at most {most}" if status == "pass" else "not known"
    return f"{least} to {most}" if most else f"at least {least}"


def sentence(check: Check, status: Status, tripped: bool, value: str, limit: str, used: float | None) -> str:
    start = f"{check.fact.noun} is {value}"
    advice = check.rule.outcome == "watch" and not check.rule.until_accepted
    bound = "guide figure" if advice else "limit" if check.sign > 0 or check.rule.trips == "at" else "minimum"
    if tripped:
        past = "beyond" if check.sign > 0 else "below"
        return f"{start}, {'at or ' if check.rule.trips == 'at' else ''}{past} the {bound} of {limit}."
    if status == "unknown":
        if value == "not recorded":
            return f"{check.fact.noun} was not recorded; the {bound} is {limit}."
        if value == "not known":
            return f"{check.fact.noun} cannot be worked out from the readings; the {bound} is {limit}."
        return f"{check.fact.noun} may be {value}; the {bound} is {limit}."
    if status == "watch" and used == 1:
        return f"{start}, which is the {bound}: any worse retires the rope."
    if status == "watch" and ((used or 0) < (check.watch_share or 0) or check.rule.adds):
        return f"{start}; the {bound} is {limit}."
    if status == "watch":
        return f"{start}, {int(100 * (used or 0))}% of the way from new to the {bound} of {limit}."
    clear = ("under", "above") if check.rule.trips == "at" else ("within", "which meets")
    return f"{start}, {clear[check.sign < 0]} the {bound} of {limit}."

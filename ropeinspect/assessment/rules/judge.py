"""One reading against one rule."""

from functools import lru_cache
from math import isfinite
from typing import Any

from ropeinspect.assessment.result import Finding, NotChecked, Status
from ropeinspect.assessment.rope.estimate import Estimate, Likely, Seen
from ropeinspect.assessment.rope.sizes import MEASURE_UNWORKED
from ropeinspect.assessment.rules import wording
from ropeinspect.assessment.rules.checks import Check
from ropeinspect.basis import Figure
from ropeinspect.units import Period, literal, mark, settled

_VERY_MINOR_USED = 0.5


@lru_cache(maxsize=4096)
def judge(check: Check, estimate: Estimate | Seen) -> Finding | NotChecked:
    """A rule trips if the whole range trips it, passes if none of it does, and is otherwise unknown."""
    return _conditions(check, estimate) if isinstance(estimate, Seen) else _number(check, estimate)


def _finding(
    check: Check, status: Status, message: str, value_text: str, limit_text: str, **more: Any
) -> Finding:
    source, basis = check.citation
    return Finding(
        rule=check.id,
        status=status,
        subject=check.subject,
        station=None,
        title=check.title,
        message=message,
        source=source,
        basis=basis,
        value_text=value_text,
        limit_text=limit_text,
        fact=check.fact.name,
        measure=check.fact.measure,
        local=check.rule.cut_back,
        until_accepted=check.rule.until_accepted and status == "watch",
        **more,
    )


def _is_required(check: Check, estimate: Estimate | Seen) -> bool:
    return check.subject == "rope" and check.rule.required and not estimate.optional


def trips(check: Check, value: float, limit: float) -> bool:
    allowed = abs(limit) * check.rule.tolerance.value / 100 if check.rule.tolerance else 0
    past = check.sign * (value - limit) - allowed
    return past >= 0 if check.rule.trips == "at" else past > 0


def _number(check: Check, estimate: Estimate) -> Finding | NotChecked:
    limit = check.limit
    if isinstance(limit, Period) and estimate.since:
        ends = limit.after(estimate.since)
        return _against(check, estimate, (ends - estimate.since).days, str(limit), f"which ends on {ends}")
    if isinstance(limit, Period):
        return _against(check, estimate, limit.about_days, str(limit), "")
    if isinstance(limit, Figure) and check.fact.measure:
        return _against(check, estimate, limit.value, mark(limit.value, check.fact.measure), limit.note)
    unrecorded = estimate.low < estimate.high
    if not _is_required(check, estimate):
        return NotChecked(check.fact.title, estimate.ask if unrecorded else str(limit))
    message = f"{check.title}: the limit cannot be found. {limit}."
    finding = _finding(check, "unknown", message, wording.range_text(check, estimate, "unknown"), "not known")
    return finding._replace(action=str(limit), value=estimate.low if isfinite(estimate.low) else None)


def _against(
    check: Check, estimate: Estimate, limit: float, limit_text: str, note: str
) -> Finding | NotChecked:
    rule, fact = check.rule, check.fact
    certain, possible = (estimate.low, estimate.high) if check.sign > 0 else (estimate.high, estimate.low)
    tripped, span = trips(check, certain, limit), limit - estimate.new
    if tripped:
        used = 0.0 if fact.mode == "stress" and certain == estimate.new else 1.0
    elif check.sign * span > 0 and isfinite(certain):
        used = min(max(0.0, settled((certain - estimate.new) / span)), 1.0)
    else:
        used = 0.0
    status = rule.outcome if tripped else _short_of(check, estimate, used, trips(check, possible, limit))
    if isinstance(status, NotChecked):
        return status
    if status == "fail" and estimate.unworn is not None and not trips(check, estimate.unworn, limit):
        return _overstated(check, estimate, certain, limit, limit_text)
    value_text = wording.range_text(check, estimate, status)
    message = wording.sentence(check, status, tripped, value_text, limit_text, used)
    actions = {"unknown": estimate.ask, "watch": literal(rule.watch_action)}
    if status == "pass" and check.sign * (certain - limit) > 0:
        message = f"{fact.noun} is {value_text}, within {rule.tolerance} of the limit of {limit_text}."
    elif status != "pass" and (aside := _aside(check, estimate, note)):
        message = f"{message[:-1]} ({aside})."
    scores = rule.outcome == "fail" and (check.subject == "rope" or fact.mode == "stress")
    finding = _finding(
        check,
        status,
        message,
        value_text,
        wording.tripping(check, limit_text),
        value=certain if isfinite(certain) and value_text != "not recorded" else None,
        limit=limit,
        mode=fact.mode if scores else None,
        used=used if scores else None,
        action=literal(rule.action) if tripped else actions.get(status, ""),
        working=". ".join(filter(None, (estimate.working.rstrip("."), note and f"Limit: {note}"))),
    )
    if estimate.likely and scores and not tripped and limit > 0:
        return _by_likely_size(check, finding, estimate.likely, limit, limit_text)
    return finding


def _by_likely_size(check: Check, certain: Finding, likely: Likely, limit: float, limit_text: str) -> Finding:
    """Return the finding with the loss that is likely. At the limit it is watched, and a query holds it."""
    used = min(settled(likely.value / limit), 1.0)
    watched = certain.status == "watch" or (likely.may_be_watched and used >= (check.watch_share or 1))
    shown = mark(likely.value, "percent", finer=abs(likely.value - limit) < 0.012 * limit)
    message = (
        f"Its size when new was not measured, and was probably {mark(likely.size_mm, 'diameter')}. "
        f"It has then lost {shown}; the limit is {limit_text}."
    )
    return certain._replace(
        status="watch" if watched else "pass",
        message=message,
        value_text=f"probably {shown}",
        value=likely.value,
        used=used,
        action=MEASURE_UNWORKED if watched else "",
        working=f"{likely.working}. The loss that is certain is {certain.value_text}",
    )


def _overstated(check: Check, estimate: Estimate, value: float, limit: float, limit_text: str) -> Finding:
    """It is past its limit only by the length of the flats. That neither retires the rope nor passes it."""
    fact, shown = check.fact, mark(value, check.fact.measure or "percent")
    return _finding(
        check,
        "unknown",
        f"{fact.noun} would be {shown} by the length of the flats, which overstates the wear of a Lang-lay "
        f"or compacted rope; the limit is {limit_text}.",
        f"{shown} by the flats",
        wording.tripping(check, limit_text),
        value=value,
        limit=limit,
        mode=fact.mode,
        used=1.0,
        action="Measure the worn outer wires themselves, and record their wear as a share of their diameter",
        working=estimate.working,
    )


def _aside(check: Check, estimate: Estimate, note: str) -> str:
    """A sum means little without its parts."""
    return estimate.working.lower() if check.rule.adds else "; ".join(filter(None, (note, estimate.doubt)))


def _short_of(check: Check, estimate: Estimate, used: float, may_trip: bool) -> Status | NotChecked:
    """For a reading that does not certainly trip its rule."""
    fact, required = check.fact, _is_required(check, estimate)
    if may_trip and required and check.rule.outcome == "fail":
        return "unknown"
    if estimate.doubt and not used:
        return NotChecked(fact.title, estimate.doubt)
    if check.watch_share is not None and (used >= check.watch_share or estimate.doubt):
        return "watch"
    if not may_trip:
        return "pass"
    if required and fact.key and estimate.low <= 0:
        return "unknown"  # blank, and no pack fails a rope on it: still not a pass
    return NotChecked(
        fact.title, "It was not counted" if fact.measure == "count" and fact.key else estimate.ask
    )


def _conditions(check: Check, seen: Seen) -> Finding | NotChecked:
    rule, fact = check.rule, check.fact
    limit_text = (
        wording.listed(rule.conditions) or f"watch for {wording.listed([*rule.watch_for, *rule.score_for])}"
    )
    if seen.items is None:
        if not _is_required(check, seen):
            return NotChecked(fact.title, seen.ask)
        message = f"{fact.title} was not recorded."
        return _finding(check, "unknown", message, "not recorded", limit_text)._replace(action=seen.ask)
    found = [name for name in seen.items if name in rule.conditions]
    excused = [name for name in found if seen.very_minor and name in rule.unless_very_minor]
    watched = {name: rule.watch_for[name].value / 100 for name in seen.items if name in rule.watch_for}
    watched |= dict.fromkeys(excused, _VERY_MINOR_USED)
    found = [name for name in found if name not in excused]
    status: Status = rule.outcome if found else "watch" if watched else "pass"
    scored = {
        name: rule.score_for[name].value / 100 for name in seen.items if name in rule.score_for
    } | watched
    value_text = wording.listed(found or list(scored)) or seen.clear
    message = f"Found: {value_text}." if fact.key and status != "pass" else f"{check.title}: {value_text}."
    if excused and not found:
        message += f" The inspector calls it very minor: {literal(seen.very_minor)}"
    if value_text == limit_text:
        limit_text = "not allowed" if rule.outcome == "fail" or rule.until_accepted else "not advised"
    if fact.is_guidance:
        message, limit_text = f"{check.title}.", "no limit"
    if found:
        action = literal(rule.action) or "; ".join(filter(None, (fact.conditions[name] for name in found)))
    else:
        action = literal(rule.watch_action) if scored else ""
    scores = rule.outcome == "fail" and check.subject == "rope"
    return _finding(
        check,
        status,
        message,
        value_text,
        limit_text,
        mode=fact.mode if scores else None,
        used=(1.0 if found else max(scored.values(), default=0.0)) if scores else None,
        action=action,
        working=seen.working,
    )


def rating_pct(check: Check, estimate: Estimate | Seen) -> tuple[float, float]:
    """The least and the most that a reading adds to a combined severity."""
    if isinstance(estimate, Seen):
        if estimate.items is None:
            return 0, 100
        shares = [check.rule.watch_for[name].value for name in estimate.items if name in check.rule.watch_for]
        rating = 100 if set(estimate.items) & set(check.rule.conditions) else max(shares, default=0)
        return rating, rating
    limit, low, high = check.number, estimate.low, estimate.high
    if not limit:
        return 0, 100 if high > 0 else 0
    least = _rated(low, limit, check.ratings)
    return least, least if high == low else _rated(high, limit, check.ratings)


def _rated(value: float, limit: float, steps: list[float]) -> float:
    if steps:
        return 100 * (sum(value >= step for step in steps) + (value >= limit)) / (len(steps) + 1)
    return min(max(100 * value / limit, 0), 100)

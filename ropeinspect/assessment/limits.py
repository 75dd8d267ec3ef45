"""A rope's own limits, worked out in the terms that an inspector measures in."""

import math
from typing import NamedTuple

from ropeinspect.assessment.assess import rulebooks_of
from ropeinspect.assessment.facts.items import is_three_strand
from ropeinspect.assessment.rope.sizes import FROM_NEW, baseline_of
from ropeinspect.assessment.rules.checks import Check, matches
from ropeinspect.assessment.rules.packs import FLOOR_PACK, Pack
from ropeinspect.assessment.rules.rulebook import Rulebook
from ropeinspect.assessment.rules.wording import tripping
from ropeinspect.basis import Basis
from ropeinspect.model import breaks
from ropeinspect.model.case import Case
from ropeinspect.units import Measure, literal, mark, settled

_COUNT_ORDER = (breaks.LAY, breaks.STRAND, breaks.VALLEY, breaks.IN_6D, breaks.IN_8D, breaks.IN_30D)
_HAIR_MM = 1e-6
"""Added to a limit that itself retires the rope, so that rounding up gives the next reading."""


class FieldLimit(NamedTuple):
    """For a count, `value` is the first whole number that retires the rope."""

    value: float
    measure: Measure
    text: str
    source: str
    basis: Basis


class RopeLimits(NamedTuple):
    station_fields: tuple[str, ...]
    """The keys of a station that this rope's packs need, in the order of the form."""
    limits: dict[str, FieldLimit]
    """The strictest for each key, for "strength", and for a wheel's "groove_diameter"."""
    needs_installed: bool
    standing_orders: tuple[str, ...]
    only_for_strength: tuple[str, ...] = ()
    """The counts among `station_fields` that no pack asks for, and only the estimate of strength uses."""
    if_counted: tuple[str, ...] = ()
    """The counts that a pack other than the floor limits only where they are taken."""


def limits_for(case: Case, own_packs: tuple[Pack, ...] = (), likely_mm: float | None = None) -> RopeLimits:
    """`likely_mm` is its likely size when new. The words then give the diameter at which a query stops it."""
    book, *_ = ways = rulebooks_of(case, own_packs)
    checks = [
        check
        for way in ways
        for check in (*way.checks["station"], *way.checks["end"])
        if check.fact.key
        and check.rule.outcome == "fail"
        and check.subject == "rope"
        and not check.rule.crossover
    ]
    limits: dict[str, FieldLimit] = {}
    for check in checks:
        limit, key = _field_limit(check, case, book), check.fact.key
        falling = -1 if key in ("diameter", "strength") else 1
        if limit and (key not in limits or falling * limit.value < falling * limits[key].value):
            limits[key] = limit
    if likely_mm and "diameter" in limits:
        stops = (_least_mm(check, book, likely_mm) for check in checks if check.fact.name in FROM_NEW)
        if (stop_mm := max(filter(None, stops), default=0)) > limits["diameter"].value:
            text = f"{least_diameter_text(stop_mm, at=True, verb='stop')}: no baseline is given"
            limits["diameter"] = limits["diameter"]._replace(text=text)
    grooves = [c for c in book.checks["seen-wheel"] if c.is_hard and c.sign < 0]
    if tightest := max(grooves, key=lambda check: check.number or 0, default=None):
        least_mm = tightest.number or 0
        text = f"restrict below {mark(least_mm, 'diameter', 'up')}"
        limits["groove_diameter"] = FieldLimit(least_mm, "diameter", text, *tightest.citation)
    keys = {check.fact.key for check in checks if check.rule.required}
    for_strength = [key for key in (breaks.LAY, breaks.STRAND) if "strength" in limits and key not in keys]
    lay = ("lay_length",) if case.rope.baseline_lay_length else ()
    wear = ("wire_wear",) if any(way.needs_wear for way in ways) else ()
    counts = [key for key in _COUNT_ORDER if key in keys or key in for_strength]
    of_packs = {check.fact.key for check in checks if not check.id.startswith(f"{FLOOR_PACK}/")}
    return RopeLimits(
        ("diameter", *lay, *wear, *counts, "corrosion", "damage"),
        limits,
        book.has_age_limit,
        tuple(
            literal(f"{order.text} ({each.pack.cite(order)[0]}).")
            for each in book.applied
            for order in each.pack.file.standing_orders
            if each.covers and matches(order.applies, book.profile)
        ),
        tuple(for_strength),
        tuple(key for key in _COUNT_ORDER if key in of_packs - keys and key in limits),
    )


def item_limits(case: Case, own_packs: tuple[Pack, ...] = ()) -> dict[str, FieldLimit]:
    """Return the strictest limit, as a share, on each key of an item's checklist that can be measured."""
    limits: dict[str, FieldLimit] = {}
    for check in rulebooks_of(case, own_packs)[0].checks["rope"]:
        key, value = check.fact.key, check.number
        if not (key and value is not None and check.is_hard and check.fact.measure == "percent"):
            continue
        if check.fact.name == "item-three-strand-loss" and not is_three_strand(case.rope):
            continue
        if key not in limits or value < limits[key].value:
            text = f"retire at {tripping(check, mark(value, 'percent'))}"
            limits[key] = FieldLimit(value, "percent", text, *check.citation)
    return limits


def stopping_conditions(case: Case, own_packs: tuple[Pack, ...] = ()) -> dict[str, set[str]]:
    """Return, by their fact, the conditions that retire it on sight or leave it unfit until put right."""
    stopping: dict[str, set[str]] = {}
    for book in rulebooks_of(case, own_packs):
        for check in (each for scope in ("station", "end", "rope") for each in book.checks[scope]):
            if check.subject == "rope" and check.rule.outcome in ("fail", "unknown"):
                stopping.setdefault(check.fact.name, set()).update(check.rule.conditions)
    return stopping


def least_diameter_text(least_mm: float, *, at: bool, verb: str = "retire") -> str:
    """Gives the least reading that passes, so that the words are true of any that a calliper can show."""
    return f"{verb} below {mark(least_mm + _HAIR_MM * at, 'diameter', 'up')}"


def first_count(limit: float, *, at: bool) -> int:
    """The fewest broken wires that retire the rope."""
    return math.ceil(limit) if at else math.floor(limit) + 1


def _field_limit(check: Check, case: Case, book: Rulebook) -> FieldLimit | None:
    value, measure, key = check.number, check.fact.measure, check.fact.key
    if value is None or measure is None or (key == "strength" and not book.profile.has_estimate):
        return None
    if measure == "count":
        first = first_count(value, at=check.rule.trips == "at")
        return FieldLimit(first, measure, f"retire at {first} or more", *check.citation)
    if key != "diameter":
        shown = tripping(check, mark(value, measure))
        return FieldLimit(value, measure, f"retire at {shown}", *check.citation)
    baseline = baseline_of(case.rope)
    if (least_mm := _least_mm(check, book, baseline.value if baseline else None)) is None:
        return None
    text = least_diameter_text(least_mm, at=check.rule.trips == "at")
    if baseline is None and check.fact.name in FROM_NEW:
        text += ", or sooner: no baseline is given"
    return FieldLimit(least_mm, "diameter", text, *check.citation)


def _least_mm(check: Check, book: Rulebook, new_mm: float | None) -> float | None:
    """Return the diameter at a check's limit, from this size when new or else from the nominal."""
    nominal, value = book.profile.nominal, check.number
    if nominal is None or value is None:
        return None
    start = new_mm or nominal.value
    return settled(
        {
            "diameter-loss": nominal.value - value,
            "diameter-loss-share": nominal.value * (1 - value / 100),
            "diameter-decrease": start - nominal.value * value / 100,
            "baseline-diameter-loss": start * (1 - value / 100),
        }[check.fact.name]
    )

"""What retires a rope or an item, as its packs have it, for papers that list the criteria themselves."""

from collections.abc import Iterator
from typing import NamedTuple

from ropeinspect.assessment.assess import rulebooks_of
from ropeinspect.assessment.limits import item_limits, limits_for
from ropeinspect.assessment.rules.packs import Pack
from ropeinspect.assessment.rules.wording import tripping
from ropeinspect.logbook.entries.forms import form_fields
from ropeinspect.model import breaks
from ropeinspect.model.case import Case
from ropeinspect.model.conditions import CORROSION
from ropeinspect.model.inspection import Inspection, Station
from ropeinspect.model.items import CHECKLISTS, MEASUREMENTS, Checklist
from ropeinspect.report.common.wording import cited
from ropeinspect.units import UnitSystem, mark, say

RETIRES, STOPS, WATCHED = "is retired", "must be put right", "is watched"
_PLAINER = {
    "strength": "Estimated strength, against new",
    breaks.LAY: "Broken in one lay",
    breaks.STRAND: "Broken in one strand of a lay",
}
_OF_THE_SIZE_WHEN_NEW = {"section": "lost", "pin": "lost", "throat": "gained", "chain_length": "gained"}


class Criterion(NamedTuple):
    what: str
    limit: str
    clause: str


def fault_criteria(case: Case, own_packs: tuple[Pack, ...], units: UnitSystem) -> dict[str, Criterion]:
    """Return, for each fault on an item's checklist, the gravest thing that it does."""
    checks = [c for c in rulebooks_of(case, own_packs)[0].checks["rope"] if c.fact.name == "item-faults"]
    effects = [
        *((RETIRES, c, c.rule.conditions) for c in checks if c.rule.outcome == "fail"),
        *((STOPS, c, c.rule.conditions) for c in checks if c.rule.outcome == "unknown"),
        *((WATCHED, c, c.rule.conditions) for c in checks if c.rule.outcome == "watch"),
        *((WATCHED, c, tuple(c.rule.watch_for)) for c in checks),
        *(("may stay in service", c, tuple(c.rule.score_for)) for c in checks),
    ]
    found: dict[str, Criterion] = {}
    for fault in CHECKLISTS[case.rope.item] if case.rope.item else ():
        said = (
            (effect, say(cited(*check.citation), units))
            for effect, check, faults in effects
            if fault in faults
        )
        found[fault] = Criterion(
            fault.replace("-", " "), *next(said, ("must be measured" * (fault == "worn"), ""))
        )
    return found


def measurement_criteria(case: Case, own_packs: tuple[Pack, ...], units: UnitSystem) -> dict[str, Criterion]:
    """Return, by its key, the limit on each thing that can be measured on an item."""
    limits, labels = (
        item_limits(case, own_packs),
        {field.key: field.label for field in form_fields(Checklist)},
    )
    if case.rope.item in ("tail", "fibre-line"):
        labels["section"] = "Diameter"
    return {
        key: Criterion(
            labels[key],
            f"{say(limit.text, units)} {_OF_THE_SIZE_WHEN_NEW.get(key, '')}".strip(),
            say(cited(limit.source, limit.basis), units),
        )
        for key in (MEASUREMENTS[case.rope.item] if case.rope.item else ())
        if (limit := limits.get(key))
    }


def retiring_conditions(case: Case, own_packs: tuple[Pack, ...]) -> dict[str, str]:
    """Return the grades of corrosion and kinds of damage that retire a wire rope, each with its clause."""
    retiring: dict[str, str] = {}
    for check in rulebooks_of(case, own_packs)[-1].checks["station"]:
        for condition in check.rule.conditions if check.rule.outcome == "fail" else ():
            retiring.setdefault(condition, cited(*check.citation))
    return retiring


def retirement_criteria(case: Case, own_packs: tuple[Pack, ...], units: UnitSystem) -> Iterator[Criterion]:
    """Yield the strictest limit on each reading, and what retires it on sight."""
    if case.rope.item:
        yield from measurement_criteria(case, own_packs, units).values()
        faults = fault_criteria(case, own_packs, units).values()
        seen = {each.what: each.clause for each in faults if each.limit == RETIRES}
    else:
        labels = {field.key: field.label for model in (Station, Inspection) for field in form_fields(model)}
        labels |= _PLAINER
        for key, limit in limits_for(case, own_packs).limits.items():
            if key in labels:
                yield Criterion(
                    labels[key], say(limit.text, units), say(cited(limit.source, limit.basis), units)
                )
        seen = {
            name.replace("-", " ") + " corrosion" * (name in CORROSION): clause
            for name, clause in retiring_conditions(case, own_packs).items()
        }
    for check in rulebooks_of(case, own_packs)[0].checks["rope"]:
        if check.fact.name == "residual-share-of-design-mbl" and check.is_hard and check.number:
            limit_text = f"retire at {tripping(check, mark(check.number, 'percent'))} of the ship design MBL"
            yield Criterion("Residual strength", limit_text, say(cited(*check.citation), units))
    for clause in dict.fromkeys(seen.values()):
        names = ", ".join(name for name in seen if seen[name] == clause)
        yield Criterion("On sight", f"retire for: {names}", clause)

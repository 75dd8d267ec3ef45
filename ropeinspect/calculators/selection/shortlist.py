"""Puts each candidate through the rig rules, and ranks those that pass."""

import re
from collections import Counter
from typing import NamedTuple, get_args

from ropeinspect.assessment.result import Finding, Status
from ropeinspect.assessment.rig import RigCheck, check_rig
from ropeinspect.basis import Figure
from ropeinspect.calculators.declaration import Answer, Value
from ropeinspect.calculators.described import DescribedRope
from ropeinspect.calculators.selection.candidates import candidates, is_as_listed, replenishment_use
from ropeinspect.calculators.selection.rig import Rig
from ropeinspect.calculators.wording import cited
from ropeinspect.errors import InputError
from ropeinspect.handbook.applications import Standing, suitability
from ropeinspect.handbook.grooves import groove_limits
from ropeinspect.handbook.tables import Row
from ropeinspect.model.case import rig_problems
from ropeinspect.model.rope import Rope
from ropeinspect.units import Quantity, UnitSystem, literal, mark


class _Judged(NamedTuple):
    rope: DescribedRope
    check: RigCheck
    standing: Standing | None
    looseness_mm: float  # of the widest groove, beyond a new one for this rope

    @property
    def strength_kn(self) -> float:
        return self.check.strength.breaking_strength_kn or 0

    @property
    def life(self) -> float | None:
        return self.check.bending_life.relative if self.check.bending_life else None

    def findings(self, *statuses: Status) -> list[Finding]:
        return [finding for finding in self.check.findings if finding.status in statuses]

    @property
    def advice(self) -> list[str]:
        return list(dict.fromkeys(f.title for f in self.findings("watch") if f.fact != "guidance"))

    @property
    def rank(self) -> tuple[float, ...]:
        standing = get_args(Standing).index(self.standing or "recommended")
        size = self.rope.nominal.value
        return self.looseness_mm, standing, len(self.advice), -(self.life or 0), size, -self.strength_kn


def shortlist(
    rig: Rig, rope_diameter: Quantity | None, sizes: str | None, use: str | None, top: int
) -> Answer:
    application = rig.service.application or "other"
    if use and application != "replenishment":
        raise InputError("is only for the application replenishment. Leave it out.", "use")
    listed = replenishment_use(use) if use else None
    units: UnitSystem = "us" if sizes == "inch" else "si"
    if sizes is None:
        units = "us" if listed else (rope_diameter and rope_diameter.unit.system) or rig.units
    ropes = candidates(application, units, rope_diameter)
    if not ropes:
        raise InputError("is a size for which the catalogue has no strength. Leave it out.", "rope_diameter")
    judged = [_judge(rope, rig, listed) for rope in ropes if not any(rig_problems(rig.service, rope.nominal))]
    if not judged:
        raise InputError("is out of all proportion to these ropes. Check each size and its unit.", "sheave")

    if application == "elevator" and not (rig.service.speed or rig.service.min_design_factor):
        raise InputError("is needed: an elevator's design factor goes by it.", "speed")

    least_kn = rig.min_strength.value if rig.min_strength else 0
    passing = [
        each for each in judged if not each.findings("fail", "unknown") and each.strength_kn >= least_kn
    ]
    if any(each.check.strength.min_design_factor is None for each in passing):
        raise InputError(f"is needed: no design factor is set for {application} without it.", "design_factor")
    working = _tally(judged, rig)
    values: dict[str, Value] = {"passing": len(passing), "considered": len(judged)}
    if not passing:
        return Answer(values, working, _nearest_miss(judged))

    best_of_kind: dict[object, _Judged] = {}
    for each in sorted(passing, key=lambda each: each.rank):
        best_of_kind.setdefault((each.rope.construction, each.rope.designation.grade), each)
    ranked = list(best_of_kind.values())
    best, strength = ranked[0], ranked[0].check.strength
    values |= {
        "rope": best.rope.designation.text,
        "design_factor": strength.design_factor,
        "min_design_factor": strength.min_design_factor,
        "tension": strength.tension_kn,
    }
    watched = best.findings("watch")
    warnings = list(dict.fromkeys(_sentence(each) for each in watched if each.fact != "guidance"))
    working += [_sentence(each) for each in watched if each.fact == "guidance"]
    if not rig.service.wheels and rig.service.role == "running":
        warnings.append("No sheave or drum is given, so bending is not checked.")
    if listed and best.standing != "recommended":
        warnings.append("The rope that Table 9-1 gives for this use is not among those that fit and pass.")
    rows = [_row(each) for each in ranked[:top]]
    return Answer(values, working + _reasons(best, application, listed), warnings, rows)


def _judge(rope: DescribedRope, rig: Rig, listed: Row | None) -> _Judged:
    service = rig.service
    check = check_rig(Rope(designation=rope.designation.text), service, rig.packs, rig.own_packs)
    suited = suitability(service.application or "other", rope.construction, rope.nominal)
    standing = suited.standing if suited else None
    if listed and standing == "recommended" and not is_as_listed(rope, listed):
        standing = "mentioned"
    new_mm = groove_limits(rope.nominal, traction_elevator=service.drive == "traction").new_mm.value
    grooves = [wheel.groove_diameter.value for _, wheel in service.wheels if wheel.groove_diameter]
    return _Judged(rope, check, standing, max([new_mm, *grooves]) - new_mm)


def _row(each: _Judged) -> dict[str, Value]:
    topics = dict.fromkeys(re.split(",| where | for ", title)[0] for title in each.advice)
    return {
        "rope": each.rope.designation.text,
        "breaking_strength": each.strength_kn,
        "design_factor": each.check.strength.design_factor,
        "relative_life": each.life,
        "standing": each.standing,
        "advice": ", ".join(topics) or None,
    }


def _sentence(finding: Finding) -> str:
    place = f"At {literal(finding.station)}: " if finding.station else ""
    return f"{place}{finding.message} {finding.action}".rstrip(" .") + "."


def _tally(judged: list[_Judged], rig: Rig) -> list[str]:
    failed = Counter(
        title for each in judged for title in dict.fromkeys(f.title for f in each.findings("fail", "unknown"))
    )
    lines = [
        f"{count} of {len(judged)} ropes are ruled out by: {title}" for title, count in failed.most_common()
    ]
    if rig.min_strength:
        weak = sum(each.strength_kn < rig.min_strength.value for each in judged)
        lines.append(
            f"{weak} are below the {mark(rig.min_strength.value, 'force')} that the position requires"
        )
    return lines or ["No rig rule rules out any of these ropes"]


def _nearest_miss(judged: list[_Judged]) -> list[str]:
    """Why nothing passes: what stops the best rope that is strong enough, or else the strongest."""

    def strong_enough(each: _Judged) -> bool:
        strength = each.check.strength
        return (strength.design_factor or 0) >= (strength.min_design_factor or 1)

    strong = sorted(filter(strong_enough, judged), key=lambda each: (len(each.findings("fail")), each.rank))
    nearest = strong[0] if strong else max(judged, key=lambda each: each.strength_kn)
    reasons = dict.fromkeys(map(_sentence, nearest.findings("fail", "unknown")))
    return [f"No rope passes. The nearest is {nearest.rope.designation.text}.", *reasons]


def _reasons(best: _Judged, application: str, listed: Row | None) -> list[str]:
    lines = []
    if listed:
        sizes = " to ".join(dict.fromkeys(map(listed.text, ("from", "to"))))
        make = " ".join(map(listed.text, ("rope", "pattern", "core", "grade")))
        lines.append(f"Table 9-1 gives {sizes} in {make} for: {listed.text('use')}")
    elif suited := suitability(application, best.rope.construction, best.rope.nominal):
        lines.append(f"The handbook recommends {suited.recommended}")
    steps = best.check.strength.steps + (best.check.bending_life.steps if best.check.bending_life else ())
    return lines + [f"{s.label}: {s.working} {cited(Figure(0, s.source, s.basis))}" for s in steps]

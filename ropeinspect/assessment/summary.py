"""The figures that lead every summary of an assessment: on paper, on screen and in the terminal.

They are found from the assessment's own findings, so a kept one is shown with the limits of its day.
Their sentences hold marked values.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ropeinspect.assessment.facts import FACTS
from ropeinspect.assessment.limits import least_diameter_text
from ropeinspect.assessment.result import Assessment, Finding
from ropeinspect.model.case import Case
from ropeinspect.units import literal, mark, settled


class Load(NamedTuple):
    label: str
    figure: str
    remark: str


class Measured(NamedTuple):
    label: str
    figure: str
    place: str
    limit: str
    finding: Finding


def load_to_obey(case: Case, assessment: Assessment) -> Load | None:
    """The gear's working load, or less if the rope cannot carry it."""
    most_kn, working = assessment.strength.permissible_load_kn, case.service.working_load
    if most_kn is None:
        return None
    rig = f"with {assessment.strength.arrangement}"
    if (whose := assessment.strength.load_from) and (least_kn := assessment.strength.allowed_load_kn):
        return Load("Reduced load", mark(least_kn, "load", "down"), f"The limit {whose}, {rig} [derived].")
    if working is None:
        remark = f"The rope's own limit, {rig} [derived]. Never exceed the gear's rating."
        return Load("Permissible load", mark(most_kn, "load", "down"), remark)
    rated = mark(working.value, "load", "down")
    if most_kn < working.value:
        remark = f"The rope may not carry the gear's {rated}, {rig} [derived]."
        return Load("Reduced load", mark(most_kn, "load", "down"), remark)
    return Load("Working load", rated, f"The gear's own rating. The rope may carry it, {rig}.")


def measured(case: Case, assessment: Assessment) -> list[Measured]:
    """The least diameter and the worst count of broken wires, each beside its strictest limit."""
    limits = [
        each
        for each in assessment.findings
        if each.fact in FACTS and FACTS[each.fact].scope == "station" and not each.found
        if each.used is not None and each.value is not None and each.limit is not None
    ]
    return [*_diameter(case, limits), *_count(limits)]


def _diameter(case: Case, limits: list[Finding]) -> Iterator[Measured]:
    nominal = case.rope.described.diameter
    stations = case.inspection.named_stations if case.inspection else []
    read = [(mm, name) for name, station in stations if (mm := station.mean_diameter_mm)]
    if not read or nominal is None:
        return
    least_mm, place = min(read)
    here = [each for each in limits if each.station == place and FACTS[each.fact].key == "diameter"]
    if here:
        finding = max(here, key=lambda each: _retires_mm(each, least_mm, nominal.value))
        retires_mm = _retires_mm(finding, least_mm, nominal.value)
        limit = least_diameter_text(retires_mm, at=finding.limit_text.endswith("or more"))
        yield Measured("Least diameter", mark(least_mm, "diameter"), literal(place), limit, finding)


def _retires_mm(finding: Finding, measured_mm: float, nominal_mm: float) -> float:
    """The diameter at which the finding's loss would reach its limit."""
    value, limit = finding.value or 0, finding.limit or 0
    if finding.fact == "baseline-diameter-loss":
        return settled(measured_mm * (100 - limit) / (100 - value))
    return settled(measured_mm - (limit - value) * (1 if finding.measure == "diameter" else nominal_mm / 100))


def _count(limits: list[Finding]) -> Iterator[Measured]:
    counts = [each for each in limits if each.measure == "count"]
    if counts:
        worst = max(counts, key=lambda f: (f.used, f.value, f.fact in ("breaks-in-lay", "breaks-in-6d")))
        place = literal(worst.station or "") if worst.value else ""
        yield Measured(
            FACTS[worst.fact].title, worst.value_text, place, f"retire at {worst.limit_text}", worst
        )

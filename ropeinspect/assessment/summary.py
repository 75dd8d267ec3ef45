"""The figures that lead every summary of an assessment: on paper, on screen and in the terminal.

They are found from the assessment's own findings, so a kept one is shown with the limits of its day.
Their sentences hold marked values.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ropeinspect.assessment.conclusions.permissible_load import FIXED_LOAD, may_be_reeved
from ropeinspect.assessment.conclusions.verdict import remoteness, said_once
from ropeinspect.assessment.facts import FACTS
from ropeinspect.assessment.limits import first_count, least_diameter_text
from ropeinspect.assessment.query import QUERY, Query
from ropeinspect.assessment.result import Assessment, Finding
from ropeinspect.assessment.rope.places import place_words, placed
from ropeinspect.assessment.rope.sizes import FROM_NEW
from ropeinspect.assessment.rules.packs import FLOOR_PACK
from ropeinspect.model.case import Case
from ropeinspect.units import UnitSystem, literal, mark, settled
from ropeinspect.verdicts import PASSES

_NEAR = 0.5
"""The share of a limit from which a rope is near it (policy)."""


class Load(NamedTuple):
    """`figure` is shown large, so it is a number only for the gear's rating or a restriction."""

    label: str
    figure: str
    remark: str


class Measured(NamedTuple):
    label: str
    figure: str
    place: str
    limit: str
    finding: Finding


def as_told(case: Case, assessment: Assessment, units: UnitSystem) -> Assessment:
    """A copy only for showing: in the reader's units, and with numbered stations put into words."""
    told, inspection = assessment.worded(units), case.inspection
    findings = tuple(placed(each, inspection) for each in told.findings)
    words = {(key.rule, key.station): each.station for key, each in zip(told.findings, findings, strict=True)}
    weakest = told.strength.station
    return told._replace(
        findings=findings,
        breakdown=tuple(
            each._replace(station=words.get((each.rule or "", each.station), each.station))
            for each in told.breakdown
        ),
        strength=told.strength._replace(station=weakest and place_words(weakest, inspection)),
    )


def why(assessment: Assessment) -> list[Finding]:
    """The reasons for the verdict, each once."""
    return said_once(assessment.reasons)


def besides_queries(reasons: Iterable[Finding], queries: Iterable[Query]) -> list[Finding]:
    """The reasons that these queries do not give already, for wherever both are shown."""
    asked = {query.text for query in queries}
    return [each for each in reasons if not (each.fact == QUERY and each.message in asked)]


def nearest_sum(assessment: Assessment) -> Finding | None:
    """The limit on wear and breaks together that the rope is nearest, once it is near."""
    sums = [
        each
        for each in assessment.findings
        if each.fact in ("remaining-strength", "combined-severity") and each.status != "fail"
        if (each.used or 0) >= _NEAR
    ]
    return max(sums, key=lambda each: each.used or 0, default=None)


def load_to_obey(case: Case, assessment: Assessment) -> Load | None:
    """The gear's working load, or less if the rope cannot carry it."""
    if case.rope.item and case.rope.rating and assessment.verdict in PASSES:
        return Load(
            "Safe working load", mark(case.rope.rating.value, "load", "down"), "The item's own rating."
        )
    most_kn, working = assessment.strength.permissible_load_kn, case.service.working_load
    if most_kn is None:
        return None
    rig = f"with {assessment.strength.arrangement}"
    if (whose := assessment.strength.load_from) and (least_kn := assessment.strength.allowed_load_kn):
        return Load("Reduced load", mark(least_kn, "load", "down"), f"The limit {whose}, {rig} [derived].")
    most = mark(most_kn, "load", "down")
    assumed = may_be_reeved(case.service) and "parts" not in case.service.model_fields_set
    if working is None:
        wanted = "rating and its parts of line" if assumed else "rating"
        remark = f"Record the gear's {wanted}. The rope's own limit is {most}, {rig} [derived]."
        return Load("Working load", "Not given", remark)
    rated = mark(working.value, "load", "down")
    if most_kn >= working.value:
        return Load("Working load", rated, f"The gear's own rating. The rope may carry it, {rig}.")
    if assumed:
        remark = f"Only {most} of the gear's {rated}, {rig} [derived]. If it has more parts, record them."
        return Load("Reduced load", "Check the parts", remark)
    if case.service.application in FIXED_LOAD:
        remark = f"Keep the gear out of use. The rope may carry {most} of its {rated}, {rig} [derived]."
        return Load("Working load", "None", remark)
    return Load("Reduced load", most, f"The rope may not carry the gear's {rated}, {rig} [derived].")


def measured(case: Case, assessment: Assessment) -> list[Measured]:
    """The least diameter beside its strictest limit, and the count of breaks that is nearest its own."""
    limits = [
        each
        for each in assessment.findings
        if each.fact in FACTS and FACTS[each.fact].scope == "station" and not each.found
        if each.used is not None and each.value is not None and each.limit is not None
    ]
    return [*_diameter(case, limits), *_count(case, limits)]


def _diameter(case: Case, limits: list[Finding]) -> Iterator[Measured]:
    nominal = case.rope.described.diameter
    stations = case.inspection.named_stations if case.inspection else []
    read = [(mm, name) for name, station in stations if (mm := station.mean_diameter_mm)]
    if not read or nominal is None:
        return
    least_mm, place = min(read)
    here = [each for each in limits if each.station == place and FACTS[each.fact].key == "diameter"]
    if here:
        finding = max(
            here, key=lambda f: (_retires_mm(f, least_mm, nominal.value), _trips_at(f), -remoteness(f))
        )
        retires_mm = _retires_mm(finding, least_mm, nominal.value)
        # With no baseline the limit may rest on the likely size, which holds a rope but cannot retire it.
        may_only_hold = (
            finding.fact in FROM_NEW and finding.status != "fail" and not case.rope.baseline_diameter
        )
        limit = least_diameter_text(
            retires_mm, at=_trips_at(finding), verb="stop" if may_only_hold else "retire"
        )
        yield Measured("Least diameter", mark(least_mm, "diameter"), _place(case, finding), limit, finding)


def _trips_at(finding: Finding) -> bool:
    """A kept finding has only its words to say that the limit itself retires the rope."""
    return finding.limit_text.endswith("or more")


def _retires_mm(finding: Finding, measured_mm: float, nominal_mm: float) -> float:
    """The diameter at which the finding's loss would reach its limit."""
    value, limit = finding.value or 0, finding.limit or 0
    if finding.fact == "baseline-diameter-loss":
        return settled(measured_mm * (100 - limit) / (100 - value))
    return settled(measured_mm - (limit - value) * (1 if finding.measure == "diameter" else nominal_mm / 100))


def _count(case: Case, limits: list[Finding]) -> Iterator[Measured]:
    counts = [each for each in limits if each.measure == "count"]
    if counts:
        worst = max(counts, key=_nearness)
        place = _place(case, worst) if worst.value else ""
        limit = f"retire at {first_count(worst.limit or 0, at=_trips_at(worst))} or more"
        yield Measured(FACTS[worst.fact].title, worst.value_text, place, limit, worst)


def _nearness(count: Finding) -> tuple[float, ...]:
    """The floor's limits come in only where they fail the rope, or allow it no break at all."""
    allows_none = count.fact == "any-breaks"
    own = allows_none or not count.rule.startswith(f"{FLOOR_PACK}/")
    usual = count.fact in ("breaks-in-lay", "breaks-in-6d")
    return (
        count.status == "fail",
        own,
        count.used or 0,
        count.value or 0,
        allows_none,
        usual,
        -first_count(count.limit or 0, at=_trips_at(count)),
        -remoteness(count),
    )


def _place(case: Case, finding: Finding) -> str:
    return literal(place_words(finding.station or "", case.inspection))

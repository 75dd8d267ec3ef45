"""The strength that remains and the stress in it, with the working."""

from collections.abc import Sequence
from functools import lru_cache

from ropeinspect.assessment.facts import FACTS
from ropeinspect.assessment.query import QUERY
from ropeinspect.assessment.result import Finding, Step, Strength, Stress
from ropeinspect.assessment.rope.loading import Loading
from ropeinspect.assessment.rope.survey import Survey
from ropeinspect.assessment.rope.wear import Section, counted
from ropeinspect.assessment.rules.lookups import Context, min_design_factor
from ropeinspect.assessment.rules.rulebook import Rulebook
from ropeinspect.handbook.tables import HANDBOOK
from ropeinspect.mechanics.solution import COSTELLO_AND_PHILLIPS
from ropeinspect.model.breaks import LAY
from ropeinspect.strength import WHY_AT_MOST, AreaEstimate
from ropeinspect.units import mark

_COUNTED_FACTS = ("wire-wear", "breaks-in-lay", "breaks-in-strand", "combined-severity", "retired")
_THINNING = ("diameter", "wear and diameter")
_PITTED = (
    ", though the handbook's 8.3 allows one for a pitted rope that has been cleaned and is certainly not "
    "corroded inside"
)
_WEAR_NOT_MEASURED = "the wear was not measured"
_NOT_RECORDED = "the wear and the broken wires were not all recorded"
_METHODS = {
    "nomograph": "Estimated with a reconstruction of the handbook's nomograph.",
    "area-model": "Estimated with the area model: this rope is outside the handbook's charts.",
    "break-test": "From a break test.",
    "magnetic-test": "From a magnetic test.",
}


def strength_of(book: Rulebook, survey: Survey, open_: Sequence[Finding] = ()) -> Strength:
    strength = _at_weakest(book, survey)
    if strength.method is None:
        return strength
    seen, unseen = _unmeasured_losses(survey, strength, open_), _hidden_losses(survey, strength)
    if any((each.fact, each.status) == (QUERY, "unknown") for each in open_):
        unseen.append("the estimate leaves out what is queried")
    why = "; ".join([*seen, *unseen])
    return strength._replace(at_most=why, weakened=bool(seen)) if why else strength


def _unmeasured_losses(survey: Survey, strength: Strength, open_: Sequence[Finding]) -> list[str]:
    stations = [station for _, station in survey.stations]
    found = {
        "rust weakens the wires": any(each.corrosion not in (None, "none", "surface") for each in stations),
        "it has thinned, though its outer wires show no wear": (
            strength.wire_remaining_pct == 100 and any(map(_is_watched_thinning, open_))
        ),
        "a valley break means more inside": any(each.valley_breaks for each in stations),
        "the estimate leaves out some of the harm found": bool(survey.spoilers)
        or any(map(_beyond_the_estimate, open_)),
    }
    return [why for why, so in found.items() if so]


def _is_watched_thinning(finding: Finding) -> bool:
    fact = FACTS.get(finding.fact)
    return finding.status == "watch" and fact is not None and (fact.key, fact.mode) == _THINNING


def _beyond_the_estimate(finding: Finding) -> bool:
    condemns = (finding.subject, finding.status) == ("rope", "fail")
    counted = finding.mode in ("strength", "age") or finding.fact in _COUNTED_FACTS
    return condemns and not counted


def _hidden_losses(survey: Survey, strength: Strength) -> list[str]:
    by_eye = strength.method in ("nomograph", "area-model")
    profile = survey.profile
    in_doubt = [
        each.metal
        for each in survey.station_inputs
        if each.metal.section and each.metal.section.worst_pct < survey.loading.remaining_pct
    ]
    rust = [station.corrosion for _, station in survey.stations]
    steel_core = profile.service.role == "running" and profile.described.core != "FC"
    found = {
        "a magnetic test measures area, not strength": strength.method == "magnetic-test",
        WHY_AT_MOST: by_eye and profile.rotation_resistant,
        "a rope with a steel core can break inside first": (
            by_eye and steel_core and not profile.rotation_resistant and _shows_a_break(survey)
        ),
        "a rope on polymer sheaves breaks inside first": by_eye and profile.on_polymer,
        "its cover hides the wires": by_eye and profile.described.covered,
        "the estimate leaves out the surface rust": by_eye and "surface" in rust,
        _WEAR_NOT_MEASURED: by_eye and any(each.wear.blank for each in in_doubt),
        "some counts were not taken": by_eye and any(not each.wear.blank for each in in_doubt),
    }
    return [why for why, so in found.items() if so]


def _shows_a_break(survey: Survey) -> bool:
    return any(counted(*each.breaks)[LAY].low for each in survey.station_inputs)


def _at_weakest(book: Rulebook, survey: Survey) -> Strength:
    if survey.weakest is None:
        return _remaining(book, survey.loading, None, survey.spoilers, _NOT_RECORDED)
    metal = survey.station_inputs[survey.weakest].metal
    strength = _remaining(
        book, survey.loading, metal.section, survey.spoilers, _only_blanks(survey), metal.wear.blank
    )
    if strength.effective_area_pct is None:
        return strength
    name, station = survey.stations[survey.weakest]
    return strength._replace(
        station=name, wear_length_mm=station.wear_length.value if station.wear_length else None
    )


def _only_blanks(survey: Survey) -> str:
    """Say what was left blank, where no loss was recorded either: blanks alone must not read as 100%."""
    metals = [each.metal for each in survey.station_inputs]
    if survey.loading.area_pct < 100 or all(m.section and m.section.worst_pct == 100 for m in metals):
        return ""
    if any(counted(*each.breaks)[LAY].high for each in metals):
        return _NOT_RECORDED
    everywhere = "" if all(each.wear.blank for each in metals) else " at every station"
    return f"no wire is broken, and {_WEAR_NOT_MEASURED}{everywhere}"


@lru_cache(maxsize=512)
def _remaining(
    book: Rulebook,
    loading: Loading,
    section: Section | None,
    spoilers: tuple[str, ...],
    blanks: str,
    wear_is_blank: bool = False,
) -> Strength:
    profile, tested = loading.profile, loading.tested
    new, area = profile.strength_kn, section.best if section and not (blanks or spoilers) else None
    least = min_design_factor(Context(profile, None, book.packs_set))
    strength = Strength(
        breaking_strength_kn=new.value if new else None,
        tension_kn=profile.tension_kn,
        design_factor=profile.design_factor,
        min_design_factor=least.value if least else None,
        weakest_link_kn=loading.weakest_link[0] if loading.weakest_link else None,
        arrangement=profile.tackle.arrangement,
    )
    steps = []
    if new:
        steps.append(
            Step(
                "Strength when new",
                mark(new.value, "force") + (f": {new.note}" if new.note else ""),
                new.source,
                new.basis,
            )
        )
    if area and section:
        working = _from_breaks_alone(area) if wear_is_blank else section.working
        steps.append(Step("Effective area", working, f"{HANDBOOK}, 8.1 and Table 8-1", "derived"))
        strength = strength._replace(
            method=area.method,
            wire_remaining_pct=None if wear_is_blank else area.wire_remaining_pct,
            area_intact_pct=area.area_intact_pct,
            effective_area_pct=area.effective_area_pct,
            estimate=None if wear_is_blank else area,  # its lines would start from unworn wire
        )
    if tested and (area is None or (tested.remaining_pct or 0) < area.effective_area_pct):
        strength = strength._replace(method=tested.method)
    if strength.method is None:
        return strength._replace(
            note=_no_estimate(loading, section, spoilers, blanks), steps=(*steps, *loading.steps)
        )
    share = loading.remaining_pct if new or area or (tested and tested.remaining_pct is not None) else None
    if new and loading.worn_kn is not None:
        share_left = mark(loading.remaining_pct, "percent")
        working = f"{mark(new.value, 'force')} x {share_left} = {mark(loading.worn_kn, 'force')}"
        steps.append(Step("Remaining strength", working, f"{HANDBOOK}, 8.1 and 8.4", "derived"))
    return strength._replace(
        remaining_kn=loading.worn_kn,
        remaining_pct=share,
        note=_METHODS[strength.method],
        steps=(*steps, *loading.steps),
    )


def _from_breaks_alone(area: AreaEstimate) -> str:
    share = f"{area.reserve:.2f} + {1 - area.reserve:.2f}"
    rope, strand, both = (
        mark(each, "percent")
        for each in (area.area_intact_pct, area.worst_strand_pct, area.effective_area_pct)
    )
    return (
        f"From the broken wires alone, since {_WEAR_NOT_MEASURED}. "
        f"Rope {share} x (1 - {area.breaks}/{area.outer_wires}) = {rope}; "
        f"worst strand {share} x (1 - {area.worst_strand_breaks}/{area.strand_outer_wires}) = {strand}; "
        f"together at most {both}"
    )


def _no_estimate(loading: Loading, section: Section | None, spoilers: tuple[str, ...], blanks: str) -> str:
    if section and spoilers:
        why = f"this program gives none for a rope with {', '.join(spoilers)} [policy]"
        why += _PITTED if "pitting" in spoilers else ""
    elif loading.profile.has_estimate:
        why = blanks
    else:
        why = "the handbook's method does not cover this construction"
    less = ", less the metal that is seen to be lost" if loading.area_pct < 100 else ""
    return f"No estimate of remaining strength: {why}. The load checks use the strength when new{less}."


def stress_of(book: Rulebook, survey: Survey) -> Stress:
    stress = survey.loading.stress
    limits = [
        c.number for c in book.checks["rope"] if c.fact.name == "peak-stress" and c.is_hard and c.number
    ]
    if (logged_kn := survey.logged_kn) and (peaks := survey.loading.peaks_at(logged_kn)):
        working = f"{mark(peaks[1], 'stress')} at {mark(logged_kn, 'force')}; the score goes by this"
        step = Step(
            "At the heaviest recorded tension", working, f"{COSTELLO_AND_PHILLIPS}, Eq. 75", "derived"
        )
        stress = stress._replace(steps=(*stress.steps, step))
    return stress._replace(limit_mpa=min(limits)) if limits and stress.peak_mpa else stress

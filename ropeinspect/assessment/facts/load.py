"""Facts about the load on the rope, and about its fitness for the work."""

from functools import lru_cache, partial
from math import inf

from ropeinspect.assessment.facts.history import assigned_kn
from ropeinspect.assessment.rope.estimate import Estimate, Fact, Seen, exactly, not_given
from ropeinspect.assessment.rope.loading import NO_LOAD, NO_STRENGTH, UNMEASURED_LOSS, Loading
from ropeinspect.assessment.rope.profile import Profile
from ropeinspect.assessment.rope.survey import Survey
from ropeinspect.handbook.applications import Suitability, suitability
from ropeinspect.model.plausible import strongest_kn
from ropeinspect.units import literal, mark, settled

_FAR_OVER_CATALOGUE = 1.4
_NO_MBL = "The ship design MBL is not given"


@lru_cache(maxsize=4096)
def _factor(strength_kn: float | None, tension_kn: float | None, what: str) -> Estimate:
    if strength_kn is None or tension_kn is None:
        return not_given(NO_STRENGTH if tension_kn else NO_LOAD)
    working = f"{what} {mark(strength_kn, 'force')} / tension {mark(tension_kn, 'force')}"
    return exactly(settled(strength_kn / tension_kn), working)


def _design_factor(survey: Survey) -> Estimate:
    profile = survey.profile
    what = f"Strength {profile.derating[0] if profile.derating else 'when new'}"
    return _factor(profile.design_strength_kn, profile.tension_kn, what)


def _share_of_strength(survey: Survey) -> Estimate:
    new_kn, tension_kn = _new_kn(survey), survey.profile.tension_kn
    if new_kn is None or tension_kn is None:
        return not_given(NO_STRENGTH if tension_kn else NO_LOAD)
    working = f"Tension {mark(tension_kn, 'force')} / strength when new {mark(new_kn, 'force')}"
    return exactly(settled(100 * tension_kn / new_kn), working)


def _link_kn(survey: Survey) -> float | None:
    link = survey.loading.weakest_link
    return link[0] if link else None


def _link_factor(survey: Survey) -> Estimate:
    """With no strength known, a load that no rope of this size could hold still fails."""
    nominal, tension_kn = survey.profile.nominal, survey.profile.tension_kn
    if _link_kn(survey) is None and nominal and tension_kn:
        most_kn = strongest_kn(nominal)
        working = f"No rope of this size holds more than {mark(most_kn, 'force')}"
        return Estimate(0, settled(most_kn / tension_kn), working, NO_STRENGTH, optional=True)
    return _factor(_link_kn(survey), tension_kn, "Weakest link")


def _over(strength_kn: float | None, factor: float) -> float | None:
    return strength_kn / factor if strength_kn and factor > 0 else None


@lru_cache(maxsize=512)
def _peak_stress(loading: Loading) -> Estimate:
    stress = loading.stress
    if stress.peak_mpa is None or stress.new_peak_mpa is None:
        return not_given(stress.note)
    working = f"{stress.steps[-1].working}, in the {stress.wire}. {stress.note}".strip()
    return exactly(stress.peak_mpa, working, stress.new_peak_mpa)


def _tension_at_stress(survey: Survey, limit_mpa: float) -> float | None:
    solved, loading = survey.profile.solved, survey.loading
    if solved is None or loading.metal_mm2 is None:
        return None
    return solved.nominal_at(limit_mpa, loading.pitch_ratio) * loading.metal_mm2 / 1000


def _larger_sheave(survey: Survey, limit_mpa: float) -> str:
    profile, nominal_mpa = survey.profile, survey.loading.stress.nominal_mpa
    if not (profile.solved and profile.nominal and profile.tightest_bend and nominal_mpa):
        return ""
    ratio = profile.solved.pitch_ratio_at(limit_mpa, nominal_mpa)
    if ratio is None:
        return ""
    tread = mark((ratio - 1) * profile.nominal.value, "span", "up")
    return f"Enlarge {literal(profile.tightest_bend.place)} to a tread of more than {tread}"


def _share_of_mbl(
    force_kn: float | None, survey: Survey, missing: str, new_kn: float | None = None
) -> Estimate:
    mbl = survey.profile.service.ship_design_mbl
    if mbl is None or force_kn is None:
        return not_given(missing if mbl else _NO_MBL)
    working = f"{mark(force_kn, 'force')} / ship design MBL {mark(mbl.value, 'force')}"
    return exactly(settled(100 * force_kn / mbl.value), working, settled(100 * (new_kn or 0) / mbl.value))


def _new_kn(survey: Survey) -> float | None:
    return survey.profile.strength_kn.value if survey.profile.strength_kn else None


def _residual_share(survey: Survey) -> Estimate:
    estimate = _share_of_mbl(survey.loading.worn_kn, survey, NO_STRENGTH, _new_kn(survey))
    if not estimate.optional and 0 < (left_pct := survey.loading.remaining_pct) < survey.unworn_pct:
        estimate = estimate._replace(unworn=settled(estimate.high * survey.unworn_pct / left_pct))
    if survey.tested or estimate.optional:
        return estimate
    if survey.weakest is not None and any(each.metal.wear.blank for each in survey.station_inputs):
        return estimate._replace(low=0, ask="The wear was not measured", optional=True)
    if survey.weakest is not None:
        return estimate._replace(doubt=UNMEASURED_LOSS if survey.spoilers else "")
    return estimate._replace(low=0, ask="There is neither a test nor an estimate of strength", optional=True)


def _tension_at_share(survey: Survey, limit_pct: float) -> float | None:
    mbl = survey.profile.service.ship_design_mbl
    return mbl.value * limit_pct / 100 if mbl else None


def _certified_kn(survey: Survey) -> float | None:
    rating = survey.rope.rating or survey.profile.described.stated_swl
    return rating.value if rating else None


def _share_of_certified(survey: Survey) -> Estimate | None:
    certified_kn, tension_kn = _certified_kn(survey), survey.profile.tension_kn
    if certified_kn is None or tension_kn is None:
        return not_given(NO_LOAD) if certified_kn else None
    working = f"Tension {mark(tension_kn, 'force')} / safe working load {mark(certified_kn, 'force')}"
    return exactly(settled(100 * tension_kn / certified_kn), working)


def _temperature(profile: Profile) -> Estimate:
    highest = profile.service.temperature
    return (
        exactly(highest.value, "As given") if highest else not_given("The working temperature is not given")
    )


def _lowest_temperature(profile: Profile) -> Estimate | None:
    service = profile.service
    if service.lowest_temperature:
        return exactly(service.lowest_temperature.value, "As given")
    return (
        Estimate(-inf, service.temperature.value, ask="It is not given", optional=True)
        if service.temperature
        else None
    )


_SPLICES = ("spliced-eye", "flemish-eye", "mechanical-splice")
_ARRANGEMENTS = (
    *("lang-on-swivel", "two-layers-on-swivel", "no-certificate-strength", "doubtful-certificate"),
    *(
        "clipped-end",
        "spliced-end",
        "not-spliced-or-poured",
        "not-rotation-resistant",
        "not-corrosion-resistant",
        "magnetic",
    ),
)


def _arrangement(profile: Profile) -> Seen:
    described, end = profile.described, profile.service.termination
    lang = profile.lay != "regular"
    certified, listed = profile.certified_strength, described.strongest_kn
    found = {
        "lang-on-swivel": lang and profile.service.swivel and not profile.rotation_resistant,
        "two-layers-on-swivel": profile.free_end_pct is not None,
        "no-certificate-strength": profile.certified_strength is None,
        "doubtful-certificate": bool(certified and listed and certified.value > _FAR_OVER_CATALOGUE * listed),
        "clipped-end": end == "clips",
        "spliced-end": end in _SPLICES,
        "not-spliced-or-poured": end not in (None, *_SPLICES, "zinc-socket", "resin-socket", "clips"),
        "not-rotation-resistant": described.rotation_resistant is False and not profile.rotation_resistant,
        "not-corrosion-resistant": profile.is_bright,
        "magnetic": described.material == "carbon steel",
    }
    return Seen(tuple(name for name in _ARRANGEMENTS if found[name]), clear="in order")


def _termination_efficiency(profile: Profile) -> Estimate:
    held = profile.termination_pct
    return exactly(held.value, held.source) if held else not_given("The kind of termination is not given")


def _suited(profile: Profile) -> Suitability | None:
    application = profile.service.application
    if application is None or profile.construction is None:
        return None
    return suitability(application, profile.construction, profile.nominal)


def _suitability(profile: Profile) -> Seen | None:
    suited = _suited(profile)
    if suited is None:
        return None
    working = f"The handbook recommends {suited.recommended}"
    if suited.standing == "mentioned" and suited.remark:
        working += f"; of this rope it says: {suited.remark}"
    return Seen(() if suited.among else ("not-listed",), working, clear=suited.standing)


def _suited_rope(profile: Profile, _limit: float) -> str:
    suited = _suited(profile)
    return (
        f"Check that the maker allows this construction: the 1976 handbook names {suited.recommended}"
        if suited
        else ""
    )


_load = partial(Fact, scope="rope", measure="ratio", direction="below", subject="rig")
_setup = partial(Fact, scope="setup", subject="rig")

FACTS = (
    _load(
        "tension-share-of-certified",
        "Tension against the certificate",
        read=_share_of_certified,
        measure="percent",
        noun="The tension, as a share of the certificate's safe working load,",
        direction="above",
        most_tension=lambda survey, limit: _over(_certified_kn(survey), 100 / limit) if limit else 0,
    ),
    _load(
        "tension-share-of-strength",
        "Tension against the breaking strength",
        read=_share_of_strength,
        measure="percent",
        noun="The tension, as a share of the breaking strength,",
        direction="above",
        most_tension=lambda survey, limit: _over(_new_kn(survey), 100 / limit) if limit else 0,
    ),
    _load(
        "design-factor",
        "Design factor",
        read=_design_factor,
        noun="The design factor",
        most_tension=lambda survey, limit: _over(survey.profile.design_strength_kn, limit),
    ),
    _load(
        "weakest-link-factor",
        "Factor on the weakest link",
        noun="The weakest link's strength over the tension",
        read=_link_factor,
        most_tension=lambda survey, limit: _over(_link_kn(survey), limit),
    ),
    _load(
        "assigned-factor",
        "Factor of safety",
        noun="The factor of safety on the assigned breaking load",
        read=lambda survey: _factor(assigned_kn(survey), survey.profile.tension_kn, "Assigned breaking load"),
        most_tension=lambda survey, limit: _over(assigned_kn(survey), limit),
    ),
    _load(
        "peak-stress",
        "Peak wire stress",
        read=lambda survey: _peak_stress(survey.loading),
        measure="stress",
        noun="The peak wire stress",
        direction="above",
        mode="stress",
        most_tension=_tension_at_stress,
        cure=_larger_sheave,
    ),
    _load(
        "tension-share-of-design-mbl",
        "Working load against the ship design MBL",
        measure="percent",
        read=lambda survey: _share_of_mbl(survey.profile.tension_kn, survey, NO_LOAD),
        direction="above",
        noun="The tension, as a share of the ship design MBL,",
        most_tension=_tension_at_share,
    ),
    _load(
        "new-share-of-design-mbl",
        "Strength when new against the ship design MBL",
        measure="percent",
        read=lambda survey: _share_of_mbl(_new_kn(survey), survey, NO_STRENGTH),
        noun="The strength when new, as a share of the ship design MBL,",
    ),
    Fact(
        "residual-share-of-design-mbl",
        "Residual strength against the ship design MBL",
        "rope",
        _residual_share,
        "percent",
        "The residual strength, as a share of the ship design MBL,",
        "below",
        mode="strength",
    ),
    _setup(
        "temperature", "Temperature", read=_temperature, measure="temperature", noun="The highest temperature"
    ),
    _setup(
        "lowest-temperature",
        "Lowest temperature",
        read=_lowest_temperature,
        measure="temperature",
        noun="The lowest temperature",
        direction="below",
    ),
    _setup(
        "arrangement",
        "Arrangement",
        read=_arrangement,
        conditions=dict.fromkeys(_ARRANGEMENTS, ""),
    ),
    _setup(
        "termination-efficiency",
        "Termination's efficiency",
        read=_termination_efficiency,
        measure="percent",
        noun="The share of the rope's strength that its termination holds",
        direction="below",
    ),
    _setup(
        "suitability",
        "Construction for the application",
        read=_suitability,
        conditions={"not-listed": ""},
        cure=_suited_rope,
    ),
)

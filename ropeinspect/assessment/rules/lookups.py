"""Limits that a rule takes from a table or from the owner, by name."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from ropeinspect.assessment.facts.wheels import Wheel, groove_limits
from ropeinspect.assessment.rope.loading import NO_SIZE
from ropeinspect.assessment.rope.profile import OWNER, Profile
from ropeinspect.basis import Figure
from ropeinspect.handbook import allowances, bending, drums, grooves
from ropeinspect.handbook.applications import default_design_factor, elevator_factor_at_least, ilo_factor
from ropeinspect.handbook.construction import Construction
from ropeinspect.handbook.tables import HANDBOOK
from ropeinspect.model.service import Drum, Sheave
from ropeinspect.units import Period, mark, settled

RETIRE_AT_PCT = 80.0
_NO_CONSTRUCTION = "The rope's construction is not known"
_CRANES = ("crane", "mobile-crane", "grab", "hoist", "electric-hoist", "davit")
# Stands for a rope that is in no row, so that it gets the tables' own figure for such ropes.
_UNLISTED = Construction(1, 1)
_NONROTATING = Construction(18, 7)

Found = Figure | Period | str | None
"""A limit; or why there is none; or None where the rule has no bearing."""


class PacksSet(NamedTuple):
    """What the named packs set in place of the handbook's defaults."""

    factor: Figure | None = None
    """The highest design factor."""
    strength_pct: Figure | None = None
    """The highest share of its strength when new at which the rope retires."""
    limits_tests: bool = False
    """That share is held against the result of a test."""


class Context(NamedTuple):
    profile: Profile
    wheel: Wheel | None
    packs: PacksSet = PacksSet()


class Lookup(NamedTuple):
    title: str
    facts: tuple[str, ...]
    find: Callable[[Context], Found]


def retire_at(at: Context) -> Figure:
    """A pack that retires sooner than the default does so by its own rule, on the fact that it names."""
    own, packs = at.profile.service.retire_at_strength, at.packs.strength_pct
    if own:
        return Figure(own.value, OWNER, "policy")
    if packs and packs.value < RETIRE_AT_PCT:
        return packs
    return Figure(RETIRE_AT_PCT, f"{HANDBOOK}, 8.1, after the example in 6.2", "policy")


def _retire_at_tested(at: Context) -> Found:
    return None if at.packs.limits_tests and not at.profile.service.retire_at_strength else retire_at(at)


def _owners_factor(at: Context) -> Figure | None:
    own = at.profile.service.min_design_factor
    return Figure(own, OWNER, "policy") if own else None


def min_design_factor(at: Context) -> Figure | None:
    """The owner's figure or a pack's replaces the default. Where both give one, the stricter holds."""
    if given := [factor for factor in (_owners_factor(at), at.packs.factor) if factor]:
        return max(given)
    service, default = at.profile.service, _default_factor(at)
    if default and service.approved and service.application in _CRANES:
        return min(default, ilo_factor(service.working_load), key=lambda factor: factor.value)
    return default


def approval_lowers_factor(at: Context) -> bool:
    service, default = at.profile.service, _default_factor(at)
    by_default = not (service.approved or service.min_design_factor or at.packs.factor)
    lower = default is not None and ilo_factor(service.working_load).value < default.value
    return by_default and lower and service.application in _CRANES


def _default_factor(at: Context) -> Figure | None:
    service = at.profile.service
    if service.application == "elevator":
        return elevator_factor_at_least(service.speed)
    if service.role == "standing" and service.application in _CRANES:
        return default_design_factor("standing-rigging")
    application = service.application or ("sling" if service.role == "sling" else None)
    return default_design_factor(application, at.profile.construction) if application else None


def _design_factor(at: Context) -> Found:
    return min_design_factor(at) or "No least design factor is set for this application: give the owner's"


def _waived_factor(at: Context) -> Found:
    """The application's factor, where a lower one has replaced it."""
    default, least = _default_factor(at), min_design_factor(at)
    return default if default and least and least.value < default.value else None


def _weakest_link(at: Context) -> Found:
    profile, factor, share = at.profile, min_design_factor(at), retire_at(at).value
    note = f"{mark(share, 'percent')} of the least design factor, {factor.value if factor else 0:.3g}"
    if profile.service.approved and profile.service.role == "running":
        # The approval allowed for the rig, so only the rope's own loss may use up the margin.
        for loss in filter(None, (profile.bend_pct, profile.free_end_pct)):
            share *= loss.value / 100
            note += f", x {mark(loss.value, 'percent')} as approved"
    if factor is None or factor.value * share < 100:
        return Figure(1, f"{HANDBOOK}, 6.2", "policy", "the tension may never pass the weakest link")
    return Figure(settled(factor.value * share / 100), f"{HANDBOOK}, 6.2", "policy", note)


def _largest_new(at: Context) -> Found:
    nominal = at.profile.nominal
    return (
        (allowances.largest_new_diameter_mm(nominal) or "Table 10-1 does not reach this size")
        if nominal
        else NO_SIZE
    )


def _is_equalizer(wheel: Wheel | None) -> bool:
    return isinstance(wheel, Sheave) and wheel.kind == "equalizer"


def _absolute_ratio(at: Context) -> Found:
    construction = at.profile.construction
    limit = bending.sheave_ratios(construction or _UNLISTED).absolute
    return limit if construction else limit._replace(note="the table has no absolute minimum for this rope")


def _graded_ratio(grade: str, at: Context) -> Found:
    if _is_equalizer(at.wheel):
        return None
    construction = at.profile.construction
    ratios = bending.sheave_ratios(construction or _UNLISTED)
    if grade == "minimum" and ratios.minimum is None:
        if (
            at.profile.build
            and at.profile.build.rope_class == "35x7"
            and (like := bending.sheave_ratios(_NONROTATING).minimum)
        ):
            return like._replace(basis="policy", note="the figure of 18x7, the nearest in the table")
        return "Table 4-4 has no row for this rope"
    limit: Figure | None = getattr(ratios, grade)
    return limit


def _crane_ratio(grade: str, at: Context) -> Found:
    service, construction = at.profile.service, at.profile.construction
    if construction is None or not (service.crane_type or service.application in _CRANES):
        return None
    ratios = bending.crane_ratios(construction, service.crane_type or "portal")
    if ratios is None:
        return "Table 9-2 has no row for this rope" if grade == "minimum" else None
    if _is_equalizer(at.wheel):
        return ratios.equalizer if grade == "recommended" else None
    limit: Figure | None = getattr(ratios, grade)
    return limit


def _roller_ratio(at: Context) -> Found:
    limits, groove = groove_limits(at.profile), at.wheel.groove_diameter if at.wheel else None
    fits = limits and groove and groove.value <= limits.new_mm.value
    return bending.GROOVED_ROLLER_RATIO if fits else bending.FLAT_ROLLER_RATIO


def _groove(which: str, at: Context) -> Found:
    limits = groove_limits(at.profile)
    return getattr(limits, which) if limits else NO_SIZE


def _pinching_groove(at: Context) -> Found:
    """Table 4-1's worn size; but a groove that clears the largest new rope pinches none."""
    limits, nominal = groove_limits(at.profile), at.profile.nominal
    if limits is None or nominal is None:
        return NO_SIZE
    largest = allowances.largest_new_diameter_mm(nominal)
    if largest and largest.value < limits.least_mm.value:
        return largest._replace(basis="policy", note="the largest that a new rope may be")
    return limits.least_mm


def _pressure(at: Context) -> Found:
    construction, material = at.profile.construction, at.wheel.material if at.wheel else None
    if construction is None or material is None:
        return "The groove's material is not given" if construction else _NO_CONSTRUCTION
    return (
        grooves.allowed_pressure_mpa(construction, material)
        or "Table 4-3 has no figure for this rope and material"
    )


def _scrub_angle(at: Context) -> Found:
    drum, nominal = at.wheel, at.profile.nominal
    if not isinstance(drum, Drum) or drum.groove_pitch is None or nominal is None:
        return None
    return drums.scrub_angle_deg(drum.groove_pitch.value, drum.diameter.value, nominal.value)


def _groove_pitch(at: Context) -> Found:
    nominal = at.profile.nominal
    return (
        (drums.least_groove_pitch_mm(nominal) or "Table 5-1 does not reach this size") if nominal else NO_SIZE
    )


_STRENGTHS = ("remaining-strength", "tested-strength")
_RATIO = ("d-ratio",)


def _owners_hours(at: Context) -> Figure | None:
    hours = at.profile.service.max_hours
    return Figure(hours, OWNER, "policy") if hours else None


LOOKUPS = {
    "retire-at-strength": Lookup(
        f"the owner's retire_at_strength, else a pack's lower share, else {RETIRE_AT_PCT:g}%",
        _STRENGTHS,
        retire_at,
    ),
    "retire-at-tested-strength": Lookup(
        f"the owner's retire_at_strength, else {RETIRE_AT_PCT:g}% unless a pack limits the tested strength",
        ("tested-strength",),
        _retire_at_tested,
    ),
    "selected-factor": Lookup(
        "the owner's min_design_factor, if any", ("assigned-factor", "untested-peak-factor"), _owners_factor
    ),
    "ilo-factor": Lookup(
        "10,000 / (8.85 x the working load in tonnes + 1910), from 3 to 5",
        ("design-factor",),
        lambda at: ilo_factor(at.profile.service.working_load),
    ),
    "owner-age": Lookup("the owner's max_age, if any", ("age",), lambda at: at.profile.service.max_age),
    "owner-hours": Lookup("the owner's max_hours, if any", ("hours",), _owners_hours),
    "min-design-factor": Lookup(
        "the owner's or a pack's design factor, else the ILO's for an approved crane, else the application's",
        ("design-factor",),
        _design_factor,
    ),
    "waived-design-factor": Lookup(
        "the application's design factor, where a lower one replaces it", ("design-factor",), _waived_factor
    ),
    "min-weakest-link-factor": Lookup(
        "retire_at_strength x the least design factor, and never under 1",
        ("weakest-link-factor",),
        _weakest_link,
    ),
    "largest-new-diameter": Lookup("the largest new diameter in Table 10-1", ("diameter",), _largest_new),
    "absolute-ratio": Lookup("Table 4-4's absolute minimum, else 12", _RATIO, _absolute_ratio),
    "minimum-ratio": Lookup("Table 4-4's minimum", _RATIO, partial(_graded_ratio, "minimum")),
    "preferred-ratio": Lookup("Table 4-4's preferred ratio", _RATIO, partial(_graded_ratio, "preferred")),
    "bending-ratio": Lookup("Table 4-4's ratio for bending", _RATIO, partial(_graded_ratio, "bending")),
    "crane-minimum-ratio": Lookup("Table 9-2's minimum", _RATIO, partial(_crane_ratio, "minimum")),
    "crane-recommended-ratio": Lookup(
        "Table 9-2's recommended ratio", _RATIO, partial(_crane_ratio, "recommended")
    ),
    "roller-ratio": Lookup("9 for a flat roller, 6 for one grooved to fit", ("roller-ratio",), _roller_ratio),
    "pinching-groove": Lookup(
        "the lesser of Table 4-1's worn groove and Table 10-1's largest new rope",
        ("groove-diameter",),
        _pinching_groove,
    ),
    "worn-groove": Lookup(
        "Table 4-1's least worn groove", ("groove-diameter",), partial(_groove, "least_mm")
    ),
    "new-groove": Lookup("Table 4-1's new groove", ("groove-diameter",), partial(_groove, "new_mm")),
    "allowed-pressure": Lookup(
        "Table 4-3's pressure for the rope and the material", ("radial-pressure",), _pressure
    ),
    "scrub-angle": Lookup("the angle at which wraps touch", ("drum-fleet-angle",), _scrub_angle),
    "least-groove-pitch": Lookup("Table 5-1's pitch", ("groove-pitch",), _groove_pitch),
}

"""The one hook load that meets every limit on the load."""

from ropeinspect.assessment.result import Finding, Step, Strength
from ropeinspect.assessment.rope.survey import Survey
from ropeinspect.assessment.rules.rulebook import Rulebook
from ropeinspect.units import Quantity, mark

_NO_HOOK = (
    "mooring",
    "towing",
    "trawl-warp",
    "standing-rigging",
    "lifeline",
    "antenna",
    "tiller",
    "elevator",
)
_FIXED_LOAD = ("lifeboat-fall", "rescue-boat-fall", "liferaft-fall", "gangway")
_STEEP_ENOUGH_DEG = 45
_WORSENED_BY_WEAR = ("weakest-link-factor", "peak-stress")
_MOST_ROUNDS = 12
_SETTLED = 0.999


def permit(
    book: Rulebook, survey: Survey, strength: Strength, open_: list[Finding]
) -> tuple[Strength, list[Finding]]:
    """Add the permissible load to the strength, and to the cure of each finding that a lower load cures.

    There is none while a reading is missing or the rope is condemned, and a rig with another fault gets its
    load only as part of the cure.
    """
    if survey.profile.tension_kn is None and strength.min_design_factor is None:
        return strength, open_
    by_load = {check.id for check in book.load_checks}
    too_heavy = [f for f in open_ if f.status == "fail" and f.rule in by_load]
    obstacles = {f.subject for f in open_ if f.status in ("fail", "unknown") and f.rule not in by_load}
    load_kn = None if "rope" in obstacles else _most_load_kn(book, survey)
    if load_kn and not obstacles:
        working = survey.profile.service.working_load
        if working and not too_heavy:  # it may pass by the tolerance on a rounded rating
            load_kn = max(load_kn, working.value)
        allowed_kn = min(load_kn, working.value) if working else load_kn
        working_out = f"{mark(load_kn, 'load', 'down')} meets every limit on the load"
        steps = (
            *strength.steps,
            Step("The rope's own limit", working_out, "The findings on the load", "derived"),
        )
        strength = strength._replace(permissible_load_kn=load_kn, allowed_load_kn=allowed_kn, steps=steps)
    if any(finding.subject == "rope" and finding.status == "fail" for finding in open_):
        # What the wear has caused, the new rope will cure.
        open_ = [f._replace(action="") if f.fact in _WORSENED_BY_WEAR else f for f in open_]
        too_heavy = [f for f in too_heavy if f.fact not in _WORSENED_BY_WEAR]
    if not too_heavy:
        return strength, open_
    service = book.profile.service
    if service.application in _FIXED_LOAD:
        cure = "Fit a stronger rope, and keep this gear out of use until then: its load cannot be lightened"
    elif load_kn:
        load = "load" if service.application in _NO_HOOK else "hook load"
        cure = f"Limit the {load} to {mark(load_kn, 'load', 'down')}, with {strength.arrangement}"
        if service.role == "sling" and service.leg_angle and service.leg_angle.value > _STEEP_ENOUGH_DEG:
            cure += "; or use longer legs, which hang nearer the vertical"
    elif "rope" in obstacles or survey.loading.worn_kn is None:
        cure = "The load is too high: lighten it, or fit a stronger rope"
    elif load_kn is None:
        cure = "The load is too high: lighten it, and give a least design factor to find a safe one"
    else:
        cure = "No load is safe on this rig: fit a more flexible rope"
    return strength, [_cured(f, cure) if f in too_heavy else f for f in open_]


def _cured(finding: Finding, cure: str) -> Finding:
    other = finding.action
    return finding._replace(action=f"{cure}; or {other[0].lower()}{other[1:]}" if other else cure)


def _most_load_kn(book: Rulebook, survey: Survey) -> float | None:
    """Under the working load a limit may be stricter, as the ILO's factor is, so it is found again there."""
    load_kn, working = _within_limits(book, survey), survey.profile.service.working_load
    rated_kn = working.value if working else None
    for _ in range(_MOST_ROUNDS):
        if not (load_kn and rated_kn) or load_kn > rated_kn * _SETTLED:
            break
        rated_kn, load_kn = (
            load_kn,
            min(
                load_kn,
                _within_limits(book.with_service(working_load=Quantity.of(load_kn, "kN")), survey) or 0,
            ),
        )
    return load_kn


def _within_limits(book: Rulebook, survey: Survey) -> float | None:
    """None without a design factor or a working limit: the load at which a rope gives way is no safe one."""
    tensions = {
        check: tension_kn
        for check in book.load_checks
        if check.fact.most_tension
        and (tension_kn := check.fact.most_tension(survey, check.number)) is not None
    }
    if survey.loading.worn_kn is None or all(check.fact.name in _WORSENED_BY_WEAR for check in tensions):
        return None
    return survey.profile.tackle.load_kn(min(tensions.values()))

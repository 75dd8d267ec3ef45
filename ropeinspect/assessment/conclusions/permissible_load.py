"""The one hook load that meets every limit on the load."""

from ropeinspect.assessment.result import Finding, LoadLimit, Step, Strength
from ropeinspect.assessment.rope.survey import Survey
from ropeinspect.assessment.rules.rulebook import Rulebook
from ropeinspect.model.service import Service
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
FIXED_LOAD = ("lifeboat-fall", "rescue-boat-fall", "liferaft-fall", "gangway")
"""The gear whose load cannot be lightened."""
_SINGLE_LINE = ("oceanographic", "haulage", "minesweep", "diving-bell")
_STEEP_ENOUGH_DEG = 45
_WORSENED_BY_WEAR = ("weakest-link-factor", "peak-stress")
_MOST_ROUNDS = 12
_SETTLED = 0.999


def permit(
    book: Rulebook, survey: Survey, strength: Strength, open_: list[Finding]
) -> tuple[Strength, list[Finding]]:
    """Add the permissible load to the strength, and to the cure of each finding that a lower load cures.

    There is none while a reading is missing or the rope is condemned, and a rig with another fault gets its
    load only as part of the cure. A finding from another view of the rope keeps the cure that it came with.
    """
    if survey.profile.tension_kn is None and strength.min_design_factor is None:
        return strength, open_
    by_load = {check.id for check in book.load_checks}
    too_heavy = [f for f in open_ if f.status == "fail" and f.rule in by_load and not f.is_shared]
    stopping = [f for f in open_ if f.status in ("fail", "unknown") and f.rule not in by_load]
    obstacles = {f.subject for f in stopping if not f.is_shared}
    load_kn = None if "rope" in obstacles else _most_load_kn(book, survey)
    if load_kn and not obstacles:
        working = survey.profile.service.working_load
        if working and not too_heavy:  # it may pass by the tolerance on a rounded rating
            load_kn = max(load_kn, working.value)
        allowed_kn = min(load_kn, working.value) if working else load_kn
        strength = strength._replace(permissible_load_kn=load_kn, allowed_load_kn=allowed_kn)
    if least := survey.past.least_load:
        strength, load_kn = _held_to(least, strength), least.allowed_load_kn
    if strength.permissible_load_kn:
        working_out = f"{mark(strength.permissible_load_kn, 'load', 'down')} meets every limit on the load"
        step = Step("The rope's own limit", working_out, "The findings on the load", "derived")
        strength = strength._replace(steps=(*strength.steps, step))
    if any(finding.subject == "rope" and finding.status == "fail" for finding in open_):
        # What the wear has caused, the new rope will cure.
        open_ = [f._replace(action="") if f.fact in _WORSENED_BY_WEAR else f for f in open_]
        too_heavy = [f for f in too_heavy if f.fact not in _WORSENED_BY_WEAR]
    if not too_heavy:
        return strength, open_
    unknown = "rope" in obstacles or survey.loading.worn_kn is None or least is not None
    cure = _cure(book.profile.service, load_kn, strength.arrangement, too_little_known=unknown)
    if may_be_reeved(book.profile.service):
        cure += "; or, if the load hangs from more than one part of line, record the parts"
    return strength, [_cured(f, cure) if f in too_heavy else f for f in open_]


def may_be_reeved(service: Service) -> bool:
    """It is taken as a single part, as when no parts are given, on gear that often has more."""
    often = service.role == "running" and service.application not in (*_NO_HOOK, *_SINGLE_LINE)
    return often and service.parts == 1 and service.reeved_sheaves is None


def _held_to(least: LoadLimit, strength: Strength) -> Strength:
    """Return the strength with the least load of all the views of the rope."""
    if least.allowed_load_kn is None:
        return strength._replace(permissible_load_kn=None, allowed_load_kn=None, load_from=least.load_from)
    return strength._replace(**least._asdict())


def _cure(service: Service, load_kn: float | None, arrangement: str, *, too_little_known: bool) -> str:
    if service.application in FIXED_LOAD:
        return "Fit a stronger rope, and keep this gear out of use until then: its load cannot be lightened"
    if load_kn:
        load = "load" if service.application in _NO_HOOK else "hook load"
        cure = f"Limit the {load} to {mark(load_kn, 'load', 'down')}, with {arrangement}"
        if service.role == "sling" and service.leg_angle and service.leg_angle.value > _STEEP_ENOUGH_DEG:
            cure += "; or use longer legs, which hang nearer the vertical"
        return cure
    if too_little_known:
        return "The load is too high: lighten it, or fit a stronger rope"
    if load_kn is None:
        return "The load is too high: lighten it, and give a least design factor to find a safe one"
    return "No load is safe on this rig: fit a more flexible rope"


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

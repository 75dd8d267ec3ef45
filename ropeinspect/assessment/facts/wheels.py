"""Facts about each sheave, drum and roller, each with its cure in numbers."""

import math
from functools import partial

from ropeinspect.assessment.rope.estimate import Estimate, Fact, Seen, exactly, not_given
from ropeinspect.assessment.rope.loading import NO_LOAD, NO_SIZE
from ropeinspect.assessment.rope.past import SeenWheel
from ropeinspect.assessment.rope.profile import LAY_IN_DIAMETERS, Profile
from ropeinspect.assessment.rope.survey import Survey
from ropeinspect.handbook import bending, drums, grooves
from ropeinspect.model.conditions import WHEEL_FAULTS
from ropeinspect.model.service import Drum, Sheave
from ropeinspect.units import Quantity, literal, mark, settled

Wheel = Sheave | Drum

AS_BUILT = (
    *("d-ratio", "roller-ratio", "wire-ratio", "peak-stress", "throat-angle", "groove-pitch"),
    *("sheave-fleet-angle", "drum-fleet-angle", "least-drum-fleet-angle"),
)
"""The facts that only rebuilding the rig would change."""
_APPROVED_LEAD = "Only the maker may change the lead of an approved rig"


def _given(value: Quantity | None) -> Estimate:
    return exactly(value.value, "As given") if value else not_given("It is not given")


def _ratio(profile: Profile, wheel: Wheel) -> Estimate:
    if profile.nominal is None:
        return not_given(NO_SIZE)
    working = f"Tread {mark(wheel.diameter.value, 'span')} / rope {mark(profile.nominal.value, 'size')}"
    return exactly(bending.d_ratio(wheel.diameter, profile.nominal), working)


def _d_ratio(profile: Profile, wheel: Wheel) -> Estimate | None:
    supports = isinstance(wheel, Sheave) and wheel.kind == "roller" and not profile.bends_fully(wheel)
    return None if supports else _ratio(profile, wheel)


def _roller_ratio(profile: Profile, wheel: Wheel) -> Estimate | None:
    return _ratio(profile, wheel) if _d_ratio(profile, wheel) is None else None


def _larger_tread(profile: Profile, wheel: Wheel, ratio: float) -> str:
    nominal_mm = profile.nominal.value if profile.nominal else 0
    return f"Enlarge the tread diameter to at least {mark(ratio * nominal_mm, 'span', 'up')}"


def _outer_wire_mm(profile: Profile) -> float | None:
    share = profile.build.outer_wire_ratio if profile.build else None
    return share.value * profile.nominal.value if share and profile.nominal else None


def _wire_ratio(profile: Profile, wheel: Wheel) -> Estimate | None:
    if _d_ratio(profile, wheel) is None:
        return None
    wire_mm = _outer_wire_mm(profile)
    if wire_mm is None:
        return not_given("The size of the outer wires is not known")
    working = f"Tread {mark(wheel.diameter.value, 'span')} / outer wire {mark(wire_mm, 'diameter')}"
    return exactly(settled(wheel.diameter.value / wire_mm), working)


def _tread_for_wire(profile: Profile, wheel: Wheel, ratio: float) -> str:
    return (
        f"Enlarge the tread diameter to at least {mark(ratio * (_outer_wire_mm(profile) or 0), 'span', 'up')}"
    )


def groove_limits(profile: Profile) -> grooves.GrooveLimits | None:
    service = profile.service
    traction = service.application == "elevator" and service.driven_by == "traction"
    return grooves.groove_limits(profile.nominal, traction_elevator=traction) if profile.nominal else None


def _is_roller(wheel: Wheel) -> bool:
    return isinstance(wheel, Sheave) and wheel.kind == "roller"


def _groove(profile: Profile, wheel: SeenWheel) -> Estimate | None:
    if wheel.groove and wheel.gauged:
        return exactly(wheel.groove.value, f"Gauged on {wheel.gauged}")
    return None if wheel.is_roller and wheel.groove is None else _given(wheel.groove)


def _regroove(profile: Profile, wheel: SeenWheel, limit_mm: float) -> str:
    limits = groove_limits(profile)
    size = mark(limits.new_mm.value if limits else limit_mm, "size")
    too_wide = wheel.groove is not None and wheel.groove.value > limit_mm
    return f"Fit a sheave or liner grooved to {size}" if too_wide else f"Regroove to {size}"


def _faults(profile: Profile, wheel: SeenWheel) -> Seen | None:
    return None if wheel.faults is None else Seen(wheel.faults, f"Inspected on {wheel.looked}")


def _groove_clearance(survey: Survey) -> Estimate | None:
    cut = [(wheel.groove.exact, wheel.name) for wheel in survey.wheels if wheel.groove]
    measured = [estimate.exact for _, station in survey.stations if cut for estimate in station.diameter]
    if not measured:
        return None
    (groove, name), rope = min(cut), max(measured)
    tightest, largest = mark(float(groove), "diameter"), mark(float(rope), "diameter")
    working = f"Groove of {literal(name)} {tightest} - largest reading {largest}"
    return exactly(float(groove - rope), working)


def _pressure_mpa(profile: Profile, wheel: Wheel) -> float | None:
    if profile.tension_kn is None or profile.nominal is None:
        return None
    return grooves.radial_pressure_mpa(profile.tension_kn, wheel.diameter, profile.nominal)


def _pressure(profile: Profile, wheel: Wheel) -> Estimate | None:
    if _d_ratio(profile, wheel) is None:
        return None
    pressure = _pressure_mpa(profile, wheel)
    if pressure is None or profile.tension_kn is None or profile.nominal is None:
        return not_given(NO_LOAD if profile.nominal else NO_SIZE)
    sizes = f"{mark(wheel.diameter.value, 'span')} x {mark(profile.nominal.value, 'size')}"
    return exactly(pressure, f"2 x {mark(profile.tension_kn, 'force')} / ({sizes})")


def _harder_groove(profile: Profile, wheel: Wheel, limit_mpa: float) -> str:
    pressure = _pressure_mpa(profile, wheel)
    if not (pressure and limit_mpa):
        return ""
    cure = f"Enlarge the tread diameter to {mark(wheel.diameter.value * pressure / limit_mpa, 'span', 'up')}"
    materials = grooves.materials_that_bear(profile.construction, pressure) if profile.construction else []
    return cure + (f", or make the groove of {materials[0].replace('-', ' ')}" if materials else "")


def _throat(profile: Profile, wheel: Wheel) -> Estimate | None:
    return _given(wheel.throat_angle) if isinstance(wheel, Sheave) and not _is_roller(wheel) else None


def _sheave_fleet(profile: Profile, wheel: Wheel) -> Estimate | None:
    return _given(wheel.fleet_angle) if isinstance(wheel, Sheave) else None


def _helix_deg(wheel: Wheel) -> float:
    pitch = wheel.groove_pitch if isinstance(wheel, Drum) else None
    return drums.helix_angle_deg(pitch.value, wheel.diameter.value) if pitch else 0


def _drum_fleet(profile: Profile, wheel: Wheel) -> Estimate | None:
    if not isinstance(wheel, Drum):
        return None
    if wheel.fleet_angle is None or wheel.groove_pitch is None:
        return _given(wheel.fleet_angle)
    fleet, helix = wheel.fleet_angle.value, _helix_deg(wheel)
    return exactly(settled(fleet + helix), f"Fleet {mark(fleet, 'angle')} + helix {mark(helix, 'angle')}")


def _straighter_lead(profile: Profile, wheel: Wheel, limit_deg: float) -> str:
    if profile.service.approved:
        return f"{_APPROVED_LEAD}, so watch for scrubbing where the rope meets a flange or the next turn"
    allowed = limit_deg - _helix_deg(wheel)
    if allowed <= 0:
        return "Fit a level wind or a fleeting sheave: the winding's own helix passes this angle"
    times = math.ceil(1 / math.tan(math.radians(allowed)))
    return f"Straighten the lead, so that the rope runs at least {times} times as far as it is out of line"


def _shorter_lead(profile: Profile, wheel: Wheel, limit_deg: float) -> str:
    if profile.service.approved:
        return f"{_APPROVED_LEAD}, so watch for turns that pile up at the flange"
    times = math.floor(1 / math.tan(math.radians(max(limit_deg, 0.01))))
    return f"Shorten the lead to at most {times} times its offset from the flange, or fit a kicker plate"


def _of_drum(key: str, profile: Profile, wheel: Wheel) -> Estimate | None:
    if not isinstance(wheel, Drum):
        return None
    value = getattr(wheel, key)
    return exactly(value, "As given") if isinstance(value, float) else _given(value)


def _more_wraps(profile: Profile, wheel: Wheel, wraps: float) -> str:
    short = wraps - ((wheel.dead_wraps or 0) if isinstance(wheel, Drum) else 0)
    length_m = (
        short * math.pi * (wheel.diameter.value + (profile.nominal.value if profile.nominal else 0)) / 1000
    )
    return f"Pay out {mark(length_m, 'length', 'up')} less, or fit a rope that much longer"


def _bend(profile: Profile, wheel: Wheel) -> Seen | None:
    if isinstance(wheel, Drum):
        return None
    wrap = profile.specific_wrap(wheel)
    found = {
        "small-wrap": profile.bends_fully(wheel) and wrap < 1,
        "reverse-bend": wheel.reverse_bend,
        "polymer": wheel.material == "polymer",
    }
    working = f"{wrap:.2f} lays of {LAY_IN_DIAMETERS} diameters are in contact" if 0 < wrap < math.inf else ""
    return (
        Seen(tuple(name for name, so in found.items() if so), working)
        if working or any(found.values())
        else None
    )


_least = partial(Fact, scope="wheel", subject="rig", direction="below")
_most = partial(Fact, scope="wheel", subject="rig")

FACTS = (
    _least("d-ratio", "D/d", read=_d_ratio, measure="ratio", noun="D/d", cure=_larger_tread),
    _least(
        "roller-ratio",
        "D/d of a supporting roller",
        read=_roller_ratio,
        measure="ratio",
        noun="D/d",
        cure=_larger_tread,
    ),
    _least(
        "wire-ratio",
        "Tread over outer wire",
        read=_wire_ratio,
        measure="count",
        noun="The tread diameter over the outer wire's",
        cure=_tread_for_wire,
    ),
    _least(
        "groove-diameter",
        "Groove diameter",
        scope="seen-wheel",
        read=_groove,
        measure="size",
        noun="The groove's diameter",
        cure=_regroove,
    ),
    _most(
        "wheel-faults",
        "Faults of a sheave or drum",
        scope="seen-wheel",
        read=_faults,
        conditions=dict.fromkeys(WHEEL_FAULTS, ""),
    ),
    _least(
        "groove-clearance",
        "Groove's clearance over the rope",
        scope="rope",
        read=_groove_clearance,
        measure="diameter",
        noun="The clearance in the tightest groove",
    ),
    _most(
        "radial-pressure",
        "Radial pressure",
        read=_pressure,
        measure="stress",
        noun="The radial pressure",
        cure=_harder_groove,
    ),
    _most(
        "throat-angle",
        "Throat angle",
        read=_throat,
        measure="angle",
        noun="The throat angle",
        cure=lambda profile, wheel, limit: f"Recut the throat to {mark(limit, 'angle')}",
    ),
    _most(
        "sheave-fleet-angle",
        "Fleet angle at a sheave",
        read=_sheave_fleet,
        measure="angle",
        noun="The fleet angle",
        cure=_straighter_lead,
    ),
    _most(
        "drum-fleet-angle",
        "Fleet angle at the drum",
        read=_drum_fleet,
        measure="angle",
        noun="The total fleet angle",
        cure=_straighter_lead,
    ),
    _least(
        "least-drum-fleet-angle",
        "Least fleet angle at the drum",
        read=partial(_of_drum, "least_fleet_angle"),
        measure="angle",
        noun="The fleet angle at the flange",
        cure=_shorter_lead,
    ),
    _least(
        "groove-pitch",
        "Groove pitch",
        read=partial(_of_drum, "groove_pitch"),
        measure="size",
        noun="The groove pitch",
        cure=lambda profile, wheel, limit: f"Regroove the drum to a pitch of {mark(limit, 'size', 'up')}",
    ),
    _least(
        "dead-wraps",
        "Dead wraps",
        read=partial(_of_drum, "dead_wraps"),
        measure="ratio",
        noun="The count of dead wraps",
        cure=_more_wraps,
    ),
    _most(
        "bend",
        "Kind of bend",
        read=_bend,
        conditions=dict.fromkeys(("small-wrap", "reverse-bend", "polymer"), ""),
    ),
)

"""From the load on the hook to the tension in the rope, and back."""

from typing import NamedTuple

from ropeinspect.assessment.result import NotChecked, Step
from ropeinspect.basis import Figure
from ropeinspect.handbook.reeving import hitch_factor, lead_line_factor
from ropeinspect.handbook.tables import HANDBOOK
from ropeinspect.mechanics.solution import COSTELLO_AND_PHILLIPS
from ropeinspect.model.service import Service
from ropeinspect.units import mark

RATED_LEGS = Figure(3, "EN 13414-1:2003, Table 4", "source")
"""The most legs that share a sling's load, as its tag rates them."""

_GRAVITY = 9.80665


class Tackle(NamedTuple):
    """Tension = (load x share + the hanging rope's weight) x surge."""

    share: Figure
    hanging_kn: float
    surge: float
    arrangement: str
    left_out: tuple[NotChecked, ...]

    def tension_kn(self, load_kn: float) -> float:
        return (load_kn * self.share.value + self.hanging_kn) * self.surge

    def load_kn(self, tension_kn: float) -> float:
        return max((tension_kn / self.surge - self.hanging_kn) / self.share.value, 0.0)

    def steps(self, load_kn: float) -> list[Step]:
        share, static_kn = self.share, load_kn * self.share.value + self.hanging_kn
        working = f"{mark(load_kn, 'force')} on the hook x {share.value:.4g} ({share.note})"
        if self.hanging_kn:
            working += f" + {mark(self.hanging_kn, 'force')} of hanging rope"
        steps = [Step("Tension", f"{working} = {mark(static_kn, 'force')}", share.source, share.basis)]
        if self.surge > 1:
            working = (
                f"{mark(static_kn, 'force')} x (1 + 2a/g = {self.surge:.4g}) = "
                f"{mark(self.tension_kn(load_kn), 'force')}; a sudden start surges to twice a/g"
            )
            steps.append(
                Step("Tension while accelerating", working, f"{COSTELLO_AND_PHILLIPS}, II.B", "derived")
            )
        return steps


def tackle_of(service: Service, weight_kg_per_m: float | None, legs: Figure | None) -> Tackle:
    """`legs` is how many share the load of a sling, and None for a rope that is reeved."""
    share = _sling_share(service, legs) if legs else _reeving_share(service)
    left_out = []
    if service.role == "running" and service.parts > 1 and service.bearing is None:
        left_out.append(NotChecked("Reeving friction", "The kind of sheave bearing is not given"))
    if (
        service.role == "sling"
        and service.leg_angle is None
        and (service.parts > 1 or service.hitch == "basket")
    ):
        left_out.append(NotChecked("Leg angle", "None is given, so the legs are taken as vertical"))
    arrangement, hanging_kn, surge = [share.note], 0.0, 1.0
    if service.hanging_length and weight_kg_per_m is None:
        left_out.append(NotChecked("Weight of the hanging rope", "The rope's weight is not known"))
    elif service.hanging_length and weight_kg_per_m:
        length_m = service.hanging_length.to("m")
        hanging_kn = weight_kg_per_m * length_m * _GRAVITY / 1000
        arrangement.append(f"{mark(length_m, 'length')} of rope out")
    if service.acceleration and service.acceleration.value:
        surge = 1 + 2 * service.acceleration.value / _GRAVITY
        arrangement.append(f"accelerating at {mark(service.acceleration.value, 'acceleration')}")
    return Tackle(share, hanging_kn, surge, ", ".join(arrangement), tuple(left_out))


def _reeving_share(service: Service) -> Figure:
    parts = service.parts
    words = "a single part" if parts == 1 else f"{parts} parts"
    share = Figure(1 / parts, f"{HANDBOOK}, 4.8", "source", words)
    if service.bearing:
        sheaves = service.reeved_sheaves
        if sheaves is None:
            sheaves = max(parts, sum(sheave.kind == "sheave" for sheave in service.sheaves))
        words += f" over {sheaves} {'sheave' if sheaves == 1 else 'sheaves'} with {service.bearing} bearings"
        share = lead_line_factor(parts, sheaves, service.bearing)._replace(note=words)
    if service.leg_angle and (slant := hitch_factor("vertical", service.leg_angle.value)):
        words += f", {mark(service.leg_angle.value, 'angle')} from the vertical"
        return Figure(share.value / slant.value, share.source, "derived", words)
    return share


def _sling_share(service: Service, legs: Figure) -> Figure:
    hitch, angle_deg = service.hitch or "vertical", service.leg_angle.value if service.leg_angle else 0.0
    factor = hitch_factor(hitch, angle_deg)
    assert factor, "the model refuses a leg that lies flat"
    sharing = int(legs.value)
    words = f"one {hitch} hitch" if sharing == 1 else f"{service.parts} {hitch} hitches sharing the load"
    if service.parts > sharing:
        words = f"{service.parts} {hitch} hitches counted as {sharing}"
    words += f", legs {mark(angle_deg, 'angle')} from the vertical" if angle_deg else ""
    source = f"{factor.source}; {legs.source}" if service.parts > min(sharing, 2) else factor.source
    return Figure(1 / (sharing * factor.value), source, factor.basis, words)

"""A solved rope under one load: a tension or a strain, with any twist, straight or over a sheave."""

from typing import Literal, NamedTuple

from ropeinspect.errors import InputError
from ropeinspect.mechanics.contact import line_contact
from ropeinspect.mechanics.geometry import Geometry, outermost
from ropeinspect.mechanics.solution import Peak, SolvedRope
from ropeinspect.mechanics.statics import Response, respond, wire_stresses
from ropeinspect.units import mark

# Costello and Phillips measured yield at about 280,000 psi in wire of modulus 29.6e6 psi (section III.A).
YIELD_STRAIN = 0.0095
MAX_STRAIN = 0.1
# Torque over tension x diameter. An ordinary six-strand rope has about 0.09.
_BALANCED = 0.002

ASSUMPTIONS = (
    "The theory takes sound, round wires, no friction and ends that cannot turn. It overestimates stiffness "
    "(0.70 E, against 0.56 to 0.61 E measured), so do not take a rope's stretch from it."
)

Turning = Literal["unlays", "tightens", "balanced"]


class Loading(NamedTuple):
    """Where the rope's size is not known (`sized` is false), only strains and stresses mean anything."""

    rope: SolvedRope
    sized: bool
    geometry: Geometry
    response: Response
    pitch_ratio: float | None
    stresses_mpa: tuple[float, ...]  # in each of rope.wires

    @property
    def nominal_mpa(self) -> float:
        return max(self.response.tension_n, 0.0) / self.geometry.area_mm2

    @property
    def peak(self) -> Peak:
        return max(map(Peak, self.stresses_mpa, self.rope.wires), key=lambda peak: peak.stress_mpa)

    @property
    def contact_mpa(self) -> list[float | None]:
        """For each of rope.wires that lies on a centre wire: the stress from its own tension alone."""
        return [
            line_contact(rings[0], ring, state, self.rope.material).stress_mpa
            if place == 1 and rings[0].number == 1
            else None
            for rings, states in zip(self.geometry.wires, self.response.wires, strict=True)
            for place, (ring, state) in enumerate(zip(rings, states, strict=True))
        ]

    @property
    def warnings(self) -> list[str]:
        found = []
        yield_mpa = YIELD_STRAIN * self.rope.material.modulus_mpa
        if self.peak.stress_mpa > yield_mpa:
            found.append(
                f"The peak stress is past {mark(yield_mpa, 'stress')}, about where the strongest rope wire "
                "yields. The theory is elastic and no longer holds: the wire takes a set or breaks."
            )
        if self.response.twist_per_mm and not self.rope.torque_known:
            found.append(
                "How twist shifts the load between layers depends on lays that are only guessed for this "
                "rope. Give the maker's lays in a construction file."
            )
        states = [state for wires in self.response.wires for state in wires]
        if slack := [
            wire for wire, state in zip(self.rope.wires, states, strict=True) if state.strain < -1e-9
        ]:
            found.append(
                f"This twist takes all the tension off the {slack[-1].name}. Slack wires lift (a birdcage "
                "or a popped core), and the theory no longer holds."
            )
        return found


def load(
    rope: SolvedRope,
    diameter_mm: float | None,
    *,
    tension_n: float | None = None,
    strain: float = 0.0,
    twist_per_mm: float = 0.0,
    pitch_ratio: float | None = None,
) -> Loading:
    """`tension_n` replaces `strain`. It, and any twist, need the diameter."""
    geometry, material = rope.geometry.scaled_to(diameter_mm or 1.0), rope.material
    rotation = twist_per_mm * geometry.diameter_mm / 2  # Eq. 79
    if tension_n is not None:  # Eq. 77
        strain = (tension_n / (geometry.area_mm2 * material.modulus_mpa) - rope.k2 * rotation) / rope.k1
    elif rope.k1 * strain + rope.k2 * rotation < 0:
        raise InputError("at this strain and twist the rope would be slack. Give more strain or less twist.")
    if max(abs(strain), abs(rotation)) > MAX_STRAIN:
        raise InputError(
            f"this load or twist strains the rope by more than {MAX_STRAIN:.0%}, far past breaking. "
            "Check each number and its unit."
        )
    response = respond(geometry, material, strain, twist_per_mm)
    stresses = tuple(
        straight + rope.stress_mpa(wire, 0.0, pitch_ratio)
        for straight, wire in zip(wire_stresses(geometry, material, response), rope.wires, strict=True)
    )
    return Loading(rope, diameter_mm is not None, geometry, response, pitch_ratio, stresses)


def torque_factor(rope: SolvedRope) -> float:
    """Torque over tension x diameter, with the ends held. Positive for an ordinary right-hand rope."""
    return rope.k3 / (8 * rope.k1 * rope.area_factor)


def free_end_turning(rope: SolvedRope) -> Turning:
    """What a free end does to the outermost lay: it turns so as to shed the torque."""
    geometry = rope.geometry
    hand = outermost(geometry.strands).turning or outermost(geometry.wires[-1]).turning
    if abs(torque_factor(rope)) < _BALANCED:
        return "balanced"
    return "unlays" if torque_factor(rope) * hand > 0 else "tightens"


def free_end_warning(rope: SolvedRope) -> str:
    """The direction only: a free end turns too far for the linear theory to give a stress."""
    if not rope.torque_known:
        return (
            "Which way a free end would turn depends on lays that are only guessed for this rope. The "
            "figures are for held ends: ask the maker whether it may be used with a swivel."
        )
    turning = free_end_turning(rope)
    if turning == "balanced":
        return (
            "This geometry has almost no torque, so a free end would hardly turn. A real rope is never quite "
            "balanced: the figures are for held ends."
        )
    material, geometry = rope.material, rope.geometry
    held = respond(geometry, material, 1 / rope.k1)
    rotation = -rope.k3 / rope.k4  # for each unit of strain, at no torque (Eq. 78)
    strain = 1 / (rope.k1 + rope.k2 * rotation)
    free = respond(geometry, material, strain, strain * rotation * 2 / geometry.diameter_mm)
    gains = [
        after.strain - before.strain
        for strands in zip(held.wires, free.wires, strict=True)
        for before, after in zip(*strands, strict=True)
    ]
    return (
        f"With a free end or a swivel the rope {'unlays' if turning == 'unlays' else 'winds tighter'}, and "
        f"load moves onto the {rope.wires[gains.index(max(gains))].name}. The theory cannot follow it that "
        "far. These figures are for held ends, and the true stress is higher: they cannot show that the "
        "rope is safe."
    )

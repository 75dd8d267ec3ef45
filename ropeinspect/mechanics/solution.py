"""A rope solved once: its stiffness constants and each wire's stress factors (Eqs. 69 to 79).

None of these depends on the rope's size, so one solution serves every diameter of a construction.
"""

from typing import NamedTuple

from ropeinspect.basis import Basis
from ropeinspect.mechanics.geometry import Geometry
from ropeinspect.mechanics.statics import Material, flexure_factor, respond, wire_stresses
from ropeinspect.mechanics.wires import is_exposed, wire_name

COSTELLO_AND_PHILLIPS = "Costello and Phillips, Stress Analysis of Wire Hoist Rope"


class WireKind(NamedTuple):
    strand: int  # its layer of strands, from 1 at the centre
    wire: int  # its layer within the strand, from 1 at the centre
    name: str
    hidden: bool  # from an inspector who does not open the rope
    number: int  # in the whole rope
    size: float  # its diameter over the rope's
    z_t: float
    z_b: float

    @property
    def label(self) -> str:
        """As Costello and Phillips number it: "3,1"."""
        return f"{self.strand},{self.wire}"


class Peak(NamedTuple):
    stress_mpa: float
    wire: WireKind


class SolvedRope(NamedTuple):
    """A D/d here is a `pitch_ratio`: D is taken at the rope's centre line, so it is tread D/d + 1."""

    name: str
    basis: Basis  # of the geometry
    stand_in: str | None  # the construction solved, where it is not the one asked for
    notes: tuple[str, ...]
    geometry: Geometry
    material: Material
    area_factor: float  # metallic area over diameter squared
    k1: float
    k2: float
    k3: float
    k4: float
    wires: tuple[WireKind, ...]
    critical: tuple[WireKind, ...]  # those that no other wire beats in both z_t and z_b
    torque_known: bool = True  # false where it, and K2 to K4, turn on lays that are only guessed

    def area_mm2(self, diameter_mm: float) -> float:
        return self.area_factor * diameter_mm**2

    def stress_mpa(self, wire: WireKind, nominal_mpa: float, pitch_ratio: float | None = None) -> float:
        """Eq. 75, for a rope whose ends cannot turn. With no `pitch_ratio` the rope is straight."""
        bending = 0.0 if pitch_ratio is None else wire.z_b * self.material.modulus_mpa / pitch_ratio
        return wire.z_t * nominal_mpa + bending

    def peak(self, nominal_mpa: float, pitch_ratio: float | None = None) -> Peak:
        """The greatest wire stress, and the wire that carries it."""
        wire = max(self.critical, key=lambda kind: self.stress_mpa(kind, nominal_mpa, pitch_ratio))
        return Peak(self.stress_mpa(wire, nominal_mpa, pitch_ratio), wire)

    def nominal_at(self, peak_mpa: float, pitch_ratio: float | None = None) -> float:
        """The nominal stress that brings some wire to `peak_mpa`; zero if bending alone does."""
        spare = ((peak_mpa - self.stress_mpa(wire, 0, pitch_ratio)) / wire.z_t for wire in self.critical)
        return max(0.0, min(spare))

    def pitch_ratio_at(self, peak_mpa: float, nominal_mpa: float) -> float | None:
        """The D/d that brings some wire to `peak_mpa`; None if the tension alone does."""
        if self.peak(nominal_mpa).stress_mpa >= peak_mpa:
            return None
        modulus = self.material.modulus_mpa
        return max(wire.z_b * modulus / (peak_mpa - wire.z_t * nominal_mpa) for wire in self.critical)


def solve(
    geometry: Geometry,
    material: Material,
    name: str,
    basis: Basis,
    stand_in: str | None = None,
    notes: tuple[str, ...] = (),
) -> SolvedRope:
    radius, area, modulus = geometry.diameter_mm / 2, geometry.area_mm2, material.modulus_mpa
    pulled = respond(geometry, material, 1.0)
    twisted = respond(geometry, material, 0.0, 1 / radius)
    stresses = iter(wire_stresses(geometry, material, pulled))
    poisson = material.poisson
    wires = tuple(
        WireKind(
            strand=s + 1,
            wire=i + 1,
            name=wire_name(geometry, s, i),
            hidden=not (is_exposed(strand, geometry.strands) and is_exposed(ring, rings)),
            number=strand.number * ring.number,
            size=ring.radius / radius,
            z_t=next(stresses) * area / pulled.tension_n,
            z_b=ring.radius / radius * flexure_factor(strand, poisson) * flexure_factor(ring, poisson),
        )
        for s, (strand, rings) in enumerate(zip(geometry.strands, geometry.wires, strict=True))
        for i, ring in enumerate(rings)
    )
    critical: list[WireKind] = []
    for wire in sorted(wires, key=lambda kind: (-kind.z_t, -kind.z_b)):
        if not critical or wire.z_b > critical[-1].z_b:
            critical.append(wire)
    return SolvedRope(
        name,
        basis,
        stand_in,
        notes,
        geometry,
        material,
        area / (2 * radius) ** 2,
        pulled.tension_n / (area * modulus),
        twisted.tension_n / (area * modulus),
        pulled.torque_nmm / (modulus * radius**3),
        twisted.torque_nmm / (modulus * radius**3),
        wires,
        tuple(critical),
    )

"""A loaded rope in words and figures, for the screen, for JSON and for paper. Loads no PDF library."""

import math
from typing import Any, NamedTuple

from ropeinspect.basis import Figure
from ropeinspect.mechanics.geometry import Ring
from ropeinspect.mechanics.loading import (
    ASSUMPTIONS,
    Loading,
    free_end_turning,
    free_end_warning,
    torque_factor,
)
from ropeinspect.mechanics.solution import COSTELLO_AND_PHILLIPS
from ropeinspect.mechanics.statics import Member
from ropeinspect.units import UnitSystem, convert, say, show

SOURCE = f"{COSTELLO_AND_PHILLIPS}, Eqs. 7 to 79"
TableData = tuple[list[str], list[list[str]]]


class StressSummary(NamedTuple):
    loading: Loading
    units: UnitSystem
    notes: tuple[str, ...] = ()
    limit_mpa: float | None = None
    wire_strength_mpa: Figure | None = None
    free_end: bool = False

    @property
    def headline(self) -> str:
        stress, wire = self.loading.peak
        seen = "which an inspector cannot see" if wire.hidden else "which an inspector can see"
        return f"Peak stress {show(stress, 'stress', self.units)} in the {wire.name}, {seen}."

    @property
    def warnings(self) -> list[str]:
        found = [say(warning, self.units) for warning in self.loading.warnings]
        return [*found, free_end_warning(self.loading.rope)] if self.free_end else found

    @property
    def figures(self) -> list[tuple[str, str]]:
        loading, units = self.loading, self.units
        rope, response, peak = loading.rope, loading.response, loading.peak.stress_mpa
        rows = []
        if loading.sized:
            torque = show(round(response.torque_nmm, 6) / 1000, "torque", units)
            rows += [
                ("Diameter", show(loading.geometry.diameter_mm, "size", units)),
                ("Metallic area", show(loading.geometry.area_mm2, "area", units)),
                ("Tension", show(round(response.tension_n, 6) / 1000, "force", units)),
                ("Torque at the ends", torque if rope.torque_known else "not known"),
            ]
        rows.append(("Strain", f"{response.strain:.4g}"))
        if response.twist_per_mm:
            per = "ft" if units == "us" else "m"
            rows.append(
                ("Twist", f"{math.degrees(response.twist_per_mm) * convert(1, per, 'mm'):.4g}°/{per}")
            )
        rows += [("Nominal stress", show(loading.nominal_mpa, "stress", units)), ("D/d", self._bend)]
        if loading.nominal_mpa > 1e-6:
            rows.append(("Peak over nominal", show(peak / loading.nominal_mpa, "ratio", units)))
        strength = self.wire_strength_mpa
        against = (
            ("limit", self.limit_mpa, ""),
            ("wire strength", strength and strength.value, strength and f" ({strength.basis})"),
        )
        rows += [
            (f"Peak against {name}", f"{peak / value:.0%} of {show(value, 'stress', units)}{basis}")
            for name, value, basis in against
            if value and not self.free_end
        ]
        if not rope.torque_known:
            return [*rows, ("K1", _fixed(rope.k1, 4))]
        return [
            *rows,
            ("K1, K2, K3, K4", ", ".join(_fixed(k, 4) for k in (rope.k1, rope.k2, rope.k3, rope.k4))),
        ]

    @property
    def _bend(self) -> str:
        ratio = self.loading.pitch_ratio
        if ratio is None:
            return "straight"
        return f"{round(ratio, 1):g} at the centre line, {round(ratio - 1, 1):g} at the tread"

    @property
    def wire_table(self) -> TableData:
        loading = self.loading
        diameter_mm = loading.geometry.diameter_mm
        return ["Wire", "Which", "Number", "Diameter", "zT", "zB", "Stress", "Visible"], [
            [
                wire.label,
                wire.name,
                str(wire.number),
                show(wire.size * diameter_mm, "diameter", self.units)
                if loading.sized
                else f"{wire.size:.4f} d",
                f"{wire.z_t:.3f}",
                f"{wire.z_b:#.4g}",
                show(stress, "stress", self.units),
                "no" if wire.hidden else "yes",
            ]
            for wire, stress in zip(loading.rope.wires, loading.stresses_mpa, strict=True)
        ]

    @property
    def member_table(self) -> TableData:
        """As Costello and Phillips print it: the straight rope's wires, then their strand as wire 0."""
        length, force = ("in", "lbf") if self.units == "us" else ("mm", "N")
        mm, per_n = convert(1, length, "mm"), convert(1, "N", force)
        columns = (
            ("Strain", 1.0, 6),
            (f"Twist /{length}", mm, 6 if self.units == "us" else 8),
            (f"Bend /{length}", mm, 6 if self.units == "us" else 8),
            (f"T {force}", per_n, 1),
            (f"G' {force}·{length}", per_n / mm, 3),
            (f"H {force}·{length}", per_n / mm, 3),
            (f"N' {force}", per_n, 3),
            (f"X {force}/{length}", per_n * mm, 1),
        )
        response = self.loading.response
        return ["Wire", *(heading for heading, _, _ in columns)], [
            [
                f"{s},{i}",
                *(
                    _fixed(value * scale, places)
                    for value, (_, scale, places) in zip(member, columns, strict=True)
                ),
            ]
            for s, (strand, wires) in enumerate(zip(response.strands, response.wires, strict=True), 1)
            for i, member in (*enumerate(wires, 1), (0, strand))
        ]

    @property
    def small_print(self) -> list[str]:
        return [*self.notes, ASSUMPTIONS, f"Source: {SOURCE}. Basis: {self.loading.rope.basis}."]

    def as_json(self) -> dict[str, Any]:
        loading = self.loading
        rope, response, geometry = loading.rope, loading.response, loading.geometry
        sized = {
            "diameter_mm": geometry.diameter_mm,
            "area_mm2": geometry.area_mm2,
            "tension_kn": response.tension_n / 1000,
            "torque_nm": response.torque_nmm / 1000 if rope.torque_known else None,
        }
        turning = {
            "k2": rope.k2,
            "k3": rope.k3,
            "k4": rope.k4,
            "torque_factor": torque_factor(rope),
            "free_end": free_end_turning(rope),
        }
        rings = [ring for rings in geometry.wires for ring in rings]
        states = [state for wires in response.wires for state in wires]
        wires = [
            {"strand": wire.strand, "wire": wire.wire, "name": wire.name, "hidden": wire.hidden}
            | {"z_t": wire.z_t, "z_b": wire.z_b, "stress_mpa": stress, "contact_mpa": contact}
            | self._member(ring, state)
            for wire, stress, contact, ring, state in zip(
                rope.wires, loading.stresses_mpa, loading.contact_mpa, rings, states, strict=True
            )
        ]
        return {
            "construction": rope.name,
            "stand_in": rope.stand_in,
            **(sized if loading.sized else dict.fromkeys(sized)),
            "strain": response.strain,
            "twist_deg_m": 1000 * math.degrees(response.twist_per_mm),
            "d_ratio": loading.pitch_ratio,
            "modulus_mpa": rope.material.modulus_mpa,
            "k1": rope.k1,
            **(turning if rope.torque_known else dict.fromkeys(turning)),
            "nominal_mpa": loading.nominal_mpa,
            "peak_mpa": loading.peak.stress_mpa,
            "peak_wire": loading.peak.wire.name,
            "peak_hidden": loading.peak.wire.hidden,
            "limit_mpa": self.limit_mpa,
            "wires": wires,
            "strands": [
                {"strand": place} | self._member(ring, state)
                for place, (ring, state) in enumerate(zip(geometry.strands, response.strands, strict=True), 1)
            ],
            "notes": list(self.notes),
            "warnings": self._replace(units="si").warnings,
            "source": SOURCE,
            "basis": rope.basis,
        }

    def _member(self, ring: Ring, state: Member) -> dict[str, Any]:
        sized = {
            "diameter_mm": 2 * ring.radius,
            "lay_length_mm": ring.lay_mm,
            "twist_per_mm": state.twist_per_mm,
            "curvature_per_mm": state.curvature_per_mm,
            "tension_kn": state.tension_n / 1000,
            "bending_nm": state.bending_nmm / 1000,
            "torque_nm": state.torque_nmm / 1000,
            "shear_kn": state.shear_n / 1000,
            "line_load_kn_m": state.line_load_n_per_mm,
        }
        free = {
            "count": ring.number,
            "helix_angle_deg": math.degrees(ring.helix_angle),
            "strain": state.strain,
        }
        return free | (sized if self.loading.sized else dict.fromkeys(sized))


def _fixed(value: float, places: int) -> str:
    return f"{value:z.{places}f}"

"""How hard the worn rope is worked: its weakest link and its most stressed wire."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple

from ropeinspect.assessment.result import Step, Stress
from ropeinspect.assessment.rope.profile import Profile
from ropeinspect.handbook.tables import HANDBOOK
from ropeinspect.mechanics.solution import COSTELLO_AND_PHILLIPS
from ropeinspect.units import literal, mark, settled

NO_LOAD = "No working load is given"
NO_STRENGTH = "The breaking strength is not known: give the certificate's"
NO_SIZE = "The rope's description has no size: add its nominal diameter"
UNMEASURED_LOSS = "the damage seen may have cost more strength than can be worked out"
_LEAST_AREA_PCT = 1.0


class Tested(NamedTuple):
    method: Literal["break-test", "magnetic-test"]
    day: date
    remaining_pct: float | None
    remaining_kn: float | None


@dataclass(frozen=True, eq=False)
class Loading:
    """`area_pct` is what the visible wear and breaks leave at the weakest station."""

    profile: Profile
    area_pct: float
    tested: Tested | None

    @cached_property
    def remaining_pct(self) -> float:
        tested = self.tested.remaining_pct if self.tested else None
        return self.area_pct if tested is None else min(self.area_pct, tested)

    @cached_property
    def worn_kn(self) -> float | None:
        if self.profile.strength_kn:
            return self.profile.strength_kn.value * self.remaining_pct / 100
        return self.tested.remaining_kn if self.tested else None

    @cached_property
    def weakest_link(self) -> tuple[float, str] | None:
        """The lesser of the worn rope, bent and hot, and the new rope at its termination; and the working."""
        profile = self.profile
        if self.worn_kn is None:
            return None
        link_kn, working = self.worn_kn, f"rope {mark(self.worn_kn, 'force')}"
        if profile.bend_pct and profile.tightest_bend:
            link_kn *= profile.bend_pct.value / 100
            bent = f"D/d {mark(profile.tightest_bend.ratio, 'count')}"
            working += f" x {mark(profile.bend_pct.value, 'percent')} at {bent}"
        if profile.free_end_pct:
            link_kn *= profile.free_end_pct.value / 100
            working += f" x {mark(profile.free_end_pct.value, 'percent')} for an end free to turn"
        if profile.heat_factor and profile.heat_factor.value < 1:
            link_kn *= profile.heat_factor.value
            working += f" x {profile.heat_factor.value:.3g} for heat"
        if profile.termination_pct:
            new_kn = profile.strength_kn.value if profile.strength_kn else self.worn_kn
            link_kn = min(link_kn, new_kn * profile.termination_pct.value / 100)
            efficiency = mark(profile.termination_pct.value, "percent")
            working = f"the lesser of {working} and termination {mark(new_kn, 'force')} x {efficiency}"
        return link_kn, f"{working} = {mark(link_kn, 'force')}"

    @cached_property
    def metal_mm2(self) -> float | None:
        solved, nominal = self.profile.solved, self.profile.nominal
        if solved is None or nominal is None:
            return None
        return solved.area_mm2(nominal.value) * max(self.remaining_pct, _LEAST_AREA_PCT) / 100

    @property
    def pitch_ratio(self) -> float | None:
        bend = self.profile.tightest_bend
        return bend.ratio + 1 if bend else None

    def peaks_at(self, tension_kn: float) -> tuple[float, float] | None:
        """The peak wire stress at any tension: in the rope when new, and as it is now."""
        solved, nominal = self.profile.solved, self.profile.nominal
        if solved is None or nominal is None or self.metal_mm2 is None:
            return None
        new, worn = (
            settled(solved.peak(tension_kn * 1000 / area_mm2, self.pitch_ratio).stress_mpa)
            for area_mm2 in (solved.area_mm2(nominal.value), self.metal_mm2)
        )
        return new, worn

    @cached_property
    def stress(self) -> Stress:
        profile, solved, tension_kn = self.profile, self.profile.solved, self.profile.tension_kn
        if solved is None:
            return Stress(note="There is no geometry for this construction or wire metal")
        if profile.nominal is None or self.metal_mm2 is None or tension_kn is None:
            return Stress(note=NO_LOAD if profile.nominal else NO_SIZE)
        new_mm2, bend = solved.area_mm2(profile.nominal.value), profile.tightest_bend
        nominal_mpa = tension_kn * 1000 / self.metal_mm2
        peak_mpa, wire = solved.peak(nominal_mpa, self.pitch_ratio)
        section = mark(new_mm2, "area")
        if self.remaining_pct < 100:
            section = f"({section} x {mark(self.remaining_pct, 'percent')})"
        working = f"{wire.z_t:.3f} x {mark(nominal_mpa, 'stress')}"
        if bend:
            modulus = mark(solved.material.modulus_mpa, "stress")
            working += (
                f" + {wire.z_b:.4f} x {modulus} / (D/d + 1 = {bend.ratio + 1:.4g}, {literal(bend.place)})"
            )
        notes = [f"Solved as {solved.stand_in}, a stand-in." if solved.stand_in else ""]
        if (
            profile.build
            and profile.construction
            and profile.build.member.wires != profile.construction.wires
        ):
            notes.append(f"Solved as {profile.build.name}; other ropes of its class may be stressed more.")
        notes.append("No sheave is given, so bending is left out." if not bend else "")
        notes.append("This wire cannot be seen from outside." if wire.hidden else "")
        return Stress(
            peak_mpa=settled(peak_mpa),
            wire=wire.name,
            hidden=wire.hidden,
            new_peak_mpa=settled(solved.peak(tension_kn * 1000 / new_mm2, self.pitch_ratio).stress_mpa),
            nominal_mpa=nominal_mpa,
            d_ratio=bend.ratio if bend else None,
            pitch_ratio=self.pitch_ratio,
            note=" ".join(filter(None, notes)),
            steps=(
                Step(
                    "Nominal stress",
                    f"{mark(tension_kn, 'force')} / {section} = {mark(nominal_mpa, 'stress')}",
                    f"Geometry generated for {solved.name}",
                    "derived",
                ),
                Step(
                    "Peak wire stress",
                    f"{working} = {mark(peak_mpa, 'stress')}",
                    f"{COSTELLO_AND_PHILLIPS}, Eq. 75",
                    "derived",
                ),
            ),
        )

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """From the strength when new to the weakest link."""
        profile, steps = self.profile, []
        if profile.service.working_load:
            steps += profile.tackle.steps(profile.service.working_load.value)
        for label, figure in (
            ("Bend efficiency", profile.bend_pct),
            ("End free to turn", profile.free_end_pct),
            ("Termination", profile.termination_pct),
        ):
            if figure:
                working = mark(figure.value, "percent") + (f": {figure.note}" if figure.note else "")
                steps.append(Step(label, working, figure.source, figure.basis))
        if self.weakest_link:
            steps.append(Step("Weakest link", self.weakest_link[1], f"{HANDBOOK}, 6.2", "policy"))
        return tuple(steps)


loading_of = lru_cache(maxsize=512)(Loading)

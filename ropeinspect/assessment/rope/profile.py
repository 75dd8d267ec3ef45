"""What is known of a rope and its rig before anyone inspects it. Worked out once, then shared."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from ropeinspect.assessment.rope.category import category_number
from ropeinspect.assessment.rope.tension import Tackle, tackle_of
from ropeinspect.basis import Figure
from ropeinspect.handbook import allowances, bending
from ropeinspect.handbook.catalogue import Anatomy, anatomy
from ropeinspect.handbook.construction import Construction
from ropeinspect.handbook.matching import INCH_MM
from ropeinspect.mechanics.described import solved_rope
from ropeinspect.mechanics.solution import SolvedRope
from ropeinspect.model.designation import Designation, read_or_unread
from ropeinspect.model.rope import Rope
from ropeinspect.model.service import Drum, Service, Sheave
from ropeinspect.strength import method_for
from ropeinspect.units import Quantity, UnitSystem, settled

OWNER = "The owner's figure"
# The short end of the usual range, so that a doubtful wrap counts as a full bend.
LAY_IN_DIAMETERS = 6


class Bend(NamedTuple):
    place: str
    ratio: float


@dataclass(frozen=True, eq=False)
class Profile:
    described: Designation
    certified_strength: Quantity | None
    stated_weight: Quantity | None
    stated_rcn: str | None
    service: Service

    @cached_property
    def nominal(self) -> Quantity | None:
        return self.described.diameter

    @cached_property
    def construction(self) -> Construction | None:
        return self.described.construction

    @cached_property
    def build(self) -> Anatomy | None:
        return anatomy(self.construction) if self.construction else None

    @cached_property
    def sized_in(self) -> UnitSystem:
        """19.05 mm is a 3/4 in rope, however it is typed."""
        if self.nominal is None or (self.nominal.exact / INCH_MM * 64).denominator == 1:
            return "us"
        return self.nominal.unit.system or "si"

    @cached_property
    def rcn(self) -> str | None:
        return self.stated_rcn or (category_number(self.build) if self.build else None)

    @cached_property
    def rotation_resistant(self) -> bool:
        """A maker's category from 21 up says so, whatever the description."""
        said = self.described.said_rotation_resistant or (self.stated_rcn or "") >= "21"
        return said or bool(self.build and self.build.rotation_resistant)

    @cached_property
    def strength_kn(self) -> Figure | None:
        if self.certified_strength:
            return Figure(self.certified_strength.value, "The rope's certificate", "source")
        return self.described.listing.breaking_strength_kn

    @cached_property
    def has_estimate(self) -> bool:
        """Whether the handbook's method of remaining strength covers the construction."""
        return method_for(self.construction) is not None

    @cached_property
    def tackle(self) -> Tackle:
        weight = self.stated_weight or self.described.listing.weight_kg_per_m
        return tackle_of(self.service, weight.value if weight else None)

    @cached_property
    def tension_kn(self) -> float | None:
        load = self.service.working_load
        return self.tackle.tension_kn(load.value) if load else None

    @cached_property
    def termination_pct(self) -> Figure | None:
        if self.service.termination_efficiency:
            return Figure(self.service.termination_efficiency.value, OWNER, "policy")
        kind = self.service.termination
        return allowances.termination_efficiency_pct(kind, self.nominal) if kind else None

    @cached_property
    def ends_bear_all(self) -> bool:
        """The ends of slings and standing rigging carry the full load for life (handbook 6.2)."""
        return self.service.role != "running" and self.termination_pct is not None

    @cached_property
    def design_strength_kn(self) -> float | None:
        if self.strength_kn is None:
            return None
        ends = self.termination_pct.value / 100 if self.termination_pct and self.ends_bear_all else 1
        return self.strength_kn.value * ends

    @cached_property
    def design_factor(self) -> float | None:
        if self.design_strength_kn is None or self.tension_kn is None:
            return None
        return settled(self.design_strength_kn / self.tension_kn)

    @cached_property
    def heat_factor(self) -> Figure | None:
        return allowances.heat_factor(self.service.temperature) if self.service.temperature else None

    @cached_property
    def solved(self) -> SolvedRope | None:
        steel = self.described.material == "carbon steel" or self.described.material.startswith("stainless")
        return solved_rope(self.construction) if self.construction and steel else None

    @cached_property
    def tightest_bend(self) -> Bend | None:
        if self.nominal is None:
            return None
        bends = [
            Bend(place, bending.d_ratio(wheel.diameter, self.nominal))
            for place, wheel in self.service.wheels
            if self.bends_fully(wheel)
        ]
        return min(bends, key=lambda bend: bend.ratio, default=None)

    @cached_property
    def bend_pct(self) -> Figure | None:
        return bending.bend_efficiency_pct(self.tightest_bend.ratio) if self.tightest_bend else None

    def specific_wrap(self, wheel: Sheave | Drum) -> float:
        """The contact length in lays. A roller with no stated wrap only supports the rope."""
        if isinstance(wheel, Drum):
            return math.inf
        if wheel.wrap_angle is None or self.nominal is None:
            return 0 if wheel.kind == "roller" else math.inf
        lay_mm = LAY_IN_DIAMETERS * self.nominal.value
        return bending.specific_wrap(wheel.wrap_angle.value, wheel.diameter, self.nominal, lay_mm)

    def bends_fully(self, wheel: Sheave | Drum) -> bool:
        return self.specific_wrap(wheel) > bending.FULL_BEND_SPECIFIC_WRAP.value


def profile_of(rope: Rope, service: Service) -> Profile:
    return _profile(rope.designation, rope.breaking_strength, rope.weight, rope.rcn, service)


@lru_cache(maxsize=2048)
def _profile(
    designation: str, strength: Quantity | None, weight: Quantity | None, rcn: str | None, service: Service
) -> Profile:
    return Profile(read_or_unread(designation), strength, weight, rcn, service)

"""What is known of a rope and its rig before anyone inspects it. Worked out once, then shared."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

from ropeinspect.assessment.rope.category import category_number
from ropeinspect.assessment.rope.tension import RATED_LEGS, Tackle, tackle_of
from ropeinspect.basis import Figure
from ropeinspect.handbook import allowances, bending
from ropeinspect.handbook.catalogue import Anatomy, anatomy
from ropeinspect.handbook.construction import Construction, Lay
from ropeinspect.handbook.matching import INCH_MM
from ropeinspect.mechanics.described import solved_rope
from ropeinspect.mechanics.solution import SolvedRope
from ropeinspect.model.designation import Designation, Particulars, read_or_unread
from ropeinspect.model.items import FIBRE, ItemKind
from ropeinspect.model.rope import Rope
from ropeinspect.model.service import Drum, Service, Sheave
from ropeinspect.strength import method_for
from ropeinspect.units import Quantity, UnitSystem, settled

OWNER = "The owner's figure"
# The short end of the usual range, so that a doubtful wrap counts as a full bend.
LAY_IN_DIAMETERS = 6
# A sling's rating allows for a bend of this D/d (Table 9-3).
_RATED_SLING_RATIO = 20
_OF_AN_ITEMS_SERVICE = (
    *("application", "ship_design_mbl", "max_age", "max_hours", "accepted"),
    *("inspect_every", "lubricate_every", "break_test_every", "proof_test_every"),
)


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
    is_other_way: bool = False
    """It takes a description that leaves something open in a way that is not the plainest."""
    most_legs: Figure = RATED_LEGS
    """Of a sling, that are taken to share its load. A pack may count fewer."""
    item: ItemKind | None = None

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
        return bool(self.described.rotation_resistant) or (self.stated_rcn or "") >= "21"

    @cached_property
    def other_ways(self) -> tuple["Profile", ...]:
        """The same rope, taken each other way that its description allows."""
        if self.item:
            return ()
        described, ways = self.described, []
        if described.rotation_resistant is None and not (self.stated_rcn or self.is_armoured_cable):
            ways.append(replace(described, rotation_resistant=True))
        if described.lay_in_doubt:
            lang = self.construction and replace(self.construction, lay="lang")
            ways.append(replace(described, lay="lang", construction=lang))
        return tuple(replace(self, described=way, is_other_way=True) for way in ways)

    @cached_property
    def lay(self) -> Lay:
        return self.construction.lay if self.construction else self.described.lay or "regular"

    @cached_property
    def is_armoured_cable(self) -> bool:
        """So is a research wire whose description gives no strands."""
        research = self.construction is None and self.service.application == "oceanographic"
        return self.described.armoured_cable or research

    @cached_property
    def is_single_strand(self) -> bool:
        return self.is_armoured_cable or bool(self.construction and self.construction.strands == 1)

    @cached_property
    def is_bright(self) -> bool:
        return self.described.material == "carbon steel" and not self.described.galvanized

    @cached_property
    def on_polymer(self) -> bool:
        """Every sheave is of polymer, and no layers on the drum make the wires break where they show."""
        sheaves, drum = self.service.sheaves, self.service.drum
        layered = drum is not None and (drum.layers or 1) > 1
        return bool(sheaves) and all(each.material == "polymer" for each in sheaves) and not layered

    @cached_property
    def free_end_pct(self) -> Figure | None:
        """Rope of two layers unlays its outer one when an end may turn, and the inner one takes the load."""
        two_layers = self.build and self.rotation_resistant and 8 <= self.build.outer_strands <= 14
        return allowances.TWO_LAYER_FREE_END_PCT if two_layers and self.service.swivel else None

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
    def sharing_legs(self) -> Figure | None:
        """None for a rope that is not rigged as a sling."""
        if self.service.role != "sling" and not self.service.hitch:
            return None
        return self.most_legs._replace(value=min(self.service.parts, self.most_legs.value))

    @cached_property
    def tackle(self) -> Tackle:
        weight = self.stated_weight or self.described.listing.weight_kg_per_m
        return tackle_of(self.service, weight.value if weight else None, self.sharing_legs)

    @cached_property
    def tension_kn(self) -> float | None:
        load = self.service.working_load
        return self.tackle.tension_kn(load.value) if load else None

    @cached_property
    def termination_pct(self) -> Figure | None:
        if self.service.termination_efficiency:
            return Figure(self.service.termination_efficiency.value, OWNER, "policy")
        kind, steel_core = self.service.termination, self.described.core in ("IWRC", "WSC")
        if kind in ("flemish-eye", "mechanical-splice") and self.service.role == "sling" and self.nominal:
            rated = allowances.sling_splice_efficiency_pct(self.nominal, steel_core=steel_core)
            return rated or allowances.termination_efficiency_pct("flemish-eye")
        return allowances.termination_efficiency_pct(kind, self.nominal) if kind else None

    @cached_property
    def derating(self) -> tuple[str, float] | None:
        """Where a rope that does not run is weakest, and the share of its strength there.

        The ends of slings and standing rigging carry the full load for life (handbook 6.2).
        """
        shares = [("at the termination", self.termination_pct)] if self.service.role != "running" else []
        if (
            self.service.role == "sling"
            and self.tightest_bend
            and self.tightest_bend.ratio < _RATED_SLING_RATIO
        ):
            shares.append(("at the bend", self.bend_pct))
        known = [(where, share.value / 100) for where, share in shares if share]
        return min(known, key=lambda each: each[1], default=None)

    @cached_property
    def design_strength_kn(self) -> float | None:
        if self.strength_kn is None:
            return None
        return self.strength_kn.value * (self.derating[1] if self.derating else 1)

    @cached_property
    def design_factor(self) -> float | None:
        if self.design_strength_kn is None or self.tension_kn is None:
            return None
        return settled(self.design_strength_kn / self.tension_kn)

    @cached_property
    def selected_factor(self) -> float | None:
        """The one that the operator has chosen to work to; else the one that the working load gives."""
        return self.service.min_design_factor or self.design_factor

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
    if rope.item:
        return _item_profile(rope.item, rope.described, rope.breaking_strength, service)
    return _profile(
        rope.designation, rope.particulars, rope.breaking_strength, rope.weight, rope.rcn, service
    )


@lru_cache(maxsize=256)
def _profile(
    designation: str,
    given: Particulars,
    strength: Quantity | None,
    weight: Quantity | None,
    rcn: str | None,
    service: Service,
) -> Profile:
    return Profile(read_or_unread(designation, given), strength, weight, rcn, service)


@lru_cache(maxsize=256)
def _item_profile(
    item: ItemKind, described: Designation, strength: Quantity | None, service: Service
) -> Profile:
    """An item has no rig. Of a position's service it takes only what the owner sets."""
    kept = {key: value for key, value in service if key in _OF_AN_ITEMS_SERVICE}
    if item in FIBRE:
        kept["application"] = service.application or "mooring"
    return Profile(described, strength, None, None, Service.model_construct(**kept), item=item)

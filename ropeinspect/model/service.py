"""What a rope does: its application, its load, its rig and the owner's own figures."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ropeinspect.errors import Problem
from ropeinspect.handbook.allowances import Termination
from ropeinspect.handbook.applications import Application
from ropeinspect.handbook.bending import CraneKind
from ropeinspect.handbook.grooves import Material
from ropeinspect.handbook.reeving import Bearing, Hitch
from ropeinspect.model.base import Model
from ropeinspect.model.fields import (
    Count,
    Distance,
    Efficiency,
    Every,
    Flag,
    Force,
    Hours,
    Length,
    Name,
    Reader,
    number,
    quantity,
    read_reason,
    with_hours_apart,
    word,
)
from ropeinspect.model.plausible import refuse
from ropeinspect.units import Quantity

Duty = Literal["running", "standing", "sling"]
GrooveMaterial = Literal[Material, "polymer", "other"]
SheaveKind = Literal["sheave", "equalizer", "roller"]
Drive = Literal["drum", "traction"]
Lifted = Literal["lifeboat", "rescue-boat", "liferaft", "people", "stores"]

MAX_SHEAVES = 50

_APPLICATION_SYNONYMS = {
    "lifeboat": "lifeboat-fall",
    "rescue-boat": "rescue-boat-fall",
    "liferaft": "liferaft-fall",
    "life-raft": "liferaft-fall",
    "man-riding": "personnel-lift",
    "trawl": "trawl-warp",
    "accommodation-ladder": "gangway",
    "stay": "standing-rigging",
    "shroud": "standing-rigging",
    "pendant": "standing-rigging",
    "towline": "towing",
    "tramway-span": "tramway",
    "small-electric-hoist": "electric-hoist",
}
_TERMINATION_SYNONYMS = {
    "spelter-socket": "zinc-socket",
    "poured-socket": "zinc-socket",
    **dict.fromkeys(("epoxy-socket", "resin", "resin-poured-socket"), "resin-socket"),
    **dict.fromkeys(("mechanical-eye-splice", "ferrule", "pressed-sleeve", "talurit"), "mechanical-splice"),
    "swaged-fitting": "swaged",
    "swaged-socket": "swaged",
    "swage": "swaged",
    "wedge": "wedge-socket",
    "fiege-fitting": "fiege",
    "thimble-and-clips": "clips",
    "thimble-clips": "clips",
    "flemish-eye-splice": "flemish-eye",
    "spliced-eye-and-thimble": "spliced-eye",
    "hand-splice": "spliced-eye",
}
_MATERIAL_SYNONYMS = {"chilled-iron": "chilled-cast-iron"} | dict.fromkeys(
    ("nylon", "plastic", "polyamide", "synthetic"), "polymer"
)
_DAVITS: dict[Lifted | None, Application] = {
    "lifeboat": "lifeboat-fall",
    "rescue-boat": "rescue-boat-fall",
    "liferaft": "liferaft-fall",
    "people": "personnel-lift",
}
_DUTIES: dict[Application | None, Duty] = {
    "standing-rigging": "standing",
    "lifeline": "standing",
    "antenna": "standing",
    "tramway": "standing",
    "sling": "sling",
}


def _approval(value: object) -> str:
    return read_reason(value, "names no approval. Give the certificate or type approval, or leave this out.")


Approval = Annotated[str, Reader(_approval)]
ApplicationWord = Annotated[Application, word(Application, _APPLICATION_SYNONYMS)]
TerminationWord = Annotated[Termination, word(Termination, _TERMINATION_SYNONYMS)]
_Material = Annotated[GrooveMaterial, word(GrooveMaterial, _MATERIAL_SYNONYMS)]
_FleetAngle = Annotated[Quantity, quantity("angle", zero=True, most=45)]
_Temperature = Annotated[Quantity, quantity("temperature", least=-273, most=1500)]
LegAngle = Annotated[Quantity, quantity("angle", zero=True, most=85)]
Several = Annotated[int, number(1, 100, whole=True)]


class Wheel(Model):
    """Anything that the rope bends round. `diameter` is at the tread."""

    name: Name | None = None
    diameter: Length
    groove_diameter: Length | None = None
    material: _Material | None = None
    fleet_angle: _FleetAngle | None = None


class Sheave(Wheel):
    kind: Annotated[SheaveKind, word(SheaveKind)] = "sheave"
    throat_angle: Annotated[Quantity, quantity("angle", zero=True, most=180)] | None = None
    wrap_angle: Annotated[Quantity, quantity("angle", zero=True, most=360)] | None = None
    reverse_bend: Flag = False
    """The same length of rope bends the other way on the sheave or drum before this one."""
    distance: Distance | None = None
    """Of rope between it and the point at which payout is counted. Left out, none."""


class Drum(Wheel):
    """`fleet_angle` is the largest, and `least_fleet_angle` the smaller of those at the two flanges."""

    least_fleet_angle: _FleetAngle | None = None
    groove_pitch: Length | None = None
    dead_wraps: Annotated[float, number(0, 1000)] | None = None
    layers: Several | None = None


class Acceptance(Model):
    """An officer's reason for living with advice, or with a breach that does not stop the rope."""

    rule: Name
    reason: Name
    by: Name


class Service(Model):
    application: ApplicationWord | None = None
    lifts: Annotated[Lifted, word(Lifted, {"cargo": "stores", "provisions": "stores"})] | None = None
    """For a davit."""
    approved: Approval = ""
    """The certificate or type approval under which the rig was built."""
    duty: Annotated[Duty, word(Duty)] | None = None
    """Overrides the application's, as for a crane's pendant."""
    working_load: Force | None = None
    usual_load: Force | None = None
    """On the hook in an ordinary lift, where that is less than the working load."""
    usual_travel: Length | None = None
    """Of rope paid out and hauled in again in an ordinary lift."""
    parts: Several = 1
    """Parts of line under the load; for a sling, its legs."""
    bearing: Annotated[Bearing, word(Bearing)] | None = None
    reeved_sheaves: Annotated[Count, Field(le=100)] | None = None
    """Sheaves between the drum and the dead end, idlers included."""
    hanging_length: Length | None = None
    acceleration: Annotated[Quantity, quantity("acceleration", zero=True, most=500)] | None = None
    speed: Annotated[Quantity, quantity("speed", most=150)] | None = None
    hitch: Annotated[Hitch, word(Hitch)] | None = None
    leg_angle: LegAngle | None = None
    """From the vertical."""
    termination: TerminationWord | None = None
    termination_efficiency: Efficiency | None = None
    swivel: Flag = False
    temperature: _Temperature | None = None
    """The highest that the rope meets."""
    lowest_temperature: _Temperature | None = None
    crane_type: Annotated[CraneKind, word(CraneKind)] | None = None
    """Table 9-2: portal (also tower and floating cranes, and derricks) or overhead (also gantry)."""
    drive: Annotated[Drive, word(Drive)] | None = None
    """Left out: traction for an elevator, else drum."""
    ship_design_mbl: Force | None = None
    min_design_factor: Annotated[float, number(1, 100)] | None = None
    retire_at_strength: Annotated[Quantity, quantity("percentage", least=10, most=99)] | None = None
    max_age: Every | None = None
    max_hours: Hours | None = None
    end_for_end_every: Every | None = None
    end_for_end_hours: Hours | None = None
    inspect_every: Every | None = None
    lubricate_every: Every | None = None
    break_test_every: Every | None = None
    magnetic_test_every: Every | None = None
    proof_test_every: Every | None = None
    sheaves: Annotated[tuple[Sheave, ...], Field(max_length=MAX_SHEAVES)] = ()
    drum: Drum | None = None
    accepted: Annotated[tuple[Acceptance, ...], Field(max_length=MAX_SHEAVES)] = ()

    @property
    def work(self) -> Application | None:
        """The application that rules go by: a davit's follows from what it lifts."""
        return _DAVITS.get(self.lifts, "davit") if self.application == "davit" else self.application

    @property
    def role(self) -> Duty:
        """The duty that rules go by. A rope with no stated application is taken as running rope."""
        if self.duty:
            return self.duty
        return "sling" if self.hitch and not self.application else _DUTIES.get(self.application, "running")

    @property
    def driven_by(self) -> Drive:
        return self.drive or ("traction" if self.application == "elevator" else "drum")

    @property
    def wheels(self) -> tuple[tuple[str, Sheave | Drum], ...]:
        """Each sheave and the drum, with the name that findings call it by."""
        sheaves = [(sheave.name or f"{sheave.kind} {n}", sheave) for n, sheave in enumerate(self.sheaves, 1)]
        return (*sheaves, (self.drum.name or "drum", self.drum)) if self.drum else tuple(sheaves)

    @model_validator(mode="before")
    @classmethod
    def _takes_hours_as_a_life(cls, data: object) -> object:
        return with_hours_apart(data, max_age="max_hours", end_for_end_every="end_for_end_hours")

    @model_validator(mode="after")
    def _is_one_arrangement(self) -> Self:
        too_few = self.reeved_sheaves is not None and self.reeved_sheaves < self.parts - 1
        refuse(
            Problem(
                "reeved_sheaves", f"{self.parts} parts need at least {self.parts - 1} sheaves. Count again."
            )
            if too_few
            else None
        )
        return self

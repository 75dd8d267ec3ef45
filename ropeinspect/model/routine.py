"""The kinds of gear that a ship's routine goes by, from `rules/routine.toml`, and what it sets for each."""

from functools import cache
from typing import Annotated, Any, Literal, get_args

from pydantic import model_validator

from ropeinspect.files import data_folder, read_toml
from ropeinspect.model.base import Model
from ropeinspect.model.fields import Every, Hours, with_hours_apart, word
from ropeinspect.model.items import FIBRE
from ropeinspect.model.rope import Rope
from ropeinspect.model.service import Service
from ropeinspect.units import Period

GearKind = Literal[
    "crane",
    "grab",
    "hoist",
    "fall",
    "gangway",
    "mooring-wire",
    "running",
    "standing",
    "sling",
    "fibre-line",
    "tail",
    "joining-shackle",
    "loose-gear",
]
GEAR_KINDS: tuple[GearKind, ...] = get_args(GearKind)
MOORING_LINES: tuple[GearKind, ...] = ("mooring-wire", "fibre-line")
MOORING_GEAR: tuple[GearKind, ...] = (*MOORING_LINES, "tail", "joining-shackle")
LIFTING_ACCESSORIES: tuple[GearKind, ...] = ("sling", "loose-gear")
"""The loose gear of the register, which is also what bears the colour code."""


class GearRoutine(Model):
    """What the ship does for one kind of gear. A blank is not part of its routine."""

    gear: Annotated[GearKind, word(GearKind)]
    look: Every | None = None
    grease: Every | None = None
    measure: Every | None = None
    life: Every | None = None
    life_hours: Hours | None = None
    end_for_end: Every | None = None
    end_for_end_hours: Hours | None = None

    @model_validator(mode="before")
    @classmethod
    def _takes_hours_as_a_life(cls, data: object) -> object:
        return with_hours_apart(data, life="life_hours", end_for_end="end_for_end_hours")

    @property
    def lives_in_words(self) -> tuple[str, str]:
        """Its life, and when it is turned end for end. With a time and hours, the first reached counts."""
        return time_or_hours(self.life, self.life_hours), time_or_hours(
            self.end_for_end, self.end_for_end_hours
        )


def time_or_hours(time: Period | None, hours: float | None) -> str:
    return " or ".join(str(each) for each in (time, hours and f"{hours:g} hours") if each)


@cache
def _kinds() -> dict[str, Any]:
    return read_toml(data_folder("rules") / "routine.toml")


def gear_title(gear: str) -> str:
    return str(_kinds()[gear]["title"])


def usual_routine() -> tuple[GearRoutine, ...]:
    """Return the routine that a new vessel starts with."""
    return tuple(GearRoutine.read({"gear": gear, **_kinds()[gear]["usual"]}) for gear in GEAR_KINDS)


def gear_kind(rope: Rope, service: Service) -> GearKind:
    """Return the row of the routine that this rope or item comes under."""
    if rope.item in FIBRE:
        return "tail" if rope.item == "tail" else "fibre-line"
    if rope.item:
        return "joining-shackle" if service.application == "mooring" else "loose-gear"
    return wire_gear_kind(service)


def wire_gear_kind(service: Service) -> GearKind:
    if service.role != "running":
        return service.role
    return next((gear for gear in GEAR_KINDS if service.work in _kinds()[gear].get("for", ())), "running")

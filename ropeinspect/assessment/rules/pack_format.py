"""The keys of a pack file. `docs/reference/packs.md` explains them."""

import re
from typing import Annotated, Literal

from pydantic import Field

from ropeinspect.assessment.result import Subject, Task
from ropeinspect.assessment.rope.estimate import Direction
from ropeinspect.basis import Basis
from ropeinspect.errors import InputError, quoted
from ropeinspect.handbook.construction import Lay
from ropeinspect.handbook.reeving import Hitch
from ropeinspect.model.base import Model
from ropeinspect.model.fields import Every, Flag, Length, Name, Reader, Remark, Share, number, read_word, word
from ropeinspect.model.items import ITEM_KINDS, LOOSE_GEAR, ItemKind
from ropeinspect.model.service import ApplicationWord, Drive, Duty
from ropeinspect.units import UnitSystem

Trips = Literal["at", "beyond"]
Outcome = Literal["fail", "watch", "unknown"]
Whole = Literal[
    "nominal-diameter",
    "all-wires",
    "load-bearing-wires",
    "strand-wires",
    "strand-outer-wires",
    "breaking-strength",
    "wire-strength",
]

MAX_RULES = 300
ITEM_GROUPS: dict[str, tuple[str, ...]] = {"any": ITEM_KINDS, "loose-gear": LOOSE_GEAR}


def _identifier(value: object) -> str:
    if not isinstance(value, str) or not re.fullmatch(r"[a-z0-9][a-z0-9-]{0,59}", value):
        raise InputError(f"{quoted(value)} must be small letters, digits and hyphens, like 'breaks-in-lay'.")
    return value


def _amount(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, int | float | str):
        raise InputError(f'{quoted(value)} must be a number or a quantity, like 6 or "5%".')
    return str(value)


def _item_kinds(value: object) -> tuple[str, ...]:
    if not isinstance(value, list | tuple):
        raise InputError(f'{quoted(value)} must be a list, like ["shackle", "hook"].')
    names = (read_word(each, (*ITEM_KINDS, *ITEM_GROUPS), {}) for each in value)
    return tuple(kind for name in names for kind in ITEM_GROUPS.get(name, (name,)))


_Id = Annotated[str, Reader(_identifier)]
_Amount = Annotated[str, Reader(_amount)]
_Basis = Annotated[Basis, word(Basis)]


class Selector(Model):
    """The ropes that something is for. A key left out allows any, but only `items` brings in an item."""

    items: Annotated[tuple[ItemKind, ...], Reader(_item_kinds)] = ()
    applications: tuple[ApplicationWord, ...] = ()
    except_applications: tuple[ApplicationWord, ...] = ()
    duties: tuple[Annotated[Duty, word(Duty)], ...] = ()
    cores: tuple[Literal["FC", "IWRC", "WSC", "unstated"], ...] = ()
    lays: tuple[Annotated[Lay, word(Lay)], ...] = ()
    hitches: tuple[Annotated[Hitch, word(Hitch)], ...] = ()
    drives: tuple[Annotated[Drive, word(Drive)], ...] = ()
    rotation_resistant: Flag | None = None
    cable: Flag | None = None
    single_strand: Flag | None = None
    single_part: Flag | None = None
    approved: Flag | None = None
    sized_in: Annotated[UnitSystem, word(UnitSystem)] | None = None
    factor_below: Annotated[float, number(1, 100)] | None = None
    selected_factor_below: Annotated[float, number(1, 100)] | None = None
    factor_stated: Flag | None = None
    factor_selected: Flag | None = None
    life_stated: Flag | None = None


class Cited(Model):
    """`clause` is in the pack's own document; `source` cites any other in full."""

    applies: Selector | None = None
    clause: Remark = ""
    source: Remark = ""
    basis: _Basis | None = None


class Band(Model):
    up_to: Length | None = None
    limit: _Amount
    basis: _Basis | None = None


class Easing(Model):
    """The limit falls `by` so much `per` length of hanging rope, `down_to` a floor."""

    by: Annotated[float, number(0, 100)]
    per: Length
    down_to: Annotated[float, number(1, 100)]


class Rule(Cited):
    name: _Id
    title: Remark = ""
    fact: Name
    crossover: Flag | None = None

    limit: _Amount | None = None
    bands: Annotated[tuple[Band, ...], Field(max_length=100)] = ()
    by_rcn: dict[str, _Amount] = Field(default_factory=dict)
    lookup: Name | None = None
    of: Annotated[Whole, word(Whole)] | None = None
    eases: Easing | None = None
    trips: Annotated[Trips, word(Trips)] | None = None
    direction: Annotated[Direction, word(Direction)] | None = None
    watch: Annotated[str | bool, Reader(lambda value: value if value is False else _amount(value))] = "50%"
    ratings: Annotated[tuple[_Amount, ...], Field(max_length=20)] = ()
    adds: tuple[tuple[Name, ...], ...] = ()
    rated_by: _Id | None = None
    tolerance: Share | None = None

    conditions: tuple[Name, ...] = ()
    unless_very_minor: tuple[Name, ...] = ()
    watch_for: dict[str, Share] = Field(default_factory=dict)
    score_for: dict[str, Share] = Field(default_factory=dict)

    outcome: Annotated[Outcome, word(Outcome)] = "fail"
    subject: Annotated[Subject, word(Subject)] | None = None
    required: Flag = True
    by_vessel: Flag = False
    unless: tuple[_Id, ...] = ()
    gives_way_to: tuple[Name, ...] = ()
    until_accepted: Flag = False
    explains: tuple[Name, ...] = ()
    cut_back: Flag = False
    action: Remark = ""
    watch_action: Remark = ""


class IntervalRule(Cited):
    task: Annotated[Task, word(Task)]
    every: Every
    when: _Id | None = None


class StandingOrder(Cited):
    text: Remark


class SlingLegs(Cited):
    """The most legs of a sling that are taken to share its load."""

    counted: Annotated[int, number(1, 3, whole=True)]


class PackFile(Model):
    id: _Id
    title: Name
    edition: Name
    document: Remark = ""
    basis: _Basis
    summary: Remark = ""
    caveat: Remark = ""
    covers: Selector | None = None
    required_for: tuple[ApplicationWord, ...] = ()
    approval: Remark = ""
    floor_diameter: Flag = False
    sling_legs: SlingLegs | None = None
    rules: Annotated[tuple[Rule, ...], Field(max_length=MAX_RULES)] = ()
    intervals: Annotated[tuple[IntervalRule, ...], Field(max_length=MAX_RULES)] = ()
    standing_orders: Annotated[tuple[StandingOrder, ...], Field(max_length=MAX_RULES)] = ()

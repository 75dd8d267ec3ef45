"""The layouts, put together from the columns in columns.toml."""

import tomllib
from importlib.resources import files
from typing import Any, get_args

from ropeinspect.exchange.sheets.headings import Field, Layout
from ropeinspect.handbook.allowances import Termination
from ropeinspect.handbook.applications import Application
from ropeinspect.model.conditions import CORROSION, DAMAGE, FITTING_DAMAGE
from ropeinspect.model.inspection import Coverage, InspectionKind
from ropeinspect.model.items import FAULTS, ITEM_KINDS
from ropeinspect.model.rope import End
from ropeinspect.model.service import Lifted

WIRE_LOG_EVENTS = (
    "Cast",
    "Cut Back",
    "Installation",
    "Lubrication",
    "Removal",
    "Termination",
    "Other",
    "Break Test",
)

_CHOICES = {
    "application": get_args(Application),
    "corrosion": tuple(CORROSION),
    "cut_end": get_args(End),
    "coverage": get_args(Coverage),
    "damage": ("none", *DAMAGE),
    "event": WIRE_LOG_EVENTS,
    "item_faults": ("none", *FAULTS),
    "kind": get_args(InspectionKind),
    "kind_of_gear": ITEM_KINDS,
    "lifts": get_args(Lifted),
    "state": ("in service", "spare", "retired"),
    "termination": get_args(Termination),
    "termination_damage": ("none", *FITTING_DAMAGE),
    "termination_end": get_args(End),
}


def _field(key: str, written: dict[str, Any]) -> Field:
    choices = ("yes", "no") if written["kind"] == "flag" else _CHOICES.get(key, ())
    frozen: dict[str, Any] = {k: tuple(v) if isinstance(v, list) else v for k, v in written.items()}
    return Field(key, **frozen, choices=choices)


_GROUPS = {
    name: {key: _field(key, written) for key, written in group.items()}
    for name, group in tomllib.loads(files(__package__).joinpath("columns.toml").read_text("utf-8")).items()
}


def _columns(*picks: str) -> tuple[Field, ...]:
    """Each pick is a whole group, or "group: key key"."""
    fields: list[Field] = []
    for pick in picks:
        name, _, keys = pick.partition(":")
        fields += [_GROUPS[name][key] for key in keys.split() or _GROUPS[name]]
    return tuple(fields)


STATION = _columns("station")
WHOLE_INSPECTION = _columns("whole_inspection")
CHECKLIST = tuple(field for field in _columns("checklist") if field.path)
OF_ITEMS = frozenset({"kind_of_gear", *_GROUPS["checklist"], *_GROUPS["of_items"]})
"""The columns that say nothing of a wire rope."""
SERVICE = _columns("service")
READINGS = frozenset(
    {field.key for field in (*STATION, *WHOLE_INSPECTION, *CHECKLIST)} - {"location"}
    | {key for key in _GROUPS["listed"] if key.startswith("last_")}
    | {"condition", "state", "notes", "retired", "breaking_load", "peak_tension"}
)
"""The columns that may condemn a rope. One of these cells that cannot be read holds it."""

INSPECTIONS = Layout(
    "Inspections",
    _columns(
        "common: rope designation date",
        "inspections: inspector",
        "station",
        "whole_inspection",
        "checklist",
        "inspections: kind",
        "common: notes condition order",
        "inspections: verdict",
        "register: verdict_now",
        "common: vessel",
        "rope",
        "service",
        "common: packs",
        "description: nominal_diameter construction core grade",
    ),
    anchor="date",
    marks=(
        *(field.key for field in (*STATION, *CHECKLIST) if field.key != "location"),
        "termination_breaks",
        "kind",
        "sound",
    ),
    asides=("condition",),
)
REGISTER = Layout(
    "Ropes",
    _columns(
        "common: rope designation vessel",
        "register: position",
        "rope",
        "service",
        "common: packs",
        "register",
        "common: notes condition lubricated",
        "listed",
        "of_items",
        "inspections: inspector",
        "description: construction core grade lay finish",
    ),
    anchor="rope",
    marks=(
        "designation",
        "construction",
        "breaking_strength",
        "certificate",
        "installed",
        "baseline_diameter",
        "last_inspection",
    ),
    asides=(
        *("item", "station", "last_inspection", "condition", "lubricated", "inspector"),
        *_GROUPS["listed"],
        *_GROUPS["of_items"],
    ),
)
WIRE_LOG = Layout(
    "Wire log",
    _columns("wire_log", "common: date notes rope designation vessel", "register: maker"),
    anchor="date",
    marks=("cast", "peak_tension", "payout_at_peak", "greatest_payout"),
    asides=("started",),
)
UPKEEP = Layout(
    "Tests and upkeep",
    _columns("common: rope", "upkeep", "common: lubricated notes designation vessel"),
    anchor="date",
    marks=(
        "breaking_load",
        "cut_length",
        "length_left",
        "lubricant",
        "greased",
        "lubricated",
        "hours",
        "cycles",
    ),
    asides=("designation",),
)
CONDITIONS = Layout(
    "Conditions",
    _columns("common: rope date condition", "inspections: inspector", "common: notes designation vessel"),
    anchor="date",
    marks=("condition",),
    asides=("designation", "inspector"),
)
ENTRIES = Layout(
    "Entries",
    _columns("common: rope date order", "entries: entry summary", "common: notes", "entries: entry_data"),
    anchor="entry",
    marks=("entry_data",),
)

IMPORTED: dict[str, Layout] = {
    "inspections": INSPECTIONS,
    "register": REGISTER,
    "wire-log": WIRE_LOG,
    "upkeep": UPKEEP,
    "conditions": CONDITIONS,
}
"""Those that people keep."""
LAYOUTS = IMPORTED | {"entries": ENTRIES}

"""How values, clauses and models are put into words on paper."""

import re
from collections.abc import Iterable
from typing import TypeVar

from ropeinspect.assessment.result import PackUsed
from ropeinspect.basis import BASIS_MEANINGS, Basis
from ropeinspect.logbook.entries.forms import form_fields, form_values
from ropeinspect.model.base import Model
from ropeinspect.model.items import item_noun
from ropeinspect.model.sorting import natural
from ropeinspect.units import Measure, Quantity, Rounding, UnitSystem, show
from ropeinspect.verdicts import WIRE_ROPE

M = TypeVar("M", bound=Model)

NOT_STATED = "not stated"
_NUMBERED = re.compile(r"(.*?)([0-9]{1,9})([^0-9]*)", re.DOTALL)
_SHORTEST_RUN = 3
_LABELS = {"certificate.tested": "Certificate dated"}
_SHORT_NAMES = {
    "Handbook": "U.S. Navy Wire-Rope Handbook, Vol. I",
    "Costello and Phillips": "Costello and Phillips, Stress Analysis of Wire Hoist Rope",
}
BASIS_MARKS = " ".join(
    (
        *(f"[{basis}] {meaning}." for basis, meaning in BASIS_MEANINGS.items() if basis != "source"),
        f"Unmarked: {BASIS_MEANINGS['source']}.",
    )
)
BASIS_KEY = " ".join(
    (BASIS_MARKS, *(f"{short}: {title.removeprefix(f'{short}, ')}." for short, title in _SHORT_NAMES.items()))
)


def cited(source: str, basis: Basis) -> str:
    """A clause, marked unless it was read in the document itself. `BASIS_KEY` explains it."""
    for short, title in _SHORT_NAMES.items():
        source = source.replace(f"{title},", short)
    return source if basis == "source" else f"{source} [{basis}]".strip()


def caveats(packs: Iterable[PackUsed]) -> str:
    """What must be said wherever packs built on restatements are named."""
    return " ".join(f"{pack.id}: {pack.caveat}" for pack in packs if pack.caveat)


def noun_for(kind: str) -> str:
    return "rope" if kind == WIRE_ROPE else item_noun(kind)


def ropes_and_items(kinds: Iterable[str]) -> str:
    """Return, for example, "3 ropes and 1 item"."""
    is_wire = [kind == WIRE_ROPE for kind in kinds]
    ropes, items = sum(is_wire), is_wire.count(False)
    return joined((ropes and counted(ropes, "rope"), items and counted(items, "item")), " and ")


def capital(words: str) -> str:
    return words[:1].upper() + words[1:]


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def joined(parts: Iterable[object], between: str = " · ") -> str:
    return between.join(str(part) for part in parts if part)


def in_runs(names: Iterable[str]) -> str:
    """Return the names in order, with each run of three or more given by its first and its last.

    >>> in_runs(["SH3", "SH1", "SH2", "SH5", "T-09", "T-10", "T-11", "Grab"])
    'Grab, SH1 to SH3, SH5, T-09 to T-11'
    """
    runs: list[list[str]] = []
    for name in sorted(set(names), key=lambda each: (natural(each), each)):
        if runs and name == _next_name(runs[-1][-1]):
            runs[-1].append(name)
        else:
            runs.append([name])
    return ", ".join(
        f"{run[0]} to {run[-1]}" if len(run) >= _SHORTEST_RUN else ", ".join(run) for run in runs
    )


def _next_name(name: str) -> str | None:
    parts = _NUMBERED.fullmatch(name)
    return f"{parts[1]}{int(parts[2]) + 1:0{len(parts[2])}}{parts[3]}" if parts else None


def safe_load(load: Quantity | None, units: UnitSystem) -> str:
    return figure(load.value, "load", units, "down") if load else ""


def figure(value: float | None, measure: Measure, units: UnitSystem, rounding: Rounding = "nearest") -> str:
    return "" if value is None else show(value, measure, units, rounding)


def score_text(score: float) -> str:
    """Rounded down, so that only a rope as good as new reads 100."""
    return str(int(score + 1e-9))


def in_units(model: M, units: UnitSystem) -> M:
    """A copy for printing. Quantities in the reader's system stay as typed; others keep four figures."""
    own = {field.key: field for field in form_fields(type(model))}
    changes = {}
    for key, value in model.__dict__.items():
        shown = _converted(value, own[key].unit(units) if key in own else "", units)
        if shown is not value:
            changes[key] = shown
    return model.model_copy(update=changes) if changes else model


def _converted(value: object, symbol: str, units: UnitSystem) -> object:
    if isinstance(value, Model):
        return in_units(value, units)
    if isinstance(value, tuple) and value:
        return tuple(_converted(item, symbol, units) for item in value)
    if isinstance(value, Quantity) and symbol and value.unit.system not in (None, units):
        return Quantity.of(float(f"{value.to(symbol):.4g}"), symbol)
    return value


def stated(model: Model, *but: str) -> list[tuple[str, str]]:
    """The label and the value of each field that is filled in, in the order of the model's form."""
    values = form_values(model)
    return [
        (_LABELS.get(field.key, field.label), values[field.key])
        for field in form_fields(type(model))
        if field.key in values and not field.key.startswith(but)
    ]


def in_a_line(model: Model, *but: str) -> str:
    return ", ".join(f"{label.lower()} {value}" for label, value in stated(model, *but))

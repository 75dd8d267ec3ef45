"""Case files: one rope, its service and one inspection, in TOML."""

from datetime import date
from pathlib import Path
from typing import NamedTuple

from ropeinspect.assessment.rules.packs import Pack, parse_pack
from ropeinspect.errors import InputError
from ropeinspect.files import read_text, read_toml
from ropeinspect.model.case import MAX_PACKS, Case
from ropeinspect.model.rope import Rope
from ropeinspect.units import UnitSystem


class CaseFile(NamedTuple):
    case: Case
    own_packs: tuple[Pack, ...]


def read_pack_file(path: Path) -> Pack:
    return parse_pack(read_text(path), str(path))


def read_case_file(path: Path, units: UnitSystem | None = None, today: date | None = None) -> CaseFile:
    """A pack named as `something.toml` is read from beside the case file. `units` settles a bare "ton"."""
    data = read_toml(path)
    try:
        own_packs = _own_packs(data, path.parent)
        if today:
            data["as_of"] = today
        case = Case.read(data, units or _native_units(data))
        if case.inspection is None:
            raise InputError(
                "is missing. Add an [inspection] with a date and at least one station.", "inspection"
            )
    except InputError as error:
        raise error.within(str(path)) from None
    return CaseFile(case, own_packs)


def _own_packs(data: dict[str, object], folder: Path) -> tuple[Pack, ...]:
    """Read the packs that are named by file, and leave their ids in their place."""
    names = data.get("packs")
    if not isinstance(names, list) or len(names) > MAX_PACKS:
        return ()
    own = {
        name: read_pack_file(folder / name)
        for name in names
        if isinstance(name, str) and name.lower().endswith(".toml") and name.isprintable()
    }
    data["packs"] = [own[name].id if isinstance(name, str) and name in own else name for name in names]
    return tuple(own.values())


def _native_units(data: dict[str, object]) -> UnitSystem | None:
    rope = data.get("rope")
    try:
        return (
            Rope.read({"designation": rope.get("designation")}).native_units
            if isinstance(rope, dict)
            else None
        )
    except InputError:
        return None  # reading the whole case reports it

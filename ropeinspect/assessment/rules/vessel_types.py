"""The packs that a kind of vessel gives its ropes, so that the crew need not know their names."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from ropeinspect.files import data_folder, parse_toml
from ropeinspect.model.service import Service

_EVERY_ROPE = "every rope"


@cache
def _file() -> dict[str, Any]:
    path = data_folder("rules") / "vessel-types.toml"
    return parse_toml(path.read_text(encoding="utf-8"), str(path))


def type_title(vessel_type: str) -> str:
    return str(_file()["types"][vessel_type]["title"])


def type_packs(vessel_type: str) -> dict[str, list[str]]:
    """Each pack, with the applications that it is for."""
    groups, packs = _file()["groups"], _file()["types"][vessel_type]["packs"]
    return {
        pack: [each for name in names for each in groups.get(name, [name])] for pack, names in packs.items()
    }


def packs_for(vessel_types: Sequence[str], service: Service) -> tuple[str, ...]:
    application = "sling" if service.role == "sling" else service.work
    found = (
        pack
        for vessel_type in vessel_types
        for pack, applications in type_packs(vessel_type).items()
        if application in applications or _EVERY_ROPE in applications
    )
    return tuple(dict.fromkeys(found))

"""The rig that a rope is chosen for: as typed, as on record, or the one laid over the other."""

from typing import Any, NamedTuple

from ropeinspect.assessment.rules.packs import Pack
from ropeinspect.errors import InputError, Problem
from ropeinspect.model.base import split_place
from ropeinspect.model.service import Service
from ropeinspect.units import Quantity, UnitSystem

_SERVICE_KEYS = {"load": "working_load", "design_factor": "min_design_factor"}
_WHEEL_KEYS = {"groove": "groove_diameter", "material": "material"}


class Rig(NamedTuple):
    service: Service
    packs: tuple[str, ...] = ()
    own_packs: tuple[Pack, ...] = ()
    min_strength: Quantity | None = None

    @property
    def units(self) -> UnitSystem:
        """The system that its sheaves, or else its load, are given in."""
        measured = [*(wheel.diameter for _, wheel in self.service.wheels), self.service.working_load]
        return next((each.unit.system for each in measured if each and each.unit.system), "si")


def rig_with(known: Rig | None, typed: dict[str, Any]) -> Rig:
    """The known rig with each typed input in place of its own."""
    rig = known or Rig(Service())
    given = {name: value for name, value in typed.items() if value not in (None, ())}
    grooving = {key: given.pop(name) for name, key in _WHEEL_KEYS.items() if name in given}
    data = rig.service.written()
    if treads := given.pop("sheave", None):
        data["sheaves"] = [{"diameter": tread} for tread in treads]
    if tread := given.pop("drum", None):
        data["drum"] = data.get("drum", {}) | {"diameter": tread}
    wheels = [*data.get("sheaves", ()), *filter(None, [data.get("drum")])]
    if grooving and not wheels:
        raise InputError("is needed with a groove or a material. Give its tread diameter.", "sheave")
    for wheel in wheels:
        wheel.update(grooving)
    if "termination" in given:
        data.pop("termination_efficiency", None)
    data |= {_SERVICE_KEYS.get(name, name): value for name, value in given.items()}

    cure = "is needed, as the position has none on record." if known else "is needed. Or name a position."
    missing = [name for name in ("load", "application") if _SERVICE_KEYS.get(name, name) not in data]
    if missing:
        raise InputError(Problem(name, cure) for name in missing)
    try:
        return rig._replace(service=Service.read(data))
    except InputError as error:
        raise InputError(Problem(_input_named(p.place), p.message) for p in error.problems) from None


def _input_named(place: str) -> str:
    names = {key: name for name, key in (_SERVICE_KEYS | _WHEEL_KEYS).items()}
    names |= {"sheaves": "sheave", "reeved_sheaves": "parts"}
    keys = [str(step) for step in split_place(place)]
    return next((names[key] for key in reversed(keys) if key in names), keys[0] if keys else "")

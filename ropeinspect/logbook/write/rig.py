"""What a rig inspection is refused for, or warned of."""

from collections.abc import Iterator

from ropeinspect.errors import Problem, quoted
from ropeinspect.logbook.entries.models import RigInspection
from ropeinspect.logbook.store.fleet import Fleet
from ropeinspect.model.names import near_miss
from ropeinspect.model.plausible import out_of_proportion
from ropeinspect.model.rope import Rope


def gauge_problems(inspection: RigInspection, rope: Rope) -> Iterator[Problem]:
    """Grooves that cannot be for the rope that is fitted there."""
    for n, wheel in enumerate(inspection.wheels, 1):
        key = f"wheels[{n}].groove_diameter"
        if problem := out_of_proportion(key, wheel.groove_diameter, rope.described.diameter, 0.5, 20):
            yield problem


def misnamed(inspection: RigInspection, position_id: str, fleet: Fleet) -> Iterator[str]:
    """A slip in a name would leave the last finding there standing."""
    known = fleet.wheel_names(position_id)
    for wheel in inspection.wheels:
        is_new = wheel.name.casefold() not in map(str.casefold, known)
        if is_new and (like := near_miss(wheel.name, known)):
            yield f"{quoted(wheel.name)} is much like {quoted(like)}. If they are one, correct this entry."

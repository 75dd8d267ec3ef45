"""What a new rig inspection is refused for or warned of, and what it records of other copies'."""

from collections.abc import Iterator

from ropeinspect.errors import Problem, quoted
from ropeinspect.logbook.entries.models import RigInspection
from ropeinspect.logbook.history.rig import standing_inspections
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.logbook.store.fleet import Fleet
from ropeinspect.model.names import near_miss
from ropeinspect.model.plausible import out_of_proportion
from ropeinspect.model.rope import Rope


def is_repeat(inspection: RigInspection, rows: list[EntryRow]) -> bool:
    """Say whether any of the rows says the same, whatever its writer knew of."""
    said = inspection.model_copy(update={"knows_of": ()})
    that_day = (row.content for row in rows if row.kind == "rig" and row.date == inspection.date)
    return any(each.model_copy(update={"knows_of": ()}) == said for each in that_day)


def knowing_other_copies(
    inspection: RigInspection, position_id: str, fleet: Fleet, origin: str
) -> RigInspection:
    """Return the inspection with the ids of other copies' that it may replace. No numbering shows those."""
    several = fleet.ancestry.has_other_copies  # a copy of the file has this logbook's own origin
    ids = [row.id for row in standing_inspections(fleet, position_id) if several or row.origin != origin]
    return inspection.model_copy(update={"knows_of": tuple(ids)}) if ids else inspection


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

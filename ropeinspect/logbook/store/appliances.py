"""Which positions an appliance owns. Its entry names them, and the names may have changed since."""

from typing import cast

from ropeinspect.logbook.entries.models import Position
from ropeinspect.logbook.entries.outfit import Appliance
from ropeinspect.logbook.store.fleet import Fleet


def position_named(fleet: Fleet, name: str, vessel_id: str) -> str | None:
    """Return the position that has this name; or failing that, the one that had it or took that one in."""
    if found := fleet.called("position", name, vessel_id):
        return found[0]
    for position_id in fleet.aboard("position", vessel_id):
        if name.casefold() in _names_of(fleet, position_id):
            kept = (position_id, *sorted(fleet.merged_into(position_id)))
            return next(filter(fleet.in_force, kept), None)
    return None


def positions_of(fleet: Fleet, appliance_id: str) -> list[str]:
    """Return the ids of its positions. Where two copies of the logbook disagree, it has those of both."""
    rivals = fleet.latest_rivals(appliance_id)
    named = ((name, str(row.place)) for row in rivals for name in cast(Appliance, row.content).positions)
    return list(dict.fromkeys(filter(None, (position_named(fleet, *each) for each in named))))


def appliances_at(fleet: Fleet, position_id: str) -> list[str]:
    """Return the appliance that owns this position. There are several only after a merge."""
    aboard = fleet.aboard("appliance", vessel_id) if (vessel_id := fleet.vessel_of(position_id)) else []
    return [each for each in aboard if fleet.in_force(each) and position_id in positions_of(fleet, each)]


def _names_of(fleet: Fleet, position_id: str) -> set[str]:
    rows = (row for row in fleet.rows(position_id) if row.kind == "position")
    return {cast(Position, row.content).name.casefold() for row in rows}

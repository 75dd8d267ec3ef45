"""What a blank stands for. Harm that was read before is kept, and "nothing else found" answers the rest."""

from ropeinspect.assessment.rope.past import Ends
from ropeinspect.model.breaks import IN_6D, IN_8D, IN_30D, LAY
from ropeinspect.model.inspection import Inspection, Station
from ropeinspect.model.items import LASTING_FAULTS, Checklist

LASTING_CORROSION = ("rough", "pitting", "internal")

_NO_BREAKS = dict.fromkeys(Station.model_construct().counts._fields, 0)
_BY_LENGTH = (LAY, IN_6D, IN_8D, IN_30D)


def with_lasting_harm(station: Station, earlier: Station | None) -> Station:
    """Return the station with the earlier wear, counts, damage and rust wherever it left them blank."""
    if earlier is None:
        return station
    kept = _wear_kept(station, earlier)
    if earlier.has_breaks and _is_uncounted(station):
        kept |= earlier.counts._asdict()
    if earlier.damage and station.damage is None:
        kept |= {"damage": earlier.damage, "very_minor": earlier.very_minor}
    if earlier.waviness and station.waviness is None and station.damage is None:
        kept["waviness"] = earlier.waviness
    if earlier.corrosion in LASTING_CORROSION and station.corrosion is None:
        kept["corrosion"] = earlier.corrosion
    return station.model_copy(update=kept) if kept else station


def as_recalled(station: Station, earlier: Station | None, inspection: Inspection) -> Station:
    """Return the station with the earlier harm that the rules are to read in its blanks.

    Unless nothing else was found, a blank count or condition stays blank, and so it is asked for.
    """
    if earlier is None or inspection.kind == "quick":
        return station
    if inspection.nothing_else_found:
        return with_lasting_harm(station, earlier)
    kept = _wear_kept(station, earlier)
    return station.model_copy(update=kept) if kept else station


def with_nothing_else(station: Station) -> Station:
    """Return the station with its blanks as none. The spread of any breaks that were found stays unknown."""
    counts = station.counts._asdict()
    nothing: dict[str, object] = {} if any(station.counts) else dict(_NO_BREAKS)
    if any(counts[key] for key in _BY_LENGTH) and max(each or 0 for each in station.counts) == 1:
        nothing = dict.fromkeys(_BY_LENGTH, 1)  # one break, and no other, has no spread
    nothing |= {"corrosion": station.corrosion or "none", "damage": station.damage or ()}
    return station.model_copy(update=nothing)


def ends_of(inspection: Inspection, earlier: Ends) -> Ends:
    """Return what the rules are to read of the end fittings."""
    breaks, damage = inspection.termination_breaks, inspection.termination_damage
    if inspection.kind == "quick":
        return Ends(breaks, damage)
    if damage is None:
        damage = earlier.damage
    if not inspection.nothing_else_found:
        return Ends(breaks, damage)
    return Ends((earlier.breaks or 0) if breaks is None else breaks, damage or ())


def _is_uncounted(station: Station) -> bool:
    return all(count is None for count in station.counts)


def _wear_kept(station: Station, earlier: Station) -> dict[str, object]:
    if earlier.is_worn and station.wire_wear is None and station.wear_length is None:
        return {"wire_wear": earlier.wire_wear, "wear_length": earlier.wear_length}
    return {}


def checklist_as_judged(inspection: Inspection, earlier: Checklist | None) -> Checklist:
    """Return an item's checklist with its blanks filled. They forget no measurement or lasting fault."""
    seen, earlier = inspection.checklist or Checklist(), earlier or Checklist()
    if inspection.kind == "quick":
        return seen
    if seen.faults is None and (inspection.nothing_else_found or inspection.sound):
        lasting = tuple(each for each in earlier.faults or () if each in LASTING_FAULTS)
        seen = seen.model_copy(update={"faults": lasting})
    return seen.after(earlier)

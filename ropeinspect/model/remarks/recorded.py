"""What an entry's own readings record. The rules judge that, so its remark may say it again."""

from typing import NamedTuple

from ropeinspect.model.events import Overload, ProofTest
from ropeinspect.model.inspection import Inspection


class Recorded(NamedTuple):
    kinds: frozenset[str] = frozenset()
    """The kinds of damage, as `rules/remarks` names them."""
    breaks: int = 0
    """The broken wires that were counted."""
    least_diameter_mm: float | None = None


NOTHING_RECORDED = Recorded()
_AS_ON_A_WIRE = {
    "chafed": "chafing",
    "cut": "cutting",
    "worn": "wear",
    "heat": "heat",
    "rust": "corrosion-surface",
    "pitted": "corrosion-pitting",
    "cracked": "fitting-cracked",
    "bent": "fitting-deformed",
    "mark-illegible": "fitting-tag-missing",
}
"""An item's faults, by the kind of damage that the same words name on a wire rope."""


def recorded_by(entry: object) -> Recorded:
    """What an inspection, an overload, a shock or a failed proof test records. Others record nothing."""
    if isinstance(entry, Inspection):
        return _inspected(entry)
    if isinstance(entry, Overload):
        return Recorded(frozenset({f"{entry.kind}-load"}))
    if isinstance(entry, ProofTest) and not entry.passed:
        return Recorded(frozenset({"failed-test"}))
    return NOTHING_RECORDED


def _inspected(inspection: Inspection) -> Recorded:
    kinds = {f"fitting-{each}" for each in inspection.termination_damage or ()}
    breaks = inspection.termination_breaks or 0
    for station in inspection.stations:
        kinds.update(station.damage or ())
        breaks += max(count or 0 for count in station.counts)
        if station.corrosion not in (None, "none"):
            kinds.add(f"corrosion-{station.corrosion}")
        if station.is_worn:
            kinds.add("wear")
        if station.valley_breaks:
            kinds.add("valley-breaks")
    if inspection.checklist:
        kinds.update(
            _AS_ON_A_WIRE[each] for each in inspection.checklist.faults or () if each in _AS_ON_A_WIRE
        )
    if inspection.termination_breaks:
        kinds.add("termination-breaks")
    if breaks:
        kinds.add("breaks")
    if inspection.sound is False:
        kinds.add("unsound")
    diameters = (float(each.exact) for station in inspection.stations for each in station.diameter)
    return Recorded(frozenset(kinds), breaks, min(diameters, default=None))

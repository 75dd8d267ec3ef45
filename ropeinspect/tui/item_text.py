"""How an item's kind, checklist and measurements are worded on the screen."""

from ropeinspect.assessment.limits import FieldLimit
from ropeinspect.logbook.entries.labels import WORDS
from ropeinspect.logbook.records import RopeRecord
from ropeinspect.model.items import CHECKLISTS, FAULTS, FIBRE, ItemKind
from ropeinspect.tui.blocks import Block, table
from ropeinspect.tui.text import line
from ropeinspect.units import UnitSystem, say

_CHANGES = {"section": "loss: ", "pin": "loss: ", "throat": "opening: ", "chain_length": "stretch: "}
"""By the key of a checklist, the change from new that its limit is on."""


def checklist_table(kind: ItemKind) -> Block:
    return table((), [(line(each.replace("-", " "), "bold"), FAULTS[each]) for each in CHECKLISTS[kind]])


def checklist_in_brief(kind: ItemKind) -> str:
    return ", ".join(each.replace("-", " ") for each in CHECKLISTS[kind])


def measurement_label(kind: ItemKind, key: str) -> str:
    of_fibre = {"section": "Diameter", "section_new": "Diameter when new"} if kind in FIBRE else {}
    return of_fibre.get(key) or WORDS[key].label


def limit_words(key: str, limit: FieldLimit, units: UnitSystem) -> str:
    return _CHANGES.get(key, "") + say(limit.text, units)


def last_measured(record: RopeRecord) -> dict[str, str]:
    """Return, by the key of its checklist, each size as it was last written down."""
    sizes: dict[str, str] = {}
    for each in record.inspections:
        checklist = getattr(each.entry.content, "checklist", None)
        sizes |= checklist.written() if checklist else {}
    sizes.pop("faults", None)
    return sizes

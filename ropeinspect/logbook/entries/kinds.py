"""One record for each kind of entry: all that the rest of the program needs to know of it."""

from collections.abc import Mapping
from enum import IntEnum
from typing import Any, Literal, NamedTuple

from ropeinspect.assessment.result import Task
from ropeinspect.errors import InputError, quoted, suggestion
from ropeinspect.logbook.entries import models, outfit, repairs
from ropeinspect.logbook.entries.models import Content
from ropeinspect.model import events
from ropeinspect.model.inspection import Inspection
from ropeinspect.model.items import FIBRE
from ropeinspect.model.stored import restored
from ropeinspect.units import UnitSystem

Gear = Literal["any", "wire", "wire or line", "wire or fibre", "item"]


class InTheDay(IntEnum):
    """A rope is fitted before it is inspected, and retired last, whichever was written first that day."""

    FIRST = 0
    AS_RECORDED = 1
    LAST = 2


class Kind(NamedTuple):
    model: type[Content]
    title: str
    """Heads it in a history."""
    noun: str
    """Counts it, as in "2 cut-backs"."""
    summary: str
    """What recording it does."""
    menu_label: str = ""
    """On a rope's menu, if it is offered there."""
    completes: tuple[Task, ...] = ()
    """The tasks whose clocks it restarts."""
    order: InTheDay = InTheDay.AS_RECORDED
    shows_work: bool = False
    """The rope must have been at work, so fitting it later does not make it new."""
    after_retirement: bool = False
    """It may follow retirement, or come before the rope was received."""
    of_a_rope: bool = True
    assessed: bool = False
    """An assessment is kept with it."""
    has_form: bool = True
    """It is typed in. The program makes the others, from a file or another entry."""
    bearing: Literal["", "evidence", "particulars", "place", "rework"] = ""
    """On a verdict. The last three are changes, which may clear evidence, so a merge takes care with them."""
    gear: Gear = "any"
    """What it may be recorded of."""

    def suits(self, item: str | None) -> bool:
        """Say whether it may be recorded of this kind of item; or with None, of a wire rope."""
        return (
            self.gear == "any"
            or {
                "wire": item is None,
                "wire or line": item in (None, "fibre-line"),
                "wire or fibre": item in (None, *FIBRE),
                "item": item is not None,
            }[self.gear]
        )


KINDS: Mapping[str, Kind] = {
    "vessel": Kind(models.Vessel, "Vessel", "vessel", "Add a vessel.", of_a_rope=False),
    "position": Kind(
        models.Position,
        "Position",
        "position",
        "Add a davit, winch or stay, with its rig, its packs and the rope it requires.",
        of_a_rope=False,
    ),
    "pack": Kind(
        models.OwnPack, "Own pack", "own pack", "Keep a copy of an own pack.", of_a_rope=False, has_form=False
    ),
    "appliance": Kind(
        outfit.Appliance,
        "Appliance",
        "appliance",
        "Add a crane or a davit, with its positions.",
        of_a_rope=False,
    ),
    "appliance-examination": Kind(
        outfit.ApplianceExamination,
        "Thorough examination",
        "examination",
        "Record a competent person's examination of an appliance. It counts for all its gear.",
        of_a_rope=False,
    ),
    "appliance-test": Kind(
        outfit.ApplianceTest,
        "Load test",
        "load test",
        "Record an appliance's load test. It counts for all its ropes.",
        of_a_rope=False,
    ),
    "routine": Kind(
        outfit.Routine,
        "Routine",
        "routine",
        "Set how often each kind of gear is looked at, greased and measured, and its life.",
        of_a_rope=False,
    ),
    "lay-up": Kind(
        outfit.LayUp,
        "Lay-up",
        "lay-up",
        "Record that the ship is laid up, or is back in service. A lay-up suspends the routine.",
        of_a_rope=False,
    ),
    "handover": Kind(
        outfit.Handover,
        "Handover",
        "handover",
        "Record that another officer has taken over the gear.",
        of_a_rope=False,
    ),
    "receive": Kind(
        models.Receive,
        "Received",
        "rope record",
        "Take a rope into the logbook, with its certificate.",
        bearing="particulars",
    ),
    "install": Kind(
        models.Install,
        "Installed",
        "installation",
        "Fit a rope at a position. It is checked against the rope that the position requires.",
        menu_label="Install at a position",
        gear="wire or line",
        order=InTheDay.FIRST,
        bearing="place",
    ),
    "service": Kind(
        models.Assign,
        "Service",
        "service record",
        "State the service and packs of a rope that has no position.",
        menu_label="Load, rig and packs",
        order=InTheDay.FIRST,
        bearing="place",
    ),
    "place": Kind(
        outfit.Place,
        "Placed",
        "placing",
        "Join an item to a line, give it to an appliance, or say where it is stowed.",
        menu_label="Join or stow",
        gear="item",
        order=InTheDay.FIRST,
        bearing="place",
    ),
    "baseline": Kind(
        models.Baseline,
        "Baseline",
        "baseline",
        "Record the diameter and lay length measured after running in.",
        menu_label="Baseline",
        gear="wire",
        order=InTheDay.FIRST,
        bearing="particulars",
    ),
    "thorough": Kind(
        Inspection,
        "Thorough inspection",
        "thorough inspection",
        "Record a thorough inspection, with readings.",
        menu_label="Thorough inspection",
        completes=("thorough-inspection", "quick-check"),
        shows_work=True,
        assessed=True,
        bearing="evidence",
    ),
    "quick": Kind(
        Inspection,
        "Quick check",
        "quick check",
        "Record a quick visual check. It can raise an alarm but never clears one.",
        menu_label="Quick check",
        completes=("quick-check",),
        shows_work=True,
        assessed=True,
        bearing="evidence",
    ),
    "rig": Kind(
        models.RigInspection,
        "Rig inspection",
        "rig inspection",
        "Record the state of a position's sheaves and drum, with their grooves as gauged.",
        menu_label="Sheaves and drum",
        of_a_rope=False,
    ),
    "quarantine": Kind(
        models.Quarantine,
        "Quarantined",
        "quarantine",
        "Hold a rope out of use until an officer releases it.",
        menu_label="Quarantine",
        after_retirement=True,
    ),
    "release": Kind(
        models.Release,
        "Released",
        "release",
        "Lift a rope's quarantine. Its readings then decide its verdict again.",
        menu_label="Release from quarantine",
        after_retirement=True,
    ),
    "answer": Kind(
        models.Answer,
        "Answer",
        "answer",
        "Answer a query.",
        after_retirement=True,
        has_form=False,
    ),
    "lubricate": Kind(
        models.Lubricate,
        "Lubricated",
        "lubrication",
        "Record lubrication.",
        menu_label="Lubrication",
        completes=("lubrication",),
    ),
    "use": Kind(
        events.Use,
        "Use",
        "use record",
        "Record hours, cycles, casts or a peak tension.",
        menu_label="Use",
        shows_work=True,
    ),
    "mooring": Kind(
        outfit.Mooring,
        "Mooring",
        "mooring record",
        "Give a berth's hours to each line that was used, and to what is joined to it.",
        shows_work=True,
    ),
    "colour": Kind(
        outfit.Painted,
        "Colour code",
        "colour code",
        "Record the colour with which a piece of loose gear was marked.",
        menu_label="Colour code",
        after_retirement=True,
    ),
    "order": Kind(
        outfit.Ordered,
        "Replacement ordered",
        "order",
        "Record that its replacement has been ordered, or spares like it.",
        menu_label="Replacement ordered",
        after_retirement=True,
    ),
    "stock": Kind(
        outfit.Stock,
        "Stock",
        "stock record",
        "Set the least stock of spares like this one, and their lead time, price and supplier.",
        menu_label="Least stock and price",
        after_retirement=True,
    ),
    "overload": Kind(
        events.Overload,
        "Overload",
        "overload",
        "Record an overload. It changes the verdict by itself.",
        menu_label="Overload",
        shows_work=True,
        bearing="evidence",
    ),
    "shock": Kind(
        events.Overload,
        "Shock load",
        "shock load",
        "Record a shock load. The rope then needs a thorough inspection.",
        menu_label="Shock load",
        shows_work=True,
        bearing="evidence",
    ),
    "cut-back": Kind(
        models.CutBack,
        "Cut back",
        "cut-back",
        "Record a length cut off one end.",
        menu_label="Cut-back",
        gear="wire or fibre",
        bearing="rework",
    ),
    "reterminate": Kind(
        models.Reterminate,
        "Re-terminated",
        "re-termination",
        "Record a new end fitting.",
        menu_label="New end fitting",
        gear="wire",
        bearing="rework",
    ),
    "end-for-end": Kind(
        models.EndForEnd,
        "End for end",
        "end-for-ending",
        "Record that the rope was turned end for end.",
        menu_label="End for end",
        gear="wire or fibre",
        bearing="rework",
    ),
    "break-test": Kind(
        events.BreakTest,
        "Break test",
        "break test",
        "Record the breaking load of a sample.",
        menu_label="Break test",
        gear="wire or fibre",
        completes=("break-test",),
        after_retirement=True,
        bearing="evidence",
    ),
    "magnetic-test": Kind(
        events.MagneticTest,
        "Magnetic test",
        "magnetic test",
        "Record a magnetic test.",
        menu_label="Magnetic test",
        gear="wire",
        completes=("magnetic-test",),
        after_retirement=True,
        bearing="evidence",
    ),
    "proof-test": Kind(
        events.ProofTest,
        "Proof test",
        "proof test",
        "Record a proof test.",
        menu_label="Proof test",
        completes=("proof-test",),
        bearing="evidence",
    ),
    "earlier": Kind(
        models.Earlier,
        "Earlier inspection",
        "earlier inspection",
        "Record an inspection that is kept elsewhere. It sets what is due, and gives no pass.",
        menu_label="Earlier inspection",
        shows_work=True,
        after_retirement=True,
    ),
    "attachment": Kind(
        models.Attachment,
        "Attachment",
        "attachment",
        "Attach a photo, a certificate or another file to this rope.",
        menu_label="Photo or certificate",
        after_retirement=True,
        has_form=False,
    ),
    "note": Kind(
        models.Memo,
        "Note",
        "note",
        "Write a note in a rope's record.",
        menu_label="Note",
        after_retirement=True,
    ),
    "move": Kind(
        models.Move,
        "Moved to store",
        "move",
        "Take a rope off its position into store: here, on another vessel or ashore.",
        menu_label="Move to store",
        order=InTheDay.FIRST,
        bearing="place",
    ),
    "retire": Kind(
        models.Retire,
        "Retired",
        "retirement",
        "Take a rope out of service for good.",
        menu_label="Retire only",
        order=InTheDay.LAST,
    ),
    "parted": Kind(
        models.Parted,
        "Parted",
        "parting",
        "Record that it parted. This retires it, and keeps the report.",
        menu_label="It parted",
        order=InTheDay.LAST,
    ),
    "join": Kind(
        models.SameOrNot,
        "Joined",
        "join",
        "Say that another record is this very rope. Their entries are then read as one history.",
        after_retirement=True,
        has_form=False,
    ),
    "differ": Kind(
        models.SameOrNot,
        "Another rope",
        "statement that two ropes differ",
        "Say that a record which looks like this one is another rope.",
        after_retirement=True,
        has_form=False,
    ),
    "reassessment": Kind(
        models.Reassessment,
        "Reassessment",
        "reassessment",
        "Judge an earlier inspection's readings under today's rules.",
        after_retirement=True,
        assessed=True,
        has_form=False,
    ),
    "repair": Kind(
        repairs.Repair,
        "Logbook repaired",
        "repair",
        "Record what a repair of the logbook could not recover.",
        of_a_rope=False,
        has_form=False,
    ),
    "loss": Kind(
        repairs.Loss,
        "Entries lost",
        "record of lost entries",
        "Hold a rope whose entries a repair of the logbook could not recover.",
        after_retirement=True,
        has_form=False,
    ),
}
"""By the name that is stored, and so never changes."""

OF_NO_ROPE = tuple(name for name, kind in KINDS.items() if not kind.of_a_rope)
"""The id of such an entry's subject begins with its kind."""
DEFINITIONS = ("vessel", "position", "pack", "appliance")
"""The kinds that define what ropes' entries refer to."""
OF_A_VESSEL = ("routine", "lay-up", "handover")
OF_AN_APPLIANCE = ("appliance-examination", "appliance-test", "attachment")
"""Each kind has one subject for each vessel or appliance. Most attachments are a rope's, though."""
RETIREMENTS = ("retire", "parted")


def read_entry(data: Mapping[str, object], units: UnitSystem | None = None) -> Content:
    """Plain data as the entry that its "kind" names. `units` settles a bare "ton"."""
    kind = data.get("kind")
    if not isinstance(kind, str) or kind not in KINDS:
        wrong = "is missing" if kind is None else f"{quoted(kind)} is not a kind of entry"
        raise InputError(f"{wrong}. {suggestion(str(kind or ''), KINDS)}", "kind")
    return KINDS[kind].model.read(dict(data), units)


def stored_entry(data: Mapping[str, Any]) -> Content:
    """An entry as it was written, whatever today's checks would say. Raises KeyError or ValueError."""
    return restored(KINDS[data["kind"]].model, data)

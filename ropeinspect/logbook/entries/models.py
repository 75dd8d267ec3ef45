"""What can be written in a logbook. Inspections, use, overloads and tests are the assessment's own models."""

import datetime
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ropeinspect.errors import InputError, Problem, quoted
from ropeinspect.logbook.entries import outfit, repairs
from ropeinspect.model.base import Model
from ropeinspect.model.case import MAX_PACKS
from ropeinspect.model.conditions import WHEEL_SYNONYMS, WheelFault
from ropeinspect.model.designation import parse_designation
from ropeinspect.model.events import BreakTest, Happening, MagneticTest, Overload, ProofTest, Use
from ropeinspect.model.fields import Day, Flag, Force, Length, Name, Note, Reader, Remark, number, word, words
from ropeinspect.model.inspection import MAX_STATIONS, Inspection
from ropeinspect.model.plausible import refuse
from ropeinspect.model.price import Money
from ropeinspect.model.rope import End, Rope
from ropeinspect.model.rough_dates import KnownTo
from ropeinspect.model.service import MAX_SHEAVES, LegAngle, Service, Several, TerminationWord

MAX_ATTACHMENT_BYTES = 25_000_000

Ends = Literal["inboard", "outboard", "both"]
VesselType = Literal["solas", "uk-flag", "us-navy", "towing", "research", "other"]
AttachmentKind = Literal["photo", "certificate", "document"]
_Packs = Annotated[tuple[Name, ...], Field(max_length=MAX_PACKS)]
_TYPE_SYNONYMS = {"merchant": "solas", "uk": "uk-flag", "navy": "us-navy", "tug": "towing"}


def _file_name(value: object) -> str:
    name = str(value).strip()
    if not 0 < len(name) <= 255 or not name.strip(".") or not name.isprintable() or {*"/\\"} & {*name}:
        raise InputError(f"{quoted(value)} is not a plain file name. Rename the file.")
    return name


class Vessel(Model):
    kind: Literal["vessel"] = "vessel"
    name: Name
    type: Annotated[tuple[VesselType, ...], words(VesselType, _TYPE_SYNONYMS)] = ()
    """It gives its ropes their packs. A research ship under the UK flag is both."""
    imo: Remark = ""
    call_sign: Remark = ""
    owner: Remark = ""
    official_number: Remark = ""
    port_of_registry: Remark = ""
    register_number: Remark = ""
    """Of its register of lifting appliances, as are the two below."""
    register_issued: Day | None = None
    register_issuer: Remark = ""
    ship_design_mbl: Force | None = None
    """For any mooring line or tail whose position gives none."""
    notes: Note = ""


class Requirement(Model):
    """The rope that a position is meant to have. Only what is stated is checked."""

    designation: Name | None = None
    min_strength: Force | None = None
    min_length: Length | None = None

    @model_validator(mode="after")
    def _can_be_read(self) -> Self:
        try:
            if self.designation:
                parse_designation(self.designation)
        except InputError as error:
            raise error.within("designation") from None
        return self


class Position(Model):
    """A davit, a winch or a stay. A further entry, with a date, changes it from that day."""

    kind: Literal["position"] = "position"
    vessel: Name
    name: Name
    date: Day | None = None
    packs: _Packs = ()
    without_packs: _Packs = ()
    """Those of its vessel's that do not hold here."""
    requires: Requirement = Field(default_factory=Requirement)
    service: Service = Field(default_factory=Service)
    closed: Flag = False
    """The gear has been landed, so no rope is fitted there or ordered for it."""
    notes: Note = ""


class SheaveOrDrum(Model):
    """A blank was not looked at, and leaves what was last found standing."""

    name: Name
    groove_diameter: Length | None = None
    faults: Annotated[tuple[WheelFault, ...], words(WheelFault, WHEEL_SYNONYMS)] | None = None


class RigInspection(Happening):
    """Of a position's sheaves and drum. It holds for whichever rope is fitted there."""

    kind: Literal["rig"] = "rig"
    position: Name
    vessel: Name | None = None
    inspector: Remark = ""
    wheels: Annotated[tuple[SheaveOrDrum, ...], Field(max_length=MAX_SHEAVES + 1)] = ()
    knows_of: Annotated[tuple[Name, ...], Field(max_length=MAX_STATIONS)] = ()
    """The ids of other copies' rig inspections that stood in the logbook when this was recorded."""

    @model_validator(mode="after")
    def _has_readings(self) -> Self:
        names = [wheel.name.casefold() for wheel in self.wheels]
        for n, name in enumerate(names):
            if name in names[:n]:
                refuse(Problem(f"wheels[{n + 1}].name", "is given twice. Give each its own name."))
        if all(wheel.groove_diameter is None and wheel.faults is None for wheel in self.wheels):
            cure = (
                "Give the groove or the faults of a sheave or the drum; for a sound one, its faults are none."
            )
            refuse(Problem("", f"Nothing is recorded. {cure}"))
        return self


class OwnPack(Model):
    """The logbook's copy of an owner's or maker's pack. A new text for the same id supersedes the old."""

    kind: Literal["pack"] = "pack"
    text: Annotated[str, Field(max_length=1_000_000)]


class Receive(Model):
    """Opens a rope's record. For a tag that is known already it may only fill in what was blank."""

    kind: Literal["receive"] = "receive"
    rope: Rope
    date: Day | None = None
    dated_to: KnownTo = None
    vessel: Name | None = None
    spare: Flag = False
    ashore: Flag = False
    price: Money | None = None
    order: Remark = ""
    """The id of the order that it came on."""
    notes: Note = ""

    @model_validator(mode="after")
    def _has_a_tag(self) -> Self:
        if self.rope.tag is None:
            refuse(Problem("rope.tag", "is missing. A rope in a logbook needs a tag."))
        if self.ashore and (self.vessel or not self.spare):
            refuse(
                Problem(
                    "ashore", "is for a spare that is on no vessel. Say that it is a spare, and name none."
                )
            )
        return self


class Rating(Model):
    """A sling's own. One position, such as a locker, holds slings of any rating."""

    working_load: Force | None = None
    parts: Several | None = None
    leg_angle: LegAngle | None = None


class Install(Happening):
    kind: Literal["install"] = "install"
    position: Name
    vessel: Name | None = None
    deviation: Remark = ""
    date_unknown: Flag = False
    """It was fitted on some earlier day, so `date` cannot start its age."""
    rating: Rating | None = None


class Assign(Happening):
    """The service and packs of a rope that has no position, as a case file gives them."""

    kind: Literal["service"] = "service"
    packs: _Packs = ()
    service: Service = Field(default_factory=Service)


class Baseline(Happening):
    kind: Literal["baseline"] = "baseline"
    diameter: Length | None = None
    lay_length: Length | None = None

    @model_validator(mode="after")
    def _has_a_reading(self) -> Self:
        if self.diameter is self.lay_length is None:
            refuse(Problem("diameter", "is missing. Give the diameter, the lay length or both."))
        return self


class Lubricate(Happening):
    kind: Literal["lubricate"] = "lubricate"
    lubricant: Remark = ""


class CutBack(Happening):
    """Removes that end, the stations whose distance lies within the cut, and those named."""

    kind: Literal["cut-back"] = "cut-back"
    length: Length
    end: Annotated[End, word(End)] = "outboard"
    removed: Annotated[tuple[Name, ...], Field(max_length=MAX_STATIONS)] = ()


class EndForEnd(Happening):
    kind: Literal["end-for-end"] = "end-for-end"


class Reterminate(Happening):
    kind: Literal["reterminate"] = "reterminate"
    end: Annotated[Ends, word(Ends)] = "outboard"
    termination: TerminationWord | None = None


class Move(Happening):
    """Takes the rope off its position, into store on this vessel, on another or ashore."""

    kind: Literal["move"] = "move"
    vessel: Name | None = None
    store: Remark = ""
    ashore: Flag = False

    @model_validator(mode="after")
    def _goes_to_one_place(self) -> Self:
        refuse(
            Problem("ashore", "it goes ashore or to a vessel. Leave one out.")
            if self.ashore and self.vessel
            else None
        )
        return self


class Retire(Happening):
    kind: Literal["retire"] = "retire"
    reason: Name
    disposal: Remark = ""


class Parted(Retire):
    """It parted, which retires it. The notes are the report."""

    kind: Literal["parted"] = "parted"  # type: ignore[assignment]
    reason: Name = "It parted"
    berth: Remark = ""
    parted_at: Remark = ""
    cause: Remark = ""

    @property
    def has_report(self) -> bool:
        return bool(self.cause or self.notes)


class Memo(Happening):
    kind: Literal["note"] = "note"
    notes: Note
    query: Literal["asks", "holds", "found"] | None = None
    """The note is itself a question. An import writes "asks" or "holds" about what it could not read.
    "found" is a report from deck that no officer has decided on yet, and it holds the rope."""

    @model_validator(mode="after")
    def _says_something(self) -> Self:
        refuse(None if self.notes else Problem("notes", "is blank. Write the note."))
        return self


class Earlier(Happening):
    """An inspection whose record is kept elsewhere. It sets what is due, and gives no pass."""

    kind: Literal["earlier"] = "earlier"
    inspector: Remark = ""
    statutory: Flag | None = None
    condition: Remark = ""


class Quarantine(Happening):
    kind: Literal["quarantine"] = "quarantine"
    reason: Name


class Release(Happening):
    kind: Literal["release"] = "release"
    reason: Name
    lifts: Annotated[tuple[Remark, ...], Field(max_length=MAX_STATIONS)] = ()
    """The date and reason of each quarantine that was open then; and its id, if another has the same."""


class Answer(Happening):
    """A person's word on a query. It closes only the query that its writer saw."""

    kind: Literal["answer"] = "answer"
    reason: Name
    query: Name
    """The query's key."""
    entries: Annotated[tuple[Name, ...], Field(max_length=MAX_STATIONS)] = ()
    """The ids of the entries that had raised it."""
    asked: Remark = ""
    """The query as it was put."""


class SameOrNot(Happening):
    """An officer's word that another record is this very rope, or that it is another rope."""

    kind: Literal["join", "differ"]
    other: Name
    """Its tag, as it was called that day."""


class Attachment(Happening):
    """Made by `Logbook.attach`, which stores the file itself."""

    kind: Literal["attachment"] = "attachment"
    name: Annotated[str, Reader(_file_name, restore=_file_name)]
    """Checked even when stored, since a file is saved under it."""
    shows: Annotated[AttachmentKind, word(AttachmentKind)]
    size: Annotated[int, number(1, MAX_ATTACHMENT_BYTES, whole=True)]
    sha256: Annotated[str, Field(pattern="^[0-9a-f]{64}$")]
    entry: Remark = ""
    """The id of the entry that it belongs with."""
    appliance: Name | None = None
    """The appliance that it is of, if it is of no rope."""
    vessel: Name | None = None


class Reassessment(Happening):
    """Made by `Logbook.reassess`: an earlier inspection's readings under the rules of this day."""

    kind: Literal["reassessment"] = "reassessment"
    entry: Name


Content = (
    Vessel
    | Position
    | RigInspection
    | OwnPack
    | Receive
    | Install
    | Assign
    | Baseline
    | Inspection
    | Lubricate
    | CutBack
    | EndForEnd
    | Reterminate
    | Use
    | Overload
    | MagneticTest
    | ProofTest
    | BreakTest
    | Move
    | Retire
    | Memo
    | Earlier
    | Quarantine
    | Release
    | Answer
    | SameOrNot
    | Attachment
    | Reassessment
    | Parted
    | outfit.Appliance
    | outfit.ApplianceExamination
    | outfit.ApplianceTest
    | outfit.Routine
    | outfit.LayUp
    | outfit.Handover
    | outfit.Place
    | outfit.Mooring
    | outfit.Painted
    | outfit.Ordered
    | outfit.Stock
    | repairs.Repair
    | repairs.Loss
)
NotCorrected = Reassessment | SameOrNot | repairs.Repair | repairs.Loss
"""The program works these out, so there is nothing in them for a person to put right."""


def day_of(content: Content) -> datetime.date | None:
    return None if isinstance(content, Vessel | OwnPack | outfit.Appliance) else content.date

"""What a logbook takes and gives back: plain values for screens, JSON and reports.

Sentences may hold marked values. Pass them through `units.say`, and assessments through `.worded`.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from datetime import date, datetime
from hashlib import sha256
from types import MappingProxyType
from typing import TYPE_CHECKING, Literal, NamedTuple

from ropeinspect.errors import InputError, Problem
from ropeinspect.verdicts import PASSES, WIRE_ROPE

if TYPE_CHECKING:
    from pathlib import Path

    from ropeinspect.assessment.forecast.charts import Inspected
    from ropeinspect.assessment.limits import RopeLimits
    from ropeinspect.assessment.query import Query
    from ropeinspect.assessment.result import Assessment, PackUsed, Task, Verdict
    from ropeinspect.assessment.rope.past import SeenWheel
    from ropeinspect.assessment.rules.packs import Pack
    from ropeinspect.basis import Basis
    from ropeinspect.logbook.entries.models import Content, Position
    from ropeinspect.model.case import Case
    from ropeinspect.model.inspection import Station
    from ropeinspect.model.rope import Rope
    from ropeinspect.model.service import Service
    from ropeinspect.units import UnitSystem

State = Literal["in service", "spare", "retired"]
Paper = Literal["a4", "letter"]
Urgency = Literal["overdue", "soon", "later"]
NoticeKind = Literal[
    "quarantine",
    "lookalike",
    "other-copy",
    "conflict",
    "use-twice",
    "used-after-retirement",
    "dated-ahead",
    "query",
    "mismatch",
    "condemned",
    "line-gone",
]

ID_LENGTH, SHORT_ID = 20, 8
"""Of an entry's id, which is the start of its hash; and of the part of that which is shown."""
RIG_WANTED = (
    "The sheaves and drum have not been inspected for this rope. The last rope may have worn their grooves "
    "down to its own size, or marked them (handbook 4.1 and 5.1)."
)
_MOST_NOTES = 3


class Preferences(NamedTuple):
    """None: not chosen."""

    units: UnitSystem | None = None
    paper: Paper | None = None

    @classmethod
    def among(cls, settings: Mapping[str, object]) -> Preferences:
        """Return those that are given, and are known words."""
        units, paper = (settings.get(key) for key in cls._fields)
        return cls(
            "us" if units == "us" else "si" if units == "si" else None,
            "a4" if paper == "a4" else "letter" if paper == "letter" else None,
        )


class Draft(NamedTuple):
    """An entry to be recorded."""

    content: Content
    rope: str | None = None
    """A tag or a `BoardRow.ref`. Vessels, positions, packs and `Receive` need none."""
    source: str = ""
    """Where it was read, such as "log.csv: row 7". It heads each refusal and warning."""
    again: bool = False
    """Record it even if the very same entry is there already."""


class FileFor(NamedTuple):
    """A file to be attached to a rope or an item; or with no `rope`, to an appliance."""

    path: Path
    rope: str | None
    shows: str | None = None
    notes: str = ""
    entry: str = ""
    appliance: str | None = None
    vessel: str | None = None
    name: str = ""
    """What to call it, if not by the file's own name."""


class Refusal(NamedTuple):
    draft: int
    """Counted from 0."""
    source: str
    problem: Problem
    """Placed by the key's path within the draft's content, such as "stations[2].diameter"."""


class RefusedError(InputError):
    """Nothing was recorded."""

    def __init__(self, refusals: Iterable[Refusal]) -> None:
        self.refusals = tuple(sorted(refusals))
        super().__init__(
            Problem(": ".join(filter(None, (source, problem.place))), problem.message)
            for _, source, problem in self.refusals
        )


class Receipt(NamedTuple):
    ids: tuple[str | None, ...]
    """For each draft, its entry's id; None where it was there already."""
    added: dict[str, int]
    """How many of each kind."""
    ropes: tuple[BoardRow, ...]
    """The ropes that were written to, as they now stand, worst first."""
    warnings: tuple[Problem, ...]

    @property
    def duplicates(self) -> int:
        return self.ids.count(None)

    @property
    def other_warnings(self) -> list[Problem]:
        """For wherever the ropes' queries are shown too."""
        asked = {each.text for row in self.ropes for each in row.noted if each.query}
        return [each for each in self.warnings if each.message not in asked]


class Due(NamedTuple):
    task: Task | Literal["renewal", "end-for-end", "colour-code"]
    on: date
    warn_from: date
    why: str
    """The interval and what it is counted from."""
    source: str
    basis: Basis
    unrecorded: bool = False
    """A load test or an examination of which there is no record. On the board it is wanted today."""
    last: date | None = None
    """When it was last done, for a task that is repeated."""

    @property
    def day_text(self) -> str:
        """The day, unless that is only counted from a fitting."""
        return "no record" if self.unrecorded else str(self.on)

    @property
    def title(self) -> str:
        return (
            "competent person's examination"
            if self.task == "statutory-examination"
            else self.task.replace("-", " ")
        )

    def urgency(self, today: date) -> Urgency:
        return "overdue" if today > self.on else "soon" if today >= self.warn_from else "later"

    def only_lacks_record(self, today: date) -> bool:
        """It is wanted today, but may well have been done, and is not yet overdue."""
        return self.unrecorded and today <= self.on


def soonest_first(due: Iterable[Due]) -> tuple[Due, ...]:
    return tuple(sorted(due, key=lambda each: (each.on, each.task != "thorough-inspection", each.task)))


def query_id(rope_id: str, key: str) -> str:
    """Return what commands call a query. Its first letter tells it from an entry's id."""
    return "q" + sha256(f"{rope_id} {key}".encode(errors="replace")).hexdigest()[:SHORT_ID]


class Notice(NamedTuple):
    """Something said of a rope beside its verdict. Logic goes by the kind, and never by the text."""

    kind: NoticeKind
    text: str
    query: Literal["", "asks", "holds"] = ""
    """What it does, if it is an open query."""
    key: str = ""
    """That query's key."""


class Listed(NamedTuple):
    """Which rope, and where. The fields are `BoardRow`'s."""

    ref: str
    tag: str
    vessel: str | None
    position: str | None
    designation: str
    state: State
    installed: date | None


class BoardRow(NamedTuple):
    """A rope as it stands today."""

    id: str
    ref: str
    """What to call it by: its tag, with more where two ropes share the tag."""
    tag: str
    vessel: str | None
    position: str | None
    designation: str
    native_units: UnitSystem
    state: State
    verdict: Verdict
    incomplete: bool
    score: float | None
    action: str
    """The most urgent one."""
    installed: date | None
    last_inspection: date | None
    """The last thorough one; or where this logbook has none, the last that is kept elsewhere."""
    due: tuple[Due, ...]
    """Soonest first."""
    overdue: bool
    due_soon: bool
    forecast: tuple[date, date | None] | None
    """The earliest and latest day on which its trends reach a limit."""
    outlook: str
    """The forecast in a few words, for a table cell."""
    noted: tuple[Notice, ...]
    """Quarantines, queries, what a merge has left to be settled, and how it is not the rope required."""
    kind: str = WIRE_ROPE
    """Or an item's kind. An item's `position` then says in words where it is, unless it is on a winch."""
    gear: str = "running"
    """The kind of gear that the routine takes it for."""
    belongs_to: str | None = None
    """The id of its appliance, or of the line or item that it is joined to."""

    @property
    def is_item(self) -> bool:
        return self.kind != WIRE_ROPE

    @property
    def in_an_appliance(self) -> bool:
        return self.belongs_to is not None and self.belongs_to.startswith("appliance:")

    @property
    def own_due(self) -> list[Due]:
        """What is due, less the examination and the load test if those are its appliance's."""
        theirs = ("statutory-examination", "proof-test") if self.in_an_appliance else ()
        return [each for each in self.due if each.task not in theirs]

    @property
    def ref_aboard(self) -> str:
        """What to call it among its own ship's gear."""
        return self.ref.removeprefix(f"{self.vessel}/")

    @property
    def position_beside_tag(self) -> str:
        """Its position, unless its tag says just that."""
        return "" if self.position == self.tag else self.position or ""

    @property
    def notices(self) -> tuple[str, ...]:
        return tuple(each.text for each in self.noted)

    @property
    def quarantined(self) -> bool:
        return self._has("quarantine")

    @property
    def has_lookalikes(self) -> bool:
        return self._has("lookalike")

    @property
    def other_notices(self) -> list[str]:
        """For wherever the reasons and the queries are shown too. A quarantine is among the reasons."""
        others = (each for each in self.noted if not each.query)
        return [each.text for each in others if self.verdict == "retire" or each.kind != "quarantine"]

    @property
    def queries(self) -> int:
        """How many are open."""
        return sum(bool(each.query) for each in self.noted)

    @property
    def held(self) -> bool:
        """A query holds it."""
        return any(each.query == "holds" for each in self.noted)

    @property
    def only_held(self) -> bool:
        """A query holds it, and nothing graver does: it is neither quarantined nor to be retired."""
        return self.held and not self.quarantined and self.verdict != "retire"

    def query_id(self, notice: Notice) -> str:
        return query_id(self.id, notice.key)

    def _has(self, kind: NoticeKind) -> bool:
        return any(each.kind == kind for each in self.noted)

    @property
    def barred(self) -> bool:
        """It may not be used at any load."""
        return self.verdict == "retire" or self.quarantined or self.held

    @property
    def stopped(self) -> bool:
        """It is still aboard, and may not be used, or not at its working load."""
        return self.state != "retired" and (self.barred or self.verdict == "restrict")

    @property
    def age_limit(self) -> date | None:
        return next((each.on for each in self.due if each.task == "renewal"), None)

    def renewal(self, today: date) -> date | None:
        """Return the day by which another may be needed: now, at its age limit, or as its forecast starts."""
        if self.verdict == "retire":
            return today
        first = min(filter(None, (self.age_limit, self.forecast and self.forecast[0])), default=None)
        return first and max(first, today)

    @property
    def headline(self) -> str:
        both = self.verdict == "restrict" and self.incomplete
        return "restrict and incomplete" if both else self.verdict

    @property
    def standing_words(self) -> str:
        if self.state == "retired":
            return "retired"
        words = [self.headline]
        if self.quarantined:
            words.append("quarantined")
        elif self.only_held:
            words.append("held")
        if self.overdue:
            words.append("overdue")
        return ", ".join(words)

    @property
    def next_due(self) -> date | None:
        return self.due[0].on if self.due else None

    @property
    def needs_action(self) -> bool:
        """Overdue or worse than `monitor`. A retired rope, or a spare that only awaits inspection, is not."""
        if self.state == "retired" or (self.state, self.verdict) == ("spare", "incomplete"):
            return self.quarantined or self.held or self._has("used-after-retirement")
        return self.overdue or self.verdict not in PASSES


def gear_on(owners: Iterable[str], belongs_to: Mapping[str, str | None]) -> list[str]:
    """Return the ids of all that belongs to these, directly or through other items, the nearest first."""
    found: list[str] = []
    known = set(owners)
    while more := [each for each, owner in belongs_to.items() if owner in known and each not in known]:
        found += more
        known.update(more)
    return found


class OpenQuery(NamedTuple):
    rope: BoardRow
    query: Query


class Entry(NamedTuple):
    id: str
    hash: str
    recorded: datetime
    """In UTC."""
    by: str
    kind: str
    title: str
    date: date | None
    subject: str
    """The id of its rope, position, vessel or pack."""
    about: str
    """That subject's tag or name."""
    content: Content | None
    """None for a withdrawal."""
    corrects: tuple[str, ...]
    reason: str
    """Why it corrects or withdraws."""
    superseded_by: tuple[str, ...]
    in_conflict: bool
    """Another correction of the same entry also stands."""
    verdict: Verdict | None
    """Of the assessment kept with it. A quick check has one only when that was `retire`."""
    place: str | None = None
    """The id of the position or vessel that it names, which may have been renamed since."""
    joined_from: str = ""
    """The id of the record that it was written under, if that has since been joined to its rope's."""
    predates_queries: bool = False
    """Release 1.2.0 or an earlier one stored it."""

    @property
    def short_id(self) -> str:
        return self.id[:SHORT_ID]

    @property
    def date_as_given(self) -> str:
        """Only its month or its year, where no more is known."""
        from ropeinspect.model.rough_dates import as_given

        return as_given(self.date, getattr(self.content, "dated_to", None))

    @property
    def signed(self) -> str:
        """Its day and who wrote it, as far as they are known."""
        return ", ".join(filter(None, (self.date_as_given or str(self.recorded.date()), self.by)))

    @property
    def is_assessed(self) -> bool:
        """Whether `Logbook.assessed` has an assessment for it."""
        from ropeinspect.logbook.entries.kinds import KINDS

        return self.content is not None and KINDS[self.kind].assessed

    @property
    def stands(self) -> bool:
        return self.content is not None and not self.superseded_by


class Assessed(NamedTuple):
    """An inspection or a reassessment, with the assessment made when it was recorded."""

    entry: Entry
    case: Case
    """The rope, service, packs, readings and events that were assessed."""
    assessment: Assessment
    vessel: str | None
    position: str | None
    cut_away: frozenset[str] = frozenset()
    """Its stations that have been cut off the rope since."""


class StationRecord(NamedTuple):
    """One piece of the rope, followed through cut-backs and end-for-ending."""

    name: str
    distance_m: float | None
    """From the outboard end, now."""
    removed: date | None
    readings: tuple[tuple[date, Station], ...]
    """From thorough inspections, oldest first."""


class PositionRecord(NamedTuple):
    id: str
    entry: str
    """The id of the entry in force."""
    position: Position
    ropes: tuple[str, ...]
    """The refs of the ropes fitted there now."""
    vessel_packs: tuple[str, ...] = ()
    """Those that its kind of vessel gives it, less any that it does without."""


class RigRecord(NamedTuple):
    wheels: tuple[SeenWheel, ...]
    """Each that its position lists or that has been inspected there."""
    inspected: date | None
    is_wanted: bool
    """The rope there has replaced another, and the rig has not been inspected for it."""


class Usage(NamedTuple):
    hours: float = 0
    cycles: int = 0
    casts: int = 0

    @property
    def in_words(self) -> str:
        return ", ".join(
            f"{n:,.10g} {noun[:-1] if n == 1 else noun}" for noun, n in self._asdict().items() if n
        )


class ServiceFrom(NamedTuple):
    """A rope's rig and load, from a day on."""

    day: date
    service: Service
    position_id: str | None


def inspected_as_given(row: BoardRow, history: Iterable[Entry]) -> str:
    """Return the date of the last inspection. An earlier record may give only its month or its year."""
    that_day = (each for each in history if each.stands and each.date == row.last_inspection)
    dates = [each.date_as_given for each in that_day if each.kind in ("earlier", "thorough")]
    return max(dates, key=len, default=str(row.last_inspection or ""))


def installed_as_given(rope: Rope, history: Iterable[Entry]) -> str:
    """Return the date of fitting, or "". The day that a fitting was written down is not passed off as it."""
    standing = [entry.content for entry in history if entry.stands]
    first = next((each for each in standing if each and each.kind == "install"), None)
    is_stated = any(each and each.kind == "receive" and each.rope.installed for each in standing)
    return "" if first and first.date_unknown and not is_stated else rope.installed_as_given


class RopeBrief(NamedTuple):
    """What a list of many ropes needs of each. The fields are `RopeRecord`'s."""

    row: BoardRow
    case: Case
    """The rope and its service. It may lack the inspection and the events."""
    packs: tuple[PackUsed, ...]
    position: Position | None
    position_id: str | None
    usage: Usage
    history: tuple[Entry, ...]
    """It may lack inspections, but never the entry that was recorded last."""
    done: Mapping[str, date]
    """It is sure to have only the competent person's examination and earlier ropes' proof tests."""
    inspected_elsewhere: bool


class RopeRecord(NamedTuple):
    row: BoardRow
    case: Case
    """Today's: the rope with its baseline and present length, its service, its last thorough inspection."""
    own_packs: tuple[Pack, ...]
    assessment: Assessment
    """The standing: today's case with every finding that still stands."""
    position: Position | None
    position_id: str | None
    stations: tuple[StationRecord, ...]
    usage: Usage
    history: tuple[Entry, ...]
    """Oldest first, superseded entries included."""
    inspections: tuple[Assessed, ...]
    """Thorough inspections, quick checks and reassessments that stand, oldest first."""
    done: Mapping[str, date] = MappingProxyType({})
    """The day on which each task was last done. A proof test may be an earlier rope's, at its position."""
    applied: tuple[Entry, ...] = ()
    """The entries that the verdict rests on, in the order read. Of rival corrections, only the worse."""
    services: tuple[ServiceFrom, ...] = ()
    """Each rig and load that it has had, oldest first."""
    own_service: Service | None = None
    """As its own entries or its position state it, with nothing from its vessel, its routine or its line."""
    likely_mm: float | None = None
    """Its likely size when new, where that was not measured."""
    hours_from: date | None = None
    """The day from which its hours count, if it had worked for some time before with none recorded."""

    @property
    def limits(self) -> RopeLimits:
        """Its limits, as they are to be shown at the rope."""
        from ropeinspect.assessment.limits import limits_for

        return limits_for(self.case, self.own_packs, self.likely_mm)

    @property
    def brief(self) -> RopeBrief:
        shared = {key: getattr(self, key) for key in RopeBrief._fields if key != "packs"}
        return RopeBrief(packs=self.assessment.packs, **shared)

    @property
    def inspected_elsewhere(self) -> bool:
        """This logbook has only the word that there was its last inspection."""
        own = self.last_thorough
        return self.row.last_inspection not in (None, own and own.entry.date)

    @property
    def last_thorough(self) -> Assessed | None:
        return next((each for each in reversed(self.inspections) if each.entry.kind == "thorough"), None)

    @property
    def inspected(self) -> list[Inspected]:
        """Its history as trends and forecasts read it."""
        from ropeinspect.assessment.forecast.charts import Inspected

        return [
            Inspected(each.case.inspection, each.assessment, each.cut_away)
            for each in self.inspections
            if each.entry.kind == "thorough" and each.case.inspection
        ]

    @property
    def notes(self) -> list[tuple[Entry, str]]:
        """The latest few, latest first. An inspection's notes give way to the next thorough inspection."""
        since = self.row.last_inspection or date.min
        return [
            (entry, words)
            for entry in reversed(self.history)
            if entry.stands and (words := getattr(entry.content, "notes", ""))
            if not (entry.kind == "note" and getattr(entry.content, "query", None))
            if entry.kind in ("note", "receive")
            or (entry.kind in ("thorough", "quick", "earlier") and (entry.date or since) >= since)
        ][:_MOST_NOTES]

    @property
    def inspected_in_words(self) -> str:
        """The day of its last thorough inspection. It is never said that there was none."""
        if self.row.last_inspection is None:
            return "no record in this logbook"
        return inspected_as_given(self.row, self.history) + ", kept elsewhere" * self.inspected_elsewhere

    @property
    def attachments(self) -> tuple[Entry, ...]:
        return tuple(entry for entry in self.history if entry.stands and entry.kind == "attachment")


def commonest_units(rows: Iterable[BoardRow]) -> UnitSystem:
    """Return the units that most of these are described in; SI if there are none."""
    return next((units for units, _ in Counter(row.native_units for row in rows).most_common(1)), "si")


class ShipNews(NamedTuple):
    vessel: str | None
    added: dict[str, int]
    """How many new entries of each kind, the most first."""


class Worse(NamedTuple):
    row: BoardRow
    change: str


class Merged(NamedTuple):
    added: int
    known: int
    """Entries that were here already."""
    ropes: tuple[BoardRow, ...]
    gaps: tuple[str, ...]
    """Earlier entries that have not arrived, with the cure."""
    conflicts: tuple[str, ...]
    """What an officer has to settle."""
    notes: tuple[str, ...]
    """Shared tags, and copies of one logbook that were both written to."""
    news: tuple[ShipNews, ...] = ()
    worse: tuple[Worse, ...] = ()
    refused: tuple[Problem, ...] = ()
    """Where several files were given, why each that is left out could not be merged."""


class Repaired(NamedTuple):
    may_have_forgotten_stops: bool
    """Entries are lost, and so is some of the board that would have shown what they did."""
    lost: tuple[str, ...]
    """In words, as is `entered_again`."""
    entered_again: tuple[str, ...]
    held: tuple[BoardRow, ...]
    """The ropes that a lost entry bore on, or may have."""
    kept_as: Path | None = None
    """The damaged file, if there was one."""
    sources: tuple[tuple[str, int], ...] = ()
    """Each file that was read, with the number of entries that no earlier one had whole."""
    unread: tuple[str, ...] = ()


class Verification(NamedTuple):
    entries: int
    chains: int
    attachments: int
    seal: str
    """A digest of every entry. Two logbooks with the same seal hold the same entries."""
    faults: tuple[str, ...]
    notes: tuple[str, ...]

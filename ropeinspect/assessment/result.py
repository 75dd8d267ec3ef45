"""The assessment: plain values that screens, JSON and PDFs show and the logbook keeps.

Sentences hold marked values (`units.mark`). Call `Assessment.worded` before showing them.
"""

from collections.abc import Iterable
from datetime import date
from typing import Any, Literal, NamedTuple

from ropeinspect.assessment.query import QUERY, Query
from ropeinspect.basis import Basis
from ropeinspect.model.items import item_noun
from ropeinspect.strength import AreaEstimate
from ropeinspect.units import Measure, Period, UnitSystem, mark, say
from ropeinspect.verdicts import VERDICTS as VERDICTS
from ropeinspect.verdicts import WIRE_ROPE
from ropeinspect.verdicts import Verdict as Verdict

Status = Literal["fail", "unknown", "watch", "pass"]
Subject = Literal["rope", "rig"]
Mode = Literal[
    "broken wires",
    "wear and diameter",
    "corrosion",
    "damage",
    "strength",
    "stress",
    "lay and swelling",
    "age",
]
Task = Literal[
    "thorough-inspection",
    "quick-check",
    "lubrication",
    "break-test",
    "magnetic-test",
    "proof-test",
    "statutory-examination",
]

STATUSES: tuple[Status, ...] = ("fail", "unknown", "watch", "pass")
VERDICT_MEANINGS: dict[Verdict, str] = {
    "retire": "Take this rope out of service now.",
    "restrict": "Use it only at a lower load, or after the rig is put right.",
    "incomplete": "Not enough is known to pass this rope.",
    "monitor": "It may stay in service, under closer watch.",
    "serviceable": "It may stay in service.",
}
SHARED = "twin"
"""The `fact` of a finding that is taken from another view of the rope, such as another copy's."""
OF_A_CHECKLIST = "item-"
"""Begins the name of each fact that is read from an item's checklist."""
DISCLAIMER = (
    "This is a recommendation; a competent person decides. It rests on the readings given, and a visual "
    "inspection cannot show broken wires, wear or corrosion inside a rope or a fitting."
)
_ITEM_DISCLAIMER = (
    "This is a recommendation; a competent person decides. It rests on what was recorded, and a visual "
    "inspection cannot show fine cracks, or harm that lies inside."
)


def disclaimer_for(kinds: Iterable[str]) -> str:
    """Return the disclaimer for a paper or a screen that shows these kinds of gear."""
    return DISCLAIMER if WIRE_ROPE in kinds else _ITEM_DISCLAIMER


class Finding(NamedTuple):
    """One rule at one place. No text here repeats the station's name."""

    rule: str
    """`pack/name`"""
    status: Status
    subject: Subject
    station: str | None
    """A station, a termination, a sheave or the drum; None for the whole rope."""
    title: str
    message: str
    source: str
    basis: Basis
    value_text: str
    limit_text: str
    fact: str
    measure: Measure | None = None
    value: float | None = None
    """What is known for certain, in the measure's SI unit."""
    limit: float | None = None
    mode: Mode | None = None
    used: float | None = None
    """The share of the way from new to the limit, 0 to 1."""
    action: str = ""
    working: str = ""
    local: bool = False
    """The pack lets this damage be cut out."""
    until_accepted: bool = False
    """It does not stop the rope, but is an action until an officer accepts it."""
    found: date | None = None
    """The day of the earlier entry that it stands from."""

    @property
    def is_advice(self) -> bool:
        """Guidance on the rig's design, for the rig review."""
        return (self.subject, self.status) == ("rig", "watch") and not self.until_accepted

    @property
    def may_be_accepted(self) -> bool:
        """Advice and breaches may. Nothing that bears on the verdict may."""
        return (self.subject, self.status) == ("rig", "watch")

    @property
    def outcome(self) -> str:
        """Its status; but what is watched on a rig is advice, a breach, or a fault that someone has seen."""
        if self.until_accepted:
            return "fault" if self.fact == "wheel-faults" else "breach"
        return "advice" if self.is_advice else self.status

    @property
    def is_shared(self) -> bool:
        """It was found under another copy's or record's rig, so this rope's own rig cannot cure it."""
        return self.fact == SHARED

    @property
    def is_suspected(self) -> bool:
        """It is past the limit if it is as bad as it looks, so it counts until it is read again."""
        return self.status == "unknown" and self.used == 1

    def at(self, station: str | None) -> "Finding":
        """As `_replace`, which is too slow for every finding of every station."""
        return tuple.__new__(Finding, (*self[:3], station, *self[4:]))

    def standing_from(self, day: date, why: str = "Not cleared since") -> "Finding":
        """The title has the day too, for tables that show no message."""
        return self._replace(
            title=f"{self.title} (found {day})", message=f"{self.message} {why} {day}.", found=day
        )


class NotChecked(NamedTuple):
    check: str
    reason: str
    is_advice: bool = False
    """It could only have given advice on the rig's design."""


class PackUsed(NamedTuple):
    id: str
    title: str
    edition: str
    digest: str
    why: str
    """Why it applies to this rope."""
    caveat: str
    """Not empty when the pack is built on a restatement. Show it wherever the pack is named."""


class Step(NamedTuple):
    """A line of working that a surveyor can redo with a pencil."""

    label: str
    working: str
    source: str
    basis: Basis


class Strength(NamedTuple):
    """At the weakest station. `method` is None when there is no estimate, and `note` then says why."""

    method: Literal["nomograph", "area-model", "break-test", "magnetic-test"] | None = None
    wire_remaining_pct: float | None = None
    area_intact_pct: float | None = None
    effective_area_pct: float | None = None
    breaking_strength_kn: float | None = None
    remaining_kn: float | None = None
    remaining_pct: float | None = None
    tension_kn: float | None = None
    design_factor: float | None = None
    min_design_factor: float | None = None
    weakest_link_kn: float | None = None
    permissible_load_kn: float | None = None
    arrangement: str = ""
    """What the permissible load holds for."""
    station: str | None = None
    wear_length_mm: float | None = None
    estimate: AreaEstimate | None = None
    """The area model's inputs and results, from which the nomograph's lines are drawn."""
    note: str = ""
    steps: tuple[Step, ...] = ()
    allowed_load_kn: float | None = None
    """The load to obey: the working load, or the permissible load if that is less."""
    at_most: str = ""
    """Why the rope may be weaker than `remaining_pct` says."""
    weakened: bool = False
    """Something was seen that costs strength, by an amount that cannot be worked out."""
    load_from: str = ""
    """Whose view of the rope set the load and its arrangement, if not its own record's."""

    @property
    def is_bounded_only_by_new(self) -> bool:
        """All that is known is "at most 100%", which is never said."""
        share = self.remaining_pct
        return bool(self.at_most) and share is not None and mark(share, "percent") == "100%"

    @property
    def remaining_text(self) -> str:
        """The share of its strength that is left, in the same words wherever it is shown."""
        if self.method is None or self.remaining_pct is None:
            return "no estimate"
        if self.is_bounded_only_by_new:
            return "less than new" if self.weakened else "no loss seen"
        share = mark(self.remaining_pct, "percent")
        return f"at most {share}" if self.at_most else share


class LoadLimit(NamedTuple):
    """The least load of several views of one rope. The fields are `Strength`'s; None allows no load."""

    permissible_load_kn: float | None
    allowed_load_kn: float | None
    arrangement: str
    load_from: str


class Stress(NamedTuple):
    """On the worn section, over the smallest sheave. All None when it cannot be worked out."""

    peak_mpa: float | None = None
    wire: str | None = None
    hidden: bool | None = None
    limit_mpa: float | None = None
    new_peak_mpa: float | None = None
    nominal_mpa: float | None = None
    d_ratio: float | None = None
    """Tread diameter over rope diameter; None for a straight rope."""
    pitch_ratio: float | None = None
    """The same to the rope's centre line, as Costello and Phillips take it."""
    note: str = ""
    steps: tuple[Step, ...] = ()


class BendingLife(NamedTuple):
    """Against a 6x25 filler-wire rope at D/d 20 with no reverse bend."""

    relative: float
    best_change: str
    best_gain: float | None
    steps: tuple[Step, ...]


class ModeUsed(NamedTuple):
    """How far one kind of harm has gone toward its limit, from 0 to 1. None: not assessed."""

    mode: Mode
    used: float | None
    rule: str | None = None
    station: str | None = None


class Interval(NamedTuple):
    """The shortest that the packs and the owner set for a task. A thorough inspection counts as a check."""

    task: Task
    every: Period
    source: str
    basis: Basis


class Cause(NamedTuple):
    """A likely cause of the harm found."""

    id: str
    title: str
    explains: tuple[str, ...]
    evidence: tuple[str, ...]
    """What in this rope's rig or record points to it. With none, it is only a usual cause of such harm."""
    cure: str
    source: str
    """That it causes the first harm that it explains."""
    basis: Basis


CAUSES_CAVEAT = "The order and the cures are this program's own [policy]."


class Outcome(NamedTuple):
    """As much of an assessment as a trend is drawn from."""

    verdict: Verdict
    findings: tuple[Finding, ...]

    @property
    def reasons(self) -> tuple[Finding, ...]:
        deciding = {
            "retire": (("rope", "fail"),),
            "restrict": (("rig", "fail"), ("rope", "unknown")),
            "incomplete": (("rope", "unknown"),),
            "monitor": (("rope", "watch"),),
            "serviceable": (),
        }[self.verdict]
        return tuple(finding for finding in self.findings if (finding.subject, finding.status) in deciding)


class Assessment(NamedTuple):
    verdict: Verdict
    incomplete: bool
    """A required observation is missing. Shown beside `restrict`, which must not hide it."""
    score: float | None
    breakdown: tuple[ModeUsed, ...]
    actions: tuple[str, ...]
    """Most urgent first, each with its time."""
    findings: tuple[Finding, ...]
    """Worst first."""
    not_checked: tuple[NotChecked, ...]
    assumptions: tuple[str, ...]
    strength: Strength
    stress: Stress
    bending_life: BendingLife | None
    packs: tuple[PackUsed, ...]
    intervals: tuple[Interval, ...]
    as_of: date | None
    next_inspection: date | None
    age_watch_from: date | None
    """From this day its age alone makes the rope `monitor`."""
    renew_by: date | None
    """From this day its age alone makes the rope `retire`."""
    version: str
    lapses_on: date | None = None
    """From this day the age of its last inspection alone makes the rope `incomplete`."""
    causes: tuple[Cause, ...] = ()
    """The likeliest first."""
    queries: tuple[Query, ...] = ()
    """Those that are open, holds first. A logbook keeps only their findings with an inspection."""
    kind: str = WIRE_ROPE
    """Or an item's kind."""

    @property
    def headline(self) -> str:
        both = self.verdict == "restrict" and self.incomplete
        return "restrict and incomplete" if both else self.verdict

    @property
    def overdue(self) -> bool:
        """For its thorough inspection. A logbook knows of the other tasks too."""
        return bool(self.as_of and self.next_inspection and self.as_of > self.next_inspection)

    @property
    def reasons(self) -> tuple[Finding, ...]:
        """The findings that decide the verdict."""
        return Outcome(self.verdict, self.findings).reasons

    @property
    def meaning(self) -> str:
        if any(finding.fact == "retired" for finding in self.findings):
            return "It is out of service for good. Do not use it."
        if self.quarantined and self.verdict != "retire":
            return "It is quarantined. Do not use it."
        if self.held and self.verdict != "retire":
            return "It is held by a query. Do not use it until that is settled."
        has_no_lower_load = self.kind != WIRE_ROPE or any(each.fact == "appliance" for each in self.findings)
        if self.verdict == "restrict" and has_no_lower_load:
            return "Do not use it for this work until the fault is put right."
        noun = "rope" if self.kind == WIRE_ROPE else item_noun(self.kind)
        return VERDICT_MEANINGS[self.verdict].replace("this rope", f"this {noun}")

    @property
    def held(self) -> bool:
        """A query holds it."""
        return any((each.fact, each.status) == (QUERY, "unknown") for each in self.findings)

    @property
    def quarantined(self) -> bool:
        return any(finding.fact == "quarantine" for finding in self.findings)

    @property
    def rig_review(self) -> tuple[Finding, ...]:
        return tuple(finding for finding in self.findings if finding.is_advice)

    @property
    def alarms(self) -> tuple[Finding, ...]:
        """What a quick check found or said of the whole rope: to be carried until it is cleared."""
        return tuple(
            finding
            for finding in self.findings
            if finding.subject == "rope" and (finding.status != "pass" or finding.action)
            if finding.station is not None or finding.fact.startswith(("soundness", OF_A_CHECKLIST))
        )

    def worded(self, units: UnitSystem) -> "Assessment":
        """A copy whose sentences are in the reader's units. Word an assessment only once."""
        result: Assessment = _worded(self, units)
        return result

    def to_json(self) -> dict[str, Any]:
        result: dict[str, Any] = _plain(self)
        return result


def _worded(value: Any, units: UnitSystem) -> Any:
    if isinstance(value, str):
        return say(value, units)
    if not isinstance(value, tuple):
        return value
    if names := getattr(value, "_fields", None):
        pairs = zip(names, value, strict=True)
        return type(value)(*(item if name == "station" else _worded(item, units) for name, item in pairs))
    return tuple(_worded(item, units) for item in value)


def _plain(value: Any) -> Any:
    if isinstance(value, tuple):
        items = [_plain(item) for item in value]
        names = getattr(value, "_fields", None)
        return dict(zip(names, items, strict=True)) if names else items
    if isinstance(value, Period):
        return {"months": value.months, "days": value.days}
    return value.isoformat() if isinstance(value, date) else value

"""An assessment taken apart for keeping, and put together again.

An entry keeps an outline (verdict, score, dates) and a list of parts. A "station" part gives the place of
the findings that follow it, so that the same finding is shared between stations as well as between ropes.
"""

import json
from collections import defaultdict
from collections.abc import Hashable, Sequence
from datetime import date
from functools import cache
from itertools import groupby
from operator import attrgetter
from typing import Any, NamedTuple

from pydantic import TypeAdapter
from pydantic_core import from_json, to_json

from ropeinspect.assessment import result
from ropeinspect.assessment.result import Assessment, Finding
from ropeinspect.logbook.entries.kinds import stored_entry
from ropeinspect.logbook.store.parts import Part
from ropeinspect.model.base import Model
from ropeinspect.model.case import Case
from ropeinspect.model.events import Event
from ropeinspect.model.rope import Rope
from ropeinspect.model.service import Service
from ropeinspect.model.stored import restored
from ropeinspect.units import Period
from ropeinspect.verdicts import WIRE_ROPE

_MOST_KNOWN = 4000
"""Values of one kind held in memory before a long import forgets them and starts afresh."""
_DATES = ("as_of", "next_inspection", "age_watch_from", "renew_by", "lapses_on")
_TYPES: dict[str, Any] = {
    "station": str | None,
    "finding": Finding,
    "action": str,
    "cause": result.Cause,
    "mode": result.ModeUsed,
    "strength": result.Strength,
    "strength_step": result.Step,
    "stress": result.Stress,
    "stress_step": result.Step,
    "bending_life": result.BendingLife | None,
    "not_checked": tuple[result.NotChecked, ...],
    "assumptions": tuple[str, ...],
    "packs": tuple[result.PackUsed, ...],
    "intervals": tuple[result.Interval, ...],
}
OF_FINDINGS = ("station", "finding")
_WHOLE = ("bending_life", "not_checked", "assumptions", "packs", "intervals")
_NESTED = (tuple, Period)
_station_of = attrgetter("station")


def _compact(data: object) -> str:
    return to_json(data).decode()


class Situation(Model):
    """What an inspection's readings were judged against."""

    rope: Rope
    service: Service = Service.model_construct()
    packs: tuple[str, ...] = ()
    vessel: str | None = None
    position: str | None = None


class NewAssessment(NamedTuple):
    """An assessment that is about to be kept."""

    assessment: Assessment
    stands: tuple[Finding, ...]
    """What the inspection's own readings leave standing against the rope."""
    situation: Situation
    terms: str
    """A digest of whatever in the situation bears on the verdict."""
    events: tuple[Event, ...]
    held: int
    """How many earlier entries of the rope its logbook held. After a merge, this shows what it had seen."""


class Packed(NamedTuple):
    outline: str
    parts: list[Part]
    stands: list[Part]


class StoredAssessment(NamedTuple):
    assessment: Assessment
    situation: Situation
    events: tuple[Event, ...]

    def case(self, inspection: Any) -> Case:
        """Not checked again: it was when it was recorded, and must reprint whatever has changed since."""
        situation = self.situation
        return Case.model_construct(
            packs=situation.packs,
            rope=situation.rope,
            service=situation.service,
            inspection=inspection,
            events=self.events,
            as_of=self.assessment.as_of,
        )


class _Parts(dict[Any, Part]):
    """The part for each value of one kind."""

    def __init__(self, kind: str) -> None:
        self._kind = kind

    def __missing__(self, value: Hashable) -> Part:
        if len(self) > _MOST_KNOWN:
            self.clear()
        if isinstance(value, Finding) and value.station is not None:  # its station is a part of its own
            part = self[value.at(None)]
        else:
            part = Part(_compact({self._kind: _plain(value)}))
        self[value] = part
        return part


class AssessmentPacker:
    """Takes assessments apart. For one transaction, as its parts remember their numbers."""

    def __init__(self) -> None:
        self._of = {kind: _Parts(kind) for kind in _TYPES}
        self._situation: tuple[Situation, Part] | None = None

    def take_apart(self, made: NewAssessment) -> Packed:
        assessment, of = made.assessment, self._of
        if self._situation is None or self._situation[0] is not made.situation:
            self._situation = made.situation, Part(_compact({"situation": made.situation.written()}))
        parts = [self._situation[1]]
        parts += [Part(_compact({"event": event.written()})) for event in made.events]
        parts += map(of["action"].__getitem__, assessment.actions)
        parts += self._findings(assessment.findings)
        parts += map(of["cause"].__getitem__, assessment.causes)
        parts += map(of["mode"].__getitem__, assessment.breakdown)
        for kind, section in (("strength", assessment.strength), ("stress", assessment.stress)):
            parts.append(of[kind][section._replace(steps=())])
            parts += map(of[f"{kind}_step"].__getitem__, section.steps)
        parts += [of[kind][getattr(assessment, kind)] for kind in _WHOLE]
        outline: dict[str, object] = {
            "verdict": assessment.verdict,
            "incomplete": assessment.incomplete,
            "score": assessment.score,
        }
        outline |= {key: day for key in _DATES if (day := getattr(assessment, key))}
        outline |= {"version": assessment.version, "terms": made.terms, "held": made.held}
        return Packed(_compact(outline), parts, self._findings(made.stands))

    def _findings(self, findings: Sequence[Finding]) -> list[Part]:
        parts: list[Part] = []
        for station, run in groupby(findings, _station_of):
            parts.append(self._of["station"][station])
            parts += map(self._of["finding"].__getitem__, run)
        return parts


def _plain(value: Any) -> Any:
    """As JSON data, without the keys that hold their defaults."""
    if isinstance(value, Period):
        return {"months": value.months, "days": value.days}
    if not isinstance(value, tuple):
        return value
    if not hasattr(value, "_fields"):
        return [_plain(item) for item in value]
    default_of = value._field_defaults.get  # type: ignore[attr-defined]
    return {
        key: _plain(item) if isinstance(item, _NESTED) else item
        for key, item in zip(value._fields, value, strict=True)
        if item != default_of(key, ...)
    }


@cache
def _adapter(kind: str) -> TypeAdapter[Any]:
    return TypeAdapter(_TYPES[kind])


def _value(part: Part) -> tuple[str, Any]:
    ((kind, data),) = from_json(part.text).items()
    if kind == "situation":
        part.value = kind, restored(Situation, data)
    elif kind == "event":
        part.value = kind, stored_entry(data)
    else:
        part.value = kind, _adapter(kind).validate_python(data)
    return part.value


def _gathered(parts: Sequence[Part]) -> dict[str, list[Any]]:
    found, place = defaultdict(list), None
    for part in parts:
        kind, value = part.value or _value(part)
        if kind == "station":
            place = value
        elif kind == "finding" and place is not None:
            found[kind].append(value.at(place))
        else:
            found[kind].append(value)
    return found


def findings_from(parts: Sequence[Part]) -> tuple[Finding, ...]:
    """Raises ValueError for parts that have been damaged."""
    try:
        return tuple(_gathered(parts)["finding"])
    except (LookupError, TypeError, AttributeError, ArithmeticError, RecursionError) as error:
        raise ValueError(error) from None


def findings_with_a_trend(parts: Sequence[Part]) -> tuple[Finding, ...]:
    """Return the findings that fail, or that measure how much of a limit is used. Others show no trend."""
    found, place = [], None
    try:
        for part in parts:
            kind, value = part.value or _value(part)
            if kind == "station":
                place = value
            elif kind == "finding" and (value.status == "fail" or None not in (value.value, value.used)):
                found.append(value if place is None else value.at(place))
    except (LookupError, TypeError, AttributeError, ArithmeticError, RecursionError) as error:
        raise ValueError(error) from None
    return tuple(found)


def put_together(outline: str, parts: Sequence[Part]) -> StoredAssessment:
    """Raises ValueError for parts that have been damaged."""
    try:
        head, found = json.loads(outline), _gathered(parts)
        if head["verdict"] not in result.VERDICTS or not isinstance(head["score"], float | int | None):
            raise ValueError("no verdict")
        dates: dict[str, Any] = {
            key: date.fromisoformat(head[key]) if key in head else None for key in _DATES
        }
        assessment = Assessment(
            verdict=head["verdict"],
            incomplete=bool(head["incomplete"]),
            score=head["score"],
            version=str(head["version"]),
            breakdown=tuple(found["mode"]),
            actions=tuple(found["action"]),
            findings=tuple(found["finding"]),
            causes=tuple(found["cause"]),
            strength=found["strength"][0]._replace(steps=tuple(found["strength_step"])),
            stress=found["stress"][0]._replace(steps=tuple(found["stress_step"])),
            **{kind: found[kind][0] for kind in _WHOLE},
            kind=found["situation"][0].rope.item or WIRE_ROPE,
            **dates,
        )
        return StoredAssessment(assessment, found["situation"][0], tuple(found["event"]))
    except (LookupError, TypeError, AttributeError, ArithmeticError, RecursionError) as error:
        raise ValueError(error) from None

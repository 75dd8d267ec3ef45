"""A rope's map of work, made from the entries that stand. So it follows corrections and merges."""

from collections.abc import Sequence
from datetime import date
from itertools import takewhile
from typing import NamedTuple

from ropeinspect.assessment.rope.profile import Profile, profile_of
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import CutBack, EndForEnd, Receive
from ropeinspect.logbook.records import Entry, RopeRecord
from ropeinspect.model.events import Use
from ropeinspect.model.service import Service
from ropeinspect.work.rope_map import WorkMap
from ropeinspect.work.uses import ordinary_lift, passages_of, told_twice

_TO_BE_FILLED_IN = ("sheaves", "drum", "usual_load", "usual_travel")


class Mapped(NamedTuple):
    rope: WorkMap
    logged: list[Entry]
    """The casts and lifts that a log gave, oldest first."""
    typed: int
    """Other entries of use that are in the map."""
    unplaced: int
    """Entries of use that do not say how often or how far the rope ran."""
    by_duty: bool
    """No entry does, so the map is of one ordinary lift."""


class _Rigs:
    """The rope's service on any day. What an earlier rig at a position left blank is as it was last there."""

    def __init__(self, record: RopeRecord) -> None:
        self._rope, self._today = record.case.rope, record.case.service
        last = {each.position_id: each.service for each in record.services}
        self._from = [(day, _filled_in(service, last[place])) for day, service, place in record.services]
        self._profiles: dict[int, Profile] = {}

    @property
    def changes(self) -> list[date]:
        return [day for day, _ in self._from]

    def on(self, day: date) -> Profile:
        n = max(sum(start <= day for start, _ in self._from) - 1, 0)
        if n not in self._profiles:
            self._profiles[n] = profile_of(self._rope, self._from[n][1] if self._from else self._today)
        return self._profiles[n]


def _filled_in(service: Service, later: Service) -> Service:
    return service.model_copy(
        update={key: getattr(later, key) for key in _TO_BE_FILLED_IN if not getattr(service, key)}
    )


def length_received_m(record: RopeRecord) -> float | None:
    stated = [each.content.rope.length for each in record.applied if isinstance(each.content, Receive)]
    length = next(filter(None, stated), record.case.rope.described.length)
    return length.to("m") if length else None


def mapped(book: Logbook, record: RopeRecord, before: str | None = None) -> Mapped:
    """Map the rope as it is today, or as it was when the entry with the id `before` was made."""
    rigs, length_m = _Rigs(record), length_received_m(record)
    past = {entry.id for entry in takewhile(lambda entry: entry.id != before, record.history)}
    entries = [entry for entry in record.applied if entry.id in past]
    twice = told_twice(entry.content for entry in entries if isinstance(entry.content, Use))
    rope, logged, typed, unplaced = WorkMap(length_m), [], 0, 0
    for entry in entries:
        if not isinstance(use := entry.content, Use):
            _rework(rope, entry)
        elif id(use) not in twice:
            if passages := passages_of(use, rigs.on(use.date)):
                rope.add(passages, rigs.on(use.date))
            if use.trace:
                logged.append(entry)
            typed += bool(passages and not use.trace)
            unplaced += not (passages or use.trace)
    if logged or typed:
        return Mapped(rope, logged, typed, unplaced, by_duty=False)
    until = next((entry.date for entry in record.history if entry.id == before), None)
    rope = _of_usual_duty(record, entries, rigs, length_m, until or record.case.as_of or book.today)
    return Mapped(rope, [], 0, unplaced, by_duty=rope.most_work > 0)


def _rework(rope: WorkMap, entry: Entry) -> None:
    if isinstance(work := entry.content, CutBack):
        rope.cut(work.date, work.length.to("m"), work.end)
    elif isinstance(work, EndForEnd):
        rope.turn(work.date)


def _of_usual_duty(
    record: RopeRecord, entries: Sequence[Entry], rigs: _Rigs, length_m: float | None, until: date
) -> WorkMap:
    """Map one lift, shared out by days among the times between cuts and changes of rig."""
    rope = WorkMap(length_m)
    reworks = [entry for entry in entries if isinstance(entry.content, CutBack | EndForEnd)]
    since = min(record.case.rope.installed or min(rigs.changes, default=until), until)
    days = sorted(
        {since, *(day for day in (*rigs.changes, *(e.date for e in reworks)) if day and day <= until)}
    )
    for day, following in zip(days, [*days[1:], None], strict=True):
        for entry in reworks:
            if entry.date == day:
                _rework(rope, entry)
        worked = (following - day).days if following else (until - day).days + 1
        if day >= since and (lift := ordinary_lift(rigs.on(day), day, worked / ((until - since).days + 1))):
            rope.add(lift, rigs.on(day))
    return rope

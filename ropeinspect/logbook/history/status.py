"""How a rope stands, from its entries: the worst reading of them, and the rows that the board keeps."""

import json
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from itertools import pairwise
from typing import Any, NamedTuple

from ropeinspect.assessment.forecast.charts import Inspected
from ropeinspect.assessment.forecast.predict import forecast
from ropeinspect.assessment.result import VERDICTS, Assessment
from ropeinspect.logbook.history.due import due_list
from ropeinspect.logbook.history.replay import Replay
from ropeinspect.logbook.history.requirement import mismatches, new_strength_kn
from ropeinspect.logbook.records import Due
from ropeinspect.logbook.store.board import ALWAYS, FOR_EVER, Columns, tag_key
from ropeinspect.logbook.store.chain import WITHDRAWAL, EntryRow
from ropeinspect.logbook.store.corrections import Lineage, lineages
from ropeinspect.logbook.store.transaction import Transaction
from ropeinspect.model.case import Case

MOST_READINGS = 256
"""Ways of settling one rope's conflicting corrections that are tried, those that differ least first."""
NO_OUTLOOK: Columns = {"outlook": "", "earliest": None, "latest_forecast": None}


class RopeStatus(NamedTuple):
    replay: Replay
    case: Case
    assessment: Assessment
    due: tuple[Due, ...]


class RopeHistory:
    """Where corrections conflict, each way of reading the entries is replayed and the worst prevails."""

    def __init__(
        self, transaction: Transaction, rope_id: str, rows: Sequence[EntryRow], until: date | None = None
    ) -> None:
        self.id, self._transaction = rope_id, transaction
        self.lineages: list[Lineage] = lineages(rows)
        self.replays: list[Replay] = []
        received = any(row.kind == "receive" for row in rows)
        queue: list[dict[str, int]] = [{}] if received and not all(e.withdrawn for e in self.lineages) else []
        for choices in queue:
            self.replays.append(
                replay := Replay(self.lineages, transaction.fleet, transaction.recorded, choices, until)
            )
            others = [
                {**choices, key: n}
                for key, rivals in replay.conflicts.items()
                if key not in choices
                for n in range(1, len(rivals))
            ]
            queue += [
                each for each in others if each not in queue and (not choices or len(queue) < MOST_READINGS)
            ]

    def on(self, today: date | None) -> RopeStatus:
        return min((_status(replay, today) for replay in self.replays), key=_severity)

    def worst(self) -> Replay:
        return self.on(None).replay if self.replays[1:] else self.replays[0]

    def standing_rows(self, *, forecast: bool = True) -> list[Columns]:
        """One for each stretch of days over which the calendar leaves its standing as it is."""
        now = [_status(replay, None) for replay in self.replays]
        if not now:
            return []
        turns = sorted({day for status in now for day in _turning_days(status)})
        stretches = [min(now, key=_severity), *map(self.on, turns)]
        bounds = pairwise([ALWAYS, *map(str, turns), FOR_EVER])
        outlook = self.outlook(stretches[0]) if forecast else NO_OUTLOOK
        return [
            self.columns(status, outlook) | {"since": since, "until": until}
            for status, (since, until) in zip(stretches, bounds, strict=True)
        ]

    def outlook(self, status: RopeStatus) -> Columns:
        replay = status.replay
        if replay.place.state != "in service" or status.assessment.verdict == "retire":
            return NO_OUTLOOK
        inspections = [past for past in replay.inspections if past.inspection.kind == "thorough"]
        stored = self._transaction.kept([past.row for past in inspections if past.row not in replay.made])
        history = [
            Inspected(
                inspection, (replay.made.get(row) or next(stored)).assessment, replay.stations.gone(stations)
            )
            for row, inspection, stations in inspections
        ]
        ahead = forecast(history, installed=status.case.rope.installed, renew_by=status.assessment.renew_by)
        return {
            "outlook": ahead.brief,
            "earliest": _iso(ahead.earliest),
            "latest_forecast": _iso(ahead.latest),
        }

    def columns(self, status: RopeStatus, outlook: Columns) -> Columns:
        replay, case, assessment, due = status
        place, rope = replay.place, case.rope
        condemned = assessment.verdict == "retire"
        return {
            "rope": self.id,
            "latest": max(_iso(each.latest) or ALWAYS for each in self.replays),
            "tag_key": tag_key(str(rope.tag)),
            "tag": rope.tag,
            "vessel_id": place.vessel_id,
            "vessel": place.terms.situation.vessel,
            "position_id": place.position_id,
            "position": place.terms.situation.position,
            "designation": rope.designation,
            "native_units": rope.native_units,
            "state": place.state,
            "verdict": assessment.verdict,
            "incomplete": assessment.incomplete,
            "score": assessment.score,
            "action": assessment.actions[0] if assessment.actions else "",
            "installed": _iso(rope.installed),
            "last_inspection": replay.last and replay.last.row.day,
            "due": json.dumps(due, default=str, ensure_ascii=False),
            "notices": "\n".join(self._notices(replay)),
            **(NO_OUTLOOK if condemned else outlook),
        }

    def _notices(self, replay: Replay) -> Iterator[str]:
        for rivals in replay.conflicts.values():
            yield conflict_notice(rivals)
        place = replay.place
        if place.position and place.state == "in service":
            for mismatch in mismatches(place.rope, place.position.requires):
                yield f"Not the rope that its position requires: {mismatch}."
        condemning = [held for held in replay.open_findings if held.finding.status == "fail"]
        if condemning and place.state != "retired" and all(held.cut_out for held in condemning):
            yield "The damage has been cut out. It stays condemned until it passes a thorough inspection."
        for row in replay.outlived:
            if place.state != "retired" and any(held.row is row for held in condemning):
                yield f"Entry {row.short_id} condemned it on what was then known, until it is corrected."

    def fitting_rows(self) -> Iterator[Columns]:
        if not self.replays:
            return
        place = self.worst().place
        described, strength = place.rope.described, new_strength_kn(place.rope)
        build = (
            f"{described.construction.name} {described.core or ''}"
            if described.construction
            else "not stated"
        )
        for turn, spell in enumerate(place.spells):
            tests = [[str(day), kn, strength and 100 * kn / strength] for day, kn in spell.break_tests]
            yield {
                "rope": self.id,
                "turn": turn,
                "tag": place.rope.tag,
                "vessel_id": spell.vessel_id,
                "vessel": self._transaction.fleet.name(spell.vessel_id),
                "position_id": spell.position_id,
                "position": self._transaction.fleet.name(spell.position_id),
                "construction": build.strip(),
                "fitted": str(spell.fitted),
                "removed": _iso(spell.removed),
                "retired": spell.retired,
                "worn_out": spell.retired and not spell.accident,
                "reason": spell.reason,
                **spell.usage._asdict(),
                "break_tests": json.dumps(tests),
            }


def conflict_notice(rivals: Sequence[EntryRow]) -> str:
    ids = " and ".join(row.short_id + " (a withdrawal)" * (row.kind == WITHDRAWAL) for row in rivals)
    return f"Entries {ids} conflict. The worse verdict stands until one of them is corrected."


def _status(replay: Replay, today: date | None) -> RopeStatus:
    case, assessment = replay.standing(today)
    place = replay.place
    # A rope that came into the logbook part-way through its life is not overdue for what went unlogged.
    first = replay.steps[0].date if replay.steps else place.received or place.rope.installed
    logged_from = max(filter(None, (first, place.spells[-1].fitted if place.spells else None)), default=None)
    return RopeStatus(replay, case, assessment, due_list(assessment, place.state, replay.done, logged_from))


def _severity(status: RopeStatus) -> tuple[Any, ...]:
    assessment = status.assessment
    return (
        VERDICTS.index(assessment.verdict),
        not assessment.incomplete,
        ("in service", "spare", "retired").index(status.replay.place.state),
        status.due[0].on if status.due else date.max,
        assessment.score or 0,
    )


def _turning_days(status: RopeStatus) -> list[date]:
    """The days to come on which time alone changes the assessment."""
    replay, assessment = status.replay, status.assessment
    overdue_from = assessment.next_inspection and assessment.next_inspection + timedelta(1)
    days = assessment.age_watch_from, assessment.renew_by, assessment.lapses_on, overdue_from
    return [] if replay.retirement else [day for day in days if day and day > (replay.latest or date.min)]


def _iso(day: date | None) -> str | None:
    return day.isoformat() if day else None

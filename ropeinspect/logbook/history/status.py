"""How a rope stands, from its entries. Where copies of a logbook disagree, the worst of them prevails."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property, partial
from itertools import islice, product
from typing import Any, NamedTuple

from ropeinspect.assessment.compare import is_worse, least_load, severity
from ropeinspect.assessment.forecast.charts import Inspected
from ropeinspect.assessment.forecast.predict import Forecast, forecast
from ropeinspect.assessment.result import SHARED, Assessment, Finding, LoadLimit, Task
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.history import quarantine
from ropeinspect.logbook.history.apart import use_told_twice, views
from ropeinspect.logbook.history.due import due_list
from ropeinspect.logbook.history.related import position_past
from ropeinspect.logbook.history.replay import replay
from ropeinspect.logbook.history.result import Replay
from ropeinspect.logbook.records import MAY_BE_THE_SAME, USED_AFTER_RETIREMENT, Due
from ropeinspect.logbook.store.chain import WITHDRAWAL, EntryRow, vouch_for
from ropeinspect.logbook.store.corrections import Lineage, lineages
from ropeinspect.logbook.store.lookalikes import Likeness
from ropeinspect.logbook.store.transaction import Transaction
from ropeinspect.logbook.store.turns import Turns
from ropeinspect.model.case import Case
from ropeinspect.units import literal

MOST_REPLAYS = 256
"""Ways of settling one rope's conflicting corrections that are tried, those that differ least first."""


class RopeStatus(NamedTuple):
    replay: Replay
    case: Case
    assessment: Assessment
    due: tuple[Due, ...]
    forecast: Forecast | None
    """None for a rope that is not in service, or is condemned."""
    done: dict[str, date]
    notices: tuple[str, ...]
    """Of what it takes from another record, or from another copy's view of it."""


class Twin(NamedTuple):
    """Another record that may be the same rope."""

    history: "RopeHistory"
    likeness: Likeness

    @property
    def name(self) -> str:
        tag = self.history.replays[0].place.rope.tag
        return literal(
            f"{'another record' if self.likeness == 'tag' else tag}, which has the same {self.likeness}"
        )


@dataclass(eq=False)
class RopeHistory:
    id: str
    lineages: list[Lineage]
    replays: list[Replay]
    """One for each way of settling its conflicts. None if it was never received, or is withdrawn whole."""
    views: list[tuple[Replay, str]]
    """As another copy of the logbook has it, with what to say if that is worse."""
    _turns: Turns
    _transaction: Transaction
    _until: date | None
    _with_twins: bool
    _forecasts: dict[Replay, Forecast | None] = field(default_factory=dict)

    def on(self, today: date | None) -> RopeStatus:
        return worst_of(self.each_on(today))

    def each_on(self, today: date | None) -> list[RopeStatus]:
        if not self.replays:
            return []
        alone = {each: each.assess(today) for each in self.replays}
        worst = min((self._status(each, *alone[each], today) for each in self.replays), key=_severity)
        return [self._with_other_views(worst, today)]

    def worst(self) -> Replay:
        return self.on(None).replay if self.replays[1:] else self.replays[0]

    @cached_property
    def twins(self) -> list[Twin]:
        alike = self._transaction.lookalikes.of([self.id]).get(self.id, {}) if self._with_twins else {}
        found = (
            history_of(self._transaction, *each, self._until) for each in self._transaction.rows_of(alike)
        )
        return [Twin(each, alike[each.id]) for each in found if each.replays and each.id in alike]

    @property
    def every_replay(self) -> list[Replay]:
        return [*self.replays, *(replay for replay, _ in self.views)]

    @property
    def disputes(self) -> list[str]:
        """What its entries leave for an officer to settle, whatever the verdict."""
        return list(dict.fromkeys(each for replay in self.replays for each in self.disputes_in(replay)))

    def disputes_in(self, replay: Replay) -> list[str]:
        said = [*map(conflict_notice, replay.conflicts.values()), *use_told_twice(replay.steps, self._turns)]
        return said + [
            f"{USED_AFTER_RETIREMENT}: the {KINDS[row.kind].noun} of {row.day} (entry {row.short_id}). "
            "If it is still in use, stop. If the retirement or that entry is a mistake, withdraw it."
            for row in replay.after_retirement[-1:]
        ]

    def _with_other_views(self, status: RopeStatus, today: date | None) -> RopeStatus:
        replay, own = status.replay, status.assessment
        others = [(each, "under a conflicting entry", "") for each in self.replays if each is not replay]
        others += [(view, "on another copy of the logbook", notice) for view, notice in self.views]
        notices = []
        for twin in self.twins:
            notices.append(
                f"{MAY_BE_THE_SAME} {twin.name}. Both have the worse verdict until an officer joins them, "
                "or says that they differ."
            )
            for other in twin.history.every_replay:
                others.append((other, f"for {twin.name}", ""))
                notices += [f"{quarantine.notice(row)} (of {twin.name})" for row in other.quarantines]
        if not others:
            return status
        judged = [(other.assess(today)[1], whose) for other, whose, _ in others]
        least, findings = least_load([(own, ""), *judged]), list[Finding]()
        for (other, whose, notice), (alone, _) in zip(others, judged, strict=True):
            findings += map(quarantine.finding, other.quarantines)
            if is_worse(alone, own):
                notices += [notice] if notice else []
                findings += [
                    each._replace(
                        fact=SHARED,
                        message=f"{each.message} This is so {whose}.",
                        action="" if each.fact == "retired" else each.action,
                    )
                    for each in other.assess(today, least=least)[1].reasons
                    if each.fact != "quarantine"
                ]
        case, assessment = replay.assess(today, *dict.fromkeys(findings), least=least)
        shared = self._status(replay, case, assessment, today, tuple(dict.fromkeys(findings)), least)
        return shared._replace(notices=tuple(dict.fromkeys(notices)))

    def _status(
        self,
        replay: Replay,
        case: Case,
        assessment: Assessment,
        today: date | None,
        shared: Sequence[Finding] = (),
        least: LoadLimit | None = None,
    ) -> RopeStatus:
        if replay not in self._forecasts:
            self._forecasts[replay] = self._forecast(replay, case, assessment)
        ahead, due = self._forecasts[replay], assessment.next_inspection
        sooner = ahead.earliest if ahead and ahead.outlook == "range" else None
        inspect_by = sooner if sooner and due and sooner < due else None
        if inspect_by:
            assessment = replay.assess(today, *shared, inspect_by=inspect_by, least=least)[1]
        ahead = None if assessment.verdict == "retire" else ahead
        done, starts = self._clocks(replay, assessment)
        due_next = due_list(assessment, replay.place.state, done, starts, inspect_by, replay.kept_elsewhere)
        return RopeStatus(replay, case, assessment, due_next, ahead, done, ())

    def _forecast(self, replay: Replay, case: Case, assessment: Assessment) -> Forecast | None:
        if replay.place.state != "in service" or assessment.verdict == "retire":
            return None
        inspections = [past for past in replay.inspections if past.inspection.kind == "thorough"]
        new = replay.new_assessments
        stored = self._transaction.outcomes([past.row for past in inspections if past.row not in new])
        inspected = [
            Inspected(
                inspection, new[row].assessment if row in new else next(stored), replay.stations.gone(at)
            )
            for row, inspection, at, _ in inspections
        ]
        return forecast(inspected, installed=case.rope.installed, renew_by=assessment.renew_by)

    def _clocks(self, replay: Replay, assessment: Assessment) -> tuple[dict[str, date], dict[Task, date]]:
        """When each task was last done, and from when the logbook would know of it."""
        place, done, starts = replay.place, dict(replay.done), {}
        # A rope that came into the logbook part-way through its life is not overdue for what went unlogged.
        first = replay.steps[0].date if replay.steps else place.received or place.rope.installed
        logged_from = max(
            filter(None, (first, place.spells[-1].fitted if place.spells else None)), default=None
        )
        if logged_from:
            starts = {interval.task: logged_from for interval in assessment.intervals}
        # It is the gear that is tested, whatever its rope. But each sling in a locker is gear by itself.
        if place.position_id and "proof-test" in starts and place.service.role != "sling":
            before = position_past(self._transaction.connection, place.position_id, self.id, self._until)
            starts["proof-test"] = min(starts["proof-test"], before.first_fitted or date.max)
            if before.proof_tested:
                done["proof-test"] = max(before.proof_tested, done.get("proof-test", date.min))
        return done, starts


def history_of(
    transaction: Transaction,
    rope_id: str,
    rows: Sequence[EntryRow],
    until: date | None = None,
    *,
    with_twins: bool = True,
) -> RopeHistory:
    """Twins are found from the board, so they are left out while that is being written."""
    vouch_for(rows, transaction.parts)
    entries, turns, replays = lineages(rows), Turns(rows, transaction.ancestry), []
    read = partial(replay, entries, turns, transaction.fleet, transaction.recorded, until=until)
    received = any(row.kind == "receive" for row in rows)
    queue: list[dict[str, int]] = [{}] if received and not all(each.withdrawn for each in entries) else []
    for choices in queue:
        replays.append(read(choices))
        others = [
            {**choices, key: n}
            for key, rivals in replays[-1].conflicts.items()
            if key not in choices
            for n in range(1, len(rivals))
        ]
        queue += [each for each in others if each not in queue and (not choices or len(queue) < MOST_REPLAYS)]
    seen = islice(product(queue, views(transaction, entries, turns)), MOST_REPLAYS)
    apart = [(read(choices, without=unseen), notice) for choices, (unseen, notice) in seen]
    return RopeHistory(rope_id, entries, replays, apart, turns, transaction, until, with_twins)


def worst_of(statuses: Sequence[RopeStatus]) -> RopeStatus:
    return min(statuses, key=_severity)


def conflict_notice(rivals: Sequence[EntryRow]) -> str:
    ids = " and ".join(row.short_id + " (a withdrawal)" * (row.kind == WITHDRAWAL) for row in rivals)
    return f"Entries {ids} conflict. The worse verdict stands until one of them is corrected."


def _severity(status: RopeStatus) -> tuple[Any, ...]:
    assessment = status.assessment
    return (
        *severity(assessment),
        not status.replay.quarantines,
        ("in service", "spare", "retired").index(status.replay.place.state),
        status.due[0].on if status.due else date.max,
        assessment.score or 0,
    )

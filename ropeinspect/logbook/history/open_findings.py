"""Findings that stay with a rope after the entry that found them. This is why `retire` sticks."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from datetime import date
from typing import NamedTuple, cast

from ropeinspect.assessment.conclusions.schedule import BY_THE_CALENDAR
from ropeinspect.assessment.result import Assessment, Finding
from ropeinspect.logbook.history.stations import TrackedStation
from ropeinspect.logbook.store.chain import EntryRow


class OpenFinding(NamedTuple):
    finding: Finding
    row: EntryRow
    stations: tuple[TrackedStation, ...]

    @property
    def cut_out(self) -> bool:
        return (
            self.finding.local and bool(self.stations) and all(tracked.removed for tracked in self.stations)
        )

    @property
    def carried(self) -> Finding:
        return self.finding.standing_from(cast(date, self.row.date))


class OpenFindings:
    def __init__(self) -> None:
        self._held: dict[tuple[str, str, tuple[TrackedStation, ...]], OpenFinding] = {}
        self.condemned_under_old_terms: list[EntryRow] = []
        """Inspections that condemned the rope, and would not on what has been entered since."""
        self.condemned_by_missing_entry: EntryRow | None = None
        """An inspection that was kept with the verdict `retire`, for a reason that has not been merged."""

    def __iter__(self) -> Iterator[OpenFinding]:
        return iter(self._held.values())

    @property
    def condemning(self) -> list[OpenFinding]:
        return [held for held in self if held.finding.status == "fail"]

    def add(
        self, findings: Iterable[Finding], row: EntryRow, stations: Mapping[str, Sequence[TrackedStation]]
    ) -> None:
        for finding in findings:
            at = tuple(stations.get(finding.station or "", ()))
            self._held.setdefault((finding.rule, finding.status, at), OpenFinding(finding, row, at))
            for tracked in at if finding.status == "fail" else ():
                tracked.condemn()

    def lift(self, rows: Collection[EntryRow]) -> None:
        self._held = {key: held for key, held in self._held.items() if held.row not in rows}

    def release(self) -> None:
        """Clear what a thorough inspection clears: alarms short of `retire`, and damage that is cut out."""
        self._held = {
            key: held
            for key, held in self._held.items()
            if held.finding.status == "fail" and not held.cut_out
        }


def failures(assessment: Assessment, carried: Sequence[Finding] = ()) -> tuple[Finding, ...]:
    """Return what condemns the rope itself. Age is left out: it is judged afresh each day."""
    if assessment.verdict != "retire":
        return ()
    return tuple(
        finding
        for finding in assessment.findings
        if finding.status == "fail"
        and finding.subject == "rope"
        and finding.fact not in BY_THE_CALENDAR
        and finding not in carried
    )

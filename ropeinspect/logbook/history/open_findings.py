"""Findings that stay with a rope after the entry that found them. This is why `retire` sticks."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

from ropeinspect.assessment.result import Assessment, Finding
from ropeinspect.logbook.history.stations import Piece
from ropeinspect.logbook.store.chain import Row

BY_THE_CALENDAR = ("age", "time-since-inspection")


class Hold(NamedTuple):
    finding: Finding
    row: Row
    pieces: tuple[Piece, ...]

    @property
    def cut_out(self) -> bool:
        return self.finding.local and bool(self.pieces) and all(piece.removed for piece in self.pieces)

    @property
    def carried(self) -> Finding:
        """The title has the day too, for tables that show no message."""
        finding, day = self.finding, self.row.day
        return finding._replace(
            title=f"{finding.title} (found {day})", message=f"{finding.message} Not cleared since {day}."
        )


class Holds:
    def __init__(self) -> None:
        self._held: dict[tuple[str, str, tuple[Piece, ...]], Hold] = {}

    def __iter__(self) -> Iterator[Hold]:
        return iter(self._held.values())

    def add(self, findings: Iterable[Finding], row: Row, pieces: Mapping[str, Sequence[Piece]]) -> None:
        for finding in findings:
            at = tuple(pieces.get(finding.station or "", ()))
            self._held.setdefault((finding.rule, finding.status, at), Hold(finding, row, at))
            for piece in at if finding.status == "fail" else ():
                piece.condemn()

    def release(self) -> None:
        """A thorough inspection clears alarms short of `retire`, and damage that has been cut out."""
        self._held = {
            key: hold
            for key, hold in self._held.items()
            if hold.finding.status == "fail" and not hold.cut_out
        }


def failures(assessment: Assessment, carried: Sequence[Finding] = ()) -> tuple[Finding, ...]:
    """What condemns the rope itself. Age is left out: it is judged afresh each day."""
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


def logbook_finding(
    name: str, status: Literal["fail", "unknown"], title: str, message: str, action: str
) -> Finding:
    """Something that the logbook knows and no pack does, for `assess` to carry."""
    source = "the logbook"
    return Finding(
        f"logbook/{name}", status, "rope", None, title, message, source, "policy", "", "", name, action=action
    )

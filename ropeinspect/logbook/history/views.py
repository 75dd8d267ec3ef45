"""Other views of one rope, and what its own assessment takes from them so that it is milder than none."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from ropeinspect.assessment.compare import is_worse, least_load, new_findings
from ropeinspect.assessment.query import QUERY, Query
from ropeinspect.assessment.result import Assessment, Finding, LoadLimit
from ropeinspect.logbook.history import holds, notices
from ropeinspect.logbook.history.state import Besides, Replay
from ropeinspect.logbook.records import Notice


class View(NamedTuple):
    """The rope as another copy has it, under a conflicting entry, or as a record that may be the same."""

    replay: Replay
    whose: str
    """It ends the sentence "This is so ..."."""
    notice: Notice | None = None
    """What to tell the crew if this view is the worse."""
    record: str = ""
    """The name of the other record, if it is a lookalike's view."""
    dates_in_doubt: bool = False
    """It has entries that are dated ahead, so its age and its lapses do not count."""

    def assess(self, today: date | None, least: LoadLimit | None = None) -> Assessment:
        return self.replay.assess(today, Besides(least_load=least, dates_in_doubt=self.dates_in_doubt))[1]


class Taken(NamedTuple):
    """What a rope takes from its other views."""

    findings: tuple[Finding, ...]
    queries: tuple[Query, ...]
    least_load: LoadLimit
    notices: list[Notice]


def taken_from_views(own: Assessment, views: Sequence[View], today: date | None) -> Taken:
    """Return what these views have worse. A lookalike's queries hold this rope, but are answered there."""
    judged = [(view, view.assess(today)) for view in views]
    least = least_load([(own, ""), *((other, view.whose) for view, other in judged)])
    findings: list[Finding] = []
    said = []
    for view, other in judged:
        findings += map(holds.quarantine, view.replay.quarantines)
        said += [notices.quarantine(row, view.record) for row in view.replay.quarantines]
        worse = is_worse(other, own)
        if not (worse or _new_rig_faults(other, own)):
            continue
        if view.notice:
            said.append(view.notice)
        # Its cures are worded again, so that none offers more than the least load.
        held_down = view.assess(today, least)
        taken = [*(held_down.reasons if worse else ()), *_new_rig_faults(held_down, own)]
        findings += [
            holds.from_another_view(each, view.whose)
            for each in taken
            if each.fact != "quarantine" and (view.record or each.fact != QUERY)
            if not _has_already(own, each)
        ]
    queries = (query for view, other in judged if not view.record for query in other.queries)
    return Taken(tuple(dict.fromkeys(findings)), tuple(queries), least, said)


def _new_rig_faults(other: Assessment, own: Assessment) -> list[Finding]:
    """Return what must be put right on the other view's rig. It must be so whichever verdict is the worse."""
    return [
        each
        for each in new_findings(other, own)
        if each.subject == "rig" and (each.status == "fail" or each.until_accepted)
    ]


def _has_already(own: Assessment, finding: Finding) -> bool:
    """Say whether the rope has this very finding, whatever load its cure offers."""
    return any(each._replace(action="") == finding._replace(action="") for each in own.findings)

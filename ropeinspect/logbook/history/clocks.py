"""The days on which a rope was last inspected, greased and tested. What is due counts from them."""

from datetime import date
from typing import cast

from ropeinspect.assessment.rope.allowances import allowance
from ropeinspect.assessment.rope.past import Look
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.entries.models import Assign, Earlier, EndForEnd, Install
from ropeinspect.logbook.entries.outfit import Mooring, Painted, Place
from ropeinspect.logbook.history.inspections import Inspections
from ropeinspect.logbook.history.placement import Placement
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.model.events import ProofTest, Use
from ropeinspect.model.inspection import Inspection
from ropeinspect.units import settled


class Clocks:
    def __init__(self, place: Placement, inspections: Inspections) -> None:
        self._place, self._inspections = place, inspections
        self.done: dict[str, date] = {}
        """The day on which each task was last done."""
        self.looks: list[Look] = []
        """Its inspections and quick checks since it was fitted."""
        self.kept_elsewhere: date | None = None
        """The day of the last inspection, while this logbook has only the word that there was one."""
        self.painted: Painted | None = None
        self._first_hours: dict[str, date] = {}
        """By kind of entry, the first day on which it gave any hours."""
        self.turned: date | None = None
        self.hours_since_turned: list[tuple[date, float]] = []

    def apply(self, row: EntryRow) -> None:
        if row.kind == "proof-test" and not cast(ProofTest, row.content).passed:
            return  # the gear has still to be proved
        self.done |= dict.fromkeys(KINDS[row.kind].completes, cast(date, row.date))
        if row.kind == "lubricate":
            return
        match content := row.content:
            case Inspection():
                self._inspect(content)
            case Earlier():
                self._count_earlier(content)
            case Install() | Assign() | Place():
                self._fit(row)
            case Painted():
                self.painted = content
            case EndForEnd():
                self.turned, self.hours_since_turned = content.date, []
            case Use() | Mooring() if content.hours:
                self.hours_since_turned.append((content.date, content.hours))
                self._first_hours.setdefault(content.kind, content.date)

    @property
    def hours_from(self) -> date | None:
        """Return the day of its first mooring, if it was not new then and no other hours are recorded."""
        moored, fitted = self._first_hours.get("mooring"), self._place.terms.situation.rope.installed
        if moored is None or "use" in self._first_hours:
            return None
        return None if fitted and moored <= allowance("new").period.after(fitted) else moored

    def day_of_reaching(self, hours: float) -> date | None:
        """Return the day on which its hours since it was last turned came to so many."""
        so_far = 0.0
        for day, more in self.hours_since_turned:
            if settled(so_far := so_far + more) >= hours:
                return day
        return None

    def _inspect(self, inspection: Inspection) -> None:
        self.looks.append(Look(inspection.date, inspection.laid_up))
        if inspection.kind == "thorough":
            self.kept_elsewhere = None
            if inspection.statutory:
                self.done["statutory-examination"] = inspection.date

    def _count_earlier(self, earlier: Earlier) -> None:
        """Count a record kept elsewhere, unless it is of an earlier rope. This logbook's own come first."""
        if earlier.date < (self._place.rope.installed or date.min):
            return
        if self._inspections.last is None:
            self.kept_elsewhere = earlier.date
            self.done |= dict.fromkeys(("thorough-inspection", "quick-check"), earlier.date)
        if earlier.statutory:
            self.done["statutory-examination"] = earlier.date

    def _fit(self, row: EntryRow) -> None:
        if self._place.refitted_by is row:
            self.looks.clear()
            self.kept_elsewhere = None
            for task in ("proof-test", "statutory-examination", "thorough-inspection"):
                self.done.pop(task, None)
        if self._inspections.last is None and self.kept_elsewhere is None:  # any that it had was in store
            self.done.pop("thorough-inspection", None)

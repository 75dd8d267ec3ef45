"""What has been marked in a round so far, as it was typed. It is kept on disk after every key."""

from contextlib import suppress
from dataclasses import asdict, dataclass, field
from datetime import date
from typing import Any

from ropeinspect.errors import InputError
from ropeinspect.logbook.entries.models import Quarantine
from ropeinspect.model.inspection import Inspection
from ropeinspect.operations.round import Marks
from ropeinspect.tui.questions.question import Question
from ropeinspect.tui.store import ROUND_DRAFT, Drafts
from ropeinspect.units import Quantity, UnitSystem

DIAMETER = Question("diameter", "Diameter", "readings", measure="diameter")


@dataclass
class Marked:
    units: UnitSystem
    """What its bare numbers mean."""
    sound: bool = False
    greased: bool = False
    diameters: list[str] = field(default_factory=list)
    found: dict[str, Any] = field(default_factory=dict)
    """The inspection from the full form."""
    quarantine: dict[str, Any] = field(default_factory=dict)
    answer: str = ""
    painted: bool = False

    def __bool__(self) -> bool:
        return any((self.sound, self.greased, self.painted, self.diameters, self.found))

    def readings(self, typed: str) -> tuple[Quantity, ...]:
        read = DIAMETER.read(typed, self.units, date.min)
        assert isinstance(read, list)
        return tuple(read)

    def take_form(self, marks: Marks) -> None:
        """Put what the full form gave in place of the quicker marks."""
        self.found, self.quarantine, self.answer = marks.form_as_written()
        self.sound, self.diameters = False, []

    def as_marks(self) -> Marks:
        return Marks(
            self.sound,
            self.greased,
            tuple(map(self.readings, self.diameters)),
            Inspection.read(self.found) if self.found else None,
            Quarantine.read(self.quarantine) if self.quarantine else None,
            self.answer,
            self.painted,
        )


def _marked(kept: dict[str, Any]) -> Marked:
    """Read a rope's marks. An earlier release kept a verdict with them, which may be out of date."""
    return Marked(**{key: value for key, value in kept.items() if key != "verdict"})


class RoundDraft:
    def __init__(self, drafts: Drafts, today: date, name: str = ROUND_DRAFT) -> None:
        self._drafts, self._name = drafts, name
        self.begun = self._today = today
        self.ropes: dict[str, Marked] = {}
        kept = drafts.read(name)
        # A damaged draft must never keep the round from opening.
        with suppress(KeyError, TypeError, ValueError, AttributeError):
            ropes = {rope: _marked(each) for rope, each in kept["ropes"].items()}
            for each in ropes.values():
                each.as_marks()
            self.ropes, self.begun = ropes, min(date.fromisoformat(kept["begun"]), today)

    def start_afresh(self) -> None:
        self.ropes, self.begun = {}, self._today
        self._drafts.discard(self._name)

    def keep(self) -> str:
        """What went wrong, if anything."""
        ropes = {rope: asdict(each) for rope, each in self.ropes.items() if each}
        try:
            if ropes:
                self._drafts.keep(self._name, {"begun": str(self.begun), "ropes": ropes})
            else:
                self._drafts.discard(self._name)
        except InputError as error:
            return f"This round is lost if you leave it unsaved. {error}"
        return ""

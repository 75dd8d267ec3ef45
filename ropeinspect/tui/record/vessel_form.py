"""Adds a vessel, or changes its particulars."""

from typing import Any

from ropeinspect.errors import InputError, quoted
from ropeinspect.logbook.entries.models import Vessel
from ropeinspect.logbook.records import Draft, Receipt
from ropeinspect.operations.decisions import change_vessel
from ropeinspect.operations.vessels import new_vessel
from ropeinspect.tui.blocks import Block, para
from ropeinspect.tui.forms.derived import OFFICER, RECORDED_BY, headed, questions_of, taken, vessel_names
from ropeinspect.tui.forms.record_form import RecordForm
from ropeinspect.tui.questions.answers import FormPage, Section
from ropeinspect.tui.session import Session

_REGISTER = "official_number call_sign port_of_registry owner register_number register_issued register_issuer"


class VesselForm(RecordForm):
    """With `name`, it changes that vessel."""

    def __init__(self, session: Session, name: str | None = None) -> None:
        self._entry = session.book.vessel_entry(name) if name else None
        asked = questions_of(Vessel)
        questions = [
            *taken(asked, "name"),
            *taken(asked, "type", wide=True),
            *taken(asked, "imo ship_design_mbl"),
            *headed("For the register of lifting appliances", taken(asked, _REGISTER)),
            *taken(asked, "notes"),
            OFFICER if name else RECORDED_BY,
        ]
        data = self._entry.content.written() if self._entry and self._entry.content else {}
        title = f"Particulars of {name}" if name else "Add a vessel"
        super().__init__(session, title, "", [Section("Vessel", questions)], data, f"vessel {name}")

    def first_field(self, page: FormPage) -> str:
        return "imo" if self._entry else "name"

    def drafts(self, data: dict[str, Any]) -> list[Draft]:
        return [Draft(Vessel.read(data))]

    def store(self, built: list[Draft]) -> None:
        book, vessel = self.session.book, built[0].content
        assert isinstance(vessel, Vessel)
        if self._entry:
            if vessel != self._entry.content:
                change_vessel(book, self._entry, vessel, self.signed_by)
                self.shell.say("Saved in the logbook.")
            self.finish()
        elif vessel.name.casefold() in map(str.casefold, vessel_names(book)):
            cure = "To change it, choose Vessel's particulars in the menu."
            raise InputError(f"The logbook has {quoted(vessel.name)} already. {cure}", "name")
        else:
            self.record_all(new_vessel(book, vessel))

    def rope_to_show(self, receipt: Receipt) -> str:
        return ""

    def outcome(self) -> list[Block]:
        return (
            [] if self._entry else [para("It starts with the usual routine, which n on the board changes.")]
        )

"""Sets up an appliance, and records its examinations and load tests."""

from typing import Any

from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.entries.outfit import ApplianceExamination, ApplianceTest, OfAnAppliance
from ropeinspect.logbook.outfit_records import ApplianceRecord
from ropeinspect.logbook.records import Draft, Receipt
from ropeinspect.operations import appliances
from ropeinspect.operations.requests import ApplianceOrder
from ropeinspect.tui.blocks import Block, para
from ropeinspect.tui.forms.derived import RECORDED_BY, choosing, questions_of, suggesting, taken
from ropeinspect.tui.forms.quick_form import Data, QuickForm
from ropeinspect.tui.forms.record_form import RecordForm
from ropeinspect.tui.questions.answers import FormPage, Section
from ropeinspect.tui.session import Session
from ropeinspect.tui.store import Preferences
from ropeinspect.tui.text import WARNING, gear_counted
from ropeinspect.units import say


def appliance_form(session: Session, vessel: str, record: ApplianceRecord | None = None) -> QuickForm:
    """With `record`, it changes that appliance."""
    book = session.book

    def save(form: QuickForm, data: Data) -> None:
        by = data.pop("by", "")
        order = ApplianceOrder.read(data | {"vessel": vessel})
        if record:
            receipt = appliances.change_appliance(book, record, order, by)
        else:
            receipt = appliances.add_appliance(book, order, by)
        form.shell.say("Saved in the logbook." if receipt and any(receipt.ids) else "Nothing was changed.")
        form.finish()

    others = (each for each in book.appliances(vessel) if not (record and each.id == record.id))
    owned = {name for each in others for name in each.appliance.positions}
    places = [each.position.name for each in book.positions(vessel) if each.position.name not in owned]
    asked = questions_of(ApplianceOrder)
    for key in ("positions", "hoists"):
        asked[key] = choosing(asked[key], places)._replace(hint="Space lists them")
    questions = [
        *taken(asked, "name positions swl parts radius description"),
        *taken(asked, "hoists", extra=True),
        *(taken(asked, "closed") if record else []),
        *taken(asked, "notes"),
        RECORDED_BY,
    ]
    data = {"by": Preferences().get("name"), **(appliances.as_ordered(record).written() if record else {})}
    title = f"Change {record.name}" if record else "Add an appliance"
    about = "Its hoists take its rating from today. For a crane with new ropes, use Add gear on the board."
    return QuickForm(session, title, about, questions, data, "Save", save)


class ApplianceEntryForm(RecordForm):
    """An examination or a load test."""

    def __init__(self, session: Session, kind: str, record: ApplianceRecord) -> None:
        self._kind, self._record = kind, record
        asked, is_test = questions_of(KINDS[kind].model), kind == "appliance-test"
        before = (each.content for each in record.history if isinstance(each.content, OfAnAppliance))
        asked["examiner"] = suggesting(asked["examiner"], {e.examiner: "" for e in before if e.examiner})
        questions = [
            *taken(asked, "date load radius" if is_test else "date occasion"),
            *taken(asked, "passed", required=True),
            *taken(asked, "certificate examiner notes"),
            RECORDED_BY,
        ]
        title, data = f"{KINDS[kind].title}: {record.name}", {"date": session.today, "occasion": "12-monthly"}
        rated = f"SWL {record.rating}" if record.rating else ""
        super().__init__(session, title, rated, [Section(title, questions)], data, f"{kind} {record.id}")

    def first_field(self, page: FormPage) -> str:
        return "load" if self._kind == "appliance-test" else "passed"

    def drafts(self, data: dict[str, Any]) -> list[Draft]:
        of = {"appliance": self._record.name, "vessel": self._record.appliance.vessel}
        return [Draft(KINDS[self._kind].model.read(data | of))]

    def store(self, built: list[Draft]) -> None:
        """Whether it may stay in use has been asked outright."""
        self.record_all(built)

    def write(self, built: list[Draft]) -> Receipt:
        entry = built[0].content
        if built[0].again:
            return super().write(built)
        assert isinstance(entry, ApplianceExamination | ApplianceTest)
        return appliances.record_of_appliance(self.session.book, entry, self.signed_by)

    def rope_to_show(self, receipt: Receipt) -> str:
        return ""

    def outcome(self) -> list[Block]:
        entry, rows = self.parsed.built[0].content if self.parsed.built else None, self._record.rows
        short = (
            appliances.short_of_proof(self._record, entry.load) if isinstance(entry, ApplianceTest) else ""
        )
        counts = f"It counts for {gear_counted(rows)}: {', '.join(row.tag for row in rows)}." * bool(rows)
        return [para(say(short, self.form_answers.units), WARNING), para(counts)]

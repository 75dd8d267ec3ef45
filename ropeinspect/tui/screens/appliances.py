"""The vessel's cranes and davits, with their ratings and what falls due."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content

from ropeinspect.logbook.entries.kinds import OF_AN_APPLIANCE
from ropeinspect.logbook.entries.summaries import summary
from ropeinspect.logbook.outfit_records import ApplianceRecord
from ropeinspect.logbook.store.fleet import subject_at
from ropeinspect.operations.appliances import proposals
from ropeinspect.tui.blocks import para
from ropeinspect.tui.commands.documents import print_lifting_register
from ropeinspect.tui.commands.proposals import offer_proposals
from ropeinspect.tui.dialogs.base import LogbookView
from ropeinspect.tui.record.appliance_forms import ApplianceEntryForm, appliance_form
from ropeinspect.tui.record.attach import attach_form
from ropeinspect.tui.screens.entries import EntriesScreen
from ropeinspect.tui.text import ERROR, HEADING, MUTED, WARNING, counted, joined, line, text
from ropeinspect.tui.verdicts import due_date
from ropeinspect.tui.widgets.key_bar import KeyBar
from ropeinspect.tui.widgets.page import Page
from ropeinspect.tui.widgets.row_list import Column, RowList
from ropeinspect.tui.widgets.title_bar import TitleBar


class AppliancesScreen(LogbookView):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("i", "record('appliance-examination')", "Examine", tooltip="Record its thorough examination"),
        Binding("t", "record('appliance-test')", "Load test", tooltip="Record its load test"),
        Binding("f", "attach", "Attach certificate", tooltip="Keep a copy of a certificate with it"),
        Binding(
            "enter", "history", "History", priority=True, tooltip="Read, correct or withdraw its entries"
        ),
        Binding("c", "change", "Change", tooltip="Its name, positions or rating; or that it has been landed"),
        Binding("a", "add", "Add", tooltip="Add an appliance"),
        Binding("o", "proposals", "Proposed", tooltip="Add those that the positions' names show"),
        Binding("p", "print", "Print register", tooltip="The register of lifting appliances and loose gear"),
    ]
    ABOUT = (
        "An appliance is a crane or a davit. Its examination and its load test are entered once, and count "
        "for every rope at its positions. The dates are those by which the next ones are due."
    )

    def __init__(self, vessel: str, at: str = "") -> None:
        """`at` names the appliance that the cursor starts on."""
        super().__init__()
        self.vessel = self._vessel = vessel
        self._at, self._proposed = at, 0
        self._headlines, self._detail = Page(id="headlines"), Page(id="detail", more="Enter")
        self._list = RowList[ApplianceRecord](
            [
                Column("Appliance", 20, lambda each: line(each.name, "bold"), grow=1, is_name=True),
                Column("SWL", 10, lambda each: text(str(each.rating or "-")), right=True),
                Column("Examine by", 11, lambda each: self._due(each, "statutory-examination"), right=True),
                Column("Test by", 11, lambda each: self._due(each, "proof-test"), right=True),
                Column("", 13, self._standing),
            ]
        )
        self._list.empty = "No appliances yet. Press a to add one."

    def compose(self) -> ComposeResult:
        yield TitleBar("Appliances", self._vessel, str(self.session.today))
        yield self._headlines
        yield self._list
        yield self._detail
        yield KeyBar()

    def load(self) -> None:
        book = self.session.book
        records, self._proposed = book.appliances(self._vessel), len(proposals(book, self._vessel))
        at = next((n for n, each in enumerate(records) if each.name == self._at), self._list.cursor)
        self._at = ""
        self._list.show(records, at)
        more = f"The positions' names show {counted(self._proposed, 'appliance')} to add: press o."
        self._headlines.show([para(more * bool(self._proposed), WARNING)])
        self.refresh_bindings()

    def _due(self, record: ApplianceRecord, task: str) -> Content:
        due = next((each for each in record.due if each.task == task), None)
        return due_date(due, self.session.today) if due else text("-", MUTED)

    def _standing(self, record: ApplianceRecord) -> Content:
        if record.appliance.closed:
            return text(" landed", MUTED)
        if record.failures:
            return text(" FAILED ", "bold $ink on $retire")
        if any(row.barred for row in record.rows):
            return text(" GEAR STOPPED", f"bold {ERROR}")
        is_late = any(each.urgency(self.session.today) == "overdue" for each in record.due)
        return text(" OVERDUE" * is_late, f"bold {ERROR}")

    def on_row_list_moved(self) -> None:
        if (record := self._list.current) is None:
            self._detail.show([])
            return
        parts = counted(record.parts, "part") if record.parts else ""
        radius = f"at {record.appliance.radius}" if record.appliance.radius else ""
        gear = joined(*(line(row.tag, f"bold {ERROR}" * row.barred) for row in record.rows), by=", ")
        latest = {each.kind: each for each in record.history}
        self._detail.show(
            [
                para(joined(line(record.name, HEADING), parts, radius, gear, by=" · ")),
                *(
                    para(text(f"{each.title}, {each.date}: ", MUTED) + line(summary(each.content)))
                    for kind in OF_AN_APPLIANCE
                    if (each := latest.get(kind))
                ),
            ]
        )

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "proposals":
            return bool(self._proposed)
        return action not in ("record", "attach", "history", "change") or self._list.current is not None

    def on_row_list_chosen(self) -> None:
        if self.is_active:
            self.action_history()

    def action_record(self, kind: str) -> None:
        if record := self._list.current:
            self.shell.ask(ApplianceEntryForm(self.session, kind, record))

    def action_attach(self) -> None:
        if record := self._list.current:
            self.shell.ask(attach_form(self.session, record))

    def action_history(self) -> None:
        if record := self._list.current:
            subjects = {record.id, *(subject_at(kind, record.id) for kind in OF_AN_APPLIANCE)}
            self.shell.ask(EntriesScreen(f"History of {record.name}", subjects))

    def action_change(self) -> None:
        self.shell.ask(appliance_form(self.session, self._vessel, self._list.current))

    def action_add(self) -> None:
        self.shell.ask(appliance_form(self.session, self._vessel))

    def action_proposals(self) -> None:
        offer_proposals(self.shell, self._vessel)

    def action_print(self) -> None:
        print_lifting_register(self.shell, self._vessel)

"""What can be done to a rope, from the board and from its own screen alike."""

from typing import ClassVar

from textual.binding import Binding, BindingType

from ropeinspect.logbook.records import BoardRow
from ropeinspect.tui.dialogs.base import View
from ropeinspect.tui.dialogs.picker import choose_command
from ropeinspect.tui.shell import Command
from ropeinspect.tui.store import inspection_draft

_UNFINISHED = (
    ("thorough", "An unfinished inspection is waiting: press i."),
    ("quick", "An unfinished quick check is waiting: press c."),
)


class RopeView(View[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("i", "inspect('thorough')", "Inspect", tooltip="Enter a thorough inspection"),
        Binding("c", "inspect('quick')", "Check", tooltip="Enter a quick visual check"),
        Binding("e", "record", "Record", tooltip="Record anything else: lubrication, a cut-back, retiring…"),
        Binding("p", "print", "Print", tooltip="Write the rope's recommendation as a PDF"),
        Binding("d", "documents", "Documents", tooltip="The register, deck sheets, tags, a logbook extract"),
        Binding("m", "menu", "Menu", tooltip="Every command, table and calculator (also Ctrl+P)"),
    ]
    HAS_WHOLE_MENU = True
    _fresh = True

    @property
    def row(self) -> BoardRow | None:
        raise NotImplementedError

    def reload(self) -> None:
        raise NotImplementedError

    def saved(self, rope_id: str) -> None:
        """A form has changed this rope, and its new standing is worth seeing."""

    def unfinished(self, row: BoardRow) -> str:
        waiting = (
            words for kind, words in _UNFINISHED if self.session.drafts.has(inspection_draft(kind, row.id))
        )
        asked = ["Is another record this same rope? Press e to say."] * row.has_lookalikes
        return " ".join((*asked, *(waiting if row.state != "retired" else ())))

    def on_mount(self) -> None:
        self._day = self.session.today
        self.set_interval(60, self._watch_the_date)

    def _watch_the_date(self) -> None:
        """A laptop left open overnight must show what has fallen due."""
        if self._day != self.session.today and self.is_active:
            self._day = self.session.today
            self.quietly(self.reload)

    def on_screen_resume(self) -> None:
        if not self._fresh and self.is_active:
            self.quietly(self.reload)
        self._fresh = False

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "inspect":
            return self.row is not None and self.row.state != "retired"
        return action not in ("record", "print") or self.row is not None

    def commands(self) -> list[Command]:
        from ropeinspect.tui.commands.documents import rope_documents
        from ropeinspect.tui.record.open_form import entry_commands

        row = self.row
        return [*entry_commands(self.shell, row, self.saved), *rope_documents(self.shell, row)] if row else []

    def action_inspect(self, kind: str) -> None:
        from ropeinspect.tui.record.open_form import open_form

        if self.row:
            open_form(self.shell, kind, self.row, self.saved)

    def action_record(self) -> None:
        from ropeinspect.tui.record.open_form import entry_commands

        if self.row:
            choose_command(
                self.shell, f"Record for {self.row.tag}", entry_commands(self.shell, self.row, self.saved)
            )

    def action_print(self) -> None:
        from ropeinspect.tui.commands.documents import print_recommendation

        if self.row:
            print_recommendation(self.shell, self.row)

    def action_documents(self) -> None:
        from ropeinspect.tui.commands.documents import rope_documents, ship_documents

        own = rope_documents(self.shell, self.row) if self.row else []
        choose_command(self.shell, "Write a document", own + ship_documents(self.shell, self.vessel))

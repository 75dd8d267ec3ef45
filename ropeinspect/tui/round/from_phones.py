"""The results from phones that belong in the round on the screen."""

from ropeinspect.logbook.records import BoardRow
from ropeinspect.phone.deciding import open_results
from ropeinspect.phone.review import Reviewed
from ropeinspect.tui.blocks import Block, para
from ropeinspect.tui.shell import Shell
from ropeinspect.tui.text import ERROR, WARNING, counted


class FromPhones:
    def __init__(self, shell: Shell, vessel: str | None) -> None:
        self._shell, self._vessel = shell, vessel
        self.reviewed: list[Reviewed] = []
        """Worst first."""
        self._warnings: list[str] = []

    @property
    def has_any(self) -> bool:
        """Say whether any result, or any late photo, is in the inbox."""
        inbox = self._shell.session.inbox
        return bool(inbox.count_waiting() or inbox.photos())

    def load(self) -> list[Reviewed]:
        """Open the results, which holds all gear on which something was found."""
        session, by = self._shell.session, self._shell.preferences.get("name")
        every, self._warnings = open_results(session.book, session.inbox, by)
        self.reviewed = [e for e in every if not (self._vessel and e.row) or e.row.vessel == self._vessel]
        return self.reviewed

    def of(self, row: BoardRow) -> list[Reviewed]:
        return [each for each in self.reviewed if each.row and each.row.id == row.id]

    def headline(self) -> Block:
        waiting = f"{counted(len(self.reviewed), 'result')} from phones: press v." if self.reviewed else ""
        is_pressing = self._warnings or any(each.is_found or each.doubt for each in self.reviewed)
        return para(" ".join(filter(None, (waiting, *self._warnings))), ERROR if is_pressing else WARNING)

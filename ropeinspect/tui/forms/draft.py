"""Keeps one form's answers on disk as they are typed, so that they outlive Escape, a crash or a power cut."""

from datetime import date

from ropeinspect.errors import InputError
from ropeinspect.tui.questions.answers import Sheet
from ropeinspect.tui.store import Drafts


class Draft:
    """Making one restores the sheet from what was kept. With no name, nothing is kept."""

    def __init__(self, drafts: Drafts, name: str | None, sheet: Sheet, today: date) -> None:
        self._drafts, self._name, self._sheet = drafts, name, sheet
        self._fresh = sheet.as_draft()
        kept = drafts.read(name) if name else {}
        self.is_kept = sheet.restore(kept)
        self.page: int = kept["page"] if self.is_kept and isinstance(kept.get("page"), int) else 0
        self._begun = str(kept.get("begun", today) if self.is_kept else today)[:10]
        self._today = str(today)
        # An old draft carries its old date, on a page that may not be the open one.
        which = "Draft" if self._begun == self._today else f"Draft of {self._begun}"
        self.remark = f"{which} restored · Ctrl+L clears it" if self.is_kept else ""
        self.trouble = ""

    def keep(self, page: int) -> None:
        now = self._sheet.as_draft()
        if self._name is None or now == self._fresh:
            self.discard()
            return
        try:
            self._drafts.keep(self._name, now | {"page": page, "begun": self._begun})
        except InputError as error:
            self.is_kept, self.trouble = False, f"This form is lost if you leave it unsaved. {error}"
        else:
            self.is_kept, self.trouble = True, ""

    def discard(self) -> None:
        self.is_kept, self.remark, self._begun = False, "", self._today
        if self._name:
            self._drafts.discard(self._name)

    def start_afresh(self) -> None:
        self._sheet.restore(self._fresh)
        self.discard()

"""Keeps one form's answers on disk as they are typed, so that they outlive Escape, a crash or a power cut."""

from datetime import date

from ropeinspect.errors import InputError
from ropeinspect.tui.questions.answers import FormAnswers
from ropeinspect.tui.store import Drafts


class Autosave:
    """Making one restores the answers from what was kept. With no name, nothing is kept."""

    def __init__(self, drafts: Drafts, name: str | None, form_answers: FormAnswers, today: date) -> None:
        self._drafts, self._name, self._form_answers = drafts, name, form_answers
        self._fresh = form_answers.as_draft()
        kept = drafts.read(name) if name else {}
        self.is_kept = form_answers.restore(kept)
        self.page_index: int = kept["page"] if self.is_kept and isinstance(kept.get("page"), int) else 0
        self._begun = str(kept.get("begun", today) if self.is_kept else today)[:10]
        self._today = str(today)
        # An old draft carries its old date, on a page that may not be the open one.
        which = "Draft" if self._begun == self._today else f"Draft of {self._begun}"
        self.remark = f"{which} restored · Ctrl+L clears it" if self.is_kept else ""
        self.trouble = ""

    def keep(self, page_index: int) -> None:
        now = self._form_answers.as_draft()
        if self._name is None or now == self._fresh:
            self.discard()
            return
        try:
            self._drafts.keep(self._name, now | {"page": page_index, "begun": self._begun})
        except InputError as error:
            self.is_kept, self.trouble = False, f"This form is lost if you leave it unsaved. {error}"
        else:
            self.is_kept, self.trouble = True, ""

    def discard(self) -> None:
        self.is_kept, self.remark, self._begun = False, "", self._today
        if self._name:
            self._drafts.discard(self._name)

    def start_afresh(self) -> None:
        self._form_answers.restore(self._fresh)
        self.discard()

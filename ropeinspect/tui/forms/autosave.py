"""Keeps one form's answers on disk as they are typed, so that they outlive Escape, a crash or a power cut."""

from contextlib import suppress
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
        self.begun = self._today = today
        if self.is_kept:
            with suppress(ValueError):
                self.begun = date.fromisoformat(str(kept.get("begun"))[:10])
        # Whoever finishes an old draft is the one who records it.
        if self.is_old and (at_the_keyboard := self._fresh["answers"].get("by")):
            form_answers.answers["by"] = at_the_keyboard
        self.restored = dict(form_answers.answers) if self.is_kept else {}
        """The answers that came from the draft, less those typed again since."""
        which = f"Draft of {self.begun}" if self.is_old else "Draft"
        self.remark = f"{which} restored · Ctrl+L clears it" if self.is_kept else ""
        self.trouble = ""

    @property
    def is_old(self) -> bool:
        return self.begun != self._today

    def keep(self, page_index: int) -> None:
        now = self._form_answers.as_draft()
        if self._name is None or now == self._fresh:
            self.discard()
            return
        try:
            self._drafts.keep(self._name, now | {"page": page_index, "begun": str(self.begun)})
        except InputError as error:
            self.is_kept, self.trouble = False, f"This form is lost if you leave it unsaved. {error}"
        else:
            self.is_kept, self.trouble = True, ""

    def discard(self) -> None:
        self.is_kept, self.remark, self.begun, self.restored = False, "", self._today, {}
        if self._name:
            self._drafts.discard(self._name)

    def start_afresh(self) -> None:
        self._form_answers.restore(self._fresh)
        self.discard()

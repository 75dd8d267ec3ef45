"""A form that stores nothing: its answer shows as it is typed, and in full on a page of its own."""

from collections.abc import Mapping, Sequence
from typing import ClassVar

from textual.binding import Binding, BindingType

from ropeinspect.tui.blocks import Block, para
from ropeinspect.tui.dialogs.reader import Reader
from ropeinspect.tui.forms.screen import FormScreen
from ropeinspect.tui.questions.answers import Built, Section
from ropeinspect.tui.questions.question import Question
from ropeinspect.tui.session import Session
from ropeinspect.tui.text import MUTED


class LookupForm(FormScreen[Built]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+t", "example", "Try an example", priority=True),
    ]
    ABOUT = "A bare number takes the unit beside its field; type another unit to use that one."
    save_label = "Show the working"

    def __init__(
        self,
        session: Session,
        title: str,
        summary: str,
        questions: Sequence[Question],
        example: Mapping[str, str],
    ) -> None:
        super().__init__(session, title, "", [Section(title, questions)], {}, None)
        self.add_class("showing")
        self._heading, self._summary, self._example = title, summary, example

    def brief(self, built: Built) -> list[Block]:
        raise NotImplementedError

    def in_full(self, built: Built) -> list[Block]:
        raise NotImplementedError

    def outcome(self) -> list[Block]:
        """An answer made without a refused input would be the answer to another question."""
        built, problems = self.parsed
        if built is None or problems:
            return [
                para(self._summary),
                para("Fill in the fields marked *, or press Ctrl+T for an example.", MUTED),
            ]
        return self.in_full(built) if self.has_class("wide") else self.brief(built)

    def store(self, built: Built) -> None:
        self.shell.ask(Reader(self._heading, "", self.in_full(built)))

    def action_example(self) -> None:
        self.leave_field()
        self.form_answers.answers.clear()
        self.form_answers.fill(self._example)
        self.turn_to(0)

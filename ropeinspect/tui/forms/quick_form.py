"""A one-page form for something that is not a logbook entry."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from ropeinspect.tui.blocks import Block, para
from ropeinspect.tui.forms.screen import FormScreen
from ropeinspect.tui.questions.answers import Section
from ropeinspect.tui.questions.question import Question
from ropeinspect.tui.session import Session

Data = dict[str, Any]


class QuickForm(FormScreen[Data]):
    """`act` gets the form and its answers. It ends with `form.finish()`, or refuses and the form stays."""

    def __init__(
        self,
        session: Session,
        title: str,
        about: str,
        questions: Sequence[Question],
        data: Mapping[str, Any],
        button: str,
        act: Callable[["QuickForm", Data], object],
    ) -> None:
        self.save_label = button
        self._about, self._act = about, act
        super().__init__(session, title, "", [Section(title, questions)], data, None)

    def build(self, data: Data) -> Data:
        return data

    def store(self, built: Data) -> None:
        self._act(self, built)

    def outcome(self) -> list[Block]:
        return [para(self._about)]

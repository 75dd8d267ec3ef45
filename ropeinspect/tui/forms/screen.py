"""What every form shares: pages of fields, help, a live result, and a draft that is always kept."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, ClassVar, Generic

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Container, VerticalScroll
from textual.content import Content
from textual.timer import Timer
from textual.widgets import Button

from ropeinspect.errors import InputError
from ropeinspect.logbook.records import BoardRow
from ropeinspect.tui.blocks import Block, pairs, para
from ropeinspect.tui.dialogs.base import View
from ropeinspect.tui.dialogs.notice import Answer, Notice
from ropeinspect.tui.dialogs.old_draft import ask_about_old_draft, begun_words
from ropeinspect.tui.forms.autosave import Autosave
from ropeinspect.tui.forms.field_help import field_help, full_help, open_list
from ropeinspect.tui.questions.answers import Built, FormAnswers, FormPage, Parsed, Section
from ropeinspect.tui.questions.question import Question
from ropeinspect.tui.session import ClockError, Session
from ropeinspect.tui.text import ERROR, GOOD, WARNING, counted, line, text
from ropeinspect.tui.widgets.field import Field
from ropeinspect.tui.widgets.field_list import FieldList
from ropeinspect.tui.widgets.key_bar import KeyBar
from ropeinspect.tui.widgets.page import Page
from ropeinspect.tui.widgets.tab_bar import TabBar
from ropeinspect.tui.widgets.title_bar import TitleBar

_MOST_RECALLED = 8


class FormScreen(View[str], Generic[Built]):
    """A subclass gives `build` and `store`. The result is the id of the rope that was changed, if any."""

    AUTO_FOCUS = ""
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+s", "save", "Save", priority=True, tooltip="Finish the form, from any field"),
        Binding("pagedown", "turn(1)", "Next page", priority=True),
        Binding("pageup", "turn(-1)", "Previous page", priority=True, show=False),
        Binding(
            "ctrl+o", "more", "More", priority=True, tooltip="Show or hide the fields that are seldom needed"
        ),
        Binding("ctrl+l", "start_afresh", "Clear the form and start afresh", priority=True, show=False),
        Binding("enter", "enter", "Next field (also Tab and Down)", priority=True, show=False),
        Binding("tab", "step(1)", priority=True),
        Binding("shift+tab", "step(-1)", "Previous field (also Up)", priority=True, show=False),
        Binding("down", "arrow(1)", priority=True),
        Binding("up", "arrow(-1)", priority=True),
    ]
    ABOUT = (
        "Type an answer and press Enter. A bare number takes the unit beside its field; type another unit to "
        "use that one. For a choice, its first letters are enough, and Space lists them all. What you type "
        "is kept as you go: leave with Esc, or close the terminal, and it is here when you come back."
    )
    save_label = "Save"
    pause_s = 0.3
    """After a keystroke, before the answers are read again."""

    def __init__(
        self,
        session: Session,
        title: str,
        detail: str,
        sections: Sequence[Section],
        data: Mapping[str, Any],
        draft_name: str | None,
        row: BoardRow | None = None,
    ) -> None:
        """`row` is the rope that it is about."""
        super().__init__()
        self.form_answers = FormAnswers(sections, session.units_for(row))
        self.form_answers.fill(data)
        self.autosave = Autosave(session.drafts, draft_name, self.form_answers, session.today)
        self.parsed: Parsed[Built] = Parsed(None, {})
        self.page_index = 0
        self.fields = FieldList(sections, self.save_label)
        self._title_bar = TitleBar(title, detail)
        self._words = (title, detail)
        self._tabs = TabBar()
        self._help = Page(id="help", more="F1")
        self._outcome = Page(id="outcome", more="F1")
        self._refusal: dict[str, str] = {}
        self._editing: Field | None = None
        self._pause: Timer | None = None
        self._tried = self._done = False

    def build(self, data: dict[str, Any]) -> Built:
        """What the answers make. It stores nothing, and refuses with an `InputError` placed by key."""
        raise NotImplementedError

    def store(self, built: Built) -> None:
        """Ends by calling `finish`."""
        raise NotImplementedError

    def outcome(self) -> list[Block]:
        """What is shown live beside the fields."""
        return []

    def closing(self) -> list[Block]:
        """What stands under the open page's fields."""
        return []

    def beside(self, page: FormPage, question: Question) -> Sequence[Content]:
        return ()

    def is_called_for(self, page: FormPage, key: str) -> bool:
        """Whether the answers so far make a seldom-needed field worth showing."""
        return False

    def tab_title(self, page: FormPage) -> str:
        return f"{page.section.title} {page.number or ''}".strip()

    def is_complete(self, page: FormPage) -> bool:
        """Whether its tab has earned a tick."""
        return False

    def first_field(self, page: FormPage) -> str:
        """The key that the cursor starts on."""
        return ""

    @property
    def page(self) -> FormPage:
        return self.form_answers.pages[self.page_index]

    def compose(self) -> ComposeResult:
        yield self._title_bar
        yield self._tabs
        with Container(id="body"):
            yield self.fields
            with VerticalScroll(id="side", can_focus=False):
                yield self._help
                yield self._outcome
        yield KeyBar()

    def on_mount(self) -> None:
        self.turn_to(self.autosave.page_index)
        if self.autosave.is_old:
            typed = ((q.label, page.answers.get(q.key, "")) for page, q in self.form_answers.fields())
            recalled = [(label, line(answer)) for label, answer in typed if answer][:_MOST_RECALLED]
            ask_about_old_draft(self, self.autosave.begun, [pairs(recalled)], self._start_afresh)

    def reshaped(self) -> None:
        self.review()
        self._show_help()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "turn":
            return len(self.form_answers.pages) > 1
        return action != "more" or any(question.extra for question in self.page.section.questions)

    def key_label(self, binding: Binding) -> str:
        if binding.action == "turn(1)" and self.page_index == len(self.form_answers.pages) - 1:
            return ""
        return self.save_label if binding.action == "save" else super().key_label(binding)

    def turn_to(self, page_index: int, key: str | None = None) -> None:
        self.leave_field()
        self.page_index = max(min(page_index, len(self.form_answers.pages) - 1), 0)
        self.fields.open(self.page, last=self.page_index == len(self.form_answers.pages) - 1)
        self.review()
        self.fields.go_to(self.first_field(self.page) if key is None else key)
        self._show_help()
        self.refresh_bindings()

    def review(self) -> None:
        """Read the answers again, and show what follows from them."""
        self.parsed = self.form_answers.read(self.build, self.session.today)
        page, problems = self.page, self._shown_problems()
        for field in self.fields.open_fields:
            problem = problems.get(page.place(field.question.key), "")
            field.annotate(self.form_answers.units, self.beside(page, field.question), problem)
        self.fields.reveal(lambda field: bool(field.problem) or self.is_called_for(page, field.question.key))
        tabs = [self._tab(each, problems) for each in self.form_answers.pages]
        self._tabs.display = len(tabs) > 1
        self._tabs.set_tabs(tabs, self.page_index)
        self._title_bar.show(*self._words, self.autosave.remark)
        old = (
            f"{begun_words(self.autosave.begun, self.session.today)}. Check its date." * self.autosave.is_old
        )
        warnings = (para(words, WARNING) for words in (old, self.autosave.trouble))
        blocks = [para(problems.get("", ""), ERROR), *warnings, *self.outcome()]
        self._outcome.show(blocks)
        self.fields.closing.show(self.closing())
        self._outcome.display = bool(self._outcome.lines(80))

    def _tab(self, page: FormPage, problems: Mapping[str, str]) -> Content:
        title = line(self.tab_title(page))
        if any(page.place(question.key) in problems for question in page.section.questions):
            return text("! ", f"bold {ERROR}") + title
        return title + text(" √", GOOD) if self.is_complete(page) else title

    def _shown_problems(self) -> dict[str, str]:
        """Nobody is told off for a field that they are still typing in, or have not reached."""
        problems = self.parsed.problems | self._refusal
        if self._editing:
            problems.pop(self.page.place(self._editing.question.key), None)
        if self._tried:
            return problems
        filled = {page.place(q.key) for page, q in self.form_answers.fields() if page.answers.get(q.key)}
        return {place: message for place, message in problems.items() if place in filled}

    def changed(self) -> None:
        """Call after any change to the answers."""
        self._refusal = {}
        if not self._done:
            self.autosave.keep(self.page_index)

    def answer(self, field: Field, typed: str) -> None:
        field.put(typed)
        self.page.answers[field.question.key] = field.typed
        self.autosave.restored.pop(field.question.key, None)
        self.changed()

    def on_field_edited(self, event: Field.Edited) -> None:
        key = event.field.question.key
        if event.field in self.fields.open_fields and self.page.answers.get(key, "") != event.field.typed:
            self._editing = event.field
            self.answer(event.field, event.field.typed)
            if self._pause:
                self._pause.stop()
            self._pause = self.set_timer(self.pause_s, self.review)
            self._show_help()

    def leave_field(self) -> bool:
        """Whether it was edited."""
        field, self._editing = self._editing, None
        if field and (whole := field.question.completed(field.typed, self.session.today)) != field.typed:
            self.answer(field, whole)
        if self._pause:
            self._pause.stop()
        return field is not None

    def on_descendant_focus(self) -> None:
        if self.fields.focused is not self._editing and self.leave_field():
            self.review()
        self._show_help()

    def _show_help(self) -> None:
        field = self.fields.focused
        beside = self.beside(self.page, field.question) if field else ()
        self._help.show(field_help(field, beside[1:], self.save_label, roomy=self.has_class("wide")))

    def help_blocks(self) -> list[Block]:
        return [*full_help(self.fields.focused, self.outcome()), *super().help_blocks()]

    def on_field_list_wanted(self, event: Field.ListWanted) -> None:
        def chosen(typed: str) -> None:
            self.answer(event.field, typed)
            self._editing = None
            self.review()
            self.fields.go_to(event.field.question.key)
            self.fields.step(1)
            self._show_help()

        open_list(self.shell, event.field, chosen)

    def on_tab_bar_clicked(self, event: TabBar.Clicked) -> None:
        self.turn_to(event.index)

    def on_button_pressed(self, event: Button.Pressed) -> None:
        self.action_save()

    def action_turn(self, by: int) -> None:
        self.turn_to(self.page_index + by)

    def action_step(self, by: int) -> None:
        if self.leave_field():
            self.review()
        if self.fields.step(by):
            return
        if 0 <= self.page_index + by < len(self.form_answers.pages):
            self.turn_to(self.page_index + by)
            if by < 0:
                self.fields.go_to_last()
        elif by > 0:  # past the button lies only what there is to read
            self.fields.scroll_page_down(animate=False)

    def action_enter(self) -> None:
        if isinstance(self.focused, Button):
            self.action_save()
        else:
            self.action_step(1)

    def action_arrow(self, by: int) -> None:
        if not self.fields.move_in_note(by):
            self.action_step(by)

    def show_more(self, key: str | None = None) -> None:
        self.fields.show_extras = True
        self.turn_to(self.page_index, key)

    def action_more(self) -> None:
        field = self.fields.focused
        self.fields.show_extras = not self.fields.show_extras
        self.turn_to(self.page_index, field.question.key if field else None)

    def _start_afresh(self) -> None:
        self._editing, self._tried = None, False
        self.autosave.start_afresh()
        self.turn_to(0)

    def action_start_afresh(self) -> None:
        def answered(key: str) -> None:
            if key == "c":
                self._start_afresh()

        answers = (Answer("k", "Keep it"), Answer("c", "Clear it"))
        self.shell.ask(
            Notice("Start afresh?", [para("What you typed in this form will be lost.")], answers), answered
        )

    def action_save(self) -> None:
        if self._done:
            return
        self.leave_field()
        self._tried, self._refusal = True, {}
        self.review()
        built = self.parsed.built
        if built is None or self.parsed.problems:
            self._go_to_problem()
        else:
            self.attempt(lambda: self.store(built))

    def attempt(self, storing: Callable[[], object]) -> None:
        try:
            storing()
        except ClockError as error:
            self.shell.refuse(error, lambda: self.attempt(storing))
        except InputError as error:
            self.refused(error)

    def refused(self, error: InputError) -> None:
        """Shows a refusal at its fields, or whole where it has none. The answers stay as they are."""
        self._refusal = self.form_answers.placed(error)
        if self._refusal.pop("", None):
            self.shell.refuse(error)
        else:
            self._go_to_problem()

    def _go_to_problem(self) -> None:
        problems = self._shown_problems()
        for page_index, page in enumerate(self.form_answers.pages):
            for question in page.section.questions:
                if page.place(question.key) in problems:
                    self.turn_to(page_index, question.key)
                    self._title_bar.show(*self._words, f"{counted(len(problems), 'field')} to put right")
                    return

    def finish(self, rope_id: str = "") -> None:
        self._done = True
        self.autosave.discard()
        self.close(rope_id)

    def action_close(self) -> None:
        if self.autosave.is_kept:
            self.shell.say("Draft kept. Open the form again to go on.")
        self.close()

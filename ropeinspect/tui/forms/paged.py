"""A form with a section that repeats, whose pages can be added and removed."""

from ropeinspect.tui.blocks import para
from ropeinspect.tui.dialogs.notice import Answer, Notice
from ropeinspect.tui.forms.record_form import RecordForm


class PagedForm(RecordForm):
    """The subclass binds keys to `add_page` and `remove_page`."""

    noun = ""
    fewest_pages = 0
    most_pages = 0

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "add_page":
            return len(self.form_answers.items) < self.most_pages
        if action == "remove_page":
            return self.page.number > 0 and len(self.form_answers.items) > self.fewest_pages
        return super().check_action(action, parameters)

    def action_add_page(self) -> None:
        self.leave_field()
        self.form_answers.items.append({})
        self.changed()
        self.turn_to(
            max(page_index for page_index, page in enumerate(self.form_answers.pages) if page.number)
        )

    def action_remove_page(self) -> None:
        self.leave_field()
        page = self.page

        def answered(key: str) -> None:
            if key == "r":
                del self.form_answers.items[page.number - 1]
                self.changed()
                self.turn_to(self.page_index)

        name = page.section.questions[0].key
        if any(typed for key, typed in page.answers.items() if key != name):
            answers = (Answer("k", "Keep it"), Answer("r", "Remove it"))
            words = para("What is typed on this page will be lost.")
            self.shell.ask(Notice(f"Remove this {self.noun}?", [words], answers), answered)
        else:
            answered("r")

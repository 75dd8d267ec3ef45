"""The ship's routine on one screen: a grid by kind of gear, the colour code, and lay-up."""

from collections.abc import Callable
from functools import partial
from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content

from ropeinspect.errors import InputError
from ropeinspect.logbook.entries.labels import WORDS
from ropeinspect.logbook.entries.outfit import LayUp, Routine
from ropeinspect.model.routine import GearRoutine, gear_title, time_or_hours
from ropeinspect.operations import vessels
from ropeinspect.tui.blocks import bullets, fitted, gap, para
from ropeinspect.tui.dialogs.base import LogbookView
from ropeinspect.tui.dialogs.notice import Answer, Notice
from ropeinspect.tui.forms.derived import RECORDED_BY, questions_of, taken
from ropeinspect.tui.forms.quick_form import Data, QuickForm
from ropeinspect.tui.shell import Shell
from ropeinspect.tui.text import ERROR, HEADING, MUTED, WARNING, joined, line, sentence_case, text
from ropeinspect.tui.widgets.key_bar import KeyBar
from ropeinspect.tui.widgets.line_box import LineBox
from ropeinspect.tui.widgets.page import Page
from ropeinspect.tui.widgets.row_list import Column, RowList
from ropeinspect.tui.widgets.title_bar import TitleBar
from ropeinspect.units import say

_WIDTHS = {"look": 9, "grease": 9, "measure": 9, "life": 14, "end_for_end": 14}
_KEYS, _LIVES = tuple(_WIDTHS), ("life", "end_for_end")
_SHORT = (
    (" years", " y"),
    (" year", " y"),
    (" months", " mo"),
    (" month", " mo"),
    (" hours", " h"),
    (" or", ","),
)


def _cell_text(row: GearRoutine, key: str) -> str:
    return time_or_hours(getattr(row, key), getattr(row, f"{key}_hours", None))


def _with_cell(row: GearRoutine, key: str, typed: str) -> GearRoutine:
    """Return the row with this cell as typed. The model takes a life's hours from the same words."""
    others = {name: value for name, value in row.written().items() if name not in (key, f"{key}_hours")}
    return GearRoutine.read(others | ({key: typed} if typed.strip(" -") else {}))


def offer_routine(shell: Shell, vessel: str | None, then: Callable[[], object]) -> None:
    """Ask once whether a vessel that has no routine wants one. `then` follows, unless it is shown."""
    book = shell.session.book
    waiting = [name for name in vessels.to_be_offered_a_routine(book) if vessel in (name, None)]
    if not waiting or (vessel is None and len(book.vessels()) > 1):
        then()
        return

    def answered(key: str) -> None:
        if key == "y":
            vessels.set_routine(
                book, vessels.the_usual(waiting[0], book.today), shell.preferences.get("name")
            )
        vessels.note_offered(book, waiting[0])
        if key == "s":
            shell.ask(RoutineScreen(waiting[0]))
        else:
            then()

    blocks = [
        para(
            "With a routine, the round lists all that is due each month, and shows a month that was missed."
        ),
        gap,
        para("The usual one looks at all working gear monthly, and greases and measures the running wires."),
        para("It counts from today. Press n on the board at any time to see it or change it."),
    ]
    answers = (Answer("s", "See it first"), Answer("y", "Yes, start it"), Answer("n", "No"))
    shell.ask(Notice(f"Keep a routine for {waiting[0]}?", blocks, answers), answered)


class RoutineScreen(LogbookView):
    AUTO_FOCUS = "RowList"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "edit", "Change", priority=True, tooltip="Change this cell; or just type a number"),
        Binding("backspace,delete", "clear", "Clear", tooltip="Take this task out of the routine"),
        Binding("c", "colours", "Colour code", tooltip="The colours of the loose gear, in turn"),
        Binding("l", "lay_up", "Lay up", tooltip="A lay-up suspends the routine until the ship resumes"),
        Binding("ctrl+s", "save", "Save", priority=True, tooltip="The routine counts from today"),
        Binding("left,shift+tab", "column(-1)", priority=True),
        Binding("right,tab", "column(1)", "Another column", key_display="← →", priority=True, show=False),
    ]
    ABOUT = (
        "How often each kind of gear is looked at, greased and measured. A blank is no part of the routine. "
        "A life, or the time to turn a line end for end, is a time, a number of hours, or both; the first "
        "that is reached counts. Missing the routine shows as overdue, but only the rule packs' intervals "
        "lapse a pass."
    )

    def __init__(self, vessel: str) -> None:
        super().__init__()
        self.vessel = self._vessel = vessel
        book = self.session.book
        self._routine = vessels.routine_to_edit(book, vessel)
        self._saved = self._routine if book.routine(vessel).on(book.today) else None
        self._column, self._trouble, self._laid_up_since = 0, "", book.routine(vessel).laid_up_since
        self._title_bar, self._headlines, self._detail = TitleBar(), Page(id="headlines"), Page(id="detail")
        self._question: Notice | None = None
        self._box = LineBox(id="cell")
        self._box.display = self._box.select_on_focus = False
        cells = [Column[GearRoutine](WORDS[k].label, w, partial(self._cell, k)) for k, w in _WIDTHS.items()]
        self._list = RowList([Column("Gear", 16, lambda row: line(gear_title(row.gear), "bold")), *cells])

    def compose(self) -> ComposeResult:
        yield self._title_bar
        yield self._headlines
        yield self._list
        yield self._detail
        yield self._box
        yield KeyBar()

    @property
    def _row(self) -> GearRoutine:
        return self._routine.tasks[self._list.cursor]

    @property
    def _key(self) -> str:
        return _KEYS[self._column]

    def _cell(self, key: str, row: GearRoutine) -> Content:
        words = _cell_text(row, key)
        for long, short in _SHORT if len(words) > _WIDTHS[key] else ():
            words = words.replace(long, short)
        cell = text(words or "-", "" if words else MUTED)
        is_here = key == self._key and row.gear == self._row.gear
        return fitted(cell, _WIDTHS[key]).stylize("bold reverse") if is_here else cell

    def load(self) -> None:
        routine, today = self._routine, self.session.today
        self._laid_up_since = self.session.book.routine(self._vessel).laid_up_since
        state = (
            "the usual one, not yet started" if self._saved is None else "changed" * (routine != self._saved)
        )
        self._title_bar.show("Routine", self._vessel, state and f"{sentence_case(state)}: Ctrl+S saves it")
        code = routine.colour_on(today)
        colours = (
            f"{', '.join(routine.colours)}; {routine.colour_every} each. Now {code[0]}." if code else "none"
        )
        laid_up = f"Laid up since {self._laid_up_since}: the routine is suspended." * bool(
            self._laid_up_since
        )
        self._headlines.show([para(text("Colour code: ", MUTED) + line(colours)), para(laid_up, WARNING)])
        self._list.show(routine.tasks, self._list.cursor)
        self.refresh_bindings()

    def on_row_list_moved(self) -> None:
        words, now = WORDS[self._key], _cell_text(self._row, self._key) or "not in the routine"
        how = "Type 5 years, 2000 hours, or both." if self._key in _LIVES else "Type 1 month, or 2 weeks."
        head = joined(line(f"{gear_title(self._row.gear)}, {words.label.lower()}:", HEADING), now, by=" ")
        advice = f"{words.help.partition(', such as')[0].rstrip('.')}. {how}"
        self._detail.show([para(head), para(self._trouble, ERROR) if self._trouble else para(advice, MUTED)])

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return not (self._box.display and action in ("column", "clear", "colours", "lay_up"))

    def key_label(self, binding: Binding) -> str:
        if self._box.display:
            return {"edit": "Take it", "close": "Cancel"}.get(binding.action, "")
        if binding.action == "lay_up" and self._laid_up_since:
            return "Resume"
        return super().key_label(binding)

    def on_key(self, event: events.Key) -> None:
        if not self._box.display and (event.character or "").isdigit():
            event.prevent_default().stop()
            self._begin(event.character or "")
        elif self._box.display and event.key in ("up", "down") and self._take():
            self._list.action_step(1 if event.key == "down" else -1)

    def on_descendant_focus(self) -> None:
        if self._box.display and self.focused is self._list:  # a click in the grid
            self._end()

    def on_row_list_chosen(self) -> None:
        self.action_edit()

    def _begin(self, typed: str) -> None:
        self._box.display, self._box.value = True, typed
        self.set_focus(self._box)
        self._box.cursor_position = len(typed)
        self.refresh_bindings()

    def _end(self) -> None:
        self._box.display, self._trouble = False, ""
        self.set_focus(self._list)
        self.load()

    def _put(self, typed: str) -> None:
        tasks = list(self._routine.tasks)
        tasks[self._list.cursor] = _with_cell(self._row, self._key, typed)
        self._routine = self._routine.changed(tasks=tasks)

    def _take(self) -> bool:
        """Whether what was typed could be read."""
        try:
            self._put(self._box.value)
        except InputError as error:
            self._trouble = sentence_case(error.problems[0].message)
            self.on_row_list_moved()
            return False
        self._end()
        return True

    def action_edit(self) -> None:
        if self._box.display:
            self._take()
        else:
            self._begin(_cell_text(self._row, self._key))
            self._box.select_all()

    def action_clear(self) -> None:
        self._put("")
        self.load()

    def action_column(self, by: int) -> None:
        self._column = (self._column + by) % len(_KEYS)
        self._list.action_step(0)

    def action_colours(self) -> None:
        def take(form: QuickForm, data: Data) -> None:
            colours = [each.strip() for each in data.get("colours", "").replace(";", ",").split(",")]
            rest = {key: data.get(key) if any(colours) else None for key in ("colour_every", "colours_from")}
            self._routine = self._routine.changed(colours=list(filter(None, colours)), **rest)
            form.finish()

        asked, routine = questions_of(Routine), self._routine
        questions = taken(asked, "colours", kind="text", hint="Such as red, blue, green, yellow")
        questions += taken(asked, "colour_every colours_from")
        data = {
            "colours": ", ".join(routine.colours),
            "colour_every": routine.colour_every,
            "colours_from": routine.colours_from or self.session.today.replace(day=1),
        }
        about = "The round then asks for each new colour. With no colours, the ship has no code."
        self.shell.ask(
            QuickForm(self.session, "Colour code", about, questions, data, "Back to the routine", take)
        )

    def action_lay_up(self) -> None:
        ends = self._laid_up_since is not None

        def save(form: QuickForm, data: Data) -> None:
            by = data.pop("by", "")
            vessels.lay_up(self.session.book, LayUp.read(data | {"vessel": self._vessel, "ends": ends}), by)
            self.shell.say("The routine is resumed." if ends else "The routine is suspended.")
            form.finish()

        title = f"{self._vessel} is back in service" if ends else f"Lay up {self._vessel}"
        about = "The routine counts afresh from this day." if ends else "The rule packs' own dates still run."
        questions = [*taken(questions_of(LayUp), "date notes"), RECORDED_BY]
        data = {"date": self.session.today, "by": self.shell.preferences.get("name")}
        self.shell.ask(QuickForm(self.session, title, about, questions, data, "Save", save))

    def action_save(self, *, quitting: bool = False) -> None:
        if self._box.display and not self._take():
            return
        routine = self._routine.changed(date=self.session.today)
        receipt = vessels.set_routine(self.session.book, routine, self.shell.preferences.get("name"))
        self.close()
        if receipt and receipt.warnings:
            warnings = (say(each.message, self.session.units) for each in receipt.warnings)
            self.shell.tell("Saved, but take note", bullets(warnings))
        elif quitting:
            self.shell.exit()
        else:
            self.shell.say("The routine counts from today." if receipt else "Nothing was changed.")

    @property
    def _is_changed(self) -> bool:
        is_typing = self._box.display and self._box.value != _cell_text(self._row, self._key)
        return is_typing or self._routine != vessels.routine_to_edit(self.session.book, self._vessel)

    def _ask_to_save(self, *, quitting: bool) -> None:
        def answered(key: str) -> None:
            if key == "s":
                self.action_save(quitting=quitting)
            elif quitting:
                self.shell.exit()
            else:
                self.close()

        answers = (Answer("s", "Save it"), Answer("d", "Discard the changes"))
        title = "Save the routine before you quit?" if quitting else "Save the routine?"
        self._question = Notice(title, [para("Your changes are not in the logbook yet.")], answers)
        self.shell.ask(self._question, answered)

    def ask_before_quitting(self) -> bool:
        if not self._is_changed:
            return False
        if self.app.screen is not self._question:
            self._ask_to_save(quitting=True)
        return True

    def action_close(self) -> None:
        if self._box.display:
            self._end()
        elif self._is_changed:
            self._ask_to_save(quitting=False)
        else:
            self.close()

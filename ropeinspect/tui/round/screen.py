"""The ropes that are due, in walking order. A key marks each, and nothing is marked by itself."""

from typing import Any, ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content

from ropeinspect.errors import InputError
from ropeinspect.logbook.records import Draft
from ropeinspect.model.routine import LIFTING_ACCESSORIES
from ropeinspect.operations import round as rounds
from ropeinspect.operations.round import Marks, Stop
from ropeinspect.phone.review import Reviewed, to_save
from ropeinspect.tui.blocks import Block, para
from ropeinspect.tui.commands.documents import print_blank_round
from ropeinspect.tui.dialogs.base import View
from ropeinspect.tui.dialogs.notice import Answer, Notice
from ropeinspect.tui.dialogs.old_draft import ask_about_old_draft
from ropeinspect.tui.inspection.base import InRound
from ropeinspect.tui.inspection.form import InspectionForm
from ropeinspect.tui.inspection.item_form import ItemInspectionForm
from ropeinspect.tui.round import about
from ropeinspect.tui.round.columns import columns
from ropeinspect.tui.round.from_phones import FromPhones
from ropeinspect.tui.round.keys import HELP, KEYS
from ropeinspect.tui.round.marks import Marked, RoundDraft
from ropeinspect.tui.round.previews import Previews
from ropeinspect.tui.round.results_screen import ResultsScreen, about_a_result, said, would_stand
from ropeinspect.tui.round.signing import DoneInRound, sign_round
from ropeinspect.tui.store import EXAMINATION_DRAFT, ROUND_DRAFT
from ropeinspect.tui.text import ERROR, HEADING, WARNING, joined, line, sentence_case, text
from ropeinspect.tui.widgets.key_bar import KeyBar
from ropeinspect.tui.widgets.page import Page
from ropeinspect.tui.widgets.row_list import RowList
from ropeinspect.tui.widgets.title_bar import TitleBar
from ropeinspect.units import say

_STARTS_A_READING = "0123456789."
_IN_A_READING = _STARTS_A_READING + ',/; "min'
_LONGEST_READING = 60


def _to_examine(stop: Stop) -> Stop:
    return stop._replace(tasks=("measure", *(task for task in stop.tasks if task == "paint")))


class RoundScreen(View[None]):
    AUTO_FOCUS = "RowList"
    BINDINGS: ClassVar[list[BindingType]] = KEYS
    ABOUT = HELP

    def __init__(self, vessel: str | None, *, examination: bool = False) -> None:
        """With `examination`, it is a competent person's round of the loose gear, and has its own draft."""
        super().__init__()
        self.vessel, self._book, self._examination = vessel, self.session.book, examination
        self._stops = self._read_stops()
        if not self._stops:
            raise InputError(
                f"No {'loose gear' if examination else 'rope'} is in service, so there is no round."
            )
        name = EXAMINATION_DRAFT if examination else ROUND_DRAFT
        self._draft = RoundDraft(self.session.drafts, self.session.today, name)
        self._everything = not any(stop.is_due for stop in self._stops)
        self._missed = {} if examination else rounds.missed_months(self._book, [e.row for e in self._stops])
        self._typing: str | None = None
        self._trouble = ""
        self._has_loose_gear = any(each.row.gear in LIFTING_ACCESSORIES for each in self._stops)
        self._previews = Previews(self._book, self._draft.begun, examination=examination)
        self._phones = FromPhones(self.shell, self.vessel)
        self._awaits_phones = not examination
        self._headlines = Page(id="headlines")
        self._title_bar, self._detail = TitleBar(), Page(id="detail", more="F1")
        self._list = RowList(columns(self._stops, self._done, self._stands_as))

    def compose(self) -> ComposeResult:
        yield self._title_bar
        yield self._headlines
        yield self._list
        yield self._detail
        yield KeyBar()

    def _read_stops(self) -> list[Stop]:
        stops = rounds.stops(self._book, self.vessel)
        if not self._examination:
            return stops
        return [_to_examine(each) for each in stops if each.row.gear in LIFTING_ACCESSORIES]

    def on_mount(self) -> None:
        self._show()
        if self._draft.begun != self.session.today:
            marked = [each.row for each in self._stops if self._draft.ropes.get(each.row.id)]
            contents = about.old_marks(marked, self._newly_stopped())
            ask_about_old_draft(self, self._draft.begun, contents, self._start_afresh)

    def on_screen_resume(self) -> None:
        if self._awaits_phones and self.is_active:
            self._awaits_phones = False
            self.shell.guarded(self.action_results)

    def _start_afresh(self) -> None:
        self._draft.start_afresh()
        self._read_again()

    def _read_again(self) -> None:
        at = self._stop.row.id
        self._stops = self._read_stops()
        self._previews = Previews(self._book, self._draft.begun, examination=self._examination)
        self._show(next((each for each in self._stops if each.row.id == at), None))

    def _load_results(self) -> list[Reviewed]:
        """Open the results from phones. That may hold ropes, so the round is read again."""
        reviewed = self._phones.load()
        self._read_again()
        return reviewed

    @property
    def _stop(self) -> Stop:
        assert self._list.current
        return self._list.current

    def _marked(self, stop: Stop) -> Marked:
        return self._draft.ropes.setdefault(stop.row.id, Marked(self.session.units_for(stop.row)))

    def _done(self, stop: Stop) -> Content:
        marked, typing = self._draft.ropes.get(stop.row.id), self._typing if stop is self._stop else None
        own = None if marked is None else about.done(marked, typing)
        return joined(own, *map(said, self._phones.of(stop.row)[:1]), by="; ")

    def _stands_as(self, stop: Stop) -> Content:
        after = self._previews.would_stand(stop.row, self._draft.ropes.get(stop.row.id))
        sent = [each for each in self._phones.of(stop.row) if each.is_found or each.result.is_measured]
        if after is None and sent:
            return would_stand(sent[0])
        return about.stands_as(stop.row, after)

    def _is_marked(self, stop: Stop) -> bool:
        return bool(self._draft.ropes.get(stop.row.id) or self._phones.of(stop.row))

    def _show(self, keep: Stop | None = None) -> None:
        shown = [each for each in self._stops if self._everything or each.is_due or self._is_marked(each)]
        self._headlines.show(
            [*about.headlines(self._book, self._stops, self._missed), self._phones.headline()]
        )
        self._list.show(shown, shown.index(keep) if keep in shown else 0)

    def _changed(self, step: int = 0) -> None:
        self._trouble = self._draft.keep()
        self._list.action_step(step)

    def on_row_list_moved(self) -> None:
        shown, today = self._list.rows, self.session.today
        done = sum(map(self._is_marked, shown))
        which = "in service" if self._everything or self._examination else "due"
        title = "Yearly examination of loose gear" if self._examination else "Round"
        corner = str(today) if self._draft.begun == today else f"Draft of {self._draft.begun}"
        self._title_bar.show(title, f"{done:,} marked of {len(shown):,} {which}", corner)
        self.quietly(lambda: self._detail.show([para(self._trouble, ERROR), *self._about_the_rope()]))
        self.refresh_bindings()

    def _about_the_rope(self) -> list[Block]:
        stop = self._stop
        row, marked, record = stop.row, self._marked(stop), self._previews.record(stop.row.id)
        head = joined(line(row.tag, HEADING), line(row.position_beside_tag), line(row.designation), by=" · ")
        warning = say(row.action, marked.units) if row.barred or row.verdict == "restrict" else ""
        is_asked = self._typing is not None or "measure" in stop.tasks
        prompt = about.prompt(record, marked, self._previews.places(row.id)) if is_asked else Content()
        yearly = not self._examination and about.awaits_examination(row, self.session.today)
        notes = (
            about.missed_words(self._missed.get(row.id, ())),
            about.colour_words(self._book, stop),
            text("Its yearly examination is due: press y for that round." * yearly, WARNING),
        )
        sent = [block for each in self._phones.of(row) for block in about_a_result(each)]
        return [para(head), *sent, para(warning, "bold"), para(prompt), para(joined(*notes, by=" "))]

    def on_key(self, event: events.Key) -> None:
        typed = event.character or ""
        if self._typing is None and not (typed and typed in _STARTS_A_READING):
            return
        if self._stop.row.is_item:
            self.shell.say("An item has no diameter to type here. Press i to measure it.")
            return
        if typed and typed in _IN_A_READING:
            self._type(typed)
        elif event.key == "backspace":
            self._typing = (self._typing or "")[:-1]
        elif event.key == "escape":
            self._typing, self._trouble = None, ""
        elif event.key == "enter":
            self._take_reading(step=True)
        elif event.key in ("f", "f1") or self._take_reading(step=False):
            return  # the key has its usual effect too
        event.prevent_default().stop()
        self._list.action_step(0)

    def _type(self, character: str) -> None:
        marked = self._marked(self._stop)
        if self._typing is None and (
            marked.found or len(marked.diameters) >= len(self._previews.places(self._stop.row.id))
        ):
            if marked.found:
                self.shell.say("This rope's form is filled in. Press f to change it.")
                return
            marked.diameters.clear()
        self._typing, self._trouble = ((self._typing or "") + character)[:_LONGEST_READING], ""

    def _take_reading(self, *, step: bool) -> bool:
        """Whether it was taken. With every station read, the rope is judged and the cursor moves on."""
        stop, typed = self._stop, (self._typing or "").strip()
        marked, record, places = (
            self._marked(stop),
            self._previews.record(stop.row.id),
            self._previews.places(stop.row.id),
        )
        if not typed and not (step and places[len(marked.diameters)].offered):
            self._typing = None
            return True
        if rounds.why_the_full_form(record):
            self.action_form(True)
            return False
        try:
            readings = tuple(marked.readings(each) for each in (*marked.diameters, typed))
            after = self._previews.with_marks(stop.row.id, marked.as_marks()._replace(diameters=readings))
        except InputError as error:
            self._trouble = sentence_case(say(error.problems[0].message, marked.units))
            return False
        marked.diameters.append(typed)
        more = step and len(marked.diameters) < len(places)
        self._typing = "" if more else None
        self._changed(int(step and not more))
        self.shell.say(about.if_stopped(stop.row.tag, after))
        return True

    def on_click(self) -> None:
        self._typing = None

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        stop = self._list.current
        if action in ("examine", "all", "move", "print", "phone") and self._examination:
            return False
        if action == "results":
            return bool(self._phones.reviewed)
        if action == "examine":
            return self._has_loose_gear
        if action == "painted":
            return stop is not None and "paint" in stop.tasks
        return action != "nothing" or not (stop and stop.row.is_item)

    def key_label(self, binding: Binding) -> str:
        if self._typing is not None:
            return {"nothing": "Then Enter", "close": "Cancel"}.get(binding.action, "")
        if binding.action == "done" and self._list.current:
            marks = rounds.all_that_is_due(self._stop, Marks())
            return "Done: sound" + ", greased" * marks.greased + ", painted" * marks.painted
        label = super().key_label(binding)
        return "Due only" if label and binding.action == "all" and self._everything else label

    def action_nothing(self) -> None:
        """Digits are taken as they are typed."""

    def action_done(self) -> None:
        marked = self._marked(self._stop)
        done = rounds.all_that_is_due(self._stop, marked.as_marks())
        marked.greased, marked.painted = done.greased, done.painted
        self.action_sound()

    def action_sound(self) -> None:
        stop = self._stop
        row, marked = stop.row, self._marked(stop)
        marked.sound = not (marked.diameters or marked.found)
        self._changed(1)
        if row.barred:
            self.shell.say(f"{row.tag} is still not to be used: a quick check clears nothing.")
        elif marked.sound and "measure" in stop.tasks and about.needs_readings(self._previews.record(row.id)):
            self.shell.say(f"{row.tag} is still to be measured.")

    def action_painted(self) -> None:
        marked = self._marked(self._stop)
        marked.painted = not marked.painted
        self._changed()

    def action_greased(self) -> None:
        marked = self._marked(self._stop)
        marked.greased = not marked.greased
        self._changed()

    def action_clear(self) -> None:
        self._draft.ropes.pop(self._stop.row.id, None)
        self._changed()

    def action_form(self, thorough: bool) -> None:
        stop = self._stop
        marked, record = self._marked(stop), self._previews.record(stop.row.id)
        typed = [*marked.diameters, *filter(None, [self._typing])]
        self._typing = None
        thorough = (
            thorough
            or bool(typed)
            or marked.found.get("kind", "thorough" * ("measure" in stop.tasks)) == "thorough"
        )
        kind = "thorough" if thorough else "quick"
        earlier = marked.found if marked.found and marked.found.get("kind", "thorough") == kind else {}

        def take(drafts: list[Draft]) -> None:
            marked.take_form(rounds.marks_from_form(drafts))
            self._changed(1)

        begun: dict[str, Any] = {"date": self._draft.begun} | ({} if thorough else {"stations": [{}]})
        if self._examination:
            begun |= {"statutory": True, "inspector": ""}
        form = ItemInspectionForm if stop.row.is_item else InspectionForm
        self.shell.ask(form(self.session, record, kind, in_round=InRound(begun | earlier, typed, take)))

    def action_examine(self) -> None:
        """It takes this screen's place, since what is due here changes once it is saved."""
        examination = RoundScreen(self.vessel, examination=True)
        self.close()
        self.shell.ask(examination)

    def action_all(self) -> None:
        self._everything = not self._everything or not any(stop.is_due for stop in self._stops)
        self._show(self._stop)

    def action_move(self, by: int) -> None:
        stop, at = self._stop, self._list.cursor + by
        if 0 <= at < len(self._list.rows) and self._list.rows[at].row.vessel == stop.row.vessel:
            order = [each for each in self._stops if each is not stop]
            order.insert(order.index(self._list.rows[at]) + (by > 0), stop)
            rounds.set_walking_order(self._book, [each.row for each in order])
            self._stops = order
            self._show(stop)

    def action_phone(self) -> None:
        from ropeinspect.tui.round.phone_screen import show_code

        def shown() -> None:
            self._awaits_phones = True

        show_code(self.shell, self.vessel, shown, everything=self._everything)

    def action_results(self) -> None:
        if self._phones.has_any and (reviewed := self._load_results()):
            self.shell.ask(ResultsScreen(reviewed, self._load_results), lambda _: self.action_save())

    def action_print(self) -> None:
        print_blank_round(self.shell, self.vessel, everything=self._everything)

    def action_save(self) -> None:
        marked = [(each, marks) for each in self._stops if (marks := self._draft.ropes.get(each.row.id))]
        if not (marked or to_save(self._phones.reviewed)):
            doubts = "Each result from a phone needs your decision first. Press v."
            raise InputError(
                doubts if self._phones.reviewed else "Nothing is marked yet, so there is nothing to save."
            )
        for stop, marks in marked:
            needed = (
                [each.name for each in self._previews.places(stop.row.id) if not each.offered]
                if marks.diameters
                else []
            )
            if left := needed[len(marks.diameters) :]:
                self._show(stop)
                raise InputError(f"{stop.row.tag} has no diameter at {left[0]}. Type it, or press Backspace.")

        def saved() -> None:
            for stop, _ in marked:
                del self._draft.ropes[stop.row.id]
            self._draft.keep()
            self.close()

        whole = [(stop.row, marks.as_marks()) for stop, marks in marked]
        untouched = sum(not self._is_marked(each) for each in self._list.rows)
        done = DoneInRound(whole, self._phones.reviewed, untouched, self._draft.begun, self.vessel)
        sign_round(self.shell, done, saved, examination=self._examination)

    def _newly_stopped(self) -> list[str]:
        rows = (each.row for each in self._stops)
        return [row.tag for row in rows if self._previews.newly_stops(row, self._draft.ropes.get(row.id))]

    def action_close(self) -> None:
        if not (stopped := self._newly_stopped()):
            self._leave()
            return
        words = para(
            f"What you found on {', '.join(stopped)} is not in the logbook until the round is saved."
        )
        answers = (Answer("s", "Save the round"), Answer("l", "Leave it as a draft"))
        self.shell.ask(
            Notice("A rope must not be used", [words], answers),
            lambda key: self.action_save() if key == "s" else self._leave(),
        )

    def _leave(self) -> None:
        if any(self._draft.ropes.values()):
            self.shell.say(
                f"Draft kept. Press {'r and y' if self._examination else 'r'} to go on with the round."
            )
        self.close()

"""A page for each station, last time's readings beside the fields, and a live verdict."""

from collections.abc import Sequence
from datetime import date
from typing import Any, ClassVar

from textual.binding import Binding, BindingType
from textual.content import Content

from ropeinspect.logbook.records import Draft, Entry, RopeRecord
from ropeinspect.logbook.work_review import stations_to_offer
from ropeinspect.model.inspection import MAX_STATIONS, Inspection, Station
from ropeinspect.tui.blocks import Block, para, section
from ropeinspect.tui.entry_text import side_by_side
from ropeinspect.tui.inspection.advice import likely_places
from ropeinspect.tui.inspection.base import InRound, JudgedForm, needs_a_competent_person
from ropeinspect.tui.inspection.questions import NOT_KNOWN, sections
from ropeinspect.tui.questions.answers import Answers, FormPage
from ropeinspect.tui.questions.question import NONE, Question
from ropeinspect.tui.session import Session
from ropeinspect.tui.text import MUTED, WARNING, counted, line, text
from ropeinspect.tui.widgets.field import Field
from ropeinspect.units import say, show

_COUNTS = (*Station().counts._fields, "termination_breaks")
_CONDITIONS = ("corrosion", "damage", "termination_damage")


class InspectionForm(JudgedForm):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(
            "ctrl+n",
            "nothing_found",
            "Nothing found",
            priority=True,
            tooltip="No breaks, wear, corrosion or damage on this page: fills the blanks and goes on",
        ),
        Binding("ctrl+t", "add_page", "Add station", priority=True),
        Binding("ctrl+r", "remove_page", "Remove station", priority=True),
    ]
    noun = "station"
    most_pages = MAX_STATIONS

    def __init__(
        self,
        session: Session,
        record: RopeRecord,
        kind: str,
        correcting: Entry | None = None,
        in_round: InRound | None = None,
    ) -> None:
        self._limits = record.limits
        self._nothing_found_on: list[Answers] = []
        # A correction has no "last time": the latest readings may be its own, or later ones.
        present = [] if correcting else [s for s in record.stations if s.removed is None and s.readings]
        self._last = {each.name.casefold(): each.readings[-1] for each in present}
        self._worn = {each.name.casefold() for each in present if any(s.is_worn for _, s in each.readings)}
        last = record.last_thorough
        self._last_whole = last.case.inspection if last and not correcting else None
        last_day = self._last_whole.date if self._last_whole else None
        stations = [_place_of(s.name, s.readings[-1][1]) for s in present if s.readings[-1][0] == last_day]
        quick = kind == "quick"
        self._offered = (
            {} if correcting else {each.name: each for each in stations_to_offer(session.book, record)}
        )
        units = session.units_for(record.row)
        hard_worked = {name: say(each.why, units) for name, each in self._offered.items()}
        places = likely_places(record.case.service, [each.name for each in present], hard_worked)
        begun = [] if quick else stations or [{}]
        for station, typed in zip(begun, in_round.diameters if in_round else (), strict=False):
            station["diameter"] = typed
        pages = sections(
            quick=quick,
            needed=self._limits.station_fields,
            places=places,
            correcting=correcting,
            statutory=needs_a_competent_person(record),
        )
        super().__init__(session, record, kind, pages, {"stations": begun}, correcting, in_round)
        self.fewest_pages = 0 if quick else 1

    def answer(self, field: Field, typed: str) -> None:
        """A hard-worked length that is chosen as a station brings its distance."""
        super().answer(field, typed)
        offered = self._offered.get(typed) if field.question.key == "location" else None
        if offered and offered.is_new and not self.page.answers.get("distance"):
            distance = next(each for each in self.fields.open_fields if each.question.key == "distance")
            distance.display = True
            super().answer(distance, show(offered.distance_m, "length", self.form_answers.units))

    def drafts(self, data: dict[str, Any]) -> list[Draft]:
        stated = {k: v for k, v in data.items() if v != NOT_KNOWN or k not in ("coverage", "cleaned")}
        if self._kind == "thorough" and self._nothing_found_on and "wire_wear" in self._limits.station_fields:
            stated.setdefault("nothing_else_found", not any(map(self._blanks, self.form_answers.pages)))
        return self.judged(stated)

    def _last_time(self, page: FormPage) -> tuple[date, Station | Inspection] | None:
        if name := self._station_name(page):
            return self._last.get(name.casefold())
        return (self._last_whole.date, self._last_whole) if self._last_whole else None

    def _last_value(self, page: FormPage, key: str) -> Any:
        last = self._last_time(page)
        return getattr(last[1], key, None) if last else None

    def beside(self, page: FormPage, question: Question) -> Sequence[Content]:
        limit, units = self._limits.limits.get(question.key), self.form_answers.units
        value = self._last_value(page, question.key)
        if question.kind == "readings" and value:
            words = show(self._last_value(page, "mean_diameter_mm"), "diameter", units)
        elif (
            question.kind in ("text", "note", "readings")
            or question.key in ("coverage", "cleaned")
            or value is False
        ):
            words = ""
        else:
            words = question.typed(value)
        before = text("last ", MUTED) + line(words) if words else Content()
        return (before, line(say(limit.text, units), MUTED)) if limit else (before,)

    def is_called_for(self, page: FormPage, key: str) -> bool:
        def found(*keys: str) -> bool:
            return any(page.answers.get(each, "").strip() not in ("", "0", "n", NONE) for each in keys)

        match key:
            case "very_minor":
                return found("damage")
            case "waviness":
                return "waviness" in page.answers.get("damage", "")
            case "termination_end":
                return found("termination_breaks", "termination_damage")
            case "wire_wear":
                return self._was_worn(page) or self._last_value(page, key) is not None
        return key in ("lay_length", "wear_length", "distance") and self._last_value(page, key) is not None

    def _was_worn(self, page: FormPage) -> bool:
        return (self._station_name(page) or "").casefold() in self._worn

    def _needs_no_wear(self, page: FormPage) -> bool:
        """Say whether "nothing found" was given on this page. Wear that was seen before does not go away."""
        return any(each is page.answers for each in self._nothing_found_on) and not self._was_worn(page)

    def _blanks(self, page: FormPage) -> list[str]:
        """What this page needs and has not got, in the form's order."""
        answered = {key for key, typed in page.answers.items() if typed.strip()}
        if "wear_length" in answered or self._needs_no_wear(page):
            answered.add("wire_wear")
        if page.answers.get("broken_wires", "").strip() == "0":
            answered.update(_COUNTS)
        if page.number:
            needed = [key for key in self._limits.station_fields if key != "lay_length"]
            if self._was_worn(page) and "wire_wear" not in needed:
                needed.insert(1, "wire_wear")
        else:
            needed = [q.key for q in page.section.questions if q.required or q.key == "termination_breaks"]
        return [key for key in needed if key not in answered]

    def tab_title(self, page: FormPage) -> str:
        return self._station_name(page) or page.section.title

    def is_complete(self, page: FormPage) -> bool:
        return page.section.title != "Finish" and not self._blanks(page)

    def first_field(self, page: FormPage) -> str:
        if page.number and not page.answers.get("location") and not self._last_time(page):
            return "location"
        if page.section.title == "General" and not page.answers.get("inspector") and not self.correcting:
            return "inspector"
        # Never the station's name: a reading typed there would rename it.
        return next(iter(self._blanks(page)), "diameter")

    def closing(self) -> list[Block]:
        """What to do next, where the form has run out of pages that were waiting; and the readings so far."""
        page, stations = self.page, len(self.form_answers.items)
        if not stations:
            return [para("Found something on the rope? Ctrl+T adds a page for that place.", WARNING)]
        is_end = page.section.title == "Finish"
        more = is_end or (page.number == stations and not self._last_time(page))
        blocks = [para("Measured at another place too? Ctrl+T adds a station.", MUTED)] * more
        named = {each.get("location", "").strip() for each in self.form_answers.items}
        worst = next(iter(self._offered.values()), None)
        if (
            worst
            and worst.name not in named
            and (is_end or page.number == stations)
            and self._kind != "quick"
        ):
            how = f"Ctrl+T adds a station, and Space there offers it as {worst.name}."
            blocks = [para(f"{say(worst.why, self.form_answers.units)} {how}", WARNING)]
        if self._preview and self.parsed.built and (is_end or (page.number and self.has_class("tall"))):
            title = "Check against your sheet" + " (Down scrolls)" * (not self.has_class("tall"))
            blocks.insert(0, section(title, side_by_side(self._preview[0].named_stations)))
        return blocks

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "nothing_found":
            return self.page.section.title != "Finish"
        return super().check_action(action, parameters)

    def action_nothing_found(self) -> None:
        """Fills only blanks, and only with what can be true. Wear that was not measured gets no figure."""
        self.leave_field()
        page = self.page
        has_breaks = any(page.answers.get(key, "").strip() not in ("", "0") for key in _COUNTS)
        name = self._station_name(page) or ""
        self._nothing_found_on.append(page.answers)
        nothing = dict.fromkeys(_CONDITIONS, NONE) | {"sound": "yes"}
        nothing |= {} if has_breaks else dict.fromkeys(_COUNTS, "0")
        for field in self.fields.open_fields:
            if field.display and not field.typed.strip() and field.question.key in nothing:
                self.answer(field, nothing[field.question.key])
        self.review()
        wrong = [q.key for q in page.section.questions if page.place(q.key) in self.parsed.problems]
        if left := wrong or (self._blanks(page) if self._kind == "thorough" else []):
            self.turn_to(self.page_index, left[0])
            if left[0] == "wire_wear" and not wrong:
                self.shell.say("Wear was seen here before: measure it.")
        else:
            self.turn_to(self.page_index + 1)
            if gone := self._no_longer_found(page):
                self.shell.say(f"Last time {name} had {gone}.")

    def _no_longer_found(self, page: FormPage) -> str:
        """Breaks and damage do not heal, so "nothing" where there was something deserves a second look."""
        breaks, damage = (self._last_value(page, key) for key in ("broken_wires", "damage"))
        gone = [counted(breaks, "broken wire")] if breaks and page.answers.get("broken_wires") == "0" else []
        if damage and page.answers.get("damage") == NONE:
            gone += [kind.replace("-", " ") for kind in damage]
        return ", ".join(gone)


def _place_of(name: str, last: Station) -> dict[str, Any]:
    """What a station is carries over to the next inspection. No reading ever does."""
    flags = {key: True for key in ("crossover", "unworked") if getattr(last, key)}
    return {"location": name, **flags}

"""A form's answers as they were typed, apart from any widget: what a draft keeps and a model is read from."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date
from typing import Any, Generic, NamedTuple, TypeVar

from ropeinspect.errors import InputError
from ropeinspect.tui.questions.question import Question
from ropeinspect.tui.text import sentence_case
from ropeinspect.units import UnitSystem, say

Built = TypeVar("Built")
Answers = dict[str, str]
NEEDED = "This is needed. Fill it in."


class Section(NamedTuple):
    title: str
    questions: Sequence[Question]
    repeats: str = ""
    """The path of a list in the data. The section then has a page for each item. One section may repeat."""


class FormPage(NamedTuple):
    """One page of the form."""

    section: Section
    answers: Answers
    number: int = 0
    """From 1 in a section that repeats."""

    def place(self, key: str) -> str:
        """The key as an `InputError` places it."""
        return f"{self.section.repeats}[{self.number}].{key}" if self.number else key


class Parsed(NamedTuple, Generic[Built]):
    built: Built | None
    """Made from the answers that are good, if they are enough. Store it only when there are no problems."""
    problems: dict[str, str]
    """By place. Those that belong to no field are under ""."""


class FormAnswers:
    def __init__(self, sections: Sequence[Section], units: UnitSystem) -> None:
        self.sections = sections
        self.units = units
        self.answers: Answers = {}
        self.items: list[Answers] = []

    @property
    def pages(self) -> list[FormPage]:
        result = []
        for section in self.sections:
            if section.repeats:
                result += [FormPage(section, item, n) for n, item in enumerate(self.items, 1)]
            else:
                result.append(FormPage(section, self.answers))
        return result

    def fields(self) -> Iterator[tuple[FormPage, Question]]:
        return ((page, question) for page in self.pages for question in page.section.questions)

    def fill(self, data: Mapping[str, Any]) -> None:
        """Take the answers from a model's `written()` data."""
        for section in self.sections:
            if section.repeats:
                self.items = [_typed(section, item) for item in _at(data, section.repeats) or ()]
            else:
                self.answers |= _typed(section, data)

    def as_draft(self) -> dict[str, Any]:
        def filled(answers: Answers) -> Answers:
            return {key: typed for key, typed in answers.items() if typed}

        return {"units": self.units, "answers": filled(self.answers), "items": list(map(filled, self.items))}

    def restore(self, draft: Mapping[str, Any]) -> bool:
        """A draft keeps the units that it was typed in, since its bare numbers mean nothing without them."""
        answers, items = draft.get("answers"), draft.get("items")
        if draft.get("units") not in ("us", "si") or not isinstance(items, list):
            return False
        for each in (answers, *items):
            if not isinstance(each, dict) or not all(isinstance(typed, str) for typed in each.values()):
                return False
        self.units, self.answers, self.items = draft["units"], dict(draft["answers"]), list(map(dict, items))
        return True

    def read(self, build: Callable[[dict[str, Any]], Built], today: date) -> Parsed[Built]:
        """Sets refused answers aside and tries again, so that one slip hides no other, nor the result."""
        values, problems = self._values(today)
        while True:
            try:
                return Parsed(build(self._data(values)), problems)
            except InputError as error:
                found = self.placed(error)
            if problems:  # a complaint about the whole may only follow from what was set aside
                found.pop("", None)
            problems = found | problems
            if not found.keys() & values.keys():
                return Parsed(None, problems)
            values = {place: value for place, value in values.items() if place not in found}

    def placed(self, error: InputError) -> dict[str, str]:
        """The refusal's problems by field."""
        places = {page.place(question.key) for page, question in self.fields()}
        found: dict[str, str] = {}
        for problem in error.problems:
            place = _field_for(problem.place, places)
            message = say(problem.message if place else str(problem), self.units)
            found.setdefault(place, _as_sentence(message) if place or not problem.place else message)
        return found

    def _values(self, today: date) -> tuple[dict[str, object], dict[str, str]]:
        values, problems = {}, {}
        for page, question in self.fields():
            typed, place = page.answers.get(question.key, ""), page.place(question.key)
            try:
                if typed.strip():
                    values[place] = question.read(typed, self.units, today)
                elif question.required:
                    problems[place] = NEEDED
            except InputError as error:
                problems[place] = _as_sentence(error.problems[0].message)
        return values, problems

    def _data(self, values: Mapping[str, object]) -> dict[str, Any]:
        data: dict[str, Any] = {}
        items: list[dict[str, Any]] = [{} for _ in self.items]
        for page, question in self.fields():
            if (place := page.place(question.key)) in values:
                _put(items[page.number - 1] if page.number else data, question.key, values[place])
        for section in self.sections:
            if section.repeats:
                _put(data, section.repeats, items)
        return data


def _field_for(place: str, places: set[str]) -> str:
    """The field that a problem belongs to. Its place may go on into the answer, as to an item of a list."""
    while place and place not in places:
        place = place[: max(place.rfind("."), place.rfind("["), 0)]
    return place


def _as_sentence(message: str) -> str:
    """Messages are written to follow a key's name; at a field they stand alone."""
    if message == "is missing. Add it.":
        return NEEDED
    if message.split(" ", 1)[0] in ("is", "has", "must", "cannot", "holds", "needs", "does"):
        return f"This {message}"
    return sentence_case(message)


def _typed(section: Section, data: Mapping[str, Any]) -> Answers:
    answers = {question.key: question.typed(_at(data, question.key)) for question in section.questions}
    return {key: typed for key, typed in answers.items() if typed}


def _at(data: Any, path: str) -> Any:
    for step in path.split("."):
        data = data.get(step) if isinstance(data, Mapping) else None
    return data


def _put(data: dict[str, Any], path: str, value: object) -> None:
    *steps, last = path.split(".")
    for step in steps:
        data = data.setdefault(step, {})
    data[last] = value

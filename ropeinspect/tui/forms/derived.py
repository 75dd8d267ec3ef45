"""Questions derived from the logbook's models, with its own vessels, positions and packs to choose."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ropeinspect.assessment.rules.packs import Pack, builtin_ids, builtin_pack
from ropeinspect.assessment.rules.vessel_types import type_packs, type_title
from ropeinspect.errors import InputError
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.forms import FieldType, FormField, form_fields
from ropeinspect.logbook.entries.models import Vessel
from ropeinspect.logbook.records import Draft
from ropeinspect.model.base import Model
from ropeinspect.model.conditions import CORROSION, DAMAGE, FITTING_DAMAGE, WHEEL_FAULTS
from ropeinspect.model.service import Service
from ropeinspect.operations.vessels import new_vessel
from ropeinspect.tui.questions.question import NONE, YES_NO, Choice, Kind, Question

Questions = dict[str, Question]

_KINDS: dict[FieldType, Kind] = {
    "text": "text",
    "date": "date",
    "flag": "choice",
    "number": "number",
    "period": "number",
    "choice": "choice",
    "choices": "choices",
    "names": "choices",
    "quantity": "quantity",
    "quantities": "readings",
}
_MEANINGS: dict[str, Mapping[Any, str]] = {
    "corrosion": CORROSION,
    "service.lifts": {
        "lifeboat": "Its fall is renewed within five years, and needs a factor of 6.",
        "rescue-boat": "As for a lifeboat.",
        "liferaft": "As for a lifeboat.",
        "people": "A basket or a work boat with people in it. It needs a factor of 7.",
        "stores": "Stores, hoses or cargo, and never people.",
    },
    "damage": {NONE: "The rope is round and straight, with every strand in its place.", **DAMAGE},
    "faults": {NONE: "It is smooth and true, turns freely, and the rope lies well on it.", **WHEEL_FAULTS},
    "termination_damage": {NONE: "Every end fitting is sound.", **FITTING_DAMAGE},
}

RECORDED_BY = Question("by", "Recorded by", help="Your name or rank. It is kept with the entry.")
OFFICER = RECORDED_BY._replace(label="Officer", required=True)
AS_LAST_TIME = "The reason is the one last given for the same words. Check that it is true of this one."
WHY_CORRECTED = Question(
    "why",
    "Reason for correcting",
    help="What was wrong. The old entry stays visible beside this one.",
    required=True,
)


def questions_of(model: type[Model], prefix: str = "") -> Questions:
    """By key, in the model's order. A list of stations or sheaves is left to a section of its own."""
    fields = (field for field in form_fields(model) if field.type != "list")
    return {prefix + field.key: _question(field)._replace(key=prefix + field.key) for field in fields}


def _question(field: FormField) -> Question:
    meanings = _MEANINGS.get(field.key, {})
    values = (NONE, *field.choices) if field.type == "choices" else field.choices
    choices = tuple(Choice(value, value.replace("-", " "), meanings.get(value, "")) for value in values)
    if field.key == "type":
        choices = tuple(Choice(value, value.replace("-", " "), _about_type(value)) for value in field.choices)
    return Question(
        field.key,
        field.label,
        "note" if field.key == "notes" else _KINDS[field.type],
        field.help + " Or type t for today, y for yesterday." * (field.type == "date"),
        field.measure,
        YES_NO if field.type == "flag" else choices,
        field.required,
    )


def _about_type(vessel_type: str) -> str:
    packs = ", ".join(type_packs(vessel_type)) or "none but the defaults"
    return f"{type_title(vessel_type)}. Packs: {packs}."


def taken(questions: Questions, keys: str, prefix: str = "", **changes: Any) -> list[Question]:
    """The questions with these keys, in this order. They are removed, so that the rest can follow."""
    return [questions.pop(prefix + key)._replace(**changes) for key in keys.split()]


def headed(title: str, questions: Iterable[Question]) -> list[Question]:
    first, *rest = questions
    return [first._replace(heading=title), *rest]


def choosing(question: Question, names: Iterable[str]) -> Question:
    kind: Kind = "choices" if question.kind == "choices" else "choice"
    return question._replace(kind=kind, wide=True, choices=tuple(Choice(n, n) for n in dict.fromkeys(names)))


def suggesting(question: Question, meanings: Mapping[str, str]) -> Question:
    """Return a question of free text, for which Space lists these answers."""
    return question._replace(choices=tuple(Choice(name, name, words) for name, words in meanings.items()))


def vessel_names(book: Logbook) -> list[str]:
    return [vessel.name for vessel in book.vessels()]


def vessel_question(question: Question, vessels: Sequence[str]) -> Question:
    """A logbook that began with an import may have no vessel yet, and then this names the first."""
    if vessels:
        return choosing(question, vessels)
    return question._replace(help="The vessel's name, as it should be printed. A position belongs to one.")


def first_vessel(book: Logbook, name: str | None, vessels: Sequence[str]) -> list[Draft]:
    return new_vessel(book, Vessel.read({"name": name})) if name and not vessels else []


def ask_what_it_lifts(service: Service, place: str) -> None:
    if service.application == "davit" and service.lifts is None:
        raise InputError("Say what this davit lifts: a boat or people bring stricter rules.", place)


def known_packs(book: Logbook) -> list[Pack]:
    """An own pack takes the place of a built-in one with its id."""
    return list({pack.id: pack for pack in (*map(builtin_pack, builtin_ids()), *book.own_packs())}.values())


def pack_choices(book: Logbook) -> tuple[Choice, ...]:
    return tuple(
        Choice(pack.id, pack.id, f"{pack.title}. {pack.caveat}".strip()) for pack in known_packs(book)
    )

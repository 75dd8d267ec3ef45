"""One thing that a form asks, and how the typed answer is read."""

import re
from contextlib import suppress
from datetime import date, timedelta
from typing import Literal, NamedTuple

from ropeinspect.errors import InputError, quoted, suggestion
from ropeinspect.exchange.sheets import dates
from ropeinspect.units import Measure, Quantity, UnitSystem, find_unit, parse_quantity, to_display

Kind = Literal["text", "note", "path", "number", "quantity", "readings", "date", "choice", "choices"]

NONE = "none"
# Readings stand apart by semicolons, or by spaces where each has decimals: "1 1/8" is one reading.
_BETWEEN_READINGS = re.compile(r";|(?<=\d),?\s+(?=\d*[.,]\d)")
_DAYS_AGO = {"today": 0, "yesterday": 1}


class Choice(NamedTuple):
    value: str
    label: str
    help: str = ""


YES_NO = (Choice("yes", "yes"), Choice("no", "no"))


class Question(NamedTuple):
    key: str
    """The answer's dotted path in the data."""
    label: str
    kind: Kind = "text"
    help: str = ""
    measure: Measure | None = None
    """Gives a bare number its unit."""
    choices: tuple[Choice, ...] = ()
    """For text, these are only suggestions."""
    required: bool = False
    hint: str = ""
    """Stands in the empty field: an example, or what a blank means."""
    extra: bool = False
    """Seldom needed, so hidden until it is asked for or filled in."""
    heading: str = ""
    """Starts a group."""
    wide: bool = False
    """Its answers are long, though they are choices."""

    def unit(self, units: UnitSystem) -> str:
        return to_display(0, self.measure, units)[1] if self.measure else ""

    def read(self, typed: str, units: UnitSystem, today: date) -> object:
        """The value for the model, which checks it further."""
        typed = typed.strip()
        match self.kind:
            case "quantity":
                return self._quantity(typed, units)
            case "readings":
                return [
                    self._quantity(part, units) for part in _BETWEEN_READINGS.split(typed) if part.strip()
                ]
            case "date":
                return _day(typed, today)
            case "choice":
                return self.chosen(typed)[0].value
            case "choices":
                return [choice.value for choice in self.chosen(typed)]
            case "path":  # a file dragged onto a terminal arrives in quotes
                return typed[1:-1] if len(typed) > 1 and typed[0] == typed[-1] in "'\"" else typed
        return typed

    def _quantity(self, typed: str, units: UnitSystem) -> Quantity:
        unit = find_unit(self.unit(units))
        assert unit is not None
        return parse_quantity(typed.strip(), unit.dimension, default_unit=unit.symbol, units=units)

    @property
    def separator(self) -> str:
        return "; " if any("," in choice.label for choice in self.choices) else ", "

    def parts(self, typed: str) -> list[str]:
        """The names in an answer that may hold several."""
        several = self.kind == "choices" and all(choice.label != typed for choice in self.choices)
        parts = re.split(f"[;{self.separator.strip()}]", typed) if several else [typed]
        return [part.strip() for part in parts if part.strip()]

    def chosen(self, typed: str) -> list[Choice]:
        """The choices that the words name. The start of a name is enough."""
        found = list(dict.fromkeys(map(self._choice, self.parts(typed))))
        if not found:
            raise InputError(f"{quoted(typed)} names no choice. Press Space for the list.")
        if len(found) > 1 and any(choice.value == NONE for choice in found):
            raise InputError(f"{quoted(typed)} says both none and something. Keep one or the other.")
        return found

    def _choice(self, typed: str) -> Choice:
        matches = self.matches(typed)
        if len(matches) == 1:
            return matches[0]
        if matches:
            names = " or ".join(quoted(choice.label) for choice in matches[:3])
            names += f" or {len(matches) - 3:,} more" * (len(matches) > 3)
            raise InputError(f"{quoted(typed.strip())} could be {names}. Type more of it.")
        cure = suggestion(typed, [choice.label for choice in self.choices])
        if len(cure) > 70:
            cure = "Clear the field and press Space for the list."
        raise InputError(f"{quoted(typed.strip())} is not one of the choices. {cure}")

    def matches(self, typed: str) -> list[Choice]:
        if verbatim := [choice for choice in self.choices if choice.label == typed.strip()]:
            return verbatim[:1]
        word = _folded(typed)
        nothing = word in ("0", "n", "no", "nil")
        for fits in (
            lambda c: word in (_folded(c.label), _folded(c.value)),
            lambda c: nothing and c.value == NONE,
            lambda c: _folded(c.label).startswith(word),
            lambda c: f" {word}" in _folded(c.label),
        ):
            if found := list(filter(fits, self.choices)):
                return found
        return []

    def completed(self, typed: str, today: date) -> str:
        """What the field shows once it is left: a choice's whole name, or the day that was meant."""
        with suppress(InputError):
            if self.kind in ("choice", "choices") and typed.strip():
                return self.separator.join(choice.label for choice in self.chosen(typed))
            if self.kind == "date" and typed.strip():
                return _day(typed.strip(), today).isoformat()
        return typed

    def typed(self, value: object) -> str:
        """A stored value as someone would type it."""
        if isinstance(value, bool):
            value = "yes" if value else "no"
        if value is None:
            return ""
        if isinstance(value, list | tuple):
            if self.kind == "readings":
                return "; ".join(map(str, value))
            return self.separator.join(map(self.typed, value)) or (
                NONE if any(c.value == NONE for c in self.choices) else ""
            )
        if isinstance(value, float):
            return f"{value:.10g}"
        return next((choice.label for choice in self.choices if choice.value == value), str(value))


def _folded(words: str) -> str:
    return re.sub(r"[\s_-]+", " ", words.strip().casefold())


def _day(typed: str, today: date) -> date:
    """As the importer reads them. 03/04 is March to some of a crew and April to others, so it is asked."""
    for word, days in _DAYS_AGO.items():
        if word.startswith(typed.lower()):
            return today - timedelta(days)
    readings = {order: day for order, day in dates.days_meant(typed).items() if order != "ymd"}
    days_meant = sorted(set(readings.values()))
    if "dmy" in readings and dates.is_dotted(typed):
        return readings["dmy"]
    if len(days_meant) == 1:
        return days_meant[0]
    if days_meant:
        either = " or ".join(f"{day.day} {day:%b %Y}" for day in days_meant)
        raise InputError(f"{quoted(typed)} could be {either}. Write it like one of those.")
    raise InputError(f"{quoted(typed)} is not a date. Write it like {today} or {today.day} {today:%b %Y}.")

"""An entry's form as command-line options, and those options read back into the entry."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

import click

from ropeinspect.errors import InputError, Problem, quoted, suggestion
from ropeinspect.logbook.entries.forms import FormField, form_fields, read_form
from ropeinspect.model.base import Model
from ropeinspect.units import UnitSystem

M = TypeVar("M", bound=Model)

_METAVARS = {
    "date": "YYYY-MM-DD",
    "number": "N",
    "period": "PERIOD",
    "choice": "WORD",
    "choices": "WORDS",
    "quantity": "QUANTITY",
}
_FLAGS = {
    "requires.designation": "requires",
    "packs": "pack",
    "positions": "position",
    "hoists": "hoist",
    "colours": "colour",
    "without_packs": "without-pack",
    "service.accepted": "accepts",
}
_PAIRS = re.compile(r"[;,]\s*(?=[\w-]+\s*=)")


def flag_of(field: FormField) -> str:
    """Such as --working-load for service.working_load, --drum-diameter, and --station for each station."""
    *within, name = _FLAGS.get(field.key, field.key).split(".")
    if within and (within[-1] == "drum" or name == "number"):
        name = f"{within[-1]}-{name}"
    return f"--{name.removesuffix('s') if field.type == 'list' else name}".replace("_", "-")


def options_for(
    model: type[Model], *, but: Sequence[str] = (), changing: bool = False
) -> list[click.Parameter]:
    options: list[click.Parameter] = []
    for field in form_fields(model):
        if field.key not in but:
            options.append(_option(field, changing))
            if changing and field.type == "list":
                plural = field.key.rpartition(".")[2]
                drop = f"Keep none of the {plural} but those given now."
                options.append(
                    click.Option([f"--replace-{plural}", f"replace_{_name(field)}"], is_flag=True, help=drop)
                )
    return options


def with_options(
    model: type[Model], *but: str, changing: bool = False
) -> Callable[[click.Command], click.Command]:
    def add(command: click.Command) -> click.Command:
        command.params[:0] = options_for(model, but=but, changing=changing)
        return command

    return add


def _name(field: FormField) -> str:
    return field.key.replace(".", "__")


def _option(field: FormField, changing: bool) -> click.Option:
    flag, text = flag_of(field), field.help
    if field.type == "flag":
        return click.Option([f"{flag}/--not-{flag[2:]}", _name(field)], default=None, help=text)
    if field.item:
        keys = ", ".join(each.key for each in form_fields(field.item))
        text = f'One for each, as "key=value, key=value". Keys: {keys}.'
        text += " One with a known name changes only the keys given." * changing
    elif field.choices:
        text += f" {'Any' if field.type == 'choices' else 'One'} of: {', '.join(field.choices)}."
    several = field.type in ("list", "names")
    text += " May be repeated." * (field.type == "names")
    if not changing and field.required:
        text += " Left out: today." if field.key == "date" else " Required."
    return click.Option(
        [flag, _name(field)], multiple=several, metavar=_METAVARS.get(field.type, "TEXT"), help=text
    )


def read_options(
    model: type[M],
    given: Mapping[str, Any],
    units: UnitSystem | None,
    base: Model | None = None,
    **fixed: object,
) -> M:
    """Options that were not given keep what `base` has, and one given as "" is cleared."""
    values = {key.replace("__", "."): value for key, value in fixed.items()}
    for field in form_fields(model):
        value = given.get(_name(field))
        replace = given.get(f"replace_{_name(field)}")
        if field.item and (value or replace):
            held = () if replace or base is None else _held(base, field.key)
            values[field.key] = _items(field, field.item, value or (), held, units)
        elif isinstance(value, tuple) and value:
            values[field.key] = ";".join(value)
        elif value not in (None, ()):
            values[field.key] = value
    return read_form(model, values, units, base, bare_numbers=False)


def _held(base: Any, key: str) -> Any:
    for step in key.split("."):
        base = getattr(base, step)
    return base


def _items(
    field: FormField, item: type[Model], typed: Sequence[str], held: Sequence[Any], units: UnitSystem | None
) -> list[Model]:
    items, problems = list(held), []
    naming = next(key for key in ("location", "name", "rule", "tag", "gear") if key in item.model_fields)
    names = [
        (getattr(each, naming) or f"{flag_of(field)[2:]} {n}").casefold() for n, each in enumerate(held, 1)
    ]
    for n, text in enumerate(typed, 1):
        try:
            pairs = _pairs(text, item)
            if (name := pairs.get(naming, "").casefold()) in names:
                at = names.index(name)
                pairs[naming] = getattr(held[at], naming) or ""
                items[at] = read_form(item, pairs, units, items[at], bare_numbers=False)
            else:
                items.append(read_form(item, pairs, units, bare_numbers=False))
        except InputError as error:
            problems += [
                Problem(f"{field.key}[{n}].{p.place}".rstrip("."), p.message) for p in error.problems
            ]
    if problems:
        raise InputError(problems)
    return items


def _pairs(text: str, item: type[Model]) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for pair in _PAIRS.split(text):
        key, equals, value = (part.strip() for part in pair.partition("="))
        key = key.lower().replace("-", "_")
        if not equals:
            raise InputError(f'{quoted(pair)} is not key=value. Write it like "diameter=19 mm".')
        if key not in item.model_fields:
            raise InputError(f"{quoted(key)} is not a known key. {suggestion(key, item.model_fields)}")
        if key in pairs:
            raise InputError(f"{key} is given twice. For several values, write {key}=one; another.")
        pairs[key] = value
    return pairs


@contextmanager
def placed_at_options(*models: type[Model], **others: str) -> Iterator[None]:
    """Name each problem by the option that caused it, not by its key."""
    flags = {field.key: flag_of(field) for model in models for field in form_fields(model)}
    flags |= {"by": "--by", **{key.replace("__", "."): name for key, name in others.items()}}

    def renamed(place: str) -> str:
        if listed := re.fullmatch(r"([\w.]+)\[(\d+)]\.?(.*)", place):
            return ": ".join(filter(None, (f"{flags.get(listed[1], listed[1])} {listed[2]}", listed[3])))
        return flags.get(place, place)

    try:
        yield
    except InputError as error:
        raise InputError(Problem(renamed(p.place), p.message) for p in error.problems) from None

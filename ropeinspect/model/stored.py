"""Reading back what a logbook stored. It was checked when it was written, and is never checked again.

Only its shape is held to: the keys, their types and the words that the format has. No bound and no
description parser is consulted, so a later release may tighten those and still open every logbook.
"""

import math
from collections.abc import Callable, Sequence
from datetime import date
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeVar, Union, cast, get_args, get_origin

from ropeinspect.model.base import Model
from ropeinspect.model.fields import UNSTORABLE, Reader

M = TypeVar("M", bound=Model)
Restore = Callable[[Any], Any]


def restored(model: type[M], data: object) -> M:
    """The model whose `written()` gave this data. Raises ValueError for data of any other shape."""
    restorers, required = _fields_of(model)
    if not isinstance(data, dict) or not required <= data.keys() <= restorers.keys():
        raise ValueError(f"not the keys of a {model.__name__}")
    values = {key: restorers[key](value) for key, value in data.items()}
    return cast(M, model.model_construct(**values) if required else _blank(model).model_copy(update=values))


@cache
def _blank(model: type[Model]) -> Model:
    """Copying this is several times quicker than filling in a station's many defaults."""
    return model.model_construct()


@cache
def _fields_of(model: type[Model]) -> tuple[dict[str, Restore], set[str]]:
    fields = model.model_fields
    return (
        {key: _restorer(field.annotation, field.metadata) for key, field in fields.items()},
        {key for key, field in fields.items() if field.is_required()},
    )


def _restorer(annotation: Any, metadata: Sequence[object] = ()) -> Restore:
    for each in metadata:
        if isinstance(each, Reader) and each.restore:
            return each.restore
    origin, inner = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _restorer(inner[0], inner[1:])
    if origin in (Union, UnionType):
        (given,) = (_restorer(each) for each in inner if each is not NoneType)
        return lambda value: None if value is None else given(value)
    if origin is Literal:
        return lambda value: inner[inner.index(value)]
    if origin is tuple:
        item = _restorer(inner[0])
        return lambda value: tuple(map(item, _of_type(value, list)))
    if issubclass(annotation, Model):
        return lambda value: restored(annotation, value)
    return _PLAIN[annotation]


def _of_type(value: Any, *types: type) -> Any:
    if type(value) not in types:
        raise ValueError(f"not a {types[0].__name__}")
    return value


def _text(value: object) -> str:
    text: str = _of_type(value, str)
    if UNSTORABLE.search(text):
        raise ValueError("not text")
    return text


def _number(value: object, *types: type) -> Any:
    if not 0 <= _of_type(value, *types) < math.inf:
        raise ValueError("not a count or an amount")
    return value


_PLAIN: dict[type, Restore] = {
    str: _text,
    bool: lambda value: _of_type(value, bool),
    int: lambda value: _number(value, int),
    float: lambda value: float(_number(value, float, int)),
    date: lambda value: date.fromisoformat(_text(value)),
}

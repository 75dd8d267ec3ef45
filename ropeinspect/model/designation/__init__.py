"""A rope as people describe it: US, ISO or a stores list, in any order, case and spelling."""

from contextlib import suppress
from functools import lru_cache

from ropeinspect.errors import InputError, Problem, quoted
from ropeinspect.model.designation.described import Designation
from ropeinspect.model.designation.particulars import Particulars, contradictions, settled
from ropeinspect.model.designation.reading import Reading
from ropeinspect.model.designation.reading import read as _read
from ropeinspect.model.designation.text import Scanner

__all__ = ["Designation", "Particulars", "parse_designation", "particulars_problems", "read_or_unread"]

MAX_CHARACTERS = 500

_NONE_GIVEN = Particulars()
_EXAMPLE = """Write it like '3/4" 6x25 FW IWRC EIPS RRL' or '22 6x36WS-IWRC 1960 B sZ'."""


@lru_cache(maxsize=4096)
def parse_designation(text: str) -> Designation:
    """Read a description. Only empty, oversized or self-contradictory text is refused.

    >>> rope = parse_designation("WIRE GALV 6X36 16X135MTR-RHOL")
    >>> rope.diameter.text, rope.construction.name, rope.length.text, rope.galvanized
    ('16 mm', '6x36', '135 m', True)
    """
    return settled(_reading(text), _NONE_GIVEN, None)


def read_or_unread(text: str, given: Particulars | None = None) -> Designation:
    """For a stored description, which an earlier release accepted: one refused today says nothing."""
    try:
        rope = parse_designation(text)
    except InputError:
        rope = Designation(text, unread=(text,))
    return rope if given is None or given == _NONE_GIVEN else _with_particulars(rope, given)[0]


def particulars_problems(text: str, given: Particulars) -> tuple[Problem, ...]:
    """What is wrong with the particulars given beside a description."""
    return () if given == _NONE_GIVEN else _with_particulars(read_or_unread(text), given)[1]


@lru_cache(maxsize=1024)
def _with_particulars(rope: Designation, given: Particulars) -> tuple[Designation, tuple[Problem, ...]]:
    reading = Reading(rope.text, unread=(rope.text,))
    with suppress(InputError):
        reading = _reading(rope.text)
    try:
        built = _built(given)
    except InputError as error:
        return settled(reading, given, None), tuple(error.within("construction").problems)
    return settled(reading, given, built), tuple(contradictions(reading, given, built))


def _built(given: Particulars) -> Reading | None:
    if given.construction is None:
        return None
    built = _reading(given.construction)
    if built.construction is None or built.unread or built.diameter or built.grade or built.stated_strength:
        raise InputError(
            f"{quoted(given.construction)} is not just a construction. Write the strands and wires, "
            "like 6x36 WS or 35(W)xK7."
        )
    return built


def _reading(text: str) -> Reading:
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"the description is longer than {MAX_CHARACTERS} characters. {_EXAMPLE}")
    scanner = Scanner(text)
    if not scanner.typed:
        raise InputError(f"the description is empty. {_EXAMPLE}")
    try:
        return _read(text.strip(), scanner)
    except InputError as error:
        raise InputError(f"{quoted(text)} {error}") from None

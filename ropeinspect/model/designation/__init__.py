"""A rope as people describe it: US, ISO or a stores list, in any order, case and spelling."""

from contextlib import suppress
from functools import lru_cache

from ropeinspect.errors import InputError, Problem, quoted
from ropeinspect.model.designation.described import Designation
from ropeinspect.model.designation.particulars import Particulars, contradictions, settled
from ropeinspect.model.designation.reading import Reading, read
from ropeinspect.model.designation.text import Scanner

__all__ = ["Designation", "Particulars", "parse_designation", "particulars_problems", "read_or_unread"]

MAX_CHARACTERS = 500

_EXAMPLE = """Write it like '3/4" 6x25 FW IWRC EIPS RRL' or '22 6x36WS-IWRC 1960 B sZ'."""


@lru_cache(maxsize=4096)
def parse_designation(text: str) -> Designation:
    """Read a description. Only empty, oversized or self-contradictory text is refused.

    >>> rope = parse_designation("WIRE GALV 6X36 16X135MTR-RHOL")
    >>> rope.diameter.text, rope.construction.name, rope.length.text, rope.galvanized
    ('16 mm', '6x36', '135 m', True)
    """
    return settled(_reading(text), Particulars(), None)


@lru_cache(maxsize=4096)
def read_or_unread(text: str, given: Particulars | None = None) -> Designation:
    """For a stored description, which an earlier release accepted: one refused today says nothing."""
    given, built = given or Particulars(), None
    with suppress(InputError):
        built = _built(given)
    try:
        reading = _reading(text)
    except InputError:
        reading = Reading(Designation(text, unread=(text,)), {})
    return settled(reading, given, built)


def particulars_problems(text: str, given: Particulars) -> list[Problem]:
    """What is wrong with the particulars given beside a description that can be read."""
    try:
        built = _built(given)
    except InputError as error:
        return list(error.within("construction").problems)
    return list(contradictions(_reading(text), given, built))


def _built(given: Particulars) -> Reading | None:
    if given.construction is None:
        return None
    built = _reading(given.construction)
    rope = built.rope
    if rope.construction is None or rope.unread or rope.diameter or rope.grade or rope.stated_strength:
        raise InputError(
            f"{quoted(given.construction)} is not just a construction. Write the strands and wires, "
            "like 6x36 WS or 35(W)xK7."
        )
    return built


@lru_cache(maxsize=4096)
def _reading(text: str) -> Reading:
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"the description is longer than {MAX_CHARACTERS} characters. {_EXAMPLE}")
    scanner = Scanner(text)
    if not scanner.typed:
        raise InputError(f"the description is empty. {_EXAMPLE}")
    try:
        return read(text.strip(), scanner)
    except InputError as error:
        raise InputError(f"{quoted(text)} {error}") from None

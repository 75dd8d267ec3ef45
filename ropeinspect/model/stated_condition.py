"""A sheet's condition or status, kept as a line of an entry's notes where the entry has no key for it."""

import re
from typing import Literal

# The rows of one inspection may each have a line, after its station's name.
_LINE = re.compile(r"^(?:([^:\n]{1,200}): )?(?:Condition|Status): (.+?)\.?$", re.MULTILINE)


def as_a_note(label: Literal["Condition", "Status"], words: str) -> str:
    """Return the line. Logbooks hold such lines, so their form may never change."""
    return f"{label}: {words}."


def conditions_in(notes: str) -> tuple[list[str], str]:
    """Return the conditions that the notes state, and the rest of the notes.

    >>> conditions_in("Greased\\nCondition: Fair.")
    (['Fair'], 'Greased')
    """
    return [condition for _, condition in _LINE.findall(notes)], _LINE.sub("", notes).strip()


def places_in(notes: str) -> list[str]:
    """Return the words that stand before those conditions, which are usually the names of stations."""
    return [place for place, _ in _LINE.findall(notes) if place]

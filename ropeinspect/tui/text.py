"""The one way from a string to the screen. Nothing here reads markup, so text stays text."""

import re
from collections.abc import Sequence

from textual.content import Content

from ropeinspect.logbook.records import BoardRow

# Terminal controls, direction overrides, line separators and lone surrogates.
_UNSHOWABLE = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")

MUTED = "$muted"
HEADING = "bold $primary"
KEY = "bold $accent"
ERROR = "$retire"
WARNING = "$monitor"
GOOD = "$serviceable"

Words = str | Content


def clean(words: str) -> str:
    """The words without anything that a terminal would obey. Line breaks stay."""
    return _UNSHOWABLE.sub(" ", words)


def one_line(words: str) -> str:
    return clean(words).replace("\n", " ")


def text(words: Words, style: str = "") -> Content:
    content = words if isinstance(words, Content) else Content(clean(words))
    return content.stylize_before(style) if style and content else content


def line(words: str, style: str = "") -> Content:
    return text(one_line(words), style)


def joined(*parts: Words | None, by: str = "") -> Content:
    """The parts that are not empty, one after another."""
    return text(by, MUTED).join(text(part) for part in parts if part)


def spoken(key: str) -> str:
    """A key or a hyphenated word as a label: "wire_wear" is "Wire wear"."""
    return sentence_case(re.sub("[_-]", " ", key))


def sentence_case(words: str) -> str:
    return words[:1].upper() + words[1:]


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def gear_counted(rows: Sequence[BoardRow]) -> str:
    """Such as "40 ropes and 30 items"."""
    items = sum(row.is_item for row in rows)
    ropes = counted(len(rows) - items, "rope") * (len(rows) > items or not items)
    return " and ".join(filter(None, (ropes, counted(items, "item") * bool(items))))


def where_it_is(row: BoardRow) -> Content:
    """Its position, unless its tag says that; and before that an item's kind, which its tag may not tell."""
    kind = text(row.kind.replace("-", " "), MUTED) if row.is_item else None
    return joined(
        kind, line(row.position_beside_tag), by=" " if row.belongs_to and not row.in_an_appliance else ", "
    )

"""The words and trade names of rules/tables/description-*.toml, ready for matching."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import get_args

from ropeinspect.errors import InputError, quoted, suggestion
from ropeinspect.handbook.catalogue import Material
from ropeinspect.handbook.construction import Core, Hand, Lay, Pattern
from ropeinspect.handbook.tables import Row, Table, table
from ropeinspect.model.designation.keyboard import IDEOGRAPH, LETTER
from ropeinspect.model.designation.text import folded

Meanings = tuple[tuple[str, str], ...]

US_GRADES = ("iron", "traction", "MPS", "PS", "IPS", "EIPS", "EEIPS")
_FEATURES = ("compacted", "flattened", "jacketed", "tiller", "spring-lay", "armoured", "research-wire")
KIND_HINTS = ("wire", "steel", "link", "tail", "rope")
_TOPICS: dict[str, tuple[str, ...]] = {
    "core": get_args(Core),
    "lay": get_args(Lay),
    "hand": get_args(Hand),
    "pattern": get_args(Pattern),
    "material": get_args(Material),
    "grade": US_GRADES,
    "finish": ("bright", "galvanized", "drawn"),
    "rotation": ("resistant", "ordinary", "unclear"),
    "feature": _FEATURES,
    "kind": ("fibre", "fibre-or-core", "chain"),
    "label": ("strength", "swl", "other"),
    "hint": ("lay", "rotation", "diameter", "length", "strands", "count", *KIND_HINTS),
}
_KNOWN = ("filler", "negation", *(f"{topic}={value}" for topic in _TOPICS for value in _TOPICS[topic]))
_BETWEEN_WORDS = r"[ ./®-]{0,3}"


def read_rows(words: Table) -> Iterator[tuple[Meanings, Row]]:
    for count, row in enumerate(words.rows, 1):
        meanings = re.split(r" (?=\w+=)", row.text("means"))
        for meaning in meanings:
            if meaning not in _KNOWN:
                cure = suggestion(meaning, _KNOWN)
                raise InputError(f"{quoted(meaning)} is not a meaning. {cure}", f"{words.id}, row {count}")
        yield tuple((each.partition("=")[0], each.partition("=")[2]) for each in meanings), row


def spelled_out(row: Row) -> Iterator[list[str]]:
    """Each spelling in the row, as its words."""
    for spelling in folded(row.text("spellings")).split(","):
        for words in product(*(choice.split("|") for choice in spelling.split())):
            if any(words):
                yield [word for word in words if word]


@cache
def _entries() -> dict[str, Meanings]:
    rows = read_rows(table("description-words"))
    return {
        "".join(words): meanings
        for meanings, row in rows
        if meanings[0][0] not in ("negation", "label", "hint")
        for words in spelled_out(row)
    }


def meanings_of(key: str) -> Meanings:
    """Of a spelling with its spaces and punctuation dropped. Empty if it is not known."""
    return _entries().get(key, ())


@cache
def spellings(topic: str, value: str = "") -> frozenset[str]:
    rows = read_rows(table("description-words"))
    return frozenset(
        "".join(words) for meanings, row in rows if (topic, value) in meanings for words in spelled_out(row)
    )


@cache
def hint_pattern(value: str) -> str:
    """Return a pattern for the whole words or phrases that give this hint, longest first."""
    rows = read_rows(table("description-words"))
    phrases = {
        " ?".join(map(re.escape, words))
        for meanings, row in rows
        if ("hint", value) in meanings
        for words in spelled_out(row)
    }
    longest_first = sorted(phrases, key=lambda phrase: (-len(phrase), phrase))
    whole = [phrase for phrase in longest_first if re.match(LETTER, phrase[-1])]
    patterns = [rf"(?<!{LETTER})(?:{'|'.join(whole)})(?!{LETTER})"] if whole else []
    return f"(?:{'|'.join([*(phrase for phrase in longest_first if phrase not in whole), *patterns])})"


@cache
def labels() -> dict[str, str]:
    """What a force may be called, by its letters alone: a breaking strength, an SWL or something else."""
    return {spelling: kind for kind in _TOPICS["label"] for spelling in spellings("label", kind)}


@cache
def trade_names() -> tuple[tuple[str, str, Meanings], ...]:
    """Each name's first word, which is quick to look for, its pattern and its meanings. Longest first."""
    found = []
    for meanings, row in read_rows(table("description-trade-names")):
        maker = re.escape(folded(row.text("maker")))
        for words in spelled_out(row):
            parts = re.findall(rf"\d+|{IDEOGRAPH}|[^\W\d]+", " ".join(words))
            # In "Dyform 18 mm" and "Dyform 18x7" the number is no part of the name.
            end = r"(?!\d|[.,/]\d| ?(?:mm|\"|\(?[wm]?\)? ?x ?k?\d))" if parts[-1].isdigit() else r"(?!/\w)"
            name = rf"(?<![a-z])(?:{maker}{_BETWEEN_WORDS})?{_BETWEEN_WORDS.join(parts)}{end}(?![a-z])®?"
            found.append((parts, name, meanings))
    found.sort(key=lambda each: -len("".join(each[0])))
    return tuple((parts[0], name, meanings) for parts, name, meanings in found)

"""What a row of a list is of: wire rope, one of the kinds of item, or other gear."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from ropeinspect.exchange.sheets.lists.looks import described, look_of
from ropeinspect.model.items import ITEM_KINDS, ITEM_SYNONYMS, item_noun
from ropeinspect.model.names import application_for
from ropeinspect.model.word_list import plain, word_list
from ropeinspect.verdicts import WIRE_ROPE

OTHER = "other"
"""Gear that the logbook has no kind for."""
KINDS = (*(kind for kind in ITEM_KINDS if kind != "fibre-line"), OTHER)
_OUR_WORDS = {item_noun(word): ITEM_SYNONYMS.get(word, word) for word in (*ITEM_KINDS, *ITEM_SYNONYMS)}
_UNSETTLED = ("sling", "chain", "fibre")
_CLAUSE = re.compile(r"[,;:(](?!\d)| [-–+&] ")
_LONGEST_NAME = 3
"""In words."""


class Named(NamedTuple):
    """What some words name: wire rope, one of `KINDS`, a sling, chain or fibre; or nothing."""

    what: str = ""
    is_vague: bool = False


class RowWords(NamedTuple):
    stated: str
    """Its cell under "Kind of gear"."""
    descriptions: Sequence[str]
    names: Sequence[str]
    remarks: Sequence[str]
    section: str
    title: str
    has_size: bool
    has_rating: bool


@lru_cache(maxsize=8192)
def named_by(text: str) -> Named:
    """Return what the words name. The last noun before a comma or a word such as "for" decides.

    >>> [named_by(each).what for each in ("Steel shackle for wire", "Hook block wire", "Swivel hook, 2 t")]
    ['shackle', 'wire-rope', 'hook']
    """
    follows_a_size = False  # as the end fitting does in "20 mm galvanized, safety hook"
    for clause in _CLAUSE.split(text):
        first, *rest = clause.split() or [""]
        head = " ".join((first, *takewhile(lambda word: not word_list("gear").is_only(word, "then"), rest)))
        if (named := _named_in(head)).what:
            return named._replace(is_vague=named.is_vague or (follows_a_size and named.what != WIRE_ROPE))
        follows_a_size |= look_of(head) == "size"
    return Named()


def _named_in(head: str) -> Named:
    gear, cells = word_list("gear"), word_list("cells")
    found = [each for each in (*KINDS, *_UNSETTLED) if each in gear.meanings(head)]
    rope = described(head) if re.search(r"\d", head) else None
    if rope and rope.construction and {"chain-sling", "web-sling"}.isdisjoint(found):
        return Named(WIRE_ROPE)
    words = plain(head).split() if found else []
    for end in range(len(words), 0, -1):
        for phrase in (" ".join(words[start:end]) for start in range(max(end - _LONGEST_NAME, 0), end)):
            if what := next((each for each in found if each in KINDS and gear.is_only(phrase, each)), None):
                return Named(what, gear.is_only(phrase, "vague"))
        if cells.is_only(words[end - 1], "wire") and {"chain", "fibre"}.isdisjoint(found):
            return Named(WIRE_ROPE)
    if found:
        return Named(found[0], gear.has(head, "vague"))
    return Named(WIRE_ROPE if cells.has(head, "wire") else "")


def names_gear(text: str) -> bool:
    """Say whether the words name a piece of gear that is not wire rope, even vaguely."""
    return bool(word_list("gear").meanings(text)) and named_by(text).what in KINDS


def plainly_names_gear(text: str) -> bool:
    return names_gear(text) and not named_by(text).is_vague


def names_a_sling(text: str) -> bool:
    """A bridle is not counted, since it may be for towing."""
    return word_list("gear").has(word_list("gear").without(text, "bridle"), "sling")


def is_a_winch(place: str) -> bool:
    """Say whether the words name a winch, or some other place for a line."""
    return word_list("gear").has(place, "winch") or application_for(place) is not None


def names_fibre(text: str) -> bool:
    return _material(text) == "fibre"


def is_of_loose_gear(title: str) -> bool:
    return word_list("gear").has(title, "title") and not word_list("cells").has(title, "wire")


def kind_of(row: RowWords, *, is_loose: bool) -> str:
    """Return `WIRE_ROPE`, an item's kind or `OTHER`. Among loose gear, a wire must say that it is one."""
    stated = _OUR_WORDS.get(plain(row.stated)) or named_by(row.stated).what
    if stated in (*ITEM_KINDS, OTHER, WIRE_ROPE):
        return stated
    is_loose = is_loose or bool(row.stated) or is_of_loose_gear(row.section)
    described_as = [*filter(None, [row.stated]), *row.descriptions]
    material = _material(" ".join(described_as))
    if not (is_loose or material) and _says_wire(row):
        return WIRE_ROPE
    own = described_as if is_loose and any(named_by(each).what for each in described_as) else None
    texts = own or [*described_as, *(each for each in row.names if not _is_a_machine(each, is_loose))]
    takes_vague = is_loose or bool(material) or (row.has_rating and not row.has_size)
    named = [each.what for each in map(named_by, texts) if takes_vague or not each.is_vague]
    if what := next((each for each in named if each in KINDS or (each == WIRE_ROPE and not material)), None):
        return what
    hints = [*_one_word_remarks(row), *_heading_over(row)]
    named += [each.what for each in map(named_by, hints) if takes_vague or not each.is_vague]
    material = material or next(filter(None, map(_material, (*texts, *hints))), "")
    return _by_the_rest(row, named, material, is_loose=is_loose)


def _by_the_rest(row: RowWords, named: list[str], material: str, *, is_loose: bool) -> str:
    """Return the kind of a row whose own words name none: by its section, or by what it is made of."""
    gear, words = word_list("gear"), " ".join((row.stated, *row.descriptions, *row.names))
    is_a_sling = "sling" in named or gear.has(words, "sling")
    if what := next((each for each in named if each in KINDS), None):
        return what
    if material == "chain":
        return "chain-sling" if is_a_sling or is_loose else OTHER
    if material and is_a_sling:
        return OTHER if gear.has(words, "rope") else "web-sling"
    if material:
        return OTHER if gear.has(words, "cordage") else "fibre-line"
    is_rigged = (
        row.has_size and not is_a_sling and any(map(application_for, row.names)) and len(row.names) == 1
    )
    return WIRE_ROPE if not is_loose or is_rigged or WIRE_ROPE in named else OTHER


@lru_cache(maxsize=8192)
def _material(text: str) -> str:
    """Return "fibre" or "chain", if the words say that it is of one."""
    rope = described(text) if text else None
    if rope and rope.not_wire:
        return "chain" if rope.not_wire == "chain" else "fibre"
    if (rope and rope.construction) or word_list("cells").has(text, "wire"):
        return ""
    return next((each for each in ("fibre", "chain") if each in word_list("gear").meanings(text)), "")


def _says_wire(row: RowWords) -> bool:
    rope = described(" ".join(row.descriptions))
    worded = (each for each in (*row.descriptions, *row.names) if word_list("cells").has(each, "wire"))
    # A "wire tail" is a pennant.
    is_wire = (not plainly_names_gear(each) or named_by(each).what == "tail" for each in worded)
    return bool(rope and rope.construction) or any(is_wire)


def _is_a_machine(name: str, is_loose: bool) -> bool:
    """Say whether a name is a wire's place, though it has a word of gear: "chain winch"."""
    if is_loose or names_fibre(name):
        return False
    return word_list("cells").has(name, "machine") or _is_only_a_place(name)


def _is_only_a_place(name: str) -> bool:
    """Say whether "chain" only tells where something is, as in "chain locker hatch"."""
    return "chain" in plain(name).split()[:-1] and not (
        plainly_names_gear(name) or word_list("gear").has(name, "sling")
    )


def _one_word_remarks(row: RowWords) -> Iterable[str]:
    openings = (each.partition(",")[0] for each in row.remarks)
    return (each for each in openings if len(each.split()) == 1)


def _heading_over(row: RowWords) -> list[str]:
    """Return the section, or else the title, unless it speaks of several things."""
    words, cells = row.section or row.title, word_list("cells")
    is_plain = not cells.has(words, "and", "machine") and (
        named_by(words).what == WIRE_ROPE or not cells.has(words, "wire")
    )
    return [words] * (is_plain and not _is_only_a_place(words))

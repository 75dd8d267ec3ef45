"""Matching many photos and certificates to their gear, by the tags and numbers in the files' names."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from hashlib import sha256
from pathlib import Path
from typing import Literal, NamedTuple

from ropeinspect.errors import InputError, quoted
from ropeinspect.files import read_bytes
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import MAX_ATTACHMENT_BYTES, Attachment
from ropeinspect.logbook.entries.outfit import OfAnAppliance
from ropeinspect.logbook.records import Entry, FileFor
from ropeinspect.model.names import gist_of
from ropeinspect.model.word_list import word_list
from ropeinspect.operations.items import lot

_NamedBy = Literal["tag", "certificate", "appliance", "position"]

_WORD = re.compile(r"[^\W_]+")
_RANGE_LINK = re.compile(r" ?(-|–|\.\.|to) ?", re.IGNORECASE)
_CERTIFICATE = re.compile(r"(?<![a-z])([cz]ert(s?|if[a-z]*)|coc)(?![a-z])", re.IGNORECASE)
_FILLERS = {"and", "no", "nr", "scan", "copy"}
_SYSTEM_FILES = ("thumbs.db", "desktop.ini")
_FEWEST_DIGITS = 6
"""A shorter number among other words may be a year, a page or a camera's count (policy)."""
_NO_NAME = "its name has no tag, certificate number or appliance that the logbook knows. Rename it."


class Matches(NamedTuple):
    files: list[FileFor]
    """One for each file and each piece of gear that it goes to."""
    unmatched: list[tuple[Path, str]]
    """Each file that will not be attached, with the reason. One that is attached already is among them."""


class _Gear(NamedTuple):
    """A rope, an item or an appliance."""

    id: str
    name: str
    vessel: str | None
    kind: str
    aboard: bool
    belongs_to: str | None = None

    def file(self, path: Path, shows: str | None) -> FileFor:
        if self.kind == "appliance":
            return FileFor(path, None, shows, appliance=self.name, vessel=self.vessel)
        return FileFor(path, self.name, shows)


class _Mention(NamedTuple):
    """Some words of a file's name, and the gear that they name."""

    words: range
    text: str
    by: _NamedBy
    gear: list[_Gear]


def matched(book: Logbook, paths: Sequence[Path], vessel: str | None = None) -> Matches:
    """Find the gear that each file is of. A folder stands for the files in it. Nothing is stored."""
    outfit, found = _Outfit(book, vessel), Matches([], [])
    for path, folder in dict(_files(paths)).items():
        try:
            found.files.extend(outfit.files_for(path, folder))
        except InputError as error:
            found.unmatched.append((path, " ".join(each.message for each in error.problems)))
    return found


def _files(paths: Iterable[Path]) -> Iterator[tuple[Path, str]]:
    """Yield each file, with its folder's name if it was found by looking in a folder."""
    for path in paths:
        if not path.is_dir():
            yield path, ""
            continue
        for each in sorted(path.rglob("*")):
            is_hidden = any(part.startswith((".", "~$")) for part in each.relative_to(path).parts)
            if each.is_file() and not is_hidden and each.name.casefold() not in _SYSTEM_FILES:
                yield each, each.parent.name


def _key(name: str) -> str:
    """Return a name without its case, its punctuation or the zeros before its numbers.

    >>> _key("MW-01") == _key("mw1"), _key("CR1-2") == _key("CR12")
    (True, False)
    """
    parts = re.findall(r"\d+|[^\W\d_]+", unicodedata.normalize("NFKC", name).casefold())
    return "".join(f" {part.lstrip('0') or 0} " if part.isdigit() else part for part in parts)


def _run_together(name: str) -> str:
    return "".join(_WORD.findall(name.casefold()))


class _Outfit:
    """The gear, by each name that a file may give it, and the files that it has."""

    def __init__(self, book: Logbook, vessel: str | None) -> None:
        self._named: dict[tuple[_NamedBy, object], list[_Gear]] = defaultdict(list)
        self._held: set[tuple[str, str]] = set()
        for brief in book.briefs(book.board(vessel)):
            row, papers = brief.row, brief.case.rope.certificate
            gear = _Gear(row.id, row.ref, row.vessel, row.kind, row.state != "retired", row.belongs_to)
            self._named["tag", _key(row.tag)].append(gear)
            if brief.position and gear.aboard:
                self._named["position", gist_of(brief.position.name)].append(gear)
            self._note_papers(gear, [papers.number] if papers else [], brief.history)
        for record in book.appliances(vessel):
            appliance = record.appliance
            gear = _Gear(record.id, record.name, appliance.vessel, "appliance", not appliance.closed)
            self._named["appliance", gist_of(record.name)].append(gear)
            tests = (each.content for each in record.history)
            numbers = [each.certificate for each in tests if isinstance(each, OfAnAppliance)]
            self._note_papers(gear, numbers, record.history)

    def _note_papers(self, gear: _Gear, numbers: list[str], history: Iterable[Entry]) -> None:
        for key in {spelt(number) for number in numbers for spelt in (_key, _run_together)} - {""}:
            self._named["certificate", key].append(gear)
        files = (each.content for each in history if each.stands)
        self._held |= {(gear.id, each.sha256) for each in files if isinstance(each, Attachment)}

    def files_for(self, path: Path, folder: str) -> list[FileFor]:
        """Return the file once for each piece of gear that it names and that lacks it, or refuse it."""
        data = read_bytes(path, MAX_ATTACHMENT_BYTES)
        if not data:
            raise InputError("is empty. Choose the file itself.")
        name = next((each for each in (path.stem, folder) if self._mentions(each)), None)
        if name is None:
            raise InputError(_NO_NAME)
        mentions, digest = self._mentions(name), sha256(data).hexdigest()
        named = _gear_meant(mentions, name)
        new = [gear for gear in named if (gear.id, digest) not in self._held]
        if not new:
            raise InputError(f"is attached to {_listed(named)} already.")
        self._held |= {(gear.id, digest) for gear in new}
        by_number = any(each.by == "certificate" for each in mentions)
        is_certificate = by_number or _CERTIFICATE.search(f"{folder} {path.stem}")
        return [gear.file(path, "certificate" if is_certificate else None) for gear in new]

    def _mentions(self, name: str) -> list[_Mention]:
        """Return what a name mentions. A mention within a longer one is left out: CR1 is not in CR1-2."""
        name = unicodedata.normalize("NFC", name)
        words, found = list(_WORD.finditer(name)), []
        for first in range(len(words)):
            for last in range(first, len(words)):
                text = name[words[first].start() : words[last].end()]
                others = [each[0] for each in (*words[:first], *words[last + 1 :])]
                if _is_telling(text) or all(map(_is_filler, others)):
                    span = range(first, last + 1)
                    found += [_Mention(span, text, by, gear) for by, gear in self._called(text) if gear]
        return [each for each in found if not any({*each.words} < {*other.words} for other in found)]

    def _called(self, text: str) -> Iterator[tuple[_NamedBy, list[_Gear]]]:
        yield "tag", self._find("tag", _key(text)) or self._range(text)
        by_number = self._find("certificate", _key(text)) or self._find("certificate", _run_together(text))
        yield "certificate", by_number
        appliances = self._find("appliance", gist_of(text))
        yield ("appliance", appliances) if appliances else ("position", self._find("position", gist_of(text)))

    def _find(self, by: _NamedBy, key: object) -> list[_Gear]:
        found = self._named.get((by, key), [])
        return [gear for gear in found if gear.aboard] or found

    def _range(self, text: str) -> list[_Gear]:
        """Return the gear of a range such as SH1-10, if its first and last tags are known."""
        tags = [self._find("tag", _key(tag)) for tag in lot(text)] if _RANGE_LINK.search(text) else []
        if len(tags) < 2 or not (tags[0] and tags[-1]):
            return []
        found = [gear for each in tags for gear in each]
        return [gear for gear in found if gear.aboard] or found


def _is_telling(text: str) -> bool:
    """Say whether these words could not be in a file's name by chance."""
    plain = _run_together(text)
    return len(plain) >= (_FEWEST_DIGITS if plain.isdigit() else 2)


def _is_filler(word: str) -> bool:
    return word.casefold() in _FILLERS or bool(_CERTIFICATE.fullmatch(word))


def _gear_meant(mentions: list[_Mention], name: str) -> list[_Gear]:
    """Return the gear that a name's mentions agree on, or refuse the name."""

    def named(*by: _NamedBy) -> list[_Gear]:
        return list(dict.fromkeys(gear for each in mentions if each.by in by for gear in each.gear))

    everything = named("tag", "certificate", "appliance", "position")
    if len({gear.vessel for gear in everything} - {None}) > 1:
        raise InputError(f"its name fits gear on several vessels: {_listed(everything)}. Name the vessel.")
    certified, ropes, appliances = named("certificate"), named("tag", "position"), named("appliance")
    meant = certified or ropes or appliances
    owners = {gear.id for gear in meant} | {gear.belongs_to for gear in meant}
    agree = all(gear.id in owners for gear in appliances) and all(
        any(gear in meant for gear in each.gear) for each in mentions if each.by in ("tag", "position")
    )
    if not agree or not (certified or _is_one_list(mentions, meant, name)):
        cure = "Leave one tag or number in its name, or attach it by itself."
        raise InputError(f"its name fits {_listed(everything)}. {cure}")
    if meant is appliances and word_list("appliances").has(name, "wire", "other-wire"):
        raise InputError(f"its name is of a wire of {_listed(meant)}. Put that wire's tag in it.")
    return meant


def _is_one_list(mentions: list[_Mention], meant: list[_Gear], name: str) -> bool:
    """Say whether a name gives one piece of gear, or else like ones in a range or a plain list."""
    own = [each for each in mentions if each.gear[0] in meant]
    if len(meant) == 1:
        return True
    if any(len(each.gear) > 1 and (each.by != "tag" or len(lot(each.text)) == 1) for each in own):
        return False  # two pieces of gear answer to one name
    used, words = {n for each in own for n in each.words}, _WORD.findall(unicodedata.normalize("NFC", name))
    between = (words[n] for n in range(min(used), max(used)) if n not in used)
    return len({gear.kind for gear in meant}) == 1 and all(map(_is_filler, between))


def _listed(gear: Sequence[_Gear], most: int = 4) -> str:
    names = [quoted(each.name) for each in gear[:most]]
    names += [f"{len(gear) - most} more"] * (len(gear) > most)
    return " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))

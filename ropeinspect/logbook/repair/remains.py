"""What one SQLite file still holds, damaged or not. A row's table is told by its shape."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from mmap import ACCESS_READ, mmap
from pathlib import Path
from typing import Any, NamedTuple

from ropeinspect.errors import InputError
from ropeinspect.logbook.records import ID_LENGTH
from ropeinspect.logbook.repair.pages import Cell, Pages
from ropeinspect.logbook.store.board import Columns
from ropeinspect.logbook.store.tables import ENTRY, STANDING

_HASH, _DIGEST, _ID, _ORIGIN = (re.compile(f"[0-9a-f]{{{n}}}").fullmatch for n in (64, 32, ID_LENGTH, 16))
_SUBJECT = re.compile("[a-z-]+:.+", re.DOTALL).fullmatch
_OF_AN_ENTRY, _OF_A_ROPE = ENTRY.columns.keys(), STANDING.columns.keys()
_OF_THE_FIRST_BOARD = _OF_A_ROPE.index("notices") + 1
"""So many columns had the board in the first format."""


class End(NamedTuple):
    """A chain's last entry, or one that is awaited."""

    hash: str
    origin: str
    sequence: int
    missing: bool = False


@contextmanager
def mapped(path: Path) -> Iterator[bytes | mmap]:
    """Yield a file's bytes without reading them into memory."""
    try:
        with path.open("rb") as file:
            if not file.read(1):
                yield b""
                return
            with mmap(file.fileno(), 0, access=ACCESS_READ) as data:
                yield data
    except OSError as error:
        raise InputError(
            f"cannot be read: {error.strerror}. Check the name and the disk.", str(path)
        ) from None


class Remains:
    """None of it is checked. Files are too large to hold, and go to `keep_file` as they are found."""

    def __init__(self, keep_file: Callable[[bytes], None]) -> None:
        self._keep_file = keep_file
        self.entries: list[Columns] = []
        self.parts: list[tuple[int, str, str]] = []
        """Each with its number, the digest that is stored with it, and its text."""
        self.digests: dict[int, list[str]] = defaultdict(list)
        """By a part's number, its digest as the index has it."""
        self.ids: dict[int, str] = {}
        self.keys: list[list[tuple[str, int]]] = []
        """For each page of an index, the subjects and places in it, each with a row's number."""
        self.indexed_ropes: set[str] = set()
        self.settings: dict[str, str] = {}
        self.ends: list[End] = []
        self.board: list[Columns] = []
        self.revision = ""
        self.last_mark = 0
        """The start of the hash of the entry that was stored last, from the file's header."""

    def read(self, path: Path, progress: Callable[[int, int], None]) -> None:
        with mapped(path) as data:
            pages = Pages(data)
            self.last_mark = pages.user_version
            for done, cells in enumerate(pages.by_page()):
                self.keys.append([])
                for cell in cells:
                    (self._take_key if cell.rowid is None else self._take_row)(cell)
                progress(done, pages.count)

    def _take_row(self, cell: Cell) -> None:
        values: list[Any] = cell.values
        match values:
            case [None, str(digest), str(text)]:
                self.parts.append((cell.rowid or 0, digest, text))
            case [_, bytes(data)]:
                self._keep_file(data)
            case [str(name), str(value)]:
                self.settings[name] = value
            case [str(revision)]:
                self.revision = revision
            case [str(digest), str(origin), int(sequence), 0 | 1] if _HASH(digest) and _ORIGIN(origin):
                self.ends.append(End(digest, origin, sequence, bool(values[3])))
            case [None, *_] if len(values) == len(_OF_AN_ENTRY):
                self.entries.append(dict(zip(_OF_AN_ENTRY, values, strict=True)) | {"number": cell.rowid})
            case [str(), str(), str(), *_] if len(values) >= _OF_THE_FIRST_BOARD:
                self.board.append(dict.fromkeys(_OF_A_ROPE) | dict(zip(_OF_A_ROPE, values, strict=False)))

    def _take_key(self, cell: Cell) -> None:
        if isinstance(first := cell.values[0], str) and first.startswith("rope:"):
            self.indexed_ropes.add(first)
        match cell.values:
            case [str(key), int(number)] if _DIGEST(key):
                self.digests[number].append(key)
            case [str(key), int(number)] if _ID(key):
                self.ids[number] = key
            case [str(key), int(number)] if _SUBJECT(key):
                self.keys[-1].append((key, number))

    def subjects(self) -> dict[int, str]:
        """Return each entry's subject by its number, as far as the index of subjects is left.

        Other indexes have such keys too. A page is of this one if most of it agrees with the entries.
        """
        known = {row["number"]: row["subject"] for row in self.entries}
        found: dict[int, str] = {}
        for keys in self.keys:
            agreeing = [known[number] == key for key, number in keys if number in known]
            if 2 * sum(agreeing) > len(agreeing):
                found |= {number: key for key, number in keys}
        return found

    @property
    def origin(self) -> str | None:
        return origin if _ORIGIN(origin := self.settings.get("origin", "")) else None

    @property
    def claimed_ends(self) -> list[End]:
        """Return where it says that its chains end. Its own chain's end is among the settings too."""
        head, sequence = self.settings.get("head", ""), self.settings.get("sequence", "")
        is_given = self.origin and _HASH(head) and sequence.isdecimal()
        own = [End(head, str(self.origin), int(sequence))] if is_given else []
        return list(dict.fromkeys((*own, *(end for end in self.ends if not end.missing))))

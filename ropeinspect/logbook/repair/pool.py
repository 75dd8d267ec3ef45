"""Every entry whose hash holds, from whichever file had it whole."""

import base64
import binascii
import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from hashlib import sha256
from itertools import islice, product
from pathlib import Path
from typing import Any, NamedTuple

from ropeinspect.errors import InputError
from ropeinspect.logbook.copies.dump import FORMAT, HEADING, Record, arrived, is_text
from ropeinspect.logbook.entries.models import Attachment
from ropeinspect.logbook.records import ID_LENGTH
from ropeinspect.logbook.repair.remains import Remains
from ropeinspect.logbook.store.board import Columns
from ropeinspect.logbook.store.chain import HASHED, EntryRow, hashed_values
from ropeinspect.logbook.store.parts import Part

_MOST_GUESSES = 64
"""Ways of reading one entry's list of parts, where a part's row and its index disagree."""
_MOST_MENDED_BYTES = 20_000
_NO_HASH = "0" * 64

Digests = Mapping[int, Sequence[str]]
"""By a part's number in one file, what its digest may be."""


class NoRoomError(InputError):
    """The repair cannot go on. It is no fault of the file that is being read."""


class Held(NamedTuple):
    row: EntryRow
    parts: Sequence[str]
    """The digests of its parts, as are `stands`."""
    stands: Sequence[str]


class Pool:
    def __init__(self, folder: Path) -> None:
        """Attachments wait in `folder`."""
        self._folder = folder
        self.entries: dict[str, Held] = {}
        """By hash, in the order found."""
        self._texts: dict[str, str] = {}

    def keep_file(self, data: bytes) -> None:
        try:
            (self._folder / sha256(data).hexdigest()).write_bytes(data)
        except OSError as error:
            cure = "Nothing was changed. Free some space, and try again."
            raise NoRoomError(
                f"cannot hold the photos meanwhile: {error.strerror}. {cure}", str(self._folder)
            ) from None

    def has_file(self, digest: str) -> bool:
        return (self._folder / digest).exists()

    def whole_rows(self) -> dict[str, EntryRow]:
        """Return, by hash, the entries whose kept assessments were found too."""
        return {
            digest: held.row
            for digest, held in self.entries.items()
            if all(part in self._texts for part in (*held.parts, *held.stands))
        }

    def take_parts(self, remains: Remains) -> dict[int, list[str]]:
        """Keep a file's parts, and return what each number may stand for there."""
        digests: dict[int, list[str]] = defaultdict(list)
        for number, stated, text in remains.parts:
            found = self._keep_text(text)
            if stated not in self._texts and stated in remains.digests.get(number, ()):
                self._keep_text(_with_one_bit_put_back(text, stated))
            digests[number] += [stated, found]
        for number, indexed in remains.digests.items():
            digests[number] += indexed
        return {number: list(dict.fromkeys(each)) for number, each in digests.items()}

    def _keep_text(self, text: str) -> str:
        self._texts[digest := Part(text).digest] = text
        return digest

    def take_rows(self, rows: Iterable[Columns], digests: Digests) -> list[Columns]:
        """Keep those of a file's rows whose hashes hold, and return the others."""
        return [row for row in rows if not self._take(_as_sent(row), digests, row["id"])]

    def take_records(self, records: Iterable[object]) -> None:
        """Keep whatever is sound in a bundle or an export, up to where it cannot be read."""
        digests: dict[int, list[str]] = {}
        for record in records:
            match record:
                case {"part": int(number), "text": str(text)} if is_text(text):
                    digests[number] = [self._keep_text(text)]
                case {"entry": dict(values)}:
                    self._take(values, digests)
                case {"file": str(), "base64": str(encoded)}:
                    with suppress(binascii.Error, UnicodeError):
                        self.keep_file(base64.b64decode(encoded.encode()))

    def _take(self, values: dict[str, Any], digests: Digests, entry_id: object = None) -> bool:
        """An entry's id is the start of its hash, so it will do where the hash itself is damaged."""
        if (row := arrived(values | {"hash": _NO_HASH})) is None:
            return False
        try:
            choices = [digests[number] for number in (*values["parts"], *values["stands"])]
        except (KeyError, TypeError):
            return False
        for chosen in islice(product(*choices), _MOST_GUESSES):
            parts, stands = chosen[: len(values["parts"])], chosen[len(values["parts"]) :]
            if (digest := row.digest(parts, stands)) == values.get("hash") or digest[:ID_LENGTH] == entry_id:
                row.hash, row.id = digest, digest[:ID_LENGTH]
                self.entries.setdefault(digest, Held(row, parts, stands))
                return True
        return False

    def records(self, entries: Sequence[Held]) -> Iterator[Record]:
        """Yield these entries as a dump, with their parts and their files."""
        numbers: dict[str, int] = {}
        yield {HEADING: FORMAT}
        for row, parts, stands in entries:
            for digest in (each for each in (*parts, *stands) if each not in numbers):
                numbers[digest] = len(numbers) + 1
                yield {"part": numbers[digest], "text": self._texts[digest]}
            listed = {
                "parts": [numbers[each] for each in parts],
                "stands": [numbers[each] for each in stands],
            }
            yield {"entry": dict(zip(HASHED, hashed_values(row), strict=True)) | listed | {"hash": row.hash}}
            if (digest := file_of(row)) and self.has_file(digest):
                yield {
                    "file": digest,
                    "base64": base64.b64encode((self._folder / digest).read_bytes()).decode(),
                }
        yield {"entries": len(entries)}


def file_of(row: EntryRow) -> str:
    """Return the digest of an attachment's file; for any other entry, nothing."""
    return row.content.sha256 if row.kind == "attachment" and isinstance(row.content, Attachment) else ""


def _as_sent(row: Columns) -> dict[str, Any]:
    """Return a stored row as a bundle would have it."""
    values = {key: row[key] for key in (*HASHED, "hash")} | {"again": row["again"] == 1}
    with suppress(ValueError, TypeError):
        values |= {key: json.loads(row[key] or "[]") for key in ("parts", "stands")}
    return values


def _with_one_bit_put_back(text: str, digest: str) -> str:
    """Return the text that has this digest, if it is one bit away. Thousands of entries may share a part."""
    data = bytearray(text.encode())
    # A changed top bit leaves a byte that is not text, which was read as the replacement character.
    if "\ufffd" in text:
        tries: Iterable[str] = (text.replace("\ufffd", chr(code), 1) for code in range(128))
    else:
        tries = _each_bit_changed(data[:_MOST_MENDED_BYTES])
    return next((each for each in tries if Part(each).digest == digest), text)


def _each_bit_changed(data: bytearray) -> Iterator[str]:
    for at, bit in product(range(len(data)), range(7)):
        data[at] ^= 1 << bit
        yield data.decode(errors="replace")
        data[at] ^= 1 << bit

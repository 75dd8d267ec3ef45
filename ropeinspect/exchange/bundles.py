"""A logbook's records in a file: the JSON export, and the bundle, which is the same JSON packed with xz."""

import codecs
import json
import lzma
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, BinaryIO

from ropeinspect.errors import InputError
from ropeinspect.exchange.limits import (
    FREE_BUNDLE_BYTES,
    MAX_EXPORT_BYTES,
    MAX_PACKING_RATIO,
    MAX_RECORDS_BETWEEN_ENTRIES,
)
from ropeinspect.exchange.readers.json_stream import JsonStream
from ropeinspect.files import marked_encoding, written_whole
from ropeinspect.logbook.records import ID_LENGTH
from ropeinspect.version import __version__

FORMAT, VERSION = "ropeinspect-logbook", 1
XZ_MARK = b"\xfd7zXZ\x00"

_PIECE = 1 << 18
_XZ_PRESET = 3
_XZ_MEMORY = 100_000_000
_DAMAGED = "is damaged, or was not copied whole. Have it sent again."


def _most_unpacked(packed: int) -> int:
    return min(MAX_EXPORT_BYTES, max(FREE_BUNDLE_BYTES, packed * MAX_PACKING_RATIO))


def entry_id(record: object) -> str | None:
    """None for a record that is not an entry."""
    entry = record.get("entry") if isinstance(record, dict) else None
    return str(entry.get("hash"))[:ID_LENGTH] if isinstance(entry, dict) else None


def write_records(path: Path, head: Mapping[str, object], records: Iterable[object], packed: bool) -> None:
    """One record to a line, so that the file can be searched and compared."""
    encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode
    opening = encode({"format": FORMAT, "version": VERSION, "written_by": __version__, **head, "records": []})
    with written_whole(path) as scratch:
        with lzma.open(scratch, "wb", preset=_XZ_PRESET) if packed else scratch.open("wb") as file:
            file.write(opening.removesuffix("]}").encode())
            for number, record in enumerate(records):
                file.write(f"{',' if number else ''}\n{encode(record)}".encode())
            file.write(b"\n]}\n")
            unpacked = file.tell()
        if unpacked > _most_unpacked(scratch.stat().st_size):
            cure = "Export less at a time with --since, or send a 'ropeinspect backup'."
            raise InputError(f"would be beyond the limits that 'merge' keeps to. {cure}", str(path))


class RecordFile:
    """`head` holds the keys beside the records, and is complete once they have all been read."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.head: dict[str, Any] = {}

    def records(self) -> Iterator[object]:
        since_entry = 0
        try:
            with self.path.open("rb") as file:
                for key, value in JsonStream(self._text(file)).members("records"):
                    if key == "records":
                        since_entry = 0 if entry_id(value) else since_entry + 1
                        if since_entry > MAX_RECORDS_BETWEEN_ENTRIES:
                            raise InputError("holds records that belong to no entry. Have it exported again.")
                        yield value
                    else:
                        self.head[key] = value if key == "preferences" else str(value)[:100]
                        self._check_head(complete=False)
        except OSError as error:
            raise InputError(f"cannot be read: {error.strerror}. Copy it again.") from None
        except UnicodeError:
            raise InputError("is not Unicode text. Export it again, and do not edit it.") from None
        self._check_head(complete=True)

    def _check_head(self, complete: bool) -> None:
        if self.head.get("format", None if complete else FORMAT) != FORMAT:
            raise InputError("is not an export of a logbook. Write one with 'ropeinspect export FILE.json'.")
        if self.head.get("version", None if complete else str(VERSION)) != str(VERSION):
            raise InputError(
                "was written by another version of ropeinspect. Install the newer, and try again."
            )

    def _text(self, file: BinaryIO) -> Iterator[str]:
        start, size = file.read(400), self.path.stat().st_size
        file.seek(0)
        packed = start.startswith(XZ_MARK)
        decoder = codecs.getincrementaldecoder((not packed and marked_encoding(start)) or "utf-8")()
        total = 0 if packed else size
        for piece in _unpacked(file) if packed else iter(lambda: file.read(_PIECE), b""):
            total += len(piece) * packed
            if total > _most_unpacked(size):
                raise InputError("holds more than the limit for a file of its size. Have it exported again.")
            yield decoder.decode(piece)
        yield decoder.decode(b"", final=True)


def _unpacked(file: BinaryIO) -> Iterator[bytes]:
    unpacker = lzma.LZMADecompressor(lzma.FORMAT_XZ, memlimit=_XZ_MEMORY)
    try:
        while not unpacker.eof:
            packed = file.read(_PIECE) if unpacker.needs_input else b""
            if unpacker.needs_input and not packed:
                raise InputError(_DAMAGED)
            yield unpacker.decompress(packed, _PIECE)
    except lzma.LZMAError:
        raise InputError(_DAMAGED) from None
    if (unpacker.unused_data + file.read(_PIECE)).strip(b"\0"):
        raise InputError("has more after its end, as if two files were joined. Merge each by itself.")

"""A log's bytes as blocks of whole lines, whatever its packing, encoding and line ends."""

import codecs
import gzip
import zlib
from collections.abc import Generator, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ropeinspect.errors import InputError
from ropeinspect.exchange.limits import FREE_BUNDLE_BYTES, MAX_LOG_LINE_BYTES, MAX_PACKING_RATIO
from ropeinspect.files import marked_encoding
from ropeinspect.work.passages import Indexes

BLOCK_BYTES = 1 << 20
MARGIN = 64
"""Blank bytes at each end of a block, so that a window on any field stays inside it."""

_GZIP = b"\x1f\x8b"
_UNREADABLE = b"?" * (MAX_LOG_LINE_BYTES + 1)


class Block(NamedTuple):
    text: bytes
    """Whole lines, each ended by a line feed."""
    read_bytes: int
    """Of the file so far."""


class Lines:
    """Where each line of a block starts and stops. Blank lines and those over the limit are left out."""

    def __init__(self, text: bytes) -> None:
        self.text = b"".join((bytes(MARGIN), text, bytes(MARGIN)))
        self.bytes = np.frombuffer(self.text, np.uint8)
        feeds = self.places_of(b"\n")
        starts = np.concatenate(([MARGIN], feeds + 1))[:-1]
        stops = feeds - (self.bytes[feeds - 1] == ord("\r"))
        too_long = stops - starts > MAX_LOG_LINE_BYTES
        self.count, self.too_long = len(feeds), int(too_long.sum())
        self.numbers = np.flatnonzero((stops > starts) & ~too_long)
        """Within the block, from 0."""
        self.starts, self.stops = starts[self.numbers], stops[self.numbers]

    def places_of(self, byte: bytes) -> Indexes:
        return np.flatnonzero(self.bytes == ord(byte))

    def line(self, n: int) -> bytes:
        return self.text[self.starts[n] : self.stops[n]]


def _chunks(path: Path, size: int) -> Iterator[Block]:
    try:
        with path.open("rb") as file:
            source = gzip.GzipFile(fileobj=file) if file.peek(2).startswith(_GZIP) else file
            unpacked = 0
            while chunk := source.read(size):
                unpacked += len(chunk)
                if unpacked > max(FREE_BUNDLE_BYTES, MAX_PACKING_RATIO * file.tell()):
                    raise InputError("unpacks to far more than a log would. Unpack it, and look at it.")
                yield Block(chunk, file.tell())
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise InputError("is a gzip file that is damaged or cut short. Copy it again.") from None
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}. Name a file that you may read.") from None


def blocks(path: Path, size: int = BLOCK_BYTES) -> Generator[Block, None, None]:
    """In UTF-8 if the file says how it is encoded, and otherwise as it stands."""
    rest, decoder, read_bytes, returns_only = b"", None, 0, False
    for n, (chunk, read_bytes) in enumerate(_chunks(path, size)):
        if n == 0 and (encoding := marked_encoding(chunk)) and chunk[:400].count(0) < 350:
            decoder = codecs.getincrementaldecoder(encoding)("replace")
        text = decoder.decode(chunk).encode() if decoder else chunk
        returns_only |= n == 0 and text.count(b"\r") > 2 * text.count(b"\n") + 2
        whole, feed, rest = (rest + (text.replace(b"\r", b"\n") if returns_only else text)).rpartition(b"\n")
        rest = _UNREADABLE if len(rest) > MAX_LOG_LINE_BYTES + 1 else rest
        if feed:
            yield Block(whole + feed, read_bytes)
    if rest := rest.rstrip(b"\x1a"):
        yield Block(rest + b"\n", read_bytes)

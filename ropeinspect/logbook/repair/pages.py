"""The rows and index keys that can be read from a SQLite file's pages, each page by itself.

SQLite refuses a file whose header, schema or last page is gone, though nearly every row may be there. The
layout is that of https://www.sqlite.org/fileformat2.html. Nothing that is read here is to be believed until
it has been checked.
"""

import struct
from collections.abc import Iterator
from contextlib import suppress
from mmap import mmap
from typing import NamedTuple

MARK = b"SQLite format 3\x00"
_HEADER = 100
_OUR_PAGE = 16384
_PAGE_SIZES = [1 << n for n in range(9, 16)]
_PAGES_TRIED = 64
_PAGE_KINDS = _TABLE_LEAF, _TABLE_BRANCH, _INDEX_LEAF, _INDEX_BRANCH = 13, 5, 10, 2
_NUMBER_SIZES = {1: 1, 2: 2, 3: 3, 4: 4, 5: 6, 6: 8}
_CONSTANTS = {0: None, 8: 0, 9: 1}
_FLOAT, _FIRST_STRING = 7, 12
_UNREADABLE = (ValueError, IndexError, struct.error)

Value = int | float | str | bytes | None


class Cell(NamedTuple):
    rowid: int | None
    """None for an index's key, which has the row's id as its last value."""
    values: list[Value]


class Pages:
    def __init__(self, data: bytes | mmap) -> None:
        self._data = data
        stated = self._number(16, 2)
        self._size = stated if stated in _PAGE_SIZES else self._likely_page_size()
        self.count = -(-len(data) // self._size)

    def _likely_page_size(self) -> int:
        """Return the least size at whose odd multiples pages begin. Another program may have rewritten it."""
        for size in _PAGE_SIZES:
            starts = range(size, min(len(self._data), _PAGES_TRIED * size), 2 * size)
            if 4 * sum(
                self._data[at] in _PAGE_KINDS and self._number(at + 5, 2) <= size for at in starts
            ) > len(starts):
                return size
        return _OUR_PAGE

    @property
    def user_version(self) -> int:
        return self._number(60, 4) if len(self._data) >= _HEADER else 0

    def _number(self, at: int, size: int) -> int:
        return int.from_bytes(self._data[at : at + size])

    def _page(self, number: int) -> bytes:
        return self._data[(number - 1) * self._size : number * self._size] if number > 0 else b""

    def by_page(self) -> Iterator[list[Cell]]:
        """Free pages are passed over, since they may hold rows of a write that was undone."""
        free = self._free_pages()
        for number in range(1, self.count + 1):
            yield [] if number in free else self._cells(self._page(number), _HEADER if number == 1 else 0)

    def _free_pages(self) -> set[int]:
        free, trunk = set[int](), self._number(32, 4)
        while trunk not in free and (page := self._page(trunk))[:1] == b"\0" and len(page) == self._size:
            following, count = struct.unpack_from(">II", page)
            if count > self._size // 4 - 2:
                break
            free.update((trunk, *struct.unpack_from(f">{count}I", page, 8)))
            trunk = following
        return free

    def _cells(self, page: bytes, at: int) -> list[Cell]:
        """A page lists its cells, and they also lie end to end. Either way may find one that is lost."""
        if len(page) < at + 12 or not (kind := page[at]):
            return []
        count, first = struct.unpack_from(">HH", page, at + 3)
        listed = at + (12 if kind == _INDEX_BRANCH else 8)
        starts = [first, *struct.unpack_from(f">{min(count, (len(page) - listed) // 2)}H", page, listed)]
        cells, seen = [], set(starts)
        for start in dict.fromkeys(starts):
            with suppress(*_UNREADABLE):
                while start > listed:
                    cell, start = self._cell(page, kind, start)
                    cells.append(cell)
                    if start in seen:
                        break
                    seen.add(start)
        return cells

    def _cell(self, page: bytes, kind: int, at: int) -> tuple[Cell, int]:
        """Return the cell that starts here, and where it ends. An unknown page is read as a table's."""
        is_index, rowid = kind in (_INDEX_LEAF, _INDEX_BRANCH), None
        size, at = _varint(page, at + 4 if kind == _INDEX_BRANCH else at)
        if not is_index:
            rowid, at = _varint(page, at)
        if size > len(self._data):
            raise ValueError("longer than the file")
        end = at + self._kept_in_the_page(size, is_index=is_index)
        pieces = [page[at:end]]
        if left := size - (end - at):
            following, end = int.from_bytes(page[end : end + 4]), end + 4
            while left > 0 and (more := self._page(following)):
                pieces.append(more[4 : 4 + left])
                following, left = int.from_bytes(more[:4]), left - (self._size - 4)
        return Cell(rowid, _values(b"".join(pieces), size)), end

    def _kept_in_the_page(self, size: int, *, is_index: bool) -> int:
        most = (self._size - 12) * 64 // 255 - 23 if is_index else self._size - 35
        least = (self._size - 12) * 32 // 255 - 23
        kept = least + (size - least) % (self._size - 4)
        return size if size <= most else kept if kept <= most else least


def _varint(data: bytes, at: int) -> tuple[int, int]:
    number = 0
    for end in range(at, at + 8):
        number = number << 7 | data[end] & 0x7F
        if data[end] < 0x80:
            return number, end + 1
    return number << 8 | data[at + 8], at + 9


def _values(record: bytes, size: int) -> list[Value]:
    """Return a record's values. Text that is cut short or is not Unicode comes back spoilt."""
    start, at = _varint(record, 0)
    if not at < start <= min(size, 400):
        raise ValueError("not a record")
    values, header_end = list[Value](), start
    while at < header_end:
        code, at = _varint(record, at)
        if code >= _FIRST_STRING:
            piece = record[start : (start := start + (code - _FIRST_STRING) // 2)]
            values.append(piece.decode(errors="replace") if code % 2 else piece)
        elif code in _NUMBER_SIZES:
            values.append(int.from_bytes(record[start : (start := start + _NUMBER_SIZES[code])], signed=True))
        elif code == _FLOAT:
            values.append(struct.unpack(">d", record[start : (start := start + 8)])[0])
        else:
            values.append(_CONSTANTS.get(code))
    return values

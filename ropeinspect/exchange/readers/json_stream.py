"""Reading a JSON object whose one long list would not fit in memory."""

import json
import re
from collections.abc import Iterator
from typing import Any, NoReturn

from ropeinspect.errors import InputError
from ropeinspect.exchange.limits import MAX_RECORD_CHARACTERS, MAX_RECORD_VALUES

_SPACE = re.compile(r"[ \t\r\n]*")
_STEP = 2_000_000
_MOST_KEYS = 100
_decode = json.JSONDecoder().raw_decode


class JsonStream:
    def __init__(self, pieces: Iterator[str]) -> None:
        self._pieces = pieces
        self._text = ""
        self._at = 0
        self._lines = 1

    def members(self, long_key: str) -> Iterator[tuple[str, Any]]:
        """Each key with its value, and `long_key` once for each item of its list."""
        self._take("{")
        for _ in range(_MOST_KEYS):
            key = self._value()
            if not isinstance(key, str):
                break
            self._take(":")
            if key != long_key:
                yield key, self._value()
            elif self._take("[") and not self._took("]"):
                yield key, self._value()
                while self._take(",]") == ",":
                    yield key, self._value()
            if self._take(",}") == "}":
                if self._next():
                    break
                return
        self._refuse(self._at)

    def _more(self, wanted: int = 1) -> bool:
        self._lines += self._text.count("\n", 0, self._at)
        parts, got = [self._text[self._at :]], 0
        while got < wanted and (piece := next(self._pieces, None)) is not None:
            parts.append(piece)
            got += len(piece)
        self._text, self._at = "".join(parts), 0
        return got > 0

    def _next(self) -> str:
        """The next character that is not white space, or nothing at the end."""
        while True:
            space = _SPACE.match(self._text, self._at)
            self._at = space.end() if space else self._at
            if self._at < len(self._text) or not self._more():
                return self._text[self._at : self._at + 1]

    def _took(self, marks: str) -> str:
        mark = self._next()
        if mark and mark in marks:
            self._at += 1
            return mark
        return ""

    def _take(self, marks: str) -> str:
        return self._took(marks) or self._refuse(self._at)

    def _value(self) -> Any:
        self._next()
        while True:
            try:
                value, end = _decode(self._text, self._at)
            except json.JSONDecodeError as error:
                cut_short = error.msg.startswith("Unterminated") or error.pos > len(self._text) - 20
                if not cut_short:
                    self._refuse(error.pos)
                from_end = 0 if error.msg.startswith("Unterminated") else len(self._text) - error.pos
                if not self._grow():
                    self._refuse(len(self._text) - from_end)
            except (ValueError, RecursionError):
                self._refuse(self._at)
            else:
                if end < len(self._text) or not self._grow():  # a number may go on in the next piece
                    self._at = end if end < len(self._text) else len(self._text)
                    return value

    def _grow(self) -> bool:
        grew = self._more(min(len(self._text) - self._at + 1, _STEP))
        crowded = (
            len(self._text) > MAX_RECORD_VALUES and sum(map(self._text.count, ",[{")) > MAX_RECORD_VALUES
        )
        if crowded or len(self._text) > MAX_RECORD_CHARACTERS:
            raise InputError("has a record beyond the limit of size, which no export has. Export it again.")
        return grew

    def _refuse(self, at: int) -> NoReturn:
        line = self._lines + self._text.count("\n", 0, at)
        what = "is cut short" if at >= len(self._text) else "is not valid JSON here"
        raise InputError(f"{what}. Copy or export the file again, and do not edit it.", f"line {line}")

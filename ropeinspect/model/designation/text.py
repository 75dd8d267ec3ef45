"""A description being read: each reader strikes out what it understood, and the rest is reported."""

import re
import unicodedata
from collections.abc import Iterator

from ropeinspect.units.numbers import plain

TAKEN = "\0"

_LOOKALIKES = str.maketrans(
    dict.fromkeys("×✕✖⨯∗*", "x")
    | dict.fromkeys("″”“˝", '"')
    | dict.fromkeys("′’‘´`", "'")
    | dict.fromkeys("Øø⌀∅ΦφϕФф", "ø")
    | dict.fromkeys("—‒‐_", "-")
)
_CYRILLIC_TIMES = re.compile(r"(?<=[\d ])[хХ](?= ?\d)")
_PUNCTUATION = " ,;:.+-/\\|()[]{}=&'\"·•"


class Scanner:
    """`typed` is the text in keyboard characters; `rest` is the same in lower case, less what was taken."""

    def __init__(self, text: str) -> None:
        spaced = "".join(c if c.isprintable() else " " for c in plain(text))
        keyboard = unicodedata.normalize("NFKC", spaced.translate(_LOOKALIKES)).translate(_LOOKALIKES)
        self.typed = _CYRILLIC_TIMES.sub("x", " ".join(keyboard.split())).replace("''", '"')
        self.rest = "".join(c.lower() if len(c.lower()) == 1 else c for c in self.typed)
        self.assumed: list[str] = []
        self._set_aside: list[tuple[int, int]] = []

    def find(self, pattern: re.Pattern[str]) -> Iterator[re.Match[str]]:
        return pattern.finditer(self.rest)

    def take(self, start: int, end: int) -> None:
        self.rest = self.rest[:start] + TAKEN * (end - start) + self.rest[end:]

    def set_aside(self, start: int, end: int) -> None:
        """Report a phrase as unread, and keep its numbers from being mistaken for a size or a grade."""
        self._set_aside.append((start, end))
        self.take(start, end)

    def offers_choice(self, end: int, start: int) -> bool:
        """Whether two terms are joined as alternatives, as in IPS/EIPS."""
        return self.typed[end:start].strip().lower() in ("/", "or")

    def unread(self) -> tuple[str, ...]:
        spans = [match.span() for match in re.finditer(r"[^\0,;]+", self.rest)]
        left = [(start, self.typed[start:end].strip(_PUNCTUATION)) for start, end in spans]
        aside = [(start, self.typed[start:end].strip(" ,;")) for start, end in self._set_aside]
        return tuple(dict.fromkeys(phrase for _, phrase in sorted(left + aside) if phrase))

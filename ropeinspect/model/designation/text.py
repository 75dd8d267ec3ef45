"""A description being read: each reader strikes out what it understood, and the rest is reported."""

import re
import unicodedata
from collections.abc import Iterator

from ropeinspect.units.numbers import plain

TAKEN = "\0"
# Chinese and Japanese put no spaces between words, so each character counts as one.
IDEOGRAPH = "[\u3040-\u30ff\u4e00-\u9fff]"
WORD = re.compile(rf"{IDEOGRAPH}|(?:(?!{IDEOGRAPH})[^\W\d_])+")

_LOOKALIKES = str.maketrans(
    dict.fromkeys("×✕✖⨯∗*", "x")
    | dict.fromkeys("″”“˝", '"')
    | dict.fromkeys("′’‘´`", "'")
    | dict.fromkeys("Øø⌀∅Φφϕ", "ø")
    | dict.fromkeys("—‒‐_", "-")
    | {"™": "®"}
)
_CYRILLIC_TIMES = re.compile(r"(?<=[\d ])[хХ](?= ?\d)")
_CYRILLIC_DIAMETER = re.compile(r"(?<![а-я])ф(?= ?\d)", re.IGNORECASE)
_UNITS = {"мм": "mm", "м": "m", "кн": "kN", "кг": "kg", "т": "t", "毫米": "mm", "米": "m", "吨": "t"}
_UNIT = re.compile(rf"(?:(?<=\d)|(?<=\d ))(?:{'|'.join(_UNITS)})(?![а-я])", re.IGNORECASE)
_PUNCTUATION = " ,;:.+-/\\|()[]{}=&'\"·•®"
_OR = ("/", "or", "o", "ou", "oder", "of")


def folded(text: str) -> str:
    """In lower case and with no accents, character for character."""
    if text.isascii():
        return text.lower()
    return "".join(map(_folded_letter, text))


def _folded_letter(letter: str) -> str:
    parts = unicodedata.normalize("NFD", letter.lower())
    return parts[0] if all(map(unicodedata.combining, parts[1:])) else letter


class Scanner:
    """`typed` is the text in keyboard characters; `rest` is the same folded, less what was taken."""

    def __init__(self, text: str) -> None:
        spaced = "".join(c if c.isprintable() else " " for c in plain(text))
        keyboard = unicodedata.normalize("NFKC", spaced.translate(_LOOKALIKES)).translate(_LOOKALIKES)
        keyboard = _CYRILLIC_TIMES.sub("x", " ".join(keyboard.split())).replace("''", '"')
        keyboard = _CYRILLIC_DIAMETER.sub("ø", keyboard)
        self.typed = _UNIT.sub(lambda unit: _UNITS.get(unit[0].lower(), unit[0]), keyboard)
        self.rest = self.whole = folded(self.typed)
        self.assumed: list[str] = []
        self.choices: dict[str, str] = {}
        """By topic, how a choice that the text leaves open was made."""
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
        return self.whole[end:start].strip() in _OR

    def follows_unread_word(self, start: int) -> bool:
        """As the 35 of an unknown "Hyperlift 35" does."""
        return self.rest[:start].rstrip(" .:®-")[-1:].isalpha()

    def unread(self) -> tuple[str, ...]:
        spans = [match.span() for match in re.finditer(r"(?:[^\0,;]|(?<=\d),(?=\d))+", self.rest)]
        left = [(start, self.typed[start:end].strip(_PUNCTUATION)) for start, end in spans]
        aside = [(start, self.typed[start:end].strip(" ,;")) for start, end in self._set_aside]
        return tuple(dict.fromkeys(phrase for _, phrase in sorted(left + aside) if phrase))

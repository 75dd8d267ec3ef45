"""A description in the characters, the units and the word order that the readers expect."""

import re
import unicodedata

from ropeinspect.units.languages import SYMBOLS
from ropeinspect.units.numbers import plain

# Chinese and Japanese put no spaces between words, and Korean few, so each character counts as one.
_IDEOGRAPHS = "\u3040-\u30ff\u4e00-\u9fff\uac00-\ud7af"
IDEOGRAPH = f"[{_IDEOGRAPHS}]"
LETTER = rf"[^\W\d_{_IDEOGRAPHS}]"
"""Each use of this or of `IDEOGRAPH` in a pattern takes milliseconds to compile, so use them sparingly."""

_LOOKALIKES = str.maketrans(
    dict.fromkeys("×✕✖⨯∗*", "x")
    | dict.fromkeys("″”“˝", '"')
    | dict.fromkeys("′’‘´`", "'")
    | dict.fromkeys("Øø⌀∅ϕ", "ø")
    | dict.fromkeys("—‒‐_", "-")
    | dict.fromkeys("、。", " ")
    | {"™": "®"}
)
# The full-width comma has its space built in, unless it stands in 22,5 or 1,960.
_WIDE_COMMA = re.compile(r"\uff0c(?!\d(?![\d×xX*])|(?<=\D\d\uff0c)\d{3}|(?<=^\d\uff0c)\d{3}|000)")
_TIMES = re.compile(r"(?:(?<=[\d )м])|(?<=mm))[хχ](?= ?\d)", re.IGNORECASE)
_DIAMETER_SIGN = re.compile(
    r"(?<![α-ωά-ώ])φ(?![α-ωά-ώ])|(?<![а-я])ф(?= ?\d)|(?<![a-z])çapı?(?=[ :=]*\d)|(?<=\d) ?파이", re.IGNORECASE
)
_LONGEST_FIRST = sorted(SYMBOLS, key=len, reverse=True)
_UNSPACED = list(filter(re.compile(IDEOGRAPH).match, _LONGEST_FIRST))
_SPACED = [name for name in _LONGEST_FIRST if name not in _UNSPACED]
_UNIT_NAMES = rf"{'|'.join(_UNSPACED)}|(?:{'|'.join(_SPACED)})(?!(?!x){LETTER})"
# The Russian м.с. is a steel core.
_UNIT = re.compile(rf"(?P<pair>\d ?x ?\d\d?)?(?:(?<=\d) ?)(?!м\.с)(?P<name>{_UNIT_NAMES})", re.IGNORECASE)
_ROPE_INCHES = re.compile(r"(?:\d/\d\d?|^[^/]*(?<![\d.,])[0-2](?:[.,]\d+)?) ?$")
_UNIT_FIRST = re.compile(
    r"(?P<before>(?:\b(?:[678]|1[89]|35) ?x ?(?:7|19|24|36|37) |(?<![a-z\d/])(?<!\d )))"
    r"(?P<unit>mm|mt|metri)[.:]? ?(?P<number>\d{1,3}(?:[.,]\d)?)"
    r"(?![.,/-]?\d| ?x ?\D?\d\d?(?!\d| ?m)| ?[(\"']| ?(?:mm|m|mtrs?|mt|ft)\b(?!\.? ?\d)|[a-wyz])",
    re.IGNORECASE,
)


def keyboard_text(text: str) -> str:
    """Return the text with plain signs, and with each unit as its symbol after its number.

    >>> keyboard_text("Φ28毫米 6×36"), keyboard_text("fune mm 24 mt 200")
    ('ø28mm 6x36', 'fune 24 mm 200 mt')
    """
    spaced = "".join(c if c.isprintable() else " " for c in _WIDE_COMMA.sub(", ", plain(text)))
    typed = unicodedata.normalize("NFKC", spaced.translate(_LOOKALIKES)).translate(_LOOKALIKES)
    typed = _TIMES.sub("x", " ".join(typed.split())).replace("''", '"')
    typed = _DIAMETER_SIGN.sub("ø", typed)
    return _UNIT.sub(_with_symbol, _numbers_first(typed))


def _with_symbol(match: re.Match[str]) -> str:
    symbol = SYMBOLS.get(match["name"].lower())
    # After 6x19, "pol" is short for polished and "tone" is no force.
    if symbol is None or (match["pair"] and match["name"].isascii() and symbol not in ("m", "mm")):
        return match[0]
    # Centimetres and several inches measure an eye or a sheave, whose name may not be known in that language.
    before = match.string[: match.start("name")]
    if symbol == "cm" or (symbol == "in" and ("mm" in before.lower() or not _ROPE_INCHES.search(before))):
        return match[0]
    return match[0].removesuffix(match["name"]) + symbol.replace("²", "2")


def _numbers_first(typed: str) -> str:
    """Turn the Italian "mm 24, mt 200" round. The size's unit shows that the writer has that habit."""
    if not any(match["unit"].lower() == "mm" for match in _UNIT_FIRST.finditer(typed)):
        return typed
    turned = r"\g<before>\g<number> \g<unit>"
    return _UNIT_FIRST.sub(turned, _UNIT_FIRST.sub(turned, typed))

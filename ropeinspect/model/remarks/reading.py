"""Spotting, in English, the words of a remark that should stop a rope. It errs toward stopping it."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from ropeinspect.model.remarks.recorded import NOTHING_RECORDED, Recorded

Harm = Literal["order", "breaks", "corrosion", "damage"]
Grade = Literal["good", "poor"]

_BADLY = r"(?:heav(?:y|ily)|sever(?:e|ely)|bad(?:ly)?|deep(?:ly)?|excessive(?:ly)?|serious(?:ly)?)"
_NOT_THE_ROPE = "tag|label|paint|cover|guard|reel|certificate|plate|marking"
_WORDS: dict[Harm, str] = {
    "order": r"(?:do not|don'?t|never) use(?! (?:\w+ )?(?:grease|oil|solvent|diesel|lubricant|clips?)\b)"
    r"|(?:not to|must not) be used|unsafe|unfit|unserviceable|not (?:safe|fit)|condemn(?:ed)?"
    r"|(?:replace|renew|change)d? (?:it )?(?:now|asap|at once|immediately|urgently|before use)",
    "breaks": r"broken wires?|wires? (?:are |is )?broken|wire breaks?|fish ?hooks?|frayed|fraying",
    "corrosion": rf"{_BADLY} (?:corro\w+|rust\w*)|pitt(?:ed|ing)|internal(?:ly)? corro\w+",
    "damage": r"kink(?:s|ed|ing)?|bird[- ]?cag\w+|crush(?:ed|ing)?|dog[- ]?leg\w*|parted|unlaid|unlaying"
    r"|broken strands?|strands? (?:are |is )?(?:broken|cut)|unstrand\w+|neck(?:ed|ing)|deformed"
    r"|core (?:is )?(?:protru\w+|popp\w+|showing|exposed|fail\w+)|popped core|arc (?:strike|burn)s?"
    rf"|{_BADLY} (?:worn|wear|chaf\w+)|damage[ds]?",
}
_HARMS = {harm: re.compile(rf"\b(?:{words})\b") for harm, words in _WORDS.items()}
_OF_SOMETHING_ELSE = re.compile(
    rf"\bdamaged (?:{_NOT_THE_ROPE})s?\b|\b(?:{_NOT_THE_ROPE})s? (?:is |are )?damaged?\b"
)
_DENIED_BEFORE = re.compile(
    r"\b(?:no(?!\.? ?\d)|not|nil|zero|0|without|never|free (?:of|from)|(?:check|watch|look|inspect)\w* for"
    r"|avoid|prevent|if)\b(?:\s+[\w/-]+){0,6}\s*$"
)
_DENIED_AFTER = re.compile(r"\s*[:=-]?\s*(?:none|nil|no|0|free|not (?:found|seen))\s*$")
_PUT_RIGHT = re.compile(
    r"(?<!be )(?<!not )(?<!yet )\b(?:replaced|renewed|cropped|cut (?:out|off|back)|removed)\b"
    r"|\b(?:old|previous|last) (?:rope|wire|fall)\b"
)
# "No kinks, crushing or rust" denies all three.
_DENIED_LIST = re.compile(r"\b(?:no|without) (?:[a-z ]{1,25}, )+[a-z ]{1,25},? n?or [a-z ]{1,25}")
_BETWEEN_CLAUSES = re.compile(r"[;,!\n]|\.(?!\s?\d)| - |\b(?:but|however|except)\b")
_GRADES: dict[Grade, re.Pattern[str]] = {
    "poor": re.compile(
        r"(?:very )?(?:poor|bad)\b|not (?:ok|good|satisfactory|acceptable|serviceable)|nok\b|u/s|unsat"
        r"|defect|fail|reject|scrap|discard|critical|worn out"
        r"|(?:to (?:be )?|needs? )?(?:replace|renew)(?!e?d \w)"
    ),
    "good": re.compile(
        r"(?:very |as |brand )?(?:good|fair|ok|okay|new|fine|sound|sat|satisfactory|pass|passed|serviceable"
        r"|excellent|acceptable|unused|used|average|in order|checked|done|yes)\b|[✓✔√]"
    ),
}


class Named(NamedTuple):
    harm: Harm
    words: str


def harm_named(remark: str) -> list[Named]:
    """
    >>> [each.words for each in harm_named("No rust, but 3 broken wires near the thimble. Kinked.")]
    ['broken wires', 'kinked']
    """
    text = " ".join(remark.casefold().replace("’", "'").replace("\n", ";").split())
    text = _OF_SOMETHING_ELSE.sub("", _DENIED_LIST.sub("", text))
    return [each for clause in _BETWEEN_CLAUSES.split(text) for each in _in_clause(clause)]


def _in_clause(clause: str) -> Iterator[Named]:
    for harm, pattern in _HARMS.items():
        for found in pattern.finditer(clause):
            before, after = clause[max(found.start() - 120, 0) : found.start()], clause[found.end() :]
            denied = _DENIED_BEFORE.search(re.split(r" and (?=\d|a |one )", before)[-1]) or (
                harm != "order" and (_DENIED_AFTER.match(after) or _PUT_RIGHT.search(clause))
            )
            if not denied:
                yield Named(harm, found[0])
                break


def grade_of(condition: str) -> Grade | None:
    """What a word in a column such as "Condition" says of a rope. None if it cannot be told."""
    text = " ".join(condition.casefold().split())
    if harm_named(text) or re.search(r"(?<!not )\bpoor\b", text):
        return "poor"
    return next((grade for grade, pattern in _GRADES.items() if pattern.match(text)), None)


class Remark(NamedTuple):
    outcome: Literal["routine", "asks", "holds"]
    words: tuple[str, ...] = ()
    """The words that hold, or else the first few that were not recognised."""


def read_remark(text: str, recorded: Recorded = NOTHING_RECORDED) -> Remark:
    shown = {
        "order": False,
        "breaks": bool(recorded.breaks),
        "corrosion": any(f"corrosion-{each}" in recorded.kinds for each in ("rough", "pitting", "internal")),
        "damage": any(not each.startswith(("corrosion", "wear", "breaks")) for each in recorded.kinds),
    }
    named = harm_named(text)
    if held := [each.words for each in named if not shown[each.harm]]:
        return Remark("holds", tuple(held))
    routine = r"greased|painted|good|ok|satisfactory|no rust|no broken wires|spare|ordered|\W"
    unknown = [] if named else re.sub(routine, " ", text, flags=re.IGNORECASE).split()
    return Remark("asks", tuple(unknown[:4])) if unknown else Remark("routine")

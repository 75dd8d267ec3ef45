"""Reading strands and wires: 6x19, 6/19, 6 by 19, 35(W)xK7, 6xFi(29), 6x19(9/9/1)+7x7, 6x3x19."""

import re
from dataclasses import replace
from typing import NamedTuple

from ropeinspect.errors import InputError, quoted
from ropeinspect.handbook.catalogue import CableLaid, anatomy
from ropeinspect.handbook.construction import Construction, Core, Pattern
from ropeinspect.model.designation.text import Scanner

_LETTERS: dict[str, Pattern] = {
    **dict.fromkeys(("sws", "ws", "sw"), "WS"),
    **dict.fromkeys(("sfw", "fws", "sf", "fs"), "SFW"),
    **dict.fromkeys(("fw", "fi", "f"), "FW"),
    **dict.fromkeys(("nw", "m", "n"), "M"),
    "s": "S",
    "w": "W",
}
_ANY_LETTERS = "|".join(_LETTERS)
_PAIR = re.compile(
    rf"(?=(?P<all>(?:(?<![a-z])(?P<lead>k))?(?<!\d)(?P<strands>\d\d?)(?: ?\([wm]\)|w)?"
    rf"(?P<join> ?(?:x|by|/) ?|[ -]?strands?[ ,]*(?:of |x ?|by )?)"
    rf"(?P<shape>(?:[kpv][ .·]?)?)(?P<before>{_ANY_LETTERS})?"
    r"(?P<open> ?\()?(?P<wires>\d{1,3})(?(open)\))(?!\d)(?:[ -]?wires?(?: per strand| each)?\b)?))"
)
_CABLE_LAID = re.compile(r"(?<![\d./])([67]) ?x ?\(?([367]) ?x ?(7|19)\)?(?!\d| ?(?:mm|mt|ft|[\"']))")
_UNIT_NEXT = re.compile(r" ?(?:mm|mtr|met[er]|mts?\b|ft|feet|foot|fath|fms?\b|inch|[\"'])")
_METRES_NEXT = re.compile(r" ?m(?![a-z])")
_SUFFIX = re.compile(
    rf"(?P<k>k|\(k\))?(?:(?P<glued>ws|sw|fw|s|w|f)(?=iwr|fc)|[ -]?\(?(?!(?<= )w/)(?P<letters>{_ANY_LETTERS})"
    r"(?![a-z])(?![./-][a-z](?![a-z]))\)?)?"
)
_LAYOUT = re.compile(
    r"[(\[] ?(\d\d?f?(?: ?[-+/] ?\(?\d\d?f?\)?){2,7}|1[-+/]6|6[-+/]1|15[-+/]9)"
    r"(?: ?[-+/] ?fc?)? ?[)\]]"
    r"|(?<![\d/+.x-])(1(?:[-+]\d\d?f?){2,5}|\d\d?(?:[/+]\d\d?f?){1,4}/1)(?![\d/x\"-])"
)
_OTHER_CLASS = re.compile(r"/(?:6 ?x ?)?3[67](?!\d| ?mm)")
_CORE_BEFORE = re.compile(r"(?:\+|iwrc?|wsc|core)[ (:]*$")
_CORE_AFTER = re.compile(r"\)? ?(?:iwrc|wsc|core)")
_FIBRE_COUNT = re.compile(
    r"(?: ?\+| with| )? ?[17] ?(?=[ns]?fc|pp|hc|fib|hemp)"
    r"| ?\+ ?(?P<bare>[17])(?![\d.,/x\"-]| ?(?:mm|in|x))"
)
_USUAL_FIRST = {strands: rank for rank, strands in enumerate(("6", "18", "19", "35", "7", "8"))}
_CLASS_NAMES = (19, 36, 37, 61)
_ROTATION_RESISTANT_STRANDS = (*range(15, 20), 23, 24, 27, 28, *range(32, 41))


class Written(NamedTuple):
    """A construction and where it stands in the text."""

    construction: Construction
    start: int
    end: int


def take_layouts(scanner: Scanner) -> list[list[int]]:
    """Wire counts by layer, such as (9/9/1), centre first. They go before fractions are looked for."""
    layouts = []
    for match in scanner.find(_LAYOUT):
        counts = [int(count) for count in re.findall(r"\d+", match[1] or match[2])]
        counts = counts if counts[0] <= counts[-1] else counts[::-1]
        if _pattern_of(counts) or counts in ([1, 6], [9, 15]):
            layouts.append(counts)
            scanner.take(*match.span())
        elif match[1]:
            scanner.set_aside(*match.span())
    return layouts


def _pattern_of(counts: list[int]) -> Pattern | None:
    if counts[0] != 1 or len(counts) < 3:
        return None
    n = counts[1]
    shapes: dict[tuple[int, ...], Pattern] = {
        (n, n): "S",
        (n, n, n): "W",
        (n, n, 2 * n): "FW",
        (n, n, n, 2 * n): "WS",
        (6, 12): "M",
        (6, 12, 18): "M",
        (6, 12, 18, 24): "M",
    }
    return shapes.get(tuple(counts[1:]))


def read_construction(scanner: Scanner, layouts: list[list[int]]) -> Written | None:
    found = _cable_laid(scanner) + _pairs(scanner)
    if not found:
        return None
    found.sort(key=lambda written: written.start)
    rope = found[0]
    for other in found[1:]:
        rope = _reconciled(scanner, rope, other)
    for counts in layouts:
        rope = rope._replace(construction=_with_layout(rope.construction, counts))
    return rope


def _with_layout(construction: Construction, counts: list[int]) -> Construction:
    pattern, wires = _pattern_of(counts), sum(counts)
    if wires == construction.wires:
        return replace(construction, pattern=construction.pattern or pattern)
    laid_out = replace(construction, wires=wires, pattern=pattern)
    if (
        construction.wires in _CLASS_NAMES
        and anatomy(laid_out).rope_class == anatomy(construction).rope_class
    ):
        return (
            replace(construction, pattern=construction.pattern or pattern)
            if pattern in ("FW", "WS")
            else laid_out
        )
    if wires == 7:  # the strands of the core
        return construction
    raise InputError(
        f"says {construction.name}, but its layers add up to {wires} wires in a strand. Correct one of them."
    )


def _cable_laid(scanner: Scanner) -> list[Written]:
    found = []
    for match in scanner.find(_CABLE_LAID):
        ropes, strands, wires = map(int, match.groups())
        if (ropes, strands) in ((6, 3), (7, 7), (6, 7)) or (ropes, strands, wires) == (6, 6, 7):
            found.append(Written(CableLaid(ropes, strands * wires, rope_strands=strands), *match.span()))
            scanner.take(*match.span())
    return found


def _likelihood(match: re.Match[str]) -> int:
    """2 for a construction that is made, 1 for one that could be, 0 for a size or some other count."""
    strands, wires = int(match["strands"]), int(match["wires"])
    text, (start, end) = match.string, match.span("all")
    if _UNIT_NEXT.match(text, end):
        return 0
    if _METRES_NEXT.match(text, end) and not (strands <= 8 and wires in (7, 12, 19, 24, 37, 61)):
        return 0
    if "strand" in match["join"] and "wire" not in match["all"]:
        return 0
    if strands in _ROTATION_RESISTANT_STRANDS:
        made = wires in (7, 19) or (wires in (17, 26) and strands < 20)
    else:
        made = strands <= 10 and wires > 6 and anatomy(Construction(strands, wires)).outer_wires is not None
    made = made and strands not in (0, 2)
    if re.search(r"(?:\d[.,]|ø ?)$", text[:start]):  # more likely the end of a diameter
        return int(made)
    possible = "/" not in match["join"] and 1 <= strands <= 48 and 2 <= wires <= 127 and wires % 50 != 0
    return 2 if made else int(possible)


def _pairs(scanner: Scanner) -> list[Written]:
    """The likeliest pairs. In 8x6x19 and 6x19x12 the odd number out is a size."""
    rated = [(_likelihood(match), match) for match in scanner.find(_PAIR)]
    best = max((likelihood for likelihood, _ in rated), default=0)
    matches = [match for likelihood, match in rated if likelihood == best > 0]
    found: list[Written] = []
    for match in sorted(matches, key=lambda match: (_USUAL_FIRST.get(match["strands"], 9), match.start())):
        start, end = match.span("all")
        if scanner.rest[start:end] == match["all"] and (best == 2 or not found):
            found.append(_written(scanner, match))
    return found


def _written(scanner: Scanner, match: re.Match[str]) -> Written:
    start, end = match.span("all")
    if match["wires"] == "19" and (other := _OTHER_CLASS.match(scanner.rest, end)):
        scanner.assumed.append("Both the 6x19 and the 6x37 class are named: taken as 6x19, the coarser.")
        end = other.end()
    suffix = _SUFFIX.match(scanner.rest, end)
    assert suffix  # every part of it is optional
    end = suffix.end()
    core: Core | None = None
    if fibre := _FIBRE_COUNT.match(scanner.rest, end):
        core, end = "FC" if fibre["bare"] else None, fibre.end()
    scanner.take(start, end)
    construction = Construction(
        int(match["strands"]),
        int(match["wires"]),
        _LETTERS.get(match["before"] or suffix["glued"] or suffix["letters"]),
        core,
        compacted=bool(match["lead"] or suffix["k"]) or match["shape"][:1] in ("k", "p"),
        flattened=match["shape"][:1] == "v",
    )
    return Written(construction, start, end)


def _reconciled(scanner: Scanner, rope: Written, other: Written) -> Written:
    """A second construction is the core's, or the same rope by its class, or a contradiction."""
    first, second = rope.construction, other.construction
    typed = scanner.typed.lower()
    if (second.strands, second.wires) in ((7, 7), (6, 7), (1, 7), (1, 19), (7, 19), (1, first.wires)) and (
        _CORE_BEFORE.search(typed[: other.start]) or _CORE_AFTER.match(typed, other.end)
    ):
        core: Core = "WSC" if second.strands == 1 else "IWRC"
        return rope._replace(construction=replace(first, core=first.core or core))
    one, two = anatomy(first), anatomy(second)
    same_rope = (first.strands, first.wires) == (second.strands, second.wires)
    if same_rope or (one.rope_class and one.rope_class == two.rope_class):
        if first.wires in _CLASS_NAMES and not first.pattern and (second.pattern or not same_rope):
            return other
        if first.wires == second.wires or second.wires in _CLASS_NAMES:
            return rope
    raise InputError(
        f"names two constructions, {quoted(first.name)} and {quoted(second.name)}. Describe one rope."
    )

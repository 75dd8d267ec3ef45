"""Notations that spell a rope out by its layers: of wires, as (9/9/1), or of strands, as 12x7/6x7."""

import re
from dataclasses import replace
from typing import NamedTuple

from ropeinspect.errors import InputError
from ropeinspect.handbook.catalogue import anatomy
from ropeinspect.handbook.construction import Construction, Pattern
from ropeinspect.model.designation.text import Scanner

CLASS_NAMES = (19, 36, 37, 61)
MULTI_LAYER_STRANDS = (*range(15, 20), 23, 24, 27, 28, *range(32, 41))

_LAYOUT = re.compile(
    r"[(\[] ?(\d\d?f?(?: ?(?:[-+/]|and|&) ?\(?\d\d?f?\)?){2,7}|1[-+/]6|6[-+/]1|15[-+/]9|9[-+/]15)"
    r"(?: ?[-+/] ?fc?)? ?[)\]]"
    r"|(?<![\d/+.x-])(1(?:[-+]\d\d?f?){2,5}|\d\d?(?:[/+]\d\d?f?){1,4}/1)(?![\d/x\"-])"
)
_STRANDS_BEFORE = re.compile(r"(?<![\dx.,/(])(?<!x )(?<!x[a-z])([3-9]|1[0-2]) ?(x ?)?$")
_ONE_LAYER = r"(\d\d?) ?x ?(k?)(\d\d?)(?!\d| ?mm)"
_LAYERS = re.compile(rf"(?<![\d.]){_ONE_LAYER}(?:[ \0]*[-+/:][ (]*{_ONE_LAYER}\)?)+")
# As JIS writes a flattened strand: 6xF[(3x2+3)+12+12], or with a triangular centre wire.
_FLATTENED = re.compile(r"(?<!\d)6 ?x ?f ?[\[({](\(3 ?x ?2 ?\+ ?3\)|[△▽δ])((?: ?\+? ?\d\d?)+)[\])}]")


class Written(NamedTuple):
    """A construction and where it stands in the text."""

    construction: Construction
    start: int
    end: int


class Layout(NamedTuple):
    """Wire counts by layer, centre first, and the strands that are written before them, if any."""

    counts: list[int]
    strands: Written | None = None


def take_layouts(scanner: Scanner) -> list[Layout]:
    """They go before fractions are looked for."""
    layouts = []
    for match in scanner.find(_LAYOUT):
        counts = [int(count) for count in re.findall(r"\d+", match[1] or match[2])]
        counts = counts if counts[0] <= counts[-1] else counts[::-1]
        if _pattern_of(counts) or counts in ([1, 6], [9, 15]):
            before = _STRANDS_BEFORE.search(scanner.rest[: match.start()]) if match[1] else None
            whole = None
            if before and (before[2] or before[0] == before[1]):
                rope = Construction(int(before[1]), sum(counts), _pattern_of(counts))
                whole = Written(rope, before.start(), match.end())
            layouts.append(Layout(counts, whole))
            scanner.take(whole.start if whole else match.start(), match.end())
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


def with_layout(construction: Construction, counts: list[int]) -> Construction:
    pattern, wires = _pattern_of(counts), sum(counts)
    if wires == construction.wires:
        return replace(construction, pattern=construction.pattern or pattern)
    laid_out = replace(construction, wires=wires, pattern=pattern)
    if construction.wires in CLASS_NAMES and anatomy(laid_out).rope_class == anatomy(construction).rope_class:
        if pattern in ("FW", "WS"):
            return replace(construction, pattern=construction.pattern or pattern)
        return laid_out
    if wires == 7:  # the strands of the core
        return construction
    raise InputError(
        f"says {construction.name}, but its layers add up to {wires} wires in a strand. Correct one of them."
    )


def take_flattened(scanner: Scanner) -> list[Written]:
    found = []
    for match in scanner.find(_FLATTENED):
        wires = (9 if "3" in match[1] else 1) + sum(map(int, re.findall(r"\d\d?", match[2])))
        found.append(Written(Construction(6, wires, flattened=True), *match.span()))
        scanner.take(*match.span())
    return found


def take_layers_of_strands(scanner: Scanner) -> list[Written]:
    """A multi-layer rope, from the outside in or the inside out. 12x7/6x7 is an 18x7."""
    found = []
    for match in scanner.find(_LAYERS):
        layers = [(int(n), bool(k), int(wires)) for n, k, wires in re.findall(_ONE_LAYER, match[0])]
        (outer, compacted, wires), *inner = layers if layers[0] > layers[-1] else layers[::-1]
        strands = outer + sum(count for count, _, _ in inner)
        beneath = max(count for count, _, _ in inner)
        if 10 <= outer <= 18 and 1 < beneath <= min(outer - 1, 12) and strands in MULTI_LAYER_STRANDS:
            rope = Construction(
                strands, wires, core="WSC" if inner[-1][0] == 1 else None, compacted=compacted
            )
            found.append(Written(rope, *match.span()))
            scanner.take(*match.span())
    return found

"""The strands and wires behind a construction's name."""

import math
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from typing import NamedTuple, cast

from ropeinspect.basis import Figure
from ropeinspect.handbook.construction import Construction, Pattern
from ropeinspect.handbook.tables import interpolate, table

# Handbook 2.5.3: the most wires in a strand of each class.
_CLASSES = ((14, 7), (26, 19), (49, 37), (74, 61), (127, 91))
# Counts that also name a class, with its coarsest member in common use for each pattern.
_CLASS_MEMBERS: dict[int, dict[Pattern | None, tuple[int, Pattern]]] = {
    19: {None: (19, "S"), "FW": (21, "FW"), "WS": (26, "WS")},
    36: {None: (31, "WS"), "FW": (29, "FW")},
    37: {**dict.fromkeys((None, "S", "W", "WS"), (31, "WS")), "FW": (29, "FW"), "SFW": (31, "SFW")},
    61: dict.fromkeys((None, "S", "W", "WS", "FW", "SFW"), (55, "WS")),
}
# The most outer wires in a strand of each class.
_FINEST_IN_CLASS = {7: 9, 19: 12, 37: 18, 61: 24, 91: 30}
# Strands with a fibre centre, by their wires and pattern, with the wires of each layer.
_FIBRE_CENTRED: dict[tuple[int, Pattern | None], tuple[int, ...]] = {
    (12, None): (12,),
    (18, None): (6, 12),
    (24, None): (9, 15),
    (24, "S"): (12, 12),
    (39, None): (9, 15, 15),
    (48, None): (12, 18, 18),
}
# Multi-layer ropes: the most strands of each class, its name, and its outer strands.
_MULTI_LAYER = ((19, "18", 12), (28, "23", 15), (48, "35", 16))
_OUTER_STRANDS = {17: 11, 34: 17, 36: 18, 39: 18}


@dataclass(frozen=True)
class CableLaid(Construction):
    """Small ropes laid up as strands: 6x6x7 tiller, 6x3x19 spring lay. `wires` counts one small rope's."""

    rope_strands: int = field(kw_only=True)

    @property
    def name(self) -> str:
        return f"{self.strands}x{self.rope_strands}x{self.wires // self.rope_strands}"


class Anatomy(NamedTuple):
    """Counts of wires are for one strand, but for `total_wires`."""

    name: str
    rope_class: str | None
    member: Construction
    outer_strands: int
    outer_wires: int | None
    strand_wires: int  # that bear load: no fillers
    most_strand_wires: int  # that any rope so described could have, with fillers
    total_wires: int  # in all strands but the core, with fillers
    outer_wire_ratio: Figure | None  # outer wire diameter / rope diameter
    finest_wire_ratio: Figure | None  # the same for the finest member of a class, which a flat wears most
    rotation_resistant: bool
    round_all_steel: bool  # six or eight round all-steel strands: the scope of Table 8-1
    layers: str  # such as 1+9+9, or empty
    assumed: tuple[str, ...]

    @property
    def multi_layer(self) -> bool:
        return self.member.strands > 12


class _Strand(NamedTuple):
    wires: int
    pattern: Pattern | None
    outer_wires: int | None
    fillers: int = 0
    layers: str = ""


@cache
def _strands() -> tuple[_Strand, ...]:
    return tuple(
        _Strand(
            int(row.exact("wires")),
            cast(Pattern | None, row.text("pattern") or None),
            int(row.exact("outer_wires")),
            int(row.exact("fillers")),
            row.text("layers"),
        )
        for row in table("catalogue-strands").rows
    )


@lru_cache(maxsize=1024)
def anatomy(construction: Construction) -> Anatomy:
    """What a construction is made of. A rope known only by its class is given the member that errs safe.

    >>> rope = anatomy(Construction(6, 37))
    >>> rope.name, rope.rope_class, rope.outer_wires
    ('6x31 WS', '6x37', 12)
    """
    if construction.alternative:
        return _either(anatomy(replace(construction, alternative=None)), anatomy(construction.alternative))
    laid, outer_strands = _strands_laid(construction)
    special = _special_strand(construction)
    strand, by_class = (special[1], False) if special else _round_strand(construction)
    class_wires, most = next(((n, top) for top, n in _CLASSES if strand.wires <= top), (None, strand.wires))
    rope_class = special[0] if special else _rope_class(construction, laid, class_wires)
    member = replace(construction, wires=strand.wires, pattern=strand.pattern)
    member = replace(member, flattened=rope_class == "flattened")
    ratio = _wire_ratio(outer_strands, strand.outer_wires)
    assumed: tuple[str, ...] = ()
    if by_class:
        assumed = (
            f"{construction.name} names a class of rope: taken as {member.name}, "
            "the member that errs on the safe side.",
        )
    elif member.pattern not in (construction.pattern, "M"):
        assumed = (f"{construction.name} is taken as {member.name} ({strand.layers}).",)
    return Anatomy(
        name=member.name,
        rope_class=rope_class,
        member=member,
        outer_strands=outer_strands,
        outer_wires=strand.outer_wires,
        strand_wires=strand.wires - strand.fillers,
        most_strand_wires=most if by_class else max(strand.wires, construction.wires),
        total_wires=laid * strand.wires,
        outer_wire_ratio=ratio,
        finest_wire_ratio=(
            _wire_ratio(outer_strands, _FINEST_IN_CLASS[class_wires]) if by_class and class_wires else ratio
        ),
        rotation_resistant=construction.said_rotation_resistant or resists_rotation(construction.strands),
        round_all_steel=laid in (6, 8) and not special,
        layers=strand.layers,
        assumed=assumed,
    )


def resists_rotation(strands: int) -> bool:
    """Whether so many strands make a rope rotation-resistant, as ISO 4309 sorts them."""
    return strands in (3, 4) or strands > 10


def _either(coarser: Anatomy, finer: Anatomy) -> Anatomy:
    """Coarse wires allow fewer breaks and need larger sheaves, but a flat wears fine ones more."""
    ratios = filter(None, (coarser.finest_wire_ratio, finer.finest_wire_ratio))
    return coarser._replace(
        most_strand_wires=max(coarser.most_strand_wires, finer.most_strand_wires),
        finest_wire_ratio=min(ratios, key=lambda ratio: ratio.value, default=None),
    )


def _strands_laid(construction: Construction) -> tuple[int, int]:
    """The strands laid around the core, and those of them that show. 7x19 and 19x7 count their core."""
    written = construction.strands
    laid = written - 1 if written in (7, 19) else written
    if laid <= 12:
        return laid, laid
    usual = next((outer for most, _, outer in _MULTI_LAYER if laid <= most), 18)
    return laid, usual if construction.layered == "W" and laid < 39 else _OUTER_STRANDS.get(laid, usual)


def _rope_class(construction: Construction, laid: int, class_wires: int | None) -> str | None:
    if laid == 1:
        return f"1x{construction.wires}"
    strands = str(laid) if laid <= 12 else next((n for most, n, _ in _MULTI_LAYER if laid <= most), None)
    return f"{strands}x{class_wires}" if strands and class_wires else None


def _special_strand(construction: Construction) -> tuple[str | None, _Strand] | None:
    """The class and strand of a rope whose strands are not round and all steel."""
    strands, wires, pattern = construction.strands, construction.wires, construction.pattern
    if (strands, wires) == (6, 42) and pattern is None:
        return "tiller", _Strand(wires, None, None)
    if isinstance(construction, CableLaid):
        return None, _Strand(wires, None, None)
    if (strands, wires) in ((4, 39), (4, 48)):
        return "4x37", _fibre_centred(wires, pattern)
    if construction.flattened:
        return "flattened" if strands == 6 else None, _Strand(
            wires, None, 12 if wires in (25, 27, 30, 33) else None
        )
    if strands in (6, 8) and (wires in (12, 18, 24, 30) or (wires == 15 and pattern is None)):
        return f"{strands}x{wires}", _fibre_centred(wires, pattern)
    return None


def _fibre_centred(wires: int, pattern: Pattern | None) -> _Strand:
    """6x30 is made both fibre-centred and flattened, so its outer wires are not known."""
    layers = _FIBRE_CENTRED.get((wires, pattern)) or _FIBRE_CENTRED.get((wires, None))
    if layers is None:
        return _Strand(wires, pattern, None)
    return _Strand(wires, pattern, layers[-1], layers="+".join(map(str, ("fibre", *layers))))


def fibre_centred_layers(construction: Construction) -> tuple[int, ...]:
    """The wires in each layer of a strand with a fibre centre, innermost first. Empty for any other."""
    centre, *layers = anatomy(construction).layers.split("+")
    return tuple(map(int, layers)) if centre == "fibre" else ()


def _round_strand(construction: Construction) -> tuple[_Strand, bool]:
    """The strand, and whether it stands for a whole class."""
    wires, pattern = construction.wires, construction.pattern
    by_class = False
    if pattern is None and construction.strands in (1, 7) and wires in (19, 37, 61, 91):
        pattern = "M"
    elif pattern in _CLASS_MEMBERS.get(wires, {}) and construction.strands in (6, 8):
        (wires, pattern), by_class = _CLASS_MEMBERS[wires][pattern], True
    same_count = [strand for strand in _strands() if strand.wires == wires]
    if exact := [strand for strand in same_count if strand.pattern == pattern]:
        return exact[0], by_class
    if same_count and (pattern is None or len(same_count) == 1 or wires > 26):
        # Of combined patterns people often name one part: 6x43 FW for 6x43 filler wire Seale.
        return next((s for s in same_count if pattern == "FW" and s.fillers), same_count[0]), False
    return _Strand(wires, pattern, None), False


def _ring(count: int) -> float:
    """The diameter of each of `count` touching circles in a ring, as a share of the ring's outside."""
    sine = math.sin(math.pi / count)
    return 1.0 if count == 1 else sine / (1 + sine)


def _wire_ratio(outer_strands: int, outer_wires: int | None) -> Figure | None:
    if outer_wires is None or outer_strands < 1:
        return None
    if outer_strands > 10:
        return _multi_layer_wire_ratio(outer_strands, outer_wires)
    sizes = table("catalogue-outer-wires")
    points = sizes.points("outer_wires", "divisor")
    nearest = int(min(max(outer_wires, points[0][0]), points[-1][0]))
    divisor = round(cast(float, interpolate(points, nearest)), 1)
    ratio = _ring(outer_wires) / _ring(nearest) * _ring(outer_strands) / _ring(6) / divisor
    if outer_strands == 1:
        ratio = _ring(outer_wires)
    return Figure(ratio, sizes.source, "derived", f"d/{1 / ratio:.1f} for {outer_wires} outer wires")


def _multi_layer_wire_ratio(outer_strands: int, outer_wires: int) -> Figure:
    sizes = table("catalogue-multi-layer-wires")
    row = min(sizes.rows, key=lambda row: abs(row.number("outer_strands") - outer_strands))
    listed = int(row.exact("outer_strands"))
    ratio = row.number("ratio") * (_ring(outer_strands) / _ring(listed)) * (_ring(outer_wires) / _ring(6))
    basis = sizes.basis if (outer_strands, outer_wires) == (listed, 6) else "derived"
    return Figure(ratio, sizes.source, basis, f"d/{1 / ratio:.1f} for {outer_wires} outer wires")

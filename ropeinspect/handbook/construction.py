"""How a rope is made, as far as its description says: the key to every table."""

from dataclasses import dataclass
from typing import Literal

Core = Literal["FC", "IWRC", "WSC"]
Lay = Literal["regular", "lang", "alternate"]
Hand = Literal["right", "left"]
# Seale, Warrington, filler wire, Warrington-Seale, Seale filler wire, cross-laid
Pattern = Literal["S", "W", "FW", "WS", "SFW", "M"]
# Of the inner strands of a multi-layer rope: Warrington, or each layer crossing the one beneath
Layering = Literal["W", "M"]


@dataclass(frozen=True)
class Construction:
    """`strands` and `wires` are as written, so 19x7 has 19 strands and a bare 6x37 may mean its class."""

    strands: int
    wires: int
    pattern: Pattern | None = None
    core: Core | None = None
    lay: Lay = "regular"
    hand: Hand = "right"
    compacted: bool = False
    flattened: bool = False
    said_rotation_resistant: bool = False
    layering: Layering | None = None
    """As in 34(W)x7, where that is not the usual one for so many strands."""
    alternative: "Construction | None" = None
    """The finer of two that a description offers, as in "6x19 or 6x37"."""

    @property
    def name(self) -> str:
        """Such as "6x25 FW"."""
        style = "flattened strand" if self.flattened else self.pattern
        return f"{self.strands}x{'K' if self.compacted else ''}{self.wires}" + (f" {style}" if style else "")

    @property
    def layered(self) -> Layering:
        """A plain 35x7 is 35(W)x7."""
        return self.layering or ("W" if self.strands == 35 else "M")

    @property
    def steel_core(self) -> bool:
        return self.core in ("IWRC", "WSC")

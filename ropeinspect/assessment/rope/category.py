"""ISO 4309's rope category number, found from the construction."""

from ropeinspect.handbook.catalogue import Anatomy
from ropeinspect.handbook.tables import table

_SEALE_ROWS_UP = 2
_SEALE_MOST_WIRES = 19


def category_number(build: Anatomy) -> str | None:
    """None for a rope that the standard's tables do not list."""
    strands = build.outer_strands
    if build.rotation_resistant:
        kind = "11 or more outer strands" if strands >= 11 else f"{strands} strands"
    else:
        kind = "single-layer" if strands >= 5 else ""
    wires = strands * build.strand_wires
    rows = [row for row in table("iso-categories").where("kind", kind) if row.number("from") <= wires]
    if not rows:
        return None
    coarse_seale = build.member.pattern == "S" and build.strand_wires <= _SEALE_MOST_WIRES
    # The standard's examples put flattened strand two rows up as well.
    rows_up = _SEALE_ROWS_UP if coarse_seale or build.member.flattened else 0
    return rows[max(len(rows) - 1 - rows_up, 0)].text("rcn")

"""How a list shares its width between the tag and the position."""

from collections.abc import Sequence

from ropeinspect.logbook.records import BoardRow

_ALWAYS_WHOLE, _WIDEST_TAG, _WIDEST_PLACE = 12, 28, 40


def name_widths(rows: Sequence[BoardRow]) -> tuple[int, int]:
    """Return the widths that the tag and the position want. The second is 0 if no row shows a position.

    The first holds every short tag, and three in four of those beside a position. A longer tag borrows.
    """
    pairs = [(len(row.ref), len(row.position_beside_tag) + (len(row.kind) + 2) * row.is_item) for row in rows]
    beside = sorted(tag for tag, place in pairs if place)
    if not beside:
        return min(max((tag for tag, _ in pairs), default=0), _WIDEST_PLACE), 0
    short = (tag for tag in beside if tag <= _ALWAYS_WHOLE)
    usual = min(max([beside[len(beside) * 3 // 4], *short]), _WIDEST_TAG)
    return usual, min(max(max(tag - usual, 0) + place for tag, place in pairs), _WIDEST_PLACE)

"""Whether a sheet is read as a ship's list, or by the headings of another kind of sheet."""

from collections.abc import Sequence

from ropeinspect.exchange.sheets.header import Header, Line, labelled
from ropeinspect.exchange.sheets.layouts import CONDITIONS, ENTRIES, REGISTER
from ropeinspect.exchange.sheets.lists.finding import ShipsList
from ropeinspect.exchange.sheets.lists.looks import has_a_year
from ropeinspect.exchange.sheets.lists.units import SIZE_KEYS
from ropeinspect.model.names import application_for

_ONLY_IN_A_LIST = ("certificate", "installed")


def may_be_a_list(header: Header | None) -> bool:
    """An export is read as it was written, and so is a sheet with a row for each station."""
    if header is None:
        return True
    if header.layout is REGISTER:
        is_by_station = "station" in header.keys and any(map(has_a_year, header.headings))
        return not (is_by_station or "verdict_now" in header.keys)
    return not (header.layout is ENTRIES or (header.is_ours and header.is_whole and "rope" in header.keys))


def is_a_list(found: ShipsList, header: Header | None, lines: Sequence[Line], rope: str | None) -> bool:
    """`rope` is the one tag that was given for the whole sheet, if any."""
    if rope and not found.plainly_has("rope") and sum(len(block.records) for block, _ in found.blocks) > 1:
        return False
    if header is None or header.layout is REGISTER or not header.keys & header.layout.marks:
        return True
    if any(columns.is_loose or columns.kind for _, columns in found.blocks) and not header.is_ours:
        return True
    labels = _labels(header, lines)
    is_undated = "date" not in header.keys | labels and header.keys & {"rope", *SIZE_KEYS}
    if is_undated and (found.plainly_has("position") or header.layout is CONDITIONS):
        return True
    if (header.keys | labels).isdisjoint(("date", "rope")) and _names_gear(found):
        return True
    rows = [cells for _, cells in lines[header.last + 1 :] if sum(map(bool, cells)) > 2]
    tags = list(filter(None, _column(header, rows, "rope")))
    unread = {n for n, match in enumerate(header.matches) if match is None}
    hides_the_size = found.plainly_has(*SIZE_KEYS) & unread and header.keys.isdisjoint(SIZE_KEYS)
    if len(set(tags)) < len(tags) and not found.plainly_has("certificate"):
        return False
    has_papers = found.plainly_has(*_ONLY_IN_A_LIST)
    names_its_rope = rope or "rope" in header.keys or (labels & {"rope", "designation"} and not has_papers)
    is_dated = "date" in labels - header.keys or all(_column(header, rows, "date"))
    if names_its_rope and is_dated and not hides_the_size:
        return False
    is_mostly_known = 2 * len(header.keys) > sum(map(bool, header.headings))
    return bool(hides_the_size or has_papers or not is_mostly_known)


def _names_gear(found: ShipsList) -> bool:
    """Say whether most of its places are gear, such as a davit, and not places along one rope."""
    places = [
        record.cells[n].text
        for block, columns in found.blocks
        for n in columns.of("position")
        for record in block.records
        if n in record.cells
    ]
    return 2 * sum(bool(application_for(place)) for place in places) > len(places)


def _column(header: Header, rows: Sequence[Sequence[str]], key: str) -> list[str]:
    at = next((n for n, match in enumerate(header.matches) if match and match.field.key == key), None)
    return [cells[at] if at is not None and at < len(cells) else "" for cells in rows]


def _labels(header: Header, lines: Sequence[Line]) -> set[str]:
    """Return the keys that stand above the table, in place of columns."""
    return {match.field.key for match, *_ in labelled(lines[: header.first], header.layout)}

"""Deciding which of a sheet's columns are read, and as what."""

from ropeinspect.errors import quoted
from ropeinspect.exchange.readers.grid import column_letters
from ropeinspect.exchange.sheets.header import ColumnOrders, Header
from ropeinspect.exchange.sheets.headings import BY_NEAR_SPELLING, BY_ORDER, BY_OTHER_NAME, FRACTION, Match
from ropeinspect.exchange.sheets.table import Column, Table
from ropeinspect.units import find_unit


def choose_columns(table: Table, header: Header, orders: ColumnOrders) -> set[int]:
    """Give the table its columns. Returns the indexes of the others that need no remark."""
    claims: dict[str, list[Column]] = {}
    passed_over = set()
    for index, (heading, match) in enumerate(zip(header.headings, header.matches, strict=True)):
        ordered = orders.about(heading, index)
        orders.unused.pop(ordered or "", None)
        if match and match.field.kind != "unread":
            claims.setdefault(match.field.key, []).append(Column(index, heading, match, []))
        elif match or ordered:
            passed_over.add(index)
            _say_why_not_stored(table, header, index, orders.key_for(ordered) if ordered else "")
    if "date" not in claims and "started" in claims:  # "Start time", with no other date, holds both
        date = table.layout.fields["date"]
        claims["date"] = [
            each._replace(match=each.match._replace(field=date)) for each in claims.pop("started")
        ]
    for rivals in claims.values():
        table.columns += _chosen(table, rivals)
    for column in table.columns:
        _check_heading(table, column)
    return passed_over


def _say_why_not_stored(table: Table, header: Header, index: int, ordered_as: str) -> None:
    match, place = (
        header.matches[index],
        f"column {column_letters(index)} {quoted(header.headings[index], 40)}",
    )
    if match is None and ordered_as:
        kind = f"This was read as a sheet of {table.layout.title.lower()}, which has no {ordered_as}"
        table.refuse(
            None, place, f"cannot be stored. {kind}. Give another key, or say what it is with --layout."
        )
    elif match and not header.is_ours and match.field.key != "wire_in":
        table.note(None, place, f"is not stored: {match.field.help or 'the logbook works it out'}.")


def _chosen(table: Table, rivals: list[Column]) -> list[Column]:
    """The best-named column wins. Readings and notes may fill several."""
    best = min(column.match.rank for column in rivals)
    field = rivals[0].match.field
    if field.kind == "readings" or field.key == "notes":
        return [
            column for column in rivals if column.match.rank < BY_NEAR_SPELLING or column.match.rank == best
        ]
    # Of two columns that plainly hold one count, the one left out might be the one that condemns the rope.
    plain = BY_OTHER_NAME if field.kind == "count" and BY_ORDER < best < BY_OTHER_NAME else best
    first, *others = (column for column in rivals if column.match.rank <= plain)
    for other in others:
        letter = column_letters(other.index_in_sheet)
        table.refuse(
            None,
            other,
            f"is a second column of {field.key}, after {column_letters(first.index_in_sheet)}. "
            f"Rename one, or leave this one out with --column {letter}=",
        )
    return [first]


def _check_heading(table: Table, column: Column) -> None:
    match, field = column.match, column.match.field
    if match.rank == BY_NEAR_SPELLING:
        table.note(None, column, f"was taken for {quoted(field.title)}.")
    if match.puzzle:
        table.refuse(
            None,
            column,
            f"{quoted(match.puzzle)} is not understood, and may change what the numbers mean. "
            f"Say what the column is with {column_option(column)}, or leave it out with "
            f"--column {column_letters(column.index_in_sheet)}=",
        )
    elif match.unit and field.kind in ("count", "number", "quantity", "readings") and not _suits(match):
        table.refuse(None, column, f"{field.key} cannot be given in {match.unit}. Correct the heading.")


def _suits(match: Match) -> bool:
    unit = find_unit({FRACTION: "%", "ton": "t", "tons": "t"}.get(match.unit, match.unit))
    return bool(unit and match.field.units[0] and unit.dimension == match.field.dimension)


def column_option(column: Column, unit: str = "") -> str:
    """The option that says what this column is."""
    unit = unit or column.match.field.units[0]
    return f'--column "{column_letters(column.index_in_sheet)}={column.key}{f" ({unit})" if unit else ""}"'

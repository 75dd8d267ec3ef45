"""Making one table of all the ropes in a list, for the rest of the import to read."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from ropeinspect.errors import quoted
from ropeinspect.exchange.options import DateOrder
from ropeinspect.exchange.readers.grid import Cell, column_letters
from ropeinspect.exchange.sheets.dated_columns import UNREAD, days_of
from ropeinspect.exchange.sheets.headings import BY_CONTENT, Match
from ropeinspect.exchange.sheets.layouts import REGISTER
from ropeinspect.exchange.sheets.lists import cells, gear, lots, records
from ropeinspect.exchange.sheets.lists.columns import Columns
from ropeinspect.exchange.sheets.lists.finding import ShipsList
from ropeinspect.exchange.sheets.lists.lines import Block, Line, Record
from ropeinspect.exchange.sheets.lists.listed import ListedRope
from ropeinspect.exchange.sheets.lists.looks import quantity_in
from ropeinspect.exchange.sheets.remarks import rows_named
from ropeinspect.exchange.sheets.table import Column, LooseLine, Table
from ropeinspect.exchange.sheets.warnings import cited, doubt_a_cell, outcome_of
from ropeinspect.model.names import application_for
from ropeinspect.model.remarks import grade_of
from ropeinspect.model.word_list import plain, word_list

_FEWEST_FOR_USUAL, _USUAL_SHARE = 4, 0.5  # policy
_MOST_QUOTED = 8
_DESIGN_MBL = re.compile(
    r"(?:design\D*?|sd\W?mbl|mbl\W?sd)(?:\W*\((?P<before>t|mt|kn|tonnes?)\))?(?:\W|\b(?:is|of|sd|mbl|sdmbl)\b)*"
    r"(?P<figure>\d+(?:[.,]\d\d?)?(?![.,]?\d)|\d)(?: ?(?P<unit>[^\W\d_]+)\b)?",
    re.IGNORECASE,
)


def fill_table(table: Table, found: ShipsList, told: DateOrder | None) -> None:
    listed: list[tuple[ListedRope, str]] = []
    table.loose_lines += found.others
    if found.unread:
        table.warn(None, rows_named(found.unread), "not read: this table gives no ropes with their sizes.")
    for block, columns in found.blocks:
        listing = records.list_ropes(block, columns, table.tab)
        listed += listing.ropes
        table.loose_lines += [LooseLine(each.number, each.text) for each in listing.others]
        _say_what_was_left(table, block, columns, listing.others)
    lots.check_lots(table, [rope for rope, _ in listed])
    ropes = [each for rope in records.named_in_full(listed) for each in _one_by_one(table, rope)]
    rows = {id(rope): row for row, rope in enumerate(ropes)}
    table.lines = {row: rows[id(rope.line)] for row, rope in enumerate(ropes) if rope.line}
    _keep_places_apart(ropes)
    _ask_about_the_usual_word(table, ropes)
    table.is_in_inches = any(columns.in_inches for _, columns in found.blocks)
    table.numbers, table.names = [rope.number for rope in ropes], [rope.name for rope in ropes]
    table.columns += _columns(found, ropes)
    titles = {each.text for rope in ropes for each in rope.asides if each.key == "title"}
    table.loose_lines = [
        line for line in table.loose_lines if not any(line.text.rstrip(":") in each for each in titles)
    ]
    for row, rope in enumerate(ropes):
        _take_row(table, row, rope)
    _take_periods(table, found, ropes, told)
    _take_the_ship(table, found.top)
    _take_the_design_mbl(table, found.others)


def _columns(found: ShipsList, ropes: Sequence[ListedRope]) -> Iterator[Column]:
    """Yield a column for each key that has cells. For some keys, even an empty column tells something."""
    headed: dict[str, Column] = {}
    for block, columns in found.blocks:
        for n, match in columns.matches.items():
            headed.setdefault(match.field.key, Column(n, block.heading(n), match._replace(unit=""), []))
    filled = [key for rope in ropes for key in rope.cells]
    for key in dict.fromkeys((*filled, *(key for key in ("rope", "position", "retired") if key in headed))):
        column = headed.get(key) or Column(-1, "", Match(REGISTER.fields[key], BY_CONTENT), [])
        yield column._replace(cells=[rope.cells.get(key, "") for rope in ropes])


def _one_by_one(table: Table, rope: ListedRope) -> Iterator[ListedRope]:
    if why := _why_left_out(rope):
        name = quoted(rope.name or rope.cells.get("rope", ""), 40)
        table.warn(None, f"row {rope.number}", f"left out {name}: {why}.")
        return
    numbers = cells.one_each(str(rope.cells.get("certificate", "")), rope.count)
    for n, certificate in enumerate(numbers, 1):
        one = _numbered(rope, n)
        one.cells["certificate"] = certificate
        yield one
        for item in (_numbered(each, n) for each in rope.joined):
            item.line = None if one.kind == "tail" and "store" in item.cells else one
            yield item
    for each in (rope, *rope.joined):
        yield from (each.spare_like_it() for _ in range(each.spares or 0))


def _numbered(rope: ListedRope, n: int) -> ListedRope:
    """Return one of the like ropes that a row stands for, counted from 1."""
    one = rope.one_like_it()
    if n <= len(rope.tags):
        one.cells["rope"] = rope.tags[n - 1]
    elif n > 1 and "rope" in one.cells:
        one.cells["rope"] = f"{one.cells['rope']} ({n})"
    return one


def _why_left_out(rope: ListedRope) -> str:
    if rope.kind == gear.OTHER:
        return (
            "it is not wire rope, nor gear of a kind that the logbook keeps. "
            "If it is one of those, say which in a column 'Kind of gear'"
        )
    if rope.is_on_order:
        return "it is on order, and not aboard yet"
    return "" if rope.count or rope.spares else "its quantity is 0"


def _keep_places_apart(ropes: Sequence[ListedRope]) -> None:
    """A position holds one rope, so two falls under one name are numbered. Slings share their locker."""

    def is_placed(rope: ListedRope) -> bool:
        is_fitted = rope.standing == "in use" and "retired" not in rope.cells and "position" in rope.cells
        has_own_tag = "rope" in rope.cells and rope.count == 1
        is_a_sling = "sling" in (application_for(rope.name), rope.cells.get("application"))
        return is_fitted and not has_own_tag and not is_a_sling

    placed = list(filter(is_placed, ropes))
    sharing, seen = Counter(plain(rope.name) for rope in placed), Counter[str]()
    for rope in placed:
        if sharing[name := plain(rope.name)] > 1:
            seen[name] += 1
            rope.name = rope.cells["position"] = f"{rope.name} ({seen[name]})"


def _ask_about_the_usual_word(table: Table, ropes: Sequence[ListedRope]) -> None:
    """An unknown word that stands for most of a ship's wires is its word for good, so it only asks."""
    for key in ("condition", "state"):
        words = [rope.cells[key] for rope in ropes if key in rope.cells and rope.standing == "in use"]
        word, times = Counter(words).most_common(1)[0] if words else ("", 0)
        if times < _FEWEST_FOR_USUAL or times <= _USUAL_SHARE * len(words) or grade_of(str(word)):
            continue
        table.warn(
            None, "", f"{quoted(word)} is not known to mean good, but most ropes have it. A query asks."
        )
        for rope in (each for each in ropes if each.cells.get(key) == word):
            del rope.cells[key]
            rope.add_note(str(word), None)


def _take_row(table: Table, row: int, rope: ListedRope) -> None:
    table.sources |= {(row, key): source for key, source in rope.sources.items()}
    for placed in rope.owns:
        table.owners.setdefault((placed.number, placed.index_in_sheet), []).append(row)
    for question in rope.questions:
        table.doubt(row, "", question, holds=False)
    for heading, text, key, is_superseded in rope.asides:
        if not is_superseded:
            doubt_a_cell(table, row, heading, text, key)
        elif outcome_of(heading, text) == "holds":
            table.doubt(row, "", f"The sheet has {cited(heading, text)}. Was that put right?", holds=False)


def _take_periods(
    table: Table, found: ShipsList, ropes: Sequence[ListedRope], told: DateOrder | None
) -> None:
    used = {heading for rope in ropes for heading in rope.periods}
    at = {block.headings[n]: (block, n) for block, columns in found.blocks for n in columns.periods}
    for heading in (each for each in at if each in used):
        block, n = at[heading]
        dated = days_of(
            {m: text for m, text in block.headings.items() if text in used}, block.groups.get(n, ""), told
        )[n]
        below: list[Cell] = [rope.periods[heading].cell if heading in rope.periods else "" for rope in ropes]
        table.dated.append((Column(n, heading, UNREAD, below), dated))


def _say_what_was_left(table: Table, block: Block, columns: Columns, others: Sequence[Record]) -> None:
    def named(column: int) -> str:
        heading = block.heading(column)
        return f"{column_letters(column)} {quoted(heading, 40) if heading else '(no heading)'}"

    if unused := [*columns.unknown, *(n for _, own in columns.joined for n in own.unknown)]:
        cure = 'To use one, give --column "LETTER=key".'
        table.warn(None, "", f"not used: column {', '.join(map(named, unused))}. {cure}")
    for column in (*columns.guessed, *(n for _, own in columns.joined for n in own.guessed)):
        title = quoted(columns.every_match[column].field.title)
        table.warn(None, f"column {named(column)}", f"was taken for {title} by its cells alone. Check it.")
    if others and others[-1].number == block.records[-1].number and _is_a_bare_name(block, columns):
        table.warn(None, f"row {others[-1].number}", f"left out: nothing but {quoted(others[-1].text, 40)}.")
    if others:
        texts = ", ".join(quoted(each.text, 30) for each in others[:_MOST_QUOTED])
        what = "taken for the name of a section, a total, a footnote or a signature"
        table.note(None, rows_named([each.number for each in others]), f"{what}, and not a rope: {texts}.")


def _is_a_bare_name(block: Block, columns: Columns) -> bool:
    """Say whether the last row, straight under the rest, may be a rope that was never filled in."""
    *above, last = block.records
    follows = above and above[-1].number == last.number - 1
    return bool(follows) and last.cells.keys() <= {*columns.of("rope", "position", "item")}


def _take_the_design_mbl(table: Table, lines: Sequence[LooseLine]) -> None:
    """A title, a label or a footnote may give it, as in "Ship design MBL: 60 t"."""
    for line in (each for each in lines if word_list("gear").has(each.text, "design_mbl")):
        found = _DESIGN_MBL.search(line.text)
        figure = found and f"{found['figure']} {found['unit'] or found['before'] or ''}".strip()
        force = figure and quantity_in(
            str(cells.with_unit(figure, "", in_inches=table.is_in_inches)), "force"
        )
        if force and table.design_mbl in (None, force):
            table.design_mbl = force
        elif found:
            cure = "Give the ship design MBL with 'ropeinspect vessel change'."
            table.warn(None, f"row {line.number}", f"{quoted(line.text)} was not stored. {cure}")


def _take_the_ship(table: Table, top: Sequence[Line]) -> None:
    """A label such as "Vessel: Aurora" names it for sure. A title such as "M/V Aurora" may."""
    for line in top:
        for placed, beside in zip(line.cells, [*line.cells[1:], None], strict=True):
            label, colon, value = (each.strip() for each in placed.text.partition(":"))
            name = value or (beside and (colon or len(line.cells) == 2) and beside.text)
            match = REGISTER.match(label)
            if name and match and match.field.key == "vessel" and not table.column("vessel"):
                rows = len(table.numbers)
                table.columns.append(
                    Column(placed.index_in_sheet, label, match, [name] * rows, [line.number] * rows)
                )
            elif value and word_list("headings").is_only(label, "vessel"):
                table.ship = table.ship or value
            elif word_list("cells").opens(placed.text, "ship"):
                table.ship = table.ship or re.split(r" [-–—/|] | ?[(,:]|  ", str(placed.cell))[0].strip()[:60]

"""Reading one record as what it is of, with the tail and the shackle that it gives beside a line."""

from collections.abc import Iterator
from typing import NamedTuple

from ropeinspect.exchange.sheets.layouts import OF_ITEMS
from ropeinspect.exchange.sheets.lists import gear
from ropeinspect.exchange.sheets.lists.columns import Columns
from ropeinspect.exchange.sheets.lists.hints import NOT_KEPT, is_measured
from ropeinspect.exchange.sheets.lists.items import ItemReader, remarks_on
from ropeinspect.exchange.sheets.lists.lines import Block, Record
from ropeinspect.exchange.sheets.lists.listed import Aside, Given, ListedRope
from ropeinspect.exchange.sheets.lists.looks import is_missing, look_of
from ropeinspect.exchange.sheets.lists.lots import take_the_lot
from ropeinspect.exchange.sheets.lists.ropes import RopeReader
from ropeinspect.exchange.sheets.lists.standing import Said, Standing, standing_of_loose_gear
from ropeinspect.exchange.sheets.lists.units import SIZE_KEYS
from ropeinspect.exchange.sheets.warnings import cited
from ropeinspect.model.items import item_noun
from ropeinspect.model.names import application_for
from ropeinspect.model.word_list import word_list
from ropeinspect.verdicts import WIRE_ROPE

_UNKEPT_OF_A_WIRE = OF_ITEMS - {"yearly_examination"}


class Row(NamedTuple):
    """A record, and what stands over it."""

    block: Block
    columns: Columns
    record: Record
    section: str = ""
    title: str = ""

    @property
    def is_loose(self) -> bool:
        is_named_so = any(map(gear.is_of_loose_gear, (self.section, self.title)))
        return self.columns.is_loose or (self.columns.has_items and is_named_so)


def read_row(row: Row, given: list[Given]) -> ListedRope:
    """Return the record's rope or item. `given` are its cells that are read."""
    kind, cells = (
        row.columns.kind or gear.kind_of(_words(row, given), is_loose=row.is_loose),
        row.record.cells,
    )
    is_a_line = kind in (WIRE_ROPE, "fibre-line") or row.columns.kind == "tail"
    joined = [(each, own) for each, own in row.columns.joined if is_a_line and _has_one(row.record, own)]
    theirs = {cells[n] for _, own in joined for n in (*own.matches, *own.unknown) if n in cells}
    rope = _read_as(kind, row, [each for each in given if each.placed not in theirs])
    rope.owns = [each for _, each in sorted(cells.items()) if each not in theirs]
    rope.joined = [_joined(each, Row(row.block, own, row.record), rope) for each, own in joined]
    return rope


def _words(row: Row, given: list[Given]) -> gear.RowWords:
    def texts(*keys: str) -> list[str]:
        found = (each.placed for each in given if each.match.field.key in keys)
        return [each.text for each in found if not is_missing(each.cell)]

    return gear.RowWords(
        " ".join(texts("kind_of_gear")),
        texts(*SIZE_KEYS),
        [*texts("position"), *(text for text in texts("rope") if " " in text or text.isalpha())],
        texts("notes", "state", "condition"),
        row.section,
        row.title,
        has_size=any(look_of(text) in ("size", "description", "number") for text in texts(*SIZE_KEYS)),
        has_rating=bool(texts("safe_working_load")),
    )


def _read_as(kind: str, row: Row, given: list[Given], *, is_joined: bool = False) -> ListedRope:
    how = {
        "has_fitted": bool(row.columns.of("installed")),
        "in_inches": row.columns.in_inches,
        "is_numbered": row.block.is_numbered,
    }
    if kind not in (WIRE_ROPE, gear.OTHER):
        reader = ItemReader(row.record.number, given, **how)
        take_the_lot(item := reader.read_as(kind, row.section, row.title, is_joined=is_joined))
        return item
    own = [each.under(NOT_KEPT) if each.match.field.key in _UNKEPT_OF_A_WIRE else each for each in given]
    is_a_sling = kind == WIRE_ROPE and _is_a_sling(row, _words(row, given))
    rope = (_SlingReader if is_a_sling else RopeReader)(row.record.number, own, **how).read(
        row.section, row.title
    )
    rope.kind = kind
    rope.questions += _questions_on_size(given)
    if kind == gear.OTHER:
        naming = (each for each in given if each.match.field.key in ("rope", "kind_of_gear", "designation"))
        rope.name = " ".join(each.placed.text for each in naming) or rope.name
    elif is_a_sling:
        _as_a_sling(rope)
    return rope


def _is_a_sling(row: Row, words: gear.RowWords) -> bool:
    """Among wires, its description must say so, or a heading that speaks of nothing else."""
    if row.is_loose:
        return word_list("gear").has(
            " ".join((words.stated, *words.descriptions, *words.names, row.section)), "sling"
        )
    heading = row.section or row.title
    texts = [*words.descriptions, *[heading] * (not word_list("cells").has(heading, "and"))]
    is_rigged = any(application_for(name) not in (None, "sling") for name in words.names)
    return not is_rigged and any(map(gear.names_a_sling, texts))


class _SlingReader(RopeReader):
    def _standing(self, said: Said) -> Standing:
        return standing_of_loose_gear(said)


def _as_a_sling(rope: ListedRope) -> None:
    """A wire sling shares its locker, comes in lots and is examined like the rest."""
    take_the_lot(rope)
    if rope.standing == "in use":
        rope.cells.setdefault("application", "sling")
    if (source := rope.sources.get("last_inspection")) and word_list("gear").has(source.heading, "yearly"):
        rope.cells["yearly_examination"], rope.sources["yearly_examination"] = (
            rope.cells["last_inspection"],
            source,
        )


def _questions_on_size(given: list[Given]) -> Iterator[str]:
    """Yield a question if a reading stands in for the nominal size, which hides what the rope has lost."""
    for each in given:
        hints = word_list("headings").meanings(each.heading)
        if each.match.field.key == "nominal_diameter" and is_measured(hints):
            yield f"Its size is taken from {cited(each.heading, each.placed.text)}. What is its nominal size?"


def _has_one(record: Record, own: Columns) -> bool:
    """Say whether the row gives its line a tail or a shackle. A dash, a nought or a no denies it."""
    kept = (n for n, match in own.matches.items() if match.field.kind != "unread")
    filled = (record.cells[n] for n in (*kept, *own.unknown) if n in record.cells)
    return any(
        not (is_missing(each.cell) or word_list("cells").is_only(each.text, "no", "nothing"))
        for each in filled
    )


def _joined(kind: str, row: Row, line: ListedRope) -> ListedRope:
    """Return the tail or the shackle of a row's line. It is in store, or has gone, if its line is or has."""
    cells, heading = row.record.cells, row.block.heading
    given = [Given(cells[n], heading(n), match) for n, match in row.columns.matches.items() if n in cells]
    unplaced = [each.under("designation") if each.match.field.key == "position" else each for each in given]
    item = _read_as(kind, row, unplaced, is_joined=True)
    item.owns = [each.placed for each in given]
    item.asides += [Aside("", cells[n].text) for n in row.columns.unknown if n in cells]
    for words in remarks_on(kind, [str(line.cells.get(key, "")) for key in ("condition", "state", "notes")]):
        item.add_note(words, None)
    is_off = line.standing != "in use" or "retired" in line.cells
    shared: tuple[str, ...] = ("vessel", "retired", "state") if is_off else ("vessel",)
    if line.kind == "tail" and not is_off and (place := line.cells.get("store")):  # both are on that line
        shared, item.name = (*shared, "store"), f"{place} {item_noun(kind)}"
    item.cells |= {key: line.cells[key] for key in shared if key in line.cells}
    item.sources = {key: line.sources[key] for key in shared if key in line.sources} | item.sources
    return item

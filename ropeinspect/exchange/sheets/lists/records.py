"""Going down a block: which records are ropes, and which are section rows, totals or signatures."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ropeinspect.exchange.sheets.headings import BY_CONTENT, Match
from ropeinspect.exchange.sheets.layouts import REGISTER
from ropeinspect.exchange.sheets.lists import gear, standing
from ropeinspect.exchange.sheets.lists.columns import Columns
from ropeinspect.exchange.sheets.lists.lines import Block, Placed, Record
from ropeinspect.exchange.sheets.lists.listed import Aside, Given, ListedRope
from ropeinspect.exchange.sheets.lists.looks import described, has_a_year, is_ditto, is_missing, look_of
from ropeinspect.exchange.sheets.lists.row_kinds import Row, read_row
from ropeinspect.exchange.sheets.lists.units import SIZE_KEYS
from ropeinspect.exchange.sheets.warnings import is_a_warning
from ropeinspect.model.items import item_noun
from ropeinspect.model.names import application_for
from ropeinspect.model.remarks import read_remark
from ropeinspect.model.word_list import word_list
from ropeinspect.verdicts import WIRE_ROPE

_FIGURES = ("certificate", "installed", "breaking_strength", "length", "last_inspection", "last_diameter")
_IN_A_MONTH = {"number": "last_diameter", "size": "last_diameter", "date": "last_inspection"}
_A_LOT = re.compile(r"\d+ [^\W\d_].*, .*\d")
_LONGEST_SECTION = 6
"""Words. A longer line is a footnote."""


class Listing(NamedTuple):
    ropes: list[tuple[ListedRope, str]]
    """Each with its section."""
    others: list[Record]


def list_ropes(block: Block, columns: Columns, tab: str) -> Listing:
    listing = Listing([], [])
    names_an_appliance = application_for(tab) and re.search(r"\d", tab) and not has_a_year(tab)
    section, last_number = tab if names_an_appliance else "", 0
    above: dict[int, Placed] = {}
    tags = columns.of("rope")
    for written in block.records:
        meant = {n: _meant(each, above.get(n), is_a_tag=n in tags) for n, each in written.cells.items()}
        record = written._replace(cells=meant)
        follows = record.number == last_number + 1
        if _is_a_rope(record, columns, is_apart=bool(above) and not follows):
            record = _under_its_group(record, above, columns)
            rope = _read(block, columns, record, section, f"{tab} {block.title}")
            rope.is_on_order = _has_not_come(rope, tab, section)
            if standing.is_not_aboard(tab) and "retired" not in rope.cells:
                rope.standing, rope.cells["state"] = "gone", "landed"
            if (
                names_an_appliance
                and rope.kind == WIRE_ROPE
                and (tag := rope.cells.get("rope"))
                and look_of(tag) == "words"
            ):
                del rope.cells["rope"]  # each such tab has its own "Main hoist"
                rope.name = rope.cells["position"] = str(tag)
            rope.asides += [
                Aside("", each, "title") for each in (tab, block.title, section) if is_a_warning(each)
            ]
            listing.ropes.append((rope, section))
            above = record.cells
        elif above and follows and _goes_on(record, columns):
            listing.ropes[-1][0].add_note(record.text, None)
            listing.ropes[-1][0].owns.extend(record.cells.values())
        elif spare := _spare_in_words(record):
            listing.ropes.append((spare, ""))
        else:
            listing.others.append(record)
            if (words := _as_a_section(record)) is not None:
                section = f"{section} {words}".strip() if follows and not above else words
                above = {}
        last_number = record.number
    return listing


def _has_not_come(rope: ListedRope, tab: str, section: str) -> bool:
    """Say whether the rope is only on order. If it is fitted or damaged, that is said of the next one."""
    own = [str(rope.cells.get(key, "")) for key in ("state", "condition", "notes")]
    if "installed" in rope.cells or any(read_remark(each).outcome == "holds" for each in own):
        return False
    is_unknown_spare = rope.standing == "spare" and not rope.cells.get("certificate")
    return any(map(standing.is_on_order, (tab, section, *(own if is_unknown_spare else ()))))


def _meant(placed: Placed, above: Placed | None, *, is_a_tag: bool) -> Placed:
    """A ditto mark means the cell above. A tag such as DO is no such mark."""
    if is_a_tag and placed.text.isalpha() and placed.text.isupper():
        return placed
    return placed._replace(cell=above.cell if above else "?") if is_ditto(placed.cell) else placed


def _cells(record: Record, columns: Columns, *keys: str) -> list[Placed]:
    found = (record.cells[column] for column in columns.of(*keys) if column in record.cells)
    return [each for each in found if not is_missing(each.cell)]


def _is_a_rope(record: Record, columns: Columns, *, is_apart: bool) -> bool:
    """`is_apart` says that an empty row lies between it and the rope above."""
    words, cells = word_list("cells"), list(record.cells.values())
    sizes, named = _cells(record, columns, *SIZE_KEYS), _cells(record, columns, "rope", "position")
    if any(words.opens(each.text, "total") for each in cells[:3] if each.look == "words"):
        return False
    if len(cells) > 1 and any(each.look in ("size", "description", "number") for each in sizes):
        return True
    if _is_an_item(record, columns):
        return True
    is_signed = "__" in record.text or cells[0].text.endswith(":") or words.has(cells[0].text, "signature")
    is_signed |= is_apart and len(columns.matches) > 2 * len(cells) and not any(map(str.isdigit, record.text))
    if is_signed and not (_cells(record, columns, "item") and named):
        return False
    figures = [each for each in _cells(record, columns, *_FIGURES) if each.look not in ("words", "flag")]
    more = len(cells) > len(named) + len(_cells(record, columns, "item"))
    return (
        bool(named and more)
        or len(figures) > 1
        or bool(figures and any(each.look != "words" for each in sizes))
    )


def _is_an_item(record: Record, columns: Columns) -> bool:
    """Say whether it describes gear and tells more of it, or is a whole lot in one cell."""
    worded = _cells(record, columns, "kind_of_gear", *SIZE_KEYS)
    if (
        columns.is_loose
        and worded
        and _cells(record, columns, "safe_working_load", "quantity", "certificate")
    ):
        return True
    tells_more = len(record.cells) > len(worded) + len(_cells(record, columns, "item"))
    return any(gear.names_gear(each.text) and (tells_more or _A_LOT.match(each.text)) for each in worded)


def _goes_on(record: Record, columns: Columns) -> bool:
    """Say whether it only continues the remarks of the row above."""
    worded = columns.of("notes", "condition", "state")
    return all(column in worded for column in record.cells) and len(columns.matches) > len(worded)


def _under_its_group(record: Record, above: dict[int, Placed], columns: Columns) -> Record:
    """A crane's name is written once, beside the first of its wires."""
    first, *others = columns.of("position") or [-1]
    has_own = _cells(record, columns, "position", "rope")
    is_of_a_group = not has_own or any(n in record.cells for n in others)
    is_a_spare = any(standing.says_spare(each.text) for each in has_own)
    if columns.is_loose or first in record.cells or first not in above or is_a_spare or not is_of_a_group:
        return record
    return record._replace(cells={first: above[first]._replace(number=record.number), **record.cells})


def _as_a_section(record: Record) -> str | None:
    words = " ".join(each.text for each in record.cells.values() if each.look != "number")
    is_short = len(words.split()) <= _LONGEST_SECTION and not words.startswith(("*", "("))
    is_signed = "__" in words or word_list("cells").opens(words, "total")
    return words.rstrip(":") if len(record.cells) <= 2 and is_short and not is_signed else None


def _spare_in_words(record: Record) -> ListedRope | None:
    """Return the rope of a line such as "Spare: 1 x 28 mm x 200 m, in the bosun's store"."""
    first = next(iter(record.cells.values()))
    opens = standing.says_spare(" ".join(record.text.split()[:2]))
    if not (opens and (rope := described(record.text)) and rope.diameter):
        return None
    given = Given(first._replace(cell=record.text), "", Match(REGISTER.fields["notes"], BY_CONTENT))
    spare = ListedRope(record.number, standing="spare", owns=[first])
    spare.put("nominal_diameter", str(rope.diameter), given)
    if rope.not_wire:
        is_a_tail = word_list("gear").has(record.text, "tail")
        spare.kind = gear.OTHER if rope.not_wire == "chain" else "tail" if is_a_tail else "fibre-line"
        spare.name = f"{rope.diameter} {rope.not_wire if spare.kind == gear.OTHER else item_noun(spare.kind)}"
        spare.cells |= {"kind_of_gear": spare.kind, "designation": spare.name}
    spare.put("state", "spare", given)
    spare.add_note(record.text, given)
    spare.questions.append("It was read from a line of text under the list. Are there more like it?")
    return spare


def _read(block: Block, columns: Columns, record: Record, section: str, title: str) -> ListedRope:
    cells = sorted(record.cells.items())
    given = [Given(each, block.heading(n), columns.matches[n]) for n, each in cells if n in columns.matches]
    periods = [(n, each) for n, each in cells if n in columns.periods]
    months = [(n, each) for n, each in periods if each.look == "flag" or not is_missing(each.cell)]
    undated = [(n, each) for n, each in months if not has_a_year(block.headings[n])]
    if undated:  # the last month that is filled in tells how it stands
        column, last = undated.pop()
        field = REGISTER.fields[_IN_A_MONTH.get(last.look, "condition")]
        given.append(
            Given(last, block.heading(column), Match(field, BY_CONTENT, "in" if columns.in_inches else "mm"))
        )
    is_of_spares = standing.says_spare(block.side)
    rope = read_row(Row(block, columns, record, block.side if is_of_spares else section, title), given)
    rope.periods = {block.headings[n]: each for n, each in months if has_a_year(block.headings[n])}
    rope.asides += [Aside(block.heading(n), each.text, is_superseded=True) for n, each in undated]
    unused = (n for n, _ in cells if n not in columns.matches and n not in columns.periods)
    rope.asides += [Aside(block.heading(n), record.cells[n].text) for n in unused]
    if (
        block.side
        and rope.kind in (WIRE_ROPE, "fibre-line")
        and not (is_of_spares or word_list("cells").is_only(block.side, "in_use"))
    ):
        _rename(rope, f"{rope.name} {block.side}")
    return rope


def _rename(rope: ListedRope, name: str) -> None:
    if rope.cells.get("position", "") == rope.name and rope.cells.get("state") != "spare":
        rope.cells["position"] = name.strip()
    rope.name = name.strip()


def named_in_full(ropes: list[tuple[ListedRope, str]]) -> Iterator[ListedRope]:
    """Yield each rope, with its section before its name where the name alone does not say where it is."""
    sections = Counter(
        name for name, _ in {(rope.name, section) for rope, section in ropes if rope.standing == "in use"}
    )
    for rope, section in ropes:
        if rope.kind != WIRE_ROPE and "position" not in rope.cells:
            yield rope
            continue
        names_gear = application_for(section) and not standing.says_spare(section)
        needs_it = sections[rope.name] > 1 or (names_gear and not application_for(rope.name))
        is_one_appliance = names_gear and re.search(r"\d", section) and not re.search(r"\d", rope.name)
        if rope.standing == "in use" and (needs_it or is_one_appliance) and section not in rope.name:
            _rename(rope, f"{re.sub(r'^[A-Z0-9]{1,3}[.)] ', '', section)} {rope.name}")
        yield rope

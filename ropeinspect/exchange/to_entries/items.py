"""What a sheet says of a tail, a fibre line or loose gear that it does not say of a wire rope."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from ropeinspect.errors import quoted
from ropeinspect.exchange.sheets.layouts import REGISTER
from ropeinspect.exchange.sheets.lists import gear
from ropeinspect.exchange.sheets.lists.looks import look_of
from ropeinspect.exchange.sheets.lists.standing import is_a_store
from ropeinspect.exchange.sheets.table import Table
from ropeinspect.exchange.to_entries.naming import free_tag
from ropeinspect.exchange.to_entries.plan import AT_THE_START, CellValue, Pending, made_from
from ropeinspect.exchange.to_entries.recognising import LARGEST_CORRECTION
from ropeinspect.exchange.to_entries.ropes import SPARE, Ropes
from ropeinspect.logbook.entries.models import Content
from ropeinspect.logbook.entries.outfit import Painted
from ropeinspect.logbook.records import BoardRow, gear_on
from ropeinspect.model.inspection import Inspection
from ropeinspect.model.items import item_noun
from ropeinspect.model.names import gist_of
from ropeinspect.model.routine import MOORING_LINES
from ropeinspect.model.word_list import word_list
from ropeinspect.operations.items import item_entries
from ropeinspect.operations.requests import ItemOrder

_ON_LINES = ("tail", "shackle", "link")


def tell_gear_from_wires(table: Table) -> None:
    """A register that was read by its headings alone may describe a shackle. An export says what it has."""
    if table.layout is not REGISTER or table.names or "verdict_now" in table.values:
        return
    for row, words in enumerate(table.values.get("designation", ())):
        if words and gear.plainly_names_gear(words) and not table.value(row, "kind_of_gear"):
            if (kind := gear.named_by(words).what) == gear.OTHER:
                table.refuse(
                    row, "designation", f"{quoted(words)} is not gear that the logbook keeps. Delete the row."
                )
            else:
                table.values.setdefault("kind_of_gear", [None] * len(table.numbers))[row] = kind


def tag_joined_gear(tables: Sequence[Table], ropes: Ropes) -> None:
    """Join each tail and shackle to the line of its row. One with no tag gets one made from the line's."""
    if not any(table.lines for table in tables):
        return
    taken = {tag.casefold() for table in tables for tag in table.values["rope"] if tag}
    taken |= {each.tag.casefold() for each in ropes.logged.values()}
    for table in tables:
        tags = table.values["rope"]
        joined = table.values.setdefault("joined_to", [None] * len(tags)) if table.lines else []
        for row, line in table.lines.items():
            if tags[line] and table.value(row, "state") not in SPARE:
                joined[row] = tags[line]
            if tags[row] or (row, "rope") in table.refused:
                continue
            kind = table.value(row, "kind_of_gear")
            name = f"{tags[line] or table.names[line]} {item_noun(kind)}"
            logged = _logged_gear(ropes, table, row, name)
            same = next((each for each in logged if _may_be(ropes, table, row, each)), None)
            tags[row] = same.ref if same else free_tag(name, taken)
            for old in (each for each in logged if same is None and each.state == "in service"):
                cure = "If this one has taken its place, retire that one."
                table.warn(row, "", f"its line has the {item_noun(kind)} {quoted(old.ref)} already. {cure}")


def _logged_gear(ropes: Ropes, table: Table, row: int, name: str) -> list[BoardRow]:
    """Return the items of this row's kind that are on its line or were tagged after it, newest first."""
    tag, vessel = table.value(table.lines[row], "rope"), table.value(row, "vessel")
    aboard = [each for each in ropes.board if vessel is None or gist_of(each.vessel or "") == gist_of(vessel)]
    lines = [
        each.id for each in aboard if tag and tag.casefold() in (each.ref.casefold(), each.tag.casefold())
    ]
    on_it = gear_on(lines, {each.id: each.belongs_to for each in aboard if each.is_item}) if lines else []
    found = (each for each in aboard if each.id in on_it or each.tag.startswith(name))
    alike = [each for each in found if each.kind == table.value(row, "kind_of_gear")]
    return sorted(
        alike, key=lambda each: (each.state != "retired", each.installed or AT_THE_START), reverse=True
    )


def _may_be(ropes: Ropes, table: Table, row: int, logged: BoardRow) -> bool:
    number, fitted = table.value(row, "certificate"), table.value(row, "installed")
    has_other_papers = number and ropes.certificate(logged.ref) not in ("", number)
    is_another_age = fitted and logged.installed and abs(fitted - logged.installed) > LARGEST_CORRECTION
    return not (has_other_papers or is_another_age)


def keep_logged_wires(table: Table, ropes: Ropes) -> None:
    """Leave out an item whose tag the logbook has for a wire rope, as an earlier import may have taken it."""
    for row, kind in enumerate(table.values.get("kind_of_gear", ()) if table.layout is REGISTER else ()):
        if kind and (rope := table.values["rope"][row]) in ropes.logged and not ropes.item(rope):
            cure = "Correct that record, or give this a tag of its own."
            what = f"the list has it as a {item_noun(kind)}, and the logbook as a wire rope"
            table.warn(row, "rope", f"{quoted(rope)} stays as it is: {what}. {cure}")
            for key in table.values.keys() - {"rope", "last_inspection", "condition", "notes", "state"}:
                table.values[key][row] = None


class ItemPlaces:
    """Puts each new item on its line, with its appliance or in its stowage."""

    def __init__(self, ropes: Ropes) -> None:
        self._ropes = ropes

    def pending(self, rope: str, first_day: datetime.date | None) -> Iterator[Pending]:
        ropes, facts, logged = self._ropes, self._ropes.facts[rope], self._ropes.logged.get(rope)
        keys = [key for key in ("joined_to", "belongs_to", "store", "position") if key in facts]
        source = facts[keys[0]] if keys else next(iter(facts.values()))
        installed, is_spare = ropes.value(rope, "installed"), ropes.is_spare(rope)
        if logged and (is_spare or logged.state != "spare" or not installed or logged.installed):
            return  # it stays where the logbook has it, unless it is a spare that is now put to use
        vessel = ropes.value(rope, "vessel") or (logged and logged.vessel)
        where = self._where(rope, keys[0], source, vessel) if keys else {}
        known_since = min(filter(None, (first_day, ropes.value(rope, "retired"), ropes.book.today)))
        known_since = max(known_since, ropes.value(rope, "received") or AT_THE_START)
        order = {"tag": rope, "kind": ropes.item(rope), "vessel": vessel, **where}
        order |= {"spare": True} if is_spare else {"installed": installed}

        def placing(_: Pending) -> Content:
            _receipt, entry = item_entries(ItemOrder.read(order), known_since)
            return entry

        if where or not is_spare:
            day = known_since if is_spare else installed or known_since
            cell = source.table, (source.row,)
            yield Pending(rope, day, -1, placing, *cell, dated_by="installed", line=where.get("joined_to"))

    def _where(self, rope: str, key: str, place: CellValue, vessel: str | None) -> dict[str, str]:
        """Return the place as an order gives it. A list may name a line, its winch or an appliance."""
        ropes, gist = self._ropes, gist_of(place.value)
        if ropes.is_spare(rope):
            return {"stowage": place.value}
        may_join = key == "joined_to" or (
            ropes.item(rope) in _ON_LINES and "verdict_now" not in place.table.values
        )
        found = [name for name, aboard in self._lines.get(gist, {}).items() if aboard in (None, vessel)]
        exact = [name for name in found if name == place.value] or found
        if may_join and len(exact) == 1 and exact != [rope]:
            return {"joined_to": exact[0]}
        for each in ropes.appliances:
            if each.vessel == vessel and gist_of(each.name) == gist:
                return {"appliance": each.name}
        if key == "joined_to" or (may_join and _names_a_line(place, key, ropes.item(rope))):
            cure = "Import the line, and then use 'ropeinspect record place'."
            place.table.warn(place.row, key, f"{quoted(place.value)} is not one line that is known. {cure}")
        return {"stowage": place.value}

    @cached_property
    def _lines(self) -> dict[tuple[str, ...], dict[str, str | None]]:
        """By tag, and by winch for a mooring line, the ropes that an item may be on, each with its vessel."""
        ropes = self._ropes
        found: dict[tuple[str, ...], dict[str, str | None]] = defaultdict(dict)
        for row in (each for each in ropes.board if each.state != "retired"):
            winch = row.position if row.gear in MOORING_LINES and row.state == "in service" else None
            for name in filter(None, (row.ref, row.tag, winch)):
                found[gist_of(name)][row.ref] = row.vessel
        for rope in (each for each in ropes.spoken_of() if each not in ropes.logged and ropes.is_known(each)):
            place, is_moored = ropes.value(rope, "position"), ropes.value(rope, "application") == "mooring"
            names = [rope, place] if is_moored else [rope] * (rope != place)  # "Gangway" is a place first
            for name in filter(None, names):
                found[gist_of(name)][rope] = ropes.value(rope, "vessel")
        return found


def _names_a_line(place: CellValue, key: str, kind: str | None) -> bool:
    """Say whether an item's place is meant for a line: by its heading, or as a tail's mark such as M1."""
    source = place.table.sources.get((place.row, key))
    is_headed_so = source and word_list("gear").has(source.heading, "line", "winch", "its_line")
    return not is_a_store(place.value) and bool(
        is_headed_so or (kind == "tail" and look_of(place.value) == "code")
    )


def last_records(table: Table, row: int, ropes: Ropes) -> Iterator[Pending]:
    """Yield an item's examination, proof test, last diameter and colour, unless the logbook has them."""
    rope = table.value(row, "rope")
    if not table.value(row, "kind_of_gear") or rope in ropes.restored or ropes.value(rope, "retired"):
        return
    record, seen = ropes.record(rope), ropes.since_fitting(rope, table.value(row, "last_inspection"))
    if record and record.row.state == "retired":
        return
    logged = [each.content for each in record.history] if record else []

    def pending(key: str, day: datetime.date, **data: object) -> Pending:
        return Pending(rope, day, 0, made_from({**data, "date": day}), table, (row,), dated_by=key)

    examined = ropes.since_fitting(rope, table.value(row, "yearly_examination"))
    if examined and examined != seen:
        yield pending("yearly_examination", examined, kind="earlier", statutory=True)
    load, key = (
        table.value(row, "proof_load"),
        "proof_tested" if table.value(row, "proof_tested") else "tested",
    )
    if load and (tested := table.value(row, key)) and tested >= (ropes.value(rope, "received") or tested):
        yield pending(key, tested, kind="proof-test", load=load, passed=True)
    elif load:
        table.warn(row, "proof_load", "is not stored, for want of a test date since the item was received.")
    colour = table.value(row, "colour")
    painted = [each for each in logged if isinstance(each, Painted)]
    # An old list must not undo a later painting.
    if colour and colour.casefold() not in (each.colour.casefold() for each in painted):
        known = (examined, seen, ropes.installed(rope), ropes.value(rope, "received"))
        day = _day_painted(known, painted, ropes.book.today)
        yield pending("colour", day, kind="colour", colour=colour)._replace(order=1)
    if (readings := table.value(row, "last_diameter")) and (new := table.value(row, "nominal_diameter")):
        least = min(readings, key=lambda each: each.value)
        checks = (each for each in logged if isinstance(each, Inspection) and seen in (None, each.date))
        if not any(each.checklist and each.checklist.section == least for each in checks):
            day = datetime.date.fromordinal(
                (seen or ropes.book.today).toordinal()
            )  # a check has a whole date
            yield pending(
                "last_inspection", day, kind="quick", checklist={"section": least, "section_new": new}
            )


def _day_painted(
    known: Iterable[datetime.date | None], painted: Sequence[Painted], today: datetime.date
) -> datetime.date:
    """Gear is painted when it is examined or fitted. After a later painting, a new colour is today's."""
    day = max(filter(None, known), default=today)
    is_outdone = any(each.date >= day for each in painted)
    return today if is_outdone else datetime.date.fromordinal(min(day, today).toordinal())

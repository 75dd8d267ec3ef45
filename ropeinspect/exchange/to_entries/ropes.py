"""The ropes that an import speaks of: which are new, and what its sheets say of each."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from difflib import get_close_matches
from functools import cache, cached_property, lru_cache
from typing import Any

from ropeinspect.errors import InputError, quoted
from ropeinspect.exchange.sheets.dates import covers
from ropeinspect.exchange.sheets.table import Table
from ropeinspect.exchange.to_entries.plan import CellValue
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.outfit import Appliance
from ropeinspect.logbook.records import BoardRow, Listed, RopeRecord
from ropeinspect.model.case import Case
from ropeinspect.model.designation import Designation, parse_designation
from ropeinspect.model.items import item_noun
from ropeinspect.units import Quantity
from ropeinspect.verdicts import WIRE_ROPE

SPARE = ("spare", "store", "in store", "stock", "in stock")
_DASHES = str.maketrans("‐–—−", "----")
_MOST_HINTS = 20  # each search for a near tag reads every tag
_DESCRIBE = "give its size or its description."
UNDESCRIBED = "wire rope"
_PARTS = ("designation", "construction", "core", "grade", "finish", "lay")


class Ropes:
    """After `name_rows`, every table calls a rope by one name: its `ref` in the logbook, or its new tag."""

    def __init__(self, book: Logbook) -> None:
        self.book = book
        self.facts: dict[str, dict[str, CellValue]] = defaultdict(dict)
        self.undated_conditions: dict[str, list[str]] = defaultdict(list)
        self.given_whole: set[str] = set()
        """Ropes that a case file or an Entries sheet receives."""
        self.restored: set[str] = set()
        """Those of them whose every entry is on an Entries sheet."""
        self.design_mbls: dict[str, Quantity] = {}
        """The ship design MBL that a list's title gives each new vessel."""
        self.logged = {row.ref: row for row in book.roll()}
        self._names = {_likeness(ref): ref for ref in self.logged}
        self._by_tag: dict[str, list[Listed]] = defaultdict(list)
        for row in self.logged.values():
            self._by_tag[_likeness(row.tag)].append(row)
        self._by_number = {
            row.tag.lstrip("0"): row.tag for row in self.logged.values() if row.tag.isdecimal()
        }
        self._vessels = {_likeness(vessel.name).rstrip("."): vessel.name for vessel in book.vessels()}
        self._nearest: dict[str, str | None] = {}
        self._strengths: dict[str, float | None] = {}
        self._records = lru_cache(maxsize=4)(book.rope)
        self._kinds = cache(book.kind_of)

    @cached_property
    def board(self) -> list[BoardRow]:
        """It is slow for a fleet, so only items ask for it."""
        return self.book.board()

    @cached_property
    def appliances(self) -> list[Appliance]:
        return [each.appliance for each in self.book.appliances() if not each.appliance.closed]

    def item(self, rope: str) -> str | None:
        """Return its kind, if it is an item. The logbook's word comes before a sheet's."""
        kind = self._kinds(rope) if rope in self.logged else self.value(rope, "kind_of_gear")
        return None if kind in (None, WIRE_ROPE) else str(kind)

    def has_tag(self, tag: str) -> bool:
        return _likeness(tag) in self._by_tag

    def vessel_called(self, name: str) -> str:
        return self._vessels.setdefault(_likeness(name).rstrip("."), " ".join(name.split()))

    def name(self, tag: str, vessel: str | None = None) -> str:
        sharers = self._by_tag.get(_likeness(tag), [])
        sharers = [row for row in sharers if row.tag.casefold() == tag.casefold()] or sharers
        if len(sharers) > 1:
            aboard = [row for row in sharers if vessel and (row.vessel or "").casefold() == vessel.casefold()]
            if len(aboard) == 1:
                return aboard[0].ref
            if _likeness(tag) not in self._names:
                refs = ", ".join(quoted(row.ref) for row in sharers[:5])
                raise InputError(
                    f"several ropes are tagged {quoted(tag)}. Give the vessel, or write: {refs}."
                )
        if not sharers and len(padded := self._by_number.get(tag.lstrip("0"), "")) > len(tag):
            raise InputError(
                f"{quoted(tag)} looks like {quoted(padded)} with its zeros lost. Format the column as "
                "Text and type it again. If it is another rope, add that to the logbook first."
            )
        return sharers[0].ref if len(sharers) == 1 else self._names.setdefault(_likeness(tag), tag)

    def name_rows(self, table: Table) -> None:
        """Give each row's rope and vessel the one spelling of its name."""
        if "vessel" in table.values:
            typed = filter(None, dict.fromkeys(table.values["vessel"]))
            spelt = {name: self.vessel_called(name) for name in typed}
            table.values["vessel"] = list(map(spelt.get, table.values["vessel"]))
        tags = table.values["rope"]
        vessels = table.values.get("vessel") or [None] * len(tags)
        names: dict[tuple[str, str | None], str | InputError] = {}
        for row, called in enumerate(zip(tags, vessels, strict=True)):
            if called[0] is not None:
                if called not in names:
                    try:
                        names[called] = self.name(*called)
                    except InputError as error:
                        names[called] = error
                tags[row] = name = names[called]
                if isinstance(name, InputError):
                    table.refuse(row, "rope", str(name))
                    table.refused.add((row, "rope"))
                    tags[row] = None

    def gather(self, table: Table, keys: set[str]) -> None:
        """Note what these columns say of each row's rope."""
        for key in sorted(keys & table.values.keys()):
            for row, (rope, value) in enumerate(zip(table.values["rope"], table.values[key], strict=True)):
                if rope and value is not None:
                    first = self.facts[rope].get(key)
                    if first is None:
                        self.facts[rope][key] = CellValue(value, table, row)
                    elif key == "notes":  # a rope's every row has its say
                        lines = dict.fromkeys((*first.value.splitlines(), *value.splitlines()))
                        self.facts[rope][key] = first._replace(value="\n".join(lines))
                    elif first.value is not value and not _alike(first.value, value):
                        _refuse_two_ropes(rope, key, first, CellValue(value, table, row))

    def assume(self, rope: str, key: str, fact: CellValue) -> None:
        self.facts[rope].setdefault(key, fact)

    def add_undated_condition(self, rope: str, condition: CellValue) -> None:
        self.assume(rope, "undated_condition", condition)
        if condition.value not in self.undated_conditions[rope]:
            self.undated_conditions[rope].append(condition.value)

    def value(self, rope: str, key: str) -> Any:
        fact = self.facts[rope].get(key) if rope in self.facts else None
        return fact and fact.value

    def is_known(self, rope: str) -> bool:
        return (
            rope in self.logged
            or rope in self.given_whole
            or (rope in self.facts and self.designation(rope) is not None)
        )

    def nearest(self, tag: str) -> str | None:
        """Return the logged rope that an unknown tag may be a slip for."""
        if tag not in self._nearest:
            among = self.logged if len(self._nearest) < _MOST_HINTS else ()
            self._nearest[tag] = next(iter(get_close_matches(tag, among, n=1, cutoff=0.75)), None)
        return self._nearest[tag]

    def unknown(self, rope: str) -> str:
        if nearest := self.nearest(rope):
            return (
                f"no rope is tagged {quoted(rope)}. Did you mean {quoted(nearest)}? If it is new, {_DESCRIBE}"
            )
        return f"{quoted(rope)} is new, and the sheet does not say what it is. To add it, {_DESCRIBE}"

    def again(self, rope: str, order: int | None) -> bool:
        """An export numbers a day's entries, so equal ones with different numbers are not slips."""
        return bool(order) and rope not in self.logged

    def has_own_tag(self, rope: str) -> bool:
        return rope not in self.logged or self.logged[rope].tag == rope

    def designation(self, rope: str) -> str | None:
        """As the sheets give it, whole or in the columns of a certificate."""
        text = " ".join(filter(None, (self.value(rope, key) for key in _PARTS)))
        nominal = self.value(rope, "nominal_diameter")
        if kind := self.value(rope, "kind_of_gear"):
            return text or item_noun(kind)
        if not (self.value(rope, "designation") or self.value(rope, "construction")):
            return f"{nominal} {text or UNDESCRIBED}" if nominal and rope not in self.logged else None
        described = _described(text)
        return f"{nominal} {text}" if nominal and not (described and described.diameter == nominal) else text

    def as_listed(self, rope: str) -> Designation | None:
        return _described(text) if (text := self.designation(rope)) else None

    def described(self, rope: str) -> Designation | None:
        if self.value(rope, "kind_of_gear"):  # an item's description is only words
            return None
        text = self.logged[rope].designation if rope in self.logged else self.designation(rope)
        return _described(text) if text else None

    def nominal(self, rope: str) -> Quantity | None:
        described = self.described(rope)
        return described.diameter if described else None

    def case(self, rope: str) -> Case | None:
        """The rope as it now stands in the logbook."""
        record = self.record(rope)
        return record.case if record else None

    def certificate(self, rope: str) -> str:
        case = self.case(rope)
        return case.rope.certificate.number if case and case.rope.certificate else ""

    def record(self, rope: str) -> RopeRecord | None:
        return self._records(rope) if rope in self.logged else None

    def installed(self, rope: str) -> date | None:
        day: date | None = self.value(rope, "installed")
        return self.logged[rope].installed if rope in self.logged else day

    def since_fitting(self, rope: str, day: date | None) -> date | None:
        """Return the day; or for the very month or year in which the rope was fitted, the day of that."""
        fitted = self.installed(rope)
        return fitted if day and fitted and day < fitted and covers(day, fitted) else day

    def is_spare(self, rope: str) -> bool:
        return self.value(rope, "state") in SPARE

    def listed_strength_kn(self, rope: str) -> float | None:
        described = self.described(rope)
        figure = described.listing.breaking_strength_kn if described else None
        return figure.value if figure else None

    def strength_kn(self, rope: str) -> float | None:
        if rope not in self._strengths:
            case = self.case(rope)
            stated = (case and case.rope.breaking_strength) or self.value(rope, "breaking_strength")
            self._strengths[rope] = stated.value if stated else self.listed_strength_kn(rope)
        return self._strengths[rope]

    def spoken_of(self) -> Iterator[str]:
        return (rope for rope, facts in list(self.facts.items()) if facts)


def _likeness(name: str) -> str:
    """The same for a name in another case, in full-width letters or with typographic dashes."""
    return unicodedata.normalize("NFKC", name).casefold().translate(_DASHES)


def _described(text: str) -> Designation | None:
    """A description that cannot be read is reported once, when its rope is received."""
    try:
        return parse_designation(text)
    except InputError:
        return None


def _alike(one: object, other: object) -> bool:
    return one == other or (isinstance(one, str) and one.casefold() == str(other).casefold())


def _refuse_two_ropes(rope: str, key: str, first: CellValue, second: CellValue) -> None:
    where = first.table.row_place(first.row).removeprefix(f"{second.table.place}: ")
    second.table.refuse(
        second.row,
        key,
        f"{quoted(second.value)} differs from {quoted(first.value)}, given for {quoted(rope)} in {where}. "
        "Make them agree, or if they are two ropes give each its own tag.",
    )

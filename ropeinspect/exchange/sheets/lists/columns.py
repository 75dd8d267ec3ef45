"""Telling what each column of a list is: by what is in it, with its heading as a hint."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from ropeinspect.exchange.sheets.header import ColumnOrders
from ropeinspect.exchange.sheets.headings import BY_CONTENT, BY_OWN_NAME, Match
from ropeinspect.exchange.sheets.layouts import OF_ITEMS, REGISTER
from ropeinspect.exchange.sheets.lists import gear, guessing, item_columns, units
from ropeinspect.exchange.sheets.lists.hints import NOT_KEPT, by_heading, by_hint
from ropeinspect.exchange.sheets.lists.lines import Block
from ropeinspect.exchange.sheets.lists.looks import has_a_year, is_a_period
from ropeinspect.exchange.sheets.lists.profiles import Profile, profiles_of

_MANY = {"position", "designation", "notes", "condition", "fit", "fault", "length", "last_diameter"}
_MANY |= {"installed", "last_inspection", "lubricated", "running_hours", NOT_KEPT}
"""Keys that may fill several columns."""
_OF_A_LINE = (*units.SIZE_KEYS, "certificate", "breaking_strength", "safe_working_load")


class Columns(NamedTuple):
    matches: dict[int, Match]
    periods: list[int]
    """Those that are headed by a month or a day."""
    guessed: list[int]
    """Those that were told from like ones by their values alone."""
    unknown: list[int]
    in_inches: bool
    has_items: bool = False
    is_loose: bool = False
    """It is a list of loose gear, though it may have wire slings too."""
    kind: str = ""
    """The kind of every row, where the headings say it: "Tail no.", "Tail length"."""
    joined: Sequence[tuple[str, "Columns"]] = ()
    """Those that are about each line's tail or shackle, with that kind."""

    @property
    def are_ours(self) -> bool:
        """Each heading is as our templates write it."""
        return not self.unknown and all(match.rank == BY_OWN_NAME for match in self.matches.values())

    @property
    def every_match(self) -> dict[int, Match]:
        return self.matches | {n: match for _, own in self.joined for n, match in own.matches.items()}

    def plainly_has(self, *keys: str) -> set[int]:
        """Return the columns with these keys, but for those that were only guessed at."""
        return set(self.of(*keys)) - set(self.guessed)

    def kind_at(self, column: int) -> str:
        """Return "tail" or "shackle" for a column that is about one beside its line."""
        return next((kind for kind, own in self.joined if column in (*own.matches, *own.unknown)), "")

    def of(self, *keys: str) -> list[int]:
        return [column for column, match in sorted(self.matches.items()) if match.field.key in keys]


def read_columns(block: Block, orders: ColumnOrders, today: date) -> Columns:
    """Return what each column is. Those of a line's tail or shackle are read as a list of their own."""
    every = profiles_of(block)
    parts, chosen = item_columns.of_joined_gear(every), _chosen(every, orders)
    theirs = {each.column for part in parts.values() for each in part}
    own = [each for each in every if each.column not in theirs]
    columns = _read(block, own, chosen, today)
    joined = {kind: _read(Block({}), part, chosen, today, of_items=True) for kind, part in parts.items()}
    kind = item_columns.kind_listed(block.title, every, parts)
    if not columns.plainly_has(*_OF_A_LINE):
        kind = kind or next((each for each in ("tail", "shackle") if each in parts), "")
    if kind and not (kind in joined and _both_describe(columns, joined[kind])):
        whole = [*map(item_columns.as_a_place, own), *parts.get(kind, ())]
        alone = _read(Block({}), whole, chosen, today, of_items=True)
        if alone.plainly_has(*_OF_A_LINE) and (kind == "tail" or joined.keys() == {kind}):
            columns = alone._replace(kind=kind)
            joined.pop(kind, None)
    apart = {each.column: _match(NOT_KEPT) for kind in joined for each in parts[kind]}
    return columns._replace(matches=columns.matches | apart, joined=list(joined.items()))


def _both_describe(one: Columns, other: Columns) -> bool:
    """Say whether each has a size, a certificate or a strength, so that they are of two things."""
    return any(one.plainly_has(key) and other.plainly_has(key) for key in _OF_A_LINE)


def _chosen(every: Sequence[Profile], orders: ColumnOrders) -> dict[int, Match]:
    """Return what a person has said of these columns."""
    ordered = (each for each in every if orders.about(each.heading, each.column))
    return {
        each.column: orders.match(REGISTER, each.heading, each.column) or _match(NOT_KEPT) for each in ordered
    }


def _read(
    block: Block, every: Sequence[Profile], chosen: dict[int, Match], today: date, *, of_items: bool = False
) -> Columns:
    """A person's word comes first, then a heading that we know, then a hint, and last the values alone."""
    periods = [each for each in every if each.column not in chosen and _is_a_period(block, each)]
    free = [each for each in every if each.column not in chosen and each not in periods]
    claims = _Claims(every, set(chosen))
    claims.matches |= {each.column: chosen[each.column] for each in every if each.column in chosen}
    named = {each.column: match for each in free if (match := by_heading(block, each, today))}
    is_stated = any(match.field.key == "kind_of_gear" for match in (*named.values(), *chosen.values()))
    if has_items := of_items or is_stated or item_columns.has_items(block, every):
        keys = item_columns.keys_among_items(free, {n: match.field.key for n, match in named.items()})
        named |= {n: _match(key) for n, key in keys.items()}
    else:
        named = {n: match for n, match in named.items() if match.field.key not in OF_ITEMS}
    for profile in sorted(
        free, key=lambda each: named[each.column].rank if each.column in named else BY_CONTENT
    ):
        if profile.column in named:
            claims.add(profile, named[profile.column])
        elif key := by_hint(profile, today):
            claims.add(profile, _match(key))
    guessed = claims.guess([each for each in free if each.column not in claims.matches], today)
    unknown = [each.column for each in free if each.column not in claims.matches and each.look]
    in_inches = units.are_in_inches(claims.having(*units.SIZE_KEYS))
    is_sized = any(each.look for each in claims.having("nominal_diameter", "construction"))
    is_mostly_gear = any(each.share(gear.names_gear) > 0.5 for each in claims.having("designation"))
    is_loose = has_items and (gear.is_of_loose_gear(block.title) or (is_mostly_gear and not is_sized))
    months = [each.column for each in periods]
    return Columns(claims.with_units(), months, guessed, unknown, in_inches, has_items, is_loose)


class _Claims:
    """The columns that have been told so far."""

    def __init__(self, every: Sequence[Profile], chosen: set[int]) -> None:
        """`chosen` are the columns that a person has named."""
        self._chosen = chosen
        self._every = {each.column: each for each in every}
        self.matches: dict[int, Match] = {}

    def having(self, *keys: str) -> list[Profile]:
        return [self._every[column] for column, match in self.matches.items() if match.field.key in keys]

    def add(self, profile: Profile, match: Match) -> None:
        key = match.field.key
        if key in _MANY or not self.having(key):
            self.matches[profile.column] = match
        elif key == "nominal_diameter" and profile.look == "description":
            self.matches[profile.column] = _match("designation")
        elif key == "nominal_diameter":
            self._prefer_the_rounder(profile, match)
        elif key == "state":
            self.matches[profile.column] = _match("condition")

    def _prefer_the_rounder(self, profile: Profile, match: Match) -> None:
        """Take a second column of sizes for the nominal one if the first looks more like readings."""
        first = self.having("nominal_diameter")[0]
        is_stated = first.column in self._chosen or "nominal" in first.hints
        if not is_stated and _roundness(profile) > _roundness(first):
            self.matches[profile.column] = match
            del self.matches[first.column]

    def guess(self, unclaimed: Sequence[Profile], today: date) -> list[int]:
        """Claim columns by their values. Return those that could have been something else."""
        guessed = []
        stand_ins = [*self.having("baseline_diameter"), *self.having("last_diameter")]
        is_sized = units.sizes_mm(self.having(*units.SIZE_KEYS)) or any(e.look == "size" for e in unclaimed)
        if stand_ins and not is_sized:  # as with only "Original dia"
            self.matches[stand_ins[0].column] = _match("nominal_diameter")
            guessed.append(stand_ins[0].column)
        for profile in guessing.in_turn(unclaimed):
            keys = guessing.likely_keys(profile, self.having(*units.SIZE_KEYS), today)
            if key := next((key for key in keys if not self.having(key)), None):
                self.matches[profile.column] = _match(key)
                guessed += [profile.column] * (key not in ("item", "position", "notes", "condition"))
        return guessed

    def with_units(self) -> dict[int, Match]:
        sized = self.having(*units.SIZE_KEYS)
        return {
            column: match._replace(unit=match.unit or units.unit_for(match.field, self._every[column], sized))
            for column, match in self.matches.items()
        }


def _match(key: str) -> Match:
    return Match(REGISTER.fields[key], BY_CONTENT)


def _roundness(profile: Profile) -> float:
    """Return the share of its sizes that are whole or half millimetres, as nominal sizes mostly are."""
    sizes = units.sizes_mm([profile]).values()
    return sum(float(2 * each).is_integer() for each in sizes) / max(len(sizes), 1)


def _is_a_period(block: Block, profile: Profile) -> bool:
    """One heading alone may be a word that only looks like a month, such as "Set" or "Out"."""
    heading = block.headings.get(profile.column, "")
    return has_a_year(heading) or (
        is_a_period(heading) and sum(map(is_a_period, block.headings.values())) > 1
    )

"""Ready-made gear, from rules/gear.toml: a few answers become its positions and their ropes."""

from collections.abc import Iterator
from functools import cache
from itertools import chain, islice
from typing import Any, NamedTuple

from ropeinspect.errors import InputError, Problem, quoted, suggestion
from ropeinspect.files import data_folder, parse_toml
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Position, Rating, Receive
from ropeinspect.logbook.entries.outfit import Appliance
from ropeinspect.logbook.records import Draft
from ropeinspect.model.names import series
from ropeinspect.operations.alike import free_tags
from ropeinspect.operations.positions import vessel_for
from ropeinspect.operations.requests import GearOrder, GearRope
from ropeinspect.operations.ropes import add_rope, fitting

_OF_THE_RIG = ("working_load", "parts", "leg_angle", "ship_design_mbl")


class Part(NamedTuple):
    """One kind of rope that the gear has."""

    title: str
    positions: list[str]
    tag: str
    service: dict[str, Any]
    asks: list[str]
    load: str = ""
    """What its working load means, where that is not the load on a hook."""
    optional: bool = False


class Gear(NamedTuple):
    title: str
    summary: str
    name: str
    parts: tuple[Part, ...]
    repeats: bool = False
    asks_approval: bool = False
    appliance: bool = False
    then: str = ""

    def part(self, index: int) -> Part:
        return self.parts[0 if self.repeats else index]


@cache
def ready_made() -> dict[str, Gear]:
    path = data_folder("rules") / "gear.toml"
    tables = parse_toml(path.read_text(encoding="utf-8"), str(path))
    return {
        key: Gear(parts=tuple(Part(**each) for each in table.pop("ropes")), **table)
        for key, table in tables.items()
    }


def gear_called(key: str) -> Gear:
    if key not in ready_made():
        raise InputError(f"{quoted(key)} is not a kind of gear. {suggestion(key, ready_made())}")
    return ready_made()[key]


def gear_drafts(book: Logbook, gear: Gear, order: GearOrder) -> list[Draft]:
    """Return the gear's entries. Each draft's source is its rope's place in the order, as in "ropes[2]"."""
    needed = sum(not part.optional for part in gear.parts)
    if len(order.ropes) < needed or (len(order.ropes) > len(gear.parts) and not gear.repeats):
        titles = " and then the ".join(part.title.lower() for part in gear.parts)
        raise InputError(f"give one for the {titles}.", "ropes")
    vessel = vessel_for(book, order.vessel)
    name = order.name or free_name(book, gear, vessel)
    builder = _Builder(book, gear, order.changed(vessel=vessel, name=name))
    drafts = [draft for index in range(len(order.ropes)) for draft in builder.drafts(index)]
    if gear.appliance:
        places = [each.content.name for each in drafts if isinstance(each.content, Position)]
        hoists = [each.replace("{name}", name) for each in gear.parts[0].positions]
        drafts.append(
            Draft(Appliance.read({"vessel": vessel, "name": name, "positions": places, "hoists": hoists}))
        )
    return drafts


def free_name(book: Logbook, gear: Gear, vessel: str | None) -> str:
    """Return the name to offer. A second of a kind is numbered, or goes on the other side."""
    first = gear.parts[0].positions[0]
    if gear.repeats or "{n}" in first:
        return gear.name
    taken = {each.position.name.casefold() for each in book.positions(vessel)}
    taken.update(each.name.casefold() for each in book.appliances(vessel))
    names = chain(filter(None, (gear.name, gear.then)), series(gear.name))
    return next(
        name for name in names if taken.isdisjoint(map(str.casefold, (name, first.replace("{name}", name))))
    )


class _Builder:
    def __init__(self, book: Logbook, gear: Gear, order: GearOrder) -> None:
        self._book, self._gear, self._order = book, gear, order
        self._tags: set[str] = set()
        self._positions = {each.position.name.casefold(): each for each in book.positions(order.vessel)}

    def drafts(self, index: int) -> Iterator[Draft]:
        part, rope, source = self._gear.part(index), self._order.ropes[index], f"ropes[{index + 1}]"
        try:
            for key in GearRope.model_fields:
                if key not in (*part.asks, *GearRope.ALWAYS_ASKED) and getattr(rope, key) is not None:
                    raise InputError("is not asked for this gear. Leave it out.", key)
            places = self._places(part, rope.count or 1)
            tags = free_tags(self._book, self._order.vessel, part.tag, rope.tag, len(places), self._tags)
            self._tags.update(tags)
            for place, tag in zip(places, tags, strict=True):
                yield from (draft._replace(source=source) for draft in self._fitted(part, rope, place, tag))
        except InputError as error:
            raise InputError(Problem(answer_at(source, p.place), p.message) for p in error.problems) from None

    def _places(self, part: Part, count: int) -> list[str]:
        name = str(self._order.name)
        if "{n}" in part.positions[0]:
            first = part.positions[0].replace("{n}", "1").replace("{name}", name)
            return list(islice(series(first, self._positions), count))
        places = [each.replace("{name}", name) for each in part.positions]
        if not self._gear.repeats and (
            taken := [each for each in places if each.casefold() in self._positions]
        ):
            raise InputError(f"the ship has {quoted(taken[0])} already. Give this gear its own name.", "name")
        return places * count

    def _fitted(self, part: Part, rope: GearRope, place: str, tag: str) -> Iterator[Draft]:
        order, shared = self._order, self._gear.repeats
        rig = {key: value for key in _OF_THE_RIG if (value := getattr(rope, key)) is not None}
        if place.casefold() not in self._positions:
            service = part.service | {"approved": order.approved} | ({} if shared else rig)
            yield Draft(Position.read({"vessel": order.vessel, "name": place, "service": service}))
        particulars = {key: getattr(rope, key) for key in ("designation", "breaking_strength", "length")}
        papers = {"number": rope.certificate, "maker": rope.maker} if rope.certificate or rope.maker else None
        received = particulars | {"tag": tag, "certificate": papers}
        receipt = Receive.read({"rope": received, "vessel": order.vessel})
        rating = Rating.read(rig) if shared and rig else None
        where = {"position": place, "vessel": order.vessel, "rating": rating}
        yield from add_rope(receipt, fitting(where, order.installed, self._book.today))


def answer_at(source: str, place: str) -> str:
    """Return the key of the order that a problem with one of its entries comes from."""
    key = place.rpartition(".")[2]
    if key in GearRope.model_fields:
        return f"{source}.{key}"
    return {"date": "installed", "position": "name"}.get(key, key)

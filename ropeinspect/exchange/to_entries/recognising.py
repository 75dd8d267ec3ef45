"""Telling which logged rope a row with no tag is, so that a list can be imported again and again."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from datetime import timedelta
from itertools import dropwhile
from typing import Any, NamedTuple

from ropeinspect.exchange.sheets.lists.cells import count_in
from ropeinspect.exchange.sheets.lists.looks import described
from ropeinspect.exchange.sheets.lists.standing import says_spare
from ropeinspect.exchange.sheets.table import Table
from ropeinspect.exchange.to_entries.ropes import SPARE, Ropes
from ropeinspect.logbook.records import Listed
from ropeinspect.model.items import item_noun
from ropeinspect.model.names import gist_of
from ropeinspect.model.sorting import natural
from ropeinspect.model.word_list import word_list
from ropeinspect.units import Quantity

_LONGEST_TAG = 80
LARGEST_CORRECTION = timedelta(days=92)
"""Policy. A date of fitting that moves on by more is a new wire's."""
_MOST_COMPARED = 500
"""Logged ropes whose certificates are looked up. Each costs the reading of its record."""


class Untagged(NamedTuple):
    table: Table
    row: int
    name: str
    vessel: str | None

    def value(self, key: str) -> Any:
        return self.table.value(self.row, key)

    @property
    def state(self) -> str:
        if self.value("retired"):
            return "retired"
        return "spare" if self.value("state") in SPARE else "in service"

    @property
    def is_loose(self) -> bool:
        """It is an item, and is not on a winch."""
        return bool(self.value("kind_of_gear")) and not self.value("position")

    @property
    def size(self) -> Quantity | None:
        return self.value("nominal_diameter") or _size(self.value("designation") or "")

    @property
    def tag(self) -> str:
        """The one that it would get as a new rope. A spare keeps its tag when it is fitted."""
        name = self._called(_without_spare(self.name) if self.state == "spare" else self.name)
        return f"{name} (old)" if self.state == "retired" else name

    @property
    def former_tag(self) -> str:
        """The one that earlier releases gave it."""
        if self.state != "spare":
            return self.tag
        name = self._called(self.name)
        return name if says_spare(name) else f"{'SPARE' if name.isupper() else 'Spare'} {name}"

    def _called(self, name: str) -> str:
        kind = self.value("kind_of_gear")
        return (
            name[:_LONGEST_TAG].strip() or f"{self.size or ''} {item_noun(kind) if kind else 'wire'}".strip()
        )


def _without_spare(name: str) -> str:
    """Return a spare's name as it will still be true once it is fitted; or nothing, if that leaves no name.

    >>> _without_spare("Spare for gangway"), _without_spare("Hoist (spare)"), _without_spare("Spare wire")
    ('Gangway', 'Hoist', '')
    """
    if not says_spare(name):
        return name
    words = [each for each in name.split() if not word_list("cells").is_only(each, "spare")]
    rest = " ".join(dropwhile(lambda each: word_list("gear").is_only(each, "then"), words)).strip(" ,:;/-–")
    is_a_name = any(map(str.isalpha, "".join(gist_of(rest))))
    return rest[:1].upper() + rest[1:] if is_a_name else ""


def recognised(rows: Sequence[Untagged], ropes: Ropes, taken: Collection[str]) -> dict[int, str]:
    """Return the logged rope of each row that has one. The surest signs are tried first."""
    if not rows:
        return {}
    pairing = _Pairing(rows, ropes, taken)
    papers = pairing.papers
    times = Counter([*papers.values(), *(each.value("certificate") for each in rows)])

    def has_other_papers(row: Untagged, rope: Listed) -> bool:
        return bool(papers.get(rope.ref)) and row.value("certificate") not in (None, papers[rope.ref])

    def has_replaced(row: Untagged, rope: Listed) -> bool:
        return _is_newer(row, rope, timedelta() if has_other_papers(row, rope) else LARGEST_CORRECTION)

    def may_be(row: Untagged, rope: Listed) -> bool:
        is_another = has_other_papers(row, rope) or _is_newer(row, rope, LARGEST_CORRECTION)
        return _is_like(row, rope) and not is_another

    def by_certificate(fits: Callable[[Untagged, Listed], bool]) -> None:
        pairing.pair(lambda rope: papers.get(rope.ref), lambda row: [row.value("certificate")], fits)

    def is_in_its_place(row: Untagged, rope: Listed) -> bool:
        if store := row.value("store"):
            return gist_of(store) == gist_of(rope.position or "") and rope.tag.startswith(
                (row.tag, row.former_tag)
            )
        return _place(row) == _position(rope)

    by_certificate(is_in_its_place)
    by_certificate(lambda _, rope: times[papers[rope.ref]] == 2)
    pairing.pair(
        _position,
        lambda row: [_place(row)],
        lambda row, rope: not has_replaced(row, rope),
    )
    for suffix in (r" \(\d+\)$", r" \d+$"):  # as this release and the one before number a second of a name
        pairing.pair(
            lambda rope, suffix=suffix: re.sub(suffix, "", rope.tag),
            lambda row: [row.value("item"), row.former_tag, row.tag, row.name, row.value("position")],
            may_be,
        )
    if papers:  # there are few enough to compare each with each
        pairing.pair(
            lambda rope: _position(rope) and _size(rope.designation),
            lambda row: [row.size] * (row.state == "in service" and not row.is_loose),
            may_be,
        )
    return pairing.found


class _Pairing:
    def __init__(self, rows: Sequence[Untagged], ropes: Ropes, taken: Collection[str]) -> None:
        self._rows, self._ropes = rows, ropes
        vessels = {(each.vessel or "").casefold() for each in rows}
        self._free = {
            each.ref: each
            for each in sorted(ropes.logged.values(), key=lambda each: natural(each.tag))
            if each.tag.casefold() not in taken
            and ("" in vessels or (each.vessel or "").casefold() in {*vessels, ""})
        }
        is_few = len(self._free) <= _MOST_COMPARED
        self.papers = {ref: ropes.certificate(ref) for ref in self._free} if is_few else {}
        self.found: dict[int, str] = {}

    def pair(
        self,
        sign_of: Callable[..., Hashable],
        signs_of: Callable[[Untagged], Iterable[Hashable]],
        fits: Callable[[Untagged, Listed], bool],
    ) -> None:
        """Give each row that is left the first free rope that shares a sign with it, and fits."""
        by_sign: dict[Hashable, list[Listed]] = defaultdict(list)
        for rope in self._free.values():
            by_sign[sign_of(rope)].append(rope)
        for n, row in ((n, row) for n, row in enumerate(self._rows) if n not in self.found):
            sharing = (rope for sign in signs_of(row) if sign for rope in by_sign.get(sign, ()))
            likely = [
                rope
                for rope in sharing
                if rope.ref in self._free and _is_aboard(row, rope) and fits(row, rope)
                if self._ropes.item(rope.ref) == row.value("kind_of_gear")
            ]
            if len({rope.vessel for rope in likely}) == 1:  # else the row does not say which ship's it is
                self.found[n] = self._free.pop(likely[0].ref).ref


def _size(description: str) -> Quantity | None:
    rope = described(description)
    return rope.diameter if rope else None


def _is_aboard(row: Untagged, rope: Listed) -> bool:
    return not (row.vessel and rope.vessel) or row.vessel.casefold() == rope.vessel.casefold()


def _place(row: Untagged) -> tuple[str, ...]:
    return gist_of(row.name) if row.state == "in service" else ()


def _position(rope: Listed) -> tuple[str, ...]:
    return gist_of(rope.position or "") if rope.state == "in service" else ()


def _is_newer(row: Untagged, rope: Listed, by: timedelta) -> bool:
    return bool(rope.installed and row.value("installed") and row.value("installed") - rope.installed > by)


def _is_like(row: Untagged, rope: Listed) -> bool:
    """An earlier import may have known less of its place: "Crane 1" for "Crane 1 hoist"."""
    is_alike = (row.state == "spare") == (rope.state == "spare") or rope.state == "retired"
    if row.is_loose:  # loose gear moves about the ship
        return is_alike
    place = gist_of(count_in(rope.position or "")[1])
    return is_alike and (row.state != "in service" or {*place} <= {*gist_of(row.name)})

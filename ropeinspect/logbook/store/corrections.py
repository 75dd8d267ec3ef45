"""Which of a subject's entries stand, once corrections and merged copies are allowed for."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from ropeinspect.assessment.result import VERDICTS
from ropeinspect.logbook.entries.kinds import DEFINITIONS, KINDS, InTheDay
from ropeinspect.logbook.store.chain import WITHDRAWAL, EntryRow


class Lineage(NamedTuple):
    """One entry with its corrections."""

    rows: list[EntryRow]
    rivals: list[EntryRow]
    """The versions that stand. There are several only when two copies of a logbook disagreed."""

    @property
    def withdrawn(self) -> bool:
        return all(row.kind == WITHDRAWAL for row in self.rivals)

    @property
    def ids_to_supersede(self) -> str:
        """Return the ids that a further correction must supersede."""
        return " ".join(
            sorted(row.id for row in self.rows if not any(row.id in r.corrects for r in self.rows))
        )

    def superseded_by(self, row: EntryRow) -> tuple[str, ...]:
        if row in self.rivals:
            return ()
        direct = [other.id for other in self.rows if row.id in other.corrects]
        return tuple(sorted(direct)) or tuple(rival.id for rival in self.rivals)


def in_order(row: EntryRow) -> tuple[bool, str, int, int, str, str]:
    rank = KINDS[row.kind].order if row.kind in KINDS else InTheDay.AS_RECORDED
    return row.kind != "receive", row.day or "", rank, row.turn, row.recorded, row.id


def lineages(rows: Sequence[EntryRow]) -> list[Lineage]:
    """The same for the same rows, whatever order they arrived in."""
    if _are_all_alone(rows):
        return [Lineage([row], [row]) for row in sorted(rows, key=in_order)]
    leaders: dict[Hashable, Hashable] = {}

    def leader(key: Hashable) -> Hashable:
        while key in leaders:
            key = leaders[key]
        return key

    corrected = {target for row in rows for target in row.corrects.split()}
    for row in rows:
        for link in _links(row, corrected):
            mine, other = leader(row.id), leader(link)
            if mine != other:
                leaders[mine] = other
    groups = defaultdict(list)
    for row in rows:
        groups[leader(row.id)].append(row)
    found = [
        Lineage(group, _current_versions(group, corrected) if len(group) > 1 else group)
        for group in groups.values()
    ]
    return sorted(found, key=lambda lineage: in_order(lineage.rivals[0]))


def _are_all_alone(rows: Sequence[EntryRow]) -> bool:
    """Say whether none of the rows corrects, redefines or repeats another, as in most ropes' records."""
    plain = {_content_key(row) for row in rows if not row.corrects and row.kind not in DEFINITIONS}
    return len(plain) == len(rows)


def lineage_of(row: EntryRow, rows: Sequence[EntryRow]) -> Lineage:
    return next(each for each in lineages(rows) if any(other.id == row.id for other in each.rows))


def _content_key(row: EntryRow) -> tuple[str, str | None, str]:
    return row.kind, row.place, row.body


def _links(row: EntryRow, corrected: set[str]) -> list[Hashable]:
    links: list[Hashable] = list(row.corrects.split())
    if row.kind in DEFINITIONS and row.id not in corrected:  # a position has one definition for any one day
        links.append((row.kind, row.day))
    if not row.corrects and not row.again:  # two copies may each have been told the same thing
        links.append(_content_key(row))
    return links


def _current_versions(rows: list[EntryRow], corrected: set[str]) -> list[EntryRow]:
    outdated = {_content_key(row) for row in rows if row.id in corrected and not row.corrects}
    leaves = [
        row for row in rows if row.id not in corrected and (row.corrects or _content_key(row) not in outdated)
    ]
    distinct: dict[Hashable, EntryRow] = {}
    for row in sorted(leaves, key=lambda row: (_severity(row), row.id)):
        distinct.setdefault(_content_key(row), row)
    return list(distinct.values())


def _severity(row: EntryRow) -> int:
    return VERDICTS.index(row.verdict or "retire")

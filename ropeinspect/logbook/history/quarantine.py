"""Which of a rope's quarantines are open. A release lifts only those that its writer had in the logbook."""

from collections.abc import Iterable, Sequence
from typing import cast

from ropeinspect.logbook.entries.models import Quarantine, Release
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.logbook.store.corrections import Lineage
from ropeinspect.logbook.store.turns import Turns

_KINDS = ("quarantine", "release")


def open_quarantines(steps: Iterable[EntryRow], entries: Sequence[Lineage], turns: Turns) -> list[EntryRow]:
    """Return the quarantines among `steps`, which are in order, that no later release has lifted.

    One that two copies made in the very same words is open until each copy's has been lifted.
    """
    unlifted: dict[EntryRow, list[EntryRow]] = {}
    for row in (each for each in steps if each.kind in _KINDS):
        if row.kind == "quarantine":
            unlifted[row] = _first_written(row, entries)
            continue
        for held, originals in unlifted.items():
            if (name := _name_of(held)) in cast(Release, row.content).lifts:
                # With no namesake, the writer cannot have named it without holding it.
                doubtful = originals if _namesakes(name, entries) > 1 else []
                unlifted[held] = [each for each in doubtful if not _had(row, each, entries, turns)]
    return [held for held, originals in unlifted.items() if originals]


def to_lift(quarantines: Iterable[EntryRow], entries: Sequence[Lineage]) -> tuple[str, ...]:
    """Return what a release must say to lift these: each one's day and reason, and the ids of namesakes."""
    said = []
    for row in quarantines:
        said.append(name := _name_of(row))
        if _namesakes(name, entries) > 1:
            said += [each.id for each in _first_written(row, entries) if each.hash]
    return tuple(dict.fromkeys(said))


def _name_of(row: EntryRow) -> str:
    """Return its day and reason. A spreadsheet export keeps these, and not its id."""
    return f"{row.day}: {cast(Quarantine, row.content).reason}"


def _first_written(row: EntryRow, entries: Sequence[Lineage]) -> list[EntryRow]:
    """Return the entry as each copy first wrote it, before any correction."""
    lineage = next(each for each in entries if row in each.rows)
    return [each for each in lineage.rows if not each.corrects] or [row]


def _namesakes(name: str, entries: Sequence[Lineage]) -> int:
    """Count the quarantines that have, or once had, this day and reason."""
    named = (
        lineage
        for lineage in entries
        if any(row.kind == "quarantine" and _name_of(row) == name for row in lineage.rows)
    )
    return sum(len(_first_written(lineage.rows[0], entries)) for lineage in named)


def _had(release: EntryRow, quarantine: EntryRow, entries: Sequence[Lineage], turns: Turns) -> bool:
    """Say whether the writer of the release had the quarantine. Without its id, their numbering tells."""
    if quarantine.id in cast(Release, release.content).lifts:
        return True
    return any(turns.follows(each, quarantine) for each in _first_written(release, entries))

"""An officer's quarantine. It holds a rope out of use, whatever its readings, until it is released."""

from collections.abc import Iterable

from ropeinspect.logbook.entries.models import Quarantine, Release
from ropeinspect.logbook.store.chain import EntryRow


def open_quarantines(steps: Iterable[EntryRow]) -> list[EntryRow]:
    """A release lifts only those that it names, so never one that another copy of the logbook brings."""
    held: list[EntryRow] = []
    for row in steps:
        if row.kind == "quarantine":
            held.append(row)
        elif row.kind == "release" and isinstance(release := row.content, Release):
            held = [each for each in held if name_of(each) not in release.lifts]
    return held


def name_of(row: EntryRow) -> str:
    """Not its id, which a spreadsheet export does not keep."""
    assert isinstance(row.content, Quarantine)
    return f"{row.day}: {row.content.reason}"

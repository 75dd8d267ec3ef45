"""Renaming, merging and closing positions. Each is a correction or a dated change, so nothing is lost."""

from itertools import takewhile

from ropeinspect.errors import InputError, quoted
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Content, Install, Position, RigInspection
from ropeinspect.logbook.records import PositionRecord, Receipt


def vessel_for(book: Logbook, named: str | None, what: str = "a position") -> str:
    """Return the vessel that is named, or else the logbook's only one."""
    if named is not None:
        return named
    vessels = book.vessels()
    if len(vessels) != 1:
        cure = "Name it." if vessels else "Add the vessel first."
        raise InputError(f"{what} needs a vessel. {cure}", "vessel")
    return vessels[0].name


def _definitions(book: Logbook, record: PositionRecord) -> dict[str, Position]:
    entries = book.entries(None, record.position.vessel, record.position.name)
    own = takewhile(lambda entry: entry.subject == record.id, entries)
    return {entry.id: entry.content for entry in own if entry.stands and isinstance(entry.content, Position)}


def rename(book: Logbook, record: PositionRecord, name: str, by: str) -> Receipt:
    """Rename a position. Its ropes and its history go with it."""
    renamed = {key: each.changed(name=name) for key, each in _definitions(book, record).items()}
    last = list(renamed)[-1]
    # Of two rival corrections, putting one right supersedes the other too.
    changes: dict[str, Content] = {
        key: each for key, each in renamed.items() if key == last or not book.entry(key).in_conflict
    }
    changes = {key: each for key, each in changes.items() if each != book.entry(key).content}
    if not changes:
        raise InputError(f"it is called {quoted(name)} already.", "name")
    changes |= _appliance_renamed(book, record.position, name)
    return book.revise(changes, by=by, reason=f"renamed from {record.position.name}")


def _appliance_renamed(book: Logbook, position: Position, name: str) -> dict[str, Content]:
    """Return the correction of the appliance that owns it, so that its old name is free for another."""

    def renamed(names: tuple[str, ...]) -> list[str]:
        return [name if each == position.name else each for each in names]

    return {
        record.entry: owner.changed(positions=renamed(owner.positions), hoists=renamed(owner.hoists))
        for record in book.appliances(position.vessel)
        if position.name in (owner := record.appliance).positions
    }


def merge_into(book: Logbook, gone: PositionRecord, kept: PositionRecord, by: str) -> Receipt:
    """Make one position of two. Every rope that was fitted at `gone` is then judged by the rig of `kept`."""
    old, new = gone.position, kept.position
    if gone.id == kept.id or old.vessel != new.vessel:
        raise InputError("must be another position on the same vessel. Name that one.", "into")
    changes: dict[str, Content | None] = {}
    for entry in book.entries(None, old.vessel):
        if entry.stands and entry.place == gone.id and isinstance(fitted := entry.content, Install):
            why = fitted.deviation
            if not why and new.requires.written():
                why = f"it was fitted under the name {old.name}"
            changes[entry.id] = fitted.changed(position=new.name, vessel=new.vessel, deviation=why)
        elif (
            entry.stands and entry.place == gone.id and isinstance(inspected := entry.content, RigInspection)
        ):
            changes[entry.id] = inspected.changed(position=new.name, vessel=new.vessel)
    changes |= dict.fromkeys(_definitions(book, gone))
    return book.revise(changes, by=by, reason=f"{old.name} is the same place as {new.name}")


def set_closed(book: Logbook, record: PositionRecord, closed: bool, by: str) -> Receipt:
    return book.add(record.position.changed(closed=closed, date=book.today), by=by, again=True)

"""Corrections and withdrawals. The entry stays, and a new one supersedes it with who and why."""

from collections.abc import Mapping
from datetime import date
from typing import cast

from ropeinspect.errors import InputError, quoted
from ropeinspect.logbook.entries.kinds import KINDS, OF_AN_APPLIANCE
from ropeinspect.logbook.entries.models import (
    Attachment,
    Content,
    Install,
    NotCorrected,
    OwnPack,
    Position,
    Receive,
    Vessel,
)
from ropeinspect.logbook.entries.outfit import Appliance, Mooring, Place
from ropeinspect.logbook.records import Receipt
from ropeinspect.logbook.store.board import standing_of, standing_on, tag_key
from ropeinspect.logbook.store.chain import WITHDRAWAL, EntryRow, find_row, rows_where
from ropeinspect.logbook.store.corrections import Lineage, lineage_of, lineages
from ropeinspect.logbook.store.fleet import pack_of
from ropeinspect.logbook.store.tables import ENTRY, STANDING
from ropeinspect.logbook.store.tags import ropes_tagged
from ropeinspect.logbook.store.transaction import Transaction
from ropeinspect.logbook.write import checks
from ropeinspect.logbook.write.recorder import Recorder
from ropeinspect.model.base import Model
from ropeinspect.model.fields import Name, Remark
from ropeinspect.model.inspection import Inspection


class _Grounds(Model):
    by: Name
    reason: Remark


def supersede_each(
    recorder: Recorder, entries: Mapping[str, Content | None], by: str, reason: str
) -> Receipt:
    """Correct or withdraw each entry in turn, so that each sees the one before."""
    for entry_id, content in entries.items():
        supersede(recorder, entry_id, content, by, reason)
        recorder.flush()
    return recorder.finish()


def supersede(recorder: Recorder, entry_id: str, content: Content | None, by: str, reason: str) -> None:
    """With no content, withdraw it. Doing exactly the same again adds nothing."""
    reason = _Grounds.read({"by": by, "reason": reason}).reason
    if not reason:
        raise InputError("is blank. Say why the entry is wrong.", "reason")
    transaction, index = recorder.transaction, recorder.number()
    target = find_row(transaction.connection, entry_id)
    ((subject, rows),) = transaction.rows_of([target.subject])
    lineage = lineage_of(target, rows)
    if all(row.id != target.id for row in lineage.rivals):
        if any(_said(row) == content and row.reason == reason for row in lineage.rivals):
            return
        later = " or ".join(row.short_id for row in lineage.rivals)
        raise InputError(
            f"entry {target.short_id} has been superseded already. Work on entry {later} instead."
        )
    if content is None:
        _check_withdrawal(recorder, lineage, rows)
    place = _check_correction(recorder, content, lineage) if content else None
    row = recorder.writer.draft(content, target.subject, place, target.turn)
    row.corrects, row.reason = lineage.ids_to_supersede, reason
    if content is None:
        row.day = target.day
    if target.subject.startswith("rope:"):
        recorder.enter(subject, rows, {row: index})
    elif lineage_of(row, [*rows, row]).rivals != [row]:
        raise InputError("the position has another entry for that day. Correct that one instead.", "date")
    else:
        recorder.define(index, row)


def same_day_of_fitting(transaction: Transaction, entry_id: str, content: Content) -> dict[str, Content]:
    """Return, by id, the further corrections that a new day of fitting needs.

    A receipt and an installation may both hold that day. The rope's age counts from the earlier of them, so
    correcting only one would leave it as it was.
    """
    target = find_row(transaction.connection, entry_id)
    was, now = _day_of_fitting(_said(target)), _day_of_fitting(content)
    if was is None or was == now:
        return {}
    ((_, rows),) = transaction.rows_of([target.subject])
    others: dict[str, Content] = {}
    for row in (each.rivals[0] for each in lineages(rows)):
        is_the_other = {row.kind, target.kind} in ({"receive", "install"}, {"receive", "place"})
        if not is_the_other or _day_of_fitting(row.content) != was:
            continue
        if isinstance(receipt := row.content, Receive):
            others[row.id] = receipt.changed(rope=receipt.rope.changed(installed=now))
        elif now:
            others[row.id] = row.content.changed(date=now)
    return others


def same_mooring(
    transaction: Transaction, entry_id: str, content: Content | None
) -> dict[str, Content | None]:
    """Return, by id, the same change for every other line and item that was given this mooring's hours."""
    target = find_row(transaction.connection, entry_id)
    if not isinstance(was := _said(target), Mooring) or not isinstance(content, Mooring | None):
        return {}
    together = ENTRY.c.kind == "mooring", ENTRY.c.recorded == target.recorded, ENTRY.c.origin == target.origin
    others: dict[str, Content | None] = {}
    for row in rows_where(transaction.connection, *together, ENTRY.c.subject != target.subject):
        theirs = cast(Mooring, row.content)
        ((_, rows),) = transaction.rows_of([row.subject])
        stands = any(each.id == row.id for each in lineage_of(row, rows).rivals)
        if stands and theirs.changed(notes=was.notes) == was:
            others[row.id] = content and content.changed(notes=theirs.notes)
            if others[row.id] == theirs:  # only this line's own notes are being corrected
                del others[row.id]
    return others


def _day_of_fitting(content: Content | None) -> date | None:
    if isinstance(content, Install | Place):
        return None if content.date_unknown else content.date
    return content.rope.installed if isinstance(content, Receive) else None


def _said(row: EntryRow) -> Content | None:
    return None if row.kind == WITHDRAWAL else row.content


def _check_withdrawal(recorder: Recorder, lineage: Lineage, rows: list[EntryRow]) -> None:
    if lineage.withdrawn:
        raise InputError("that entry is a withdrawal. To bring back what it withdrew, correct it.")
    fleet, subject, kind = recorder.transaction.fleet, rows[0].subject, lineage.rivals[0].kind
    if kind == "repair":
        raise InputError("a repair cannot be withdrawn. Withdraw the loss in one rope's history instead.")
    rest = [each.rivals[0] for each in lineages(rows) if not each.withdrawn and each.rivals != lineage.rivals]
    if any(row.kind == kind and row.subject == lineage.rivals[0].subject for row in rest):
        return
    if kind == "receive" and rest:
        raise InputError("the rope has other entries. Withdraw those first, or else retire the rope.")
    if kind == "appliance" and any(fleet.logged(each, subject) for each in OF_AN_APPLIANCE):
        raise InputError("the appliance has other entries. Withdraw those first, or say that it is landed.")
    if kind in ("vessel", "position"):
        column = STANDING.c.vessel_id if kind == "vessel" else STANDING.c.position_id
        there = standing_on(
            recorder.transaction.connection, recorder.today, column == subject, STANDING.c.state != "retired"
        )
        names = [row["tag"] for row in there]
        names += [str(fleet.name(each)) for each in fleet.positions_of(subject)]
        if names:
            raise InputError(
                f"the {kind} still has {', '.join(names[:5])}. Move, retire or withdraw them first."
            )


def _check_correction(recorder: Recorder, content: Content, lineage: Lineage) -> str | None:
    """Returns the vessel or position that it names."""
    fleet = recorder.transaction.fleet
    said = [row for row in (*lineage.rivals, *reversed(lineage.rows)) if row.kind != WITHDRAWAL]
    if not said or type(content) is not type(said[0].content) or isinstance(content, NotCorrected):
        raise InputError(
            f"it cannot be corrected into '{KINDS[content.kind].title}'. Withdraw it and record anew."
        )
    old, was = said[0], said[0].content
    # The same readings may be entered again, so that they are judged on a corrected rope or rig.
    if lineage.rivals == [old] and content == was and not isinstance(content, Inspection):
        raise InputError("this changes nothing. Give what the entry should have said.")
    checks.check_dates(content, recorder.today)
    named = ("vessel", "position", "packs", "appliance", "joined_to")
    same_names = all(getattr(content, key, None) == getattr(was, key, None) for key in named)
    place = old.place if same_names else checks.place_of(content, fleet)
    if isinstance(content, Place) and content.joined_to and not same_names:
        place = recorder.subjects.line_for(content)
    if isinstance(content, Position) and place != old.place:
        raise InputError("a position cannot change its vessel. Add a position there instead.", "vessel")
    if place != old.place and not old.subject.startswith(("rope:", "rig:")):
        raise InputError(
            "it cannot be moved to another vessel or appliance. Withdraw it, and record it there."
        )
    if isinstance(content, Appliance):
        checks.check_positions(content, old.subject, fleet)
    if isinstance(content, Vessel | Position | Appliance) and set(
        fleet.called(content.kind, content.name, place)
    ) - {old.subject}:
        raise InputError(
            f"another {content.kind} is called {quoted(content.name)}. Choose another name.", "name"
        )
    if isinstance(content, OwnPack) and f"pack:{pack_of(content).id}" != old.subject:
        raise InputError("a pack cannot change its id. Add it as a new pack instead.", "text")
    if isinstance(content, Attachment) and isinstance(was, Attachment) and content.sha256 != was.sha256:
        raise InputError("an attachment cannot change its file. Withdraw it and attach the right one.")
    if isinstance(content, Receive) and isinstance(was, Receive):
        tag = str(content.rope.tag)
        aboard = standing_of(recorder.transaction.connection, recorder.today, [old.subject])
        vessel_id = aboard[0]["vessel_id"] if aboard else place
        others = set(ropes_tagged(recorder.transaction, tag, vessel_id)) - {old.subject}
        if others and tag_key(tag) != tag_key(str(was.rope.tag)):
            raise InputError(f"another rope has the tag {quoted(tag)}. Choose another.", "rope.tag")
    return place

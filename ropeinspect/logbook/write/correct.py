"""Corrections and withdrawals. The entry stays, and a new one supersedes it with who and why."""

from ropeinspect.errors import InputError, quoted
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.entries.models import (
    Attachment,
    Content,
    OwnPack,
    Position,
    Reassessment,
    Receive,
    SameOrNot,
    Vessel,
)
from ropeinspect.logbook.store.board import standing_on, tag_key, tagged
from ropeinspect.logbook.store.chain import WITHDRAWAL, EntryRow, find_row
from ropeinspect.logbook.store.corrections import Lineage, lineage_of, lineages
from ropeinspect.logbook.store.fleet import pack_of
from ropeinspect.logbook.store.tables import STANDING
from ropeinspect.logbook.write import checks
from ropeinspect.logbook.write.recorder import Recorder
from ropeinspect.model.base import Model
from ropeinspect.model.fields import Name, Remark
from ropeinspect.model.inspection import Inspection


class _Grounds(Model):
    by: Name
    reason: Remark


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


def _said(row: EntryRow) -> Content | None:
    return None if row.kind == WITHDRAWAL else row.content


def _check_withdrawal(recorder: Recorder, lineage: Lineage, rows: list[EntryRow]) -> None:
    if lineage.withdrawn:
        raise InputError("that entry is a withdrawal. To bring back what it withdrew, correct it.")
    fleet, subject, kind = recorder.transaction.fleet, rows[0].subject, lineage.rivals[0].kind
    rest = [each.rivals[0] for each in lineages(rows) if not each.withdrawn and each.rivals != lineage.rivals]
    if any(row.kind == kind and row.subject == lineage.rivals[0].subject for row in rest):
        return
    if kind == "receive" and rest:
        raise InputError("the rope has other entries. Withdraw those first, or else retire the rope.")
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
    if (
        not said
        or type(content) is not type(said[0].content)
        or isinstance(content, Reassessment | SameOrNot)
    ):
        raise InputError(
            f"it cannot be corrected into '{KINDS[content.kind].title}'. Withdraw it and record anew."
        )
    old, was = said[0], said[0].content
    # The same readings may be entered again, so that they are judged on a corrected rope or rig.
    if lineage.rivals == [old] and content == was and not isinstance(content, Inspection):
        raise InputError("this changes nothing. Give what the entry should have said.")
    checks.check_dates(content, recorder.today)
    named = ("vessel", "position", "packs")
    same_names = all(getattr(content, key, None) == getattr(was, key, None) for key in named)
    place = old.place if same_names else checks.place_of(content, fleet)
    if isinstance(content, Position) and place != old.place:
        raise InputError("a position cannot change its vessel. Add a position there instead.", "vessel")
    if isinstance(content, Vessel | Position) and set(fleet.called(content.kind, content.name, place)) - {
        old.subject
    }:
        raise InputError(
            f"another {content.kind} is called {quoted(content.name)}. Choose another name.", "name"
        )
    if isinstance(content, OwnPack) and f"pack:{pack_of(content).id}" != old.subject:
        raise InputError("a pack cannot change its id. Add it as a new pack instead.", "text")
    if isinstance(content, Attachment) and isinstance(was, Attachment) and content.sha256 != was.sha256:
        raise InputError("an attachment cannot change its file. Withdraw it and attach the right one.")
    if isinstance(content, Receive) and isinstance(was, Receive):
        tag = str(content.rope.tag)
        others = [
            rope for rope, _, _ in tagged(recorder.transaction.connection, [tag]) if rope != old.subject
        ]
        if others and tag_key(tag) != tag_key(str(was.rope.tag)):
            raise InputError(f"another rope has the tag {quoted(tag)}. Choose another.", "rope.tag")
    return place

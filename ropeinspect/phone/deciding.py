"""What an officer does with the results from phones. Only this writes them to the logbook."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from typing import Any

from ropeinspect.errors import InputError, Problem
from ropeinspect.files import portable_stem
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.records import BoardRow, Draft, FileFor, Receipt
from ropeinspect.model.inspection import Inspection
from ropeinspect.operations import round as rounds
from ropeinspect.operations.round import Marks, Signing
from ropeinspect.phone.cards import fitting_of
from ropeinspect.phone.inbox import Inbox
from ropeinspect.phone.marks import report_of
from ropeinspect.phone.result import Result
from ropeinspect.phone.review import Reviewed, review, to_save


def open_results(book: Logbook, inbox: Inbox, by: str) -> tuple[list[Reviewed], list[str]]:
    """Return the results, worst first, and any warnings. All gear on which something was found is now held.

    A stale result holds the rope that is now at its position too, since that may be the one that was seen.
    """
    reviewed, warnings = review(book, inbox)
    holds = [
        Draft(report_of(each.result, row, each.day), row.id, row.ref)
        for each in reviewed
        for row in (each.row, each.successor)
        if each.is_found and row and row.state != "retired"
    ]
    if holds and book.record(holds, by=by).added:
        reviewed, _ = review(book, inbox)
    return reviewed, warnings + attach_photos(book, inbox)


def choices_for(one: Reviewed) -> list[BoardRow]:
    """Return the gear on which an officer may have a doubtful result saved."""
    if one.doubt is None or one.doubt.kind not in ("stale", "unfinished"):
        return []
    return [row for row in (one.successor, one.row) if row]


def accept(book: Logbook, inbox: Inbox, one: Reviewed, row: BoardRow) -> None:
    """Take the officer's word that this result is true of that gear as it is now fitted."""
    if row.id not in (each.id for each in choices_for(one)):
        raise InputError(f"this result cannot be accepted for {row.ref}. Discard it, or leave it as it is.")
    accepted = {"rope": row.id, "fitting": fitting_of(book.rope(row.id))}
    inbox.put(one.result.key, one.kept | {"accepted": accepted})


def may_be_corrected(one: Reviewed) -> bool:
    """Say whether the full form may be opened on it. A stale one must first be given to a rope."""
    return one.doubt is None or one.doubt.kind in ("refused", "unfinished")


def correct(inbox: Inbox, one: Reviewed, marks: Marks) -> None:
    """Put the inspection from the officer's form in place of the phone's."""
    corrected = dict(zip(("found", "quarantine", "answer"), marks.form_as_written(), strict=True))
    inbox.put(one.result.key, one.kept | {"corrected": corrected})


def discard(inbox: Inbox, one: Reviewed) -> None:
    """Throw the result away, with its photos. Its hold stays until someone answers it."""
    inbox.settle(one.result.key, one.kept)
    inbox.drop_photos(one.result.id)


def save(
    book: Logbook,
    inbox: Inbox,
    reviewed: Sequence[Reviewed],
    own: Sequence[tuple[BoardRow, Marks]],
    signing: Signing,
    by: str = "",
) -> Receipt:
    """Record the officer's `own` marks and each result that is not in doubt, all or none; then photos."""
    by = by or signing.inspector or ", ".join(dict.fromkeys(each.result.by for each in reviewed[:3]))
    receipt = rounds.save(book, to_save(reviewed, own), signing, by)
    warnings = [f"Not saved: {each.tag}. {each.doubt.text}" for each in reviewed if each.doubt]
    held = {row.id for row in receipt.ropes if row.only_held}
    warnings += [
        f"{each.tag} stays held until its query is answered."
        for each in reviewed
        if each.is_found and each.after and each.after.id in held
    ]
    try:
        for each in reviewed:
            if each.row and not each.doubt:
                inbox.settle(
                    each.result.key, each.kept | {"saved": {"rope": each.row.id, "day": str(each.day)}}
                )
    except InputError as error:
        warnings.append(f"The round is saved, but its results will be shown again. {error}")
    warnings += attach_photos(book, inbox)
    return receipt._replace(warnings=(*receipt.warnings, *(Problem("", each) for each in warnings)))


def attach_photos(book: Logbook, inbox: Inbox) -> list[str]:
    """Attach the photos of saved results, however late they came. Return a warning for each that is left."""
    warnings, waiting = [], {key.id for key in inbox.waiting()}
    for result_id in (each for each in inbox.results_with_photos() if each not in waiting):
        kept = next(inbox.settled(result_id), {})
        try:
            if kept.get("saved"):
                _attach(book, inbox, kept)
        except InputError as error:
            warnings.append(f"The photos of {kept['result']['tag']} are not attached yet. {error}")
        else:
            if kept and not kept.get("saved"):
                inbox.drop_photos(result_id)
    return warnings


def _attach(book: Logbook, inbox: Inbox, kept: dict[str, Any]) -> None:
    result, day = Result.read(kept["result"]), date.fromisoformat(kept["saved"]["day"])
    record = book.rope(kept["saved"]["rope"])
    looks = [e for e in record.history if e.stands and e.date == day and isinstance(e.content, Inspection)]
    own = [each for each in looks if getattr(each.content, "inspector", "") == result.by] or looks
    stem = portable_stem(f"{record.row.tag} {day}")
    files = [
        FileFor(path, record.row.id, "photo", entry=own[-1].id if own else "", name=f"{stem}-{number}.jpg")
        for number, photo_id in enumerate(result.photos, 1)
        if (path := inbox.photo(result.id, photo_id)).exists()
    ]
    book.attach_each(files, day=day, by=result.by)
    for each in files:
        with suppress(OSError):  # attaching it again would add nothing
            each.path.unlink()

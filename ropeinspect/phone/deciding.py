"""What an officer does with the results from phones. Only this writes them to the logbook."""

from collections.abc import Sequence
from datetime import date

from ropeinspect.errors import InputError, Problem
from ropeinspect.files import portable_stem
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.records import BoardRow, Draft, FileFor, Receipt
from ropeinspect.model.inspection import Inspection
from ropeinspect.operations import round as rounds
from ropeinspect.operations.notes import shortened
from ropeinspect.operations.queries import answered_at_once
from ropeinspect.operations.round import Marks, Signing
from ropeinspect.phone.cards import fitting_of
from ropeinspect.phone.inbox import Inbox
from ropeinspect.phone.result import Result
from ropeinspect.phone.review import Reviewed, review, to_save


def open_results(book: Logbook, inbox: Inbox, by: str) -> tuple[list[Reviewed], list[str]]:
    """Return the results, worst first, and any warnings. All gear on which something was found is now held.

    A stale result holds the rope that is now at its position too, since that may be the one that was seen.
    """
    reviewed, warnings = review(book, inbox)
    holds = [
        Draft(each.report_on(row), row.id, row.ref)
        for each in reviewed
        for row in (each.row, each.successor)
        if each.is_found and row and row.state != "retired"
    ]
    if holds and book.record(holds, by=by).added:
        reviewed, _ = review(book, inbox)
    return reviewed, warnings + attach_photos(book, inbox)


def choices_for(one: Reviewed) -> list[BoardRow]:
    """Return the gear on which an officer may have a doubtful result saved."""
    if one.doubt is None or one.doubt.kind not in ("stale", "unfinished", "changed"):
        return []
    return [row for row in (one.successor, one.row) if row]


def accept(book: Logbook, inbox: Inbox, one: Reviewed, row: BoardRow, by: str = "") -> None:
    """Take the officer's word that this result is true of that gear as it is now fitted, and of no other."""
    if row.id not in (each.id for each in choices_for(one)):
        raise InputError(f"this result cannot be accepted for {row.ref}. Discard it, or leave it as it is.")
    for other in (each for each in choices_for(one) if each.id != row.id and each.held and one.is_found):
        hold = Draft(one.report_on(other), other.id, other.ref)
        book.record(answered_at_once(hold, f"It was found on {row.ref}", book.today), by=by)
    accepted = {"rope": row.id, "fitting": fitting_of(book.rope(row.id))}
    inbox.put(one.result.key, one.kept | {"accepted": accepted})


def withdraw_earlier(book: Logbook, inbox: Inbox, one: Reviewed, by: str) -> None:
    """Withdraw the inspection that was saved from this result before the phone changed it."""
    if one.doubt is None or one.doubt.kind != "changed":
        raise InputError(f"this result for {one.tag} takes back nothing that was saved.")
    reason = f"{one.result.by} changed it on the phone to: {one.in_words}"
    book.withdraw(one.earlier["saved"]["entry"], by=by, reason=shortened(reason))
    if one.result.is_empty:
        discard(inbox, one)


def may_be_corrected(one: Reviewed) -> bool:
    """Say whether the full form may be opened on it. A stale one must first be given to a rope."""
    return one.doubt is None or one.doubt.kind in ("refused", "unfinished")


def correct(inbox: Inbox, one: Reviewed, marks: Marks) -> None:
    """Put the inspection from the officer's form in place of the phone's."""
    corrected = dict(zip(("found", "quarantine", "answer"), marks.form_as_written(), strict=True))
    inbox.put(one.result.key, one.kept | {"corrected": corrected})


def discard(inbox: Inbox, one: Reviewed) -> None:
    """Throw the result away, with its photos. Its hold stays until someone answers it."""
    inbox.settle(one.result.key, one.kept | {"discarded": True})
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
                saved = {
                    "rope": each.row.id,
                    "day": str(each.day),
                    "entry": _inspection_of(book, each.row, each),
                }
                inbox.settle(each.result.key, each.kept | {"saved": saved})
    except InputError as error:
        warnings.append(f"The round is saved, but its results will be shown again. {error}")
    warnings += attach_photos(book, inbox)
    return receipt._replace(warnings=(*receipt.warnings, *(Problem("", each) for each in warnings)))


def _inspection_of(book: Logbook, row: BoardRow, one: Reviewed) -> str:
    """Return the id of the inspection that a result has just been saved as; or nothing, if it made none."""
    if not (one.marks.found or one.marks.found_nothing):
        return ""
    that_day = book.entries(row.id, since=one.day, until=one.day)
    looks = {
        each.id: each.content for each in that_day if each.stands and isinstance(each.content, Inspection)
    }
    exact = [entry for entry, look in looks.items() if look == one.marks.found]
    own = [entry for entry, look in looks.items() if look.inspector == one.result.by]
    return (exact or own or [""])[-1]


def attach_photos(book: Logbook, inbox: Inbox) -> list[str]:
    """Attach the photos of saved results, however late they came. Return a warning for any that are left."""
    warnings, waiting = [], {key.id for key in inbox.waiting()}
    for result_id in (each for each in inbox.results_with_photos() if each not in waiting):
        for kept in inbox.settled(result_id):
            try:
                if "saved" in kept:
                    _attach(book, inbox, Result.read(kept["result"]), kept["saved"])
                else:
                    inbox.drop_photos(result_id)
            except InputError as error:
                warnings.append(f"The photos of {kept['result']['tag']} are not attached yet. {error}")
    return warnings


def _attach(book: Logbook, inbox: Inbox, result: Result, saved: dict[str, str]) -> None:
    stem = portable_stem(f"{book.rope(saved['rope']).row.tag} {saved['day']}")
    paths = {photo_id: inbox.photo(result.id, photo_id) for photo_id in result.photos}
    come = {photo_id: path for photo_id, path in paths.items() if path.exists()}
    files = [
        FileFor(path, saved["rope"], "photo", entry=saved["entry"], name=f"{stem}-{number}.jpg")
        for number, (photo_id, path) in enumerate(paths.items(), 1)
        if photo_id in come
    ]
    book.attach_each(files, day=date.fromisoformat(saved["day"]), by=result.by)
    inbox.drop_photos(result.id, but=paths.keys() - come.keys())

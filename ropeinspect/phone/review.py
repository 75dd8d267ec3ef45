"""The results that are waiting, as an officer sees them: set beside the logbook, worst first."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import Any, Literal, NamedTuple

from ropeinspect.errors import InputError
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Quarantine
from ropeinspect.logbook.records import BoardRow, RefusedError, RopeRecord
from ropeinspect.model.inspection import Inspection
from ropeinspect.model.sorting import natural
from ropeinspect.operations import round as rounds
from ropeinspect.operations.round import Marks, Signing
from ropeinspect.phone import marks as from_phone
from ropeinspect.phone.cards import fitting_of
from ropeinspect.phone.inbox import Inbox
from ropeinspect.phone.result import Result
from ropeinspect.units import UnitSystem, say
from ropeinspect.verdicts import VERDICTS

DoubtKind = Literal["stale", "unfinished", "refused", "gone", "taken-back"]


class Doubt(NamedTuple):
    """Why a result is not saved until an officer has decided."""

    kind: DoubtKind
    text: str


class Reviewed(NamedTuple):
    result: Result
    kept: dict[str, Any]
    """Its record in the inbox."""
    day: date
    photos: list[Path]
    row: BoardRow | None = None
    """The gear that it will be saved on. None if the logbook no longer has that."""
    marks: Marks = Marks()
    doubt: Doubt | None = None
    remarks: tuple[str, ...] = ()
    after: BoardRow | None = None
    """The gear as it would stand once every result that is not in doubt was saved."""
    successor: BoardRow | None = None
    """For a stale result, the rope that has since been fitted at that position."""

    @property
    def tag(self) -> str:
        return self.row.ref if self.row else self.result.tag

    @property
    def newly_stops(self) -> bool:
        return bool(self.row and self.after and self.after.barred and not self.row.barred)

    @property
    def is_found(self) -> bool:
        return self.result.reports_something or self.newly_stops

    @property
    def when(self) -> str:
        return f"{self.day} {self.result.at:%H:%M}" if self.day == self.result.at.date() else str(self.day)

    @property
    def in_words(self) -> str:
        return self.result.in_words


def review(book: Logbook, inbox: Inbox) -> tuple[list[Reviewed], list[str]]:
    """Return the results, worst first, and any warnings. Nothing is written to the logbook."""
    reviewed, warnings = [], []
    for key, kept in inbox.waiting().items():
        try:
            result, received = Result.read(kept["result"]), date.fromisoformat(kept["received"])
        except (KeyError, TypeError, ValueError):
            warnings.append(
                f"A result from a phone is damaged, and was moved to {inbox.set_aside(key)}. "
                "Save the result file on each phone, and import it."
            )
            continue
        was_saved = inbox.was_saved(result.id)
        if result.is_empty and not was_saved:
            inbox.settle(key, kept)
            continue
        photos = [path for each in result.photos if (path := inbox.photo(result.id, each)).exists()]
        day = from_phone.day_of(result, min(received, book.today))
        reviewed.append(_beside_the_logbook(book, Reviewed(result, kept, day, photos), was_saved))
    return sorted(_with_outcomes(book, reviewed), key=_worst_first), warnings


def _beside_the_logbook(book: Logbook, one: Reviewed, was_saved: bool) -> Reviewed:
    result, accepted = one.result, one.kept.get("accepted", {})
    try:
        record = book.rope(accepted.get("rope", result.rope))
    except InputError:
        return one._replace(doubt=Doubt("gone", f"The logbook no longer has {result.tag}."))
    one = one._replace(row=record.row, remarks=tuple(_remarks(one, was_saved)))
    if result.is_empty:
        cure = "Withdraw its entries in the rope's history if they are wrong."
        return one._replace(
            doubt=Doubt("taken-back", f"It was erased on the phone after it was saved. {cure}")
        )
    if fitting_of(record) != accepted.get("fitting", result.fitting):
        return _stale(book, one, record)
    try:
        one = _with_marks(book, one, record)
    except InputError as error:
        return _refused(one, error.problems[0].message)
    is_decided = accepted or "corrected" in one.kept
    if result.is_measured and not (result.nothing_else_found or result.reports_something or is_decided):
        text = "It was measured, but the phone did not say that it is sound, or that anything was found."
        return one._replace(doubt=Doubt("unfinished", text))
    return one


def _remarks(one: Reviewed, was_saved: bool) -> list[str]:
    result, remarks = one.result, []
    if one.day != result.at.date():
        remarks.append(f"The phone's clock said {result.at.date()}, which cannot be right.")
    if (missing := len(result.photos) - len(one.photos)) and not was_saved:
        remarks.append(f"Photos still on the phone: {missing}. They are attached when they come.")
    if was_saved:
        remarks.append("It was changed on the phone after it was saved. The earlier entries stay.")
    return remarks


def _stale(book: Logbook, one: Reviewed, record: RopeRecord) -> Reviewed:
    row = record.row
    there = next((each.ropes for each in book.positions() if each.id == one.result.position), ())
    others = [book.rope(ref).row for ref in there if ref != row.ref]
    successor = others[0] if len(there) == len(others) == 1 else None
    if successor:
        change = f"has been replaced by {successor.ref}"
    elif row.state == "in service":
        change = "has been moved, cut, turned or given a new end"
    else:
        change = "has been retired" if row.state == "retired" else "has been put in store"
    text = f"Since the phone got the round, {row.ref} {change}. Is this result still true, and of which rope?"
    return one._replace(doubt=Doubt("stale", text), successor=successor)


def _with_marks(book: Logbook, one: Reviewed, record: RopeRecord) -> Reviewed:
    result, places = one.result, rounds.gaugings(book, record)
    if corrected := one.kept.get("corrected"):
        marks = Marks(
            greased=result.greased,
            painted=result.painted,
            found=Inspection.read(corrected["found"]),
            quarantine=Quarantine.read(corrected["quarantine"]) if corrected["quarantine"] else None,
            answer=corrected["answer"],
            signing=Signing(one.day, result.by),
            report=from_phone.report_of(result, record.row, one.day) if result.reports_something else None,
            report_answer=from_phone.JUDGED,
        )
        return one._replace(
            marks=marks, remarks=(*one.remarks, "It is saved as it was corrected in the form.")
        )
    one = one._replace(marks=from_phone.marks_of(result, record, places, one.day))
    remarks = list(one.remarks)
    if result.is_measured and (why := from_phone.why_only_a_quick_check(result, record, places)):
        remarks.append(f"{why} So it is only a quick check.")
    if (result.is_measured or result.worn) and from_phone.was_worn(record):
        remarks.append("The phone measures no wear, so its last figure stands until it is measured again.")
    return one._replace(remarks=tuple(remarks))


def _refused(one: Reviewed, message: str) -> Reviewed:
    units: UnitSystem = "us" if one.result.unit == "in" else "si"
    return one._replace(doubt=Doubt("refused", f"It cannot be saved as it is: {say(message, units)}"))


def to_save(
    reviewed: Sequence[Reviewed], others: Sequence[tuple[BoardRow, Marks]] = ()
) -> list[tuple[BoardRow, Marks]]:
    """Return the `others`, which are the officer's own marks, and then the results that are not in doubt.

    A finding is recorded after any word that the rope is sound, so that nothing clears it. Where the two
    disagree, its hold stays for the officer to answer.
    """
    ready = [(each.row, each.marks) for each in reviewed if each.row and not each.doubt]
    marked = sorted([*others, *ready], key=lambda each: not each[1].found_nothing) if ready else others
    disputed = {row.id for row, marks in marked if marks.found_nothing}
    return [(row, marks._replace(report_answer="") if row.id in disputed else marks) for row, marks in marked]


def _with_outcomes(book: Logbook, reviewed: list[Reviewed]) -> list[Reviewed]:
    """Try saving them. One that the logbook would refuse is put in doubt, and the rest are tried again."""
    while marked := to_save(reviewed):
        after, refusals = _dry_run(book, marked)
        if not refusals:
            return [
                e._replace(after=after.get(e.row.id, e.row)) if e.row and not e.doubt else e for e in reviewed
            ]
        reviewed = [
            _refused(each, why) if each.row and (why := refusals.get(_named(each.row, each.marks))) else each
            for each in reviewed
        ]
    return reviewed


def _named(row: BoardRow, marks: Marks) -> tuple[str, Marks]:
    """Return what tells these marks from others, whether or not `to_save` has kept their hold."""
    return row.id, marks._replace(report_answer="")


def _dry_run(
    book: Logbook, marked: Sequence[tuple[BoardRow, Marks]]
) -> tuple[dict[str, BoardRow], dict[tuple[str, Marks], str]]:
    """Return the gear as it would stand, by id; and why any of the marks would be refused."""
    drafts, sources, refusals = [], [], {}
    for row, marks in marked:
        try:
            made = list(rounds.drafts_for(book, row, marks, Signing(book.today)))
        except InputError as error:
            refusals[_named(row, marks)] = error.problems[0].message
        else:
            drafts += made
            sources += [_named(row, marks)] * len(made)
    try:
        return {row.id: row for row in book.record(drafts, dry_run=True).ropes}, refusals
    except RefusedError as error:
        return {}, {sources[each.draft]: each.problem.message for each in reversed(error.refusals)} | refusals


def _worst_first(one: Reviewed) -> tuple[object, ...]:
    stops = one.result.stop or one.newly_stops or (one.is_found and bool(one.after and one.after.barred))
    verdict = VERDICTS.index(one.after.verdict) if one.after else 1
    return not stops, not one.is_found, not one.doubt, verdict, natural(one.tag), one.result.at

"""The results that are waiting, as an officer sees them: set beside the logbook, worst first."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import Any, Literal, NamedTuple

from ropeinspect.errors import InputError
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Memo
from ropeinspect.logbook.records import BoardRow, RefusedError, RopeRecord
from ropeinspect.model.sorting import natural
from ropeinspect.operations import round as rounds
from ropeinspect.operations.round import Marks, Signing
from ropeinspect.phone import marks as from_phone
from ropeinspect.phone.cards import fitting_of
from ropeinspect.phone.inbox import Inbox
from ropeinspect.phone.result import Result
from ropeinspect.units import UnitSystem, say
from ropeinspect.verdicts import VERDICTS

DoubtKind = Literal["stale", "unfinished", "refused", "gone", "changed"]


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
    earlier: dict[str, Any]
    """The record of an earlier revision that has been saved, if any has."""
    is_reported_again: bool
    """It differs from a revision that was settled, so nothing that was decided of that one covers it."""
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

    def report_on(self, row: BoardRow) -> Memo:
        """Return the note that holds this gear. The same result always gives the same note."""
        result = self.result
        again = f" again, at {result.at:%H:%M:%S}" if self.is_reported_again else ""
        said = f"{result.by} reported from a phone{again}: {result.readings_in_words}."
        if row.id != result.rope:
            said += f" The phone had {result.tag} at this position."
        return Memo.read({"date": self.day, "notes": said, "query": "found"})

    @property
    def when(self) -> str:
        return f"{self.day} {self.result.at:%H:%M}" if self.day == self.result.at.date() else str(self.day)

    @property
    def in_words(self) -> str:
        return self.result.in_words


def review(book: Logbook, inbox: Inbox) -> tuple[list[Reviewed], list[str]]:
    """Return the results, worst first, and any warnings. Nothing is written to the logbook.

    A damaged result is set aside, and one that was erased before it was ever saved is settled.
    """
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
        earlier = inbox.last_saved(result.id)
        if result.is_empty and not earlier:
            inbox.settle(key, kept)
            continue
        photos = [path for each in result.photos if (path := inbox.photo(result.id, each)).exists()]
        day = from_phone.day_of(result, min(received, book.today))
        again = any(_is_news_after(each, result) for each in inbox.settled(result.id))
        reviewed.append(_beside_the_logbook(book, Reviewed(result, kept, day, photos, earlier, again)))
    return sorted(_with_outcomes(book, reviewed), key=_worst_first), warnings


def _is_news_after(settled: dict[str, Any], result: Result) -> bool:
    if "saved" in settled:
        return Result.read(settled["result"]).readings != result.readings
    return "discarded" in settled


def _beside_the_logbook(book: Logbook, one: Reviewed) -> Reviewed:
    result, accepted = one.result, one.kept.get("accepted", {})
    try:
        record = book.rope(accepted.get("rope", result.rope))
    except InputError:
        return one._replace(doubt=Doubt("gone", f"The logbook no longer has {result.tag}."))
    one = one._replace(row=record.row, remarks=tuple(_remarks(one)))
    if fitting_of(record) != accepted.get("fitting", result.fitting):
        return _stale(book, one, record)
    if not accepted and (taken_back := _taken_back(one, record)):
        return one._replace(doubt=Doubt("changed", taken_back))
    try:
        one = _with_marks(book, one, record)
    except InputError as error:
        return _refused(one, error.problems[0].message)
    is_decided = accepted or "corrected" in one.kept or result.nothing_else_found or result.reports_something
    if (result.is_measured or result.photos) and not is_decided:
        begun = "It was measured" if result.is_measured else "It has a photo"
        text = f"{begun}, but the phone did not say that it is sound, or that anything was found."
        return one._replace(doubt=Doubt("unfinished", text))
    return one


def _taken_back(one: Reviewed, record: RopeRecord) -> str:
    """Say so if the phone no longer says what was saved from it, and that inspection still stands."""
    entry = one.earlier.get("saved", {}).get("entry")
    if not any(each.id == entry and each.stands for each in record.history):
        return ""
    then, now = Result.read(one.earlier["result"]), one.result
    is_unsaid = then.nothing_else_found and not (now.nothing_else_found or now.reports_something)
    if is_unsaid or not {*then.readings} <= {*now.readings}:
        return f"It was changed on the phone after you had saved: {then.in_words}. Was that a mistake?"
    return ""


def _remarks(one: Reviewed) -> list[str]:
    result, remarks = one.result, []
    if one.day != result.at.date():
        remarks.append(f"The phone's clock said {result.at.date()}, which cannot be right.")
    if one.earlier:
        remarks.append("An earlier result from this phone was saved already.")
    elif missing := len(result.photos) - len(one.photos):
        remarks.append(f"Photos still on the phone: {missing}. They are attached when they come.")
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
    result, places, remarks = one.result, rounds.gaugings(book, record), list(one.remarks)
    if corrected := one.kept.get("corrected"):
        marks = from_phone.marks_as_corrected(result, corrected, one.day)
        remarks.append("It is saved as it was corrected in the form.")
    else:
        marks = from_phone.marks_of(result, record, places, one.day)
        if result.is_measured and (why := from_phone.why_only_a_quick_check(result, record, places)):
            remarks.append(f"{why} So it is only a quick check.")
        if (result.is_measured or result.worn) and from_phone.was_worn(record):
            remarks.append(
                "The phone measures no wear, so its last figure stands until it is measured again."
            )
    if result.reports_something:
        marks = marks._replace(report=one.report_on(record.row), again=one.is_reported_again)
    return one._replace(marks=marks, remarks=tuple(remarks))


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

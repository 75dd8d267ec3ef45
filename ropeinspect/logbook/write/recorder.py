"""Recording entries: all of them, or none and every reason why."""

import os
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from datetime import date
from typing import cast

from sqlalchemy import Connection, select

from ropeinspect.errors import InputError, Problem, quoted
from ropeinspect.logbook.entries.kinds import OF_A_VESSEL, OF_AN_APPLIANCE
from ropeinspect.logbook.entries.models import (
    Attachment,
    Content,
    CutBack,
    EndForEnd,
    OwnPack,
    Position,
    Quarantine,
    Reassessment,
    Receive,
    Release,
    RigInspection,
    SameOrNot,
    Vessel,
)
from ropeinspect.logbook.entries.outfit import Appliance, Place
from ropeinspect.logbook.history import appliances
from ropeinspect.logbook.history.board_rows import (
    BoardWriter,
    rewrite_rows,
    ropes_touched_by,
    standing_today,
)
from ropeinspect.logbook.history.long_past import long_past
from ropeinspect.logbook.history.state import Replay
from ropeinspect.logbook.history.status import history_of
from ropeinspect.logbook.records import Draft, Receipt, Refusal, RefusedError
from ropeinspect.logbook.store.assessments import AssessmentPacker, Packed
from ropeinspect.logbook.store.board import (
    board_rows,
    standing_on,
    tag_key,
)
from ropeinspect.logbook.store.chain import WITHDRAWAL, EntryRow
from ropeinspect.logbook.store.fleet import subject_at
from ropeinspect.logbook.store.joins import STATEMENTS
from ropeinspect.logbook.store.tables import FILE, STANDING
from ropeinspect.logbook.store.transaction import Transaction
from ropeinspect.logbook.store.writer import ChainWriter
from ropeinspect.logbook.write import checks
from ropeinspect.logbook.write.rig import gauge_problems, is_repeat, knowing_other_copies, misnamed
from ropeinspect.logbook.write.second_core import SecondCore
from ropeinspect.logbook.write.subjects import Subjects
from ropeinspect.model.base import Model
from ropeinspect.model.fields import Remark

CHUNK = 1000


def _chunks(drafts: Iterable[Draft]) -> Iterator[list[Draft]]:
    """A rope's drafts stay together within reason, as each chunk reads that rope's whole history."""
    chunk: list[Draft] = []
    for draft in drafts:
        if len(chunk) >= CHUNK and (draft.rope != chunk[-1].rope or len(chunk) >= 10 * CHUNK):
            yield chunk
            chunk = []
        chunk.append(draft)
    if chunk:
        yield chunk


class _Author(Model):
    by: Remark


class Recorder:
    """For one transaction, which must be rolled back if anything here raises."""

    def __init__(self, connection: Connection, today: date, by: str) -> None:
        self.transaction, self.today = Transaction(connection), today
        self.writer = ChainWriter(self.transaction, _Author.read({"by": by}).by)
        self._connection, self._board = connection, BoardWriter(self.transaction)
        self._ids: list[str | None] = []
        self._sources: list[str] = []
        self._added: Counter[str] = Counter()
        self._refusals: list[Refusal] = []
        self._warnings: list[Problem] = []
        self.subjects = Subjects(self.transaction)
        self._touched: set[str] = set()
        self._redefined: dict[str, tuple[int, str]] = {}
        self._just_defined: set[str] = set()
        """The subjects that are new in this chunk. No rope has been judged under them yet."""
        self._rig_entries: list[tuple[int, EntryRow]] = []
        self._installed: list[tuple[str, str, str]] = []
        self._packer = AssessmentPacker()
        self._second_core: SecondCore | None = None

    def record(self, drafts: Iterable[Draft], progress: Callable[[int], None] | None = None) -> Receipt:
        with ExitStack() as stack:
            for chunk in _chunks(drafts):
                if len(chunk) >= CHUNK and not self._ids and (os.cpu_count() or 1) > 1:
                    with suppress(OSError):
                        self._second_core = stack.enter_context(closing(SecondCore()))
                self._take(chunk)
                if progress:
                    progress(len(self._ids))
            self._collect(wait=True)
        return self.finish()

    def number(self, source: str = "") -> int:
        self._sources.append(source)
        self._ids.append(None)
        return len(self._ids) - 1

    @contextmanager
    def _checking(self, index: int) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self._refuse(index, error.problems)

    def _refuse(self, index: int, problems: Iterable[Problem]) -> None:
        self._refusals += [Refusal(index, self._sources[index], problem) for problem in problems]

    def _take(self, chunk: list[Draft]) -> None:
        if self._second_core and not self._all_new(chunk):
            self._collect(wait=True)
            self.flush()
        by_rope: dict[str, list[tuple[int, Draft, str | None]]] = defaultdict(list)
        for draft in chunk:
            index, content = self.number(draft.source), draft.content
            try:
                if isinstance(content, Receive):
                    self.subjects.expect(content)
                checks.check_dates(content, self.today)
                place = checks.place_of(content, self.transaction.fleet)
                if isinstance(content, Vessel | Position | Appliance | OwnPack):
                    self._define(index, content, place, again=draft.again)
                elif isinstance(content, RigInspection):
                    self._inspect_rig(index, content, str(place), again=draft.again)
                elif content.kind in (*OF_A_VESSEL, *OF_AN_APPLIANCE) and place:
                    self._log_at(index, content, place, again=draft.again)
                elif rope_id := self.subjects.rope_for(draft, place):
                    if isinstance(content, SameOrNot):
                        place = self.subjects.other_than(rope_id, content)
                    elif isinstance(content, Place) and content.joined_to:
                        place = self.subjects.line_for(content)
                    by_rope[rope_id].append((index, draft, place))
            except InputError as error:
                self._refuse(index, error.problems)
        self._just_defined.clear()
        stored = dict(self.transaction.rows_of(by_rope))
        for rope_id, drafts in by_rope.items():
            rows = stored.pop(rope_id, [])
            new = self._admit(rope_id, rows, drafts)
            if any(row.kind == "place" for row in (*rows, *new)):  # it reads its line's entries
                self._collect(wait=True)
                self.writer.flush()
            if rows or not (new and self._second_core and self._second_core.offer(self.transaction, new)):
                self.enter(rope_id, rows, new)
            self._collect(wait=False)
        self.flush()

    def _all_new(self, chunk: list[Draft]) -> bool:
        """Whether it names only ropes that it receives itself, and so needs none that is being judged."""
        received = {tag_key(str(each.rope.tag)) for each, *_ in chunk if isinstance(each, Receive)}
        named = set(map(tag_key, {draft.rope for draft in chunk if draft.rope}))
        return named <= received and not self.subjects.has_met_any(received)

    def _collect(self, *, wait: bool) -> None:
        """Seal the ropes that the second core has judged."""
        for new, judged in self._second_core.results(wait=wait) if self._second_core else ():
            rope_id = next(iter(new)).subject
            if judged is None:
                self.enter(rope_id, [], new)
                continue
            for (row, index), assessment in zip(new.items(), judged.assessments, strict=True):
                self._seal(index, row, assessment)
            self._note_fitting(new, judged.sole_rope_at)
            self._board.put_rows(rope_id, new, judged.derived)
            self._touched.add(rope_id)

    def _define(
        self, index: int, content: Vessel | Position | Appliance | OwnPack, place: str | None, *, again: bool
    ) -> None:
        if filing := checks.filing(content, place, self.transaction, again=again):
            if isinstance(content, Appliance):
                checks.check_positions(content, filing.subject, self.transaction.fleet)
            row = self.writer.draft(
                content, filing.subject, place, len(self.transaction.fleet.rows(filing.subject))
            )
            row.corrects, row.reason, row.again = filing.corrects, filing.reason, again
            self.define(index, row)

    def _inspect_rig(self, index: int, content: RigInspection, position_id: str, *, again: bool) -> None:
        fleet, subject = self.transaction.fleet, subject_at("rig", position_id)
        rows = fleet.rows(subject)
        if (repeated := is_repeat(content, rows)) and not again:
            return
        self._warnings += [
            Problem(self._sources[index], each) for each in misnamed(content, position_id, fleet)
        ]
        content = knowing_other_copies(content, position_id, fleet, self.writer.origin)
        row = self.writer.draft(content, subject, position_id, max((r.turn for r in rows), default=0) + 1)
        row.again = repeated
        self.define(index, row)

    def _log_at(self, index: int, content: Content, place: str, *, again: bool) -> None:
        """Record what happened to a vessel or an appliance, unless the logbook has that already."""
        rows = self.transaction.fleet.rows(subject := subject_at(content.kind, place))
        if (repeated := content in checks.KnownEntries(rows)) and not again:
            return
        if isinstance(content, Attachment):
            self._is_wanted(content, rows)
        row = self.writer.draft(content, subject, place, max((r.turn for r in rows), default=0) + 1)
        row.again = repeated
        self.define(index, row)

    def define(self, index: int, row: EntryRow) -> None:
        if row.subject.startswith("rig:"):
            self._rig_entries.append((index, row))
        elif row.kind in ("vessel", "position", "pack") and not self.transaction.fleet.rows(row.subject):
            self._just_defined.add(row.subject)
        elif row.kind == "position" or row.place not in self._just_defined:
            self._redefined[row.subject] = index, self._sources[index]
        self._seal(index, row, None)
        self.transaction.fleet.add(row)

    def _admit(
        self, rope_id: str, stored: list[EntryRow], drafts: list[tuple[int, Draft, str | None]]
    ) -> dict[EntryRow, int]:
        """A row for each draft that is news."""
        new: dict[EntryRow, int] = {}
        said = checks.KnownEntries(stored)
        turn = max((row.turn for row in stored), default=0)
        for index, (content, _, _, again), place in drafts:
            if isinstance(content, Release) and not content.lifts:
                rows = [*stored, *new]
                try:
                    content, again = checks.naming_quarantines(content, self._quarantines(rows), rows), True
                except InputError as error:
                    self._refuse(index, error.problems)
                    continue
            repeated = content in said
            if repeated and isinstance(content, Quarantine):  # one that was lifted holds the rope again
                again = again or all(row.content != content for row in self._quarantines([*stored, *new]))
            if repeated and (not again or isinstance(content, Receive)):
                if struck := said.struck_out(content):
                    message = (
                        f"not stored: it repeats entry {struck.short_id}, which was withdrawn or corrected."
                    )
                    self._warnings.append(Problem(self._sources[index], message))
                continue
            if isinstance(content, Receive | Attachment | Reassessment):
                wanted = False
                with self._checking(index):
                    wanted = self._is_wanted(content, [*stored, *new])
                if not wanted:
                    continue
            row = self.writer.draft(content, rope_id, place, turn := turn + 1)
            row.again, new[row] = repeated or (again and isinstance(content, CutBack | EndForEnd)), index
            said.add(row)
        return new

    def _quarantines(self, rows: list[EntryRow]) -> list[EntryRow]:
        return checks.quarantines(rows, self.transaction.ancestry, self.today)

    def _is_wanted(self, content: Receive | Attachment | Reassessment, rows: list[EntryRow]) -> bool:
        if isinstance(content, Receive):
            return checks.adds_to_receipt(content, rows)
        if content.entry and all(row.id != content.entry for row in rows):
            raise InputError(f"{quoted(content.entry)} is not an entry of this rope. Check its id.", "entry")
        if isinstance(content, Attachment):
            held = self._connection.scalar(select(FILE.c.sha256).where(FILE.c.sha256 == content.sha256))
            if held is None:
                raise InputError("the logbook does not hold this file. Attach the file itself.", "sha256")
        return True

    def enter(self, rope_id: str, stored: list[EntryRow], new: dict[EntryRow, int]) -> None:
        """Check a rope's new rows against its whole history, then seal them."""
        if not new:
            return
        rows = [*stored, *new]
        history = history_of(self.transaction, rope_id, rows, with_lookalikes=False, unread=long_past(rows))
        replay = history.worst() if history.replays else None
        objections = {row: list(checks.objections(row, replay)) if replay else [] for row in new}
        for row in new:
            if replay is None and row.kind != WITHDRAWAL:
                objections[row].append(
                    Problem("", "the rope's first entry has not come. Merge its bundle first.")
                )
            elif row.kind == "reassessment" and replay and row not in replay.new_assessments:
                objections[row].append(Problem("entry", "only an inspection that stands can be reassessed."))
        if replay and any(row not in new for row, _, _ in replay.faults):
            culprit = next((row for row in new if row.kind not in ("thorough", "quick")), next(iter(new)))
            objections[culprit] += self._spoiled(rope_id, stored, replay)
        if any(objections.values()):
            for row, problems in objections.items():
                self._refuse(new[row], problems)
            if not stored:  # later drafts of this rope are still checked
                self.enter(rope_id, [], {row: n for row, n in new.items() if row.kind == "receive"})
            return
        for row, index in new.items():
            made = replay.new_assessments.get(row) if replay else None
            self._seal(index, row, made and self._packer.take_apart(made))
        if replay:
            for row, caution in checks.cautions(new, replay):
                self._warnings.append(Problem(self._sources[new[row]], f"{replay.place.rope.tag}: {caution}"))
            self._note_fitting(new, checks.sole_rope_at(replay))
        self._board.put(history)
        if history.has_entries_made_apart:  # a stored entry may not show all that its writer held
            self._board.put_again_when_stored(rope_id)
        self._touched.add(rope_id)
        self._touched.update(str(row.place) for row in (*stored, *new) if row.kind in STATEMENTS)

    def _spoiled(self, rope_id: str, stored: list[EntryRow], replay: Replay) -> list[Problem]:
        """Entries that were in order until now."""
        before = history_of(self.transaction, rope_id, stored, with_lookalikes=False).replays
        known = {(row, problem.place) for each in before for row, problem, _ in each.faults}
        return [
            Problem("", f"it does not agree with entry {row.short_id} of {row.day}: {problem}")
            for row, problem, _ in replay.faults
            if row.hash and (row, problem.place) not in known
        ]

    def _seal(self, index: int, row: EntryRow, assessment: Packed | None) -> None:
        self.writer.seal(row, assessment)
        self._ids[index] = row.id
        self._added[row.kind] += 1

    def _note_fitting(self, new: dict[EntryRow, int], position_id: str | None) -> None:
        for row, index in new.items():
            if position_id and row.kind == "install" and row.place == position_id:
                self._installed.append((self._sources[index], row.subject, position_id))

    def flush(self) -> None:
        """So that what is read next, in this transaction, sees what has been entered."""
        self.writer.flush()
        self._board.flush()

    def _rejudge_at_rigs(self) -> None:
        subjects = {row.subject for _, row in self._rig_entries}
        for history in rewrite_rows(self.transaction, ropes_touched_by(self.transaction, subjects)):
            place = history.replays[0].place if history.replays else None
            if place is None or place.state != "in service" or place.position_id is None:
                continue
            if subjects.intersection(self.transaction.fleet.rig_subjects(place.position_id)):
                self._touched.add(history.id)
            for index, row in self._rig_entries:
                if row.place == place.position_id and cast(date, row.date) >= place.spells[-1].fitted:
                    self._refuse(index, gauge_problems(cast(RigInspection, row.content), place.rope))

    def finish(self) -> Receipt:
        self.writer.flush()
        self._board.finish()
        for history in rewrite_rows(self.transaction, ropes_touched_by(self.transaction, self._redefined)):
            for place in (replay.place for replay in history.replays[:1]):
                examined = (subject_at(kind, each) for each in place.appliances for kind in appliances.TASKS)
                if place.state == "in service" and not self._redefined.keys().isdisjoint(examined):
                    self._touched.add(history.id)
                if place.position_id in self._redefined:
                    self._touched.add(history.id)
                    wrong = place.terms.rig_problems
                    if place.position and place.position.closed and place.state == "in service":
                        cure = f"{place.rope.tag} is still fitted there. Retire it or move it to store first."
                        wrong += (Problem("", cure),)
                    self._refusals += [Refusal(*self._redefined[place.position_id], each) for each in wrong]
        self._rejudge_at_rigs()
        if self._refusals:
            raise RefusedError(self._refusals)
        for source, rope_id, position_id in self._installed:
            there = (STANDING.c.position_id == position_id, STANDING.c.state == "in service")
            others = [
                row["tag"]
                for row in standing_on(self._connection, self.today, *there)
                if row["rope"] != rope_id and not self.transaction.joins.differ(rope_id, row["rope"])
            ]
            if others:
                cure = "Retire or move any that has come off."
                self._warnings.append(Problem(source, f"also fitted there: {', '.join(others[:5])}. {cure}"))
        standing = standing_today(self.transaction, self._touched, self.today)
        ropes = board_rows(self._connection, standing, self.today)
        return Receipt(tuple(self._ids), dict(self._added), tuple(ropes), tuple(self._warnings))

"""The logbook, as programs use it. The board opens without importing the models or the rules."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from datetime import date
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self, cast

from sqlalchemy import Connection

from ropeinspect.errors import InputError
from ropeinspect.logbook.access import Access, is_stale, refuse_damage
from ropeinspect.logbook.copies.backups import Backups
from ropeinspect.logbook.read.like_lives import with_like_lives
from ropeinspect.logbook.read.ships import ship_lines, vessel_ids
from ropeinspect.logbook.records import BoardRow, Draft, FileFor, Preferences
from ropeinspect.logbook.store import board, lookups, schema
from ropeinspect.logbook.store.board import Columns
from ropeinspect.logbook.store.database import Database, in_bulk, set_settings, settings
from ropeinspect.logbook.store.seal import (
    accept_holes,
    last_entry_day,
    read_seal,
    seal_of,
    tips_of,
)
from ropeinspect.logbook.store.tables import FITTING

if TYPE_CHECKING:
    from ropeinspect.assessment.forecast.charts import Chart
    from ropeinspect.assessment.forecast.result import Forecast
    from ropeinspect.assessment.result import Assessment
    from ropeinspect.assessment.rules.packs import Pack
    from ropeinspect.logbook import records
    from ropeinspect.logbook.entries.models import Content, Quarantine, Vessel
    from ropeinspect.logbook.fleet_records import Life, Piece, ShipLine
    from ropeinspect.logbook.history.routine import ShipRoutine
    from ropeinspect.logbook.outfit_records import ApplianceRecord, GearMonths
    from ropeinspect.logbook.store.transaction import Transaction
    from ropeinspect.logbook.write.recorder import Recorder
    from ropeinspect.model.inspection import Inspection

Progress = Callable[[int], None]

_AFRESH = "Judging the ropes under this version"


class Logbook:
    """Each call is one transaction, so threads and processes may share a logbook. Failures are InputErrors.

    A rope is named by its tag, its `BoardRow.ref` or its id, and an entry by its id or the start of it.
    """

    def __init__(self, database: Database, today: date | None) -> None:
        self._database, self._access, self._as_of = database, Access(database), today
        self.name, self.path = database.name, database.path
        self.created = False
        self.upgraded: str | None = None
        """Where the backup is, if opening it migrated it."""
        self.ask_about_clock: Callable[[str], None] | None = None
        """A front end's way to put `clock_doubt` to its user before a write. It raises to stop the write."""

    @classmethod
    def open(
        cls,
        target: str | Path | None = None,
        *,
        create: bool = False,
        today: date | None = None,
        progress: Callable[[str, int, int], None] | None = None,
    ) -> Self:
        """A file, a postgresql:// URL, or with None the user's own. A given `today` hides later entries.

        After an upgrade every rope is judged afresh, and `progress` is told how that is getting on.
        """
        book = cls(database := Database(target), today)
        try:
            revision = schema.revision_of(database)
            if revision is None and not create:
                cure = "Check the name given to --log; 'ropeinspect import' or 'rope add' starts a logbook."
                if book.path and Backups(book.path).all_of(None):
                    cure = "It has backups, though, and 'ropeinspect repair' restores it from them."
                raise InputError(f"there is no logbook here. {cure}", book.name)
            if revision is None:
                book.created = schema.create(database, with_folder=not target)
            elif revision != schema.REVISIONS[-1]:
                book.upgraded = schema.upgrade(database, revision)
            with database.reading() as connection:
                stale = is_stale(connection)
        except InputError:
            book.close()
            raise
        if stale:
            # A read-only logbook is judged afresh each time, and a damaged one is refused when it is read.
            with suppress(InputError), book._access.writing(progress=progress and partial(progress, _AFRESH)):
                pass
        return book

    @staticmethod
    def exists(target: str | Path | None) -> bool:
        database = Database(target)
        try:
            return schema.revision_of(database) is not None
        finally:
            database.close()

    def as_of(self, day: date) -> Self:
        """Return this logbook as it stood on that day. Closing either of the two closes both."""
        return type(self)(self._database, day)

    def close(self) -> None:
        self._database.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def discard_if_empty(self) -> None:
        """Undo `create`, so that a refused import leaves no file to pass for an empty ship."""
        schema.remove_if_empty(self._database)

    @property
    def today(self) -> date:
        return self._as_of or date.today()

    def clock_doubt(self) -> str:
        """Return a sentence if the computer's clock is behind the last entry. A given `today` is believed."""
        if self._as_of:
            return ""
        with self._access.unchecked() as connection:
            last = last_entry_day(connection)
        if last is None or last <= board.last_trusted_day(self.today).isoformat():
            return ""
        return f"This computer's clock says {self.today}, but the logbook's last entry is of {last}."

    @property
    def id(self) -> str:
        """The name of this logbook's own chain. A copy of the file shares it."""
        with self._access.unchecked() as connection:
            return settings(connection)["origin"]

    def preferences(self) -> Preferences:
        with self._access.unchecked() as connection:
            held = settings(connection)
        return Preferences.among(held)

    def set_preferences(self, preferences: Preferences) -> None:
        if preferences.units not in (None, "us", "si") or preferences.paper not in (None, "a4", "letter"):
            raise InputError("the units must be us or si, and the paper a4 or letter.")
        with self._database.writing() as connection:
            set_settings(connection, **preferences._asdict())

    def habit(self, name: str) -> Any:
        """Something that the crew has set up and that is no record, such as the order of a round; or None."""
        with self._access.unchecked() as connection, suppress(ValueError):
            return json.loads(settings(connection).get(f"habit:{name}", "null"))
        return None

    def keep_habit(self, name: str, value: object) -> None:
        with self._database.writing() as connection:
            set_settings(connection, **{f"habit:{name}": json.dumps(value)})

    @contextmanager
    def _recorder(self, by: str, *, keep: bool = True) -> Iterator[Recorder]:
        from ropeinspect.logbook.write.recorder import Recorder

        if keep and self.ask_about_clock and (doubt := self.clock_doubt()):
            self.ask_about_clock(doubt)
        with self._access.writing(keep=keep) as connection:
            yield Recorder(connection, self.today, by)

    @contextmanager
    def _transaction(self, *, even_if_damaged: bool = False) -> Iterator[Transaction]:
        from ropeinspect.logbook.store.transaction import Transaction

        with self._access.unchecked() if even_if_damaged else self._access.for_entries() as connection:
            yield Transaction(connection)

    def record(
        self,
        drafts: Iterable[Draft],
        *,
        by: str = "",
        dry_run: bool = False,
        progress: Progress | None = None,
    ) -> records.Receipt:
        """All or none. Drafts are read lazily; it is quickest with each rope's together."""
        with self._recorder(by, keep=not dry_run) as recorder, in_bulk():
            return recorder.record(drafts, progress)

    def add(
        self, content: Content, rope: str | None = None, *, by: str = "", again: bool = False
    ) -> records.Receipt:
        return self.record([Draft(content, rope, again=again)], by=by)

    def correct(self, entry_id: str, content: Content, *, by: str, reason: str) -> records.Receipt:
        """Supersede an entry. A day of fitting or a mooring that others hold is corrected there too."""
        from ropeinspect.logbook.write.correct import same_day_of_fitting, same_mooring, supersede_each

        with self._recorder(by) as recorder:
            others = same_day_of_fitting(recorder.transaction, entry_id, content)
            moored = same_mooring(recorder.transaction, entry_id, content)
            return supersede_each(recorder, {entry_id: content, **others, **moored}, by, reason)

    def withdraw(self, entry_id: str, *, by: str, reason: str) -> records.Receipt:
        """Withdraw an entry. A mooring is withdrawn from every line that it was given to."""
        from ropeinspect.logbook.write.correct import same_mooring, supersede_each

        with self._recorder(by) as recorder:
            moored = same_mooring(recorder.transaction, entry_id, None)
            return supersede_each(recorder, {entry_id: None, **moored}, by, reason)

    def revise(self, entries: Mapping[str, Content | None], *, by: str, reason: str) -> records.Receipt:
        """Correct each entry in turn, or with None withdraw it. All or none."""
        from ropeinspect.logbook.write.correct import supersede_each

        with self._recorder(by) as recorder:
            return supersede_each(recorder, entries, by, reason)

    def attach(
        self,
        rope: str,
        path: Path,
        *,
        shows: str | None = None,
        day: date | None = None,
        notes: str = "",
        entry: str = "",
        by: str = "",
    ) -> records.Receipt:
        return self.attach_each([FileFor(path, rope, shows, notes, entry)], day=day, by=by)

    def attach_each(
        self, files: Iterable[FileFor], *, day: date | None = None, by: str = ""
    ) -> records.Receipt:
        """Attach all of these files, or none."""
        from ropeinspect.logbook.store.attachments import take_in

        with self._recorder(by) as recorder:
            connection = recorder.transaction.connection
            return recorder.record(
                [Draft(take_in(connection, each, day or self.today), each.rope) for each in files]
            )

    def reassess(self, entry_id: str, *, by: str = "", notes: str = "") -> records.Receipt:
        """Judge an inspection's readings under today's rules, and keep that beside the first assessment."""
        from ropeinspect.logbook.entries.models import Reassessment

        inspection = self.assessed(entry_id).entry
        again = Reassessment.read({"date": self.today, "entry": inspection.id, "notes": notes})
        return self.add(again, inspection.subject, by=by)

    def preview(
        self,
        inspection: Inspection,
        rope: str,
        *,
        correcting: str | None = None,
        quarantine: Quarantine | None = None,
    ) -> Assessment:
        """Return the rope as it would stand today with this inspection, and with any quarantine beside it."""
        from ropeinspect.logbook.write.preview import preview

        with self._transaction(even_if_damaged=True) as transaction:  # saving it will look for that
            rope_id = board.find_rope(transaction.connection, rope)
            return preview(transaction, rope_id, inspection, quarantine, correcting, self.today, self._as_of)

    def _standing(self, connection: Connection, vessel: str | None) -> list[Columns]:
        """Return the board's rows for today, judging afresh those that the stored ones will not do for."""
        stale = is_stale(connection)
        stored = [] if stale else board.whole_board(connection, self.today)
        standing, later = board.split_at(stored, self._as_of or board.last_trusted_day(self.today))
        if stale or later:
            from ropeinspect.logbook.history.board_rows import judged_afresh
            from ropeinspect.logbook.store.transaction import Transaction

            self._access.check_lookups(connection)
            standing += judged_afresh(
                Transaction(connection), None if stale else later, self.today, self._as_of
            )
        if vessel is not None:
            standing = [
                row for row in standing if board.tag_key(row["vessel"] or "") == board.tag_key(vessel)
            ]
            if not standing:
                from ropeinspect.logbook.store.fleet import Fleet

                Fleet(connection).find_vessel(vessel)
        return with_like_lives(connection, standing, self.today)

    def board(self, vessel: str | None = None) -> list[BoardRow]:
        """Worst first, and retired ropes last."""
        with self._access.for_the_board() as connection:
            return board.board_rows(connection, self._standing(connection, vessel), self.today)

    def fleet(self) -> list[ShipLine]:
        """Return a line for each ship, worst first."""
        with self._access.for_the_board() as connection, in_bulk():
            return ship_lines(connection, self._standing(connection, None), self.today)

    def may_have_several_vessels(self) -> bool:
        """Say whether more than one was ever entered. Far quicker than listing them."""
        with self._access.unchecked() as connection:
            return len(vessel_ids(connection)) > 1

    def pieces(self) -> list[Piece]:
        """Return every rope and item with its orders, in the board's order."""
        from ropeinspect.logbook.read.pieces import pieces

        rows = self.board()
        with self._transaction() as transaction, in_bulk():
            return list(pieces(transaction, rows, self.today))

    def roll(self) -> list[records.Listed]:
        """Every rope as last recorded, in no order. Far quicker than the board for a fleet."""
        with self._access.unchecked() as connection:
            return board.roll(connection)

    def rows_of(self, ropes: Iterable[str]) -> dict[str, BoardRow]:
        """Return each of these ropes' rows of the board, by the name given. No rope's record is read."""
        rows = {row.id: row for row in self.board()}
        with self._access.for_entries() as connection:
            ids = {rope: board.find_rope(connection, rope) for rope in ropes}
        return {rope: rows.get(rope_id) or self.rope(rope_id).row for rope, rope_id in ids.items()}

    def has_tag(self, tag: str, vessel: str | None) -> bool:
        """Say whether receiving this tag aboard that vessel would be taken for a rope that is known."""
        from ropeinspect.logbook.store.tags import ropes_tagged

        with self._transaction() as transaction:
            aboard = transaction.fleet.called("vessel", vessel) if vessel else []
            return bool(ropes_tagged(transaction, tag, aboard[0] if aboard else None))

    def gaps(self) -> tuple[str, ...]:
        with self._access.unchecked() as connection:
            return board.gaps(connection)

    def rope(self, rope: str, vessel: str | None = None) -> records.RopeRecord:
        from ropeinspect.logbook.read.queries import rope_records

        with self._transaction() as transaction:
            rope_id = board.find_rope(transaction.connection, rope, vessel)
            return next(rope_records(transaction, [rope_id], self.today, self._as_of))

    def recent(self, rope: str) -> records.RopeRecord:
        """Return enough of its record to say where to measure it. Its standing is not to be shown."""
        from ropeinspect.logbook.read.recent import recent_record

        with self._transaction() as transaction:
            rope_id = board.find_rope(transaction.connection, rope)
            return recent_record(transaction, rope_id, self.today, self._as_of)

    def ropes(self, vessel: str | None = None) -> Iterator[records.RopeRecord]:
        """Each rope's whole record, in the board's order."""
        from ropeinspect.logbook.read.queries import rope_records

        rope_ids = [row.id for row in self.board(vessel)]
        with self._transaction() as transaction:
            yield from rope_records(transaction, rope_ids, self.today, self._as_of)

    def queries(self, rope: str | None = None, vessel: str | None = None) -> list[records.OpenQuery]:
        """The open queries of one rope, or of every rope. Holds come first, and then the board's order."""
        from ropeinspect.logbook.read.queries import open_queries

        rope_ids = [] if rope else [row.id for row in self.board(vessel) if row.queries]
        with self._transaction() as transaction:
            if rope:
                rope_ids = [board.find_rope(transaction.connection, rope, vessel)]
            return open_queries(transaction, rope_ids, self.today, self._as_of)

    def briefs(self, rows: Sequence[BoardRow]) -> Iterator[records.RopeBrief]:
        """For these rows of the board, in turn. Far quicker than each rope's whole record."""
        from ropeinspect.logbook.read.briefs import briefs

        with self._transaction() as transaction, in_bulk():
            yield from briefs(transaction, rows, self.today, self._as_of)

    def forecast(self, rope: str | records.RopeRecord) -> Forecast:
        """From its own readings, and from the lives of earlier ropes at like positions."""
        from ropeinspect.logbook.read.lives import forecast_with_lives

        record = self.rope(rope) if isinstance(rope, str) else rope
        with self._access.unchecked() as connection:
            return forecast_with_lives(connection, record, self.today)

    def repeated_harm(self, record: records.RopeRecord) -> str:
        """A sentence or two, if the ropes before it at its position had the same harm."""
        from ropeinspect.logbook.read.repeats import repeated_harm

        with self._transaction() as transaction:
            return repeated_harm(transaction, record)

    def trends(self, rope: str | records.RopeRecord) -> tuple[Chart, ...]:
        from ropeinspect.assessment.forecast.charts import trend_charts

        record = self.rope(rope) if isinstance(rope, str) else rope
        return trend_charts(record.inspected, record.limits)

    def spares_for(self, rope: str | records.RopeRecord | records.RopeBrief) -> list[BoardRow]:
        """Spares aboard that are not condemned and meet its position's requirement, or else are like it."""
        from ropeinspect.logbook.read.queries import spares_for

        record = self.rope(rope) if isinstance(rope, str) else rope
        with self._transaction() as transaction:
            return spares_for(transaction, record, self.today)

    def lookalikes(self, rope: str) -> list[tuple[BoardRow, str]]:
        """Other records that may be the same rope, each with what it shares: tag, position or certificate."""
        from ropeinspect.logbook.read.queries import lookalikes

        with self._transaction() as transaction:
            return list(lookalikes(transaction, board.find_rope(transaction.connection, rope), self.today))

    def entry(self, entry_id: str) -> records.Entry:
        from ropeinspect.logbook.read.queries import entry

        with self._transaction() as transaction:
            return entry(transaction, entry_id)

    def assessed(self, entry_id: str) -> records.Assessed:
        """An inspection with the assessment made then, whatever has been entered or installed since."""
        from ropeinspect.logbook.read.queries import assessed

        with self._transaction() as transaction:
            return assessed(transaction, entry_id)

    def attachment(self, entry_id: str) -> bytes:
        from ropeinspect.logbook.store.attachments import fetch

        with self._access.unchecked() as connection:
            return fetch(connection, entry_id)

    def entries(
        self,
        rope: str | None = None,
        vessel: str | None = None,
        position: str | None = None,
        since: date | None = None,
        until: date | None = None,
    ) -> Iterator[records.Entry]:
        """Subject by subject, each by date. An entry with no date is listed unless `since` is given."""
        from ropeinspect.logbook.read.queries import entries

        first, last = since or date.min, until or self._as_of or date.max
        with self._transaction(even_if_damaged=True) as transaction:  # what is left can still be read
            yield from (
                e
                for e in entries(transaction, rope, vessel, position)
                if first <= (e.date or date.min) <= last
            )

    def vessels(self) -> list[Vessel]:
        with self._transaction() as transaction:
            found = [cast("Vessel", content) for content in transaction.fleet.standing("vessel")]
        return sorted(found, key=lambda vessel: vessel.name.casefold())

    def vessel_entry(self, name: str) -> records.Entry:
        """The one in force. Correct it to change the vessel."""
        return next(each for each in self.entries(vessel=name) if each.stands)

    def positions(self, vessel: str | None = None) -> list[records.PositionRecord]:
        from ropeinspect.logbook.read.queries import positions

        with self._transaction() as transaction:
            return positions(
                transaction,
                transaction.fleet.positions_of(vessel and transaction.fleet.find_vessel(vessel)),
                self.today,
            )

    def position(self, name: str, vessel: str | None = None) -> records.PositionRecord:
        from ropeinspect.logbook.read.queries import positions

        with self._transaction() as transaction:
            return positions(transaction, [transaction.fleet.find_position(name, vessel)], self.today)[0]

    def rig(self, position_id: str) -> records.RigRecord:
        from ropeinspect.logbook.read.rig import rig_record

        with self._transaction() as transaction:
            return rig_record(transaction, position_id, self.today)

    def appliances(self, vessel: str | None = None) -> list[ApplianceRecord]:
        """By vessel and name, landed ones too."""
        from ropeinspect.logbook.read.appliances import appliance_ids

        with self._transaction() as transaction:
            ids = appliance_ids(transaction.fleet, vessel)
        return self._appliances(ids, vessel)

    def appliance(self, name: str, vessel: str | None = None) -> ApplianceRecord:
        with self._transaction() as transaction:
            found = transaction.fleet.find_appliance(name, vessel)
        return self._appliances([found], vessel)[0]

    def _appliances(self, ids: Sequence[str], vessel: str | None) -> list[ApplianceRecord]:
        from ropeinspect.logbook.read.appliances import appliance_record

        rows = self.board(vessel) if ids else []
        with self._transaction() as transaction:
            return [appliance_record(transaction, each, rows, self.today) for each in ids]

    def routine(self, vessel: str) -> ShipRoutine:
        """Every routine that the vessel has had, and its lay-ups."""
        from ropeinspect.logbook.history.routine import ShipRoutine

        with self._transaction() as transaction:
            return ShipRoutine.of(transaction.fleet, transaction.fleet.find_vessel(vessel), self.today)

    def months(self, rows: Sequence[BoardRow], count: int = 12, last: date | None = None) -> list[GearMonths]:
        """For these rows of the board, so many months up to that of `last`, or of today."""
        from ropeinspect.logbook.history.months import months_up_to
        from ropeinspect.logbook.read.months import gear_months

        with self._transaction() as transaction:
            return list(gear_months(transaction, rows, months_up_to(last or self.today, count), self.today))

    def kind_of(self, rope: str) -> str:
        """Return "wire-rope", or an item's kind. Far quicker than its whole record."""
        with self._access.for_entries() as connection:
            return board.kind_of(connection, board.find_rope(connection, rope))

    def own_packs(self) -> tuple[Pack, ...]:
        from ropeinspect.logbook.store.fleet import stored_pack

        with self._transaction() as transaction:
            packs = map(stored_pack, transaction.fleet.standing("pack"))
            return tuple(pack for pack in packs if not isinstance(pack, InputError))

    def lives(self, vessel: str | None = None) -> list[Life]:
        from ropeinspect.logbook.read.lives import lives

        with self._transaction() as transaction:
            aboard = [FITTING.c.vessel_id == transaction.fleet.find_vessel(vessel)] if vessel else []
            return lives(transaction.connection, self.today, *aboard)

    def seal(self) -> str:
        """It changes with any entry. `verify` can later show that all it stood for is still there."""
        with self._access.for_the_board() as connection:
            return seal_of(tips_of(connection))

    def verify(self, progress: Progress | None = None, *, seal: str | None = None) -> records.Verification:
        """With an earlier `seal`, it is a fault too if anything that the logbook held then has gone."""
        from ropeinspect.logbook.copies.verify import Verifier

        seal = None if seal is None else read_seal(seal)
        with self._access.unchecked() as connection, in_bulk():
            return Verifier(connection).verify(progress, seal)

    def refuse_damage(self, *, wholly: bool) -> None:
        """Raise a `DamagedError` at any fault that the usual check finds, or a check of every hash."""
        with self._access.for_entries() as connection, in_bulk():
            if wholly:
                refuse_damage(connection)

    def rebuild(self, progress: Callable[[str, int, int], None] | None = None) -> None:
        """Make the guards and the derived tables anew, unless entries are damaged. No entry is touched."""
        from ropeinspect.logbook.copies.verify import Verifier
        from ropeinspect.logbook.history.board_rows import rebuild

        with self._database.writing() as connection:
            if not Verifier(connection).damage():  # or the board would forget what a lost entry found
                schema.guard(connection)
                accept_holes(connection)
                rebuild(connection, progress and partial(progress, "Making the board anew"))
                lookups.note_as_written(connection)

    def backup(self, path: Path) -> None:
        from ropeinspect.logbook.copies.backup import back_up

        back_up(self._database, path, self.today)
        if self.path:
            Backups(self.path).note_copy(path, self.today)

    def dump(
        self, since: date | str | None = None, *, attachments: bool = True, files_since: str | None = None
    ) -> Iterator[dict[str, Any]]:
        """Plain records for `merge`: all, those recorded from a day on, or those after an entry."""
        from ropeinspect.logbook.copies.dump import dump

        with self._access.for_entries() as connection:
            yield from dump(connection, since, with_files=attachments, files_since=files_since)

    def merge(
        self, dumped: Iterable[object], *, dry_run: bool = False, progress: Progress | None = None
    ) -> records.Merged:
        from ropeinspect.logbook.copies.merge import merge

        with self._access.merging(keep=not dry_run) as connection:
            return merge(connection, dumped, self.today, progress)

    def merge_each(
        self,
        named: Iterable[tuple[str, Iterable[object]]],
        *,
        dry_run: bool = False,
        progress: Progress | None = None,
    ) -> records.Merged:
        """Merge several dumps. One that is refused is left out whole, and named in `Merged.refused`."""
        from ropeinspect.logbook.copies.merge import merge_each

        with self._access.merging(keep=not dry_run) as connection:
            return merge_each(connection, named, self.today, progress)

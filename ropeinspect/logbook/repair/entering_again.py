"""Entering again what the entries that are left still show of lost ones.

Each kept assessment has the rope and its rig as they were, and the damaged board has where each rope was.
Without these entries a rope would drop off the board, or be judged without its position's rules.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date

from ropeinspect.logbook.entries.models import Content, Install, Position, Receive, Vessel
from ropeinspect.logbook.history.status import history_of
from ropeinspect.logbook.store.assessments import AssessmentPacker, Situation
from ropeinspect.logbook.store.board import day_of
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.logbook.store.corrections import in_order
from ropeinspect.logbook.store.transaction import Transaction
from ropeinspect.logbook.store.writer import ChainWriter
from ropeinspect.model.items import ITEM_KINDS
from ropeinspect.model.rope import Rope

_UNKNOWN = "not known"


class EnteringAgain:
    """For one transaction. `entered` lists the subject and the kind of each entry that it has made."""

    def __init__(self, transaction: Transaction, writer: ChainWriter, today: date) -> None:
        self._transaction, self._writer, self._today = transaction, writer, today
        self._packer = AssessmentPacker()
        self.entered: list[tuple[str, str]] = []

    def particulars(self, rope_id: str, rows: Sequence[EntryRow], was: Mapping[str, object]) -> None:
        """Enter the rope's receipt, its vessel, its position and its fitting there, if any is lost."""
        assessed = sorted((row for row in rows if row.outline), key=in_order)
        kept = next(self._transaction.kept(assessed[-1:])).situation if assessed else None
        installs = [row for row in sorted(rows, key=in_order) if row.kind == "install"]
        at = was.get("position_id") if was else installs and installs[-1].place
        aboard = was.get("vessel_id") or next((row.place for row in rows if row.kind == "receive"), None)
        vessel = _text(was.get("vessel")) or (kept.vessel if kept else None)
        if vessel and _text(aboard).startswith("vessel:"):
            self._define(str(aboard), Vessel.model_construct(kind="vessel", name=vessel), None)
        if not any(row.kind == "receive" for row in rows):
            self._enter(_receipt(rope_id, kept, was, vessel), rope_id, _text(aboard) or None, 1)
        name = _text(was.get("position")) or (kept.position if kept else None)
        if not (vessel and name and aboard and _text(at).startswith("position:")):
            return
        if kept and kept.position == name:
            rigged = Position.model_construct(
                vessel=vessel, name=name, service=kept.service, packs=kept.packs
            )
            self._define(str(at), rigged, str(aboard))
        if was.get("state") == "in service" and all(row.place != at for row in installs):
            fitted = Install.model_construct(date=self._fitted(was, installs), position=name, vessel=vessel)
            self._enter(fitted, rope_id, str(at), 1 + max((row.turn for row in rows), default=1))

    def _fitted(self, was: Mapping[str, object], earlier: Sequence[EntryRow]) -> date:
        with suppress(ValueError):
            return (not earlier and day_of(_text(was.get("installed")))) or self._today
        return self._today

    def _define(self, subject: str, content: Content, place: str | None) -> None:
        if not self._transaction.fleet.rows(subject):
            self._transaction.fleet.add(self._enter(content, subject, place, 0))

    def _enter(self, content: Content, subject: str, place: str | None, turn: int) -> EntryRow:
        self._writer.seal(row := self._writer.draft(content, subject, place, turn))
        self.entered.append((subject, row.kind))
        return row

    def inspections(self, rope_id: str, rows: Sequence[EntryRow], readable: Sequence[EntryRow]) -> None:
        """Enter inspections whose hashes hold but whose assessments are lost, and judge them afresh."""
        corrected = {each for row in (*rows, *readable) for each in row.corrects.split()}
        new = list(self._as_new(row for row in readable if row.id not in corrected))
        replays = history_of(self._transaction, rope_id, [*rows, *new], with_lookalikes=False).replays
        for row in new:
            if made := next(
                (each.new_assessments[row] for each in replays if row in each.new_assessments), None
            ):
                self._writer.seal(row, self._packer.take_apart(made))
                self.entered.append((rope_id, row.kind))

    def _as_new(self, rows: Iterator[EntryRow]) -> Iterator[EntryRow]:
        for old in rows:
            row = self._writer.draft(old.content, old.subject, old.place, old.turn)
            row.author, row.again, row.corrects, row.reason = old.author, old.again, old.corrects, old.reason
            yield row


def _text(value: object) -> str:
    """Return a cell of the damaged board, if it is still plain text."""
    return value if isinstance(value, str) and value.isprintable() else ""


def _receipt(rope_id: str, kept: Situation | None, was: Mapping[str, object], vessel: str | None) -> Receive:
    if kept:
        rope = kept.rope
    else:
        tag = _text(was.get("tag")) or rope_id.removeprefix("rope:").rpartition("#")[0]
        item = next((each for each in ITEM_KINDS if each == was.get("kind")), None)
        rope = Rope.model_construct(tag=tag, designation=_text(was.get("designation")) or _UNKNOWN, item=item)
    return Receive.model_construct(rope=rope, vessel=vessel or None, spare=was.get("state") == "spare")

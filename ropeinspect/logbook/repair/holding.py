"""Holding each rope that a lost entry bore on, so that none stands better for the loss."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date
from itertools import starmap

from ropeinspect.errors import first_few
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.entries.models import Quarantine
from ropeinspect.logbook.entries.repairs import Loss
from ropeinspect.logbook.history.board_rows import ropes_touched_by
from ropeinspect.logbook.history.status import RopeStatus, history_of
from ropeinspect.logbook.records import Notice
from ropeinspect.logbook.repair.losses import Losses, LostEntry
from ropeinspect.logbook.store.board import Columns
from ropeinspect.logbook.store.chain import EntryRow, subjects
from ropeinspect.logbook.store.transaction import Transaction
from ropeinspect.logbook.store.writer import ChainWriter
from ropeinspect.model.fields import MAX_NAME
from ropeinspect.units import say
from ropeinspect.verdicts import VERDICTS

_MOST_NAMED = 4
_QUARANTINED_IN_1_2 = "Quarantined on"
"""Release 1.2.0 stored only the text of each notice."""
_UNTRACED = "entries that may have been of any rope"
_LATER = "whatever was entered after its latest copy, if anything was"
_MILDER = "entries that stopped it"


def as_the_board_had_them(board: Iterable[Columns], today: date) -> dict[str, Columns]:
    """Return each rope's row for today from the damaged board; or failing that, its worst."""

    def rank(row: Columns) -> tuple[bool, int]:
        is_todays = str(row["since"]) <= str(today) < str(row["until"])
        return is_todays, -VERDICTS.index(row["verdict"]) if row["verdict"] in VERDICTS else -len(VERDICTS)

    return {row["rope"]: row for row in sorted(board, key=rank)}


def in_words(entry: LostEntry, transaction: Transaction) -> str:
    """Return a lost entry in a few words, such as "a quick check of 2026-03-01"."""
    kind = entry.kind or entry.subject.partition(":")[0]
    noun = KINDS[kind].noun if kind in KINDS else "entry"
    what = f"{'an' if noun[0] in 'aeio' else 'a'} {noun}" + (f" of {entry.day}" if entry.day else "")
    return what if entry.subject.startswith("rope:") else f"{what} ({transaction.fleet.name(entry.subject)})"


def hold_ropes(
    transaction: Transaction,
    writer: ChainWriter,
    repair: EntryRow,
    losses: Losses,
    board: Mapping[str, Columns],
) -> set[str]:
    """Write a loss into each record that needs one, and return those ropes' ids."""
    lost, held, today = _by_rope(transaction, losses.traced), set[str](), repair.date or date.max
    # The turns of the lost entries are left free, in case they come back.
    room = 1 + sum(gap.count for gap in losses.gaps)
    for rope_id, rows in transaction.rows_of(subjects(transaction.connection, "rope")):
        if not (history := history_of(transaction, rope_id, rows)).replays:
            continue
        before, was = history.on(today), board.get(rope_id, {})
        words = [in_words(each, transaction) for each in lost[rope_id]]
        if losses.untraced or not losses.end_is_known:
            words.append(_UNTRACED if losses.untraced else _LATER)
        elif not words and _is_milder(before, was):
            words.append(_MILDER)
        if not words or before.replay.place.retirement:
            continue
        loss = Loss.model_construct(date=today, what=first_few(list(dict.fromkeys(words)), _MOST_NAMED))
        row = writer.draft(loss, rope_id, repair.subject, max(each.turn for each in rows) + room)
        after = history_of(transaction, rope_id, [*rows, row]).on(today)
        signs = was.get("verdict"), before.assessment.verdict
        if after.assessment.verdict != "retire" and (
            "retire" in signs or _seems_condemned(lost[rope_id], was)
        ):
            row = writer.draft(loss.model_copy(update={"condemned": True}), rope_id, row.place, row.turn)
        writer.seal(row)
        for reason in _reasons_to_quarantine(transaction, rows, after, was):
            quarantine = Quarantine.model_construct(date=today, reason=reason[:MAX_NAME])
            writer.seal(row := writer.draft(quarantine, rope_id, None, row.turn + 1))
        held.add(rope_id)
    return held


def _by_rope(transaction: Transaction, traced: Iterable[LostEntry]) -> dict[str, list[LostEntry]]:
    """A position's, a vessel's or an appliance's entry bears on all the gear there."""
    found, fleet = defaultdict(list), transaction.fleet
    for entry in traced:
        kind, _, name = entry.subject.partition(":")
        if kind == "rope":
            found[transaction.joins.kept(entry.subject)].append(entry)
        elif kind not in ("attachment", "handover", "repair"):
            places = [
                each for of in ("vessel", "position", "appliance") if fleet.rows(each := f"{of}:{name}")
            ]
            for rope_id in ropes_touched_by(transaction, [entry.subject, *places]):
                found[transaction.joins.kept(rope_id)].append(entry)
    return found


def _seems_condemned(lost: Sequence[LostEntry], was: Columns) -> bool:
    """An old inspection's damage may have been cut out since, so the board is believed where it is left."""
    return was.get("verdict") not in VERDICTS and any(each.condemned for each in lost)


def _why_it_was_barred(was: Columns) -> str:
    """Return the board's notice of a quarantine or of a query that held the rope; or nothing."""
    stored = str(was.get("notices") or "[]")
    with suppress(ValueError, TypeError, LookupError):
        notices = starmap(Notice, json.loads(stored))
        return next(
            (str(each.text) for each in notices if each.kind == "quarantine" or each.query == "holds"), ""
        )
    return next((line for line in stored.splitlines() if _QUARANTINED_IN_1_2 in line), "")


def _is_milder(now: RopeStatus, was: Columns) -> bool:
    """Say whether the board had it stopped, and the entries that are left do not."""
    assessment = now.assessment
    if assessment.verdict == "retire":
        return False
    if was.get("verdict") == "retire" or (was.get("verdict") == "restrict" != assessment.verdict):
        return True
    return bool(_why_it_was_barred(was)) and not (assessment.quarantined or assessment.held)


def _reasons_to_quarantine(
    transaction: Transaction, rows: Sequence[EntryRow], now: RopeStatus, was: Columns
) -> Iterator[str]:
    """Yield why an inspection alone must not put the rope back to work."""
    if was.get("verdict") != "retire" and _is_milder(now, was):
        said = say(_why_it_was_barred(was) or str(was.get("action")), now.case.rope.native_units)
        yield f"A repair lost what had stopped it. The board said '{''.join(filter(str.isprintable, said))}'"
    last = now.replay.inspections.last
    had = next(transaction.kept([last.row])).situation if last and last.row.is_stored else None
    has = now.replay.place.terms.situation
    if had and (set(had.packs).difference(has.packs) or had.service.written().keys() - has.service.written()):
        yield "Its rig or its packs may have been lost from the logbook. Check them, and enter them again"

"""Entries that a wrong clock has dated ahead. What they find counts, but they clear nothing."""

from collections.abc import Iterator, Sequence
from datetime import date

from ropeinspect.assessment.queries.findings import key_of
from ropeinspect.assessment.query import Query
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.history.copies import Unseen
from ropeinspect.logbook.history.state import Replay
from ropeinspect.logbook.records import Notice
from ropeinspect.logbook.store.board import last_trusted_day
from ropeinspect.logbook.store.chain import WITHDRAWAL, EntryRow
from ropeinspect.logbook.store.corrections import Lineage
from ropeinspect.logbook.store.turns import Turns, shows_dated_ahead


def query(replay: Replay, today: date, latest: date) -> Query:
    """Return the query for a rope whose `latest` entry, in any view of it, is after today."""
    ahead = [row for row in replay.steps if str(row.day) > str(last_trusted_day(today))]
    if not ahead:
        what = f"An entry of {latest} that bears on it is after today"
    else:
        noun = "inspection" if ahead[0].kind == "thorough" else KINDS[ahead[0].kind].noun
        what = f"Its {noun} of {ahead[0].day} is after today"
        if more := len(ahead) - 1:
            what += f", and so {'is' if more == 1 else 'are'} {more:,} more of its entries"
    text = f"{what}. Check that date and the computer's clock."
    action = "Set the clock if it is behind, or correct the date"
    key = key_of("dated-ahead", latest)
    return Query("dated-ahead", False, text, action, key, entries=tuple(row.id for row in ahead))


def written_before_their_day(entries: Sequence[Lineage], turns: Turns) -> Iterator[Unseen]:
    """Yield the entries that are known to have been dated ahead, though their day may have come by now.

    The clock was put back after each of them, and something was then found before its day. It must not clear
    that, so it is doubted until a thorough inspection is made on or after that day.
    """
    standing = (each.rivals[0] for each in entries)
    evidence = [row for row in standing if row.kind in KINDS and KINDS[row.kind].bearing == "evidence"]
    out_of_time = _recorded_after_a_later_entry(entries)
    doubted = []
    for lineage in entries:
        row = lineage.rivals[0]
        if row not in out_of_time or row.kind in (WITHDRAWAL, "receive"):
            continue
        witnesses = [each for each in evidence if shows_dated_ahead(each, row) and turns.follows(each, row)]
        if witnesses and not _is_settled(row, witnesses, evidence, turns):
            doubted.append(lineage)
    if doubted:
        row = doubted[0].rivals[0]
        text = (
            f"The {KINDS[row.kind].noun} of {row.day} (entry {row.short_id}) was written before that day, by "
            "a clock that was then put back. It clears nothing. Correct its date, or inspect the rope again."
        )
        ids = frozenset(each.id for lineage in doubted for each in lineage.rows)
        yield Unseen(ids, Notice("dated-ahead", text))


def _recorded_after_a_later_entry(entries: Sequence[Lineage]) -> set[EntryRow]:
    """Return the rows that bear a later time than some row with a later turn."""
    found, earliest = set(), None
    for row in sorted((each.rivals[0] for each in entries), key=lambda row: row.turn, reverse=True):
        if earliest is not None and row.recorded > earliest:
            found.add(row)
        else:
            earliest = row.recorded
    return found


def _is_settled(row: EntryRow, witnesses: list[EntryRow], evidence: list[EntryRow], turns: Turns) -> bool:
    since = (each for each in evidence if each.kind == "thorough" and str(each.day) >= str(row.day))
    return any(all(turns.follows(each, witness) for witness in witnesses) for each in since)

"""What the board says of a rope beside its verdict. Each notice has a kind, which is what logic goes by."""

from collections.abc import Iterable, Iterator, Sequence

from ropeinspect.assessment.query import Query
from ropeinspect.errors import quoted
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.history import holds
from ropeinspect.logbook.history.copies import use_told_twice
from ropeinspect.logbook.history.requirement import mismatches
from ropeinspect.logbook.history.state import Replay
from ropeinspect.logbook.records import Notice, NoticeKind
from ropeinspect.logbook.store.chain import WITHDRAWAL, EntryRow
from ropeinspect.logbook.store.turns import Turns
from ropeinspect.units import literal


def of_a_rope(
    replay: Replay, queries: Iterable[Query], of_other_views: Iterable[Notice], turns: Turns
) -> Iterator[Notice]:
    """Yield every notice of a rope, the most pressing first."""
    place = replay.place
    yield from map(quarantine, replay.quarantines)
    yield from of_other_views
    for query in queries:
        kind: NoticeKind = "dated-ahead" if query.kind == "dated-ahead" else "query"
        yield Notice(kind, query.text, "holds" if query.holds else "asks", query.key)
    yield from disputes(replay, turns)
    if place.position and place.state == "in service":
        for mismatch in mismatches(place.rope, place.position.requires):
            yield Notice("mismatch", f"Not the rope that its position requires: {mismatch}.")
    if place.line and place.line.state == "retired" and not place.retirement:
        cure = "Join it to another line, or move it to store."
        yield Notice("line-gone", f"It is joined to {literal(place.line.tag)}, which is retired. {cure}")
    if not place.retirement:
        yield from _why_it_stays_condemned(replay)


def quarantine(row: EntryRow, whose: str = "") -> Notice:
    """`whose` names the other record, if the quarantine is that record's."""
    text = holds.quarantine(row).message
    return Notice("quarantine", f"{text} (of {whose})" if whose else text)


def lookalike(name: str) -> Notice:
    cure = "Both have the worse verdict until an officer joins them, or says that they differ."
    return Notice("lookalike", f"It may be the same rope as {name}. {cure}")


def conflict(rivals: Sequence[EntryRow]) -> Notice:
    named = (f"{row.short_id} (a withdrawal)" if row.kind == WITHDRAWAL else row.short_id for row in rivals)
    cure = "The worse verdict stands until one of them is corrected."
    return Notice("conflict", f"Entries {' and '.join(named)} conflict. {cure}")


def disputes(replay: Replay, turns: Turns) -> Iterator[Notice]:
    """Yield what a merge has left for an officer to settle, whatever the verdict."""
    yield from map(conflict, replay.conflicts.values())
    yield from use_told_twice(replay.steps, turns)
    for name in replay.place.disputed_wheels(replay.latest):
        yield Notice(
            "other-copy",
            f"Two inspections of {literal(quoted(name))} disagree, and neither is known to follow the other. "
            "The worse stands until it is inspected again.",
        )
    if replay.place.retirement and (row := _last_work_after_retirement(replay)):
        yield Notice(
            "used-after-retirement",
            f"Recorded at work after it was retired: the {KINDS[row.kind].noun} of {row.day} "
            f"(entry {row.short_id}). "
            "If it is still in use, stop. If the retirement or that entry is a mistake, withdraw it.",
        )


def _last_work_after_retirement(replay: Replay) -> EntryRow | None:
    for row in reversed(replay.steps):
        if row.content is replay.place.retirement:
            break
        if KINDS[row.kind].shows_work and not KINDS[row.kind].after_retirement:
            return row
    return None


def _why_it_stays_condemned(replay: Replay) -> Iterator[Notice]:
    condemning = replay.open_findings.condemning
    if condemning and all(held.cut_out for held in condemning):
        text = "The damage has been cut out. It stays condemned until it passes a thorough inspection."
        yield Notice("condemned", text)
    for row in replay.open_findings.condemned_under_old_terms:
        if any(held.row is row for held in condemning):
            text = f"Entry {row.short_id} condemned it on what was then known, until it is corrected."
            yield Notice("condemned", text)

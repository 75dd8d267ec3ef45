"""The board: every rope as it stands today, read from the `standing` table without assessing anything."""

import json
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date, timedelta
from difflib import get_close_matches
from functools import lru_cache, reduce
from hashlib import sha256
from operator import xor
from typing import Any

from sqlalchemy import ColumnElement, Connection, Table, or_, select, true

from ropeinspect.errors import InputError, quoted
from ropeinspect.logbook.records import BoardRow, Due, Listed, Notice, NoticeKind, soonest_first
from ropeinspect.logbook.store.database import in_batches, settings
from ropeinspect.logbook.store.failures import DamagedError
from ropeinspect.logbook.store.repairs import covers, repairs
from ropeinspect.logbook.store.tables import CHAIN_END, ENTRY, FITTING, STANDING
from ropeinspect.model.sorting import natural
from ropeinspect.verdicts import VERDICTS, WIRE_ROPE

ALWAYS, FOR_EVER = date.min.isoformat(), date.max.isoformat()
_WORST_FIRST = {name: n for n, name in enumerate(VERDICTS)}
_FIRST = STANDING.c.since == ALWAYS
CHECKSUMS = {STANDING: "board", FITTING: "fittings"}
"""The setting that holds each derived table's checksum."""

Columns = dict[str, Any]


def visible(name: str) -> str:
    """Without the unseen characters that come along when a tag is pasted."""
    name = " ".join(name.split())
    return name if name.isprintable() else "".join(filter(str.isprintable, name))


def tag_key(tag: str) -> str:
    return unicodedata.normalize("NFC", visible(tag)).casefold()


def checksum(rows: Iterable[Iterable[object]]) -> int:
    """Of rows as the database gives them. Their order does not count, so a few can be swapped in it."""
    digests = (sha256("\x1f".join(map(str, row)).encode(errors="replace")).digest()[:8] for row in rows)
    return reduce(xor, map(int.from_bytes, digests), 0)


def stored_checksum(connection: Connection, table: Table = STANDING) -> int:
    held = settings(connection).get(CHECKSUMS[table], "0")
    return int(held) if held.isdecimal() and len(held) < 30 else -1


def is_as_written(connection: Connection) -> bool:
    return all(checksum(connection.execute(select(t))) == stored_checksum(connection, t) for t in CHECKSUMS)


def changed() -> DamagedError:
    return DamagedError(
        "the board has been damaged or changed, so its verdicts cannot be trusted. "
        "Run 'ropeinspect repair', or 'ropeinspect verify --rebuild', to make it anew from the entries."
    )


def whole_board(connection: Connection, today: date) -> list[Columns]:
    """Every rope's row for that day. It is refused if any row has been changed, added or taken out."""
    rows = connection.execute(select(STANDING)).all()
    if checksum(rows) != stored_checksum(connection):
        raise changed()
    return rows_of_the_day(rows, today)


def rows_of_the_day(rows: Iterable[Any], today: date) -> list[Columns]:
    """Return those of the table's rows that hold on this day."""
    day, names = _as_bound(today), STANDING.columns.keys()
    since, until = names.index("since"), names.index("until")
    return [dict(zip(names, row, strict=True)) for row in rows if row[since] <= day < row[until]]


def last_trusted_day(today: date) -> date:
    """Return the last day on which an entry's date is believed. A ship may be a day ahead of its office."""
    return min(today, date.max - timedelta(1)) + timedelta(1)


def _as_bound(today: date) -> str:
    return min(today, date.max - timedelta(1)).isoformat()


def standing_on(connection: Connection, today: date, *conditions: ColumnElement[bool]) -> list[Columns]:
    day = _as_bound(today)
    found = connection.execute(
        select(STANDING).where(STANDING.c.since <= day, STANDING.c.until > day, *conditions)
    )
    names = STANDING.columns.keys()
    return [dict(zip(names, values, strict=True)) for values in found.all()]


def standing_of(connection: Connection, today: date, rope_ids: Iterable[str]) -> list[Columns]:
    batches = in_batches(sorted(rope_ids))
    return [row for batch in batches for row in standing_on(connection, today, STANDING.c.rope.in_(batch))]


def split_at(standing: Iterable[Columns], day: date) -> tuple[list[Columns], list[str]]:
    """Return the rows that rest on no entry after this day, and the ids of the other ropes."""
    rows, last = list(standing), day.isoformat()
    later = sorted(row["rope"] for row in rows if row["latest"] > last)
    return [row for row in rows if row["latest"] <= last], later


def shared_tags(connection: Connection, keys: Sequence[str] | None = None) -> dict[str, str]:
    """For each rope whose tag another has too, what to call it by. `keys` narrows the search."""
    query = select(STANDING.c.rope, STANDING.c.tag_key, STANDING.c.tag, STANDING.c.vessel).where(_FIRST)
    return refs_among(
        connection.execute(query if keys is None else query.where(STANDING.c.tag_key.in_(keys))).all()
    )


def refs_among(ropes: Sequence[Sequence[Any]]) -> dict[str, str]:
    """Return `shared_tags` from the id, the tag's key, the tag and the vessel of each of these ropes."""
    tags, aboard = (
        Counter(key for _, key, _, _ in ropes),
        Counter((key, vessel) for _, key, _, vessel in ropes),
    )
    return {
        rope: f"{vessel}/{tag}" if vessel and aboard[key, vessel] == 1 else f"{tag}#{_mark(rope)}"
        for rope, key, tag, vessel in ropes
        if tags[key] > 1
    }


def roll(connection: Connection) -> list[Listed]:
    refs, named = shared_tags(connection), (STANDING.c[name] for name in Listed._fields[1:])
    rows = connection.execute(select(STANDING.c.rope, *named).where(_FIRST)).all()
    with readable():
        return [
            Listed(refs.get(rope, tag), tag, vessel, position, designation, state, day_of(installed))
            for rope, tag, vessel, position, designation, state, installed in rows
        ]


@contextmanager
def readable() -> Iterator[None]:
    """Refuse a derived table whose cells are not as they were written."""
    try:
        yield
    except InputError:
        raise
    except (ValueError, KeyError, TypeError, OverflowError):
        raise changed() from None


def _mark(rope_id: str) -> str:
    return rope_id.rpartition("#")[2][:6]


def board_rows(connection: Connection, standing: Sequence[Columns], today: date) -> list[BoardRow]:
    """Wires and then items, each worst first. What is retired comes last."""
    if not standing:
        return []
    refs = shared_tags(connection, [row["tag_key"] for row in standing] if len(standing) < 500 else None)
    return named_rows(standing, refs, today)


def named_rows(standing: Iterable[Columns], refs: Mapping[str, str], today: date) -> list[BoardRow]:
    """Return `board_rows`, given what to call the ropes whose tags are shared."""
    with readable():
        rows = [_board_row(row, refs.get(row["rope"]) or row["tag"], today) for row in standing]
        return sorted(rows, key=_rank)


def _rank(row: BoardRow) -> tuple[Any, ...]:
    worst = _WORST_FIRST[row.verdict]
    urgency = not row.barred, worst, not row.overdue, row.score or 0
    return row.state == "retired", row.is_item, *urgency, natural(row.tag), row.id


@lru_cache(maxsize=4096)
def _due(listed: str, today: date) -> tuple[Due, ...]:
    """What has no record is stored with the last day before it is overdue, and is wanted today until then."""
    day = date.fromisoformat
    stored = (
        Due(task, day(on), day(warn), why, source, basis, unrecorded, day_of(last))
        for task, on, warn, why, source, basis, unrecorded, last in json.loads(listed)
    )
    return soonest_first(
        due._replace(on=today, warn_from=today) if due.only_lacks_record(today) else due for due in stored
    )


def stored_notices(notices: Sequence[Notice]) -> str:
    return json.dumps(notices, ensure_ascii=False) if notices else ""


def has_notice(kind: NoticeKind) -> ColumnElement[bool]:
    """Return the condition that a row has such a notice. No text can pass for one: its quotes are escaped."""
    return STANDING.c.notices.contains(f'["{kind}", ')


def within_reach_of(vessel_ids: Collection[str | None]) -> ColumnElement[bool]:
    """Return the condition that a row is on one of these vessels or on none. Gear on none may be on any."""
    if None in vessel_ids:
        return true()
    return or_(STANDING.c.vessel_id.in_(vessel_ids), STANDING.c.vessel_id.is_(None))


def _notices(stored: str) -> tuple[Notice, ...]:
    return tuple(Notice(*each) for each in json.loads(stored)) if stored else ()


def day_of(text: str | None) -> date | None:
    return date.fromisoformat(text) if text else None


def _board_row(row: Columns, ref: str, today: date) -> BoardRow:
    due, earliest = _due(row["due"], today), day_of(row["earliest"])
    overdue = bool(due) and due[0].on < today
    return BoardRow(
        row["rope"],
        ref,
        row["tag"],
        row["vessel"],
        row["position"],
        row["designation"],
        row["native_units"],
        row["state"],
        row["verdict"],
        row["incomplete"],
        row["score"],
        row["action"],
        day_of(row["installed"]),
        day_of(row["last_inspection"]),
        due,
        overdue,
        not overdue and any(each.warn_from <= today for each in due),
        (earliest, day_of(row["latest_forecast"])) if earliest else None,
        row["outlook"],
        _notices(row["notices"]),
        row["kind"],
        row["gear"],
        row["belongs_to"],
    )


def tagged(connection: Connection, tags: Iterable[str]) -> list[Any]:
    """The id, tag and vessel of each rope that has one of these tags."""
    columns = STANDING.c.rope, STANDING.c.tag, STANDING.c.vessel
    return list(
        connection.execute(select(*columns).where(STANDING.c.tag_key.in_(map(tag_key, tags))).distinct())
    )


def find_rope(connection: Connection, name: str, vessel: str | None = None, *, hint: bool = True) -> str:
    """The id of the rope with this tag, "vessel/tag", "tag#mark" or id."""
    name = visible(name if vessel is None else f"{vessel}/{name}")[:500]
    if name.startswith("rope:") and connection.scalar(select(STANDING.c.rope).where(STANDING.c.rope == name)):
        return name
    key = tag_key(name)
    found = {rope for rope, _, _ in tagged(connection, [key])}
    if not found and ("/" in key or "#" in key):
        tags = [key.rpartition("#")[0], *(key[n + 1 :] for n, letter in enumerate(key) if letter == "/")]
        for rope, tag, aboard in tagged(connection, tags):
            if key in (tag_key(f"{aboard}/{tag}"), tag_key(f"{tag}#{_mark(rope)}")):
                found.add(rope)
    if len(found) == 1:
        return str(found.pop())
    if found:
        refs = shared_tags(connection)
        names = ", ".join(sorted(refs.get(rope, rope) for rope in found))
        raise InputError(f"{len(found)} ropes have the tag {quoted(name)}. Name one of them: {names}.")
    raise InputError(
        f"no rope has the tag {quoted(name)}. {_cure(connection, key) if hint else 'Check the tag.'}"
    )


def kind_of(connection: Connection, rope_id: str) -> str:
    return str(connection.scalar(select(STANDING.c.kind).where(STANDING.c.rope == rope_id)) or WIRE_ROPE)


def _cure(connection: Connection, key: str) -> str:
    tags = {row.tag_key: row.tag for row in connection.execute(select(STANDING.c.tag_key, STANDING.c.tag))}
    nearest = get_close_matches(key, tags, n=1)
    return f"Did you mean '{tags[nearest[0]]}'?" if nearest else "'ropeinspect status' lists the ropes."


def vessel_entries(connection: Connection) -> list[Any]:
    """Return the subject, the origin and the body of each entry that adds or changes a vessel, in turn."""
    query = select(ENTRY.c.subject, ENTRY.c.origin, ENTRY.c.body).where(
        ENTRY.c.subject > "vessel:", ENTRY.c.subject < "vessel;"
    )
    return list(connection.execute(query.where(ENTRY.c.kind == "vessel").order_by(ENTRY.c.number)))


def ships_logbooks(connection: Connection) -> dict[str, str]:
    """Return, by origin, the name of each other logbook's vessel, if it has entered one and no more."""
    entries, vessels = vessel_entries(connection), defaultdict[str, set[str]](set)
    with readable():
        names = {subject: json.loads(body)["name"] for subject, _, body in entries}
    for subject, origin, _ in entries:
        vessels[origin].add(subject)
    vessels.pop(settings(connection).get("origin", ""), None)
    return {origin: names[min(subjects)] for origin, subjects in vessels.items() if len(subjects) == 1}


def gaps(connection: Connection) -> tuple[str, ...]:
    """What merged bundles showed to be missing. Until it comes, any verdict may be out of date.

    What a repair has lost is not among them, since the ropes that it bore on are held one by one.
    """
    ends = connection.execute(select(CHAIN_END).order_by(CHAIN_END.c.origin, CHAIN_END.c.sequence)).all()
    awaited = [end for end in ends if end.missing]
    with readable():
        lost = (
            [gap for each in repairs(connection).values() for gap in each.get("gaps", ())] if awaited else []
        )
        awaited = [end for end in awaited if not any(covers(gap, end) for gap in lost)]
    found, ships = [], ships_logbooks(connection) if awaited else {}
    for gap in awaited:
        before = [
            end
            for end in ends
            if not end.missing and end.origin == gap.origin and end.sequence < gap.sequence
        ]
        first, cure = 1, "Ask for its whole logbook, by 'ropeinspect send --all'"
        if before:
            first, cure = (
                before[-1].sequence + 1,
                f"Ask for 'ropeinspect export --since {before[-1].hash[:8]}', or for 'send --all'",
            )
        which = f"Entry {first} is" if first == gap.sequence else f"Entries {first} to {gap.sequence} are"
        whose = f"logbook {gap.origin[:8]}" + (f" ({ships[gap.origin]})" if gap.origin in ships else "")
        found.append(f"{which} missing from {whose}: an earlier bundle has not come. {cure}.")
    return tuple(found)

"""Entries as plain records for sending, and the checks that each must pass on arrival.

A stream is a heading, then entries, each after the parts it needs and before its file, then a count.
"""

import base64
import json
import re
from collections.abc import Iterator
from datetime import date, datetime
from typing import Any

from sqlalchemy import Connection, func, select

from ropeinspect.assessment.rules.packs import Pack
from ropeinspect.errors import InputError, quoted
from ropeinspect.logbook.entries.kinds import KINDS, OF_A_VESSEL, OF_NO_ROPE
from ropeinspect.logbook.entries.models import Attachment, OwnPack, Receive, day_of
from ropeinspect.logbook.records import ID_LENGTH
from ropeinspect.logbook.store import attachments
from ropeinspect.logbook.store.chain import HASHED, WITHDRAWAL, EntryRow, find_row, hashed_values, vouch_for
from ropeinspect.logbook.store.failures import REPAIR, DamagedError
from ropeinspect.logbook.store.fleet import stored_pack
from ropeinspect.logbook.store.parts import PartStore
from ropeinspect.logbook.store.tables import ENTRY
from ropeinspect.model.fields import UNSTORABLE

FORMAT = 1
HEADING = "ropeinspect_entries"
NEWER = "was written by a newer version of ropeinspect. Install that version, then merge again."

Record = dict[str, Any]

_SHAPES = {
    "hash": "[0-9a-f]{64}",
    "origin": "[0-9a-f]{16}",
    "previous": "([0-9a-f]{64})?",
    "recorded": r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{3})?Z",
    "subject": f"(rope|attachment|{'|'.join(OF_NO_ROPE)}):.{{1,900}}",
    "corrects": f"([0-9a-f]{{{ID_LENGTH}}} ?)*",
    "author": ".{0,2000}",
    "reason": ".{0,2000}",
    "kind": ".*",
    "body": ".*",
}
_PATTERNS = {key: re.compile(shape, re.DOTALL) for key, shape in _SHAPES.items()}
_PLACES = {
    "install": "position:",
    "rig": "position:",
    "position": "vessel:",
    "join": "rope:",
    "differ": "rope:",
    "appliance": "vessel:",
    **dict.fromkeys(OF_A_VESSEL, "vessel:"),
    "appliance-examination": "appliance:",
    "appliance-test": "appliance:",
}
_MAY_NAME = {
    "receive": ("vessel:",),
    "move": ("vessel:",),
    "place": ("rope:", "appliance:"),
    "attachment": ("appliance:",),
    "loss": ("repair:",),
}
_KEYS = {*HASHED, "hash", "parts", "stands"}


def batches(connection: Connection, after: int = 0, size: int = 1000) -> Iterator[list[EntryRow]]:
    """Every row after that number, in the order stored."""
    query = select(ENTRY).order_by(ENTRY.c.number).limit(size)
    while rows := [EntryRow(*values) for values in connection.execute(query.where(ENTRY.c.number > after))]:
        if rows[-1].number <= after:  # they would be read for ever
            raise DamagedError(f"the logbook is damaged: its entries are out of order. {REPAIR}")
        yield rows
        after = rows[-1].number


def dump(
    connection: Connection, since: date | str | None, *, with_files: bool, files_since: str | None = None
) -> Iterator[Record]:
    """Yield the records. With `files_since`, only the entries after that one bring their files."""
    after, files_after = (_last_not_wanted(connection, each) for each in (since, files_since))
    sent: set[int | str] = set()
    count, store = 0, PartStore(connection)
    yield {HEADING: FORMAT}
    for rows in batches(connection, after):
        vouch_for(rows, store)
        try:
            listings = [[json.loads(text or "[]") for text in (row.parts, row.stands)] for row in rows]
            unsent = sorted(set().union(*(numbers for pair in listings for numbers in pair)) - sent)
            parts = store.load([json.dumps(unsent)])[0]
        except (ValueError, TypeError):
            raise DamagedError(
                f"an assessment cannot be read. {REPAIR} 'ropeinspect verify' says more."
            ) from None
        sent.update(unsent)
        yield from ({"part": int(part.number), "text": part.text} for part in parts)
        for row, (numbers, stands) in zip(rows, listings, strict=True):
            values = dict(zip(HASHED, hashed_values(row), strict=True))
            yield {"entry": values | {"parts": numbers, "stands": stands, "hash": row.hash}}
            is_wanted = with_files and row.kind == "attachment" and row.number > files_after
            if is_wanted and isinstance(row.content, Attachment):
                digest = row.content.sha256
                if digest not in sent and (data := attachments.held(connection, digest)):
                    sent.add(digest)
                    yield {"file": digest, "base64": base64.b64encode(data).decode()}
        count += len(rows)
    yield {"entries": count}


def _last_not_wanted(connection: Connection, since: date | str | None) -> int:
    """From the first entry recorded on or after a day, all are sent, so a wrong clock leaves no hole."""
    if since is None:
        return 0
    if isinstance(since, str):
        return find_row(connection, since).number
    first = connection.scalar(select(func.min(ENTRY.c.number)).where(ENTRY.c.recorded >= since.isoformat()))
    return int(first - 1 if first else connection.scalar(select(func.max(ENTRY.c.number))) or 0)


def is_text(value: object) -> bool:
    return type(value) is str and not (("\x00" in value) if value.isascii() else UNSTORABLE.search(value))


def arrived(values: object) -> EntryRow | None:
    """The row that a record describes, or None if it is not of that shape."""
    if not isinstance(values, dict) or values.keys() != _KEYS:
        return None
    sound = (
        all(is_text(values[key]) and pattern.fullmatch(values[key]) for key, pattern in _PATTERNS.items())
        and all(values[key] is None or is_text(values[key]) for key in ("place", "day", "outline"))
        and all(type(values[key]) is int and 0 <= values[key] < 2**30 for key in ("sequence", "turn"))
        and all(type(values[key]) is list for key in ("parts", "stands"))
        and type(values["again"]) is bool
    )
    if not sound:
        return None
    return EntryRow(0, values["hash"][:ID_LENGTH], values["hash"], **{key: values[key] for key in HASHED})


def check_sense(row: EntryRow) -> None:
    """A matching hash shows that an entry is as its writer left it, not that its writer was sound."""
    if row.kind != WITHDRAWAL and row.kind not in KINDS:
        raise InputError(f"an entry of the kind {quoted(row.kind)} {NEWER}")
    try:
        datetime.fromisoformat(row.recorded)
        sound = (row.sequence > 1) == bool(row.previous) and row.sequence > 0 and _agrees(row)
    except ValueError:
        sound = False
    if not sound:
        raise InputError(f"entry {row.short_id} is not one that ropeinspect writes. Have it sent again.")


def _agrees(row: EntryRow) -> bool:
    if (row.outline is not None) != (row.kind in KINDS and KINDS[row.kind].assessed):
        return False
    if row.kind == WITHDRAWAL:
        return bool(row.corrects) and row.place is None and (row.date is None or str(row.date) == row.day)
    content, day = row.content, day_of(row.content)
    pack = stored_pack(content) if isinstance(content, OwnPack) else None
    if isinstance(pack, Pack) and row.subject != f"pack:{pack.id}":
        return False
    if isinstance(content, Receive) and not content.rope.tag:
        return False
    may_name = row.kind in _MAY_NAME and str(row.place).startswith(_MAY_NAME[row.kind])
    of_no_rope = row.kind in OF_NO_ROPE or (row.kind == "attachment" and may_name)
    return (
        row.subject.startswith(f"{row.kind if of_no_rope else 'rope'}:")
        and row.day == (day and day.isoformat())
        and (
            str(row.place).startswith(_PLACES[row.kind]) if row.kind in _PLACES else not row.place or may_name
        )
    )

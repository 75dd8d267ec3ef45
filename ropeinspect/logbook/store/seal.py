"""The ends of the chains: the seal that they make, and a quick look for entries taken out or put in."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from hashlib import sha256
from itertools import product
from math import prod

from sqlalchemy import Connection, func, or_, select

from ropeinspect.errors import InputError, quoted
from ropeinspect.logbook.records import ID_LENGTH
from ropeinspect.logbook.store.database import in_batches, select_in, set_settings, settings
from ropeinspect.logbook.store.lookups import last_hash
from ropeinspect.logbook.store.schema import missing_guards
from ropeinspect.logbook.store.tables import ENTRY

SEAL_LENGTH = 24
_MOST_TRIED = 1_000_000

Links = Mapping[str, tuple[str, int, str]]
"""By its hash, each entry's origin, its sequence and the hash before it, in the order stored."""


def seal_of(tips: Iterable[str]) -> str:
    """`tips` are the hashes of the chains' last entries, each of which covers all before it."""
    return sha256(" ".join(sorted(tips)).encode()).hexdigest()[:SEAL_LENGTH]


def tips_of(connection: Connection) -> list[str]:
    return list(connection.exec_driver_sql("SELECT hash FROM chain_end WHERE NOT missing").scalars())


def read_seal(typed: str) -> str:
    seal = "".join(typed.replace("-", " ").lower().split())
    if len(seal) != SEAL_LENGTH or seal.strip("0123456789abcdef"):
        form = f"It has {SEAL_LENGTH} characters, from 0 to 9 and a to f. Copy it from the foot of a paper."
        raise InputError(f"{quoted(typed)} is not a seal. {form}", "seal")
    return seal


def once_had(links: Links, seal: str) -> bool:
    return any(seal_of(tips) == seal for tips in _earlier_tips(links))


def _earlier_tips(links: Links) -> Iterator[Iterable[str]]:
    """This logbook's own, after each entry; and then those that a copy with some of its entries may have."""
    tips, followed, chains = set[str](), set[str](), defaultdict(list)
    yield tips
    for digest, (origin, _, previous) in links.items():
        followed.add(previous)
        tips.discard(previous)
        if digest not in followed:
            tips.add(digest)
        chains[origin].append(digest)
        yield tips
    if prod(len(chain) + 1 for chain in chains.values()) <= _MOST_TRIED:
        yield from (filter(None, ends) for ends in product(*(["", *chain] for chain in chains.values())))
    else:
        yield from ([digest] for digest in links)


def looks_untouched(connection: Connection) -> bool:
    """False calls for a check of every hash. Entries are numbered in turn, so a lost one leaves a hole.

    Every transaction asks this, so its queries go straight to the driver.
    """
    held, tips = settings(connection), tips_of(connection)
    ends = {*tips, *filter(None, [held.get("head")])}
    found = select_in(connection, "hash", ENTRY.c.id, [digest[:ID_LENGTH] for digest in ends])
    last = last_hash(connection)
    return (
        {digest for (digest,) in found} == ends
        and str(_holes(connection)) == held.get("holes", "0")
        and (last is None or last in tips or bool(followed_among(connection, [last])))
        and not missing_guards(connection)
    )


def followed_among(connection: Connection, digests: Iterable[str]) -> set[str]:
    """Those that another entry comes after."""
    queries = (select(ENTRY.c.previous).where(ENTRY.c.previous.in_(b)) for b in in_batches(sorted(digests)))
    return {digest for query in queries for digest in connection.scalars(query)}


def _holes(connection: Connection) -> int:
    query = "SELECT (SELECT max(number) FROM entry) - (SELECT count(*) FROM entry)"
    return int(connection.exec_driver_sql(query).scalar() or 0)


def accept_holes(connection: Connection) -> None:
    """For a logbook that is found whole: an entry that a merge has brought back has a new number."""
    set_settings(connection, holes=str(_holes(connection) or "") or None)


def last_entry_day(connection: Connection) -> str | None:
    """Return the latest day borne or recorded by this logbook's own last entry, or by the last one merged."""
    own = ENTRY.c.id == settings(connection).get("head", "")[:ID_LENGTH]
    stored_last = ENTRY.c.number == select(func.max(ENTRY.c.number)).scalar_subquery()
    rows = connection.execute(select(ENTRY.c.day, ENTRY.c.recorded).where(or_(own, stored_last)))
    return max((max(day or "", recorded[:10]) for day, recorded in rows), default=None)


def first_entry_day(connection: Connection) -> str | None:
    """Return the day on which the entry that was stored first was recorded."""
    recorded = connection.scalar(select(ENTRY.c.recorded).order_by(ENTRY.c.number).limit(1))
    return str(recorded)[:10] if recorded else None

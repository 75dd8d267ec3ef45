"""A second process that judges new ropes during a large import, by the same code as the first.

It has no part in the transaction: it is sent rows, and sends back what is to be stored. Whatever it cannot
do, for any reason, is done by the first process instead.
"""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from typing import IO, NamedTuple, cast

from sqlalchemy import create_engine
from sqlmodel import SQLModel

from ropeinspect.logbook.entries.kinds import OF_A_VESSEL
from ropeinspect.logbook.history.board_rows import Derived, derived_rows
from ropeinspect.logbook.history.status import history_of
from ropeinspect.logbook.store.assessments import AssessmentPacker, Packed
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.logbook.store.database import in_bulk
from ropeinspect.logbook.store.fleet import subject_at
from ropeinspect.logbook.store.tables import TABLES
from ropeinspect.logbook.store.transaction import Transaction
from ropeinspect.logbook.write import checks

# Not multiprocessing, which would run the caller's own script again.
_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"
_MOST_WAITING = 24
"""Enough ropes to keep it busy while the first process reads and stores a batch."""

NewRope = dict[EntryRow, int]
"""All of a new rope's rows, each with the number of its draft."""


class Judged(NamedTuple):
    assessments: list[Packed | None]
    """For each row in turn."""
    derived: Derived
    sole_rope_at: str | None


class SecondCore:
    def __init__(self) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _START, *sys.path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        self._to, self._from = (cast(IO[bytes], pipe) for pipe in (self._process.stdin, self._process.stdout))
        self._sender, self._receiver = ThreadPoolExecutor(1), ThreadPoolExecutor(1)
        self._waiting: deque[tuple[NewRope, Future[Judged | None]]] = deque()
        self._failed = False

    def offer(self, transaction: Transaction, rows: NewRope) -> bool:
        """False if it is busy, or lacks what it would need."""
        if len(self._waiting) >= _MOST_WAITING or self._failed or any(row.kind == "place" for row in rows):
            return False
        fleet, named = transaction.fleet, {row.place for row in rows if row.place}
        named |= {*filter(None, map(fleet.vessel_of, named)), *fleet.ids("pack")}
        named.update(*(fleet.rig_subjects(each) for each in list(named) if each.startswith("position:")))
        aboard = [each for each in named if each.startswith("vessel:")]
        if any(fleet.aboard("appliance", each) for each in aboard):
            return False  # it would need every position of the vessel, to know which are the appliance's
        named.update(s for each in aboard for kind in OF_A_VESSEL if fleet.rows(s := subject_at(kind, each)))
        definitions = [row for subject in sorted(named) for row in fleet.rows(subject)]
        several = len(definitions) > len(named) or any(row.kind == "rig" for row in definitions)
        if several and transaction.ancestry.has_other_copies:
            return False  # only the logbook can tell which of them were written apart
        job = [[replace(row, read=None) for row in each] for each in (definitions, rows)]
        self._sender.submit(_send, self._to, pickle.dumps(job))
        self._waiting.append((rows, self._receiver.submit(pickle.load, self._from)))
        return True

    def results(self, *, wait: bool) -> Iterator[tuple[NewRope, Judged | None]]:
        while self._waiting and (wait or self._waiting[0][1].done()):
            rows, result = self._waiting.popleft()
            if result.exception():  # nothing after it in the pipe can be trusted
                self._failed = True
                self._process.kill()
            yield rows, None if self._failed else result.result()

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        for threads, pipe in ((self._sender, self._to), (self._receiver, self._from)):
            threads.shutdown(cancel_futures=True)
            with suppress(OSError):
                pipe.close()


def _send(pipe: IO[bytes], data: bytes) -> None:
    pipe.write(data)
    pipe.flush()


def serve() -> None:
    """Until the first process ends. An empty logbook in memory stands in for the real one."""
    packer, results = AssessmentPacker(), os.fdopen(sys.stdout.fileno(), "wb")  # stdout may be unbuffered
    with create_engine("sqlite://").connect() as connection, ThreadPoolExecutor(1) as sender, in_bulk():
        SQLModel.metadata.create_all(connection, TABLES)
        while True:
            definitions, rows = pickle.load(sys.stdin.buffer)
            judged = _judge(Transaction(connection, definitions), packer, rows)
            sender.submit(_send, results, pickle.dumps(judged))


def _judge(transaction: Transaction, packer: AssessmentPacker, rows: list[EntryRow]) -> Judged | None:
    """None if there is anything to say of it, since that may name entries, which have no ids yet."""
    history = history_of(transaction, rows[0].subject, rows, with_lookalikes=False)
    if not history.replays or (replay := history.worst()).faults or any(checks.cautions(rows, replay)):
        return None
    if any(problem for row in rows for problem in checks.objections(row, replay)):
        return None
    made = map(replay.new_assessments.get, rows)
    packed = [each and packer.take_apart(each) for each in made]
    return Judged(packed, derived_rows(transaction, history), checks.sole_rope_at(replay))

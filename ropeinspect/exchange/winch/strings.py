"""The strings that winch displays send: the LCI-90i's and the UNOLS one, bare or after a logger's time."""

import re

import numpy as np

from ropeinspect.exchange.winch.blocks import Lines
from ropeinspect.exchange.winch.fields import Names, Rows, Span, Tally, names, numbers, times
from ropeinspect.work.passages import Floats, Indexes, Mask
from ropeinspect.work.samples import Samples

LCI_90I = re.compile(rb"(?<![A-Za-z])RD,(?:[^,\n]{0,40},){0,2}(?: *[-+]?[\d.]+,){3} *\d+\s")
UNOLS = re.compile(rb"WIR, ?[\d/-]{8,10},[^,\n]{8,20}(?:, *[-+]?[\d.]+){3}")

_LOGGERS_TIME = re.compile(rb"\d{4}-\d\d-\d\dT[\d:.]{8,18}Z? ")
_SHORTEST_TIME = 17


class _Records:
    """The lines that hold a record, and its fields counted from the one after its mark."""

    def __init__(self, lines: Lines, mark: bytes, least_fields: int) -> None:
        self.lines, self._commas = lines, lines.places_of(b",")
        marks = np.flatnonzero(lines.bytes[self._commas - 1] == mark[-1])
        for back, letter in enumerate(reversed(mark[:-1]), 2):
            marks = marks[lines.bytes[self._commas[marks] - back] == letter]
        # A line's first mark is its own: a winch may be called STARBOARD.
        marks = np.append(marks, len(self._commas))
        first = marks[np.searchsorted(np.append(self._commas[marks[:-1]], len(lines.text)), lines.starts)]
        counts = np.searchsorted(self._commas, lines.stops) - first
        self.which = np.flatnonzero(counts >= least_fields)
        self.counts, self._first = counts[self.which], first[self.which]
        self.starts = self._commas[self._first] - len(mark)

    def field(self, n: int | Indexes) -> Span:
        at = np.minimum(self._first + n, self._first + self.counts - 1)
        following = self._commas[np.minimum(at + 1, len(self._commas) - 1)]
        return Span(
            self._commas[at] + 1, np.where(n + 1 >= self.counts, self.lines.stops[self.which], following)
        )

    def sums(self, starts: Indexes, stops: Indexes) -> Floats:
        if not len(starts):
            return np.zeros(0)
        bounds = np.stack((starts, stops), axis=1).ravel()
        return np.add.reduceat(self.lines.bytes, bounds, dtype=np.uint16)[::2].astype(np.float64)


class _StringReader:
    tension_unit, payout_unit, on_the_hook = "lbf", "m", False

    def __init__(self, tally: Tally) -> None:
        self.tally = tally
        self._stamped: bool | None = None

    def _times(self, records: _Records, own: Span) -> Floats:
        """The logger's if the file has them, since a display's clock may be years out."""
        lines = records.lines
        starts = lines.starts[records.which]
        if self._stamped is not False:
            stamps = np.where(records.starts - starts >= _SHORTEST_TIME, times(lines, starts)[0], np.nan)
            if self._stamped is None and len(stamps):
                self._stamped = bool(np.isnan(stamps).mean() < 0.5)
            if self._stamped:
                return stamps
        return times(lines, own.starts + (lines.bytes[own.starts] == ord(" ")))[0]


class Lci90iReader(_StringReader):
    """nnRD, the display's time, perhaps the winch's name, tension, speed, payout and the checksum."""

    title = "an LCI-90i log"

    def read(self, lines: Lines) -> Rows:
        rows, which, sound = self._parsed(lines)
        left = np.ones(len(lines.starts), bool)
        left[which[sound]] = False
        if left.any():
            left &= ~_other_records(lines)
        if not left.any():
            return rows
        split = [n for n in np.flatnonzero(left[:-1] & left[1:]).tolist() if b"RD," not in lines.line(n + 1)]
        halves = (lines.line(n) + _LOGGERS_TIME.sub(b"", lines.line(n + 1), 1) + b"\n" for n in split)
        mended = Lines(b"".join(halves))
        _, candidates, whole = self._parsed(mended)
        rejoined = np.array(split, np.intp)[mended.numbers[candidates[whole]]]
        left[rejoined] = left[rejoined + 1] = False
        failed = which[left[which]]
        self.tally.failed_checksum += len(failed)
        left[failed] = False
        self.tally.leave_out(lines, np.flatnonzero(left))
        if not len(rejoined):
            return rows
        texts = {n: lines.line(n) for n in which[sound].tolist()}
        texts |= dict(zip(rejoined.tolist(), map(mended.line, candidates[whole]), strict=True))
        return self._parsed(Lines(b"".join(texts[n] + b"\n" for n in sorted(texts))))[0]

    def _parsed(self, lines: Lines) -> tuple[Rows, Indexes, Mask]:
        """The rows that pass their checksum; the lines that hold a record; and which of those pass."""
        records = _Records(lines, b"RD", 4)
        last, starts = records.counts - 1, records.starts
        for _ in range(2):
            starts = starts - (lines.bytes[starts - 1] - np.uint8(ord("0")) < 10)
        checksum = records.field(last)
        sound = (records.sums(starts, checksum.starts) == numbers(lines, checksum)) & (records.counts <= 6)
        named, name = records.counts == 6, records.field(1)
        span = Span(np.where(named, name.starts, starts), np.where(named, name.stops, records.starts))
        winches = names(lines, Span(span.starts[sound], span.stops[sound]))
        tension, payout = (numbers(lines, records.field(last - back)) for back in (3, 1))
        samples = Samples(self._times(records, records.field(0)), tension, payout)
        return Rows(samples[sound], winches), records.which, sound


def _other_records(lines: Lines) -> Mask:
    """The display's short lines of other types, such as 03RR,307."""
    commas = np.append(lines.places_of(b","), len(lines.text) - 1)
    first = np.searchsorted(commas, lines.starts)
    digit, one, two = (lines.bytes[commas[first] - back] for back in (3, 2, 1))
    typed = (digit - ord("0") < 10) & (one - ord("A") < 26) & (two - ord("A") < 26)
    short = np.searchsorted(commas, lines.stops) - first == 1
    return np.asarray(short & typed & ~((one == ord("R")) & (two == ord("D"))))


class UnolsReader(_StringReader):
    """$WIR, date, time, tension, speed, payout; then warnings, alarms and a checksum in any order."""

    title = "a log of the UNOLS winch string"

    def __init__(self, tally: Tally) -> None:
        super().__init__(tally)
        self._checksum: tuple[int, int] | None = None
        """Its field, and whether the sum takes in the dollar sign."""
        self._sought = False

    def read(self, lines: Lines) -> Rows:
        records = _Records(lines, b"WIR", 5)
        if not self._sought and len(records.which):
            self._seek_checksum(records)
        sound = self._passes(records, *self._checksum) if self._checksum else records.counts > 5
        self.tally.failed_checksum += int((~sound).sum()) if self._checksum else 0
        if not self._checksum and not sound.any():  # the file has no fields after the payout
            sound = ~sound
        left = np.ones(len(lines.starts), bool)
        left[records.which if self._checksum else records.which[sound]] = False
        self.tally.leave_out(lines, np.flatnonzero(left))
        tension, payout = (numbers(lines, records.field(n)) for n in (2, 4))
        samples = Samples(self._times(records, records.field(0)), tension, payout)[sound]
        return Rows(samples, Names([""], np.zeros(len(samples), np.intp)))

    def _passes(self, records: _Records, n: int, dollar: int) -> Mask:
        field = records.field(n)
        return np.asarray(
            records.sums(records.starts - dollar, field.starts) == numbers(records.lines, field)
        )

    def _seek_checksum(self, records: _Records) -> None:
        """Some programs pass on the checksum of the string that they made this one from."""
        shares = {
            (n, dollar): self._passes(records, n, dollar).mean() for n in (7, 6, 5) for dollar in (1, 0)
        }
        best = max(shares, key=shares.__getitem__)
        self._checksum, self._sought = best if shares[best] >= 0.25 else None, True
        if not self._checksum:
            self.tally.notes.append("no field is the sum of the bytes before it, so no checksum was checked.")

"""The casts and lifts in a winch's logs, as drafts for one rope."""

import re
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from datetime import date, datetime
from pathlib import Path

import numpy as np

from ropeinspect.assessment.rope.profile import profile_of
from ropeinspect.errors import InputError, Problem, quoted
from ropeinspect.exchange.limits import MAX_WINCHES
from ropeinspect.exchange.options import ImportOptions, Progress
from ropeinspect.exchange.sheets.remarks import counted
from ropeinspect.exchange.winch.checks import Checks
from ropeinspect.exchange.winch.clock import is_undated
from ropeinspect.exchange.winch.fields import Rows
from ropeinspect.exchange.winch.logs import Log, LogReader
from ropeinspect.exchange.winch.remarks import LogRemarks
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import CutBack, Retire
from ropeinspect.logbook.records import Draft, RopeRecord
from ropeinspect.logbook.work_map import length_received_m
from ropeinspect.model.events import EPOCH, Use
from ropeinspect.work.casts import CastFinder
from ropeinspect.work.entries import Winch
from ropeinspect.work.samples import Samples
from ropeinspect.work.second_logs import LoggedCasts
from ropeinspect.work.speed_check import SpeedCheck
from ropeinspect.work.uses import moment, same_casts

_LIFTING = {
    "crane",
    "mobile-crane",
    "grab",
    "hoist",
    "electric-hoist",
    "davit",
    "lifeboat-fall",
    "elevator",
    "lift-dock",
}
_LIFTING |= {"gangway", "rescue-boat-fall", "liferaft-fall", "personnel-lift"}
_UNNAMED = "unnamed"
_FIRST_BYTES = 1 << 14


@contextmanager
def _within(path: Path) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.within(str(path)) from None


def _start_s(told: str) -> float:
    if re.fullmatch(r"(19|20)\d\d-\d\d-\d\d[T ]\d\d:\d\d(:\d\d)?", told.strip()):
        with suppress(ValueError):
            return (datetime.fromisoformat(told.strip()) - EPOCH).total_seconds()
    raise InputError(f"{quoted(told)} is not a date and time. Write it like 2026-12-01 14:05.", "--starts")


class LogImport:
    """`drafts` reads the logs. What there is to say of them is then in `remarks`."""

    def __init__(self, book: Logbook, logs: Sequence[Log], options: ImportOptions) -> None:
        if not options.rope:
            raise InputError(
                "is a winch log, which names no rope. Give the tag with --rope.", str(logs[0].path)
            )
        try:
            self._record = record = book.rope(options.rope)
        except InputError as error:
            raise error.within("--rope") from None
        self._logs, self._options, self._today = logs, options, book.today
        self._profile = profile_of(record.case.rope, record.case.service)
        uses = [
            (e.content, e.predates_queries) for e in record.history if e.stands and isinstance(e.content, Use)
        ]
        self._stored = [use for use, _ in uses]
        self._old = [use for use, old in uses if old]
        self._by_the_display = LoggedCasts(self._old)
        self._moved: set[int] = set()
        self._checks = Checks(options.skip_check)
        self._length_m = length_received_m(record)
        self._cuts = [each.content for each in record.applied if isinstance(each.content, CutBack)]
        self._last_read: LogReader | None = None
        self._winches: dict[str, str] = {}
        self.remarks = LogRemarks()
        self.known = 0

    def _reader(self, log: Log) -> LogReader:
        return LogReader(log, self._options, self._profile.service.parts)

    def _first_time_s(self, log: Log) -> float:
        with _within(log.path):
            try:
                with closing(self._reader(log).rows(_FIRST_BYTES)) as rows:
                    first = next(rows, None)
            except InputError:  # a whole block may settle what a few lines leave open
                with closing(self._reader(log).rows()) as rows:
                    first = next(rows, None)
        if first is None:
            return np.inf
        times = first.samples.time_s[:3]
        return float(times[0] if np.ptp(times) < 86_400 else np.median(times))

    def _shift_s(self, firsts: dict[Path, float]) -> float:
        undated = [path for path, time_s in firsts.items() if is_undated(time_s)]
        if undated and (self._options.starts is None or len(firsts) > 1):
            cure = "Import it by itself, and give" if len(firsts) > 1 else "Give"
            raise InputError(
                f'has no date. {cure} the time of its first reading, as --starts "2026-12-01 14:05".',
                str(undated[0]),
            )
        first_s = min(firsts.values())
        return _start_s(self._options.starts) - first_s if self._options.starts and first_s < np.inf else 0.0

    def drafts(self, progress: Progress) -> list[Draft]:
        firsts = {}
        for done, log in enumerate(self._logs):
            progress("Looking at the logs", done, len(self._logs))
            firsts[log.path] = self._first_time_s(log)
        shift_s, strength = self._shift_s(firsts), self._profile.strength_kn
        lifts = self._profile.service.application in _LIFTING
        finder, old = CastFinder(Winch(strength.value if strength else None, lifts)), set(map(id, self._old))
        for use in self._stored:
            finder.store(use, old=id(use) in old)
        sizes = {log.path: log.path.stat().st_size for log in self._logs}
        done_bytes, total_bytes = 0, sum(sizes.values())
        for log in sorted({log.path: log for log in self._logs}.values(), key=lambda log: firsts[log.path]):
            reader = self._reader(log)
            for samples in self._samples(reader):
                progress("Reading logs, in kB", (done_bytes + reader.read_bytes) // 1000, total_bytes // 1000)
                if len(samples):
                    self._give(
                        finder,
                        reader,
                        Samples(samples.time_s + shift_s, samples.tension_kn, samples.payout_m),
                    )
            finder.next_file()
            done_bytes += sizes[log.path]
            self.remarks.of_file(reader)
        self._check_winch()
        self._checks.refuse()
        finder.finish()
        self.known = finder.known
        casts = self._in_service(finder.found)
        self._checks.length(casts, self._length_m_on)
        self._checks.weight(casts, self._profile, self._last_read or reader)
        self._checks.refuse()
        self.remarks.of_casts(casts, finder)
        self.remarks.notes += self._checks.notes
        self.remarks.warnings += self._checks.warnings
        return [Draft(cast, self._record.row.id, f"the cast of {cast.date} {cast.started}") for cast in casts]

    def _give(self, finder: CastFinder, reader: LogReader, samples: Samples) -> None:
        if (reader.payout_unit is None) != (finder.winch.payout_unit is None):
            finder.flush()
        name, self._last_read = self._winches.get(self._chosen(), ""), reader
        finder.winch = finder.winch._replace(
            name=name, tension_unit=reader.tension_unit, payout_unit=reader.payout_unit
        )
        if (ahead_s := round(reader.display_ahead_s)) and not self._options.starts:
            # Release 1.2.0 did not know this logger's time, and stored these casts by the display's.
            for use in self._by_the_display.during(*(samples.time_s[[0, -1]] + ahead_s)):
                if id(use) not in self._moved and use.period:
                    self._moved.add(id(use))
                    start = moment(use.period[0] - ahead_s)
                    moved = use.model_copy(update={"date": start.date(), "started": f"{start:%H:%M:%S}"})
                    finder.store(moved, old=True)
        finder.add(samples)

    def _samples(self, reader: LogReader) -> Iterator[Samples]:
        """Yield this winch's readings, and then check the file by what they showed."""
        speeds, tackle = SpeedCheck(), self._profile.tackle
        reader.read_speed(True)
        with _within(reader.path):
            for rows in reader.rows():
                samples, _, speed = self._of_this_winch(rows)
                if speeds.wants_more:
                    speeds.add(samples, speed)
                    reader.read_speed(speeds.wants_more)
                if reader.on_the_hook:  # a load cell has felt the acceleration already
                    tension_kn = samples.tension_kn * tackle.share.value + tackle.hanging_kn
                    samples = Samples(samples.time_s, tension_kn, samples.payout_m)
                yield samples
        self._checks.payout(reader)
        self._checks.speed(reader, speeds)

    def _length_m_on(self, day: date) -> float | None:
        """Return the rope's length at the start of the day, before any cut that was made on it."""
        return self._length_m and self._length_m - sum(c.length.to("m") for c in self._cuts if c.date < day)

    def _chosen(self) -> str:
        told = " ".join((self._options.winch or "").split()).casefold()
        return told or next(iter(self._winches), "")

    def _of_this_winch(self, rows: Rows) -> Rows:
        """With several and none chosen, the rest is read only for their names."""
        keys = [(name or _UNNAMED).casefold() for name in rows.winches.each]
        for n in np.unique(rows.winches.which).tolist() if len(keys) > 1 else [0]:
            self._winches.setdefault(keys[n], rows.winches.each[n])
        if len(self._winches) > MAX_WINCHES:
            raise InputError(
                f"names over {MAX_WINCHES} winches. If a column is misread, say so with --column."
            )
        if len(self._winches) > 1 and not self._options.winch:
            return rows.only(slice(0))
        chosen = self._chosen()
        return (
            rows
            if keys == [chosen]
            else rows.only(np.array([key == chosen for key in keys])[rows.winches.which])
        )

    def _check_winch(self) -> None:
        place = str(self._logs[0].path) if len(self._logs) == 1 else "The logs"
        if not self._winches:
            raise InputError(
                [*self.remarks.warnings, Problem(place, "no reading can be used. Check the file.")]
            )
        listed = ", ".join(quoted(name or _UNNAMED) for name in sorted(self._winches.values()))
        if self._chosen() not in self._winches:
            raise InputError(
                f"no winch is called {quoted(self._options.winch)}. Give --winch as: {listed}.", place
            )
        if len(self._winches) > 1 and not self._options.winch:
            which = f"Say with --winch which has the rope {quoted(self._record.row.tag)}."
            raise InputError(f"there are several winches: {listed}. {which}", place)

    def _in_service(self, found: list[Use]) -> list[Use]:
        """A cruise's folder may hold the casts of the rope before this one, or after it."""
        first, last = _days_in_service(self._record)
        casts = sorted((c for c in found if first <= c.date <= last), key=lambda c: (c.date, c.started))
        clock = "If the log's clock is wrong, give the time of its first reading with --starts."
        if casts and casts[-1].date > self._today:
            raise InputError(f"A cast of {casts[-1].date} is after today ({self._today}). {clock}")
        if outside := sorted(cast.date for cast in found if not first <= cast.date <= last):
            days = f"of {outside[0]}" if outside[0] == outside[-1] else f"from {outside[0]} to {outside[-1]}"
            life = f"was fitted on {first}" if outside[0] < first else f"was retired on {last}"
            said = f"{counted(len(outside), 'cast')} {days} cannot be this rope's, which {life}."
            if not casts and not any(use.trace for use in self._stored):
                raise InputError(f"{said} Check the tag. {clock}")
            self.remarks.warnings.append(Problem("", f"Left out: {said} {clock}"))
        typed = [use for use in self._stored if not use.trace]
        # Release 1.2.0 took each row of a log with no payout for a cast.
        peaks = {(use.date, use.peak_tension) for use in self._old if not use.trace}
        new = [each for each in casts if each.greatest_payout or (each.date, each.peak_tension) not in peaks]
        self.known, casts = self.known + len(casts) - len(new), new
        for n in same_casts(typed, casts).values():
            casts[n] = casts[n].changed(casts=None, cycles=None, reference="the log of a cast entered before")
        return casts


def _days_in_service(record: RopeRecord) -> tuple[date, date]:
    standing = [entry for entry in record.history if entry.stands]
    received = [entry.date for entry in standing if entry.kind == "receive" and entry.date][:1]
    retired = [entry.content.date for entry in standing if isinstance(entry.content, Retire)]
    return max([record.case.rope.installed or date.min, *received]), min(retired, default=date.max)

"""What the import of winch logs has to say of their lines and their casts."""

from collections import Counter
from collections.abc import Sequence

from ropeinspect.errors import Problem, quoted
from ropeinspect.exchange.limits import MAX_LOG_LINE_BYTES
from ropeinspect.exchange.sheets.remarks import counted
from ropeinspect.exchange.winch.logs import LogReader
from ropeinspect.model.events import Use
from ropeinspect.units import Quantity
from ropeinspect.work.casts import CastFinder, Reading, as_logged
from ropeinspect.work.uses import moment

_MOST_SPIKES = 20
_MOST_LISTED = 10
_HIGH_WHEN_IDLE = 0.2
"""Of the breaking strength."""
_WAS_IT_REAL = "Was it real? If so, record an overload."


class LogRemarks:
    def __init__(self) -> None:
        self.notes: list[Problem] = []
        self.warnings: list[Problem] = []
        self.summary: list[str] = []
        self._files: Counter[str] = Counter()
        self._lines = 0

    def of_file(self, reader: LogReader) -> None:
        tally, place = reader.tally, str(reader.path)
        hook = " on the hook" * reader.on_the_hook
        self._files[f"{reader.title}, in {reader.tension_unit}{hook} and {reader.payout_unit}"] += 1
        self._lines += tally.lines
        self.notes += [Problem(place, note) for note in tally.notes]
        reasons = []
        if count := tally.failed_checksum:
            reasons.append(f"{counted(count, 'line')} that failed the checksum")
        if count := tally.too_long:
            reasons.append(f"{counted(count, 'line')} over the limit of {MAX_LOG_LINE_BYTES:,} bytes")
        if count := tally.unreadable:
            reasons.append(f"{counted(count, 'line')} that could not be read")
            if first := tally.first_unreadable:
                reasons[-1] += f", such as line {first[0]}: {quoted(first[1].decode(errors='replace'))}"
        if reasons:
            self.warnings.append(Problem(place, f"left out {'; '.join(reasons)}."))

    def of_casts(self, casts: Sequence[Use], finder: CastFinder) -> None:
        noun = "lift" if finder.winch.lifts else "cast"
        for words, count in self._files.items():
            self.notes.append(Problem("", f"{counted(count, 'file')} read as {words}."))
        for fault, count in finder.counter_faults.items():
            self.warnings.append(Problem("", f"In {counted(count, noun)} the payout {fault}."))
        self._of_spikes(casts, finder, noun)
        if finder.repeated:
            repeated = f"Left out {counted(finder.repeated, 'reading')} for times that had been read already."
            if finder.repeated_peak.tension_kn > finder.read_peak.tension_kn:
                higher = f"One is higher than any other: {_told(finder.repeated_peak, finder)}."
                self.warnings.append(Problem("", f"{repeated} {higher} Was the logger's clock set back?"))
            else:
                self.notes.append(Problem("", repeated))
        if finder.idle_peak.tension_kn > _HIGH_WHEN_IDLE * (finder.winch.strength_kn or float("inf")):
            steady = (
                f"The winch read {_told(finder.idle_peak, finder)} while it stood still. It is not stored."
            )
            self.warnings.append(Problem("", f"{steady} If the rope did bear it, record it as use."))
        self.summary = [f"Read {counted(self._lines, 'line')}.", *_listed(casts, noun)]
        if not finder.found and not finder.known:
            self.summary[0] += f" The winch was idle: there is no {noun} in them."

    def _of_spikes(self, casts: Sequence[Use], finder: CastFinder, noun: str) -> None:
        spiked = sorted((c for c in casts if c.spike_tension), key=lambda c: -_value(c.spike_tension))
        for cast in spiked[:_MOST_SPIKES]:
            self.warnings.append(
                Problem(f"the {noun} of {cast.date} {cast.started}", f"{cast.notes} {_WAS_IT_REAL}")
            )
        if more := len(spiked[_MOST_SPIKES:]):
            self.warnings.append(Problem("", f"Lower spikes are noted on {counted(more, f'more {noun}')}."))
        if finder.idle_spikes:
            spikes = f"{counted(finder.idle_spikes, 'lone spike')} while the winch stood still"
            self.warnings.append(
                Problem("", f"{spikes}, up to {_told(finder.idle_spike, finder)}: not stored. {_WAS_IT_REAL}")
            )


def _value(amount: Quantity | None) -> float:
    return amount.value if amount else 0.0


def _told(reading: Reading, finder: CastFinder) -> str:
    return f"{as_logged(reading.tension_kn, 'kN', finder.winch.tension_unit)} at {moment(reading.time_s)}"


def _listed(casts: Sequence[Use], noun: str) -> list[str]:
    """Each of a few, or the heaviest of many."""
    heaviest = sorted(casts, key=lambda cast: -_value(cast.peak_tension))[:_MOST_LISTED]
    lines = [
        f"{cast.date} {cast.started}: {cast.reference or noun} to {cast.greatest_payout}, "
        + (f"peak {cast.peak_tension} at {cast.payout_at_peak}." if cast.peak_tension else "with no tension.")
        for cast in sorted(heaviest, key=lambda cast: (cast.date, cast.started))
    ]
    more = len(casts) - len(lines)
    return lines + [f"And {counted(more, f'lighter {noun}')}."] * bool(more)

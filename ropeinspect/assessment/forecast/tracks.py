"""Sorts a rope's findings into one run for each station and rule, and says when each meets its limit."""

import math
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from ropeinspect.assessment.forecast.charts import Inspected
from ropeinspect.assessment.forecast.fit import FEWEST_READINGS, Reach, breaks_reach, wear_reach
from ropeinspect.assessment.result import Finding
from ropeinspect.assessment.rope.sizes import FROM_NEW

_RUNNING_IN_DAYS = 60


class Track(NamedTuple):
    """The readings of one rule at one station. Days are ordinals."""

    start: int
    """When this piece of rope began work at the station."""
    findings: dict[int, Finding]

    @property
    def last_day(self) -> int:
        return next(reversed(self.findings))

    @property
    def last(self) -> Finding:
        return self.findings[self.last_day]

    @property
    def used(self) -> float:
        return self.last.used or 0.0

    @property
    def first_that_counts(self) -> int:
        """Bedding-in takes 5 to 10% of a life (handbook 8.3), and the life is at least the age so far."""
        if self.last.measure == "count":
            return self.start
        age = self.last_day - self.start
        return self.start + math.ceil(max(age / 10, min(age / 4, _RUNNING_IN_DAYS)))

    @property
    def is_long_enough(self) -> bool:
        days = list(self.findings)
        return len(days) >= FEWEST_READINGS and days[-FEWEST_READINGS] >= self.first_that_counts


def tracks(
    inspections: Sequence[Inspected], installed: date | None, nominal_mm: float | None = None
) -> list[Track]:
    """From thorough inspections, oldest first. Of two readings in a day the worse is kept."""
    if not inspections:
        return []
    first = inspections[0].inspection.date
    fitted = min(installed or first, first).toordinal()
    renewed: dict[str | None, int] = {}
    runs: dict[tuple[str, str], dict[int, Finding]] = {}
    diameters: dict[tuple[str, int], float] = {}
    for inspection, assessment, cut_away in inspections:
        day = inspection.date.toordinal()
        for name, each in inspection.named_stations if nominal_mm else ():
            if mm := each.mean_diameter_mm:
                diameters[name, day] = min(mm, diameters.get((name, day), mm))
        renewed |= dict.fromkeys(cut_away, day)
        for finding in assessment.findings:
            # Only a limit that retires a rope has a `used`.
            if finding.value is None or (used := finding.used) is None:
                continue
            if (station := finding.station) is None or station in cut_away or finding.found:
                continue
            # Earlier releases gave only a least loss where there was no baseline, but it has the right slope.
            if finding.subject == "rig" or (
                finding.status == "unknown" and finding.mode != "wear and diameter"
            ):
                continue
            run = runs.get((station, finding.rule))
            if run is None:
                run = runs[station, finding.rule] = {}
            if day not in run or used > (run[day].used or 0):
                run[day] = finding
    for (station, _), run in runs.items():
        if nominal_mm and next(iter(run.values())).fact in FROM_NEW:
            run |= _from_one_size(run, [diameters[station, day] for day in run], nominal_mm)
    return [
        Track(min(renewed.get(station, fitted), next(iter(run))), run) for (station, _), run in runs.items()
    ]


def _from_one_size(run: dict[int, Finding], diameters: list[float], nominal_mm: float) -> dict[int, Finding]:
    """Return the losses from the size when new as it was last known. Learning that size is not wear."""
    last = next(reversed(run.values()))
    lost, limit = last.value or 0.0, last.limit or math.inf
    per_mm = 100 / nominal_mm if last.fact == "diameter-decrease" else (100 - lost) / diameters[-1]
    losses = {day: lost - per_mm * (mm - diameters[-1]) for day, mm in zip(run, diameters, strict=True)}
    return {
        day: run[day]._replace(value=loss, used=max(loss / limit, 0.0))
        for day, loss in losses.items()
        if not math.isclose(loss, run[day].value or 0.0, abs_tol=1e-6)
    }


def reach(track: Track) -> Reach | None:
    """For a track that is long enough, in days from its start. None when it shows no trend."""
    start, first = track.start, track.first_that_counts
    worn = next((each for each in reversed(track.findings.values()) if 0 < (each.used or 0) < 1), None)
    last = track.last
    values = [(day - start, each.value or 0.0) for day, each in track.findings.items() if day >= first]
    if last.limit is None:
        return None
    if last.measure == "count":
        beyond = last.limit_text.startswith("more than")
        return breaks_reach(values, math.floor(last.limit) + 1 if beyond else math.ceil(last.limit))
    if worn is None or worn.limit is None or worn.value is None:
        return None
    # Old readings are put on today's scale, so that a changed limit or baseline makes no false trend.
    new_to_limit = (worn.limit - worn.value) / (1 - (worn.used or 0))
    return wear_reach([(day, 1 - (last.limit - value) / new_to_limit) for day, value in values])

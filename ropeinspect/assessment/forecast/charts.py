"""A rope's readings over time, station by station, ready to plot."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import TYPE_CHECKING, Literal, NamedTuple

from ropeinspect.assessment.result import Assessment, Outcome
from ropeinspect.assessment.rope.wear import spoilers
from ropeinspect.model.inspection import Inspection
from ropeinspect.units import Measure

if TYPE_CHECKING:
    from ropeinspect.assessment.limits import RopeLimits

ChartKey = Literal["diameter", "broken_wires", "broken_in_6d", "broken_in_30d", "wire_wear", "strength"]

_CHARTS: dict[ChartKey, tuple[str, Measure]] = {
    "diameter": ("Diameter", "diameter"),
    "broken_wires": ("Broken wires in the worst lay", "count"),
    "broken_in_6d": ("Broken wires in 6 diameters", "count"),
    "broken_in_30d": ("Broken wires in 30 diameters", "count"),
    "wire_wear": ("Outer wire wear", "percent"),
    "strength": ("Remaining strength", "percent"),
}
_CHARTED_FACTS: dict[str, ChartKey] = {
    "breaks-in-6d": "broken_in_6d",
    "breaks-in-30d": "broken_in_30d",
    "wire-wear": "wire_wear",
    "remaining-strength": "strength",
}


class Inspected(NamedTuple):
    """An inspection with the assessment made then."""

    inspection: Inspection
    assessment: Assessment | Outcome
    cut_away: frozenset[str] = frozenset()
    """Its stations that have been cut off the rope since."""


class Point(NamedTuple):
    day: date
    value: float


class Series(NamedTuple):
    station: str
    points: tuple[Point, ...]
    """Oldest first, one for each day."""


class Chart(NamedTuple):
    """Values and the limit are in the measure's SI unit: see `units.to_display`."""

    key: ChartKey
    title: str
    measure: Measure
    series: tuple[Series, ...]
    """The station that stands worst at its last reading comes first."""
    limit: float | None
    limit_text: str
    """Holds marked values: see `units.say`."""
    falling: bool
    """The limit lies below the readings of a sound rope."""


def thorough(history: Sequence[Inspected]) -> list[Inspected]:
    """Oldest first. A quick check looks at whatever catches the eye, so it is no part of a trend."""
    kept = [each for each in history if each.inspection.kind == "thorough"]
    return sorted(kept, key=lambda each: each.inspection.date)


def trend_charts(history: Sequence[Inspected], limits: "RopeLimits | None" = None) -> tuple[Chart, ...]:
    """A chart for each quantity that has a reading. Of two readings in a day the worse is kept."""
    found: dict[ChartKey, dict[str, dict[date, float]]] = {key: {} for key in _CHARTS}
    for each in thorough(history):
        day = each.inspection.date
        for key, station, value in _readings(each):
            if station not in each.cut_away:
                days = found[key].setdefault(station, {})
                days[day] = (min if _falls(key) else max)(value, days.get(day, value))
    if found["broken_in_6d"] and limits and "broken_wires" not in limits.limits:
        del found["broken_wires"]  # the packs count by diameters, not by lays
    return tuple(_chart(key, stations, limits) for key, stations in found.items() if stations)


def _falls(key: ChartKey) -> bool:
    return key in ("diameter", "strength")


def _readings(inspected: Inspected) -> Iterator[tuple[ChartKey, str, float]]:
    stations = inspected.inspection.named_stations
    for name, station in stations:
        if (diameter_mm := station.mean_diameter_mm) is not None:
            yield "diameter", name, diameter_mm
        if station.broken_wires is not None:
            yield "broken_wires", name, station.broken_wires
    # Pitting or distortion leaves only a best case for the strength, which must not be plotted.
    spoiled = {name for name, station in stations if spoilers(station.corrosion, station.damage)}
    for finding in inspected.assessment.findings:
        key = _CHARTED_FACTS.get(finding.fact)
        if key is None or finding.station is None or finding.value is None or finding.status == "unknown":
            continue
        if not finding.found and (key != "strength" or finding.station not in spoiled):
            yield key, finding.station, finding.value


def _chart(key: ChartKey, stations: dict[str, dict[date, float]], limits: "RopeLimits | None") -> Chart:
    series = [Series(name, tuple(map(Point._make, days.items()))) for name, days in stations.items()]
    series.sort(key=lambda each: each.points[-1].value, reverse=not _falls(key))
    limit = limits.limits.get(key) if limits else None
    title, measure = _CHARTS[key]
    return Chart(
        key,
        title,
        measure,
        tuple(series),
        limit.value if limit else None,
        limit.text if limit else "",
        _falls(key),
    )

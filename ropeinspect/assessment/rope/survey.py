"""One case, as the facts read it: the readings set beside the rope's profile, its baseline and its tests."""

from collections.abc import Sequence
from datetime import date
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from ropeinspect.assessment.rope.estimate import Estimate
from ropeinspect.assessment.rope.loading import Loading, Tested, loading_of
from ropeinspect.assessment.rope.past import NO_PAST, Past, SeenWheel, as_found
from ropeinspect.assessment.rope.profile import Profile
from ropeinspect.assessment.rope.wear import Section, counted, section_of, spoilers, wire_wear
from ropeinspect.handbook.construction import Construction
from ropeinspect.model.breaks import LAY, Counts
from ropeinspect.model.case import Case
from ropeinspect.model.conditions import Corrosion, Damage
from ropeinspect.model.events import BreakTest, MagneticTest, Use
from ropeinspect.model.inspection import Station, mean_of
from ropeinspect.model.rope import Rope
from ropeinspect.units import Quantity, settled

CLOSE_BY_MM = 1000
"""Stations no farther apart than this are compared, to find a local decrease in diameter (policy)."""


class Size(NamedTuple):
    readings: tuple[Quantity, ...]
    nominal: Quantity | None
    baseline: tuple[Quantity, ...]
    """The readings whose mean is the diameter after running in. Empty when there are none."""
    lay: Quantity | None
    baseline_lay: Quantity | None
    beside: tuple[Quantity, ...] = ()
    """The readings of the thickest station close by."""


class Breaks(NamedTuple):
    construction: Construction | None
    counts: Counts


class Condition(NamedTuple):
    corrosion: Corrosion | None
    damage: tuple[Damage, ...] | None
    very_minor: str
    waviness: Quantity | None


class Metal(NamedTuple):
    wear: Estimate
    breaks: Breaks
    section: Section | None
    spoilers: tuple[str, ...]


class StationInputs(NamedTuple):
    """A station as its facts read it.

    Each fact is given one aspect and nothing else, so what is found from it can be reused wherever it recurs.
    """

    metal: Metal
    size: Size
    breaks: Breaks
    condition: Condition


def inputs_of(
    station: Station, construction: Construction | None, new: Size, beside: tuple[Quantity, ...] = ()
) -> StationInputs:
    """`new` holds the rope's nominal size and baselines."""
    breaks = Breaks(construction, station.counts)
    condition = Condition(station.corrosion, station.damage, station.very_minor, station.waviness)
    size = Size(station.diameter, new.nominal, new.baseline, station.lay_length, new.baseline_lay, beside)
    return StationInputs(
        _metal(breaks, new.nominal, station.wire_wear, station.wear_length, condition),
        size,
        breaks,
        condition,
    )


@lru_cache(maxsize=4096)
def _metal(
    breaks: Breaks,
    nominal: Quantity | None,
    share: Quantity | None,
    flat: Quantity | None,
    condition: Condition,
) -> Metal:
    wear = wire_wear(breaks.construction, nominal, share, flat)
    section = section_of(breaks.construction, nominal, wear, breaks.counts)
    return Metal(wear, breaks, section, spoilers(condition.corrosion, condition.damage))


def baseline_of(rope: Rope) -> Quantity | None:
    """No rope is made under size, so a smaller baseline already hides a loss: the nominal stands for it."""
    stated, nominal = rope.baseline_diameter, rope.described.diameter
    return nominal if stated and nominal and stated.value < nominal.value else stated


def _thickest_beside(station: Station, among: Sequence[Station]) -> tuple[Quantity, ...]:
    if station.distance is None:
        return ()
    near = [
        other.diameter
        for other in among
        if other is not station
        and other.diameter
        and other.distance
        and abs(other.distance.exact - station.distance.exact) <= CLOSE_BY_MM
    ]
    return max(near, key=mean_of, default=())


@lru_cache(maxsize=256)
def _wheels(profile: Profile, inspected: tuple[SeenWheel, ...]) -> tuple[SeenWheel, ...]:
    return as_found(profile.service, inspected)


class Survey:
    def __init__(self, case: Case, profile: Profile, past: Past = NO_PAST) -> None:
        self.profile, self.rope, self.inspection, self.past = profile, case.rope, case.inspection, past
        days = [event.date for event in case.events] + ([case.inspection.date] if case.inspection else [])
        self.as_of: date | None = case.as_of or max(days, default=None)
        self.events = [event for event in case.events if self.as_of and event.date <= self.as_of]
        self.wheels = _wheels(profile, past.wheels)
        read = case.inspection.named_stations if case.inspection else []
        self.stations = [*read, *((name, station) for name, station, _ in past.readings)]
        self.read_on: list[date | None] = [*[None] * len(read), *(each.day for each in past.readings)]
        """For each station that stands from an earlier inspection, that day."""
        new, today = self._when_new(), [station for _, station in read]
        self.station_inputs = [
            inputs_of(station, profile.construction, new, () if day else _thickest_beside(station, today))
            for (_, station), day in zip(self.stations, self.read_on, strict=True)
        ]
        self.spoilers = tuple(
            dict.fromkeys(name for inputs in self.station_inputs for name in inputs.metal.spoilers)
        )
        areas = [
            (s.best.effective_area_pct, n)
            for n, inputs in enumerate(self.station_inputs)
            if (s := inputs.metal.section)
        ]
        self.weakest = min(areas)[1] if areas else None
        """The place in `station_inputs` of the station with the least area, if any has an estimate."""
        self.tested = self._tested()
        self.loading: Loading = loading_of(
            profile, min(areas)[0] if areas else self._unbroken_pct(), self.tested
        )

    @property
    def logged_kn(self) -> float | None:
        """The highest tension in its recorded use, where that is above the working load's."""
        uses, tackle = [event for event in self.events if isinstance(event, Use)], self.profile.tackle
        tensions = [use.peak_tension.value for use in uses if use.peak_tension]
        tensions += [tackle.tension_kn(use.usual_load.value) for use in uses if use.usual_load]
        highest = max(tensions, default=0)
        return highest if highest > (self.profile.tension_kn or 0) else None

    @property
    def unworn_pct(self) -> float:
        """The strength that remains, without wear that is known to be overstated."""
        areas = [section.unworn_pct for inputs in self.station_inputs if (section := inputs.metal.section)]
        return loading_of(self.profile, min(areas, default=self.loading.area_pct), self.tested).remaining_pct

    def _unbroken_pct(self) -> float:
        """For a rope with no estimate: it has at best the share of its wires that are whole."""
        build = self.profile.build
        broken = max((counted(*inputs.breaks)[LAY].low for inputs in self.station_inputs), default=0)
        return max(100 - 100 * broken / build.total_wires, 0.0) if build else 100.0

    def _when_new(self) -> Size:
        """An unworked station stands in for a baseline that was not measured, but never under size."""
        rope, nominal = self.rope, self.profile.nominal
        unworked = [station for _, station in self.stations if station.unworked]
        unworked += filter(None, (self.past.unworked,))
        measured = [station.diameter for station in unworked if station.diameter]
        stated = baseline_of(rope)
        baseline = (
            (stated,) if stated else max([*measured, (nominal,)], key=mean_of) if measured and nominal else ()
        )
        lay = rope.baseline_lay_length or next(
            filter(None, (station.lay_length for station in unworked)), None
        )
        return Size((), nominal, baseline, None, lay)

    def _tested(self) -> Tested | None:
        """The test that shows the least strength."""
        new = self.profile.strength_kn
        results = []
        for event in self.events:
            if isinstance(event, BreakTest):
                load_kn = event.breaking_load.value
                share = settled(100 * load_kn / new.value) if new else None
                results.append(Tested("break-test", event.date, share, load_kn))
            elif isinstance(event, MagneticTest):
                losses = (event.area_loss, event.loss_in_6d, event.loss_in_30d)
                share = float(100 - max((loss.exact for loss in losses if loss), default=Fraction(0)))
                results.append(
                    Tested("magnetic-test", event.date, share, new.value * share / 100 if new else None)
                )
        return min(results, key=_weakness, default=None)


def _weakness(test: Tested) -> tuple[float, float]:
    return 100 if test.remaining_pct is None else test.remaining_pct, test.remaining_kn or 0

"""One case, as the facts read it: the readings set beside the rope's profile, its baseline and its tests."""

from datetime import date
from fractions import Fraction
from functools import lru_cache
from itertools import zip_longest
from typing import NamedTuple

from ropeinspect.assessment.rope.blanks import as_recalled, checklist_as_judged, ends_of, with_nothing_else
from ropeinspect.assessment.rope.estimate import Estimate
from ropeinspect.assessment.rope.loading import Loading, Tested, loading_of
from ropeinspect.assessment.rope.past import NO_PAST, Ends, Past, Recalled, SeenWheel, as_found
from ropeinspect.assessment.rope.profile import Profile
from ropeinspect.assessment.rope.sizes import Size, is_out_of_round, sizes_at, when_new
from ropeinspect.assessment.rope.wear import (
    WEAR_NOT_MEASURED,
    Section,
    counted,
    section_of,
    spoilers,
    wire_wear,
)
from ropeinspect.handbook.construction import Construction
from ropeinspect.model.breaks import LAY, Counts
from ropeinspect.model.case import Case
from ropeinspect.model.conditions import Corrosion, Damage
from ropeinspect.model.events import BreakTest, MagneticTest, Use
from ropeinspect.model.inspection import Station
from ropeinspect.model.items import Checklist
from ropeinspect.units import Quantity, settled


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
    station: Station, construction: Construction | None, size: Size, *, wear_is_needed: bool = True
) -> StationInputs:
    breaks, damage = Breaks(construction, station.counts), station.damage
    if damage is not None and is_out_of_round(size.readings, size.nominal, "flattening"):
        damage = tuple(dict.fromkeys((*damage, "flattening")))
    condition = Condition(station.corrosion, damage, station.very_minor, station.waviness)
    metal = _metal(breaks, size.nominal, station.wire_wear, station.wear_length, condition, wear_is_needed)
    return StationInputs(metal, size, breaks, condition)


@lru_cache(maxsize=4096)
def _metal(
    breaks: Breaks,
    nominal: Quantity | None,
    share: Quantity | None,
    flat: Quantity | None,
    condition: Condition,
    wear_is_needed: bool,
) -> Metal:
    wear = wire_wear(breaks.construction, nominal, share, flat)
    if share is None and flat is None and not wear_is_needed:
        wear = wear._replace(ask=WEAR_NOT_MEASURED, optional=True)
    section = section_of(breaks.construction, nominal, wear, breaks.counts)
    return Metal(wear, breaks, section, spoilers(condition.corrosion, condition.damage))


@lru_cache(maxsize=256)
def _wheels(profile: Profile, inspected: tuple[SeenWheel, ...]) -> tuple[SeenWheel, ...]:
    return as_found(profile.service, inspected)


class Survey:
    def __init__(
        self, case: Case, profile: Profile, past: Past = NO_PAST, *, wear_is_needed: bool = True
    ) -> None:
        """`wear_is_needed` says whether the rope is incomplete without a figure for the wear of its wires."""
        self.profile, self.rope, self.inspection, self.past = profile, case.rope, case.inspection, past
        days = [event.date for event in case.events] + ([case.inspection.date] if case.inspection else [])
        self.as_of: date | None = case.as_of or max(days, default=None)
        self.events = [event for event in case.events if self.as_of and event.date <= self.as_of]
        self.wheels = _wheels(profile, past.wheels)
        self.not_read_again: list[str] = []
        """The stations at which a blank stands for the harm that was last read there."""
        read, self.ends = self._with_blanks_filled()
        self.stations = [*read, *((name, station) for name, station, _ in past.readings)]
        self.read_on: list[date | None] = [*[None] * len(read), *(each.day for each in past.readings)]
        """For each station that stands from an earlier inspection, that day."""
        self.checklist: Checklist | None = None
        if profile.item and case.inspection:
            self.checklist = checklist_as_judged(case.inspection, past.recalled and past.recalled.checklist)
        new = when_new(case.rope, case.inspection, past)
        sizes = sizes_at(new, [station for _, station in read], past.recalled)
        sizes += [new.of(each.station) for each in past.readings]
        if case.inspection and case.inspection.nothing_else_found:
            wear_is_needed = False
        self.station_inputs = [
            inputs_of(station, profile.construction, size, wear_is_needed=wear_is_needed)
            for (_, station), size in zip(self.stations, sizes, strict=True)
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

    def _with_blanks_filled(self) -> tuple[list[tuple[str, Station]], Ends]:
        """Return the inspection's stations and ends as the rules are to read them."""
        inspection, recalled = self.inspection, self.past.recalled or Recalled()
        if inspection is None:
            return [], Ends()
        stations = []
        for (name, station), earlier in zip_longest(inspection.named_stations, recalled.stations):
            judged = as_recalled(station, earlier and earlier.harm, inspection)
            if judged is not station:
                self.not_read_again.append(name)
            stations.append((name, with_nothing_else(judged) if inspection.nothing_else_found else judged))
        return stations, ends_of(inspection, recalled.ends)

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

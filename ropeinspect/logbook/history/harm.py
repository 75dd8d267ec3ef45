"""The wear, counts and lasting damage that each station and end last showed. A blank forgets none of it."""

from ropeinspect.assessment.rope.blanks import with_lasting_harm
from ropeinspect.assessment.rope.past import EarlierReading, Ends
from ropeinspect.logbook.history.readings import PastInspection
from ropeinspect.logbook.history.stations import TrackedStation
from ropeinspect.model.breaks import count_ranges
from ropeinspect.model.inspection import Station


class LastingHarm:
    def __init__(self) -> None:
        self._at: dict[TrackedStation, EarlierReading] = {}
        self._uncounted: dict[TrackedStation, EarlierReading] = {}
        """Counts that a later inspection left blank, though it made others."""
        self._ends = Ends()
        self._harmed_ends: list[TrackedStation] = []

    def at(self, piece: TrackedStation) -> Station | None:
        return self._at[piece].station if piece in self._at else None

    @property
    def at_the_ends(self) -> Ends:
        return Ends() if all(end.removed for end in self._harmed_ends) else self._ends

    @property
    def standing(self) -> tuple[EarlierReading, ...]:
        return tuple(reading for piece, reading in self._uncounted.items() if not piece.removed)

    def take(self, past: PastInspection) -> None:
        is_quick = past.inspection.kind == "quick"
        for piece, reading in past.readings() if self._at or past.inspection.found_something else ():
            earlier, station = self._at.get(piece), reading.station
            if is_quick:  # it may add harm, but it clears none
                station = _worse_of(station, earlier.station) if earlier else station
            elif earlier:
                self._keep_uncounted(piece, station, self._uncounted.pop(piece, None), earlier)
            station = with_lasting_harm(station, earlier.station if earlier else None)
            if station.is_harmed or piece in self._uncounted:
                self._at[piece] = reading._replace(station=station)
            else:
                self._at.pop(piece, None)
        self._take_ends(past, is_quick=is_quick)

    def shift(self) -> None:
        """After a cut or a turn, a station with no distance is a different length of the rope."""
        for kept in (self._at, self._uncounted):
            for piece in [each for each in kept if each.distance is None]:
                del kept[piece]

    def _keep_uncounted(
        self, piece: TrackedStation, station: Station, older: EarlierReading | None, last: EarlierReading
    ) -> None:
        """Keep each earlier count that today's others neither repeat nor rule out."""
        if all(count is None for count in station.counts):
            if older:
                self._uncounted[piece] = older
            return
        ranges, kept, since = count_ranges(station.counts), {}, last
        for earlier in filter(None, (last, older)):
            for key, count in earlier.station.counts._asdict().items():
                if count and key not in kept and ranges[key][0] < count <= ranges[key][1]:
                    kept[key], since = count, earlier
        if kept:
            self._uncounted[piece] = since._replace(station=Station.model_construct(**kept))

    def _take_ends(self, past: PastInspection, *, is_quick: bool) -> None:
        inspection, earlier = past.inspection, self.at_the_ends
        breaks, damage = inspection.termination_breaks, inspection.termination_damage
        if is_quick:
            breaks = breaks if breaks and breaks > (earlier.breaks or 0) else None
            damage = tuple(dict.fromkeys((*(earlier.damage or ()), *damage))) if damage else None
        ends = Ends(
            earlier.breaks if breaks is None else breaks, earlier.damage if damage is None else damage
        )
        if breaks or damage:
            self._harmed_ends += past.stations[inspection.termination_name]
        elif not any(ends):
            self._harmed_ends = []
        self._ends = ends


def _worse_of(seen: Station, earlier: Station) -> Station:
    """Return a quick check's station with blanks wherever the earlier reading showed as much harm."""
    milder: dict[str, object] = {
        "damage": tuple(dict.fromkeys((*(earlier.damage or ()), *(seen.damage or ()))))
    }
    if max(count or 0 for count in seen.counts) <= max(count or 0 for count in earlier.counts):
        milder |= dict.fromkeys(seen.counts._fields)
    if earlier.is_worn:
        milder |= {"wire_wear": None, "wear_length": None}
    if seen.corrosion in ("none", "surface"):
        milder["corrosion"] = None
    return seen.model_copy(update=milder | {"very_minor": seen.very_minor or earlier.very_minor})

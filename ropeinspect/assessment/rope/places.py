"""Stations in words that a crew can find them by. The number of an unnamed one is only a key."""

import re
from collections.abc import Sequence

from ropeinspect.assessment.result import Finding
from ropeinspect.model.inspection import Inspection, Station

_PREPOSITIONS = ("at", "above", "below", "behind", "beside", "between", "near", "on", "over", "under")
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")


def is_numbered(name: str) -> bool:
    return bool(re.fullmatch(r"station \d+", name))


def place_words(name: str, inspection: Inspection | None) -> str:
    """A station's own name; or for a numbered one its distance, its reading or its turn, as recorded."""
    named = inspection.named_stations if inspection and is_numbered(name) else []
    turn = next((n for n, (key, _) in enumerate(named) if key == name), None)
    return name if turn is None else _described(turn, [station for _, station in named]) or name


def placed(finding: Finding, inspection: Inspection | None) -> Finding:
    """The finding, with its station in words. One from an earlier day is not of this inspection's."""
    if finding.station is None or finding.is_shared or not is_numbered(finding.station):
        return finding
    if finding.found:
        return finding.at(f"the place recorded on {finding.found}")
    return finding.at(place_words(finding.station, inspection))


def at(place: str) -> str:
    """Crews also name a place by where it is.

    >>> at("jib head"), at("above the hook")
    ('at jib head', 'above the hook')
    """
    return place if place.partition(" ")[0].casefold() in _PREPOSITIONS else f"at {place}"


def _described(turn: int, stations: Sequence[Station]) -> str:
    station = stations[turn]
    if station.distance:
        return f"{station.distance} from the outboard end"
    done = "measured" if station.diameter else "inspected"
    if len(stations) == 1:
        return f"the place {done}"
    if station.diameter and sum(each.diameter == station.diameter for each in stations) == 1:
        return f"the place that read {' and '.join(map(str, station.diameter[:2]))}"
    return f"the {_ORDINALS[turn]} place {done}" if turn < len(_ORDINALS) else ""

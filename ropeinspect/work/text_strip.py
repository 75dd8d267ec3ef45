"""A rope's strip in characters, for the terminal and the UI."""

import math
from typing import Literal, NamedTuple

from ropeinspect.units import UnitSystem
from ropeinspect.work.drawing import Strip, distance_ticks

STATION_SIGNS = {"sound": "o", "watch": "!", "fail": "X"}
_MEANINGS = {"sound": "a station", "watch": "a station under watch", "fail": "a station that fails"}


class TextRow(NamedTuple):
    shows: Literal["numbers", "work", "rope", "ticks"]
    text: str


def strip_rows(
    strip: Strip,
    units: UnitSystem,
    width: int,
    height: int,
    span: tuple[float, float] | None = None,
    *,
    plain: bool = False,
) -> list[TextRow]:
    """The whole rope, or a `span` of it. `plain` keeps to ASCII, for any code page."""
    from_m, to_m = span or (0, strip.length_m)
    room, (half, full, rope) = max(width - 2, 10), ".#=" if plain else "▄█═"

    def column(distance_m: float) -> int:
        return min(int((distance_m - from_m) / (to_m - from_m) * room), room - 1)

    numbers, line, ticks = [" "] * room, [rope] * room, [" "] * (room + 2)
    for n, spot in reversed(list(enumerate(strip.hotspots, 1))):
        if from_m <= spot.at_m <= to_m:
            numbers[column(min(spot.at_m, spot.to_m - 0.01))] = str(n)
    for station in sorted(strip.stations, key=lambda each: list(STATION_SIGNS).index(each.status)):
        if from_m <= station.distance_m <= to_m:
            line[column(station.distance_m)] = STATION_SIGNS[station.status]
    for share, label in distance_ticks(from_m, to_m, max(room // 12, 2), units):
        at = min(int(share * room), room - 1) + 1
        label = f"|{label}" if at + len(label) < len(ticks) else f"{label}|"
        start = at if label[0] == "|" else at + 1 - len(label)
        if start >= 0 and not "".join(ticks[max(start - 1, 0) : start + len(label)]).strip():
            ticks[start : start + len(label)] = label
    halves = [
        math.ceil(share * 2 * height - 0.5) or share > 0 for share in strip.rope.shares(room, from_m, to_m)
    ]
    bars = [
        "".join((" ", half, full)[min(max(each - 2 * row, 0), 2)] for each in halves) for row in range(height)
    ]
    cut = set() if span else {each.end for each in strip.rope.cuts}
    outboard, inboard = ("/" if end in cut else " " for end in ("outboard", "inboard"))
    return [
        TextRow("numbers", f" {''.join(numbers)}".rstrip()),
        *(TextRow("work", f" {bar}".rstrip()) for bar in reversed(bars)),
        TextRow("rope", f"{outboard}{''.join(line)}{inboard}".rstrip()),
        TextRow("ticks", "".join(ticks).rstrip()),
    ]


def key_of(strip: Strip) -> str:
    shown = {station.status for station in strip.stations}
    signs = [f"{sign} {_MEANINGS[status]}" for status, sign in STATION_SIGNS.items() if status in shown]
    signs += ["/ an end that was cut back"] * bool(strip.rope.cuts)
    return "Work along the rope, from its outboard end." + f" Signs: {', '.join(signs)}." * bool(signs)

"""The tab that shows where on the rope its work has fallen, and its casts."""

from itertools import pairwise

import numpy as np
from textual.content import Content

from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.records import RopeRecord
from ropeinspect.logbook.work_review import review
from ropeinspect.model.events import Use
from ropeinspect.tui.blocks import Block, bullets, gap, para, section, table, wide_table
from ropeinspect.tui.canvas import Canvas
from ropeinspect.tui.text import ERROR, GOOD, KEY, MUTED, WARNING, joined, line, text
from ropeinspect.units import Measure, UnitSystem, say, show, to_display
from ropeinspect.work.drawing import Limit, Strip, cast_caption, cast_title, hotspot_table, tension_limits
from ropeinspect.work.packing import unpack_trace
from ropeinspect.work.rope_map import CAVEAT, METHOD
from ropeinspect.work.text_strip import STATION_SIGNS, key_of, strip_rows

_ROW_STYLES = {"numbers": KEY, "work": "$primary", "rope": MUTED, "ticks": MUTED}
_STATUS_STYLES = {"sound": GOOD, "watch": WARNING, "fail": ERROR}
_SIGN_STYLES = {STATION_SIGNS[status]: f"bold {style}" for status, style in _STATUS_STYLES.items()}
_TENSION_ROWS, _PAYOUT_ROWS = 8, 5


def work_tab(book: Logbook, record: RopeRecord, units: UnitSystem) -> list[Block]:
    found = review(book, record)
    strip, limits = found.strip, tension_limits(record.case, record.own_packs)
    notes = bullets((say(each, units) for each in found.notes), MUTED)
    casts = [section(cast_title(cast), cast_plot(cast, limits, units)) for cast in found.casts_to_draw]
    if not strip.hotspots:
        return [section("Work along the rope", para(found.made_from), notes), *casts]
    stations = [
        (
            text(STATION_SIGNS[each.status], _STATUS_STYLES[each.status]),
            line(each.name),
            show(each.distance_m, "length", units),
            say(each.findings, units),
        )
        for each in strip.stations
    ]
    return [
        section("Work along the rope", strip_plot(strip, units), para(key_of(strip), MUTED)),
        section(
            "Where to look",
            wide_table(*hotspot_table(strip.hotspots, units)),
            gap,
            bullets(say(each, units) for each in found.advice),
            bullets((say(each, units) for each in found.queries), WARNING),
        ),
        section(
            "Around the worst length", *([strip_plot(strip, units, strip.close_up)] if strip.close_up else [])
        ),
        section("Stations and cuts", table((), stations, right=[2]), bullets(strip.reworks(units))),
        *casts,
        section("How it is mapped", para(found.made_from), notes, para(f"{METHOD} {CAVEAT}", MUTED)),
    ]


def strip_plot(strip: Strip, units: UnitSystem, span: tuple[float, float] | None = None) -> Block:
    def lay_out(width: int) -> list[Content]:
        return [
            joined(*(text(each, _SIGN_STYLES.get(each, MUTED)) for each in row.text))
            if row.shows == "rope"
            else text(row.text, _ROW_STYLES[row.shows])
            for row in strip_rows(strip, units, width, 4, span)
        ]

    return lay_out


def cast_plot(cast: Use, limits: list[Limit], units: UnitSystem) -> Block:
    """Tension against its limits, over the payout. It is empty for use that no log gave."""
    trace = unpack_trace(cast.trace)
    if trace is None:
        return para("")
    peak_kn = cast.peak_tension.value if cast.peak_tension else np.inf
    greatest_kn = np.minimum(trace.greatest_kn, peak_kn)
    top_kn = max([float(greatest_kn.max()), *(limit.tension_kn for limit in limits)]) or 1
    deepest_m = max(float(trace.payout_m.max()), 1)

    def label(value: float, measure: Measure) -> str:
        return show(value, measure, units) if value else f"0 {to_display(0, measure, units)[1]}"

    floor, bottom = _TENSION_ROWS - 1, _TENSION_ROWS + _PAYOUT_ROWS - 1
    labels = {0: label(top_kn, "force"), floor: label(0, "force")}
    labels |= {floor + 1: label(0, "length"), bottom: label(deepest_m, "length")}
    left = max(map(len, labels.values())) + 1

    def lay_out(width: int) -> list[Content]:
        canvas = Canvas(max(width, left + 12), bottom + 1)
        room = canvas.width - left - 1
        for y in range(bottom + 1):
            canvas.write(0, y, labels.get(y, "").rjust(left - 1), MUTED)
            canvas.write(left, y, "┤" if y in labels else "│", "$rule")
        for limit in limits:
            rule, style = ("═", ERROR) if limit.name == "limit" else ("─", WARNING)
            canvas.write(
                left + 1,
                floor - max(int(limit.tension_kn / top_kn * _TENSION_ROWS - 0.01), 0),
                rule * room,
                style,
            )
        count = len(greatest_kn)
        for x in range(room):
            kn = greatest_kn[x * count // room : max((x + 1) * count // room, x * count // room + 1)].max()
            halves = round(kn / top_kn * 2 * _TENSION_ROWS)
            for row in range((halves + 1) // 2):
                canvas.write(left + 1 + x, floor - row, "█" if halves > 2 * row + 1 else "▄", "$primary")
        rows = floor + 1 + trace.payout_m.clip(0) / deepest_m * (_PAYOUT_ROWS - 1)
        points = [(left + 1 + round(n * (room - 1) / (count - 1)), float(y)) for n, y in enumerate(rows)]
        for start, end in pairwise(points):
            canvas.join(start, end, "$accent")
        key = [text("█ tension", "$primary"), text("· payout", "$accent")]
        for limit in limits:
            rule, style = ("═", ERROR) if limit.name == "limit" else ("─", WARNING)
            key.append(text(f"{rule} {limit.name} {show(limit.tension_kn, 'force', units, 'down')}", style))
        return [*canvas.lines(), *para(joined(*key, by="  "))(width), *para(cast_caption(cast, units))(width)]

    return lay_out

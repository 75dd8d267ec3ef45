"""A rope's map of work and its casts, as parts of any document."""

from collections.abc import Sequence

from reportlab.platypus import Flowable

from ropeinspect.logbook.work_review import Review
from ropeinspect.model.events import Use
from ropeinspect.report.drawings.work import STRIP_KEY, CastDrawing, StripDrawing
from ropeinspect.report.page.layout import Stack, section
from ropeinspect.report.page.styles import CAPTION, SUBHEADING
from ropeinspect.report.page.table import Column, Table
from ropeinspect.report.page.text import Text
from ropeinspect.units import UnitSystem, say, show
from ropeinspect.work.drawing import Limit, cast_caption, cast_title, hotspot_table
from ropeinspect.work.packing import unpack_trace
from ropeinspect.work.rope_map import CAVEAT, METHOD

_STRESS = "Wire stress is the peak in the new rope at the heaviest passage (Costello and Phillips, Eq. 75)."


def work_section(found: Review, units: UnitSystem) -> list[Flowable]:
    """Nothing at all, if the rope has no map."""
    strip = found.strip
    if not strip.hotspots:
        return []
    headings, rows = hotspot_table(strip.hotspots, units)
    stations = [
        f"{each.name} at {show(each.distance_m, 'length', units)}"
        + f" ({say(each.findings, units)})" * bool(each.findings)
        for each in strip.stations
    ]
    key = [STRIP_KEY, f"Stations: {'; '.join(stations)}." * bool(stations)]
    key.append(f"Changes: {'; '.join(strip.reworks(units))}." * bool(strip.reworks(units)))
    body: list[Flowable] = [StripDrawing(strip, units), Text(" ".join(filter(None, key)), style=CAPTION)]
    if strip.close_up:
        close_up = StripDrawing(strip, units, strip.close_up, height=78)
        body.append(Stack([Text("Around the worst length", style=SUBHEADING), close_up]).spaced(3))
    body.append(Table([Column(each, 0.45 if each == "No." else 1, "right") for each in headings], rows))
    body += [Text(say(each, units)) for each in (*found.advice, *found.queries)]
    small_print = (found.made_from, *found.notes, METHOD, _STRESS * ("Wire stress" in headings), CAVEAT)
    body.append(Text(say(" ".join(filter(None, small_print)), units), style=CAPTION))
    return section("Work along the rope", body, "derived")


def cast_figure(cast: Use, limits: Sequence[Limit], units: UnitSystem) -> list[Flowable]:
    """Nothing at all, for use that no log gave."""
    if not (trace := unpack_trace(cast.trace)):
        return []
    title, caption = Text(cast_title(cast), style=SUBHEADING), Text(cast_caption(cast, units), style=CAPTION)
    return [Stack([title, CastDrawing(cast, trace, limits, units), caption]).spaced(5)]

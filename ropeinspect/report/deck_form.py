"""The boxes of a deck sheet, in the order of the screen's form, and the key to its words."""

from collections.abc import Sequence
from typing import NamedTuple, get_args

from reportlab.platypus import Flowable

from ropeinspect.assessment.limits import FieldLimit, RopeLimits
from ropeinspect.assessment.rope.places import at
from ropeinspect.assessment.summary import as_told, nearest_sum
from ropeinspect.logbook.entries.forms import FormField, form_fields, form_values
from ropeinspect.logbook.records import RopeRecord, StationRecord
from ropeinspect.logbook.work_review import HOTSPOT
from ropeinspect.model import breaks
from ropeinspect.model.conditions import CORROSION, DAMAGE, FittingDamage
from ropeinspect.model.inspection import Station
from ropeinspect.report.common.criteria import retiring_conditions
from ropeinspect.report.common.wording import BASIS_KEY, capital, caveats, cited, figure, in_units, joined
from ropeinspect.report.page.layout import Beside, Stack, WritingLine, labelled, notice_panel
from ropeinspect.report.page.styles import BLACK, CELL, FOOT, SMALL
from ropeinspect.report.page.table import Cell, Column, Row, Table
from ropeinspect.report.page.text import Span, Text
from ropeinspect.units import UnitSystem, say

ABREAST = 4

_HINT = FOOT._replace(leading=7.2)
_LIMIT = SMALL._replace(grey=BLACK, bold=True, leading=8.2)
_KEY = SMALL._replace(grey=BLACK, size=6.6, leading=8.2, after=2)
_TICK = _KEY._replace(leading=9, after=0)
_KINDS = CELL._replace(size=7.2, leading=11.5)
_CONDITIONS: dict[str, Sequence[str]] = {"corrosion": tuple(CORROSION), "damage": tuple(DAMAGE)}
_TICKS: dict[str, Sequence[str]] = {"corrosion": tuple(CORROSION), "damage": ("none", "as below")}
_IF_SEEN = {breaks.STRAND: "in one strand", breaks.VALLEY: "in the valleys"}
_HINTS = {
    "wire_wear": "If flats show: their depth as a share of the wire, or their length.",
    "damage": "Tick its kind below.",
}
_ROOM_FOR_HINTS = 24
_SHARES = (21, 22, 57)
_QUESTIONS = ("Whole length seen", "Grease removed", "Inside examined")
_WHERE_ROPES_FAIL = (
    "Take stations where the rope rests on a sheave, at each end, at drum crossovers and wherever it looks "
    "worst. A blank is not a pass."
)
_NOTHING_ELSE = "☐ Nothing else found"
_NOTHING_ELSE_MEANS = (
    "I looked, and wherever a box is blank there was nothing new. Each station needs its diameter."
)
_ENTER_FIRST = "Measure and count with care, and enter the readings before the rope is used again."
_COMBINED = "Wear and breaks together can retire a rope that is within each limit, so enter the readings."


class DeckForm(NamedTuple):
    record: RopeRecord
    limits: RopeLimits
    retiring: dict[str, str]
    """The grades of corrosion and kinds of damage that retire this rope, each with its clause."""
    units: UnitSystem

    @classmethod
    def of(cls, record: RopeRecord, units: UnitSystem) -> "DeckForm":
        retiring = retiring_conditions(record.case, record.own_packs)
        return cls(record, record.limits, retiring, units)

    def general(self) -> Flowable:
        labels = ["Date", "Inspector"]
        if self.limits.needs_installed and not self.record.case.rope.installed:
            labels.append("Installed on")
        lines = [WritingLine(label, room=17) for label in labels]
        ticks = [Stack(labelled(question, "☐ yes   ☐ no")) for question in _QUESTIONS]
        return Stack([Beside([*lines, *ticks], (1, 1.7, *[1] * (len(lines) + 1)), gap=10)]).spaced(6, 5)

    def end_fittings(self) -> Flowable:
        asked = _asked("Breaks at a termination", "Within one lay of any end fitting.")
        limit = self._limit(self.limits.limits.get("termination_breaks"))
        kinds = [_tick(name) for name in ("none", *get_args(FittingDamage))]
        rows = [
            Row([asked, limit, "", "Which end:   ☐ inboard   ☐ outboard"], least_height=22),
            Row(
                [
                    Text("Damage to a fitting", style=CELL.strong),
                    Text("  ".join(kinds), style=CELL._replace(size=7.2)),
                ]
            ),
        ]
        shares = (*_SHARES[:2], _SHARES[2] / ABREAST, _SHARES[2] * (1 - 1 / ABREAST))
        return Table([Column("", share) for share in shares], rows, boxed=True, padding=2)

    def warning(self) -> list[Flowable]:
        """Each box may be within its own limit, and the rope still be at the end of its life."""
        record = self.record
        near = nearest_sum(as_told(record.case, record.assessment, self.units))
        if near is None:
            return []
        stood = joined((capital(near.title), "was", near.value_text, near.station and at(near.station)), " ")
        words = f"{stood}, and retires the rope at {near.limit_text}. {_ENTER_FIRST}"
        lead = Span("Wear and breaks together are near the limit. ", CELL.strong)
        return [notice_panel([Text(lead, words, style=CELL, most_lines=3)], before=3)]

    def stations(self, stations: Sequence[StationRecord], box_height: float) -> list[Flowable]:
        fields = {field.key: field for field in form_fields(Station)}
        blanks = ABREAST - len(stations)
        last = [form_values(in_units(s.readings[-1][1], self.units)) if s.readings else {} for s in stations]
        heads = [Text("Station", style=CELL.strong), Text("Limit", style=CELL.strong)]
        rows = [Row([*heads, *map(self._named, stations), *[""] * blanks], shaded=True, least_height=26)]
        for key in self._keys():
            boxes = [_box(key, each.get(key, "")) for each in (*last, *[{}] * blanks)]
            asked = self._field(fields[key], hinted=box_height >= _ROOM_FOR_HINTS)
            rows.append(Row([asked, self._field_limit(key), *boxes], least_height=box_height))
        rows += [
            Row([_asked("Kind of damage", "Those in bold retire the rope."), self._kinds()]),
            Row([_asked("Notes", self._unasked_counts()), ""], least_height=1.2 * box_height),
            Row([Text(_NOTHING_ELSE, style=CELL.strong), _NOTHING_ELSE_MEANS], shaded=True),
        ]
        shares = (*_SHARES[:2], *[_SHARES[2] / ABREAST] * ABREAST)
        advice = Text(_WHERE_ROPES_FAIL, style=_KEY._replace(before=4, after=3))
        return [advice, Table([Column("", share) for share in shares], rows, boxed=True, padding=2)]

    def key(self) -> Flowable:
        grades = [
            part for name, words in CORROSION.items() for part in (Span(f" {name}: ", _KEY.strong), words)
        ]
        lines = [Text("Corrosion:", *grades, style=_KEY)]
        if orders := " ".join(say(order, self.units) for order in self.limits.standing_orders):
            lines.append(Text("Standing orders: ", orders, style=_KEY, most_lines=5))
        small = joined((_COMBINED, BASIS_KEY, caveats(self.record.assessment.packs)), " ")
        return Stack([*lines, Text(small, style=_HINT, most_lines=6)]).spaced(5)

    def _keys(self) -> list[str]:
        limits = self.limits
        needed = [key for key in limits.station_fields if key not in limits.only_for_strength]
        if "wire_wear" not in needed and self._is_wearing():
            needed.insert(1, "wire_wear")
        return sorted(dict.fromkeys((*needed, *limits.if_counted)), key=_CONDITIONS.__contains__)

    def _is_wearing(self) -> bool:
        """Its wear was measured before, or it has thinned so far that its actions ask for the wear."""
        last = (each.readings[-1][1] for each in self.record.stations if each.readings and not each.removed)
        return any(station.wire_wear or station.wear_length for station in last) or any(
            (each.status, each.mode) == ("watch", "wear and diameter")
            for each in self.record.assessment.findings
        )

    def _kinds(self) -> Cell:
        spans = [
            Span(f"{_tick(name)}   ", _KINDS.strong if name in self.retiring else _KINDS) for name in DAMAGE
        ]
        return Text(*spans, style=_KINDS)

    def _unasked_counts(self) -> str:
        """The floor limits these where no pack does, but only if they are seen."""
        asked = self._keys()
        places = [words for key, words in _IF_SEEN.items() if key in self.limits.limits and key not in asked]
        return f"Say how many breaks lie {' or '.join(places)}, if any do." if places else ""

    def _named(self, station: StationRecord) -> Cell:
        distance = figure(station.distance_m, "length", self.units)
        seen = f"last: {station.readings[-1][0]}" if station.readings else ""
        seen = seen or "worked hard: measure here" * station.name.startswith(HOTSPOT)
        return [
            Text(station.name, style=_LIMIT._replace(size=7.2), most_lines=3),
            Text(joined((distance and f"{distance} from outboard", seen), "\n"), style=_HINT),
        ]

    def _field(self, field: FormField, *, hinted: bool) -> Cell:
        unit = field.unit(self.units)
        label, nominal = (
            field.label + (f" ({unit})" if unit else ""),
            self.record.case.rope.described.diameter,
        )
        if nominal and (diameters := breaks.DIAMETERS_LONG.get(field.key)):
            length = figure(diameters * nominal.value, "span", self.units)
            return _asked(f"Broken in {length}", f"The worst {diameters} diameters.")
        return _asked(label, _HINTS.get(field.key, field.help) if hinted else "")

    def _field_limit(self, key: str) -> Cell:
        words = [word for word in _CONDITIONS.get(key, ()) if word in self.retiring]
        if not words:
            return self._limit(self.limits.limits.get(key))
        which = " or ".join(words) if key == "corrosion" else "a kind in bold below"
        return _limit_cell(f"retire at {which}", self.retiring[words[0]])

    def _limit(self, limit: FieldLimit | None) -> Cell:
        return _limit_cell(say(limit.text, self.units), cited(limit.source, limit.basis)) if limit else ""


def _tick(name: str) -> str:
    return f"☐ {name}".replace("-", " ").replace(" ", "\u00a0")


def _box(key: str, last: str) -> Cell:
    before = Text(f"last: {last}" if last else "", style=_HINT.right, most_lines=2)
    return [Text("  ".join(map(_tick, _TICKS[key])), style=_TICK), before] if key in _TICKS else before


def _asked(label: str, hint: str) -> Cell:
    return [Text(label, style=CELL.strong._replace(size=7.5)), Text(hint, style=_HINT)]


def _limit_cell(words: str, clause: str) -> Cell:
    return [Text(words, style=_LIMIT), Text(clause, style=_HINT, most_lines=3)]

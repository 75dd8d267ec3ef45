"""The boxes of a deck sheet, in the order of the screen's form, and the key to its words."""

from collections.abc import Sequence
from typing import NamedTuple, get_args

from reportlab.platypus import Flowable

from ropeinspect.assessment.assess import rulebooks_of
from ropeinspect.assessment.limits import FieldLimit, RopeLimits, limits_for
from ropeinspect.logbook.entries.forms import FormField, form_fields, form_values
from ropeinspect.logbook.records import RopeRecord, StationRecord
from ropeinspect.logbook.work_review import HOTSPOT
from ropeinspect.model.conditions import CORROSION, DAMAGE, FittingDamage
from ropeinspect.model.inspection import Station
from ropeinspect.report.common.wording import BASIS_KEY, caveats, cited, figure, in_units, joined
from ropeinspect.report.page.layout import Beside, Stack, WritingLine, labelled
from ropeinspect.report.page.styles import BLACK, CELL, FOOT, SMALL
from ropeinspect.report.page.table import Cell, Column, Row, Table
from ropeinspect.report.page.text import Span, Text
from ropeinspect.units import UnitSystem, say

ABREAST = 4

_HINT = FOOT._replace(leading=7.2)
_LIMIT = SMALL._replace(grey=BLACK, bold=True, leading=8.2)
_KEY = SMALL._replace(grey=BLACK, size=6.6, leading=8.2, after=2)
_CONDITIONS: dict[str, Sequence[str]] = {"corrosion": tuple(CORROSION), "damage": tuple(DAMAGE)}
_ROOM_FOR_HINTS = 24
_SHARES = (21, 22, 57)
_QUESTIONS = ("Whole length seen", "Grease removed", "Inside examined")
_WHERE_ROPES_FAIL = (
    "Take stations where the rope rests on a sheave, at each end, at drum crossovers and wherever it looks "
    "worst. Write 0 or “none” where you looked and found nothing: a blank is not a pass."
)
_COMBINED = "Wear and breaks together can retire a rope that is within each limit, so enter the readings."


class DeckForm(NamedTuple):
    record: RopeRecord
    limits: RopeLimits
    retiring: dict[str, str]
    """The grades of corrosion and kinds of damage that retire this rope, each with its clause."""
    units: UnitSystem

    @classmethod
    def of(cls, record: RopeRecord, units: UnitSystem) -> "DeckForm":
        retiring: dict[str, str] = {}
        for check in rulebooks_of(record.case, record.own_packs)[-1].checks["station"]:
            for condition in check.rule.conditions if check.rule.outcome == "fail" else ():
                retiring.setdefault(condition, cited(*check.citation))
        return cls(record, limits_for(record.case, record.own_packs), retiring, units)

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
        kinds = [
            f"☐ {name}".replace("-", " ").replace(" ", "\u00a0")
            for name in ("none", *get_args(FittingDamage))
        ]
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

    def stations(self, stations: Sequence[StationRecord], box_height: float) -> list[Flowable]:
        fields = {field.key: field for field in form_fields(Station)}
        blanks = [""] * (ABREAST - len(stations))
        last = [form_values(in_units(s.readings[-1][1], self.units)) if s.readings else {} for s in stations]
        heads = [Text("Station", style=CELL.strong), Text("Limit", style=CELL.strong)]
        rows = [Row([*heads, *map(self._named, stations), *blanks], shaded=True, least_height=26)]
        for key in self.limits.station_fields:
            before = [
                Text(each.get(key, "") and f"last: {each[key]}", style=_HINT.right, most_lines=2)
                for each in last
            ]
            cells = [
                self._field(fields[key], hinted=box_height >= _ROOM_FOR_HINTS),
                self._field_limit(key),
                *before,
                *blanks,
            ]
            rows.append(Row(cells, least_height=box_height))
        rows.append(Row([Text("Notes", style=CELL.strong), ""], least_height=1.4 * box_height))
        shares = (*_SHARES[:2], *[_SHARES[2] / ABREAST] * ABREAST)
        advice = Text(_WHERE_ROPES_FAIL, style=_KEY._replace(before=4, after=3))
        return [advice, Table([Column("", share) for share in shares], rows, boxed=True, padding=2)]

    def key(self) -> Flowable:
        grades = [
            part for name, words in CORROSION.items() for part in (Span(f" {name}: ", _KEY.strong), words)
        ]
        kinds = [
            Span(f"{name.replace('-', ' ')}, ", _KEY.strong if name in self.retiring else _KEY)
            for name in DAMAGE
        ]
        lines = [Text("Corrosion:", *grades, style=_KEY), Text("Damage: ", *kinds, "or none.", style=_KEY)]
        if orders := " ".join(say(order, self.units) for order in self.limits.standing_orders):
            lines.append(Text("Standing orders: ", orders, style=_KEY, most_lines=5))
        small = joined((_COMBINED, BASIS_KEY, caveats(self.record.assessment.packs)), " ")
        return Stack([*lines, Text(small, style=_HINT, most_lines=6)]).spaced(5)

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
        instead = " Or give the wear length." if field.key == "wire_wear" else ""
        return _asked(field.label + (f" ({unit})" if unit else ""), field.help + instead if hinted else "")

    def _field_limit(self, key: str) -> Cell:
        words = [word for word in _CONDITIONS.get(key, ()) if word in self.retiring]
        if not words:
            return self._limit(self.limits.limits.get(key))
        which = " or ".join(words) if key == "corrosion" else "a kind in bold below"
        return _limit_cell(f"retire at {which}", self.retiring[words[0]])

    def _limit(self, limit: FieldLimit | None) -> Cell:
        return _limit_cell(say(limit.text, self.units), cited(limit.source, limit.basis)) if limit else ""


def _asked(label: str, hint: str) -> Cell:
    return [Text(label, style=CELL.strong._replace(size=7.5)), Text(hint, style=_HINT)]


def _limit_cell(words: str, clause: str) -> Cell:
    return [Text(words, style=_LIMIT), Text(clause, style=_HINT, most_lines=3)]

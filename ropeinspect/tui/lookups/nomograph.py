"""The nomograph as a form: wear and broken wires in, the area left out."""

from typing import Any, NamedTuple

from ropeinspect.calculators.described import DescribedRope, read_rope
from ropeinspect.errors import InputError, Problem
from ropeinspect.model.case import Case
from ropeinspect.model.inspection import Station
from ropeinspect.strength import (
    WHY_AT_MOST,
    AreaEstimate,
    estimate,
    method_for,
    wear_length_caveat,
    wire_remaining_pct,
)
from ropeinspect.tui.blocks import Block, pairs, para, section
from ropeinspect.tui.forms.derived import questions_of, taken
from ropeinspect.tui.lookups.alignment_chart import alignment_charts
from ropeinspect.tui.lookups.lookup_form import LookupForm
from ropeinspect.tui.questions.question import Question
from ropeinspect.tui.session import Session
from ropeinspect.tui.text import MUTED, WARNING, text
from ropeinspect.units import show

_SUMMARY = "The share of a rope's steel that is left, from its wear and its broken wires (handbook 8.1)."
_HANDBOOK_EXAMPLE = {
    "rope": "1 in 6x7 FC",
    "wire_wear": "19",
    "broken_wires": "12",
    "broken_in_one_strand": "3",
}


class ChartResult(NamedTuple):
    rope: DescribedRope
    area: AreaEstimate
    caveat: str


class NomographForm(LookupForm[ChartResult]):
    def __init__(self, session: Session) -> None:
        station = questions_of(Station)
        questions = [
            Question("rope", "Rope", help="Its size and construction, such as 19 mm 6x25 FW.", required=True),
            *taken(
                station,
                "wire_wear",
                help="As a share of an outer wire's diameter. Give this or the wear length.",
            ),
            *taken(station, "wear_length"),
            *taken(station, "broken_wires broken_in_one_strand", required=True),
        ]
        super().__init__(session, "Nomograph", _SUMMARY, questions, _HANDBOOK_EXAMPLE)

    def build(self, data: dict[str, Any]) -> ChartResult:
        try:
            rope = read_rope(data.pop("rope", ""))
        except InputError as error:
            raise error.within("rope") from None
        construction, diameter_mm = rope.construction, rope.nominal.value
        if method_for(construction) is None:
            raise InputError("There is no estimate for this construction.", "rope")
        station = self._station(rope, data)
        if station.wire_wear is not None and station.wear_length is not None:
            raise InputError("Give the wear or its length, not both.", "wear_length")
        if station.wear_length is not None:
            remaining = wire_remaining_pct(construction, diameter_mm, station.wear_length.value) or 0
        elif station.wire_wear is not None:
            remaining = 100 - station.wire_wear.value
        else:
            raise InputError("Give the wear, or its length. For none, type 0.", "wire_wear")
        area = estimate(
            construction, diameter_mm, remaining, station.broken_wires or 0, station.broken_in_one_strand or 0
        )
        return ChartResult(rope, area, (station.wear_length and wear_length_caveat(construction)) or "")

    def _station(self, rope: DescribedRope, data: dict[str, Any]) -> Station:
        """Read as part of a case, which refuses counts that this rope cannot have."""
        inspection = {"date": self.session.today, "stations": [data]}
        try:
            case = Case.read({"rope": {"designation": rope.designation.text}, "inspection": inspection})
        except InputError as error:
            raise InputError(Problem(p.place.rpartition(".")[2], p.message) for p in error.problems) from None
        assert case.inspection
        return case.inspection.stations[0]

    def brief(self, built: ChartResult) -> list[Block]:
        area = built.area
        figures = (
            ("Outer wire remaining", area.wire_remaining_pct, ""),
            ("Area intact", area.area_intact_pct, ""),
            ("In the worst strand", area.worst_strand_pct, ""),
            ("Effective area", area.effective_area_pct, "bold"),
        )
        method = (
            f"Figures {area.chart} and 8-1k, as reconstructed (derived)."
            if area.chart
            else "The area model: this rope is outside the handbook's charts (derived)."
        )
        shown = pairs((label, text(show(value, "percent", "si"), style)) for label, value, style in figures)
        at_most = f"At most: {WHY_AT_MOST}." if built.rope.designation.rotation_resistant else ""
        return [shown, para(method, MUTED), para(at_most, WARNING), para(built.caveat, WARNING)]

    def in_full(self, built: ChartResult) -> list[Block]:
        charts = alignment_charts(built.rope.construction, built.area, self.form_answers.units)
        return [section(built.rope.name, *self.brief(built)), *charts]

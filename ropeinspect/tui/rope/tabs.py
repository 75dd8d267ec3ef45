"""The tabs of a rope's screen that are only read."""

from collections.abc import Callable
from datetime import date
from typing import NamedTuple

from ropeinspect.assessment.forecast.result import FORECAST_CAVEAT
from ropeinspect.assessment.result import DISCLAIMER, Assessment
from ropeinspect.assessment.rope.places import at
from ropeinspect.assessment.summary import load_to_obey, measured
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.kinds import RETIREMENTS
from ropeinspect.logbook.records import RIG_WANTED, RopeRecord, installed_as_given
from ropeinspect.logbook.work_map import mapped
from ropeinspect.mechanics.described import solved_rope
from ropeinspect.model.events import Use
from ropeinspect.tui.blocks import Block, abreast, bar, bullets, pairs, para, section, spaced, table
from ropeinspect.tui.entry_text import filled_in, particulars, side_by_side
from ropeinspect.tui.forms.rope_questions import how_it_reads
from ropeinspect.tui.lookups.alignment_chart import alignment_charts
from ropeinspect.tui.rope import judgement
from ropeinspect.tui.rope.belongings import belongings
from ropeinspect.tui.rope.plot import plot
from ropeinspect.tui.rope.work import work_tab
from ropeinspect.tui.text import MUTED, WARNING, joined, sentence_case, text
from ropeinspect.tui.verdicts import due_when
from ropeinspect.units import Measure, Rounding, UnitSystem, say, show, to_display

_METHODS = {
    "nomograph": "the handbook's nomograph (a reconstruction)",
    "area-model": "the area model (outside the handbook's charts)",
    "break-test": "a break test",
    "magnetic-test": "a magnetic test",
}


class Shown(NamedTuple):
    """A rope, ready for its tabs."""

    book: Logbook
    record: RopeRecord
    assessment: Assessment
    """As told."""
    units: UnitSystem
    today: date

    def amount(self, value: float | None, measure: Measure, rounding: Rounding = "nearest") -> str | None:
        return None if value is None else show(value, measure, self.units, rounding)


def _load(rope: Shown) -> Block:
    load = load_to_obey(rope.record.case, rope.record.assessment)
    if load is None or rope.record.row.state == "retired":
        return section("")
    return section(
        load.label, para(text(say(load.figure, rope.units), "bold") + f". {say(load.remark, rope.units)}")
    )


def _measured(rope: Shown) -> Block:
    rows = [
        (
            label,
            joined(
                text(say(figure, rope.units), "bold"),
                say(f" {at(place)}; {limit}" if place else f"; {limit}", rope.units),
            ),
        )
        for label, figure, place, limit, _ in measured(rope.record.case, rope.record.assessment)
    ]
    strength = rope.assessment.strength
    remaining = [("Strength left", text(strength.remaining_text, "bold"))] if strength.method else []
    return section("Measured", pairs([*rows, *remaining]))


def _forecast(rope: Shown) -> Block:
    forecast = rope.book.forecast(rope.record)
    return section("Forecast", para(forecast.sentence), bullets(forecast.notes), para(FORECAST_CAVEAT, MUTED))


def _causes(rope: Shown) -> Block:
    return judgement.causes(rope.assessment, say(rope.book.repeated_harm(rope.record), rope.units))


def summary(rope: Shown) -> list[Block]:
    row, assessment = rope.record.row, rope.assessment
    if row.state == "retired":
        retired = [each for each in rope.record.history if each.stands and each.kind in RETIREMENTS]
        return [
            *(section(each.title, particulars(each.content)) for each in retired if each.content),
            judgement.actions(assessment),
            _causes(rope),
        ]
    due = [
        (
            sentence_case(each.title),
            joined(due_when(each, rope.today), text(say(each.why, rope.units), MUTED), by="\n"),
        )
        for each in row.due
    ]
    past = [("Last thorough inspection", rope.record.inspected_in_words)]
    if row.installed:
        past.append(
            ("Installed", installed_as_given(rope.record.case.rope, rope.record.history) or "not known")
        )
    orders = rope.record.limits.standing_orders
    notices = [say(notice, rope.units) for notice in row.other_notices]
    if (
        row.state == "in service"
        and not row.is_item
        and (position_id := rope.record.position_id)
        and rope.book.rig(position_id).is_wanted
    ):
        notices.append(f"{RIG_WANTED} Press e, and choose Sheaves and drum.")
    first = [
        section("Take note", bullets(notices, WARNING)),
        judgement.actions(assessment),
        judgement.queries(assessment),
        judgement.reasons(assessment),
        section("Notes", pairs((entry.signed, words) for entry, words in rope.record.notes)),
        belongings(rope.book, rope.record),
    ]
    second = [
        section("Due", pairs([*due, *past]), bullets((say(order, rope.units) for order in orders), MUTED)),
    ]
    if not row.is_item:
        first += [_load(rope), _measured(rope), _causes(rope)]
        second += [judgement.score(assessment), _forecast(rope)]
    return [abreast(first, second), para(DISCLAIMER, MUTED)]


def findings(rope: Shown) -> list[Block]:
    return judgement.findings(rope.assessment)


def trends(rope: Shown) -> list[Block]:
    plots = []
    for chart in rope.book.trends(rope.record):
        unit = to_display(0, chart.measure, rope.units)[1]
        plots.append(section(f"{chart.title}, {unit}" if unit else chart.title, plot(chart, rope.units, 11)))
    last = rope.record.last_thorough
    if last is None or last.case.inspection is None:
        return [para("There are no readings yet. Press i to enter an inspection.")]
    inspection = last.case.inspection
    return [
        *(abreast(plots[n : n + 1], plots[n + 1 : n + 2]) for n in range(0, len(plots), 2)),
        section(f"Readings of {inspection.date}", side_by_side(inspection.named_stations)),
        _forecast(rope),
    ]


def strength(rope: Shown) -> list[Block]:
    made, amount = rope.assessment.strength, rope.amount
    force = amount(made.remaining_kn, "force")
    remaining = joined(
        made.remaining_text, force and f"{'at most ' * bool(made.at_most)}{force}", made.at_most, by="; "
    )
    needed = amount(made.min_design_factor, "ratio")
    factor = amount(made.design_factor, "ratio")
    wire = amount(made.wire_remaining_pct, "percent")
    unmeasured = made.effective_area_pct is not None and wire is None
    intact, effective = (
        f"at most {share}" if (share := amount(each, "percent")) and unmeasured else share
        for each in (made.area_intact_pct, made.effective_area_pct)
    )
    figures = pairs(
        [
            ("When new", amount(made.breaking_strength_kn, "force") or "not known"),
            ("Remaining", remaining),
            ("Estimated by", _METHODS.get(made.method or "")),
            ("Weakest station", made.station),
            ("Outer wire remaining", "not measured" if unmeasured else wire),
            ("Area intact", intact),
            ("Effective area", effective),
            ("Tension", amount(made.tension_kn, "force")),
            ("Design factor", factor and joined(factor, needed and f"at least {needed} is needed", by="; ")),
            ("Weakest link", amount(made.weakest_link_kn, "force")),
        ]
    )
    construction = rope.record.case.rope.described.construction
    estimate = made.estimate
    charts = alignment_charts(construction, estimate, rope.units) if construction and estimate else []
    return [
        abreast(
            [section("Strength", figures, para(made.note, WARNING)), _load(rope)],
            [section("Working", *judgement.working(made.steps))],
        ),
        *charts,
    ]


def stress(rope: Shown) -> list[Block]:
    made, amount = rope.assessment.stress, rope.amount
    construction = rope.record.case.rope.described.construction
    solved = solved_rope(construction) if construction else None
    if solved is None or made.peak_mpa is None or made.nominal_mpa is None:
        which = "At the working load, it" if made.steps else "It"
        why = para(f"{which} cannot be worked out. {sentence_case(made.note)}")
        return [section("Wire stress", why, *judgement.working(made.steps))]
    figures = pairs(
        [
            ("Peak", f"{amount(made.peak_mpa, 'stress')} in the {made.wire}"),
            ("When new", amount(made.new_peak_mpa, "stress")),
            ("Limit", amount(made.limit_mpa, "stress") or "none for this rope"),
        ]
    )
    full = max(made.limit_mpa or 0, made.peak_mpa)
    rows = []
    for wire in solved.wires:
        mpa = solved.stress_mpa(wire, made.nominal_mpa, made.pitch_ratio)
        is_peak = wire.name == made.wire
        style = (
            "$retire" if made.limit_mpa and mpa >= made.limit_mpa else "$accent" if is_peak else "$primary"
        )
        name = text(sentence_case(wire.name), "bold" * is_peak)
        seen = text("hidden", MUTED) if wire.hidden else "seen"
        rows.append((name, seen, amount(mpa, "stress") or "", bar(mpa / full, 14, style)))
    scale = "A full bar is the limit." if full == made.limit_mpa else "A full bar is the peak."
    wires = section("Stress in each wire", table((), rows, right=(2,)), para(scale, MUTED))
    steps = section("Working", *judgement.working(made.steps), *(para(note, MUTED) for note in solved.notes))
    return [abreast([section("Wire stress", figures, para(made.note, WARNING)), wires], [steps])]


def _as_inspected(rope: Shown) -> Block:
    record = rope.record
    if record.position_id is None or record.row.state == "retired":
        return section("")
    rig = rope.book.rig(record.position_id)
    none_yet = rig.inspected is None and record.case.service.role == "running"
    words = RIG_WANTED if rig.is_wanted else "No rig inspection is recorded." * none_yet
    return section(
        "As last inspected",
        pairs((each.name, each.as_inspected) for each in rig.wheels),
        para(words and f"{words} Press s to record one.", WARNING if rig.is_wanted else MUTED),
    )


def rig(rope: Shown) -> list[Block]:
    record, assessment = rope.record, rope.assessment
    service, life = record.case.service, assessment.bending_life
    where = [("Vessel", record.row.vessel), ("Position", record.row.position)]
    usage = record.usage.in_words
    nothing = para(
        ""
        if service.written()
        else "No load or rig is recorded, so neither is checked. Press g to give them.",
        WARNING,
    )
    faults = [f for f in assessment.findings if f.subject == "rig" and f.status != "pass" and not f.is_advice]
    review = [judgement.finding_block(each, whole=True) for each in assessment.rig_review]
    life_blocks = []
    if life:
        relative = f"{rope.amount(life.relative, 'ratio')} times that of a 6x25 filler-wire rope at D/d 20"
        gain = life.best_gain and f"{rope.amount(life.best_gain, 'ratio')} times the life"
        figures = pairs(
            [("Relative life", relative), ("Best change", joined(life.best_change, gain or None, by=": "))]
        )
        life_blocks = [figures, *judgement.working(life.steps)]
    first = [
        section(
            "Use and load", pairs([*where, *filled_in(service, ["drum."]), ("Work done", usage)]), nothing
        ),
        section("Sheaves and drum", side_by_side(service.wheels)),
        _as_inspected(rope),
        section("Rig findings", *spaced(judgement.finding_block(each, whole=True) for each in faults)),
        section("Rig review: guidance for design, and no defect", *spaced(review)),
        section("Bending life", *life_blocks),
        section(
            "The position requires", *([particulars(record.position.requires)] if record.position else [])
        ),
        judgement.packs(assessment),
    ]
    second = [
        section("The rope", particulars(record.case.rope)),
        *how_it_reads(record.case.rope.designation, rope.units, record.case.rope.particulars, roomy=True),
    ]
    return [abreast(first, second)]


TABS: dict[str, Callable[[Shown], list[Block]]] = {
    "Summary": summary,
    "Findings": findings,
    "Trends": trends,
    "Strength": strength,
    "Stress": stress,
    "Rig": rig,
    "Work": lambda rope: work_tab(rope.book, rope.record, rope.units),
}


def empty_tabs(book: Logbook, record: RopeRecord) -> set[str]:
    """The tabs that would have nothing to show of this rope."""
    strength, stress = record.assessment.strength, record.assessment.stress
    used = any(isinstance(entry.content, Use) for entry in record.applied)
    has_something = {
        "Trends": record.last_thorough is not None,
        "Strength": bool(strength.method or strength.steps),
        "Stress": bool(stress.steps),
        "Work": used or mapped(book, record).by_duty,
    }
    return {name for name, so in has_something.items() if not so}

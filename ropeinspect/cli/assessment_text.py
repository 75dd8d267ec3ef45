"""An assessment as the terminal shows it."""

from collections.abc import Iterable

import click

from ropeinspect.assessment.conclusions.score import SCORE_METHOD
from ropeinspect.assessment.conclusions.verdict import said_once
from ropeinspect.assessment.query import Query
from ropeinspect.assessment.result import (
    CAUSES_CAVEAT,
    Assessment,
    Finding,
    Step,
    Strength,
    disclaimer_for,
)
from ropeinspect.assessment.rope.places import at
from ropeinspect.assessment.summary import Load, as_told, besides_queries, load_to_obey, measured
from ropeinspect.basis import BASIS_MEANINGS
from ropeinspect.cli.output import out, wrapped
from ropeinspect.model.case import Case
from ropeinspect.units import UnitSystem, say, show
from ropeinspect.verdicts import PASSES

_COLOURS = {
    "retire": "red",
    "restrict": "magenta",
    "incomplete": "cyan",
    "monitor": "yellow",
    "serviceable": "green",
}


def print_assessment(
    case: Case, assessment: Assessment, units: UnitSystem, explain: bool, repeated: str = ""
) -> None:
    """`explain` adds every passing check and each step of the working. `repeated` is from a logbook."""
    told = as_told(case, assessment, units)
    score = "no score" if told.score is None else f"score {int(told.score)}"
    overdue = ", OVERDUE" if told.overdue else ""
    click.secho(f"{told.headline.upper()}{overdue} ({score})", fg=_COLOURS[told.verdict], bold=True, nl=False)
    lapsed = told.overdue and told.verdict in PASSES
    out("  Inspect it before it is used again." if lapsed else f"  {told.meaning}")
    reasons = besides_queries(told.reasons, told.queries)
    _section("What to do", (wrapped(action, f"  {n}. ") for n, action in enumerate(told.actions, 1)))
    _section("Queries", map(_query, told.queries))
    _section("Why", (_finding(finding, explain) for finding in _once(reasons, explain)))
    others = [f for f in told.findings if f.status != "pass" and f not in told.reasons and not f.is_advice]
    if not explain:
        failing = {(f.station, f.fact) for f in told.findings if f.status == "fail" and f.measure}
        others = [
            f
            for f in others
            if f.status == "fail" or (f.status == "watch" and (f.station, f.fact) not in failing)
        ]
    _section("Also found", (_finding(finding, explain) for finding in _once(others, explain)))
    print_causes(told, say(repeated, units))
    passed = [finding for finding in told.findings if finding.status == "pass"]
    _section("Measured", _measured(case, assessment, units))
    if explain:
        _section("Rig review", (_finding(finding, explain) for finding in told.rig_review))
        _section("Passed", (_finding(finding, explain) for finding in passed))
    _section("Strength and load", _strength(told, load_to_obey(case, assessment), units, explain))
    if told.score:
        _section("Score", _score(told, explain))
    _section(
        "Not checked",
        (
            wrapped(f"{check}: {reason[0].lower()}{reason[1:]}.", "  - ")
            for check, reason, is_advice in told.not_checked
            if explain or not is_advice
        ),
    )
    _section("Assumed", (wrapped(sentence, "  - ") for sentence in told.assumptions))
    _section("Packs", (wrapped(f"{p.id} ({p.edition}): {p.why}. {p.caveat}", "  - ") for p in told.packs))
    if explain:
        _section(
            "Basis", (wrapped(f"[{basis}] {meaning}", "  ") for basis, meaning in BASIS_MEANINGS.items())
        )
    else:
        out(f"\n{len(passed)} checks passed. --explain shows each with its working, and the rig review.")
    out("\n" + wrapped(disclaimer_for([told.kind])))


def print_causes(told: Assessment, repeated: str) -> None:
    lines = [wrapped(repeated, "  ")] * bool(repeated)
    for n, cause in enumerate(told.causes, 1):
        said = (*cause.evidence, f"Put right: {cause.cure}.", f"{cause.source} [{cause.basis}]")
        lines.append(wrapped(f"{cause.title} ({', '.join(cause.explains)}).", f"  {n}. "))
        lines += [wrapped(each, " " * 5) for each in said]
    _section("Likely causes", [*lines, wrapped(CAUSES_CAVEAT, "  ")] if lines else [])


def _once(findings: Iterable[Finding], explain: bool) -> Iterable[Finding]:
    """Packs may say the same, and only the full account needs each one's clause."""
    return dict.fromkeys(findings) if explain else said_once(findings)


def _section(heading: str, paragraphs: Iterable[str]) -> None:
    if text := "\n".join(paragraphs):
        click.secho(f"\n{heading}", bold=True)
        out(text)


def _finding(finding: Finding, explain: bool) -> str:
    place = f"{finding.station}: " if finding.station else ""
    lines = [wrapped(place + finding.message, f"  {finding.outcome:<8}")]
    if explain and finding.working:
        lines.append(wrapped(f"Working: {finding.working}", " " * 10))
    if finding.is_advice and finding.action:
        lines.append(wrapped(f"{finding.action}.", " " * 10))
    if explain and finding.measure is None:
        lines.append(wrapped(f"Limit: {finding.limit_text}", " " * 10))
    lines.append(
        wrapped(
            f"{finding.source} [{finding.basis}]" + f" {finding.rule}" * (explain or finding.until_accepted),
            " " * 10,
        )
    )
    return "\n".join(lines)


def _query(query: Query) -> str:
    said = wrapped(
        " ".join(filter(None, (query.text, query.id and f"({query.id})"))),
        f"  {'holds' if query.holds else 'asks':<8}",
    )
    return f"{said}\n{wrapped(f'{query.source} [policy]', ' ' * 10)}" if query.holds else said


def _steps(steps: Iterable[Step]) -> list[str]:
    return [wrapped(f"{s.label}: {s.working}. {s.source} [{s.basis}]", "    ", " " * 6) for s in steps]


def _measured(case: Case, assessment: Assessment, units: UnitSystem) -> Iterable[str]:
    for label, figure, place, limit, _ in measured(case, assessment):
        yield wrapped(say(f"{label}: {figure}{f' {at(place)}' if place else ''}; {limit}.", units), "  ")


def _strength(told: Assessment, load: Load | None, units: UnitSystem, explain: bool) -> list[str]:
    strength, stress, life = told.strength, told.stress, told.bending_life
    rows = []
    if strength.breaking_strength_kn:
        rows.append(("When new", show(strength.breaking_strength_kn, "force", units)))
    if (area := strength.estimate) and (area.effective_area_pct < 100 or not strength.at_most):
        shares = (area.wire_remaining_pct, area.area_intact_pct, area.effective_area_pct)
        wire, intact, effective = (show(share, "percent", units) for share in shares)
        rows.append(
            (
                "Worst section",
                f"{wire} of the outer wires' diameter, {intact} area intact, {effective} effective",
            )
        )
    rows.append(("Remaining", _remaining(strength, units)))
    if strength.tension_kn:
        rig = "on this record's own rig" if strength.load_from else f"with {strength.arrangement}"
        rows.append(("Tension", f"{show(strength.tension_kn, 'force', units)}, {rig}"))
    if strength.design_factor:
        least = (
            f"; at least {show(needed, 'ratio', units)} is required"
            if (needed := strength.min_design_factor)
            else ""
        )
        rows.append(("Design factor", show(strength.design_factor, "ratio", units) + f" when new{least}"))
    if load:
        rows.append((load.label, say(f"{load.figure}. {load.remark}", units)))
    if stress.peak_mpa:
        rows.append(
            (
                "Peak wire stress",
                f"{show(stress.peak_mpa, 'stress', units)} in the {stress.wire}. {stress.note}",
            )
        )
    if life and explain:
        gain = f" for {life.best_gain:.2f} times the life" if life.best_gain else ""
        rows.append(
            (
                "Bending life",
                f"{life.relative:.2f} times that of 6x25 FW at D/d 20. {life.best_change}{gain}.",
            )
        )
    lines = [wrapped(text, f"  {label:<18}") for label, text in rows]
    return lines + (
        ["  Working", *_steps((*strength.steps, *stress.steps, *(life.steps if life else ())))]
        if explain
        else []
    )


def _remaining(strength: Strength, units: UnitSystem) -> str:
    if strength.method is None:
        return strength.note
    force = (
        f" ({'at most ' * bool(strength.at_most)}{show(strength.remaining_kn, 'force', units)})"
        if strength.remaining_kn
        else ""
    )
    why = f": {strength.at_most}" if strength.at_most else ""
    return f"{strength.remaining_text}{force}{why}. {strength.note}"


def _score(told: Assessment, explain: bool) -> list[str]:
    lines = []
    for mode, used, rule, station in told.breakdown:
        text = "not assessed" if used is None else f"{100 * used:.0f}% used"
        lines.append(
            wrapped(
                text + (f": {rule}" if rule else "") + (f" {at(station)}" if station else ""),
                f"  {mode.capitalize():<19}",
            )
        )
    if explain:
        lines.append(wrapped(SCORE_METHOD, "  "))
    return lines

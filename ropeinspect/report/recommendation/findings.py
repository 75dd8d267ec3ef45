"""Findings as tables. There is one for each rule at each place, so those that say the same share a row."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import takewhile

from reportlab.platypus import Flowable

from ropeinspect.assessment.conclusions.verdict import remoteness
from ropeinspect.assessment.facts import FACTS
from ropeinspect.assessment.result import Finding, Status
from ropeinspect.assessment.rope.places import at
from ropeinspect.assessment.summary import Measured
from ropeinspect.report.common.wording import capital, cited, joined
from ropeinspect.report.page.styles import BLACK, CELL, SMALL
from ropeinspect.report.page.table import Cell, Column, Row, Table
from ropeinspect.report.page.text import Span, Text
from ropeinspect.units import UnitSystem, say

_STATUS_WORDS: dict[Status, str] = {
    "fail": "■ Fail",
    "unknown": "□ Unknown",
    "watch": "△ Watch",
    "pass": "✓ Pass",
}
_LIMIT = "Outside the limit if"
_CONDITION_LIMITS: dict[Status, str] = {
    "fail": "any is found",
    "unknown": "not put right",
    "watch": "it grows worse",
}
_COLUMNS = (
    Column("Result", 11),
    Column("Check and place", 30),
    Column("Found", 14),
    Column(_LIMIT, 20),
    Column("Clause", 25),
)
_PASSED = (Column("Check", 24), Column("Found", 14), Column(_LIMIT, 27), Column("Clause", 35))
_DENSE = SMALL._replace(grey=BLACK, size=6.6, leading=7.9)
_CLAUSE = SMALL._replace(grey=BLACK, leading=9.6)
_MOST_VALUES = 6


def grouped(findings: Iterable[Finding], key: Callable[[Finding], Hashable]) -> list[list[Finding]]:
    groups: dict[Hashable, list[Finding]] = {}
    for finding in findings:
        groups.setdefault(key(finding), []).append(finding)
    return list(groups.values())


def nearness(finding: Finding) -> tuple[float, float]:
    """The greater, the further gone."""
    beyond = finding.status == "fail" and finding.value is not None and finding.limit is not None
    return finding.used or 0, abs((finding.value or 0) - (finding.limit or 0)) if beyond else 0


def pooled(findings: Iterable[Finding]) -> list[Finding]:
    """Rules that lack or fail the same reading at the same place become one, with every clause."""
    groups = grouped(findings, lambda f: (f.fact, f.status, f.station, f.value_text, _apart_by(f)))
    return [_pool(sorted(group, key=remoteness)) if group[1:] else group[0] for group in groups]


def _apart_by(finding: Finding) -> str:
    if finding.fact not in FACTS:
        return finding.message
    return "" if finding.status in ("unknown", "fail") else finding.rule


def _pool(group: Sequence[Finding]) -> Finding:
    first = max(group, key=nearness)
    titles = zip(*(finding.title.replace(",", "").split() for finding in group), strict=False)
    shared = " ".join(words[0] for words in takewhile(lambda words: len(set(words)) == 1, titles))
    if first.measure is None:
        title = first.fact.replace("-", " ")
        watched = sorted(group, key=lambda finding: finding.limit_text.startswith("watch"))
        limit = ", ".join(dict.fromkeys(word for f in watched for word in f.limit_text.split(", ")))
        if limit.count(",") > _MOST_VALUES:
            limit = f"any of {limit.count(',') + 1} kinds"
    else:
        title = shared or first.title
        limit = "; ".join(dict.fromkeys(finding.limit_text for finding in group))
    clauses = "; ".join(dict.fromkeys(cited(finding.source, finding.basis) for finding in group))
    return first._replace(
        title=title, limit_text=limit.replace(", watch", "; watch"), source=clauses, basis="source"
    )


def summary_table(groups: Sequence[Sequence[Finding]], most_lines: int, *, has_rig: bool) -> Flowable:
    """For page one: the worst of each group, and at how many places it stands so."""
    rows: list[Row | list[Cell]] = []
    for group in groups:
        worst = max(group, key=nearness)
        places = len({finding.station for finding in group})
        several = f"{places} places, {'such as' if worst.status == 'unknown' else 'worst at'} "
        is_condition = worst.measure is None and worst.fact in FACTS and FACTS[worst.fact].conditions
        if is_condition and (worst.subject, worst.status) == ("rope", "watch") and not worst.station:
            # A cover or a past shock has no limit to reach, so it is told as a sentence.
            told = worst.working or worst.value_text
            worst = worst._replace(value_text="", limit_text="", message=f"{capital(told).rstrip('.')}.")
        elif is_condition and not worst.until_accepted:
            worst = worst._replace(limit_text=_CONDITION_LIMITS[worst.status])  # the list is overleaf
        place = (several if places > 1 else "") + (worst.station or "")
        rows.append(_cells(worst, place, most_lines, has_rig=has_rig))
        if not (worst.value_text or worst.station):  # what the logbook knows is a sentence, with no figure
            rows.append(Row(["", Text(worst.message, style=CELL, most_lines=2)], joined=True))
    return Table(_COLUMNS, rows)


def measured_table(lines: Sequence[Measured], units: UnitSystem) -> Flowable:
    rows: list[list[Cell]] = [
        [
            Text(label, style=CELL),
            Text(
                Span(say(figure, units), CELL.strong),
                say(f" {at(place)}", units) if place else "",
                style=CELL,
                most_lines=2,
            ),
            Text(say(limit, units), style=CELL),
            Text(cited(say(finding.source, units), finding.basis), style=_CLAUSE, most_lines=2),
        ]
        for label, figure, place, limit, finding in lines
    ]
    return Table((Column("", 23), Column("", 24), Column("", 23), Column("", 30)), rows, padding=1.8)


def full_table(findings: Iterable[Finding]) -> list[Flowable]:
    """Every finding, with its sentence and its working."""
    rows = []
    for group in grouped(pooled(findings), lambda f: f._replace(station=None, action="")):
        finding = group[0]
        rows.append(Row(_cells(finding, joined((f.station for f in group), "; "), None), leads=True))
        working = f" Working: {finding.working}." if any(map(str.isdigit, finding.working)) else ""
        working += f" {finding.action}." if finding.is_advice and finding.action else ""
        rows.append(Row(["", Text(finding.message, working, style=SMALL)], joined=True))
    return [Table(_COLUMNS, rows, padding=1.8)] if rows else []


def _cells(finding: Finding, place: str, most_lines: int | None, *, has_rig: bool = True) -> list[Cell]:
    strong = CELL.strong if finding.status == "fail" else CELL
    result = "△ " * finding.until_accepted + capital(finding.outcome) if finding.may_be_accepted else ""
    where = joined(("Rig" if has_rig and finding.subject == "rig" else "", place), ": ")
    return [
        Text(result or _STATUS_WORDS[finding.status], style=strong),
        [
            Text(capital(finding.title), style=CELL.strong, most_lines=most_lines),
            Text(where, style=CELL, most_lines=most_lines and min(most_lines - 1, 2)),
        ],
        Text(finding.value_text, style=strong, most_lines=most_lines),
        Text(
            finding.limit_text, style=CELL if len(finding.limit_text) < 45 else _CLAUSE, most_lines=most_lines
        ),
        Text(cited(finding.source, finding.basis), style=_CLAUSE, most_lines=most_lines),
    ]


def passed_table(findings: Iterable[Finding], stations: Sequence[str]) -> list[Flowable]:
    """A row for each rule. Stations go by their numbers."""
    numbers = {name: f"no.\u00a0{n}" for n, name in enumerate(stations, 1)}
    groups = grouped(findings, lambda finding: (finding.title, finding.limit_text, finding.source))
    rows = [
        [
            Text(capital(first.title), style=_DENSE),
            Text(*_values([first, *others], numbers), style=_DENSE),
            Text(first.limit_text, style=_DENSE),
            Text(cited(first.source, first.basis), style=_DENSE.muted),
        ]
        for first, *others in sorted(groups, key=lambda group: group[0].subject == "rig")
    ]
    return [Table(_PASSED, rows, padding=1.3)] if rows else []


def _values(group: Sequence[Finding], stations: dict[str, str]) -> list[str | Span]:
    """Each value with its places; or, of many values, the one nearest to the limit."""
    numbers = (
        stations if group[0].subject == "rope" or group[1:] else {}
    )  # a sheave may share a station's name
    alike = grouped(group, lambda finding: finding.value_text)
    if len(alike) > _MOST_VALUES and all(
        finding.value is not None and finding.limit is not None for finding in group
    ):
        worst = min(group, key=lambda finding: abs((finding.value or 0) - (finding.limit or 0)))
        return [worst.value_text, Span(f" (worst of {len(group)})", _DENSE.muted)]
    parts: list[str | Span] = []
    for same in alike:
        places = [finding.station for finding in same if finding.station]
        if places and set(places) == numbers.keys():
            where = "all stations" if places[1:] else ""
        elif len(places) > 2 * _MOST_VALUES:
            where = f"{len(places)} places"
        else:
            where = joined((numbers.get(place, place) for place in places), ", ")
        parts += [
            "; " if parts else "",
            same[0].value_text,
            Span(f" ({where})" if where else "", _DENSE.muted),
        ]
    return parts

"""How verdicts and due dates look wherever they stand. Colour only repeats what the words say."""

from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING

from textual.content import Content

from ropeinspect.tui.text import ERROR, MUTED, WARNING, counted, joined, text
from ropeinspect.verdicts import PASSES

if TYPE_CHECKING:
    from ropeinspect.assessment.result import Status, Verdict
    from ropeinspect.logbook.records import BoardRow, Due

_STATUS_COLOURS = {"fail": "$retire", "unknown": "$incomplete", "watch": "$monitor", "pass": "$serviceable"}
_URGENCY_STYLES = {"overdue": f"bold {ERROR}", "soon": WARNING, "later": ""}


def chip(verdict: Verdict, incomplete: bool = False) -> Content:
    """Those that stop work stand on a block of colour. `restrict` never hides `incomplete`."""
    if verdict in PASSES:
        return text(f" {verdict.upper()} ", f"bold ${verdict}")
    first = text(f" {verdict.upper()} ", f"bold $ink on ${verdict}")
    return first + chip("incomplete") if incomplete and verdict == "restrict" else first


def standing(row: BoardRow) -> Content:
    """The verdict, with overdue beside it."""
    if row.state == "retired":
        return text(" retired ", MUTED)
    if row.quarantined and row.verdict != "retire":
        return text(" QUARANTINED ", "bold $ink on $retire")
    if row.only_held:
        return text(" HELD ", "bold $ink on $retire") + (
            text(" OVERDUE", f"bold {ERROR}") if row.overdue else ""
        )
    if row.state == "spare" and row.verdict == "incomplete":
        return text(" spare ", MUTED)
    verdict = chip(row.verdict, row.incomplete)
    space = "" if row.verdict in PASSES else " "
    remark = (
        text("OVERDUE", f"bold {ERROR}") if row.overdue else text("spare" * (row.state == "spare"), MUTED)
    )
    return verdict + space + remark if remark else verdict


def score_text(score: float | None) -> str:
    """Rounded down, so that only a rope as good as new shows 100."""
    return "-" if score is None else str(int(score + 1e-9))


def status_word(status: Status, width: int = 0) -> Content:
    return text(status.upper().ljust(width), f"bold {_STATUS_COLOURS[status]}")


def due_date(due: Due, today: date) -> Content:
    return text(due.day_text, _URGENCY_STYLES[due.urgency(today)])


def due_when(due: Due, today: date) -> Content:
    days = (due.on - today).days
    when = (
        ("wanted today" if due.unrecorded else "today")
        if days == 0
        else f"in {counted(days, 'day')}"
        if days > 0
        else f"{counted(-days, 'day')} overdue"
    )
    return joined(due_date(due, today), text(when, _URGENCY_STYLES[due.urgency(today)] or MUTED), by=", ")

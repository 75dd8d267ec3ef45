"""How a rope stands today, in the words of every document. Overdue goes wherever the verdict goes."""

from collections.abc import Sequence
from datetime import date

from ropeinspect.assessment.conclusions.actions import lapsed_untested
from ropeinspect.assessment.result import Finding, Verdict
from ropeinspect.logbook.entries.models import Parted, Retire
from ropeinspect.logbook.records import BoardRow, RopeBrief, RopeRecord
from ropeinspect.report.common.wording import capital, joined
from ropeinspect.report.page.styles import CELL, FINE, Style
from ropeinspect.report.page.table import Cell
from ropeinspect.report.page.text import Text
from ropeinspect.verdicts import PASSES

VERDICT_SIGNS: dict[Verdict, str] = {
    "retire": "■",
    "restrict": "◪",
    "incomplete": "□",
    "monitor": "△",
    "serviceable": "✓",
}


def verdict_cell(row: BoardRow, style: Style = CELL) -> Text:
    words = f"{VERDICT_SIGNS[row.verdict]} {capital(row.headline)}"
    words += "\nQUARANTINED" if row.quarantined else "\nHELD" * row.only_held
    words += "\nOVERDUE" * row.overdue
    return Text(words, style=style.strong if row.needs_action else style)


def due_cell(row: BoardRow, today: date) -> Cell:
    if not row.due:
        return "–"
    due = row.due[0]
    style = CELL.strong if due.urgency(today) == "overdue" else CELL
    return [Text(due.day_text, style=style), Text(due.title, style=FINE)]


def retirement(record: RopeRecord | RopeBrief) -> Retire | None:
    standing = (entry.content for entry in reversed(record.history) if entry.stands)
    return next((content for content in standing if isinstance(content, Retire)), None)


def why_retired(end: Retire) -> str:
    """Return the reason and the disposal; for a parting, also where it parted and why."""
    of_a_parting = (
        (
            end.berth and f"berth: {end.berth}",
            end.parted_at and f"where: {end.parted_at}",
            end.cause and f"cause: {end.cause}",
        )
        if isinstance(end, Parted)
        else ()
    )
    return joined((end.reason, *of_a_parting, end.disposal), "; ")


def actions_today(
    actions: Sequence[str], row: BoardRow, today: date, findings: Sequence[Finding] = ()
) -> tuple[str, ...]:
    """An assessment's actions, but none that treats a day gone by as still to come."""
    if row.state == "retired":
        return ("Keep it out of service, and see that it cannot be used again.",)
    late = [due for due in row.due if due.urgency(today) == "overdue"]
    if lapsed_untested(findings):  # that finding asks for the test already
        late = [due for due in late if due.task != "break-test"]
    if not late or row.verdict == "retire":
        return tuple(actions)
    overdue = f"Now: do the overdue {' and '.join(due.title for due in late)}."
    gone_by = [f"by {due.on}" for due in late]
    kept = [action for action in actions if not any(day in action.lower() for day in gone_by)]
    return (overdue, *kept) if row.verdict in PASSES else (*kept[:1], overdue, *kept[1:])

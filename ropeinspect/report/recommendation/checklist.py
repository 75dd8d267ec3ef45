"""What an item's page shows in place of stations: its checklist, and its measurements beside their limits."""

from reportlab.platypus import Flowable

from ropeinspect.assessment.facts import FACTS
from ropeinspect.assessment.result import OF_A_CHECKLIST, Finding
from ropeinspect.model.items import Checklist
from ropeinspect.report.common.criteria import Criterion
from ropeinspect.report.common.gear_cells import reading
from ropeinspect.report.common.wording import capital, cited, joined
from ropeinspect.report.page.styles import DENSE, FOOT
from ropeinspect.report.page.table import Column, Row, Table
from ropeinspect.report.page.text import Text
from ropeinspect.report.recommendation.contents import Dossier

_COLUMNS = (Column("Check", 23), Column("Found", 16), Column("Limit", 20), Column("Clause", 41))


def checklist_table(dossier: Dossier) -> Flowable:
    inspection = dossier.case.inspection
    seen = (inspection and inspection.checklist) or Checklist()
    was_gone_over = seen.faults is not None or bool(inspection and inspection.nothing_else_found)
    found = {fault: f"FOUND on {day}" for fault, day in dossier.found_since}
    found |= {str(fault): "FOUND" for fault in seen.faults or ()}
    rows = [
        _row(Criterion(capital(what), limit and f"it {limit}", clause), found[key], strong=True)
        for key, (what, limit, clause) in dossier.faults
        if key in found
    ]
    others: dict[tuple[str, str], list[str]] = {}
    for key, each in dossier.faults:
        if key not in found:
            others.setdefault((each.limit, each.clause), []).append(each.what)
    for (limit, clause), names in others.items():
        criterion = Criterion(capital(", ".join(names)), limit and f"if so, it {limit}", clause)
        rows.append(_row(criterion, "not found" if was_gone_over else "not recorded"))
    for key, each in dossier.measurements:
        judged = [f for f in dossier.assessment.findings if _is_of(f, key)]
        if worst := max(
            judged, key=lambda finding: finding.used or 0, default=None
        ):  # under the limit of its day
            each = each._replace(
                limit=f"retire at {worst.limit_text}", clause=cited(worst.source, worst.basis)
            )
        read = reading(seen, key, dossier.units)
        change = worst.value_text if worst and worst.value_text != read else ""
        rows.append(
            _row(
                each,
                joined((read, change), ": ") or "not measured",
                strong=bool(worst and worst.status != "pass"),
            )
        )
    return Table(_COLUMNS, rows, padding=1.4)


def _is_of(finding: Finding, key: str) -> bool:
    fact = FACTS.get(finding.fact)
    is_read = finding.value is not None and finding.status != "unknown" and not finding.found
    return is_read and fact is not None and fact.name.startswith(OF_A_CHECKLIST) and fact.key == key


def _row(criterion: Criterion, found: str, *, strong: bool = False) -> Row:
    style = DENSE.strong if strong else DENSE
    words = Text(criterion.what, style=style), Text(found, style=style), Text(criterion.limit, style=DENSE)
    return Row([*words, Text(criterion.clause, style=FOOT, most_lines=3)])

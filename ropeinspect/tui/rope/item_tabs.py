"""The tabs of an item's screen that are only read."""

from collections.abc import Callable

from ropeinspect.assessment.limits import item_limits
from ropeinspect.model.items import GAUGED, MEASUREMENTS, item_noun
from ropeinspect.operations.readiness import has_certificate
from ropeinspect.tui.blocks import Block, pairs, para, section, table
from ropeinspect.tui.entry_text import filled_in
from ropeinspect.tui.item_text import checklist_table, last_measured, limit_words, measurement_label
from ropeinspect.tui.rope import judgement
from ropeinspect.tui.rope.tabs import Shown, findings, summary
from ropeinspect.tui.text import WARNING


def checklist(item: Shown) -> list[Block]:
    record, kind = item.record, item.record.case.rope.item
    assert kind
    limits, last = item_limits(record.case, record.own_packs), last_measured(record)
    rows = [
        (
            measurement_label(kind, key),
            last.get(key, "-"),
            last.get(f"{key}_new", "-") if key in GAUGED else "",
            limit_words(key, limits[key], item.units) if key in limits else "none",
            judgement.cited(limits[key].source, limits[key].basis) if key in limits else "",
        )
        for key in MEASUREMENTS[kind]
    ]
    return [
        section("Limits", table(("", "Last", "New", "Limit", "Source"), rows)),
        section("What to look for", checklist_table(kind)),
    ]


def particulars(item: Shown) -> list[Block]:
    rope = item.record.case.rope
    wanted = "No certificate is recorded. Press e to attach one, or correct its first entry in the History."
    has_one = has_certificate(item.record)
    return [
        section(
            f"The {item_noun(item.record.row.kind)}",
            pairs(filled_in(rope)),
            para(wanted * (not has_one), WARNING),
        ),
        judgement.packs(item.assessment),
    ]


ITEM_TABS: dict[str, Callable[[Shown], list[Block]]] = {
    "Summary": summary,
    "Findings": findings,
    "Checklist": checklist,
    "Particulars": particulars,
}

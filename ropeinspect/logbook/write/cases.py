"""A case, as a case file holds it, in the form of entries."""

from collections.abc import Sequence

from ropeinspect.assessment.rules.packs import Pack
from ropeinspect.logbook.entries.models import Assign, Content, OwnPack, Receive
from ropeinspect.logbook.records import Draft
from ropeinspect.model.case import Case


def case_drafts(case: Case, own_packs: Sequence[Pack], tag: str, source: str = "") -> list[Draft]:
    """`tag` serves when the rope has none. Its service and packs hold from the case's first date."""
    rope = case.rope if case.rope.tag else case.rope.changed(tag=tag)
    dated: list[Content] = [*case.events, *filter(None, (case.inspection,))]
    days = [each.date for each in (*case.events, case.inspection) if each]
    contents: list[Content] = [*(OwnPack(text=pack.text) for pack in own_packs), Receive(rope=rope)]
    first = min(days, default=case.as_of or rope.installed)
    if first and (case.packs or case.service.written()):
        contents.append(Assign(date=first, packs=case.packs, service=case.service))
    return [Draft(content, rope.tag, source) for content in (*contents, *dated)]

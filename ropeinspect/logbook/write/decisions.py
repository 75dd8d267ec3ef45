"""Entries for what an officer decides, made from the rope or the vessel as it stands."""

from datetime import date

from ropeinspect.assessment.result import Finding
from ropeinspect.errors import InputError, quoted, suggestion
from ropeinspect.logbook.entries.models import Assign
from ropeinspect.logbook.records import Draft, RopeRecord
from ropeinspect.model.service import Acceptance


def acceptable(record: RopeRecord) -> dict[str, Finding]:
    """The breaches, and then the advice, that no officer has accepted yet, by rule."""
    accepted = {each.rule for each in record.case.service.accepted}
    found = [f for f in record.assessment.findings if f.may_be_accepted and f.rule not in accepted]
    return {each.rule: each for each in sorted(found, key=lambda each: each.is_advice)}


def acceptance(record: RopeRecord, rule: str | None, reason: str, by: str, today: date) -> Draft:
    """It goes with the position, so it holds for the next rope too. With one breach, `rule` may be None."""
    open_ = acceptable(record)
    if rule is None:
        open_ = {key: each for key, each in open_.items() if each.until_accepted} or open_
    if not open_:
        raise InputError(
            f"{record.row.tag} has nothing to accept. A finding that stops a rope cannot be accepted."
        )
    if rule is None and len(open_) > 1:
        raise InputError(f"there are several to choose from. Name one: {', '.join(open_)}.", "rule")
    if rule is not None and rule not in open_:
        raise InputError(
            f"{quoted(rule)} cannot be accepted for this rope. {suggestion(rule, open_)}", "rule"
        )
    accepted = Acceptance.read({"rule": rule or next(iter(open_)), "reason": reason, "by": by})
    service = record.position.service if record.position else record.case.service
    service = service.changed(accepted=(*service.accepted, accepted))
    if record.position:
        return Draft(record.position.changed(service=service, date=today), again=True)
    return Draft(Assign(date=today, packs=record.case.packs, service=service), record.row.id)

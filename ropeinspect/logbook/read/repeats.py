"""The same harm on one rope after another at a position."""

from datetime import date
from typing import Any

from sqlalchemy import select

from ropeinspect.assessment.causes.catalogue import catalogue
from ropeinspect.assessment.causes.harms import Found, harms_in
from ropeinspect.assessment.conclusions.actions import joined
from ropeinspect.logbook.history.status import history_of
from ropeinspect.logbook.records import RopeRecord
from ropeinspect.logbook.store.tables import FITTING
from ropeinspect.logbook.store.transaction import Transaction

_MOST_ROPES = 4
_SO = "When one rope after another fares alike, look for the cause in the rig or in how it is worked."


def repeated_harm(transaction: Transaction, record: RopeRecord) -> str:
    """Empty if there is none. Each sling in a locker works by itself, so slings have none."""
    running = _telling(harms_in(record.assessment.findings))
    if not running or record.position_id is None or record.case.service.role == "sling":
        return ""
    shared: dict[str, list[str]] = {}
    for spell in _before(transaction, record.position_id, record.row.id)[:_MOST_ROPES]:
        theirs = _telling(_harms_during(transaction, spell))
        if not (running := [harm for harm in running if harm in theirs]):
            break
        for harm in running:
            shared.setdefault(harm, []).append(spell.tag)
    said = [
        f"The {f'{len(tags)} ropes' if tags[1:] else 'rope'} before it here, {joined(tags)}, "
        f"also had {catalogue().harms[harm].name}."
        for harm, tags in shared.items()
    ]
    return " ".join([*said, _SO]) if said else ""


def _telling(found: tuple[Found, ...]) -> list[str]:
    """Every rope wears, so that counts only where it ended the rope's life."""
    harms = catalogue().harms
    return list(dict.fromkeys(each.harm for each in found if each.condemns or not harms[each.harm].ordinary))


def _before(transaction: Transaction, position_id: str, rope_id: str) -> list[Any]:
    """The other ropes' spells there that had ended when this one's began, the latest first."""
    spells = transaction.connection.execute(select(FITTING).where(FITTING.c.position_id == position_id)).all()
    fitted = max((each.fitted for each in spells if each.rope == rope_id), default="")
    others = (each for each in spells if each.rope != rope_id and each.removed and each.fitted < fitted)
    return sorted(others, key=lambda each: (each.fitted, each.removed), reverse=True)


def _harms_during(transaction: Transaction, spell: Any) -> tuple[Found, ...]:
    """As it stood when it came off, and in each inspection there, since damage may have been cut out."""
    ((rope_id, rows),) = transaction.rows_of([spell.rope])
    history = history_of(transaction, rope_id, rows, date.fromisoformat(spell.removed), with_lookalikes=False)
    if not history.replays:
        return ()
    status = history.on(None)
    there = [past.row for past in status.replay.inspections.all if str(past.row.day) >= spell.fitted]
    outcomes = [status.assessment.findings, *(each.findings for each in transaction.outcomes(there))]
    return tuple(found for findings in outcomes for found in harms_in(findings))

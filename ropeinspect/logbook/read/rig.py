"""A position's sheaves and drum, for the forms and sheets that inspect them."""

from datetime import date, timedelta

from sqlalchemy import select

from ropeinspect.assessment.rope.past import as_found
from ropeinspect.logbook.history.rig import wheels_on
from ropeinspect.logbook.records import RigRecord
from ropeinspect.logbook.store.tables import FITTING
from ropeinspect.logbook.store.transaction import Transaction

_AHEAD = timedelta(31)
"""A rig inspection this long before a rope is fitted was made for that rope (policy)."""
_ASKED_FOR = timedelta(92)
"""After that, asking for one would only nag (policy)."""


def rig_record(transaction: Transaction, position_id: str, today: date) -> RigRecord:
    fleet = transaction.fleet
    if (latest := fleet.latest(position_id)) is None:  # its bundle has not come
        return RigRecord((), None, is_wanted=False)
    service = fleet.position(latest).service
    last = fleet.last_rig_inspection(position_id, today)
    spells = transaction.connection.execute(select(FITTING).where(FITTING.c.position_id == position_id)).all()
    fitted = max((each.fitted for each in spells if each.removed is None), default="")
    replaced = any(each.removed for each in spells) and str(today - _ASKED_FOR) <= fitted <= str(today)
    seen_for_it = last is not None and str(last + _AHEAD) >= fitted
    wheels = as_found(service, wheels_on(fleet, position_id, today))
    return RigRecord(wheels, last, is_wanted=service.role == "running" and replaced and not seen_for_it)

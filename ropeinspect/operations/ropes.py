"""Taking a rope into the logbook, fitting it and replacing it. Every way in makes its entries here."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

from ropeinspect.assessment.rules.packs import Pack
from ropeinspect.errors import InputError, quoted
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Assign, Content, Install, OwnPack, Rating, Receive, Retire
from ropeinspect.logbook.entries.outfit import Place
from ropeinspect.logbook.records import Draft, RopeRecord
from ropeinspect.model.case import Case


def fitting(particulars: Mapping[str, Any], installed: date | None, known_since: date) -> Install:
    """Return the entry that fits a rope. `particulars` are its position, vessel, rating and deviation.

    Where the day of fitting is not known, the entry says so, and `known_since` never starts the rope's age.
    """
    return Install.read({**particulars, "date": installed or known_since, "date_unknown": installed is None})


def take_rating(service: dict[str, Any]) -> dict[str, Any] | None:
    """Take a sling's own rating out of the service that was given for it. The rest is its locker's."""
    return {key: service.pop(key) for key in Rating.model_fields if key in service} or None


def add_rope(receipt: Receive, use: Install | Assign | Place | None = None) -> list[Draft]:
    """Return the entries that take a rope in, and that fit it or give it a service."""
    if isinstance(use, Install | Place):  # that entry alone holds the day of fitting
        receipt = receipt.changed(rope=receipt.rope.changed(installed=None))
    return [Draft(each, receipt.rope.tag) for each in (receipt, use) if each]


def aboard(book: Logbook, receipt: Receive, position: str) -> Receive:
    """Return the receipt with its position's vessel, where another vessel's rope might have its tag."""
    if receipt.vessel or len(book.vessels()) < 2:
        return receipt
    try:
        return receipt.changed(vessel=book.position(position).position.vessel)
    except InputError as error:
        raise error.within("position") from None


def refuse_known_tag(book: Logbook, receipt: Receive) -> None:
    """Refuse a new rope that would be taken for a known one. A tag that only another vessel has is free."""
    if book.has_tag(tag := str(receipt.rope.tag), receipt.vessel):
        message = f"The logbook has a rope tagged {quoted(tag)} already. Give this one its own tag."
        raise InputError(message, "rope.tag")


def replace_rope(
    book: Logbook, old: RopeRecord, retirement: Retire, new: Receive | str, particulars: Mapping[str, Any]
) -> list[Draft]:
    """Return the entries that retire a rope or an item, and put another to its work that day.

    `new` is a new rope, or the name of a spare. `particulars` are those of its `fitting`.
    """
    day, tag = retirement.date, new if isinstance(new, str) else str(new.rope.tag)
    use = _same_work(book, old, day, particulars)
    if isinstance(new, str):
        fitted = [Draft(use, new)]
    else:
        fitted = add_rope(new.changed(rope=new.rope.changed(installed=day), vessel=old.row.vessel), use)
    on_it = (
        row
        for row in book.board(old.row.vessel)
        if row.belongs_to == old.row.id and row.state == "in service"
    )
    rejoined = [
        Draft(Place.read({"date": day, "joined_to": tag, "vessel": old.row.vessel}), row.id) for row in on_it
    ]
    return [Draft(retirement, old.row.id), *fitted, *rejoined]


def _same_work(
    book: Logbook, old: RopeRecord, day: date, particulars: Mapping[str, Any]
) -> Install | Assign | Place:
    if old.position:
        return fitting(
            {**particulars, "position": old.position.name, "vessel": old.position.vessel}, day, day
        )
    if not old.row.is_item:
        return Assign.read({"date": day, "packs": old.case.packs, "service": old.own_service})
    line = next((row.ref for row in book.board(old.row.vessel) if row.id == old.row.belongs_to), None)
    crane = next(
        (each.name for each in book.appliances(old.row.vessel) if each.id == old.row.belongs_to), None
    )
    stowage = "" if line or crane else old.row.position or ""
    where = {"joined_to": line, "appliance": crane, "stowage": stowage, "vessel": old.row.vessel}
    return Place.read({"date": day, **where})


def case_drafts(case: Case, own_packs: Sequence[Pack], tag: str, source: str = "") -> list[Draft]:
    """Return a case as entries. `tag` serves when the rope has none. Its service holds from the start."""
    rope = case.rope if case.rope.tag else case.rope.changed(tag=tag)
    dated: list[Content] = [*case.events, *filter(None, (case.inspection,))]
    days = [each.date for each in (*case.events, case.inspection) if each]
    contents: list[Content] = [*(OwnPack(text=pack.text) for pack in own_packs), Receive(rope=rope)]
    first = min(days, default=case.as_of or rope.installed)
    if first and (case.packs or case.service.written()):
        contents.append(Assign(date=first, packs=case.packs, service=case.service))
    return [Draft(content, rope.tag, source) for content in (*contents, *dated)]

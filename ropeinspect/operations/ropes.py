"""More ropes like one that is in the logbook, with their tags and positions numbered."""

from collections.abc import Iterable, Iterator
from itertools import islice

from ropeinspect.errors import InputError, quoted
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Assign, Install, Receive
from ropeinspect.logbook.records import Draft, RopeRecord
from ropeinspect.model.names import series
from ropeinspect.model.rope import Certificate, Rope
from ropeinspect.operations.requests import MoreLike


def next_tag(book: Logbook, record: RopeRecord) -> str:
    return next(series(record.row.tag, (row.tag for row in book.roll())))


def free_tags(usual: str, asked: str | None, taken: Iterable[str], count: int) -> list[str]:
    """Numbered from the one asked for, which must be free; or else from the next after the usual one."""
    tags = list(islice(series(asked or usual, taken), count))
    if asked not in (None, tags[0]):
        raise InputError(f"a rope is tagged {quoted(asked)} already. {tags[0]} is free.", "tag")
    return tags


def next_places(book: Logbook, record: RopeRecord, first: str | None = None) -> Iterator[str]:
    """Slings share their locker. Any other rope gets a position of its own, or one that stands empty."""
    assert record.position
    if record.position.service.role == "sling":
        return iter(lambda: first or record.row.position or "", None)
    taken = [
        each.position.name for each in book.positions(record.row.vessel) if each.ropes or each.position.closed
    ]
    return series(first or record.position.name, taken)


def drafts_like(book: Logbook, record: RopeRecord, wanted: MoreLike) -> list[Draft]:
    """What was measured or certified of the one rope alone is not copied, nor is its day of fitting."""
    row, position = record.row, record.position
    tags = free_tags(row.tag, wanted.tag, (each.tag for each in book.roll()), wanted.count)
    spare = row.state != "in service"
    if (wanted.position and (spare or not position)) or (spare and wanted.installed):
        key, why = ("position", "has no position") if wanted.position else ("installed", "is not in service")
        raise InputError(f"{row.tag} {why}, and nor will those like it be. Leave this out.", key)
    rope, day, drafts = _as_new(record, wanted.certificate), wanted.installed or book.today, []
    if spare or position is None:
        service = {"date": day, "packs": record.case.packs, "service": record.case.service}
        for tag in tags:
            received = rope.changed(tag=tag, installed=wanted.installed)
            drafts.append(Draft(Receive.read({"rope": received, "vessel": row.vessel, "spare": spare})))
            drafts += [] if spare else [Draft(Assign.read(service), tag)]
        return drafts
    places = list(islice(next_places(book, record, wanted.position), wanted.count))
    if wanted.position not in (None, places[0]):
        raise InputError(f"{quoted(wanted.position)} is taken. {quoted(places[0])} is free.", "position")
    known = {each.position.name.casefold() for each in book.positions(row.vessel)}
    fitted = next(e.content for e in reversed(record.history) if e.stands and isinstance(e.content, Install))
    for tag, place in zip(tags, places, strict=True):
        if place.casefold() not in known:
            rig = position.service.changed(accepted=())
            drafts.append(Draft(position.changed(name=place, date=None, service=rig, notes="")))
        drafts.append(Draft(Receive.read({"rope": rope.changed(tag=tag), "vessel": row.vessel})))
        where = {"position": place, "vessel": position.vessel, "notes": ""}
        drafts.append(Draft(fitted.changed(date=day, date_unknown=not wanted.installed, **where), tag))
    return drafts


def _as_new(record: RopeRecord, certificate: str) -> Rope:
    receipts = [e.content.rope for e in record.history if e.stands and isinstance(e.content, Receive)]
    rope, papers = record.case.rope, record.case.rope.certificate or Certificate()
    papers = papers.changed(
        number=certificate, tested=papers.tested if certificate == papers.number else None
    )
    return rope.changed(
        baseline_diameter=None,
        baseline_lay_length=None,
        installed=None,
        length=next((each.length for each in receipts if each.length), None),
        certificate=papers if papers.written() else None,
    )

"""More ropes like one that is in the logbook, with their tags and positions numbered."""

from collections.abc import Iterable, Iterator
from itertools import islice

from ropeinspect.errors import InputError, quoted
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Assign, Install, Receive
from ropeinspect.logbook.records import Draft, RopeRecord
from ropeinspect.logbook.store.board import tag_key
from ropeinspect.model.names import series
from ropeinspect.model.rope import Certificate, Rope
from ropeinspect.operations.requests import MoreLike
from ropeinspect.operations.ropes import add_rope, fitting


def next_tag(book: Logbook, record: RopeRecord) -> str:
    return next(series(record.row.tag, (row.tag for row in book.roll())))


def free_tags(
    book: Logbook, vessel: str | None, usual: str, asked: str | None, count: int, besides: Iterable[str] = ()
) -> list[str]:
    """Return tags numbered from the one asked for, which must be free aboard; or else from the usual one.

    `besides` are taken too. Left to itself, it keeps clear of other vessels' tags as well.
    """
    known = [row.tag for row in book.roll()]
    free: Iterator[str]
    if asked:
        keys = set(map(tag_key, known))  # only these need a look at which vessel has them
        free = (t for t in series(asked, besides) if tag_key(t) not in keys or not book.has_tag(t, vessel))
    else:
        free = series(usual, (*besides, *known))
    tags = list(islice(free, count))
    if asked not in (None, tags[0]):
        raise InputError(f"a rope is tagged {quoted(asked)} already. {tags[0]} is free.", "tag")
    return tags


def next_places(book: Logbook, record: RopeRecord, first: str | None = None) -> Iterator[str]:
    """Return the positions for more ropes. Slings share their locker; any other gets a new or empty one."""
    assert record.position
    if record.position.service.role == "sling":
        return iter(lambda: first or record.row.position or "", None)
    taken = [
        each.position.name for each in book.positions(record.row.vessel) if each.ropes or each.position.closed
    ]
    return series(first or record.position.name, taken)


def drafts_like(book: Logbook, record: RopeRecord, wanted: MoreLike) -> list[Draft]:
    """Return the entries for more ropes like this one. Its readings and its day of fitting are not copied."""
    row, position = record.row, record.position
    if row.is_item:
        raise InputError(f"{row.tag} is not a wire rope. Add more like it as a lot of items.")
    tags = free_tags(book, row.vessel, row.tag, wanted.tag, wanted.count)
    spare = row.state != "in service"
    if (wanted.position and (spare or not position)) or (spare and wanted.installed):
        key, why = ("position", "has no position") if wanted.position else ("installed", "is not in service")
        raise InputError(f"{row.tag} {why}, and nor will those like it be. Leave this out.", key)
    rope, day, drafts = _as_new(record, wanted.certificate), wanted.installed or book.today, []
    if spare or position is None:
        service = {"date": day, "packs": record.case.packs, "service": record.own_service}
        for tag in tags:
            received = rope.changed(tag=tag, installed=wanted.installed)
            receipt = Receive.read({"rope": received, "vessel": row.vessel, "spare": spare})
            drafts += add_rope(receipt, None if spare else Assign.read(service))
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
        receipt = Receive.read({"rope": rope.changed(tag=tag), "vessel": row.vessel})
        where = {"position": place, "vessel": position.vessel}
        like = {"deviation": fitted.deviation, "rating": fitted.rating}
        drafts += add_rope(receipt, fitting(where | like, wanted.installed, book.today))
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
        installed_to=None,
        length=next((each.length for each in receipts if each.length), None),
        certificate=papers if papers.written() else None,
    )

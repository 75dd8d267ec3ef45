"""A rope's record as the rows of the sheets that `import` reads."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import cast

from ropeinspect.exchange.limits import MAX_CELL_TEXT
from ropeinspect.exchange.sheets.layouts import CHECKLIST, REGISTER, SERVICE
from ropeinspect.exchange.to_entries.entries import ONLY_IN_JSON, entry_data
from ropeinspect.exchange.to_entries.register import ROPE_PATHS, reached
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Content, Install, Receive, Retire, RigInspection, Vessel
from ropeinspect.logbook.entries.outfit import Appliance, OfAnAppliance, Place
from ropeinspect.logbook.entries.summaries import summary
from ropeinspect.logbook.history.receipts import as_received
from ropeinspect.logbook.records import BoardRow, Entry, RopeRecord
from ropeinspect.model.inspection import Inspection

SheetRow = dict[str, object]

_LONGEST_SUMMARY = 500


class Names:
    """What everything is called now. A sheet knows things by name alone, and an entry may have an old one."""

    def __init__(self, book: Logbook, board: Sequence[BoardRow]) -> None:
        self._appliances = {each.id: each.appliance for each in book.appliances()}
        self._names: dict[str | None, str] = {row.id: row.ref for row in board}
        self._names |= {key: each.name for key, each in self._appliances.items()}
        self._names |= {each.id: each.position.name for each in book.positions()}
        self._vessels: dict[str, str] = {}
        for vessel in book.vessels():
            entries = book.entries(vessel=vessel.name)
            own = takewhile(lambda entry: entry.subject.startswith("vessel:"), entries)
            self._vessels |= {
                e.content.name.casefold(): vessel.name for e in own if isinstance(e.content, Vessel)
            }
        self._vessels |= {name.casefold(): name for name in self._vessels.values()}

    def of(self, subject: str | None) -> str | None:
        return self._names.get(subject)

    def in_entry(self, entry: Entry) -> Content | None:
        """Return what the entry says, with each name in it as it is now."""
        content, place = entry.content, self.of(entry.place)
        if isinstance(content, Appliance):
            return self._appliances.get(entry.subject, content)
        now: dict[str, str | None] = {
            "vessel": self._vessels.get(str(getattr(content, "vessel", "")).casefold())
        }
        if isinstance(content, Install | RigInspection):
            now["position"] = place
        elif isinstance(content, Place) and content.joined_to:
            now["joined_to"] = place
        elif isinstance(content, Place | OfAnAppliance):
            now["appliance"] = place
        changed = {
            key: name
            for key, name in now.items()
            if name and name.casefold() != str(getattr(content, key)).casefold()
        }
        return content.model_copy(update=changed) if content and changed else content


def register_row(record: RopeRecord, names: Names) -> SheetRow:
    """The rope as it stands today."""
    board, case = record.row, record.case
    row: SheetRow = {key: reached(case.rope, path) for key, path in ROPE_PATHS.items()}
    is_unrigged = board.is_item and record.position is None
    service = (is_unrigged and record.own_service) or case.service  # not what an item takes from its line
    row |= {f.key: getattr(service, f.key) for f in SERVICE if f.key in service.written()}
    for content in (entry.content for entry in record.history if entry.stands):
        if isinstance(content, Receive):
            row |= {
                "received": row.get("received") or content.date,
                "notes": row.get("notes") or content.notes,
            }
        elif isinstance(content, Retire):
            row |= {"retired": content.date, "reason": content.reason, "disposal": content.disposal}
    row |= {
        "rope": board.ref,
        "vessel": board.vessel,
        "position": board.position,
        "packs": case.packs or None,
        "state": board.state,
        "verdict_now": board.standing_words,
        "last_inspection": board.last_inspection,
        "next_due": board.next_due,
    }
    if is_unrigged:
        owner = names.of(board.belongs_to)
        key = "store" if owner is None else "belongs_to" if board.in_an_appliance else "joined_to"
        row |= {"position": None, key: owner or board.position}
    return {key: row.get(key) for key in REGISTER.fields}


def history_rows(
    record: RopeRecord, about_rope: SheetRow, names: Names
) -> Iterator[tuple[Content, SheetRow]]:
    """A row for each station of an inspection, and one for any other entry. Only those that stand."""
    entries = _as_one_record([entry for entry in record.history if entry.stands])
    per_day = Counter(entry.date for entry in entries if entry.kind != "receive")
    so_far = Counter[object]()
    for entry in entries:
        content, order = entry.content, None
        if entry.kind != "receive" and per_day[entry.date] > 1:
            so_far[entry.date] += 1
            order = so_far[entry.date]
        named: SheetRow = {"rope": record.row.ref, "order": order}
        if isinstance(content, Inspection):
            whole = (
                about_rope
                | vars(content)
                | named
                | {"verdict": entry.verdict, "laid_up": content.laid_up or None}
                | {"nothing_else_found": content.nothing_else_found or None}
                | {"checklist": content.checklist is not None or None}
                | {
                    field.key: reached(content, field.path.split("."))
                    for field in CHECKLIST
                    if content.checklist
                }
            )
            for station in map(vars, content.stations) if content.stations else [{}]:
                noted = {key: value for key, value in station.items() if value is not False}
                yield content, whole | noted | {"diameter": station.get("diameter") or None}
        elif content:
            yield content, entry_row(names.in_entry(entry) or content) | named


def _as_one_record(entries: list[Entry]) -> list[Entry]:
    """A sheet knows a rope by its tag alone, so records that are joined are given one receipt."""
    if not any(entry.joined_from for entry in entries):
        return entries
    receipts = sorted((each for each in entries if each.kind == "receive"), key=lambda each: each.joined_from)
    receipt = as_received((each.joined_from, cast(Content, each.content)) for each in receipts)
    return [receipts[0]._replace(content=receipt), *(e for e in entries if e.kind not in ("receive", "join"))]


def entry_row(content: Content) -> SheetRow:
    data = entry_data(content)
    return {
        "date": getattr(content, "date", None),
        "entry": content.kind,
        "summary": summary(content)[:_LONGEST_SUMMARY],
        "notes": getattr(content, "notes", None),
        "entry_data": None if content.kind in ONLY_IN_JSON or len(data) > MAX_CELL_TEXT else data,
    }

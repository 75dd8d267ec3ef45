"""The round: the ropes that are due, in walking order, and the entries that its marks make."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from typing import Any, NamedTuple

from ropeinspect.assessment.result import OF_A_CHECKLIST, Assessment
from ropeinspect.errors import InputError, Problem
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Answer, Lubricate, Memo, Quarantine
from ropeinspect.logbook.entries.outfit import Painted
from ropeinspect.logbook.history.months import month_end
from ropeinspect.logbook.outfit_records import Month
from ropeinspect.logbook.records import BoardRow, Draft, Due, Receipt, RopeRecord
from ropeinspect.logbook.store.database import in_bulk
from ropeinspect.logbook.work_review import stations_to_offer
from ropeinspect.model.inspection import Inspection, Station
from ropeinspect.model.sorting import natural
from ropeinspect.operations.queries import answered_at_once
from ropeinspect.units import Quantity

AHEAD = timedelta(27)
"""What falls due before next month's round belongs in this one (policy)."""
NOTHING_FOUND = (
    "the whole length was seen, with the grease cleaned off where it was measured, and there is no broken "
    "wire, wear, corrosion or damage on the rope or its end fittings"
)
"""What an inspector states by giving a rope's diameters and nothing else."""
_TASKS = {
    "thorough-inspection": "measure",
    "statutory-examination": "measure",
    "quick-check": "look",
    "lubrication": "grease",
    "colour-code": "paint",
}
_ORDER = "walking order"
_MONTHS_SHOWN = 13
_COUNTS = Station().counts._fields
_SOUND_STATION = {"broken_wires": 0, "corrosion": "none", "damage": ()}
WHOLE_SEEN = {"nothing_else_found": True, "coverage": "full", "cleaned": True}
_SOUND_WHOLE = WHOLE_SEEN | {"termination_breaks": 0, "termination_damage": ()}


class Stop(NamedTuple):
    row: BoardRow
    tasks: tuple[str, ...]
    """Any of "measure", "look", "grease" and "paint". To measure an item is to go through its checklist."""

    @property
    def is_due(self) -> bool:
        return bool(self.tasks) or self.row.needs_action


class Gauging(NamedTuple):
    """A place at which to take a rope's diameter."""

    name: str
    last: Station | None = None
    offered: str = ""
    """Why it is worth a reading, for a place that may be skipped."""
    distance_m: float | None = None


class Signing(NamedTuple):
    day: date
    inspector: str = ""
    statutory: bool | None = None
    lubricant: str = ""


class Marks(NamedTuple):
    """What was done at one rope."""

    sound: bool = False
    greased: bool = False
    diameters: tuple[tuple[Quantity, ...], ...] = ()
    """For each of its gaugings in turn. An offered one that was skipped has none."""
    found: Inspection | None = None
    """From the full form. It takes the place of `sound` and `diameters`."""
    quarantine: Quarantine | None = None
    answer: str = ""
    """The inspector's answer to any query that the form's notes raise."""
    painted: bool = False
    """It was marked with the colour that is in date."""
    signing: Signing | None = None
    """Who did it and when, where that is not as the whole round is signed."""
    report: Memo | None = None
    """What a phone reported as found. It holds the rope, unless it has an answer."""
    report_answer: str = ""
    again: bool = False
    """Record the inspection even if it repeats one that was withdrawn."""

    def form_as_written(self) -> tuple[dict[str, Any], dict[str, Any], str]:
        """Return the full form's inspection, quarantine and answer as plain data, to be kept in a draft."""
        assert self.found
        quarantine = self.quarantine.written() if self.quarantine else {}
        return self.found.written() | {"kind": self.found.kind}, quarantine, self.answer

    @property
    def found_nothing(self) -> bool:
        if self.found:
            return not (self.found.found_something or self.quarantine or self.report)
        return self.sound or bool(self.diameters)


def marks_from_form(drafts: Sequence[Draft]) -> Marks:
    """Return the entries that an inspection's form has made, as marks."""
    inspection, *others = (each.content for each in drafts)
    assert isinstance(inspection, Inspection)
    quarantine = next((each for each in others if isinstance(each, Quarantine)), None)
    answer = next((each.reason for each in others if isinstance(each, Answer)), "")
    return Marks(found=inspection, quarantine=quarantine, answer=answer)


def _tasks(row: BoardRow, today: date) -> tuple[str, ...]:
    due = {_TASKS.get(each.task) for each in row.own_due if _is_for_this_round(each, today)}
    if row.incomplete and not row.barred:
        due.add("measure")
    return tuple(
        task for task in ("measure" if "measure" in due else "look", "grease", "paint") if task in due
    )


def _is_for_this_round(due: Due, today: date) -> bool:
    if due.only_lacks_record(today):
        return False
    if due.warn_from <= today:
        return True
    done_this_month = due.last is not None and due.last >= today.replace(day=1)
    return (
        due.task != "colour-code" and not done_this_month and due.on <= max(today + AHEAD, month_end(today))
    )


def all_that_is_due(stop: Stop, marks: Marks) -> Marks:
    """Return the marks with the gear found sound, and greased and painted if those are due."""
    greased, painted = "grease" in stop.tasks, "paint" in stop.tasks
    return marks._replace(sound=True, greased=marks.greased or greased, painted=marks.painted or painted)


def missed_months(book: Logbook, rows: Sequence[BoardRow]) -> dict[str, list[Month]]:
    """Return, by id, the months of the last year that the routine missed on gear that is overdue."""
    found = book.months([row for row in rows if row.overdue], _MONTHS_SHOWN)
    return {each.row.id: each.missed for each in found if each.missed}


def _places(book: Logbook) -> dict[str, str]:
    """Return, by ref, the position that a rope goes by in the order. The next rope takes its turn."""
    return {each.ropes[0]: each.id for each in book.positions() if len(each.ropes) == 1}


def in_walking_order(book: Logbook, rows: Sequence[BoardRow]) -> list[BoardRow]:
    """Sort the rows. Those with no place in the order come last, by their positions' names.

    An item with no place of its own comes after its line, or after the last rope of its appliance.
    """
    places, order = _places(book), book.habit(_ORDER)
    turns = {str(key): n for n, key in enumerate(order if isinstance(order, list) else ())}

    def turn(row: BoardRow) -> tuple[object, ...]:
        set_by_crew = turns.get(places.get(row.ref, ""), turns.get(row.id, len(turns)))
        return (
            row.vessel or "",
            set_by_crew,
            row.gear == "loose-gear",
            row.position is None,
            natural(row.position or ""),
            natural(row.tag),
        )

    wires = sorted((row for row in rows if not row.is_item), key=turn)
    owners = {row.belongs_to: row for row in wires if row.belongs_to} | {row.id: row for row in rows}

    def after_its_owner(row: BoardRow) -> tuple[object, ...]:
        chain = [row]
        while (owner := owners.get(chain[-1].belongs_to or "")) and owner not in chain:
            if not chain[-1].is_item or chain[-1].id in turns:
                break
            chain.append(owner)
        return turn(chain[-1]), len(chain), natural(row.tag)

    return sorted(rows, key=after_its_owner)


def set_walking_order(book: Logbook, first: Sequence[BoardRow]) -> None:
    """Put these ropes first. The rest follow as they did."""
    places = _places(book)
    rows = [*first, *in_walking_order(book, [row for row in book.board() if row.state == "in service"])]
    book.keep_habit(_ORDER, list(dict.fromkeys(places.get(row.ref, row.id) for row in rows)))


def stops(book: Logbook, vessel: str | None = None) -> list[Stop]:
    """Return every rope in service, due or not."""
    rows = in_walking_order(book, [row for row in book.board(vessel) if row.state == "in service"])
    return [Stop(row, _tasks(row, book.today)) for row in rows]


def gaugings(book: Logbook, record: RopeRecord) -> list[Gauging]:
    """Return the stations of its last thorough inspection, and then any hard-worked length that has none."""
    if record.row.is_item:
        return []
    last = record.last_thorough
    present = [each for each in record.stations if each.removed is None and each.readings]
    own = [
        Gauging(each.name, each.readings[-1][1])
        for each in present
        if last and each.readings[-1][0] == last.entry.date
    ] or [Gauging("station 1")]
    offered = [each for each in stations_to_offer(book, record, 1) if all(each.name != g.name for g in own)]
    return [*own, *(Gauging(each.name, None, each.why, each.distance_m) for each in offered)]


def why_the_full_form(record: RopeRecord) -> str:
    """Say why its diameters alone will not do: wear and broken wires do not go away. Else nothing."""
    if any(finding.fact == "lost" for finding in record.assessment.findings):
        return "Entries of it may be lost, and they may have found damage."
    if record.row.is_item:
        watched = (each for each in record.assessment.findings if each.status == "watch")
        is_worn = any(each.fact.startswith(OF_A_CHECKLIST) for each in watched)
        return "Something that was found earlier must be read again." if is_worn else ""
    if latest := next(findings_to_read_again(record), None):
        return f"Something was found on {latest.date}, which must be read again."
    if any(finding.found for finding in record.assessment.reasons):
        return "Something that was found earlier must be read again."
    return ""


def findings_to_read_again(record: RopeRecord) -> Iterator[Inspection]:
    """Yield the last thorough inspection and each check since, if it found something. The latest is first.

    What has been cut away, and surface rust, are left out of each.
    """
    last = record.last_thorough
    for each in reversed(record.inspections):
        inspection = each.case.inspection
        if inspection and inspection.found_something and each.entry.kind != "reassessment":
            kept = [station for name, station in inspection.named_stations if name not in each.cut_away]
            lasting = inspection.model_copy(update={"stations": tuple(map(_wiped, kept))})
            if lasting.found_something:
                yield lasting
        if each is last:
            break


def _wiped(station: Station) -> Station:
    """Return the station without any surface rust, which comes off with a rag."""
    return station.model_copy(update={"corrosion": None}) if station.corrosion == "surface" else station


def measured(
    record: RopeRecord, places: Sequence[Gauging], diameters: Sequence[Sequence[Quantity]], signing: Signing
) -> Inspection:
    """Return a thorough inspection at which nothing was found."""
    if record.row.is_item:
        raise InputError(
            "is not a wire rope, so it has no diameters. Mark it as sound, or use its checklist."
        )
    if why := why_the_full_form(record):
        raise InputError(f"{why} Enter a full inspection.")
    needed = [each.name for each in places if not each.offered]
    if len(diameters) > len(places) or not all([*diameters, *[()] * len(needed)][: len(needed)]):
        raise InputError(f"needs a diameter at each of its stations, in turn: {', '.join(needed)}.")
    counts = dict.fromkeys(set(record.limits.station_fields) & {*_COUNTS}, 0)
    stations = [
        _SOUND_STATION | counts | station_named(place) | {"diameter": readings}
        for place, readings in zip(places, diameters, strict=False)
        if readings
    ]
    whole = {"date": signing.day, "inspector": signing.inspector, "statutory": signing.statutory}
    return Inspection.read(_SOUND_WHOLE | whole | {"stations": stations})


def station_named(place: Gauging) -> dict[str, object]:
    """Return the keys of a station that say which place it is, and none of its readings."""
    flags = {key: getattr(place.last, key) for key in ("crossover", "unworked") if place.last}
    distance = {} if place.distance_m is None else {"distance": f"{place.distance_m:.1f} m"}
    return {"location": place.name, **flags, **distance}


def goes_through_its_checklist(book: Logbook, row: BoardRow, signing: Signing) -> bool:
    """Say whether marking this item as sound is its thorough inspection. It is so when one is due."""
    if not row.is_item or row.barred or not (signing.statutory or "measure" in _tasks(row, book.today)):
        return False
    return row.verdict == "serviceable" or not why_the_full_form(book.recent(row.id))


def colour_in_date(book: Logbook, row: BoardRow, day: date) -> str:
    routine = book.routine(row.vessel).on(day) if row.vessel else None
    if (code := routine.colour_on(day) if routine else None) is None:
        raise InputError("its ship has no colour code. Set one in the routine.")
    return code[0]


def drafts_for(book: Logbook, row: BoardRow, marks: Marks, signing: Signing) -> Iterator[Draft]:
    """Yield a rope's entries: none if it was not touched. Problems are placed at its tag."""
    if marks.signing:
        signing = marks.signing._replace(lubricant=signing.lubricant)
    day, inspection = signing.day, None
    try:
        if found := marks.found:
            inspection = found.changed(date=day, inspector=found.inspector or signing.inspector)
        elif marks.diameters:
            record = book.recent(row.id)
            inspection = measured(record, gaugings(book, record), marks.diameters, signing)
        elif marks.sound and goes_through_its_checklist(book, row, signing):
            whole = {"date": day, "inspector": signing.inspector, "statutory": signing.statutory}
            inspection = Inspection.read(whole | {"sound": True, "nothing_else_found": True, "checklist": {}})
        elif marks.sound:
            inspection = Inspection.read(
                {"kind": "quick", "date": day, "inspector": signing.inspector, "sound": True}
            )
        greased = Lubricate.read({"date": day, "lubricant": signing.lubricant}) if marks.greased else None
        painted = (
            Painted.read({"date": day, "colour": colour_in_date(book, row, day)}) if marks.painted else None
        )
        held = marks.quarantine.changed(date=day) if marks.quarantine else None
    except InputError as error:
        raise error.within(row.ref) from None
    answered = [(each, marks.answer) for each in (inspection, held, greased, painted)]
    for content, answer in ((marks.report, marks.report_answer), *answered):
        if content:
            draft = Draft(content, row.id, row.ref, again=marks.again and content is inspection)
            yield from answered_at_once(draft, answer, day) if answer else [draft]


def preview(
    book: Logbook, record: RopeRecord, places: Sequence[Gauging], marks: Marks, day: date
) -> Assessment:
    """Return the rope as it would stand with the form, or else with the diameters that are marked so far."""
    so_far = places[: len(marks.diameters)]
    inspection = marks.found or measured(record, so_far, marks.diameters, Signing(day))
    return book.preview(inspection, record.row.id, quarantine=marks.quarantine)


def warning_if_found_sound(row: BoardRow) -> str:
    """Return what to ask when a round finds nothing on a rope that may not be used; else nothing."""
    if not row.barred or row.state == "retired":
        return ""
    stopped = "is quarantined" if row.quarantined else "is held by a query"
    why = "is to be retired" if row.verdict == "retire" else stopped
    return f"{row.ref} was found sound, but it {why}. Was the right rope looked at? Keep it out of use."


def warnings_for(marked: Iterable[tuple[BoardRow, Marks]]) -> list[str]:
    """Return a warning for each rope that is marked as sound, though it was barred before the round."""
    found = (warning_if_found_sound(row) for row, marks in marked if marks.found_nothing)
    return [each for each in found if each]


def save(book: Logbook, marked: Sequence[tuple[BoardRow, Marks]], signing: Signing, by: str = "") -> Receipt:
    """Record a whole round, or none of it. The receipt has the round's own warnings too."""
    with in_bulk():
        drafts = [draft for row, marks in marked for draft in drafts_for(book, row, marks, signing)]
    receipt = book.record(drafts, by=by or signing.inspector)
    return receipt._replace(
        warnings=(*receipt.warnings, *(Problem("", each) for each in warnings_for(marked)))
    )

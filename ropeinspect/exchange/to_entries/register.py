"""From what the sheets say of each rope to entries: received, fitted, put to a service, retired.

A sheet adds to what the logbook knows and never rewrites it: one column must not wipe out a position's rig.
"""

import datetime
import re
from collections.abc import Iterator, Mapping
from typing import Any, cast

from ropeinspect.errors import InputError, quoted
from ropeinspect.exchange.sheets.dates import covers
from ropeinspect.exchange.sheets.layouts import REGISTER, SERVICE
from ropeinspect.exchange.sheets.lists.cells import certificates_in, number_and_date
from ropeinspect.exchange.to_entries.items import ItemPlaces
from ropeinspect.exchange.to_entries.plan import AT_THE_START, CellValue, Pending, dated_to, made_from
from ropeinspect.exchange.to_entries.ropes import SPARE, Ropes
from ropeinspect.model.case import Case
from ropeinspect.model.designation import Designation
from ropeinspect.model.service import Service
from ropeinspect.model.stated_condition import as_a_note
from ropeinspect.operations.ropes import fitting, take_rating
from ropeinspect.operations.vessels import the_usual

REGISTER_KEYS = {key for key, field in REGISTER.fields.items() if field.kind != "unread"} - {
    "rope",
    "verdict_now",
    *REGISTER.asides,
}

WHERE_AN_ITEM_IS = {"joined_to", "belongs_to", "store"}

ROPE_PATHS = {f.key: f.path.split(".")[1:] for f in REGISTER.fields.values() if f.path.startswith("rope.")}
_SERVICE_KEYS = (*(field.key for field in SERVICE), "packs")
RETIRED = ("retired", "removed", "discarded", "condemned", "scrapped")
_IN_SERVICE = ("in service", "in use", "active", "fitted", "installed")
_LAST = 10**6
# A certificate may well show half as much again as the catalogue's least grade.
_LIKELY_STRENGTH = (0.5, 2)


class Register:
    def __init__(self, ropes: Ropes) -> None:
        self._ropes = ropes
        self._item_places = ItemPlaces(ropes)
        self._vessels = {vessel.name.casefold(): vessel.name for vessel in ropes.book.vessels()}
        self._only_vessel = next(iter(self._vessels.values())) if len(self._vessels) == 1 else None
        self._positions = {
            (each.vessel.casefold(), each.name.casefold()): (each.service, each.packs)
            for each in (record.position for record in ropes.book.positions())
        }

    def pending(self, rope: str, first_day: datetime.date | None) -> Iterator[Pending]:
        """`first_day` is the date of the rope's first other entry in the import."""
        ropes, facts = self._ropes, self._ropes.facts[rope]
        logged = ropes.logged.get(rope)
        vessel = facts.get("vessel")
        if logged and logged.vessel and vessel and vessel.value.casefold() != logged.vessel.casefold():
            message = f"the logbook has {quoted(rope)} on {quoted(logged.vessel)}."
            _refuse(
                vessel,
                "vessel",
                f"{message} Check the tag; or first log the rope's move, or add this ship's rope.",
            )
            return
        if (
            logged
            and facts.keys() <= {"vessel", "designation"}
            and ropes.designation(rope) == logged.designation
        ):
            return
        case = ropes.case(rope)
        if vessel:
            yield from self.vessel(vessel)
        yield from self._receive(rope, case)
        yield from self._note(rope)
        if logged and logged.state == "retired":
            return
        item = case.rope.item if case else ropes.item(rope)
        is_rigged = "position" in facts and item in (None, "fibre-line")
        if item and not is_rigged:
            yield from self._item_places.pending(rope, first_day)
        if not ropes.is_spare(rope):
            fitting = list(self._fit(rope, facts["position"], first_day)) if is_rigged else []
            yield from fitting or self._assign(rope, case, first_day)
        else:
            for key in sorted(facts.keys() & {*_SERVICE_KEYS}):
                _warn(facts[key], key, "is not stored: a spare has no service until it is fitted.")
        yield from self._retire(rope)

    def vessel(self, name: CellValue) -> Iterator[Pending]:
        """A new vessel starts with the usual routine, unless our own export is to come back as it was."""
        if name.value.casefold() in self._vessels:
            return
        self._vessels[name.value.casefold()] = name.value
        stated = {"name": name.value, "ship_design_mbl": self._ropes.design_mbls.get(name.value)}
        entry = _pending(None, AT_THE_START, name, kind="vessel", **stated)._replace(order=1)
        yield entry
        if "verdict_now" not in name.table.values:
            yield entry._replace(make=lambda _: the_usual(name.value, self._ropes.book.today))

    def position(self, vessel: str, name: CellValue, duty: Mapping[str, Any]) -> Iterator[Pending]:
        key = vessel.casefold(), name.value.casefold()
        if key not in self._positions:
            self._positions[key] = _service(duty) or Service(), duty.get("packs", ())
            entry = _pending(
                None, AT_THE_START, name, kind="position", vessel=vessel, name=name.value, **duty
            )
            yield entry._replace(order=2)
        elif not _is_part_of(duty, *self._positions[key]):
            message = f"{quoted(name.value)} is set up otherwise already, and was left as it is."
            _warn(name, "position", f"{message} 'ropeinspect position' changes it.")

    def _receive(self, rope: str, case: Case | None) -> Iterator[Pending]:
        ropes, facts = self._ropes, self._ropes.facts[rope]
        data: dict[str, Any] = {}
        for key, path in ROPE_PATHS.items():
            if key in facts and not (case and _agrees(key, reached(case.rope, path), facts[key].value)):
                inner = data.setdefault(path[0], {}) if len(path) > 1 else data
                inner |= {path[-1]: facts[key].value, **dated_to(facts[key].value, f"{path[-1]}_to")}
        text = ropes.designation(rope) or ropes.logged[rope].designation
        if case and (case.rope.item or _is_the_same_wire(case.rope.described, ropes.as_listed(rope))):
            text = case.rope.designation
        # The receipt keeps the day of fitting too, so that rows about the rope before it are caught.
        data.pop("designation", None)
        if case and ropes.logged[rope].state == "spare" and "position" in facts and not ropes.is_spare(rope):
            # Not so for a spare that is now fitted, which may have been looked at in store.
            data = {key: value for key, value in data.items() if key not in ("installed", "installed_to")}
        if case and ((not data and text == case.rope.designation) or not ropes.has_own_tag(rope)):
            return
        self._point_at_doubts(rope, new=case is None)
        whole = {"vessel": "vessel", "date": "received"} if case is None else {}
        receipt = {name: facts[key].value for name, key in whole.items() if key in facts}
        fitted = ropes.value(rope, "installed")
        if "date" in receipt and fitted and covers(fitted, receipt["date"]):
            del receipt["date"]  # a year of fitting counts from its first day, which is before the receipt
        receipt |= {"notes": self._remarks(rope)} if case is None else {}
        if case is None and ropes.is_spare(rope):
            receipt["spare"] = True
        source = facts.get("designation") or next(iter(facts.values()))
        data |= {"tag": rope, "designation": text}
        yield _pending(rope, AT_THE_START, source, kind="receive", rope=data, **receipt)._replace(facts=facts)

    def _remarks(self, rope: str) -> str:
        """With whatever else the register says that has no other place in the logbook."""
        ropes = self._ropes
        store = ropes.value(rope, "position") if ropes.is_spare(rope) else None
        state = ropes.value(rope, "state")
        more = (
            store and as_a_note("Kept at", store),
            *(as_a_note("Condition", each) for each in ropes.undated_conditions.get(rope, ())),
            None
            if state in (None, *SPARE, *_IN_SERVICE) or ropes.value(rope, "retired")
            else as_a_note("Status", state),
        )
        return "\n".join(filter(None, (ropes.value(rope, "notes"), *more)))

    def _note(self, rope: str) -> Iterator[Pending]:
        """Remarks on a rope that is logged already, unless it has them."""
        ropes, remarks = self._ropes, self._remarks(rope)
        if not remarks or (record := ropes.record(rope)) is None:
            return
        held = {line for each in record.history for line in getattr(each.content, "notes", "").splitlines()}
        if news := [line for line in remarks.splitlines() if line not in held]:
            facts, today = ropes.facts[rope], ropes.book.today
            source = facts.get("notes") or next(iter(facts.values()))
            yield _pending(rope, today, source, kind="note", date=today, notes="\n".join(news))

    def _point_at_doubts(self, rope: str, new: bool) -> None:
        ropes, facts = self._ropes, self._ropes.facts[rope]
        described = ropes.described(rope)
        if new and described:
            key = next(key for key in ("designation", "construction", "nominal_diameter") if key in facts)
            lacking = [name for name in ("diameter", "construction") if not getattr(described, name)]
            if key == "nominal_diameter":
                cure = "Add it to the rope's record from its certificate, since some limits depend on it."
                _warn(facts[key], key, f"gives a size, but the sheet has no construction. {cure}")
            elif lacking or described.unread:
                what = (
                    f"gives no {' or '.join(lacking)}"
                    if lacking
                    else f"has words not read: {', '.join(described.unread)}"
                )
                cure = "See 'ropeinspect describe', and correct the entry if need be."
                _warn(facts[key], key, f"the description {quoted(described.text)} {what}. {cure}")
        stated, listed_kn = facts.get("breaking_strength"), ropes.listed_strength_kn(rope)
        share = stated.value.value / listed_kn if stated and listed_kn else 1
        if stated and not _LIKELY_STRENGTH[0] <= share <= _LIKELY_STRENGTH[1]:
            times = f"{share:.2g} times the catalogue's strength for this rope"
            _warn(stated, "breaking_strength", f"{stated.value} is {times}. Check the number and its unit.")
        safe = facts.get("safe_working_load")
        if stated and safe and not ropes.item(rope) and safe.value.value * 2 > stated.value.value:
            _warn(safe, "safe_working_load", f"{safe.value} is over half the breaking strength. Check both.")

    def _fit(self, rope: str, position: CellValue, first_day: datetime.date | None) -> Iterator[Pending]:
        ropes, logged = self._ropes, self._ropes.logged.get(rope)
        vessel = ropes.value(rope, "vessel") or (logged and logged.vessel) or self._only_vessel
        installed = ropes.installed(rope) or ropes.value(rope, "installed")
        if logged and logged.position:
            if position.value.casefold() != logged.position.casefold():
                _warn(
                    position, "position", f"the logbook has it at {quoted(logged.position)}, where it stays."
                )
        elif not vessel:
            _warn(
                position, "position", "the rope was not fitted there, for want of its vessel. Give --vessel."
            )
        elif logged and logged.state == "spare" and (logged.installed or not installed):
            _warn(position, "position", "the rope was not fitted there, for want of a new date.")
        else:
            duty = self._duty(rope)
            service = duty.get("service", {})
            rating = take_rating(service) if service.get("application") == "sling" else None
            where = {"vessel": vessel, "position": position.value, "rating": rating}
            where |= dated_to(installed)
            day = installed or max(
                ropes.value(rope, "received") or AT_THE_START, first_day or ropes.book.today
            )
            yield from self.vessel(position._replace(value=vessel))
            yield from self.position(vessel, position, duty)
            cell = position.table, (position.row,)
            yield Pending(
                rope, day, -1, lambda _: fitting(where, installed, day), *cell, dated_by="installed"
            )

    def _assign(self, rope: str, case: Case | None, first_day: datetime.date | None) -> Iterator[Pending]:
        """The service of a rope that the import does not fit to a position."""
        ropes, facts, duty = self._ropes, self._ropes.facts[rope], self._duty(rope)
        if not duty or (case and _is_part_of(duty, case.service, case.packs)):
            return
        key = next(key for key in _SERVICE_KEYS if key in facts)
        if case and (case.service != Service() or case.packs or ropes.logged[rope].position):
            _warn(facts[key], key, "the logbook gives this rope another service, which was left as it is.")
            return
        stated = (ropes.value(rope, key) for key in ("installed", "received", "retired"))
        day = min(filter(None, (*stated, first_day, ropes.book.today)))
        yield _pending(rope, day, facts[key], kind="service", date=day, **duty)._replace(facts=facts)

    def _duty(self, rope: str) -> dict[str, Any]:
        service = {key: fact.value for key, fact in self._ropes.facts[rope].items() if key in _SERVICE_KEYS}
        packs = tuple(re.findall(r"[^\s,;]+", service.pop("packs", "")))
        return {name: value for name, value in (("service", service), ("packs", packs)) if value}

    def _retire(self, rope: str) -> Iterator[Pending]:
        facts = self._ropes.facts[rope]
        state, retired = facts.get("state"), facts.get("retired")
        if retired:
            reason = self._ropes.value(rope, "reason") or "Not stated in the register"
            disposal = self._ropes.value(rope, "disposal") or ""
            entry = {"kind": "retire", "date": retired.value, "reason": reason, "disposal": disposal}
            yield _pending(rope, retired.value, retired, **entry)._replace(order=_LAST, dated_by="retired")
            return
        for key in sorted(facts.keys() & {"reason", "disposal"}):
            _warn(facts[key], key, "is not stored, since the row gives no date of retirement.")
        if state and state.value in RETIRED and state.table.column("retired"):
            _refuse(state, "state", f"says {state.value}, but not when. Give the date in a column 'Retired'.")
        elif state and state.value not in (*SPARE, *_IN_SERVICE):
            _warn(
                state,
                "state",
                f"{quoted(state.value)} is not in service, spare or retired. It is kept as a remark.",
            )


def _pending(rope: str | None, day: datetime.date, source: CellValue, /, **data: object) -> Pending:
    return Pending(rope, day, 0, made_from(data), source.table, (source.row,))


def _agrees(key: str, logged: object, said: object) -> bool:
    if key == "certificate" and isinstance(logged, str):  # the whole cell may have been logged as the number
        return said in (logged, number_and_date(logged)[0], *certificates_in(logged))
    is_a_day = isinstance(said, datetime.date) and isinstance(logged, datetime.date)
    return logged == said or (is_a_day and covers(cast(datetime.date, said), cast(datetime.date, logged)))


def _is_the_same_wire(logged: Designation, said: Designation | None) -> bool:
    """A sheet may word a description otherwise, so long as it contradicts nothing that is logged."""
    if said is None or logged.diameter is None or said.diameter not in (None, logged.diameter):
        return False
    pairs = ((each.construction and each.construction.name, each.core, each.grade) for each in (logged, said))
    return all(None in pair or pair[0] == pair[1] for pair in zip(*pairs, strict=True))


def reached(model: object, path: list[str]) -> object:
    for step in path:
        model = getattr(model, step, None)
    return model


def _service(duty: Mapping[str, Any]) -> Service | None:
    try:
        return Service.read(duty.get("service", {}))
    except InputError:
        return None


def _is_part_of(duty: Mapping[str, Any], service: Service, packs: tuple[str, ...]) -> bool:
    said = _service(duty)
    agrees = said is not None and all(
        getattr(said, key) == getattr(service, key) for key in duty.get("service", ())
    )
    return agrees and set(duty.get("packs", ())) <= set(packs)


def _warn(fact: CellValue, key: str, message: str) -> None:
    fact.table.warn(fact.row, key, message)


def _refuse(fact: CellValue, key: str, message: str) -> None:
    fact.table.refuse(fact.row, key, message)

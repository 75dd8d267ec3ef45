"""What a port state, class or vetting inspector would write up today, in `rules/readiness.toml`'s words."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from functools import cache
from typing import Any, NamedTuple, cast

from ropeinspect.assessment.assess import rulebooks_of
from ropeinspect.assessment.conclusions.schedule import TESTS
from ropeinspect.assessment.conclusions.verdict import said_once
from ropeinspect.assessment.result import Finding
from ropeinspect.basis import Basis
from ropeinspect.files import data_folder, read_toml
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Attachment, Parted, Vessel
from ropeinspect.logbook.entries.outfit import ApplianceTest
from ropeinspect.logbook.outfit_records import ApplianceRecord, GearMonths
from ropeinspect.logbook.records import Due, RopeRecord
from ropeinspect.model.routine import MOORING_GEAR, MOORING_LINES
from ropeinspect.model.sorting import natural
from ropeinspect.operations.appliances import short_of_proof
from ropeinspect.units import Period, literal

MONTHS_LOOKED_AT = 12
"""Records are kept at least from one annual survey to the next (MSC.1/Circ.1620, 6.1)."""
_PARTINGS_LOOKED_AT = Period(months=6)
_CURES = {
    "thorough-inspection": "Make the thorough inspection",
    "quick-check": "Look it over in the next round",
    "lubrication": "Grease it",
    "renewal": "Renew it, or set a longer life in the routine if experience justifies one",
    "end-for-end": "Turn it end for end",
    "colour-code": "Examine it, and mark it with the colour that is in date",
}
_MISSED = {"look": "no look", "grease": "no greasing", "measure": "no measurement"}
_COVER = ("official_number", "call_sign", "port_of_registry", "owner")


class WriteUp(NamedTuple):
    """One thing that an inspector would write up. Its sentences may hold marked values."""

    kind: str
    title: str
    who: tuple[str, ...]
    detail: str
    source: str
    basis: Basis
    cure: str
    about: tuple[str, ...]
    """The gear, appliances or vessel that it is so of."""
    ropes: tuple[str, ...] = ()
    """The ids of those that are ropes or items."""


@cache
def _kinds() -> dict[str, Any]:
    return read_toml(data_folder("rules") / "readiness.toml")


def write_ups(book: Logbook, vessel: str | None = None) -> list[WriteUp]:
    """Return them with the gravest first. One that is so of several pieces of gear is listed once."""
    today, records = book.today, list(book.ropes(vessel))
    aboard = [each for each in records if each.row.state != "retired"]
    appliances = [each for each in book.appliances(vessel) if not each.appliance.closed]
    found = [
        *(each for record in aboard for each in _of_gear(record, today)),
        *(each for record in records for each in _of_a_parting(record, today)),
        *(each for record in appliances for each in _of_an_appliance(record, today)),
        *_of_the_months(book.months([each.row for each in records], MONTHS_LOOKED_AT + 1)),
    ]
    for ship in book.vessels():
        if vessel is None or ship.name.casefold() == vessel.casefold():
            its_own = [each for each in aboard if each.row.vessel == ship.name]
            found += _of_the_vessel(book, ship, its_own)
    return _grouped(found)


def _grouped(found: Iterable[WriteUp]) -> list[WriteUp]:
    groups: dict[WriteUp, list[WriteUp]] = {}
    for each in found:
        groups.setdefault(each._replace(about=(), ropes=()), []).append(each)
    merged = []
    for first, alike in groups.items():
        alike.sort(key=lambda each: natural(each.about[0]))
        about = dict.fromkeys(name for each in alike for name in each.about)
        ropes = dict.fromkeys(rope for each in alike for rope in each.ropes)
        merged.append(first._replace(about=tuple(about), ropes=tuple(ropes)))
    return sorted(merged, key=lambda each: list(_kinds()).index(each.kind))


def _write_up(kind: str, of: RopeRecord | str, detail: str = "", **own: Any) -> WriteUp:
    """`own` gives the source, the basis or the cure, where the kind has none."""
    words = own | _kinds()[kind]
    about, ropes = ((of,), ()) if isinstance(of, str) else ((of.row.ref,), (of.row.id,))
    cure = words["cure"].rstrip(".")
    return WriteUp(
        kind, words["title"], tuple(words["who"]), detail, words["source"], words["basis"], cure, about, ropes
    )


def _from_finding(kind: str, record: RopeRecord, finding: Finding, cure: str = "") -> WriteUp:
    cure = cure or finding.action or record.row.action
    return _write_up(kind, record, finding.message, source=finding.source, basis=finding.basis, cure=cure)


def _of_gear(record: RopeRecord, today: date) -> Iterator[WriteUp]:
    row, reasons = record.row, said_once(record.assessment.reasons)
    if not has_certificate(record):
        yield _write_up("no-certificate", record)
    faults = (each for each in reasons if each.subject == "rig" and each.rule != "logbook/appliance")
    yield from (_from_finding("restricted", record, each) for each in faults)
    yield from _breaches(record)
    if row.state != "in service":
        return
    if row.barred:
        stopping = next((each for each in reasons if each.subject == "rope"), reasons[0])
        yield _from_finding("stopped", record, stopping, row.action if row.verdict == "retire" else "")
        return
    unknown = [each for each in reasons if each.status == "unknown"]
    for finding in unknown[:1]:
        yield _write_up("not-passed", record, finding.message, cure=finding.action or row.action)
    for due in row.own_due:
        if not (unknown and due.task in ("thorough-inspection", "quick-check")):
            yield from _of_a_date(record, due, today)
    yield from _of_its_papers(record)


def has_certificate(record: RopeRecord) -> bool:
    """Say whether its certificate's number is recorded, or a copy is attached."""
    papers = record.case.rope.certificate
    attached = (cast(Attachment, each.content).shows for each in record.attachments)
    return bool(papers and papers.number) or "certificate" in attached


def _breaches(record: RopeRecord) -> Iterator[WriteUp]:
    """An officer's acceptance takes a breach off the crew's actions, but an inspector still sees it."""
    rules = rulebooks_of(record.case, record.own_packs)[0].rules
    for finding in said_once(record.assessment.findings):
        rule = rules.get(finding.rule)
        is_breach = finding.may_be_accepted and rule is not None and rule.until_accepted
        of_its_papers = finding.fact == "certificate" or finding.rule == "solas-lifting/certificate"
        if is_breach and finding.fact != "rating" and (has_certificate(record) or not of_its_papers):
            yield _from_finding("breach", record, finding)


def _of_a_date(of: RopeRecord | str, due: Due, today: date) -> Iterator[WriteUp]:
    cited = {"source": due.source, "basis": due.basis}
    if due.unrecorded:
        yield _write_up("test-unrecorded", of, f"No {due.title} is recorded.", **cited)
    elif due.on < today and due.task in TESTS:
        yield _write_up("test-overdue", of, f"The {due.title} was due by {due.on}.", **cited)
    elif due.on < today:
        yield _write_up("overdue", of, f"The {due.title} is overdue.", cure=_CURES[due.task], **cited)


def _of_its_papers(record: RopeRecord) -> Iterator[WriteUp]:
    row, service = record.row, record.case.service
    if any(each.kind == "line-gone" for each in row.noted):
        yield _write_up("line-gone", record)
    if row.gear in (*MOORING_LINES, "tail") and not (service.max_age or service.max_hours):
        yield _write_up("no-life", record)
    if row.gear in ("crane", "hoist") and record.position and not row.in_an_appliance:
        yield _write_up("no-appliance", record)
    if row.gear == "loose-gear" and row.position is None:
        yield _write_up("no-stowage", record)


def _of_a_parting(record: RopeRecord, today: date) -> Iterator[WriteUp]:
    for parting in (each.content for each in record.applied if isinstance(each.content, Parted)):
        reports = (cast(Attachment, each.content) for each in record.attachments)
        has_report = parting.has_report or any(
            e.shows == "document" and e.date >= parting.date for e in reports
        )
        if not has_report and _PARTINGS_LOOKED_AT.after(parting.date) >= today:
            yield _write_up("parting", record, f"It parted on {parting.date}.")


def _of_an_appliance(record: ApplianceRecord, today: date) -> Iterator[WriteUp]:
    for failure in record.failures:
        yield _write_up("appliance-failed", record.name, f"{failure.title} of {failure.date}.")
    for due in record.due:
        yield from _of_a_date(record.name, due, today)
    tests = [each.content for each in record.history if isinstance(each.content, ApplianceTest)]
    if tests and tests[-1].passed and (short := short_of_proof(record, tests[-1].load)):
        yield _write_up("low-test-load", record.name, short)
    if record.rating is None:
        yield _write_up("no-rating", record.name)


def _of_the_months(gear: Iterable[GearMonths]) -> Iterator[WriteUp]:
    """Yield the missed months, the latest first."""
    missed = [(each.row, month) for each in gear for month in each.missed]
    for row, month in sorted(missed, key=lambda each: each[1].first, reverse=True):
        what = _MISSED[month.missed[0]]  # with no look, there was seldom anything else
        yield _write_up("missed-month", row.ref, f"{month.first:%B %Y}: {what}.")._replace(ropes=(row.id,))


def _of_the_vessel(book: Logbook, vessel: Vessel, aboard: Sequence[RopeRecord]) -> Iterator[WriteUp]:
    if not ((routine := book.routine(vessel.name).on(book.today)) and routine.tasks):
        yield _write_up("no-routine", vessel.name)
    mooring = (each for each in aboard if each.row.gear in MOORING_GEAR)
    if any(each.case.service.ship_design_mbl is None for each in mooring):
        yield _write_up("no-design-mbl", vessel.name)
    blank = [key.replace("_", " ") for key in _COVER if not getattr(vessel, key)]
    if blank and any(each.row.gear in ("crane", "hoist", "loose-gear") for each in aboard):
        yield _write_up("register-cover", vessel.name, literal(f"Not given: {', '.join(blank)}."))

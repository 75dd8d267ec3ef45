"""Logbook entries as a table. An entry that was corrected stays, shaded, beside the one that corrects it."""

from collections.abc import Iterable, Iterator, Mapping

from reportlab.platypus import Flowable

from ropeinspect.logbook.entries.models import Assign, Content, OwnPack, Position, RigInspection
from ropeinspect.logbook.entries.outfit import Routine
from ropeinspect.logbook.entries.summaries import summary
from ropeinspect.logbook.records import Entry
from ropeinspect.model.inspection import Inspection
from ropeinspect.model.routine import gear_title
from ropeinspect.report.common.notices import short_ids
from ropeinspect.report.common.status import VERDICT_SIGNS
from ropeinspect.report.common.wording import capital, in_a_line, in_units, joined
from ropeinspect.report.page.styles import CELL, FINE, SMALL
from ropeinspect.report.page.table import Column, Row, Table
from ropeinspect.report.page.text import Span, Text
from ropeinspect.units import UnitSystem

_COLUMNS = (
    Column("Date", 11),
    Column("Entry", 19),
    Column("What was recorded", 52),
    Column("Id and recording", 18),
)


def entry_table(
    entries: Iterable[Entry], headlines: Mapping[str, str], units: UnitSystem, *, in_full: bool
) -> Flowable:
    """`in_full` gives every reading, whole notes and the time of recording; else a line or two each.

    `headlines`, by entry id, keeps `restrict` from hiding `incomplete`.
    """
    rows = (_row(entry, headlines.get(entry.id), units, in_full) for entry in entries)
    return Table(_COLUMNS, rows, padding=2.6 if in_full else 1.6)


def _row(entry: Entry, headline: str | None, units: UnitSystem, in_full: bool) -> Row:
    content = in_units(entry.content, units) if entry.content else None
    what = list(_corrections(entry))
    if content:
        what += _in_full(content) if in_full else [Text(summary(content), style=FINE, most_lines=2)]
    kind = [Text(entry.title, style=CELL if in_full else FINE)]
    if entry.verdict:
        kind.append(
            Text(f"{VERDICT_SIGNS[entry.verdict]} {capital(headline or entry.verdict)}", style=FINE.strong)
        )
    if not entry.subject.startswith("rope:"):
        kind.append(Text(entry.about, style=FINE.strong))
    who = joined((entry.short_id, entry.by))
    if in_full:
        who += f"\n{entry.recorded:%Y-%m-%d %H:%M} UTC"
    day = Text(entry.date_as_given or "–", style=CELL if in_full else FINE)
    recorded = Text(who, style=SMALL._replace(size=6.3), most_lines=None if in_full else 2)
    return Row([day, kind, what, recorded], shaded=bool(entry.superseded_by))


def _corrections(entry: Entry) -> Iterator[Text]:
    if entry.superseded_by:
        yield Text(f"SUPERSEDED by entry {short_ids(entry.superseded_by)}", style=FINE.strong)
    if entry.corrects:
        lead = f"{'Corrects' if entry.content else 'Withdraws'} entry {short_ids(entry.corrects)}: "
        yield Text(Span(lead, FINE.strong), entry.reason, style=FINE)
    if entry.in_conflict:
        yield Text("In conflict: another correction of the same entry also stands.", style=FINE.strong)


def _in_full(content: Content) -> list[Text]:
    if isinstance(content, OwnPack):
        return [Text(summary(content), style=FINE)]
    items = []
    if isinstance(content, Inspection):
        sound = {True: "sound", False: "NOT SOUND", None: ""}[content.sound]
        gist = joined((sound, in_a_line(content, "date", "notes", "sound")), ", ")
        items = [(name, in_a_line(station, "location")) for name, station in content.named_stations]
    elif isinstance(content, RigInspection):
        gist = in_a_line(content, "date", "notes", "position", "vessel")
        items = [(wheel.name, in_a_line(wheel, "name")) for wheel in content.wheels]
    else:
        gist = summary(content.model_copy(update={"notes": ""}))
    if isinstance(content, Routine):
        items = [(gear_title(each.gear), in_a_line(each, "gear") or "nothing") for each in content.tasks]
    if isinstance(content, Position | Assign):
        items = [
            (name, in_a_line(wheel, "name"))
            for name, wheel in content.service.wheels[: len(content.service.sheaves)]
        ]
    lines = [Text(Span(f"{name}: ", FINE.strong), words, style=FINE) for name, words in items]
    return [Text(gist, style=FINE), *lines, Text(content.notes, style=FINE)]

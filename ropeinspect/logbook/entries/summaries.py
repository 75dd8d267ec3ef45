"""An entry in one line. Quantities stand as they were written, whatever the reader's units."""

from operator import attrgetter

from ropeinspect.logbook.entries import models, outfit, repairs
from ropeinspect.logbook.entries.forms import FormField, form_fields, form_values
from ropeinspect.model.base import Model
from ropeinspect.model.inspection import Inspection
from ropeinspect.model.rough_dates import as_given
from ropeinspect.model.routine import GearRoutine, gear_title


def summary(content: models.Content | None) -> str:
    """Of a withdrawal, None, there is nothing to say but its reason."""
    if content is None:
        return ""
    notes = "" if isinstance(content, models.OwnPack) else " ".join(content.notes.split())
    return "; ".join(filter(None, (*_gist(content), notes)))


def particulars(content: Model | None) -> list[str]:
    """Everything that it says, a line for each value, station or sheave."""
    if content is None or isinstance(content, models.OwnPack):
        return content.text.splitlines() if content else []
    values, lines = _as_given(content), []
    if isinstance(content, models.SameOrNot | repairs.Repair | repairs.Loss):
        lines += _gist(content)
    elif isinstance(content, models.Answer) and content.asked:
        lines.append(f"Query: {content.asked}")
    for field in form_fields(type(content)):
        if field.item:
            listed = enumerate(attrgetter(field.key)(content), 1)
            lines += [_item(n, each) for n, each in listed]
        elif field.key in values:
            lines.append(f"{_label(field)}: {values[field.key]}")
    return lines


def _item(number: int, item: Model) -> str:
    if isinstance(item, models.SheaveOrDrum):
        return f"{item.name}: {', '.join(_labelled(item, 'name')) or 'not looked at'}"
    if isinstance(item, GearRoutine):
        return f"{gear_title(item.gear)}: {', '.join(_labelled(item, 'gear')) or 'nothing'}"
    return f"{type(item).__name__} {number}: {', '.join(_labelled(item))}"


def _label(field: FormField) -> str:
    return f"Drum {field.label.lower()}" if ".drum." in field.key else field.label


def _gist(content: models.Content) -> list[str]:
    match content:
        case Inspection():
            return _inspection(content)
        case models.Receive():
            return [content.rope.designation, *_labelled(content, "rope.tag", "rope.designation")]
        case models.Install():
            return [f"at {content.position}", *_labelled(content, "position")]
        case models.RigInspection():
            wheels = [_item(n, wheel) for n, wheel in enumerate(content.wheels, 1)]
            return [*wheels, *_labelled(content, "position", "vessel")]
        case models.CutBack():
            return [f"{content.length} off the {content.end} end", *_labelled(content, "length", "end")]
        case models.Reterminate():
            ends = "both ends" if content.end == "both" else f"{content.end} end"
            return [ends, content.termination or ""]
        case models.Retire() | models.Quarantine() | models.Release():
            return [content.reason, *_labelled(content, "reason")]
        case models.Answer():
            return [content.reason, content.asked and f"in answer to: {content.asked}"]
        case models.SameOrNot():
            return [f"{'the same rope as' if content.kind == 'join' else 'not the rope'} {content.other}"]
        case models.Attachment():
            return [f"{content.shows} {content.name}, {max(content.size // 1000, 1):,} kB"]
        case models.Reassessment():
            return [f"of entry {content.entry[:8]}, under the rules of this day"]
        case repairs.Loss() | repairs.Repair():
            return _what_was_lost(content)
        case models.OwnPack():
            return [f"{len(content.text.splitlines())} lines"]
        case _:
            return _gist_of_the_rest(content)


def _gist_of_the_rest(content: models.Content) -> list[str]:
    match content:
        case outfit.Routine():
            return [f"{len(content.tasks)} kinds of gear", *_labelled(content, "vessel")]
        case models.Earlier():
            return ["kept elsewhere", *_labelled(content)]
        case outfit.LayUp():
            return ["back in service" if content.ends else "laid up"]
        case outfit.ApplianceExamination() | outfit.ApplianceTest():
            outcome = "passed" if content.passed else "FAILED"
            return [outcome, *_labelled(content, "appliance", "vessel", "passed")]
        case outfit.Handover() | outfit.Place():
            return _labelled(content, "vessel")
        case _:
            return _labelled(content, "name")


def _what_was_lost(content: repairs.Loss | repairs.Repair) -> list[str]:
    if isinstance(content, repairs.Loss):
        return [content.what, "it was to be retired" * content.condemned]
    entries, files = sum(gap.count for gap in content.gaps), len(content.files)
    later = "later entries may be lost too" * content.end_unknown
    return [f"entries lost: {entries:,}", f"files lost: {files:,}" * bool(files), later]


def _as_given(content: Model) -> dict[str, str]:
    """Return its values, with no more of each date than is known."""
    values = form_values(content)
    dates = {"date": as_given(getattr(content, "date", None), getattr(content, "dated_to", None))}
    if isinstance(content, models.Receive):
        dates["rope.installed"], papers = content.rope.installed_as_given, content.rope.certificate
        dates["rope.certificate.tested"] = papers.tested_as_given if papers else ""
    return values | {key: text for key, text in dates.items() if key in values}


def _labelled(content: Model, *but: str) -> list[str]:
    values = _as_given(content)
    return [
        f"{_lower(_label(field))} {values[field.key]}"
        for field in form_fields(type(content))
        if field.key in values and field.key not in ("date", "notes", *but)
    ]


def _lower(label: str) -> str:
    return label if label[:2].isupper() else label[0].lower() + label[1:]


def _inspection(inspection: Inspection) -> list[str]:
    stations = inspection.stations
    diameters = [reading for station in stations for reading in station.diameter]
    breaks = [station.broken_wires for station in stations if station.broken_wires is not None]
    corrosion = {f"corrosion {s.corrosion}" for s in stations if s.corrosion not in (None, "none")}
    damage = {name for station in stations for name in station.damage or ()}
    return [
        {True: "sound", False: "NOT SOUND", None: ""}[inspection.sound],
        f"{len(stations)} station{'s' * (len(stations) > 1)}" if stations else "",
        f"least diameter {min(diameters, key=lambda reading: reading.value)}" if diameters else "",
        f"most breaks in a lay {max(breaks)}" if breaks else "",
        f"breaks at a termination {inspection.termination_breaks}" if inspection.termination_breaks else "",
        *sorted(corrosion),
        ", ".join(sorted(damage)),
        *(_labelled(inspection.checklist) if inspection.checklist else ()),
        ", ".join(f"fitting {name}" for name in inspection.termination_damage or ()),
        "nothing else found" if inspection.nothing_else_found else "",
        "part not seen" if inspection.coverage == "partial" else "",
    ]

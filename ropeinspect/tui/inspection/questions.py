"""The inspection form's pages. A station asks only what this rope's packs need; the rest is under More."""

from collections.abc import Collection

from ropeinspect.logbook.records import Entry
from ropeinspect.model.inspection import Inspection, Station
from ropeinspect.tui.forms.derived import Questions, headed, questions_of, taken
from ropeinspect.tui.forms.record_form import signature
from ropeinspect.tui.inspection.advice import ADVICE
from ropeinspect.tui.questions.answers import Section
from ropeinspect.tui.questions.question import YES_NO, Choice

NOT_KNOWN = "unknown"
_NOT_KNOWN = Choice(NOT_KNOWN, "unknown", "The recommendation will say that it was not stated.")
_ANSWERS = {
    "coverage": (Choice("full", "yes"), Choice("partial", "no"), _NOT_KNOWN),
    "cleaned": (*YES_NO, _NOT_KNOWN),
}


def _advised(questions: Questions) -> Questions:
    return {
        key: question._replace(label=ADVICE[key][0], help=ADVICE[key][1]) if key in ADVICE else question
        for key, question in questions.items()
    }


def sections(
    *,
    quick: bool,
    needed: Collection[str],
    places: tuple[Choice, ...],
    correcting: Entry | None,
    statutory: bool = False,
) -> list[Section]:
    whole, station = _advised(questions_of(Inspection)), _advised(questions_of(Station))
    whole = {key: each for key, each in whole.items() if not key.startswith(("kind", "checklist."))}
    for key, choices in _ANSWERS.items():
        whole[key] = whole[key]._replace(choices=choices, hint="yes / no", required=not (quick or correcting))
    closing = [*taken(whole, "nothing_else_found", extra=quick), *taken(whole, "notes")]
    general = [
        *taken(whole, "date inspector"),
        *taken(whole, "sound", extra=not quick, required=quick and not correcting),
        *taken(whole, "coverage cleaned inside_examined", extra=quick),
        *taken(whole, "statutory", extra=not statutory or quick),
        *headed("End fittings", taken(whole, "termination_breaks termination_damage")),
        *(question._replace(extra=True) for question in whole.values()),
    ]
    readings = [
        *taken(station, "location", choices=places, hint="Space suggests places"),
        *taken(station, " ".join(key for key in ("diameter", "lay_length") if key in needed)),
        *taken(station, "wire_wear", extra="wire_wear" not in needed),
        *taken(station, " ".join(key for key in needed if key in station)),
        *(question._replace(extra=True) for question in station.values()),
    ]
    return [
        Section("General", general),
        Section("Station", readings, repeats="stations"),
        Section("Finish", closing + (signature(correcting) if correcting else [])),
    ]

"""Asking for a new rope, and showing how its description was read."""

from ropeinspect.errors import InputError
from ropeinspect.logbook.entries.models import Receive
from ropeinspect.model.designation import parse_designation
from ropeinspect.strength.description import figure_lines, reading_lines
from ropeinspect.tui.blocks import Block, bullets, hanging, pairs, para, section
from ropeinspect.tui.forms.derived import Questions, headed, questions_of, taken
from ropeinspect.tui.questions.question import Question
from ropeinspect.tui.text import ERROR, MUTED, WARNING, joined, text
from ropeinspect.units import UnitSystem, say, show

_EXAMPLES = {"us": '3/4" 6x25 FW IWRC EIPS RRL', "si": "19 mm 6x36 WS IWRC 1960 galv"}
_IN_BRIEF = ("Diameter", "Construction", "Core", "Grade", "Lay", "Material")


def rope_questions(units: UnitSystem) -> Questions:
    questions = questions_of(Receive)
    questions["rope.designation"] = questions["rope.designation"]._replace(
        hint=_EXAMPLES[units],
        help="Copy it from the certificate or the stores list, in any order. How it is read shows as "
        "you type.",
    )
    return questions


def certificate_questions(questions: Questions) -> list[Question]:
    """Takes what is left of `rope_questions`."""
    certificate = " ".join(key for key in questions if key.startswith("rope.certificate."))
    return [
        *taken(questions, f"rope.breaking_strength rope.length {certificate}"),
        *headed(
            "Measured after running in", taken(questions, "rope.baseline_diameter rope.baseline_lay_length")
        ),
        *(each._replace(extra=each.key != "notes") for each in questions.values()),
    ]


def how_it_reads(typed: str, units: UnitSystem, *, roomy: bool) -> list[Block]:
    if not typed.strip():
        return [para("Type the description, and see here how it is read.", MUTED)]
    try:
        rope = parse_designation(typed)
    except InputError as error:
        return [para(str(error), ERROR)]
    lines = reading_lines(rope, units)
    figures = [
        (
            label,
            joined(show(figure.value, measure, units), text(f"({figure.basis})", MUTED), by=" ")
            if figure
            else None,
        )
        for label, figure, measure in figure_lines(rope)
    ]
    unread = hanging(text("Not read ", f"bold {WARNING}"), "; ".join(rope.unread))
    assumed = [say(sentence, units) for sentence in rope.assumed]
    if roomy:
        return [section("Read as", pairs([*lines, *figures]), unread), section("Assumed", bullets(assumed))]
    brief = [
        f"{label.lower()} {words}" if "not stated" in words else words
        for label, words in lines
        if label in _IN_BRIEF
    ]
    strength = joined("catalogue strength ", figures[0][1]) if figures[0][1] else "no catalogue strength"
    return [
        hanging(text("Read as  ", "bold"), joined(*brief, strength, by=" · ")),
        unread,
        hanging(text("Assumed  ", MUTED), " ".join(assumed)),
    ]

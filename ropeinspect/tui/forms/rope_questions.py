"""Asking for a new rope, and showing how its description was read."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import date

from ropeinspect.errors import InputError
from ropeinspect.logbook.entries.models import Receive
from ropeinspect.model.designation import Particulars, parse_designation, read_or_unread
from ropeinspect.model.rope import Rope
from ropeinspect.strength.description import figure_lines, reading_lines
from ropeinspect.tui.blocks import Block, bullets, hanging, pairs, para, section
from ropeinspect.tui.forms.derived import Questions, headed, questions_of, taken
from ropeinspect.tui.questions.question import YES_NO, Choice, Question
from ropeinspect.tui.text import ERROR, MUTED, WARNING, joined, text
from ropeinspect.units import UnitSystem, say, show

_EXAMPLES = {"us": '3/4" 6x25 FW IWRC EIPS RRL', "si": "19 mm 6x36 WS IWRC 1960 galv"}
_IN_BRIEF = ("Diameter", "Construction", "Kind", "Core", "Grade", "Lay", "Material")
_PARTICULARS = (
    Question(
        "rope.construction",
        "Construction",
        help="The strands and wires, from the certificate. Remaining strength and wire stress need them.",
        hint="Such as 35(W)xK7 or 6x36 WS",
    ),
    Question(
        "rope.rotation_resistant",
        "Rotation-resistant",
        "choice",
        "Such rope is discarded at far fewer broken wires. Most has 11 or more small strands round it, or "
        "only 3 or 4. Left blank, the rope must pass both ways.",
        choices=YES_NO,
    ),
    Question(
        "rope.core",
        "Core",
        "choice",
        "It sets the strength and the loss of diameter allowed. Look at a cut end.",
        choices=(
            Choice("FC", "fibre", "FC"),
            Choice("IWRC", "steel rope", "IWRC: a small wire rope"),
            Choice("WSC", "wire strand", "WSC: a single strand"),
        ),
    ),
    Question(
        "rope.lay",
        "Lay",
        "choice",
        "Lang lay is discarded at fewer broken wires.",
        choices=(
            Choice("regular", "regular", "The wires seem to run along the rope."),
            Choice("lang", "Lang", "The wires slant across the rope, the same way as the strands."),
            Choice("alternate", "alternate", "Strands of both kinds."),
        ),
    ),
)


def rope_questions(units: UnitSystem) -> Questions:
    questions = questions_of(Receive)
    questions["rope.designation"] = questions["rope.designation"]._replace(
        hint=_EXAMPLES[units],
        help="Copy it from the certificate or the stores list, in any order. How it is read shows as "
        "you type.",
    )
    return questions | {each.key: each._replace(extra=True) for each in _PARTICULARS}


def particular_questions(questions: Questions) -> list[Question]:
    """Takes those that settle the description. Each stays hidden until it is `left_open`."""
    return headed(
        "If the description leaves it open", taken(questions, " ".join(q.key for q in _PARTICULARS))
    )


def particulars_in(answers: Mapping[str, str]) -> Particulars:
    """Those answers that can be read and agree with the description."""
    given: dict[str, object] = {"designation": answers.get("rope.designation", "")}
    found = Particulars()
    for question in _PARTICULARS:
        if typed := answers.get(question.key, "").strip():
            with suppress(InputError):
                more = {question.key.removeprefix("rope."): question.read(typed, "si", date.min)}
                found = Rope.read(given | more).particulars
                given |= more
    return found


def left_open(answers: Mapping[str, str]) -> set[str]:
    """The keys of the questions whose answers would change a limit of the rope as it is described so far."""
    try:
        text = parse_designation(answers.get("rope.designation", "")).text
    except InputError:
        return set()
    rope = read_or_unread(text, particulars_in(answers))
    if rope.not_wire:
        return set()
    made, stranded = rope.construction, not rope.armoured_cable and rope.material != "fibre"
    cored = bool(made and made.strands > 1 and not rope.rotation_resistant)
    asked = {
        "rope.construction": stranded and (made is None or made.alternative is not None),
        "rope.rotation_resistant": rope.rotation_resistant is None,
        "rope.core": cored and rope.core is None,
        "rope.lay": rope.lay_in_doubt,
    }
    return {key for key, is_open in asked.items() if is_open}


def certificate_questions(questions: Questions) -> list[Question]:
    """Takes what is left of `rope_questions`."""
    figures = [key for key in ("rope.breaking_strength", "rope.length") if key in questions]
    certificate = [key for key in questions if key.startswith("rope.certificate.")]
    return [
        *taken(questions, " ".join((*figures, *certificate))),
        *headed(
            "Measured after running in", taken(questions, "rope.baseline_diameter rope.baseline_lay_length")
        ),
        *(each._replace(extra=each.key != "notes") for each in questions.values()),
    ]


def how_it_reads(
    typed: str, units: UnitSystem, given: Particulars | None = None, *, roomy: bool
) -> list[Block]:
    if not typed.strip():
        return [para("Type the description, and see here how it is read.", MUTED)]
    try:
        rope = read_or_unread(parse_designation(typed).text, given)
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
        f"{label.lower()} {words}" if words.startswith(("not stated", "not known")) else words
        for label, words in lines
        if label in _IN_BRIEF
    ]
    strength = joined("catalogue strength ", figures[0][1]) if figures[0][1] else "no catalogue strength"
    return [
        hanging(text("Read as  ", "bold"), joined(*brief, strength, by=" · ")),
        unread,
        hanging(text("Assumed  ", MUTED), " ".join(assumed)),
    ]

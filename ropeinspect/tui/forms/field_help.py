"""What a field says about itself, and its list of choices."""

from collections.abc import Callable, Sequence

from textual.content import Content

from ropeinspect.tui.blocks import Block, gap, hanging, para, section, table
from ropeinspect.tui.dialogs.file_picker import Wanted, browse
from ropeinspect.tui.dialogs.picker import Option, Picker
from ropeinspect.tui.questions.answers import FormAnswers
from ropeinspect.tui.questions.question import NONE, Choice, Question
from ropeinspect.tui.shell import Shell
from ropeinspect.tui.text import HEADING, joined, line, sentence_case, text
from ropeinspect.tui.widgets.field import Field

_FEW_CHOICES = 6
_WANTED: dict[str, Wanted] = {"output": "new file", "folder": "folder"}


def _described(choices: Sequence[Choice]) -> Block:
    return table((), [(line(choice.label, "bold"), choice.help) for choice in choices if choice.help])


def _meant(question: Question, typed: str) -> list[Choice]:
    return [choice for part in question.parts(typed) for choice in question.matches(part)][:_FEW_CHOICES]


def field_help(
    field: Field | None, limits: Sequence[Content], save_label: str, *, roomy: bool
) -> list[Block]:
    """How to measure it; or, once a choice is typed, what that choice means."""
    if field is None:
        return [para(f"Enter: {save_label.lower()}. Up goes back to the fields.")]
    question = field.question
    meant = [choice for choice in _meant(question, field.typed) if choice.help and question.kind != "text"]
    advice = joined(
        question.help,
        "Space lists the choices." if question.choices and "Space" not in question.help else "",
        *(text(f"{sentence_case(each.plain)}.", "bold") for each in limits if each),
        by=" ",
    )
    if not meant and len(begun := _meant(question, field.typed)) > 1 and question.kind == "choice":
        advice = text(" or ".join(choice.label for choice in begun) + "?")
    if not roomy:
        return [_described(meant) if meant else para(advice)]
    listed = question.choices if len(question.choices) <= _FEW_CHOICES else meant
    return [para(question.label, HEADING), para(advice), gap, _described(listed)]


def named_packs(form_answers: FormAnswers, key: str) -> list[Block]:
    """Each pack that the answers name, with its caveat, whichever field has the cursor."""
    question = next(question for _, question in form_answers.fields() if question.key == key)
    named = [
        choice
        for part in question.parts(form_answers.answers.get(key, ""))
        for choice in question.matches(part)
    ]
    return [hanging(line(f"{choice.label}  ", "bold"), choice.help) for choice in named]


def full_help(field: Field | None, outcome: list[Block]) -> list[Block]:
    blocks = [*outcome, gap] if outcome else []
    if field:
        question = field.question
        described = [gap, _described(question.choices)] if any(c.help for c in question.choices) else []
        blocks.insert(0, section(question.label, para(question.help), *described))
    return blocks


def open_list(shell: Shell, field: Field, then: Callable[[str], None]) -> None:
    question = field.question
    if question.kind == "path":
        browse(shell, field.typed, lambda path: then(str(path)), wanted=_WANTED.get(question.key, "file"))
        return
    choices = question.choices
    now = [n for n, choice in enumerate(choices) if choice.label in question.parts(field.typed)]

    def chosen(indexes: list[int]) -> None:
        picked = [choices[n] for n in indexes]
        if len(picked) > 1:  # something found outweighs "none"
            picked = [choice for choice in picked if choice.value != NONE]
        then(question.separator.join(choice.label for choice in picked))

    options = [Option(choice.label, choice.help) for choice in choices]
    ticked = now if question.kind == "choices" else None
    shell.ask(Picker(question.label, options, at=now[0] if now else 0, ticked=ticked), chosen)

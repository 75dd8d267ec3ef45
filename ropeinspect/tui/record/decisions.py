"""Small forms for what an officer decides: a breach to accept, one rope or two, the kind of vessel."""

from collections.abc import Callable

from ropeinspect.assessment.result import Finding
from ropeinspect.errors import InputError
from ropeinspect.logbook.entries.models import Vessel
from ropeinspect.logbook.records import BoardRow
from ropeinspect.operations.decisions import acceptable, acceptance, change_vessel, differing, joining
from ropeinspect.tui.blocks import bullets
from ropeinspect.tui.forms.derived import OFFICER, choosing, questions_of, taken
from ropeinspect.tui.forms.quick_form import Data, QuickForm
from ropeinspect.tui.questions.question import Choice, Question
from ropeinspect.tui.shell import Shell
from ropeinspect.units import UnitSystem, say


def accept_breach(shell: Shell, row: BoardRow, saved: Callable[[str], object]) -> None:
    session = shell.session
    record, units = session.book.rope(row.id), session.units_for(row)
    if not (open_ := acceptable(record)):
        raise InputError(f"{row.tag} has nothing to accept. A finding that stops a rope cannot be accepted.")

    def accept(form: QuickForm, data: Data) -> None:
        draft = acceptance(record, data["rule"], data["reason"], data["by"], session.today)
        session.book.record([draft], by=data["by"])
        form.finish()
        saved(row.id)

    choices = tuple(
        Choice(rule, _in_brief(each, units), say(f"{each.message} {each.source}.", units))
        for rule, each in open_.items()
    )
    questions = [
        Question("rule", "What is accepted", "choice", choices=choices, required=True, wide=True),
        Question(
            "reason", "Reason", help="Why the ship may go on so. A surveyor will read it.", required=True
        ),
        OFFICER,
    ]
    data = {"rule": next(iter(open_)), "by": shell.preferences.get("name")}
    about = "It leaves the actions, for the next rope here too, and stays in the rig review with your reason."
    shell.ask(
        QuickForm(
            session, f"Accept advice or a breach: {row.tag}", about, questions, data, "Accept it", accept
        )
    )


def _in_brief(finding: Finding, units: UnitSystem) -> str:
    kind = "advice" if finding.is_advice else "breach"
    return say(f"{finding.title}: {finding.value_text} ({kind}, {finding.rule})", units)


def one_rope_or_two(shell: Shell, row: BoardRow, saved: Callable[[str], object]) -> None:
    session, book = shell.session, shell.session.book
    alike = {other.id: f"It has the same {likeness}." for other, likeness in book.lookalikes(row.id)}
    aboard = (each for each in book.board() if row.vessel in (each.vessel, None) or each.id in alike)
    others = {each.id: each for each in sorted(aboard, key=lambda e: e.id not in alike) if each.id != row.id}
    if not others:
        raise InputError(f"There is no other record that {row.tag} could be.")

    def settle(form: QuickForm, data: Data) -> None:
        other, notes, warnings = others[data["other"]], data.get("notes", ""), list[str]()
        if data["answer"] == "join":
            draft, warnings = joining(book.rope(row.id), book.rope(other.id), notes, session.today)
        else:
            (draft,) = differing([row, other], notes, session.today)
        book.record([draft], by=data["by"])
        shell.preferences.set("name", data["by"])
        form.finish()
        saved(row.id)
        if warnings:
            shell.tell("Joined", bullets(warnings))

    records = tuple(
        Choice(
            each.id,
            " · ".join(filter(None, (each.ref, each.position))),
            f"{each.designation}. {alike.get(each.id, '')}",
        )
        for each in others.values()
    )
    answers = (
        Choice("join", "one rope", f"Their entries become one history, under the tag {row.tag}."),
        Choice("differ", "two ropes", "Each keeps its own entries, and has its own verdict."),
    )
    questions = [
        Question("other", "The other record", "choice", choices=records, required=True, wide=True),
        Question("answer", "They are", "choice", choices=answers, required=True),
        Question("notes", "How you know", help="Such as the number on the rope's own tag."),
        OFFICER,
    ]
    data = {"other": next(iter(others)) if alike else None, "by": shell.preferences.get("name")}
    about = "Go and look before you answer. To undo it, withdraw the entry in the History."
    shell.ask(QuickForm(session, f"One rope or two: {row.ref}", about, questions, data, "Save", settle))


def choose_vessel_type(shell: Shell) -> None:
    book = shell.session.book
    if not (vessels := book.vessels()):
        raise InputError("The logbook has no vessel yet. Choose Add a vessel in the menu.")

    def choose(form: QuickForm, data: Data) -> None:
        entry = book.vessel_entry(data.get("name", vessels[0].name))
        assert entry.content, "it stands"
        change_vessel(book, entry, entry.content.changed(type=data["type"]), data["by"])
        shell.say("Its ropes have been judged afresh. Positions shows the packs that each has.")
        form.finish()

    asked = questions_of(Vessel)
    which = [choosing(asked["name"]._replace(label="Vessel"), (each.name for each in vessels))] * (
        len(vessels) > 1
    )
    questions = [*which, *taken(asked, "type", required=True, wide=True), OFFICER]
    now = () if which else vessels[0].type
    data = {"type": list(now) or None, "by": shell.preferences.get("name")}
    about = "Each position then gets the rule packs for what its rope does, and can add or drop any."
    shell.ask(QuickForm(shell.session, "Kind of vessel", about, questions, data, "Save", choose))

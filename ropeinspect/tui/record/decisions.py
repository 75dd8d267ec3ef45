"""Small forms for what an officer decides: advice or a breach to accept, and what kind of vessel it is."""

from collections.abc import Callable

from ropeinspect.assessment.result import Finding
from ropeinspect.errors import InputError
from ropeinspect.logbook.entries.models import Vessel
from ropeinspect.logbook.records import BoardRow
from ropeinspect.logbook.write.decisions import acceptable, acceptance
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


def choose_vessel_type(shell: Shell) -> None:
    book = shell.session.book
    if not (vessels := book.vessels()):
        raise InputError("The logbook has no vessel yet. Choose Add a vessel in the menu.")

    def choose(form: QuickForm, data: Data) -> None:
        entry = book.vessel_entry(data.get("name", vessels[0].name))
        assert entry.content, "it stands"
        if (changed := entry.content.changed(type=data["type"])) != entry.content:
            book.correct(entry.id, changed, by=data["by"], reason="the kind of vessel was chosen")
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

"""The end of a round: who made it, saving it whole, and its sheet."""

from collections.abc import Callable, Sequence
from datetime import date
from typing import NamedTuple

from ropeinspect.logbook.records import BoardRow, Receipt
from ropeinspect.model.inspection import Inspection
from ropeinspect.operations import round as rounds
from ropeinspect.operations.round import NOTHING_FOUND, Marks, Signing
from ropeinspect.phone import deciding
from ropeinspect.phone.review import Reviewed, to_save
from ropeinspect.tui.blocks import bullets, gap, hanging, para
from ropeinspect.tui.commands.documents import print_round
from ropeinspect.tui.dialogs.notice import Answer, Notice
from ropeinspect.tui.forms.derived import questions_of
from ropeinspect.tui.forms.quick_form import Data, QuickForm
from ropeinspect.tui.questions.question import Question
from ropeinspect.tui.round.about import awaits_examination
from ropeinspect.tui.shell import Shell
from ropeinspect.tui.text import WARNING, counted, gear_counted, joined, line
from ropeinspect.tui.verdicts import standing
from ropeinspect.units import say


class DoneInRound(NamedTuple):
    marked: Sequence[tuple[BoardRow, Marks]]
    """What was marked at the keyboard."""
    reviewed: Sequence[Reviewed]
    """What phones have sent."""
    untouched: int
    begun: date
    vessel: str | None


def _about(marks: Sequence[Marks], checked: int, sent: int, untouched: int) -> str:
    """`checked` counts the items whose being marked as sound is their thorough inspection."""
    measured = sum(bool(each.diameters) and not each.found for each in marks)
    sound = sum(each.sound and not (each.diameters or each.found) for each in marks)
    counts = (
        (sound - checked, "looked at and sound"),
        (checked, "with no fault on the checklist"),
        (measured, "measured"),
        (sum(bool(each.found) for each in marks), "from the full form"),
        (sum(each.greased for each in marks), "greased"),
        (sum(each.painted for each in marks), "painted"),
        (sent, "from phones, each under its own name and day"),
        (untouched, "not touched, and left as they are"),
    )
    said = ", ".join(f"{count:,} {words}" for count, words in counts if count)
    return f"{said}." + f" Of each that is measured, you state that {NOTHING_FOUND}." * bool(measured)


def sign_round(
    shell: Shell, done: DoneInRound, saved: Callable[[], None], *, examination: bool = False
) -> None:
    """Ask who made the officer's own marks, and save. Results from phones say that for themselves."""
    marked, reviewed, untouched, begun, vessel = done
    session, marks, officer = shell.session, [each for _, each in marked], shell.preferences.get("name")
    days = {each.day for each in reviewed if not each.doubt}

    def record(signing: Signing) -> Receipt:
        by = officer if examination or not marked else ""
        return deciding.save(session.book, session.inbox, reviewed, marked, signing, by)

    def finish(receipt: Receipt) -> None:
        saved()
        shell.ask_raised_queries(receipt)
        _report(shell, receipt, sorted(days), vessel)

    def save(form: QuickForm, data: Data) -> None:
        statutory = examination or (data["statutory"] == "yes" if "statutory" in data else None)
        signing = Signing(data["date"], data.get("inspector", ""), statutory, data.get("lubricant", ""))
        receipt = record(signing)
        if signing.inspector and not examination:
            shell.preferences.set("name", signing.inspector)
        days.add(signing.day)
        form.finish()
        finish(receipt)

    if not marked:
        finish(record(Signing(begun)))
        return
    asked = questions_of(Inspection)
    examiner = Question("inspector", "Competent person", help="Who examined it, and for whom.", required=True)
    may_be_yearly = any(each.diameters or awaits_examination(row, begun) for row, each in marked)
    questions = [
        examiner if examination else asked["inspector"],
        asked["date"]._replace(label="Day of the round"),
        *[asked["statutory"]] * (may_be_yearly and not examination),
        *[Question("lubricant", "Greased with", help="The lubricant.")] * any(each.greased for each in marks),
    ]
    data = {"inspector": "" if examination else officer, "date": begun}
    so_signed = Signing(begun, statutory=examination)
    checked = sum(
        each.sound and rounds.goes_through_its_checklist(session.book, row, so_signed) for row, each in marked
    )
    about = " ".join(
        (*rounds.warnings_for(marked), _about(marks, checked, len(to_save(reviewed)), untouched))
    )
    shell.ask(QuickForm(session, "Save the round", about, questions, data, "Save", save))


def _report(shell: Shell, receipt: Receipt, days: Sequence[date], vessel: str | None) -> None:
    units = shell.session.units
    pressing = [
        hanging(joined(line(row.tag, "bold"), standing(row), by=" ") + " ", say(row.action, units))
        for row in receipt.ropes
        if row.needs_action
    ]
    added = counted(sum(receipt.added.values()), "entry", "entries")
    earlier = ", ".join(map(str, days[:-1]))
    blocks = [
        para(f"{added} for {gear_counted(receipt.ropes)}."),
        *([gap, *pressing] if pressing else []),
        bullets((say(each.message, units) for each in receipt.warnings), WARNING),
        para(f"This sheet is of {days[-1]}. The menu prints that of {earlier}." if earlier else ""),
    ]
    answers = (Answer("p", "Print the sheet to sign"), Answer("c", "Close"))
    notice = Notice("The round is saved", blocks, answers)
    shell.ask(notice, lambda key: print_round(shell, days[-1], vessel) if key == "p" else None)

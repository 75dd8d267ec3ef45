"""Choosing a rope. It judges the whole catalogue, so it runs in a worker and not as it is typed."""

from ropeinspect.calculators.running import Calculation
from ropeinspect.calculators.selection import SELECT, select_for
from ropeinspect.calculators.selection.rig import Rig
from ropeinspect.logbook.entries.models import Position
from ropeinspect.tui.dialogs.reader import Reader
from ropeinspect.tui.forms.quick_form import Data, QuickForm
from ropeinspect.tui.lookups.calculator import calculation_blocks, question_for, worked_out
from ropeinspect.tui.shell import Shell


def selection_form(shell: Shell, position: Position | None) -> QuickForm:
    calculator, title, about = SELECT, "Select a rope", SELECT.summary
    if position:
        rig = Rig(
            position.service, position.packs, shell.session.book.own_packs(), position.requires.min_strength
        )
        calculator, title = select_for(rig), f"Select a rope for {position.name}"
        about = "The position's own load, rig and packs are used. Type only what should be different."

    def rank(form: QuickForm, data: Data) -> None:
        def ranked(calculation: Calculation) -> None:
            shell.ask(Reader(title, "", calculation_blocks(calculation)))

        shell.work(
            "Judging the catalogue",
            lambda _: worked_out(calculator, data, form.form_answers.units),
            ranked,
            form.refused,
        )

    return QuickForm(
        shell.session, title, about, list(map(question_for, calculator.inputs)), {}, "Rank the ropes", rank
    )

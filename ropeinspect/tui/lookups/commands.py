"""The look-ups as menu commands."""

from functools import partial

from ropeinspect.calculators.declaration import Calculator
from ropeinspect.calculators.registry import calculators
from ropeinspect.calculators.selection import SELECT
from ropeinspect.handbook.browsing import all_tables
from ropeinspect.handbook.tables import Table
from ropeinspect.tui.lookups.calculator import CalculatorForm
from ropeinspect.tui.lookups.nomograph import NomographForm
from ropeinspect.tui.lookups.selection import selection_form
from ropeinspect.tui.lookups.table import TableScreen
from ropeinspect.tui.shell import Command, Shell
from ropeinspect.tui.text import spoken


def lookup_commands(shell: Shell) -> list[Command]:
    def calculate(calculator: Calculator) -> None:
        slow = calculator is SELECT
        shell.ask(selection_form(shell, None) if slow else CalculatorForm(shell.session, calculator))

    def look_up(table: Table) -> None:
        shell.ask(TableScreen(table))

    nomograph = Command(
        "Nomograph",
        "The area left in a rope, from its wear and broken wires (handbook 8.1).",
        "calculator",
        lambda: shell.ask(NomographForm(shell.session)),
    )
    return [
        nomograph,
        *(
            Command(spoken(c.name), c.summary, "calculator", partial(calculate, c))
            for c in calculators().values()
        ),
        *(Command(t.title, t.source, f"table {t.number}".strip(), partial(look_up, t)) for t in all_tables()),
    ]

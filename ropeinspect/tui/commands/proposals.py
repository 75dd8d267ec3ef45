"""Offering the appliances that the positions' names show."""

from collections.abc import Sequence

from ropeinspect.logbook.entries.outfit import Appliance
from ropeinspect.logbook.records import Draft
from ropeinspect.operations.appliances import proposals
from ropeinspect.tui.blocks import gap, para, table
from ropeinspect.tui.dialogs.notice import Answer, Notice
from ropeinspect.tui.dialogs.picker import Option, Picker
from ropeinspect.tui.shell import Shell
from ropeinspect.tui.text import counted, line


def offer_proposals(shell: Shell, vessel: str | None) -> None:
    """Nothing is asked if every lifting position has its appliance."""
    book = shell.session.book
    if not (proposed := proposals(book, vessel)):
        return

    def accept(chosen: Sequence[Appliance]) -> None:
        if chosen:
            by, said = shell.preferences.get("name"), f"{counted(len(chosen), 'appliance')} added."
            shell.work(
                "Adding them", lambda _: book.record(map(Draft, chosen), by=by), lambda _: shell.say(said)
            )

    def answered(key: str) -> None:
        if key == "a":
            accept(proposed)
        elif key == "c":
            options = [Option(each.name, "; ".join(each.positions)) for each in proposed]
            picker = Picker("Appliances to add", options, ticked=range(len(options)))
            shell.ask(picker, lambda indexes: accept([proposed[n] for n in indexes]))

    why = para("An appliance's examination and load test are entered once, and count for all its ropes.")
    listed = table((), [(line(each.name, "bold"), line("; ".join(each.positions))) for each in proposed])
    answers = (Answer("a", "Add them"), Answer("c", "Choose some"), Answer("l", "Later"))
    shell.ask(Notice("The positions' names show these appliances", [why, gap, listed], answers), answered)

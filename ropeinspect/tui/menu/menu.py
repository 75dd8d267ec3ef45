"""The command palette: everything that the program can do, found by typing a few letters."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from ropeinspect.tui.app import RopeApp
from ropeinspect.tui.dialogs.picker import Option, Picker

_SHELVES = (
    ("Calculators", "Sheaves, drums, slings, stretch, the nomograph, choosing a rope.", "calculator"),
    ("Tables", "The handbook's tables and the catalogue's, with their corrections.", "table"),
)


class Command(NamedTuple):
    label: str
    help: str
    group: str
    run: Callable[[], object]


def choose_command(app: RopeApp, title: str, commands: Sequence[Command], *, grouped: bool = False) -> None:
    options = [Option(each.label, each.help, each.group if grouped else "") for each in commands]
    app.ask(Picker(title, options), lambda indexes: commands[indexes[0]].run())


def open_menu(app: RopeApp, first: Sequence[Command], vessel: str | None, *, whole: bool) -> None:
    """Over a form, only the look-ups are offered: anything else could change what the form is about."""
    from ropeinspect.tui.commands.documents import ship_documents
    from ropeinspect.tui.lookups.commands import lookup_commands
    from ropeinspect.tui.menu.logbook_commands import logbook_commands, program_commands

    logbook = [*logbook_commands(app), *ship_documents(app, vessel)] if whole else []
    theme = Command("Light or dark", "Switch between the two themes.", "program", app.switch_theme)
    program = [theme, *program_commands(app)] if whole else [theme]
    quit_ = Command("Quit", "An unfinished form is kept. (Ctrl+Q)", "program", app.exit)
    lookups = lookup_commands(app)
    shelves = [
        Command(
            title,
            words,
            "look up",
            partial(
                choose_command,
                app,
                title,
                [c for c in lookups if c.group.startswith(group)],
                grouped=group == "table",
            ),
        )
        for title, words, group in _SHELVES
    ]
    own = [each for each in first if each.group == "logbook"]
    rest = [each for each in first if each.group != "logbook"]
    choose_command(app, "Menu", [*shelves, *own, *logbook, *program, quit_, *rest, *lookups], grouped=True)

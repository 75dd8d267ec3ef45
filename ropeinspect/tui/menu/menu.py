"""The command palette: everything that the program can do, found by typing a few letters."""

from collections.abc import Sequence
from functools import partial

from ropeinspect.tui.commands.documents import ship_documents
from ropeinspect.tui.dialogs.picker import choose_command
from ropeinspect.tui.lookups.commands import lookup_commands
from ropeinspect.tui.menu.logbook_commands import logbook_commands, program_commands
from ropeinspect.tui.screens.outfit import outfit_commands
from ropeinspect.tui.shell import Command, Shell

_SHELVES = (
    ("Calculators", "Sheaves, drums, slings, stretch, the nomograph, choosing a rope.", "calculator"),
    ("Tables", "The handbook's tables and the catalogue's, with their corrections.", "table"),
)


def open_menu(
    shell: Shell, first: Sequence[Command], vessel: str | None, *, whole: bool, rope_first: bool
) -> None:
    """Over a form, only the look-ups are offered: anything else could change what the form is about."""

    logbook = (
        [*outfit_commands(shell, vessel), *logbook_commands(shell, vessel), *ship_documents(shell, vessel)]
        if whole
        else []
    )
    theme = Command("Light or dark", "Switch between the two themes.", "program", shell.switch_theme)
    program = [theme, *program_commands(shell)] if whole else [theme]
    quit_ = Command("Quit", "An unfinished form is kept. (Ctrl+Q)", "program", shell.exit)
    lookups = lookup_commands(shell)
    shelves = [
        Command(
            title,
            words,
            "look up",
            partial(
                choose_command,
                shell,
                title,
                [c for c in lookups if c.group.startswith(group)],
                grouped=group == "table",
            ),
        )
        for title, words, group in _SHELVES
    ]
    own = [each for each in first if each.group == "logbook"]
    rest = [each for each in first if each.group != "logbook"]
    general = [*own, *logbook, *shelves, *program, quit_]
    choose_command(
        shell,
        "Menu",
        [*rest, *general, *lookups] if rope_first else [*general, *rest, *lookups],
        grouped=True,
    )

"""Choosing the vessel that a command is about."""

from collections.abc import Callable

from ropeinspect.errors import InputError
from ropeinspect.tui.dialogs.picker import Option, Picker
from ropeinspect.tui.forms.derived import vessel_names
from ropeinspect.tui.shell import Shell


def for_a_vessel(shell: Shell, vessel: str | None, then: Callable[[str], object]) -> None:
    """Go on with the vessel in hand, or the only one. In a fleet, ask which."""
    names = [vessel] if vessel else vessel_names(shell.session.book)
    if not names:
        raise InputError("The logbook has no vessel yet. Choose Add a vessel in the menu.")
    if len(names) == 1:
        then(names[0])
    else:
        shell.ask(Picker("Which vessel?", list(map(Option, names))), lambda indexes: then(names[indexes[0]]))

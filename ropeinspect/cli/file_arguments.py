"""Windows shells leave `*`, `~` and, in PowerShell, `%NAME%` to the program. Only files' names are expanded.

click would expand every argument, and so store the note "~6 m from the thimble" as a path.
"""

import glob
import os
import re
from copy import copy
from pathlib import Path
from typing import Any

import click

from ropeinspect.files import check_name, home_expanded


def expanded(typed: str) -> list[Path]:
    """The files meant. A name that exists means itself, and square brackets are never a pattern."""
    if os.path.lexists(typed):
        return [Path(typed)]
    path = home_expanded(re.sub(r"%([\w()]+)%", lambda name: os.environ.get(name[1], name[0]), typed))
    rest = str(path)[len(path.drive) :]  # the ? of \\?\C: is no wildcard
    if "*" not in rest and "?" not in rest:
        return [path]
    matches = glob.glob(path.drive + rest.replace("[", "[[]"), recursive=True)  # noqa: PTH207
    # Excel keeps a hidden ~$NAME beside each workbook that is open.
    if found := sorted(each for each in map(Path, matches) if not each.name.startswith("~$")):
        return found
    raise click.BadParameter(f"no file matches {typed}. Check the name and the folder.")


def one_file(typed: str) -> Path:
    first, *others = expanded(typed)
    if others:
        raise click.BadParameter(f"{typed} matches {len(others) + 1} files. Name one.")
    return first


def with_files_expanded(command: click.Command) -> click.Command:
    """A copy of the command in which each `click.Path` parameter, and each of its subcommands', expands."""
    changed = copy(command)
    changed.params = [
        _expanding(each) if isinstance(each.type, click.Path) else each for each in command.params
    ]
    if isinstance(command, click.Group):
        find = command.get_command

        def get_command(ctx: click.Context, name: str) -> click.Command | None:
            found = find(ctx, name)
            vars(changed)["commands"] = command.commands  # a lazy group has only now listed them
            return found and with_files_expanded(found)

        vars(changed)["get_command"] = get_command
    return changed


def _expanding(parameter: click.Parameter) -> click.Parameter:
    def expand(ctx: click.Context, _: click.Parameter, value: Any) -> Any:
        if isinstance(value, tuple):
            value = tuple(path for each in value for path in expanded(str(each)))
        elif value is not None:
            value = one_file(str(value))
        for path in value if isinstance(value, tuple) else filter(None, [value]):
            check_name(path)
        return parameter.callback(ctx, parameter, value) if parameter.callback else value

    changed = copy(parameter)
    changed.callback = expand
    return changed

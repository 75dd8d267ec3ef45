"""Walks the folders to a file, so that nobody has to type a path."""

import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from string import ascii_uppercase
from typing import Literal

from ropeinspect.errors import InputError
from ropeinspect.tui.dialogs.picker import Option, Picker
from ropeinspect.tui.questions.question import Question
from ropeinspect.tui.shell import Shell

Wanted = Literal["file", "new file", "folder"]


def file_question(label: str) -> Question:
    words = "Type its path, drag the file onto this window, or press Space to browse."
    return Question("file", label, "path", words, required=True, hint="Space to browse")


def as_path(typed: object) -> Path:
    with suppress(RuntimeError):  # as for ~nobody
        return Path(str(typed)).expanduser().absolute()
    return Path(str(typed)).absolute()


def kind_of(path: Path) -> Literal["file", "folder"] | None:
    with suppress(OSError):  # as for a name that is too long
        return "folder" if path.is_dir() else "file" if path.exists() else None
    return None


def existing_file(typed: object, key: str = "file") -> Path:
    if kind_of(path := as_path(typed)) != "file":
        raise InputError("There is no such file. Check the name and the folder.", key)
    return path


def browse(shell: Shell, typed: str, then: Callable[[Path], None], wanted: Wanted) -> None:
    """Starts in the folder of what is typed. For a new file, its folder is chosen and its name is kept."""
    path = as_path(typed or shell.preferences.get("folder", "."))
    folder = next((each for each in (path, *path.parents) if kind_of(each) == "folder"), Path.cwd())
    _list(
        shell,
        folder,
        then,
        None if wanted == "file" else "" if wanted == "folder" or path == folder else path.name,
    )


def _list(shell: Shell, folder: Path, then: Callable[[Path], None], name: str | None) -> None:
    """With a `name`, even an empty one, it is a folder that is being chosen."""
    entries: list[tuple[Option, Path]] = []
    if name is not None:
        entries.append((Option("Use this folder", str(folder / name)), folder / name))
    if folder.parent != folder:
        entries.append((Option("..", "Up one folder", "folder"), folder.parent))
    elif os.name == "nt":
        drives = (Path(f"{letter}:\\") for letter in ascii_uppercase)
        entries += [(Option(str(drive), group="folder"), drive) for drive in drives if kind_of(drive)]
    with suppress(OSError):
        listed = [(kind_of(path), path) for path in folder.iterdir() if not path.name.startswith(".")]
        listed.sort(key=lambda each: (each[0] != "folder", each[1].name.casefold()))
        shown = ("folder", "file") if name is None else ("folder",)
        entries += [(Option(path.name, group=kind), path) for kind, path in listed if kind and kind in shown]

    def chosen(indexes: list[int]) -> None:
        option, path = entries[indexes[0]]
        if option.group == "folder":
            _list(shell, path, then, name)
        else:
            then(path)

    shell.ask(Picker(str(folder), [option for option, _ in entries]), chosen)

"""Walks the folders to a file, so that nobody has to type a path."""

import os
import stat
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from string import ascii_uppercase
from typing import Any, ClassVar, Literal

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.widgets import DirectoryTree, Input
from textual.widgets.directory_tree import DirEntry

from ropeinspect.errors import InputError
from ropeinspect.files import absolute, check_name, home_expanded
from ropeinspect.tui.dialogs.base import Dialog
from ropeinspect.tui.dialogs.picker import STEP_KEYS, Option, Picker
from ropeinspect.tui.questions.question import Question
from ropeinspect.tui.shell import Shell
from ropeinspect.tui.text import line, one_line
from ropeinspect.tui.widgets.key_bar import KeyBar
from ropeinspect.tui.widgets.line_box import LineBox

Wanted = Literal["file", "new file", "folder"]
_LONGEST = 68
"""Of a folder's path in the title. Its end says the most."""


def file_question(label: str) -> Question:
    words = "Type its path, drag the file onto this window, or press Space to browse."
    return Question("file", label, "path", words, required=True, hint="Space to browse")


def as_path(typed: object) -> Path:
    return absolute(home_expanded(str(typed)))


def kind_of(path: Path) -> Literal["file", "folder"] | None:
    with suppress(OSError, InputError):  # as for a name that is too long, or a device's
        check_name(path)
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
    name = "" if wanted == "folder" or path == folder else path.name
    shell.ask(
        FilePicker(folder, of_folders=wanted != "file"),
        lambda at: then(at if wanted == "file" else at / name),
    )


def _is_hidden(path: Path) -> bool:
    if sys.platform == "win32":
        with suppress(OSError):
            if path.lstat().st_file_attributes & stat.FILE_ATTRIBUTE_HIDDEN:
                return True
    return path.name.startswith(".")


class _Listing(DirectoryTree, can_focus=False):
    # Textual's own are emoji, which older Windows consoles lack.
    ICON_FILE, ICON_NODE, ICON_NODE_EXPANDED = "  ", "► ", "▼ "

    def __init__(self, folder: Path, of_folders: bool) -> None:
        self.words: list[str] = []
        self._of_folders = of_folders
        super().__init__(folder)
        self.show_root = self.auto_expand = False

    def go_to(self, row: int) -> None:
        if self.last_line >= 0:
            self.move_cursor_to_line(min(max(row, 0), self.last_line))

    def process_label(self, label: Any) -> Any:
        return super().process_label(one_line(str(label)))

    def filter_paths(self, paths: Iterable[Path]) -> Iterable[Path]:
        named = (
            p for p in paths if all(word in p.name.casefold() for word in self.words) and not _is_hidden(p)
        )
        return [path for path in named if not self._of_folders or kind_of(path) == "folder"]


class FilePicker(Dialog[Path]):
    """Gives a file; or with `of_folders`, the folder that is open."""

    AUTO_FOCUS = "LineBox"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "open", "Open", priority=True),
        Binding("left", "go_up", "Up one folder", key_display="←", priority=True),
        Binding("ctrl+s", "use_folder", "Use this folder", priority=True),
        Binding("escape", "close", "Cancel"),
        *STEP_KEYS,
    ]

    def __init__(self, folder: Path, *, of_folders: bool) -> None:
        super().__init__()
        self._folder, self._of_folders = folder, of_folders
        self._listing = _Listing(folder, of_folders)

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog"):
            yield LineBox("Type to narrow the list")
            yield self._listing
            yield KeyBar()

    async def on_mount(self) -> None:
        await self._list("")

    async def _list(self, typed: str) -> None:
        """Awaited, so that an Enter typed straight after finds the list as it will be shown."""
        name = str(self._folder)
        self.query_one(".dialog").border_title = line(
            name if len(name) <= _LONGEST else f"…{name[-_LONGEST:]}"
        )
        listing = self._listing
        listing.words = typed.casefold().split()
        listing.reset_node(listing.root, name, DirEntry(self._folder))
        await listing.reload()
        names = [str(node.label).casefold() for node in listing.root.children]
        whole = typed.strip().casefold()
        listing.go_to(names.index(whole) if whole in names else 0)

    async def _go_to(self, folder: Path) -> None:
        self._folder, box = folder, self.query_one(LineBox)
        with box.prevent(Input.Changed):
            box.value = ""
        await self._list("")

    async def on_input_changed(self, event: Input.Changed) -> None:
        await self._list(event.value)

    async def on_directory_tree_directory_selected(self, event: DirectoryTree.DirectorySelected) -> None:
        await self._go_to(event.path)

    def on_directory_tree_file_selected(self, event: DirectoryTree.FileSelected) -> None:
        self.close(event.path)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "use_folder" or self._of_folders

    def action_step(self, rows: int) -> None:
        self._listing.go_to(self._listing.cursor_line + rows)

    async def action_open(self) -> None:
        if (node := self._listing.get_node_at_line(self._listing.cursor_line)) and node.data:
            if node.allow_expand:
                await self._go_to(node.data.path)
            else:
                self.close(node.data.path)

    async def action_go_up(self) -> None:
        if self._folder.parent != self._folder:
            await self._go_to(self._folder.parent)
        elif os.name == "nt":
            drives = [drive for letter in ascii_uppercase if kind_of(drive := Path(f"{letter}:\\"))]
            picker = Picker("Drives", [Option(str(drive)) for drive in drives])
            self.shell.ask(picker, lambda chosen: self.call_later(self._go_to, drives[chosen[0]]))

    def action_use_folder(self) -> None:
        self.close(self._folder)

"""Where written files go, and the offer to open them."""

import os
import re
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path

from ropeinspect.errors import InputError
from ropeinspect.files import portable_stem
from ropeinspect.tui.blocks import bullets, gap, para
from ropeinspect.tui.dialogs.notice import Answer, Notice
from ropeinspect.tui.shell import Shell
from ropeinspect.tui.text import WARNING

_FONT_OPTION = re.compile("with --font or ROPEINSPECT_FONT")
_PICTURES = (".jpg", ".jpeg", ".png", ".gif", ".webp", ".heic", ".tif", ".tiff")
# Anything else may be a program, which opening would run.
_SAFE_TO_OPEN = (".pdf", ".txt", ".csv", ".xlsx", *_PICTURES)


def documents_folder(shell: Shell) -> Path:
    from platformdirs import user_documents_path

    return Path(shell.preferences.get("documents") or user_documents_path() / "ropeinspect")


def fresh_path(shell: Shell, name: str, ending: str) -> Path:
    """A name that any system allows and no file has: a document that was signed is never written over."""
    folder = documents_folder(shell)
    with suppress(OSError):  # writing says what is wrong
        folder.mkdir(parents=True, exist_ok=True)
    stem = portable_stem(name) or "document"
    ending = re.sub(r"[^\w.]", "", ending)[:12].rstrip(".")
    names = (folder / f"{stem}{f'-{n}' * (n > 1)}{ending}" for n in count(1))
    return next(path for path in names if not os.path.lexists(path))


def launch(path: Path) -> None:
    """Hands a file or folder to the desktop."""
    try:
        if sys.platform == "win32":
            os.startfile(path)
        else:
            quiet = subprocess.DEVNULL
            opener = "open" if sys.platform == "darwin" else "xdg-open"
            subprocess.Popen(
                [opener, str(path)], stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True
            )
    except OSError:
        raise InputError(
            "this computer has no program to open it with. Copy it to one that has.", str(path)
        ) from None


def offer_to_open(shell: Shell, path: Path, warnings: Sequence[str] = (), said: str = "") -> None:
    answers = [Answer("o", "Open it")] * (path.suffix.lower() in _SAFE_TO_OPEN)
    answers += [Answer("f", "Show the folder"), Answer("c", "Close")]
    blocks = [para(said), para(path.name, "bold"), para(f"is in {path.parent}")]
    blocks += [gap, bullets((_FONT_OPTION.sub("in Settings", each) for each in warnings), WARNING)]

    def answered(key: str) -> None:
        if key != "c":
            launch(path if key == "o" else path.parent)

    shell.ask(Notice("Written", blocks, answers), answered)

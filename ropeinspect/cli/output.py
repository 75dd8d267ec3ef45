"""Data to stdout, messages to stderr."""

import errno
import io
import os
import re
import stat
import sys
from collections.abc import Iterable, Sequence
from typing import Any

import click

from ropeinspect.errors import InputError

_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


class _Redirected(io.FileIO):
    """A reader that has seen enough and closed the pipe must not stop the work or change the exit code."""

    def write(self, data: Any, /) -> int:
        try:
            return super().write(data)
        except OSError as error:
            # Windows reports a closed pipe as an invalid argument.
            closed = error.errno in (errno.EPIPE, errno.EINVAL)
            if not closed or stat.S_ISREG(os.fstat(self.fileno()).st_mode):
                raise
            return len(data)


def prepare_streams() -> None:
    """Windows would write to a file or a pipe in a code page, which has no room for most names."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if not isinstance(stream, io.TextIOWrapper):
            continue
        stream.reconfigure(errors="replace")
        if stream is getattr(sys, f"__{name}__") and not stream.isatty():
            by_code_page = sys.platform == "win32" and not os.environ.get("PYTHONIOENCODING")
            encoding = "utf-8" if by_code_page else stream.encoding
            buffer = io.BufferedWriter(_Redirected(stream.fileno(), "w", closefd=False))
            setattr(sys, name, io.TextIOWrapper(buffer, encoding, "replace", line_buffering=True))


def out(text: str = "") -> None:
    """Print data. Control characters go, so that nobody's text can drive the terminal."""
    try:
        click.echo(_CONTROLS.sub("", text))
    except OSError as error:
        _discard_the_rest()
        raise InputError(f"the output could not be written: {error.strerror}. Send it elsewhere.") from None


def _discard_the_rest() -> None:
    """Or Python would try again as it exits."""
    nowhere = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, sys.stdout.fileno())
    os.close(nowhere)


def note(text: str) -> None:
    click.echo(_CONTROLS.sub("", text), err=True)


def out_json(data: object) -> None:
    import json

    out(json.dumps(data, indent=2, allow_nan=False, default=str))


def out_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Print aligned columns. Nothing is cut or wrapped, so the lines can be searched."""
    lines = [[" ".join(cell.split()) for cell in row] for row in (headings, *rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * width for width in widths])
    out("\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines))


def wrapped(text: str, indent: str = "", hanging: str | None = None) -> str:
    """A paragraph folded to the terminal's width."""
    import shutil
    import textwrap

    return textwrap.fill(
        text,
        min(shutil.get_terminal_size((100, 24)).columns, 110) - 1,
        initial_indent=indent,
        subsequent_indent=" " * len(indent) if hanging is None else hanging,
        break_on_hyphens=False,
    )

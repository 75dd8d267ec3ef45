"""The `ropeinspect` command. Command modules import only click until they run, so `--help` is quick."""

from __future__ import annotations

import gc
import re
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from pkgutil import iter_modules
from typing import TYPE_CHECKING, Any

import click

from ropeinspect.cli import commands
from ropeinspect.cli.output import note, prepare_streams
from ropeinspect.cli.settings import Settings
from ropeinspect.errors import InputError
from ropeinspect.version import __version__

if TYPE_CHECKING:
    from datetime import datetime

    from ropeinspect.units import UnitSystem

REFUSED = 2
_OBJECTS_BETWEEN_COLLECTIONS = 50_000
"""At Python's usual 700, searching for garbage takes a tenth of the time that the libraries take to load."""


_SECTIONS = {
    "Start here": "demo assess import status queries report",
    "Write the logbook": "vessel gear position appliance rope item routine round record answer attach "
    "attach-all correct withdraw reassess pack preferences",
    "Read the logbook": "due ready handover forecast hotspots history entry attachments",
    "Print": "survey register monthly-record lifting-register mooring-record extract deck-sheet tags "
    "field-card nomographs",
    "The office": "fleet stock orders lives",
    "Exchange and care": "template export send merge backup verify repair",
}


class _Program(click.Group):
    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        sections = {title: names.split() for title, names in _SECTIONS.items()}
        sections["Look up and work out"] = sorted(set(self.commands).difference(*sections.values()))
        for title, names in sections.items():
            with formatter.section(title):
                formatter.write_dl(
                    [(f"{name:<11}", self.commands[name].get_short_help_str(200)) for name in names]
                )

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        command = super().get_command(ctx, cmd_name)
        if command and sys.platform == "win32":
            from ropeinspect.cli.file_arguments import with_files_expanded

            return with_files_expanded(command)
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            for line in str(error).splitlines():
                note(f"Error: {line}")
            ctx.exit(REFUSED)


def _log_expanded(_: click.Context, __: click.Parameter, log: str | None) -> str | None:
    if log and sys.platform == "win32" and not re.search(r"\w\w:/|password=", log):
        from ropeinspect.cli.file_arguments import one_file

        return str(one_file(log))
    return log


@contextmanager
def _tidy_when_stopped() -> Iterator[None]:
    """A shutdown or a closed terminal unwinds as Ctrl+C does, so that unfinished files are removed."""
    stops = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]
    caught = []
    with suppress(ValueError):  # only the main thread may
        for stop in stops:
            if signal.getsignal(stop) == signal.SIG_DFL:
                signal.signal(stop, lambda number, _: sys.exit(128 + number))
                caught.append(stop)
    try:
        yield
    finally:
        for stop in caught:
            signal.signal(stop, signal.SIG_DFL)


@click.group(
    cls=_Program, invoke_without_command=True, context_settings={"help_option_names": ["-h", "--help"]}
)
@click.option(
    "--log",
    envvar="ROPEINSPECT_LOG",
    metavar="FILE_OR_URL",
    callback=_log_expanded,
    help="The logbook. Default: ROPEINSPECT_LOG, else a file in your data folder.",
)
@click.option(
    "--units",
    type=click.Choice(["us", "si"], case_sensitive=False),
    help="Units to show. Default: the logbook's, else those of the rope's description.",
)
@click.option(
    "--today", type=click.DateTime(["%Y-%m-%d"]), metavar="YYYY-MM-DD", help="Judge as of this date."
)
@click.version_option(__version__, prog_name="ropeinspect")
@click.pass_context
def cli(ctx: click.Context, log: str | None, units: UnitSystem | None, today: datetime | None) -> None:
    """Tell whether a steel wire rope may stay in service. With no command, open the terminal UI."""
    ctx.obj = Settings(log, units, today.date() if today else None)
    if ctx.invoked_subcommand is None:
        if not (sys.stdin.isatty() and sys.stdout.isatty()):
            raise InputError("the terminal UI needs a terminal. For scripts, see 'ropeinspect --help'.")
        from ropeinspect.cli.progress import shown_progress
        from ropeinspect.tui.start import loaded, run

        with shown_progress() as progress:
            app = loaded(ctx.obj.log, ctx.obj.units, ctx.obj.today, progress)
        run(app)
    else:
        ctx.with_resource(_tidy_when_stopped())


for _module in iter_modules(commands.__path__):
    for _command in import_module(f"{commands.__name__}.{_module.name}").COMMANDS:
        cli.add_command(_command)


def main() -> None:
    prepare_streams()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        cli(prog_name="ropeinspect", windows_expand_args=False)
    finally:
        gc.freeze()  # files are closed by now, and a last search for garbage only delays the exit

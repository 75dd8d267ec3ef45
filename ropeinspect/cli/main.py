"""The `ropeinspect` command. Command modules import only click until they run, so `--help` is quick."""

from __future__ import annotations

import gc
import io
import sys
from importlib import import_module
from pkgutil import iter_modules
from typing import TYPE_CHECKING, Any

import click

from ropeinspect.cli import commands
from ropeinspect.cli.output import note
from ropeinspect.cli.settings import Settings
from ropeinspect.errors import InputError
from ropeinspect.version import __version__

if TYPE_CHECKING:
    from datetime import datetime

    from ropeinspect.units import UnitSystem

REFUSED = 2


_SECTIONS = {
    "Start here": "demo assess import status report",
    "Write the logbook": "vessel gear position rope round record attach "
    "correct withdraw reassess pack preferences",
    "Read the logbook": "due forecast hotspots history entry attachments lives",
    "Print": "survey register extract deck-sheet tags field-card nomographs",
    "Exchange and care": "template export merge backup verify",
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

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            for line in str(error).splitlines():
                note(f"Error: {line}")
            ctx.exit(REFUSED)


@click.group(
    cls=_Program, invoke_without_command=True, context_settings={"help_option_names": ["-h", "--help"]}
)
@click.option(
    "--log",
    envvar="ROPEINSPECT_LOG",
    metavar="FILE_OR_URL",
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
        from ropeinspect.tui.start import run

        run(ctx.obj.log, ctx.obj.units, ctx.obj.today)


for _module in iter_modules(commands.__path__):
    for _command in import_module(f"{commands.__name__}.{_module.name}").COMMANDS:
        cli.add_command(_command)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # A legacy Windows code page must not turn a Greek note into a crash.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        cli(prog_name="ropeinspect")
    finally:
        gc.freeze()  # files are closed by now, and a last search for garbage only delays the exit

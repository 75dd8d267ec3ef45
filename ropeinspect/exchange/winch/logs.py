"""Finding the logs among the files of an import, and reading one as tension and payout."""

from collections.abc import Generator, Iterable
from contextlib import closing, suppress
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ropeinspect.errors import InputError, quoted
from ropeinspect.exchange.limits import MAX_LOG_FILES
from ropeinspect.exchange.options import ImportOptions
from ropeinspect.exchange.winch.blocks import BLOCK_BYTES, Lines, blocks
from ropeinspect.exchange.winch.fields import Names, Rows, Tally
from ropeinspect.exchange.winch.strings import LCI_90I, UNOLS, Lci90iReader, UnolsReader
from ropeinspect.exchange.winch.tables import Heading, TableReader, find_heading
from ropeinspect.units import Dimension, UnitSystem, convert, find_unit
from ropeinspect.work.packing import MOST_PAYOUT_M
from ropeinspect.work.samples import Samples

_HEAD_BYTES = 1 << 15
_WORKBOOKS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_LAST_SECOND = 7e9
"""In the year 2191."""
_MOST_KN = 1e6


class Log(NamedTuple):
    path: Path
    layout: Heading | type[Lci90iReader] | type[UnolsReader]


def recognised(path: Path, options: ImportOptions) -> Log | None:
    """By what the file holds, whatever its name. Raises an InputError if it cannot be read."""
    if path.suffix.lower() == ".toml" or not path.is_file():
        return None
    with closing(blocks(path, _HEAD_BYTES)) as found:
        head = b"".join(block.text for block in islice(found, 2))
    if heading := find_heading(head, options):
        return Log(path, heading)
    for pattern, reader in ((LCI_90I, Lci90iReader), (UNOLS, UnolsReader)):
        for string in pattern.finditer(head):
            # Only a logger's date and time may come first: a sheet's notes may quote a string.
            before = head[head.rfind(b"\n", 0, string.start()) + 1 : string.start()]
            if before.count(b",") <= 2 and b'"' not in before and not head.startswith(_WORKBOOKS):
                return Log(path, reader)
    return None


def files_under(folder: Path) -> list[Path]:
    found: list[Path] = []
    with suppress(OSError):
        every = (
            path for path in folder.rglob("*") if not any(p[0] == "." for p in path.relative_to(folder).parts)
        )
        found += islice(filter(Path.is_file, every), MAX_LOG_FILES + 1)
    if len(found) > MAX_LOG_FILES:
        raise InputError(
            f"holds over {MAX_LOG_FILES:,} files. Name the folder of the winch's logs.", str(folder)
        )
    return sorted(found)


class Sorted(NamedTuple):
    logs: list[Log]
    others: list[Path]
    """Files that were named, and are no logs."""
    passed_over: list[Path]
    """Files in a folder that are no logs."""


def sort_out(paths: Iterable[Path], options: ImportOptions) -> Sorted:
    result = Sorted([], [], [])
    for named in paths:
        try:
            folder = named.is_dir()
        except OSError:
            result.others.append(named)
            continue
        before = len(result.logs)
        for path in files_under(named) if folder else [named]:
            try:
                log = recognised(path, options)
            except InputError as error:
                raise error.within(str(path)) from None
            if log:
                result.logs.append(log)
            else:
                (result.passed_over if folder else result.others).append(path)
        if folder and len(result.logs) == before:
            raise InputError("is a folder with no winch log in it. Name the files to import.", str(named))
    return result


def _symbol(spelling: str, dimension: Dimension, option: str, units: UnitSystem | None) -> str:
    if spelling.lower() in ("ton", "tons") and units:
        spelling = "short ton" if units == "us" else "t"
    unit = find_unit(spelling)
    if unit is None or unit.dimension != dimension:
        such = "kN, t or lbf" if dimension == "force" else "m or ft"
        raise InputError(f"{quoted(spelling)} is not a unit of {dimension}. Give {option}, such as {such}.")
    return unit.symbol


class LogReader:
    """Reads one log once."""

    def __init__(self, log: Log, options: ImportOptions, parts: int = 1) -> None:
        self.path, self.tally, self.read_bytes = log.path, Tally(), 0
        self._reader = reader = (
            TableReader(self.tally, log.layout, options, parts)
            if isinstance(log.layout, Heading)
            else log.layout(self.tally)
        )
        self.title, self.on_the_hook = reader.title, reader.on_the_hook
        tension, payout = (
            options.tension_unit or reader.tension_unit,
            options.payout_unit or reader.payout_unit,
        )
        self.tension_unit = _symbol(tension, "force", "--tension-unit", options.units)
        self.payout_unit = _symbol(payout, "length", "--payout-unit", options.units)

    def rows(self, block_bytes: int = BLOCK_BYTES) -> Generator[Rows, None, None]:
        """In kN and m. Each block has at least one."""
        to_kn, to_m = convert(1, self.tension_unit, "kN"), convert(1, self.payout_unit, "m")
        for block in blocks(self.path, block_bytes):
            lines, self.read_bytes = Lines(block.text), block.read_bytes
            logged, winches = self._reader.read(lines)
            samples = Samples(logged.time_s, logged.tension_kn * to_kn, logged.payout_m * to_m)
            sound = (np.abs(samples.tension_kn) < _MOST_KN) & (np.abs(samples.payout_m) < MOST_PAYOUT_M)
            sound &= (samples.time_s >= 0) & (samples.time_s < _LAST_SECOND)
            self.tally.lines += lines.count
            self.tally.too_long += lines.too_long
            self.tally.unreadable += int((~sound).sum())
            if sound.any():
                yield Rows(samples[sound], Names(winches.each, winches.which[sound]))

"""Starts the terminal UI."""

from __future__ import annotations

import gc
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from datetime import date

    from ropeinspect.tui.app import RopeApp
    from ropeinspect.tui.shell import Progress
    from ropeinspect.units import UnitSystem


def loaded(
    log: str | None,
    units: UnitSystem | None = None,
    today: date | None = None,
    progress: Progress | None = None,
) -> RopeApp:
    """Nothing that starting makes is garbage, and searching it for some is a large part of the wait."""
    gc.disable()
    try:
        from ropeinspect.tui.app import RopeApp

        return RopeApp(log, units, today, progress)
    finally:
        gc.freeze()
        gc.enable()


def run(app: RopeApp) -> None:
    app.run()
    if app.return_code:
        raise SystemExit(app.return_code)

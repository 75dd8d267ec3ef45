"""Starts the terminal UI without a terminal, and exits as soon as the board or the fleet has drawn its rows.

python benchmarks/first_screen.py LOGBOOK
"""

import sys

from ropeinspect.tui.start import loaded


async def leave_once_drawn(pilot) -> None:
    board = pilot.app.screen.query_one("RowList")

    def leave() -> None:
        first = board.rows and (getattr(board.rows[0], "tag", None) or board.rows[0].name)
        drawn = first and first[:4] in board.render_line(1).text
        pilot.app.exit(return_code=0 if drawn else 1)

    board.call_after_refresh(leave)


if __name__ == "__main__":
    app = loaded(sys.argv[1])
    if hasattr(app.session, "is_own"):  # release 1.2.0 is timed with this too
        app.session.is_own = False  # so that no backup is made as it closes
    app.run(headless=True, size=(80, 24), auto_pilot=leave_once_drawn)
    sys.exit(app.return_code)

"""Starts the terminal UI without a terminal, and exits as soon as the board has drawn its rows.

python benchmarks/first_screen.py LOGBOOK
"""

import sys

from ropeinspect.tui.start import loaded


async def leave_once_drawn(pilot) -> None:
    board = pilot.app.screen.query_one("RowList")

    def leave() -> None:
        drawn = board.rows and board.rows[0].tag[:8] in board.render_line(1).text
        pilot.app.exit(return_code=0 if drawn else 1)

    board.call_after_refresh(leave)


if __name__ == "__main__":
    app = loaded(sys.argv[1])
    app.run(headless=True, size=(80, 24), auto_pilot=leave_once_drawn)
    sys.exit(app.return_code)

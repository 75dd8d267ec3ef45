"""Writes the pictures of the terminal UI in docs/images, from the sample ship."""

import asyncio
import re
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from textual import events

from ropeinspect.demo.ship import log_sample_ship
from ropeinspect.logbook.book import Logbook
from ropeinspect.tui.app import RopeApp
from ropeinspect.tui.dialogs.working import Working
from ropeinspect.tui.themes import DARK

TODAY = date(2026, 12, 21)
ROOT = Path(__file__).resolve().parent.parent
REGISTER = ROOT / "tests" / "cases" / "sheets" / "mates-register.csv"
SCREENS: dict[str, tuple[tuple[int, int], list[str | Path]]] = {
    "board": ((136, 22), ["down", "down"]),
    "columns": ((100, 20), ["o", REGISTER, "enter", "enter", *["down"] * 8]),
    "round": ((100, 20), ["r", "a", "space", "g", "space", "space"]),
}
"""The size of each, and the keys that lead to it. A path is pasted."""


async def screenshot(log: Path, size: tuple[int, int], keys: list[str | Path]) -> str:
    app = RopeApp(str(log), today=TODAY)
    app.theme = DARK.name
    async with app.run_test(size=size) as pilot:
        for key in keys:
            if isinstance(key, Path):
                app.post_message(events.Paste(str(key)))
            else:
                await pilot.press(key)
            await app.keys.finished()
            while isinstance(app.screen, Working):
                await pilot.pause(0.05)
        await pilot.pause()
        return app.export_screenshot(simplify=True)


def without_fetched_fonts(svg: str) -> str:
    svg = re.sub(r"\s*@font-face \{.*?\}", "", svg, flags=re.DOTALL)
    svg = svg.replace("Fira Code, monospace", "DejaVu Sans Mono, Menlo, Consolas, monospace")
    return re.sub(r" +\n", "\n", svg.replace("<svg ", '<svg xml:space="preserve" ', 1))


def main() -> None:
    with TemporaryDirectory() as folder:
        log = Path(folder) / "sample.db"
        with Logbook.open(log, create=True, today=TODAY) as book:
            log_sample_ship(book, TODAY)
        for name, (size, keys) in SCREENS.items():
            image = ROOT / "docs" / "images" / f"{name}.svg"
            svg = without_fetched_fonts(asyncio.run(screenshot(log, size, keys)))
            image.write_text(svg, encoding="utf-8", newline="\n")
            print(f"Wrote {image}")


if __name__ == "__main__":
    main()

"""Writes the pictures of the terminal UI in docs/images, from the sample ship."""

import asyncio
import html
import os
import re
import shutil
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple
from unittest.mock import patch

from textual import events

from ropeinspect.demo.fleet import log_sample_fleet
from ropeinspect.demo.ship import log_sample_ship
from ropeinspect.logbook.book import Logbook
from ropeinspect.phone.inbox import Inbox
from ropeinspect.phone.issuing import issue
from ropeinspect.state_files import drafts_folder
from ropeinspect.tui.app import RopeApp
from ropeinspect.tui.dialogs.working import Working
from ropeinspect.tui.themes import LIGHT
from tests.logbook.ship import tamper
from tests.phone.results import found, send, sound

TODAY = date(2026, 12, 21)
ROOT = Path(__file__).resolve().parent.parent
REGISTER = ROOT / "tests" / "cases" / "sheets" / "mates-register.csv"


@dataclass(frozen=True)
class Typed:
    """An answer, and then Enter."""

    words: str | Path


Step = str | Typed
_FIND_LUFFING_ROPE: list[Step] = ["/", Typed("CR1-L-04")]
_TO_FIRST_STATION: list[Step] = [*_FIND_LUFFING_ROPE, "i", *map(Typed, ("Boatswain", "y", "y")), "ctrl+n"]
_NEW_ROPE = ("ST-1", "22 mm 6x36 WS IWRC 1960 galv", "Stores crane", "2026-12-01", "crane", "4")


class Screen(NamedTuple):
    size: tuple[int, int]
    steps: list[Step]
    shows: str
    """Words that must be in the picture, in case the keys come to lead elsewhere."""
    of_the_fleet: bool = False


SCREENS = {
    "board": Screen((136, 22), ["down", "down"], "worst first"),
    "columns": Screen((100, 20), ["o", Typed(REGISTER), "enter", *["down"] * 8], "Last inspection."),
    "round": Screen((100, 20), ["r", "a", "space", "g", "space", "space"], "3 marked"),
    "phone-code": Screen((100, 24), ["r", "t"], "Camera app"),
    "phone-results": Screen((100, 20), ["r"], "Once saved"),
    "mooring": Screen((100, 18), ["b", "down", "space", "space"], "ticked of"),
    "appliances": Screen((100, 18), ["l", "down"], "Examine by"),
    "routine": Screen((100, 22), ["n"], "End for end"),
    "ready": Screen((100, 24), ["y"], "Would be written up"),
    "queries": Screen((100, 20), ["u"], "holding a rope"),
    "add-rope": Screen((100, 20), ["a", *map(Typed, _NEW_ROPE)], "catalogue strength"),
    "inspection": Screen((100, 24), [*_TO_FIRST_STATION, Typed("26.3; 26.4")], "retire below"),
    "damage": Screen(
        (100, 24), [*_TO_FIRST_STATION, Typed("26.3"), *["down"] * 7, "space", *["down"] * 4], "birdcage"
    ),
    "retire": Screen((100, 22), ["enter"], "What to do"),
    "causes": Screen((100, 22), ["enter", *["down"] * 24], "Likely causes"),
    "sheaves": Screen((100, 24), ["enter", "6", "s", Typed("27.8"), "space"], "corrugated"),
    "documents": Screen((100, 20), ["d", *["down"] * 6], "Survey folder"),
    "repair": Screen((110, 17), ["enter", "r", "ctrl+s"], "could not be recovered"),
    "fleet": Screen((110, 19), ["down", "down"], "Look again", of_the_fleet=True),
    "orders": Screen((110, 19), ["k"], "Needed by", of_the_fleet=True),
    "lives": Screen((100, 25), ["l", "f", Typed("grab")], "lasts longest", of_the_fleet=True),
}


async def screenshot(log: Path, size: tuple[int, int], steps: list[Step]) -> str:
    app = RopeApp(str(log), today=TODAY)
    app.theme = LIGHT.name  # the guides are printed
    async with app.run_test(size=size) as pilot:
        for step in steps:
            if isinstance(step, Typed):
                app.post_message(events.Paste(str(step.words)))
            await pilot.press("enter" if isinstance(step, Typed) else step)
            await app.keys.finished()
            while isinstance(app.screen, Working):
                await pilot.pause(0.05)
        await pilot.pause()
        return app.export_screenshot(simplify=True)


def without_fetched_fonts(svg: str) -> str:
    svg = re.sub(r"\s*@font-face \{.*?\}", "", svg, flags=re.DOTALL)
    svg = svg.replace("Fira Code, monospace", "DejaVu Sans Mono, Menlo, Consolas, monospace")
    return re.sub(r" +\n", "\n", svg.replace("<svg ", '<svg xml:space="preserve" ', 1))


def with_results(log: Path) -> Path:
    """Return a copy of the logbook, with results from two phones waiting."""
    copy = Path(shutil.copy(log, log.with_name("with-results.db")))
    inbox = Inbox(drafts_folder(copy))
    with Logbook.open(copy, today=TODAY) as book:
        today = issue(book, inbox, None, "si", everything=True)
    read = [{"station": "lower socket", "diameter": "20.35"}, {"station": "masthead", "diameter": "20.40"}]
    results = (
        found(today, "CR1-L-04", "drum", damage=["birdcage"]),
        found(today, "LB-P-A4", "davit head", corrosion="rough") | {"by": "Able seaman"},
        sound(today, "STAY-F1", places=read),
        *(sound(today, tag, greased=True) for tag in ("HYDRO-1", "GR1-C-09", "CR2-H-03")),
    )
    send(inbox, TODAY, *results)
    return copy


def with_damage(log: Path) -> Path:
    """Return a copy of the logbook in which two entries are spoilt."""
    copy = Path(shutil.copy(log, log.with_name("logbook.db")))
    with Logbook.open(copy, today=TODAY) as book:
        worst, best = (book.rope(row.id) for row in (book.board()[0], book.rope("CR2-H-03").row))
        ids = ", ".join(f"'{each.inspections[-1].entry.id}'" for each in (worst, best))
    tamper(copy, f"UPDATE entry SET body = '' WHERE id IN ({ids})")
    return copy


PREPARED = {"phone-results": with_results, "repair": with_damage}


def main() -> None:
    os.environ |= {"ROPEINSPECT_PHONE_HOST": "127.0.0.1", "ROPEINSPECT_PHONE_PORT": "8737"}
    with TemporaryDirectory() as folder:
        log = Path(folder) / "sample.db"
        with Logbook.open(log, create=True, today=TODAY) as book:
            log_sample_ship(book, TODAY)
        with Logbook.open(office := Path(folder) / "fleet.db", create=True, today=TODAY) as book:
            log_sample_fleet(book, TODAY)
        for name, (size, steps, shows, of_the_fleet) in SCREENS.items():
            image = ROOT / "docs" / "images" / f"{name}.svg"
            # No picture may show your drafts and settings, or leave a draft for the next.
            with patch("platformdirs.user_state_path", return_value=Path(folder, name)):
                own_log = office if of_the_fleet else PREPARED.get(name, Path)(log)
                svg = without_fetched_fonts(asyncio.run(screenshot(own_log, size, steps)))
            if shows not in html.unescape(svg).replace("\xa0", " "):
                raise SystemExit(f"The picture {name} does not show {shows!r}. Mend its keys in SCREENS.")
            image.write_text(svg, encoding="utf-8", newline="\n")
            print(f"Wrote {image}")


if __name__ == "__main__":
    main()

"""Draws the manual's picture of the phone's page, from the sample ship. It needs Chromium."""

import asyncio
import io
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image, ImageOps

from ropeinspect.demo.ship import log_sample_ship
from ropeinspect.logbook.book import Logbook
from ropeinspect.phone.inbox import Inbox
from ropeinspect.phone.issuing import issue
from ropeinspect.phone.page import write_page
from scripts.write_screenshot import ROOT, TODAY
from tests.phone.browser import CHROMIUM, HEIGHT, NO_CHROMIUM, WIDTH, phone_in

GAP = 24


async def screens(page: Path) -> list[bytes]:
    async with phone_in(page.with_name("profile")) as phone:
        shots = []

        async def shoot() -> None:
            shots.append(await phone.page.screenshot())

        async def speak(language: str) -> None:
            await phone.tap("list", "who", language, "start")

        await phone.open(page.as_uri())
        await phone.tap("boatswain", "start")
        await phone.go_to("CR1-H-07")
        await shoot()
        await speak("tl")
        await phone.go_to("CR1-L-04")
        await phone.tap("diameter", *(f"key-{each}" for each in "26.4"))
        await shoot()
        await phone.tap("back")
        await speak("zh")
        await phone.tap("found", "place", "damage")
        await shoot()
        await phone.tap("birdcage", "done", "done")
        await speak("ru")
        await shoot()
        return shots


def main() -> None:
    if not CHROMIUM:
        raise SystemExit(NO_CHROMIUM)
    with TemporaryDirectory() as name:
        folder = Path(name)
        with Logbook.open(folder / "sample.db", create=True, today=TODAY) as book:
            log_sample_ship(book, TODAY)
            write_page(folder / "round.html", issue(book, Inbox(folder), None, "si", everything=True))
        shots = asyncio.run(screens(folder / "round.html"))
    picture = Image.new("RGB", (len(shots) * (WIDTH + 4 + GAP) - GAP, HEIGHT + 4), "white")
    for n, shot in enumerate(shots):
        picture.paste(ImageOps.expand(Image.open(io.BytesIO(shot)), 2, "grey"), (n * (WIDTH + 4 + GAP), 0))
    picture.quantize(128).save(ROOT / "docs" / "images" / "phone.png", optimize=True)


if __name__ == "__main__":
    main()

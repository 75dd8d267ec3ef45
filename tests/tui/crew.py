"""Drives the app as a user does, and reads what is on the screen."""

import asyncio
import re
import time
from contextlib import asynccontextmanager
from datetime import date

from textual import events
from textual.keys import _character_to_key

from ropeinspect.tui.app import RopeApp
from ropeinspect.tui.dialogs.working import Working

TODAY = date(2026, 12, 21)
PATIENCE_S = 60


class Crew:
    def __init__(self, app, pilot):
        self.app, self.pilot = app, pilot
        self.keystrokes = 0

    @property
    def book(self):
        return self.app.session.book

    async def press(self, *keys):
        """All at once, as fast as a terminal can send them; then waits for their effect."""
        for key in keys:
            character = key if len(key) == 1 else " " if key == "space" else None
            name = key if len(key) > 1 or key.isalnum() else _character_to_key(key)
            self.app.post_message(events.Key(name, character))
        self.keystrokes += len(keys)
        await self.settle()

    async def type(self, words):
        """A line break is Enter."""
        await self.press(*("enter" if each == "\n" else each for each in words))

    async def fill(self, *answers):
        """Each answer, pasted whole, and Enter. An empty one only moves on."""
        for answer in answers:
            if answer:
                self.app.post_message(events.Paste(str(answer)))
            self.app.post_message(events.Key("enter", None))
        await self.settle()

    async def answer(self, label, typed):
        """Moves down to the field with this label, on this page or a later one, and answers it."""
        for _ in range(80):
            field = self.app.screen.fields.focused
            if field and field.question.label == label:
                return await self.fill(typed)
            await self.press("tab")
        raise AssertionError(f"no field is labelled {label}:\n{self.screen()}")

    async def menu(self, words, key="ctrl+p"):
        await self.press(key)
        await self.fill(words)

    async def click(self, words):
        await self.sees(words)
        y, row = next((y, row) for y, row in enumerate(self.screen().splitlines()) if words in row)
        await self.pilot.click(offset=(row.index(words) + 1, y))
        await self.settle()

    async def settle(self):
        """Until the keys have had their effect and any job has ended. A crash ends the wait at once."""

        async def quiet():
            for _ in range(2):
                await self.app.keys.finished()
                while isinstance(self.app.screen, Working):
                    await asyncio.sleep(0.02)

        waiting, deadline = asyncio.ensure_future(quiet()), time.monotonic() + PATIENCE_S
        while not (await asyncio.wait([waiting], timeout=0.5))[0]:
            if self.app.return_code is not None or time.monotonic() > deadline:
                waiting.cancel()
                raise AssertionError("the app has stopped, or stopped answering")
        waiting.result()

    def screen(self):
        return "\n".join(strip.text for strip in self.app.screen._compositor.render_strips())

    async def sees(self, *wanted):
        """Waits until all of these are on the screen, however they wrap, and returns the screen."""
        deadline = time.monotonic() + PATIENCE_S / 3
        while True:
            await self.pilot.pause(0)
            flat = " ".join(re.sub("[│▁-█]", " ", self.screen()).split())
            if not (missing := [words for words in wanted if " ".join(words.split()) not in flat]):
                return self.screen()
            assert time.monotonic() < deadline, f"{missing} not on the screen:\n{self.screen()}"
            await asyncio.sleep(0.02)


@asynccontextmanager
async def aboard(log, size=(80, 24), units=None, today=TODAY):
    app = RopeApp(str(log), units, today)
    async with app.run_test(size=size) as pilot:
        crew = Crew(app, pilot)
        await crew.settle()
        yield crew

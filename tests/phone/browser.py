"""Real Chromium at a phone's size. It reaches loopback under a made-up name, so the context is not secure."""

import asyncio
import os
import shutil
from contextlib import asynccontextmanager

CHROMIUM = (
    os.environ.get("ROPEINSPECT_TEST_CHROMIUM")
    or shutil.which("chromium")
    or shutil.which("chromium-browser")
)
NO_CHROMIUM = "the phone's page was not tested: install chromium, or set ROPEINSPECT_TEST_CHROMIUM"
WIDTH, HEIGHT = 360, 640
_FLAGS = [
    "--host-resolver-rules=MAP ship.test 127.0.0.1, MAP * ~NOTFOUND",
    "--no-proxy-server",
    "--disable-quic",
    "--disable-gpu",
    "--disable-background-networking",
    "--disable-component-update",
]


class Phone:
    def __init__(self, page):
        self.page, self.taps, self.errors = page, 0, []
        page.set_default_timeout(30_000)
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        page.on(
            "console", lambda said: "Content Security Policy" in said.text and self.errors.append(said.text)
        )

    async def open(self, address):
        await self.page.goto(address.replace("127.0.0.1", "ship.test"))
        await self.page.wait_for_selector("main")

    async def tap(self, *names):
        for name in names:
            button = self.page.locator(f'[data-do="{name}"]').first
            # Playwright would wait for a button that is guarding against a second tap, but for much longer.
            while "turning" in await button.get_attribute("class"):
                await asyncio.sleep(0.03)
            await button.tap()
            self.taps += 1

    async def tap_on(self, name, words):
        await self.page.locator(f'[data-do="{name}"]', has_text=words).first.tap()
        self.taps += 1

    async def key_in(self, reading):
        await self.tap(*(f"key-{each}" for each in reading), "keep")

    async def count(self, key, number):
        for _ in range(number):
            await self.page.locator(f'[data-count="{key}"] [data-do="more"]').tap()

    async def go_to(self, tag):
        await self.tap("list")
        await self.tap_on("rope", tag)

    async def add_photo(self, path):
        before = await self.page.locator(".photo").count()
        await self.page.set_input_files("#camera", path)
        await self.page.locator(".photo").nth(before).wait_for()

    async def sees(self, words):
        await self.page.get_by_text(words).first.wait_for()

    async def text(self):
        return " ".join((await self.page.inner_text("body")).split())

    async def sent(self):
        """Waits until the laptop has everything."""
        await self.page.locator("[data-status]").get_by_text("Sent ✓").first.wait_for()


@asynccontextmanager
async def phone_in(profile, scale=1):
    """A second use of one `profile` is the same phone, with its browser started again."""
    from playwright.async_api import async_playwright

    async with async_playwright() as playwright:
        context = await playwright.chromium.launch_persistent_context(
            profile,
            executable_path=CHROMIUM,
            args=_FLAGS,
            viewport={"width": WIDTH, "height": HEIGHT},
            device_scale_factor=scale,
            is_mobile=True,
            has_touch=True,
        )
        phone = Phone(context.pages[0])
        try:
            yield phone
            # No thumb closes a browser within milliseconds of a tap. A read waits for the writes before it.
            await phone.page.evaluate("store.readAgain()")
        finally:
            await context.close()
        assert phone.errors == []

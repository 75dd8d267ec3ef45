"""The wait from a keystroke to the live verdict, in seconds. `run.py` calls it."""

import asyncio
from statistics import median
from time import perf_counter

from textual.events import Key

from benchmarks.fleet_sheet import TODAY
from ropeinspect.tui.app import RopeApp
from ropeinspect.tui.inspection.form import InspectionForm


async def keystroke(logbook: str) -> float:
    """From a key, typed in a station's diameter, until the verdict's new lines are ready to draw."""
    app, reviewed = RopeApp(logbook, today=TODAY), asyncio.Event()

    class Watched(InspectionForm):
        def review(self) -> None:
            super().review()
            reviewed.set()

    async with app.run_test(size=(80, 24)) as pilot:
        book, times = app.session.book, []
        record = book.rope(book.board()[-1].id)
        app.ask(form := Watched(app.session, record, "thorough"))
        await pilot.pause()
        form.turn_to(next(n for n, page in enumerate(form.form_answers.pages) if page.number), "diameter")
        await pilot.press(*f"{record.case.rope.described.diameter.value:.1f}")
        for key in [each for digit in "123456789" * 2 for each in (digit, "backspace")]:
            await pilot.pause(0.05)
            reviewed.clear()
            start = perf_counter()
            app.post_message(Key(key, key if key.isdigit() else None))
            await reviewed.wait()
            times.append(perf_counter() - start)
        form.autosave.discard()
    return median(times)

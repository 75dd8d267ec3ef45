"""The two waits that a crew feels: a keystroke to the live verdict, and saving a round. Prints seconds.

python -m benchmarks.at_the_keys LOGBOOK
"""

import asyncio
import sys
from datetime import timedelta
from statistics import median
from time import perf_counter

from textual.events import Key

from benchmarks.fleet_sheet import TODAY
from ropeinspect.logbook.book import Logbook
from ropeinspect.operations.round import Marks, Signing, gaugings, save, why_the_full_form
from ropeinspect.tui.app import RopeApp
from ropeinspect.tui.inspection.form import InspectionForm

ROUND = 30
REPEATS = 9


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


def saving_a_round(logbook: str) -> float:
    """Half of the ropes are measured and half are looked at, and all are greased."""
    times = []
    with Logbook.open(logbook) as book:
        records = (book.rope(row.id) for row in reversed(book.board()))
        marked = []
        while len(marked) < ROUND:
            record = next(records)
            readings = tuple((record.case.rope.baseline_diameter,) for _ in gaugings(book, record))
            measured = len(marked) % 2 and not why_the_full_form(record)
            marked.append(
                (record.row, Marks(sound=not measured, greased=True, diameters=readings * measured))
            )
        for n in range(REPEATS):
            start, signing = perf_counter(), Signing(TODAY + timedelta(n + 1), "Boatswain")
            save(book, marked, signing)
            times.append(perf_counter() - start)
    return median(times)


if __name__ == "__main__":
    print(asyncio.run(keystroke(sys.argv[1])), saving_a_round(sys.argv[1]))

"""What a form offers ready filled in, and when it must not."""

from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Install, Lubricate, Quarantine, Receive
from ropeinspect.logbook.records import Draft
from tests.tui.conftest import VESSEL, fitted
from tests.tui.crew import TODAY, aboard

GRAB = "Grab No.1 closing wire"
DESCRIPTION = "24 mm 6x36 WS IWRC 1960"


def fit_a_grab(log, tag):
    rope = {"tag": tag, "designation": DESCRIPTION, "breaking_strength": "410 kN", "length": "45 m"}
    with Logbook.open(log, today=TODAY) as book:
        position, _, _ = fitted(tag, GRAB, {"application": "crane"})
        received = Draft(Receive.read({"rope": rope, "vessel": VESSEL}))
        book.record([position, received, Draft(Install.read({"date": "2026-01-10", "position": GRAB}), tag)])


async def start_replacing(crew):
    await crew.type("/grab\n")
    await crew.menu("retire and replace", "e")
    await crew.fill("Worn")


async def test_a_new_rope_is_offered_the_next_tag_but_never_the_old_ones_strength(log):
    fit_a_grab(log, "G-07")
    async with aboard(log) as crew:
        await start_replacing(crew)
        assert "410 kN" not in await crew.sees("G-08", "45 m")
        await crew.answer("Description", DESCRIPTION)
        await crew.press("ctrl+s")
        new = crew.book.rope("G-08")
    assert (new.case.rope.breaking_strength, str(new.case.rope.length), new.row.position) == (
        None,
        "45 m",
        GRAB,
    )


async def test_a_tag_that_names_its_gear_is_not_followed_by_another_grabs_name(log):
    fit_a_grab(log, GRAB)
    async with aboard(log) as crew:
        await start_replacing(crew)
        await crew.answer("Description", "24 mm 6x36 WS FC 1770")
        await crew.press("ctrl+s")
        assert crew.book.rope(f"{GRAB} #2").case.rope.breaking_strength is None


async def test_each_further_release_of_a_lot_takes_one_key_and_another_cause_gets_no_reason(bulker):
    with Logbook.open(bulker, today=TODAY) as book:
        for tag in ("SH2", "SH3"):
            book.add(Quarantine.read({"date": TODAY, "reason": "1 pc damaged, discarded"}), tag)
        book.add(Quarantine.read({"date": TODAY, "reason": "dropped from the crane"}), "SH4")
    async with aboard(bulker) as crew:
        crew.app.preferences.set("name", "Mate")

        async def open_release(tag):
            await crew.type(f"/{tag} shackle\n")
            await crew.menu("release", "e")

        await open_release("sh2")
        await crew.fill("Damaged one was another piece")
        await crew.press("ctrl+s", "escape", "escape")
        await open_release("sh3")
        await crew.sees("1 pc damaged", "Damaged one was another piece", "Check that it is true of this one")
        await crew.press("ctrl+s", "escape", "escape")
        await open_release("sh4")
        assert "another piece" not in await crew.sees("dropped from the crane")
        assert [row.tag for row in crew.book.board() if row.quarantined] == ["SH4"]


async def test_like_holds_are_answered_singly_with_the_last_reason(bulker):
    with Logbook.open(bulker, today=TODAY) as book:
        for tag in ("MW-01", "MW-02", "MW-03"):
            book.add(Lubricate.read({"date": TODAY, "notes": "strand parted, do not use"}), tag)
    async with aboard(bulker) as crew:
        crew.app.preferences.set("name", "Mate")
        await crew.press("u", "n")
        await crew.fill("It was the old wire")
        await crew.press("ctrl+s", "n", "ctrl+s")
        assert sum(row.barred for row in crew.book.board()) == 1
        reasons = [each.content.reason for each in crew.book.entries() if each.kind in ("answer", "release")]
    assert reasons == ["It was the old wire"] * 2

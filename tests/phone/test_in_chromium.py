import io
import json

import pypdfium2
import pytest
from PIL import Image

from ropeinspect.logbook.book import Logbook
from ropeinspect.operations.round import Signing
from ropeinspect.phone import deciding, issued
from ropeinspect.phone.inbox import Inbox
from ropeinspect.phone.issuing import issue
from ropeinspect.phone.page import LANGUAGES, page, words_of, write_page
from ropeinspect.phone.result_file import import_results
from ropeinspect.phone.server import Routes, Server
from ropeinspect.tui.commands.outputs import documents_folder
from tests.phone.browser import CHROMIUM, NO_CHROMIUM, WIDTH, Phone, phone_in
from tests.phone.ship import TODAY, log_thirty_ropes
from tests.phone.test_screens import shown_address
from tests.tui.crew import aboard

pytestmark = pytest.mark.skipif(not CHROMIUM, reason=NO_CHROMIUM)
STOP = "Stop. Tell the officer"


def serving(inbox, port=0):
    return Server(Routes(inbox, page(), lambda: TODAY), "127.0.0.1", port)


def said(book, inbox):
    return {each.tag: each.in_words for each in deciding.open_results(book, inbox, "")[0]}


@pytest.fixture
def photo(tmp_path):
    """12 megapixels, taken on its side, with the ship's position in it."""
    exif = Image.Exif()
    exif[0x0112], exif[0x8825] = 6, {1: "N"}
    Image.effect_noise((500, 375), 60).resize((4000, 3000)).save(tmp_path / "photo.jpg", exif=exif)
    return tmp_path / "photo.jpg"


@pytest.fixture
async def phone(today, tmp_path):
    """The page as a file, at its first rope."""
    write_page(tmp_path / "round.html", today)
    async with phone_in(tmp_path / "profile") as phone:
        await phone.open((tmp_path / "round.html").as_uri())
        await phone.tap("boatswain", "start")
        yield phone


async def test_a_whole_round_outlasts_the_server_and_the_browser_and_is_signed(
    log, tmp_path, photo, monkeypatch
):
    async with aboard(log) as crew:
        await crew.press("r", "a", "t")
        address = shown_address(await crew.sees("Camera app"))
        monkeypatch.setenv("ROPEINSPECT_PHONE_PORT", address.split(":")[2].partition("/")[0])
        seal = crew.book.seal()
        async with phone_in(tmp_path / "profile") as phone:
            await phone.open(address)
            assert await phone.page.evaluate("isSecureContext") is False
            await phone.tap("boatswain", "start", "greased", "sound")
            await phone.sent()
            await crew.sees("1 phone connected", "1 result from a phone")
            await crew.press("escape", "escape")  # the laptop stops listening
            await phone.tap("measure")
            await phone.key_in("22.3")
            await phone.key_in("22.35")
            await phone.tap("sound", "measure")
            await phone.key_in(".945")
            await phone.sees(STOP)
        async with phone_in(tmp_path / "profile") as phone:
            await phone.open(address)
            await phone.sees(STOP)
            await phone.tap(
                "nothing-else", "understood", "next", "found", "damage", "birdcage", "done", "photo"
            )
            await phone.add_photo(photo)
            await phone.tap("done", "done", "nothing-else", "sound")
            await phone.sees("The laptop does not answer")
            await crew.press("t")
            assert shown_address(await crew.sees("Camera app")) == address
            await phone.tap("send")
            await phone.sent()
        assert crew.book.seal() == seal
        await crew.press("enter")
        await crew.sees("5 results, 2 found")
        await crew.press("ctrl+s")
        await crew.press("p")
        await crew.sees("Written")
        assert {row.tag for row in crew.book.board() if row.barred} == {"INCH", "KINKED", "WORN"}
        (attached,) = crew.book.rope("WORN").attachments
        shrunk = Image.open(io.BytesIO(crew.book.attachment(attached.id)))
        assert shrunk.size == (1200, 1600) and not shrunk.getexif()
        (sheet,) = documents_folder(crew.app).glob("*.pdf")
    with pypdfium2.PdfDocument(sheet) as document:
        printed = " ".join(document[0].get_textpage().get_text_range().split())
    for words in ("22.35 mm at hook", "birdcage", "1 photo attached", "Boatswain", "Master"):
        assert words in printed
    assert "right rope" not in printed


async def test_thirty_sound_ropes_take_at_most_forty_taps(tmp_path):
    inbox = Inbox(tmp_path)
    with Logbook.open(log_thirty_ropes(tmp_path / "ship.db"), today=TODAY) as book, serving(inbox) as server:
        async with phone_in(tmp_path / "profile") as phone:
            await phone.open(server.address_of(issue(book, inbox, None, None, everything=True)))
            await phone.tap("tl", "boatswain", "start", *["sound"] * 30)
            await phone.sees("Marked: 30 / 30")
            await phone.sent()
            assert phone.taps <= 40
        receipt = deciding.save(book, inbox, deciding.open_results(book, inbox, "")[0], (), Signing(TODAY))
        assert receipt.added == {"quick": 30}


async def test_two_phones_share_a_round_and_a_new_code_loses_nothing(book, inbox, today, tmp_path):
    with serving(inbox) as server:
        async with phone_in(tmp_path / "one") as one, phone_in(tmp_path / "two") as two:
            await one.open(server.address_of(today))
            await one.tap("boatswain", "start", "next", "sound")
            await one.sent()
            await two.open(server.address_of(today))
            await two.tap("seaman", "start", "sound")
            await two.sees("INCH")  # B is passed over
            await two.tap("previous")
            await two.sees("Done by: Boatswain")
            renewed = issued.with_a_new_token(inbox, today)
            await one.tap("sound", "list")
            await one.sees("This code is too old")
            for each in (one, two):
                await each.open(server.address_of(renewed))
                await each.sent()
    assert said(book, inbox) == dict.fromkeys(("A", "B", "INCH"), "sound")


async def test_a_wrong_token_shows_nothing_of_the_ship(inbox, today, tmp_path):
    with serving(inbox) as server:
        async with phone_in(tmp_path / "profile") as phone:
            await phone.open(server.address_of(today._replace(token="wrong")))
            await phone.sees("Ask the officer for a new one")
            assert "Petrel" not in await phone.page.content()


async def test_the_page_as_a_file_gives_a_result_file_and_text_stays_text(
    book, inbox, today, tmp_path, photo
):
    tag, note = "</script><img src=x onerror=alert(1)>{0}", "<b>кольцо</b> & =1+1"
    write_page(tmp_path / "round.html", today._replace(cards=[today.cards[0] | {"tag": tag}]))
    async with phone_in(tmp_path / "profile") as phone:
        await phone.open((tmp_path / "round.html").as_uri())
        await phone.page.fill("#name", "<i>AB</i>")
        await phone.tap("start")
        assert await phone.page.inner_text("h1") == tag
        await phone.tap("found")
        await phone.page.fill("#note", note)
        await phone.tap("photo")
        await phone.page.set_input_files("#camera", tmp_path / "round.html")
        await phone.sees("That photo cannot be read")
        await phone.add_photo(photo)
        await phone.tap("done", "done", "list")
        async with phone.page.expect_download() as download:
            await phone.tap("save-file")
        await (await download.value).save_as(tmp_path / "results.json")
    assert import_results(book, inbox, tmp_path / "results.json") == (1, 0, [])
    (one,), _ = deciding.open_results(book, inbox, "")
    assert (one.result.by, one.result.note, len(one.photos)) == ("<i>AB</i>", note, 1)
    assert book.rope("A").row.held


async def test_it_says_stop_at_each_limit_and_not_short_of_it(phone):
    async def stops():
        return STOP in await phone.text()

    await phone.tap("measure")
    await phone.key_in("2.2")
    await phone.sees("Check the number")
    await phone.tap("back", "measure")
    # The limits are worked out in test_cards.py.
    for reading, expected in (
        ("20.76", False),
        ("20.75", True),
        ("24.16", False),
        ("24.17", True),
        ("22.40", False),
    ):
        await phone.key_in(reading)
        assert await stops() is expected
        await phone.tap("diameter")
    await phone.tap("back", "found", "broken_wires")
    await phone.sees("132 mm – 176 mm")
    await phone.count("broken_wires", 5)
    assert not await stops()
    await phone.count("broken_wires", 1)
    assert await stops()
    assert await phone.page.is_disabled('[data-do="done"]')  # the worst strand is still to be counted
    await phone.count("broken_in_one_strand", 1)
    await phone.tap("fewer", "done", "damage", "chafing")
    assert not await stops()
    await phone.tap("kink")
    assert await stops()
    await phone.tap("kink", "done", "rust", "pitting")
    assert await stops()
    await phone.tap("surface", "done", "done")
    assert "Tell the officer" in await phone.text() and not await stops()
    assert await phone.page.locator('[data-do="sound"]').count() == 0


async def test_a_stopped_rope_says_so_before_it_offers_anything(phone):
    await phone.go_to("KINKED")
    assert (await phone.page.inner_text("main")).startswith("Do not use")
    assert await phone.page.locator("footer button").all_inner_texts() == ["I understand"]
    await phone.tap("understood")
    assert "Do not use" in await phone.text()


async def test_slips_of_the_thumb_mark_nothing(phone):
    await phone.tap("found", "damage", "kink", "kink", "done")
    assert await phone.page.is_disabled('[data-do="done"]:not(.turning)')
    await phone.page.evaluate("history.back()")
    await phone.sees("Sound: nothing found")
    await phone.page.wait_for_selector('[data-do="sound"]:enabled')
    await phone.page.evaluate("for (const _ of [1, 2]) document.querySelector('[data-do=sound]').click()")
    await phone.tap("list")
    await phone.sees("Marked: 1 / 6")
    await phone.tap_on("rope", "A crane")
    await phone.tap("clear", "clear-now", "list")
    await phone.sees("Marked: 0 / 6")


async def test_a_reading_is_kept_when_the_keypad_is_left_by_going_back(phone):
    await phone.tap("measure", "key-1", "key-8", "back")
    await phone.sees(STOP)


async def test_a_second_tab_and_a_second_phone_both_learn_of_a_stop(inbox, today, tmp_path):
    with serving(inbox) as server:
        async with phone_in(tmp_path / "one") as one:
            await one.open(server.address_of(today))
            await one.tap("boatswain", "start")
            await one.page.evaluate("store.readAgain()")
            tab = Phone(await one.page.context.new_page())
            await tab.open(server.address_of(today))
            await tab.sees("Sound: nothing found")
            await one.tap("found", "damage", "kink", "done", "done")
            await tab.sees(STOP)
            await one.sent()
        async with phone_in(tmp_path / "two") as two:
            await two.open(server.address_of(today))
            await two.tap("seaman", "start")
            await two.go_to("A crane")
            assert (await two.page.inner_text("main")).startswith("Do not use")


_MISFITS = """(width) => [...document.querySelectorAll("body *")].filter((each) => {
    const box = each.getBoundingClientRect();
    const isSmall = each.matches("button") && Math.min(box.width, box.height) < 48;
    const spills = each.matches("button") && each.scrollHeight > each.clientHeight + 2;
    return box.width && (box.left < 0 || box.right > width + 0.5 || isSmall || spills);
}).map((each) => each.outerHTML.slice(0, 200))"""


async def test_every_screen_fits_in_every_language_with_the_english_beside_it(phone):
    english = words_of("en")["page"]
    await phone.page.evaluate("ignoreSecondTap = () => {}")
    steps = "measure back found broken_wires done rust done end_fitting done damage kink done photo done done"
    for language in LANGUAGES:
        own = words_of(language)["page"]
        await phone.tap("list", "who", language)
        if language != "en":
            assert own["model_made"] in await phone.text() and english["model_made"] in await phone.text()
        for step in ("start", *steps.split()):
            await phone.tap(step)
            assert await phone.page.evaluate(_MISFITS, WIDTH) == [], (language, step)
        assert own["stop"] in await phone.text() and STOP in await phone.text()
        await phone.tap("clear", "clear-now")


async def test_a_browser_that_keeps_nothing_says_so_and_still_saves_its_file(today, tmp_path):
    write_page(tmp_path / "round.html", today)
    async with phone_in(tmp_path / "profile") as phone:
        await phone.page.add_init_script("Object.defineProperty(window, 'indexedDB', {value: undefined})")
        await phone.open((tmp_path / "round.html").as_uri())
        await phone.sees("cannot keep your marks")
        await phone.tap("boatswain", "start", "sound", "list")
        async with phone.page.expect_download() as download:
            await phone.tap("save-file")
        saved = json.loads((await (await download.value).path()).read_bytes())
    assert [(each["tag"], each["nothing_else_found"]) for each in saved["results"]] == [("A", True)]


async def test_a_result_file_brings_what_an_earlier_round_left_on_the_phone_but_only_once(
    phone, today, tmp_path
):
    async def tags_saved_in(round_id):
        write_page(tmp_path / "round.html", today._replace(id=round_id))
        await phone.page.evaluate("store.readAgain()")
        await phone.page.reload()
        await phone.tap("start", "next", "sound", "list")
        async with phone.page.expect_download() as download:
            await phone.tap("save-file")
        saved = json.loads((await (await download.value).path()).read_bytes())
        return sorted(each["tag"] for each in saved["results"])

    await phone.tap("found", "damage", "kink")
    assert await tags_saved_in("second") == ["A", "B"]
    assert await tags_saved_in("third") == ["B"]

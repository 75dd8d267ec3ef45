"""Every later release must open each earlier release's logbook whole. If this fails, write a migration."""

import json
import shutil

import pytest

from ropeinspect import import_files
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.version import __version__
from tests.logbook.awkward_ship import CERTIFICATE, own_pack
from tests.logbook.release import FOLDER, PHOTO
from tests.logbook.ship import TODAY, entry, log, sql, thorough, verdict

RELEASES = sorted(path for path in FOLDER.iterdir() if path.is_dir())
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
IN_EVERY_RELEASE = {"FULL", "SLING", "EDGE", "THIN", "KINKED", "FITTED"}
# The first release's also has descriptions that it misread, and the readings that it then took.
MISREAD = {"COUNT", "COUNT-2", "CORE", "LAYERS", "BRACKETS", "TONNES", "NEGATION", "UNREAD"}
ADDED = {
    (1, 1, 0): {"earlier", "quarantine", "release", "join", "differ"},
    (1, 2, 0): {"rig"},
    (1, 3, 0): {
        *("answer", "appliance", "appliance-examination", "appliance-test", "routine", "lay-up", "handover"),
        *("place", "mooring", "colour", "order", "stock", "parted", "repair", "loss"),
    },
}


def awkward_tags(version):
    items = {"TAIL", "SHACKLE"} if "place" in kinds_in(version) else set()
    return IN_EVERY_RELEASE | (MISREAD if version == "1.0.0" else {"ONE", "TWO"}) | items


def kinds_in(version):
    later = [kinds for since, kinds in ADDED.items() if since > tuple(map(int, version.split(".")))]
    return {*KINDS, "withdrawal"}.difference(*later)


def test_this_release_has_one_with_every_kind_of_entry(tmp_path):
    book = Logbook.open(shutil.copy(FOLDER / f"{__version__}.sqlite", tmp_path))
    assert {entry.kind for entry in book.entries()} == kinds_in(__version__)


@pytest.mark.parametrize("file", sorted(FOLDER.glob("*.sqlite")), ids=lambda file: file.stem)
def test_it_opens_whole(file, tmp_path, new_book):
    book = Logbook.open(shutil.copy(file, tmp_path), today=TODAY)
    book.rebuild()
    found, entries = book.verify(), list(book.entries())
    assert (found.faults, found.entries, found.chains) == ((), len(entries), 2)
    assert [(row.tag, row.state, verdict(book, row.tag)) for row in book.board()] == [
        ("R1", "in service", "incomplete"),  # its rust was to be looked at again by June
        ("S1", "retired", "retire"),
        *([("T1", "retired", "retire")] if "parted" in kinds_in(file.stem) else []),
    ]
    kept = [
        book.assessed(entry.id) for entry in entries if entry.kind in ("thorough", "quick", "reassessment")
    ]
    assert [each.assessment.version for each in kept] == [file.stem] * 5
    assert (kept[0].assessment.verdict, kept[0].case.inspection.notes) == ("retire", "Κόμπος at the hook")
    record = book.rope("R1")
    assert (record.case.rope.length.text, record.usage.hours, book.preferences()) == (
        "95 m",
        40,
        ("si", "a4"),
    )
    assert [pack.id for pack in record.own_packs] == ["company"]
    assert book.attachment(record.attachments[0].id) == PHOTO

    log(book, thorough("2026-11-01"))
    office = new_book()
    office.merge(book.dump())
    assert office.verify() == book.verify()


def assert_whole(book, stored, version="1.0.0"):
    """Each entry and kept assessment reads back as the file `stored` holds it."""
    rows = sql(stored, "SELECT id, kind, body, outline, parts FROM entry")
    parts = {number: json.loads(text) for number, text in sql(stored, "SELECT number, text FROM part")}
    entries = {each.id: each for each in book.entries()}
    assert entries.keys() == {row.id for row in rows}
    for row in rows:
        content = entries[row.id].content
        assert (content.written() if content else {}) == json.loads(row.body)
        if row.outline:
            kept, listed = book.assessed(row.id), [parts[number] for number in json.loads(row.parts)]
            assert kept.assessment.verdict == json.loads(row.outline)["verdict"]
            assert kept.case.rope.written() == listed[0]["situation"]["rope"]
            messages = [part["finding"]["message"] for part in listed if "finding" in part]
            assert [finding.message for finding in kept.assessment.findings] == messages
    assert book.attachment(book.rope("FULL").attachments[0].id) == CERTIFICATE
    verdicts = {row.tag: verdict(book, row.tag) for row in book.board()}
    assert verdicts.keys() == awkward_tags(version)
    assert [verdicts[tag] for tag in ("KINKED", "THIN", "SLING")] == ["retire"] * 3
    assert book.verify().faults == ()


@each_release
def test_the_awkward_logbook_opens_whole(release, tmp_path):
    stored = shutil.copy(release / "awkward.sqlite", tmp_path / "stored.db")
    book = Logbook.open(shutil.copy(stored, tmp_path / "ship.db"), today=TODAY)
    assert_whole(book, stored, release.name)
    assert {each.kind for each in book.entries()} >= kinds_in(release.name)


@each_release
@pytest.mark.parametrize("ending", ["bundle", "json"])
def test_its_bundle_and_json_export_merge_whole(release, ending, book, tmp_path):
    import_files(book, [release / f"awkward.{ending}"])
    assert_whole(book, shutil.copy(release / "awkward.sqlite", tmp_path), release.name)


@each_release
@pytest.mark.parametrize("ending", ["xlsx", "csv"])
def test_its_sheets_bring_every_inspection(release, ending, book, tmp_path):
    def readings(of):
        return {
            (each.about, each.date, each.content.stations)
            for each in of.entries()
            if each.stands and each.kind in ("thorough", "quick")
        }

    if ending == "csv":  # it names own packs, and cannot hold them
        log(book, *(entry("pack", text=own_pack(name)) for name in ("company", "uk-loler")))
    import_files(book, [release / f"awkward.{ending}"])
    assert readings(book) == readings(Logbook.open(shutil.copy(release / "awkward.sqlite", tmp_path)))

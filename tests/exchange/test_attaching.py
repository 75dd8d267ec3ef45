"""Many photos and certificates at once, matched to their gear by the files' names."""

from datetime import date

import pytest
from click.testing import CliRunner

from ropeinspect.cli.main import cli
from ropeinspect.logbook.entries.models import Install, Position, Receive, Retire, Vessel
from ropeinspect.logbook.entries.outfit import ApplianceTest
from ropeinspect.operations.appliances import add_appliance
from ropeinspect.operations.attaching import matched
from ropeinspect.operations.items import add_items
from ropeinspect.operations.requests import ApplianceOrder, ItemOrder

SHACKLES = [f"SH{n}" for n in range(1, 11)]


def add_wire(book, tag, number="", vessel="Bulker"):
    rope = {"tag": tag, "designation": "26 mm 6x36 WS IWRC 1960", "certificate": {"number": number}}
    book.add(Receive.read({"rope": rope, "vessel": vessel}))


@pytest.fixture
def outfit(book):
    book.add(Vessel.read({"name": "Bulker"}))
    for tag, number in (("MW01", "LR/2024/0117"), ("MW02", "4471"), ("CR1", "W-9"), ("CR1-2", ""), ("7", "")):
        add_wire(book, tag, number)
    add_wire(book, "OLD", "W-9")
    book.add(Retire.read({"date": "2026-01-01", "reason": "worn"}), "OLD")
    hoist = {"vessel": "Bulker", "name": "No. 1 crane hoist", "service": {"application": "crane"}}
    book.add(Position.read(hoist))
    book.add(Install.read({"date": "2026-01-01", "position": "No. 1 crane hoist"}), "CR1")
    add_appliance(book, ApplianceOrder.read({"name": "No. 1 crane", "positions": ["No. 1 crane hoist"]}), "")
    test = {"date": "2026-02-01", "appliance": "No. 1 crane", "load": "35 t", "certificate": "NK-26-554"}
    book.add(ApplianceTest.read(test))
    add_items(book, ItemOrder.read({"tag": "SH1-10", "kind": "shackle", "certificate": "GP 88123"}), "")
    return book


def file(folder, name):
    (path := folder / name).parent.mkdir(parents=True, exist_ok=True)
    path.write_text(name, encoding="utf-8")
    return path


def gear_of(found):
    return sorted(each.rope or each.appliance for each in found.files)


@pytest.mark.parametrize(
    ("name", "gear", "shows"),
    [
        ("SH1.jpg", ["SH1"], None),
        ("sh 10 pin.JPG", ["SH10"], None),
        ("2026-03-04_MW-1_eye (2).jpg", ["MW01"], None),
        ("CR1-2.jpg", ["CR1-2"], None),
        ("7.jpg", ["7"], None),
        ("SH1-10.pdf", SHACKLES, None),
        ("SH2 to SH4 certs.pdf", ["SH2", "SH3", "SH4"], "certificate"),
        ("SH2, SH5 and SH7.jpg", ["SH2", "SH5", "SH7"], None),
        ("GP88123.jpg", SHACKLES, "certificate"),
        ("SH3 GP-88123.pdf", SHACKLES, "certificate"),
        ("LR_2024_117.pdf", ["MW01"], "certificate"),
        ("LR20240117.pdf", ["MW01"], "certificate"),
        ("Cert no 4471.pdf", ["MW02"], "certificate"),
        ("W9.pdf", ["CR1"], "certificate"),
        ("OLD.jpg", ["OLD"], None),
        ("NK-26-554.pdf", ["No. 1 crane"], "certificate"),
        ("Crane 1 NK 26 554.pdf", ["No. 1 crane"], "certificate"),
        ("crane no.1 jib.jpg", ["No. 1 crane"], None),
        ("No 1 crane hoist.jpg", ["CR1"], None),
        ("No 1 crane, drum, CR1.jpg", ["CR1"], None),
    ],
)
def test_a_file_goes_to_the_gear_that_it_names(outfit, tmp_path, name, gear, shows):
    found = matched(outfit, [file(tmp_path, name)])
    assert (gear_of(found), found.unmatched) == (sorted(gear), [])
    assert {each.shows for each in found.files} == {shows}


@pytest.mark.parametrize(
    ("name", "why"),
    [
        ("IMG_0007.jpg", "has no tag"),
        ("IMG_4471.jpg", "has no tag"),
        ("SH11.jpg", "has no tag"),
        ("SH1A.jpg", "has no tag"),
        ("MW01 replaced by MW02.pdf", "fits 'MW01' and 'MW02'"),
        ("MW02 GP88123.pdf", "Leave one tag or number"),
        ("SH1 MW01.jpg", "Leave one tag or number"),
        ("No 1 crane luffing wire.jpg", "Put that wire's tag"),
    ],
)
def test_a_doubtful_name_is_listed_and_never_guessed(outfit, tmp_path, name, why):
    found = matched(outfit, [file(tmp_path, name)])
    assert found.files == []
    assert why in found.unmatched[0][1]


def test_a_tag_on_two_vessels_needs_the_vessel(outfit, tmp_path):
    outfit.add(Vessel.read({"name": "Tanker"}))
    add_wire(outfit, "MW01", vessel="Tanker")
    path = file(tmp_path, "MW01.jpg")
    assert "several vessels" in matched(outfit, [path]).unmatched[0][1]
    outfit.attach_each(matched(outfit, [path], "Tanker").files)
    assert [len(outfit.rope("MW01", each).attachments) for each in ("Bulker", "Tanker")] == [0, 1]


def test_a_folder_is_attached_once_and_a_bad_file_stops_no_other(outfit, tmp_path):
    folder = tmp_path / "scans"
    for name in ("MW02/IMG_1.jpg", "Certificates/SH1.jpg", "NK-26-554.pdf", ".DS_Store", "Thumbs.db"):
        file(folder, name)
    (folder / "SH2.jpg").touch()
    found = matched(outfit, [folder, tmp_path / "SH3.jpg"])
    assert [path.name for path, _ in found.unmatched] == ["SH2.jpg", "SH3.jpg"]
    outfit.attach_each(found.files, day=date(2026, 11, 1))
    shown = [outfit.rope(tag).attachments[0].content.shows for tag in ("MW02", "SH1")]
    assert shown == ["photo", "certificate"]
    again = matched(outfit, [folder])
    assert again.files == []
    assert sum("already" in why for _, why in again.unmatched) == 3


def test_the_commands_attach_to_an_appliance_and_give_its_files_back(outfit, tmp_path):
    def run(*words):
        result = CliRunner().invoke(cli, ["--log", str(outfit.path), *map(str, words)])
        assert result.exit_code == 0, result.output
        return result.output

    files = [file(tmp_path, name) for name in ("NK-26-554.pdf", "holiday.jpg")]
    assert "Would attach 1 of 2 files." in run("attach-all", *files, "--dry-run")
    assert "has no attachments" in run("attachments", "No. 1 crane", "--appliance")
    assert "holiday.jpg: its name has no tag" in run("attach-all", *files)
    run("attach", "No. 1 crane", files[1], "--appliance")
    run("attachments", "No. 1 crane", "--appliance", "--save", tmp_path / "out")
    saved = sorted(each.read_text(encoding="utf-8") for each in (tmp_path / "out").iterdir())
    assert saved == ["NK-26-554.pdf", "holiday.jpg"]

"""Names that every system allows, and files that are written whole or not at all."""

import ntpath
import os
import stat
import subprocess
import sys
import time
from pathlib import Path, PureWindowsPath

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from ropeinspect.errors import InputError
from ropeinspect.files import home_expanded, portable_stem, read_bytes, written_whole

on_windows = pytest.mark.skipif(sys.platform != "win32", reason="needs Windows")
DEVICES = ("AUX", "con", "Nul", "PRN", "COM1", "lpt9", "COM²")
is_reserved = getattr(ntpath, "isreserved", lambda name: PureWindowsPath(name).is_reserved())


def write(path, text):
    with written_whole(path) as scratch:
        scratch.write_text(text)


@given(st.lists(st.sampled_from(DEVICES) | st.sampled_from(". -/\\:*") | st.text(max_size=3), max_size=5))
@example(["AUX.1 recommendation"])
@example(["x" * 69, ".y"])
def test_any_words_give_a_name_that_windows_allows(pieces):
    stem = portable_stem("".join(pieces))
    assert not is_reserved(f"{stem}.pdf")
    assert not set(stem) & set('<>:"/\\|?*')
    assert not stem.endswith((".", " "))


@pytest.mark.parametrize(
    ("words", "stem"),
    [
        ("AUX.1 tag", "AUX_.1-tag"),
        ("con", "con_"),
        ("AUX-1", "AUX-1"),
        ("COM10.2", "COM10.2"),
        ("Кран 2", "Кран-2"),
    ],
)
def test_a_name_is_changed_no_more_than_it_must_be(words, stem):
    assert portable_stem(words) == stem


@on_windows
@pytest.mark.parametrize(
    ("name", "said"), [("AUX.1.pdf", "AUX for a device"), ("nul", "NUL for a device"), ("CR1:2.pdf", "no :")]
)
def test_a_name_that_windows_would_misread_is_refused(tmp_path, name, said):
    for use in (lambda path: write(path, "x"), lambda path: read_bytes(path, 9)):
        with pytest.raises(InputError, match=said):
            use(tmp_path / name)
    assert list(tmp_path.iterdir()) == []


def test_a_tilde_is_home_only_where_it_names_one():
    assert home_expanded("~/ship.db") == Path.home() / "ship.db"
    for name in ("~old.db", "~6 m/ship.db", "./~/ship.db"):
        assert home_expanded(name) == Path(name)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot sync a folder")
def test_the_file_is_synced_before_it_is_named_and_the_folder_after(tmp_path, monkeypatch):
    path, synced = tmp_path / "backup.db", []
    monkeypatch.setattr(
        os, "fsync", lambda file: synced.append((stat.S_ISDIR(os.fstat(file).st_mode), path.exists()))
    )
    write(path, "whole")
    assert synced == [(False, False), (True, True)]


def test_the_next_write_clears_a_killed_writers_scraps_and_spares_a_live_ones(tmp_path):
    code = (
        "import pathlib, sys; from ropeinspect.files import written_whole\n"
        "with written_whole(pathlib.Path(sys.argv[1])) as scratch:\n"
        "    scratch.write_text('half'); pathlib.Path(f'{scratch}-journal').touch()\n"
        "    print(flush=True); input()"
    )
    (tmp_path / ".download.part").touch()  # another program's
    command = [sys.executable, "-c", code, tmp_path / "first"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as writer:
        writer.stdout.readline()
        under_way = set(tmp_path.iterdir())
        write(tmp_path / "second", "whole")
        assert set(tmp_path.iterdir()) == under_way | {tmp_path / "second"}
        writer.kill()
        writer.wait()
    assert len(under_way) > 1
    write(tmp_path / "second", "whole")
    assert {path.name for path in tmp_path.iterdir()} == {".download.part", "second"}


@on_windows
def test_a_file_that_is_held_for_a_moment_is_waited_for(tmp_path, monkeypatch):
    write(path := tmp_path / "rope.pdf", "old")
    with path.open() as held:
        monkeypatch.setattr(time, "sleep", lambda _: held.close())
        write(path, "new")
    assert path.read_text() == "new"


@on_windows
def test_a_file_that_stays_open_is_kept(tmp_path, monkeypatch):
    write(path := tmp_path / "rope.pdf", "old")
    monkeypatch.setattr(time, "sleep", lambda _: None)
    with path.open(), pytest.raises(InputError, match="open in another program"):
        write(path, "new")
    assert [each.read_text() for each in tmp_path.iterdir()] == ["old"]

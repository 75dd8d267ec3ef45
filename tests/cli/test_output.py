"""The real program, with its output sent to pipes and files."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

CASES = Path(__file__).parents[1] / "cases"


def run(*arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE):
    command = [sys.executable, "-m", "ropeinspect", *arguments]
    return subprocess.run(command, stdout=stdout, stderr=stderr, check=False)


@pytest.fixture
def closed_pipe():
    reading, writing = os.pipe()
    os.close(reading)
    yield writing
    os.close(writing)


@pytest.mark.parametrize(
    ("arguments", "code"),
    [(["table"], 0), (["--help"], 0), (["assess", CASES / "exactly-at-limit.toml", "--check"], 1)],
)
def test_a_closed_pipe_is_no_fault_and_hides_none(closed_pipe, arguments, code):
    done = run(*arguments, stdout=closed_pipe)
    assert (done.returncode, b"Error" in done.stderr) == (code, False)


def test_messages_into_a_closed_pipe_leave_the_exit_code_too(closed_pipe, tmp_path):
    assert run("template", tmp_path / "blank.csv", stderr=closed_pipe).returncode == 0
    assert run("assess", tmp_path / "missing.toml", stderr=closed_pipe).returncode == 2


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's devices")
def test_a_full_disk_is_refused_plainly():
    with Path("/dev/full").open("w") as full:
        done = run("table", stdout=full)
    assert done.returncode == 2
    assert done.stderr.startswith(b"Error: the output could not be written: No space left")


@pytest.mark.parametrize(("asked", "encoding"), [("", "utf-8"), ("cp1251", "cp1251")])
def test_redirected_output_keeps_every_alphabet(tmp_path, monkeypatch, asked, encoding):
    monkeypatch.setenv("PYTHONIOENCODING", asked)
    sound = (CASES / "new-rope.toml").read_text(encoding="utf-8")
    (case := tmp_path / "case.toml").write_text(
        sound.replace("[rope]", '[rope]\ntag = "Кран-1"'), encoding="utf-8"
    )
    with (tmp_path / "said.txt").open("w") as file:
        run("assess", case, stdout=file)
    assert (tmp_path / "said.txt").read_text(encoding).startswith("Кран-1: ")
    assert "Трос.toml" in run("assess", tmp_path / "Трос.toml").stderr.decode(encoding)

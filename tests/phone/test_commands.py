import base64
import json
import subprocess
import sys
from urllib.request import ProxyHandler, Request, build_opener

import pytest
from click.testing import CliRunner

from ropeinspect.cli.main import cli
from tests.phone.results import found, jpeg, send, sound
from tests.phone.ship import TODAY, replace


@pytest.fixture
def run(log):
    def run(*args):
        arguments = ["--log", str(log), "--today", str(TODAY), *map(str, args)]
        return CliRunner().invoke(cli, arguments, catch_exceptions=False)

    return run


def result_file(path, results, **more):
    path.write_text(
        json.dumps({"format": "ropeinspect round results", "version": 1, "results": results} | more)
    )
    return path


@pytest.mark.parametrize("command", [("round", "import"), ("import",)])
def test_a_result_file_is_imported_held_and_saved_once(run, book, today, tmp_path, command):
    results = [sound(today, "B"), found(today, "A", damage=["kink"]) | {"photos": ["aaaa"]}]
    file = result_file(tmp_path / "r.json", results, photos={"aaaa": base64.b64encode(jpeg()).decode()})
    said = run(*command, file)
    assert said.exit_code == 0 and said.stdout.index("kink") < said.stdout.index("sound")
    assert book.rope("A").row.held
    assert run("round", "save", "--phones").exit_code == 0
    assert book.rope("A").row.verdict == "retire" and len(book.rope("A").attachments) == 1
    seal = book.seal()
    assert "new: 0. Results that had come before: 2" in run(*command, file).stderr
    run("round", "save", "--phones")
    assert book.seal() == seal


def test_what_cannot_be_read_is_named_and_the_rest_still_stops_a_rope(run, book, today, tmp_path):
    results = [
        sound(today, "B") | {"at": "noon"},
        sound(today, "B") | {"rope": "rope:Z#1", "tag": "Z"},
        found(today, "A", damage=["kink"]) | {"photos": ["aaaa"]},
    ]
    said = run("round", "import", result_file(tmp_path / "r.json", results))
    assert said.exit_code == 2 and book.rope("A").row.held
    for words in (
        "result 1: at:",
        "result 2: this logbook has no such rope",
        "result 3 (A): photo 1: is missing",
    ):
        assert words in said.stderr


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ('{"format": "ropeinspect round results", "ver', "is not a whole result file"),
        ("[]", "is not a result file"),
        ('{"format": "ropeinspect round results", "version": 2}', "another release"),
        ('{"format": "ropeinspect round results", "version": 1, "results": 3}', "cannot be read"),
    ],
)
def test_a_wrong_file_is_refused_with_its_cure(run, tmp_path, text, why):
    (file := tmp_path / "r.json").write_text(text)
    said = run("round", "import", file)
    assert said.exit_code == 2 and f"{file}: " in said.stderr and why in said.stderr


def test_a_check_fails_for_a_finding_that_nobody_has_opened(run, inbox, today):
    assert run("status", "A", "--check").exit_code == 0
    send(inbox, TODAY, sound(today, "B"), found(today, "A", damage=["kink"]))
    said = run("status", "A", "--check")
    assert (
        said.exit_code == 1
        and "2 results from phones are not saved yet. Something was found on A" in said.stderr
    )
    assert run("status", "B", "--check").exit_code == 0


def test_a_stale_result_is_accepted_or_discarded(run, book, inbox, today):
    send(inbox, TODAY, first := sound(today, "A"), second := sound(today, "A", by="Able seaman"))
    replace(book, "A", "A2")
    listed = json.loads(run("round", "results", "--json").stdout)
    assert [each["doubt"]["kind"] for each in listed] == ["stale", "stale"]
    assert "no one result has the id" in run("round", "results", "--discard", "0").stderr
    said = run("round", "results", "--accept", first["id"][:6], "A2", "--discard", second["id"], "--json")
    assert [(each["tag"], each["doubt"]) for each in json.loads(said.stdout)] == [("A2", None)]


def test_serve_prints_its_address_and_writes_nothing(log, inbox, today):
    before = log.read_bytes()
    command = [sys.executable, "-m", "ropeinspect", "--log", log, "--today", str(TODAY), "round", "serve"]
    command += ["--host", "127.0.0.1", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as serving:
        try:
            address, token = serving.stdout.readline().strip().split("#")
            assert address.startswith("http://127.0.0.1:")
            body = json.dumps([found(today, "A", damage=["kink"])]).encode()
            request = Request(f"{address}/results", body, {"Authorization": f"Bearer {token}"})
            assert json.load(build_opener(ProxyHandler({})).open(request))["refusals"] == [None]
        finally:
            serving.terminate()
        assert "A, from Boatswain: kink" in serving.stderr.read()
    assert inbox.unsaved().results == 1 and log.read_bytes() == before


@pytest.mark.parametrize(("over", "status"), [(0, 0), (1, 2)])
def test_the_limits_on_a_result_file_and_its_photos(run, today, tmp_path, monkeypatch, over, status):
    photo = base64.b64encode(jpeg().ljust(1_000_000 + over, b"\0")).decode()
    file = result_file(tmp_path / "r.json", [sound(today, "A", photos=["aaaa"])], photos={"aaaa": photo})
    assert run("round", "import", file).exit_code == status
    result_file(file, [sound(today, "A"), sound(today, "B")])
    for name, fits in (("MOST_WAITING", 2), ("MOST_FILE_BYTES", file.stat().st_size)):
        with monkeypatch.context() as patch:
            patch.setattr(f"ropeinspect.phone.result_file.{name}", fits - over)
            assert run("round", "import", file).exit_code == status

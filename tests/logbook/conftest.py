import itertools
import json
import os
import shlex
import shutil
import uuid

import pytest
from click.testing import CliRunner
from sqlalchemy import make_url

from ropeinspect.cli.main import cli
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.store.database import Database
from tests.logbook.damage import write_ship
from tests.logbook.ship import TODAY

POSTGRES = os.environ.get("ROPEINSPECT_TEST_POSTGRES")


@pytest.fixture(params=["sqlite", "postgresql"] if POSTGRES else ["sqlite"])
def new_target(request, tmp_path):
    """Makes names for logbooks that do not exist yet. On PostgreSQL each is a schema of its own."""
    if request.param == "sqlite":
        numbers = itertools.count()
        yield lambda: str(tmp_path / f"log{next(numbers)}.db")
        return
    server, schemas = Database(POSTGRES), []

    def make():
        schemas.append(f"test_{uuid.uuid4().hex}")
        with server.connected() as connection:
            connection.exec_driver_sql(f"CREATE SCHEMA {schemas[-1]}")
            connection.commit()
        url = make_url(POSTGRES).update_query_dict({"options": f"-csearch_path={schemas[-1]}"})
        return url.render_as_string(hide_password=False)

    yield make
    with server.connected() as connection:
        for schema in schemas:
            connection.exec_driver_sql(f"DROP SCHEMA {schema} CASCADE")
        connection.commit()
    server.close()


@pytest.fixture
def new_book(new_target):
    books = []

    def make(target=None, today=TODAY):
        books.append(Logbook.open(target or new_target(), create=True, today=today))
        return books[-1]

    yield make
    for book in books:
        book.close()


@pytest.fixture
def target(new_target):
    return new_target()


@pytest.fixture
def book(new_book, target):
    return new_book(target)


@pytest.fixture
def twin(book, tmp_path):
    """Makes a copy of the logbook as it stands."""

    def make():
        book.backup(tmp_path / "twin.db")
        return Logbook.open(tmp_path / "twin.db", today=TODAY)

    return make


@pytest.fixture
def run(target, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def invoke(line, code=0):
        arguments = ["--log", target, "--today", "2026-12-01", *shlex.split(line)]
        result = CliRunner().invoke(cli, arguments, catch_exceptions=False)
        assert result.exit_code == code, result.output
        return json.loads(result.stdout) if "--json" in line else result.output

    return invoke


@pytest.fixture(scope="session")
def sound_ship(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sound")
    write_ship(folder / "sound.db", folder / "photo.jpg")
    return folder / "sound.db"


@pytest.fixture
def ship_file(sound_ship, tmp_path):
    """A file of its own, to be damaged."""
    return shutil.copy(sound_ship, tmp_path / "ship.db")

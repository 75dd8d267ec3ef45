"""Servers that are not set up as ours is."""

import os
import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import date, timedelta

import pytest
from sqlalchemy import make_url

from ropeinspect.errors import InputError
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.store.database import Database
from tests.logbook.ship import TODAY, entry, log, receive, sql

SERVER = os.environ.get("ROPEINSPECT_TEST_POSTGRES")
pytestmark = pytest.mark.skipif(not SERVER, reason="ROPEINSPECT_TEST_POSTGRES names no server")


@pytest.fixture
def new_database():
    """Makes this test's own database, in an encoding and with settings of the administrator's choosing."""
    name = f"test_{uuid.uuid4().hex}"
    with closing(Database(SERVER)) as server, server.connected() as connection:
        run = connection.execution_options(isolation_level="AUTOCOMMIT").exec_driver_sql

        def make(encoding="UTF8", **settings):
            run(f"CREATE DATABASE {name} ENCODING '{encoding}' LOCALE 'C' TEMPLATE template0")
            for setting, value in settings.items():
                run(f"ALTER DATABASE {name} SET {setting} = '{value}'")
            return make_url(SERVER).set(database=name).render_as_string(hide_password=False)

        yield make
        run(f"DROP DATABASE IF EXISTS {name} WITH (FORCE)")


@pytest.mark.parametrize("encoding", ["SQL_ASCII", "LATIN1", "WIN1251"])
def test_a_database_that_is_not_utf8_is_refused_by_name(new_database, encoding):
    url = new_database(encoding)
    for create in (True, False):
        with pytest.raises(InputError, match=f"has the encoding {encoding}, .* --encoding UTF8"):
            Logbook.open(url, create=create)


def test_a_logbook_already_in_one_can_be_backed_up_but_not_added_to(new_database, monkeypatch, tmp_path):
    url = new_database("SQL_ASCII")
    with monkeypatch.context() as earlier_release:
        earlier_release.setattr(Database, "check_encoding", lambda *_: None)
        with Logbook.open(url, create=True, today=TODAY) as book:
            log(book, receive())
    with Logbook.open(url, today=TODAY) as book:
        with pytest.raises(InputError, match="has the encoding SQL_ASCII"):
            log(book, entry("lubricate", "2026-01-02"))
        book.backup(tmp_path / "backup.db")
    assert Logbook.open(tmp_path / "backup.db").verify().entries == 1


def test_text_survives_a_client_encoding_set_elsewhere(new_database, monkeypatch):
    url = new_database(client_encoding="LATIN1")
    monkeypatch.setenv("PGCLIENTENCODING", "WIN1252")
    with Logbook.open(url, create=True, today=TODAY) as book:
        log(book, receive(), entry("note", "2026-01-02", notes="коуш 钢丝绳"))
        assert [each.content.notes for each in book.entries() if each.kind == "note"] == ["коуш 钢丝绳"]


@pytest.mark.parametrize("level", ["repeatable read", "serializable"])
def test_thirty_writes_at_once_are_all_kept_whatever_the_servers_isolation(new_database, level):
    url = new_database(default_transaction_isolation=level)

    def write(n):
        with Logbook.open(url, today=TODAY) as mine:
            log(mine, entry("lubricate", date(2026, 1, 2) + timedelta(n)))

    with Logbook.open(url, create=True, today=TODAY) as book, ThreadPoolExecutor(6) as pool:
        log(book, receive())
        list(pool.map(write, range(30)))
        assert (book.verify().entries, book.verify().faults) == (31, ())


def test_only_a_failure_to_get_in_blames_the_password(new_database):
    url = new_database()
    with pytest.raises(InputError, match=r"the server refused.*statement timeout") as refused:
        sql(url, "SET statement_timeout = 1", "SELECT pg_sleep(5)")
    assert "password" not in str(refused.value)
    with pytest.raises(InputError, match="Check the address, the password"):
        Logbook.open(make_url(url).set(username="no_such_user").render_as_string(hide_password=False))

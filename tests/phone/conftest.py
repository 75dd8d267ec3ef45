import shutil

import pytest

from ropeinspect.logbook.book import Logbook
from ropeinspect.phone import issued
from ropeinspect.phone.inbox import Inbox
from ropeinspect.phone.issuing import issue
from ropeinspect.state_files import drafts_folder
from tests.phone.ship import TODAY, log_small_ship


@pytest.fixture(scope="session")
def _ship(tmp_path_factory):
    folder = tmp_path_factory.mktemp("petrel")
    path = log_small_ship(folder / "ship.db")
    with Logbook.open(path, today=TODAY) as book:
        return path, issue(book, Inbox(folder), None, None, everything=True)


@pytest.fixture
def log(_ship, tmp_path):
    return shutil.copy(_ship[0], tmp_path / "ship.db")


@pytest.fixture
def book(log):
    with Logbook.open(log, today=TODAY) as book:
        yield book


@pytest.fixture
def inbox(log):
    return Inbox(drafts_folder(log))


@pytest.fixture
def today(_ship, inbox):
    """Today's round, as it was handed out."""
    issued.keep(inbox, _ship[1])
    return _ship[1]

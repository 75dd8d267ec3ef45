import shutil

import pytest

from ropeinspect.logbook.book import Logbook
from tests.report import outfit
from tests.report.ship import TODAY, log_ship


@pytest.fixture(scope="session")
def ship_file(tmp_path_factory):
    """Shared between tests: only read it."""
    return log_ship(tmp_path_factory.mktemp("ship"))


@pytest.fixture
def ship(ship_file):
    with Logbook.open(ship_file, today=TODAY) as book:
        yield book


@pytest.fixture
def pdf(tmp_path):
    return tmp_path / "out.pdf"


@pytest.fixture(scope="session")
def outfit_file(tmp_path_factory):
    """Shared between tests: only read it."""
    return outfit.log_outfit(tmp_path_factory.mktemp("outfit"))


@pytest.fixture
def gear(outfit_file, tmp_path):
    """A copy of the ship with the whole outfit, which a test may write to."""
    with Logbook.open(shutil.copy(outfit_file, tmp_path), today=outfit.TODAY) as book:
        yield book

from datetime import date

import pytest

from ropeinspect.logbook.book import Logbook


@pytest.fixture
def book(tmp_path):
    with Logbook.open(tmp_path / "ship.db", create=True, today=date(2026, 12, 1)) as book:
        yield book

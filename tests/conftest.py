import gc
import os
from datetime import date, datetime
from pathlib import Path
from tempfile import mkdtemp

import pytest
from hypothesis import settings

from ropeinspect.logbook.store import database

settings.register_profile("seeded", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_collection_finish():
    """Thousands of collected tests would otherwise be searched for garbage again and again."""
    gc.freeze()
    gc.set_threshold(100_000)


@pytest.fixture(autouse=True, scope="session")
def without_waiting_for_the_disk():
    """The writers that are killed are processes of their own, and do wait."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(database, "_PRAGMAS", (*database._PRAGMAS, "synchronous=OFF", "journal_mode=MEMORY"))
        yield


@pytest.fixture(scope="session")
def homes(tmp_path_factory):
    return tmp_path_factory.mktemp("homes")


@pytest.fixture(autouse=True)
def own_data_folder(homes, monkeypatch):
    """No test may touch the logbook or the documents of whoever runs it."""
    home = Path(mkdtemp(dir=homes))  # a numbered folder is found by listing all the others
    monkeypatch.delenv("ROPEINSPECT_LOG", raising=False)
    for name in (
        "HOME",
        "XDG_DATA_HOME",
        "XDG_STATE_HOME",
        "XDG_CONFIG_HOME",
        "USERPROFILE",
        "WIN_PD_OVERRIDE_LOCAL_APPDATA",
    ):
        monkeypatch.setenv(name, str(home))
    # Nor may one listen anywhere but on loopback.
    monkeypatch.setenv("ROPEINSPECT_PHONE_HOST", "127.0.0.1")
    monkeypatch.setenv("ROPEINSPECT_PHONE_PORT", "0")
    for name in ("XDG_DOCUMENTS_DIR", "WIN_PD_OVERRIDE_PERSONAL"):
        monkeypatch.setenv(name, str(home / "Documents"))


@pytest.fixture
def clock(monkeypatch):
    """Sets the computer's clock, for logbooks and sessions that are given no day."""

    def set_to(day):
        class Today(date):
            @classmethod
            def today(cls):
                return date.fromisoformat(day)

        class Now(datetime):
            @classmethod
            def now(cls, zone):
                return datetime.fromisoformat(f"{day}T12:00Z")

        for module in ("logbook.book", "tui.session"):
            monkeypatch.setattr(f"ropeinspect.{module}.date", Today)
        monkeypatch.setattr("ropeinspect.logbook.store.writer.datetime", Now)

    return set_to


def pytest_xdist_auto_num_workers():
    """The tests of the UI and of the phone's page spend much of their time waiting."""
    return (os.cpu_count() or 1) + 1

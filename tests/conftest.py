from datetime import date, datetime

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def own_data_folder(tmp_path_factory, monkeypatch):
    """No test may touch the logbook or the documents of whoever runs it."""
    home = tmp_path_factory.mktemp("home")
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

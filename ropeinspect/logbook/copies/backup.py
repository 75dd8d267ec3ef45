"""A backup is a whole logbook in one SQLite file, whatever it was taken from."""

import os
from datetime import date
from pathlib import Path

from ropeinspect.errors import InputError
from ropeinspect.files import check_name, written_whole
from ropeinspect.logbook.copies import dump
from ropeinspect.logbook.copies.merge import merge
from ropeinspect.logbook.copies.verify import Verifier, refuse_damage
from ropeinspect.logbook.records import ID_LENGTH, Preferences
from ropeinspect.logbook.store import schema
from ropeinspect.logbook.store.chain import rows_where
from ropeinspect.logbook.store.database import Database, set_settings, settings
from ropeinspect.logbook.store.lookups import note_as_written
from ropeinspect.logbook.store.seal import tips_of
from ropeinspect.logbook.store.tables import ENTRY


def back_up(database: Database, path: Path, today: date) -> None:
    check_name(path)
    if os.path.exists(path):  # noqa: PTH110 (Path.exists raises where the folder may not be read)
        _check_replaceable(database, path)
    if database.path:
        schema.copy_file(database, path)
        return
    with written_whole(path) as scratch, database.reading() as source:
        refuse_damage(source)  # its chains' ends are found afresh, which would hide a loss
        schema.create(copy := Database(scratch))
        with copy.writing() as connection:
            merge(connection, dump.dump(source, None, with_files=True), today)
            held = settings(source)
            set_settings(connection, **{name: held.get(name) for name in Preferences._fields})
            note_as_written(connection)


def _check_replaceable(database: Database, path: Path) -> None:
    """An earlier backup may be replaced by a sound one. Nothing that holds anything else may."""
    if path.is_dir():
        raise InputError("is a folder. Name a file in it.", str(path))
    if database.path and path.samefile(database.path):
        raise InputError("is the logbook itself. Give the backup another name.", str(path))
    other = Database(path)
    try:
        if schema.revision_of(other) is None:
            return
        with other.reading() as connection:
            tips = tips_of(connection)
    except InputError:
        raise InputError(
            "exists, and is not a backup of this logbook. Choose another name.", str(path)
        ) from None
    with database.reading() as connection:
        if faults := Verifier(connection).damage():
            cure = "Run 'ropeinspect repair', or give this backup another name."
            raise InputError(f"is kept, because the logbook is damaged. {faults[0]} {cure}", str(path))
        if not all(rows_where(connection, ENTRY.c.id == tip[:ID_LENGTH]) for tip in tips):
            cure = "Choose another name, or merge it first."
            raise InputError(
                f"holds entries that this logbook does not, which would be lost. {cure}", str(path)
            )

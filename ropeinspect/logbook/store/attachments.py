"""Photos and certificates, stored inside the logbook under the digest of their bytes."""

import re
from contextlib import suppress
from datetime import date
from hashlib import sha256
from pathlib import Path
from typing import cast

from sqlalchemy import Connection, insert, select

from ropeinspect.errors import InputError
from ropeinspect.files import read_bytes, written_whole
from ropeinspect.logbook.entries.models import MAX_ATTACHMENT_BYTES, Attachment
from ropeinspect.logbook.records import Entry, FileFor
from ropeinspect.logbook.store.chain import find_row
from ropeinspect.logbook.store.tables import FILE

_PICTURES = (".jpg", ".jpeg", ".png", ".heic", ".webp", ".gif", ".bmp", ".tif", ".tiff")


def take_in(connection: Connection, file: FileFor, day: date) -> Attachment:
    path, _, shows, notes, entry_id, appliance, vessel, name = file
    data = read_bytes(path, MAX_ATTACHMENT_BYTES)
    if not data:
        raise InputError("is empty. Choose the file itself.", str(path))
    return Attachment.read(
        {
            "date": day,
            "name": name or path.name,
            "shows": shows or ("photo" if path.suffix.lower() in _PICTURES else "document"),
            "size": len(data),
            "sha256": store(connection, data),
            "entry": entry_id and find_row(connection, entry_id).id,
            "notes": notes,
            "appliance": appliance,
            "vessel": vessel,
        }
    )


def store(connection: Connection, data: bytes) -> str:
    digest = sha256(data).hexdigest()
    if connection.scalar(select(FILE.c.sha256).where(FILE.c.sha256 == digest)) is None:
        connection.execute(insert(FILE).values(sha256=digest, data=data))
    return digest


def held(connection: Connection, digest: str) -> bytes | None:
    data: bytes | None = connection.scalar(select(FILE.c.data).where(FILE.c.sha256 == digest))
    return data


def fetch(connection: Connection, entry_id: str) -> bytes:
    row = find_row(connection, entry_id)
    if row.kind != "attachment" or not isinstance(attachment := row.content, Attachment):
        raise InputError(f"entry {row.short_id} is not an attachment. 'ropeinspect attachments' lists them.")
    data = held(connection, attachment.sha256)
    if data is None:
        raise InputError("was not sent with its entry. Merge a bundle that has the files.", attachment.name)
    if sha256(data).hexdigest() != attachment.sha256:
        raise InputError("has been damaged or changed. Get it from a backup.", attachment.name)
    return data


def save_into(folder: Path, entry: Entry, data: bytes) -> Path:
    """Named by date and entry too, so that two photos called IMG_0001.jpg both come out, on any system."""
    name = re.sub(r'[<>:"|?*]', "_", cast(Attachment, entry.content).name)
    path = folder / f"{entry.date}-{entry.short_id}-{name.encode()[-200:].decode(errors='ignore')}"
    with suppress(OSError):  # writing the file then says what is wrong
        folder.mkdir(parents=True, exist_ok=True)
    with written_whole(path) as scratch:
        scratch.write_bytes(data)
    return path

"""The stamp on the stored board, which says by what code and data it was judged."""

import os
from collections.abc import Iterator
from functools import cache
from hashlib import sha256
from pathlib import Path

from ropeinspect.files import data_folder
from ropeinspect.version import __version__

# The logbook may import none of these, as import-linter holds. Anything else counts, new packages too.
_NO_BEARING = {"cli", "tui", "demo", "phone", "report", "exchange", "operations", "calculators"}
_ENDINGS = (".py", ".toml")


@cache
def rules_stamp() -> str:
    """Changes with any file that a verdict depends on. The board is judged afresh when it does.

    It goes by what the files hold. Their times differ between two laptops that share a logbook, and need not
    differ between two versions unpacked from archives.
    """
    digest = sha256()
    for path in stamped_files():
        with open(path, "rb", buffering=0) as file:  # noqa: PTH123 (pathlib would double the time)
            digest.update(os.path.basename(path).encode() + b"\0" + file.read() + b"\0")  # noqa: PTH119
    return f"{__version__} {digest.hexdigest()[:16]}"


def stamped_files() -> Iterator[str]:
    yield from _files_in(str(Path(__file__).parents[2]), "_data", *_NO_BEARING)
    for name in ("rules", "nomographs"):
        yield from _files_in(str(data_folder(name)))


def _files_in(folder: str, *left_out: str) -> Iterator[str]:
    for found in sorted(os.scandir(folder), key=lambda each: each.name):
        if found.name.endswith(_ENDINGS) and found.is_file():
            yield found.path
        elif found.name not in ("__pycache__", *left_out) and found.is_dir():
            yield from _files_in(found.path)

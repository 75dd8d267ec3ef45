"""Taking in bundles, JSON exports and other logbooks, singly or by the folder."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from ropeinspect.errors import InputError
from ropeinspect.exchange.bundles import XZ_MARK, RecordFile
from ropeinspect.exchange.options import Progress, unwatched
from ropeinspect.exchange.sheets.remarks import counted
from ropeinspect.files import marked_encoding, read_bytes
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.copies.backups import FOLDER_ENDING
from ropeinspect.logbook.copies.intake import OwnDamageError
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.fleet_records import NO_VESSEL
from ropeinspect.logbook.records import Merged, Preferences, ShipNews, Worse
from ropeinspect.logbook.repair.pages import MARK
from ropeinspect.units import UnitSystem, say

_ENDINGS = (".bundle", ".json", ".db", ".sqlite")
_MAY_GO = "A bundle that is refused may be deleted once a later one from that ship has been merged."
_MOST_NAMED = 5
_MOST_KINDS = 5
_ALWAYS_TOLD = ("parted", "retire", "overload", "shock", "quarantine")


def _start(path: Path) -> bytes:
    with suppress(OSError), path.open("rb") as file:
        return file.read(400)
    return b""


def is_packed_or_json(path: Path) -> bool:
    start = _start(path) if path.is_file() else b""
    text = start.decode(marked_encoding(start) or "utf-8", "replace")
    is_json = text.lstrip().startswith("{") or (bool(start) and path.suffix.lower() == ".json")
    return is_json or start.startswith(XZ_MARK)


def is_whole_export(path: Path) -> bool:
    """Whether the file is for `merge_file`."""
    return is_packed_or_json(path) or (path.is_file() and _start(path).startswith(MARK))


def is_the_logbook(path: Path, logbook: Path | None) -> bool:
    return logbook is not None and path.exists() and logbook.exists() and path.samefile(logbook)


class _Source:
    """One file. Reading it raises an InputError if it cannot be merged."""

    def __init__(self, path: Path, book: Logbook) -> None:
        self.path, self._book = path, book
        self.preferences = Preferences()
        """Known once it has been read to its end."""

    def check(self) -> None:
        path = self.path
        if not is_whole_export(path):
            if not _start(path):
                read_bytes(path, 0)  # says why it cannot be read
            raise InputError(
                "is not a bundle, a JSON export or a logbook. For sheets, use 'ropeinspect import'."
                if _start(path)
                else "is empty. Have it sent again.",
                str(path),
            )
        if is_the_logbook(path, self._book.path):
            raise InputError("is the logbook itself. Name the other one.", str(path))

    def __iter__(self) -> Iterator[object]:
        self.check()
        if _start(self.path).startswith(MARK):
            with Logbook.open(self.path) as other:
                yield from other.dump()
                self.preferences = other.preferences()
        else:
            file = RecordFile(self.path)
            yield from file.records()
            written = file.head.get("preferences")
            self.preferences = Preferences.among(written if isinstance(written, dict) else {})


def merge_file(
    book: Logbook, path: Path | str, *, dry_run: bool = False, progress: Progress | None = None
) -> Merged:
    source, report = _Source(Path(path), book), progress or unwatched
    source.check()
    try:
        merged = book.merge(source, dry_run=dry_run, progress=lambda done: report("Merging", done, 0))
    except InputError as error:
        is_named = any(book.name in str(each) or each.place == str(path) for each in error.problems)
        raise error if is_named or isinstance(error, OwnDamageError) else error.within(str(path)) from None
    _take_preferences(book, [source], dry_run)
    return merged


def merge_files(
    book: Logbook, paths: Sequence[Path], *, dry_run: bool = False, progress: Progress | None = None
) -> Merged:
    """Merge these files, and those in these folders. Of several, one that is refused stops no other."""
    if len(paths) == 1 and not paths[0].is_dir():
        return merge_file(book, paths[0], dry_run=dry_run, progress=progress)
    files, others = files_to_merge(paths, book.path)
    sources, report = [_Source(path, book) for path in files], progress or unwatched

    def in_turn() -> Iterator[tuple[str, _Source]]:
        for done, source in enumerate(sources):
            report("Merging", done, len(sources))
            yield str(source.path), source

    merged = book.merge_each(in_turn(), dry_run=dry_run)
    if merged.refused and not (merged.added or merged.known):
        raise InputError(merged.refused)
    _take_preferences(book, sources, dry_run)
    names = ", ".join(path.name for path in others[:_MOST_NAMED]) + (", …" if others[_MOST_NAMED:] else "")
    passed_over = [f"Passed over {counted(len(others), 'other file')}: {names}"] if others else []
    deletable = [_MAY_GO] if merged.refused and not merged.gaps else []
    return merged._replace(notes=(*merged.notes, *passed_over, *deletable))


def files_to_merge(paths: Sequence[Path], logbook: Path | None) -> tuple[list[Path], list[Path]]:
    """Return these files and those in these folders; and the folders' other files, which are passed over."""
    files, others = list[Path](), list[Path]()
    for path in paths:
        found, left = _in_folder(path, logbook) if path.is_dir() else ([path], [])
        files, others = files + found, others + left
    return list(dict.fromkeys(files)), others


def _in_folder(folder: Path, logbook: Path | None) -> tuple[list[Path], list[Path]]:
    """Return the files to merge, those in its subfolders too; and the others. Hidden ones are neither."""
    every = sorted(path for path in folder.rglob("*") if path.is_file() and not is_the_logbook(path, logbook))
    seen = [path for path in every if not any(map(_is_hidden, path.relative_to(folder).parts))]
    wanted = {path for path in seen if path.suffix.lower() in _ENDINGS or _start(path).startswith(XZ_MARK)}
    if not wanted:
        raise InputError("has no bundle in it. Save the ships' bundles there, or name another.", str(folder))
    return sorted(wanted), [path for path in seen if path not in wanted]


def _is_hidden(name: str) -> bool:
    """A logbook's own backups hold nothing that it does not."""
    return name.startswith(".") or name.endswith(FOLDER_ENDING)


def _take_preferences(book: Logbook, sources: Sequence[_Source], dry_run: bool) -> None:
    """Give a logbook that the merge has started the units and the paper of the first file that has any."""
    chosen = next((each.preferences for each in sources if any(each.preferences)), None)
    if book.created and not dry_run and chosen and not any(book.preferences()):
        book.set_preferences(chosen)


def outcome(merged: Merged, dry_run: bool) -> str:
    added = f"{'Would add' if dry_run else 'Added'} {counted(merged.added, 'entry', 'entries')}."
    known = f" {counted(merged.known, 'was', 'were')} in the logbook already." if merged.known else ""
    return added + known


def news_in_words(news: ShipNews) -> str:
    """Return a line that counts one ship's new entries. What is grave comes first, and is never left out."""
    grave = [kind for kind in _ALWAYS_TOLD if kind in news.added]
    usual = [kind for kind in news.added if kind in KINDS and kind not in grave]
    told = [*grave, *usual[:_MOST_KINDS]]
    parts = [counted(news.added[kind], KINDS[kind].noun) for kind in told]
    if rest := sum(count for kind, count in news.added.items() if kind not in told):
        parts.append(counted(rest, "other entry", "other entries"))
    return f"{news.vessel or NO_VESSEL}: {', '.join(parts)}."


def worse_in_words(worse: Worse, units: UnitSystem | None) -> str:
    """Return a line that names the rope, says how it has changed, and gives its first action or query."""
    row = worse.row
    where = ", ".join(filter(None, (row.vessel or NO_VESSEL, row.tag, row.position_beside_tag)))
    asked = next((each.text for each in row.noted if each.query), "")
    more = "" if row.state == "retired" else asked if asked and not row.needs_action else row.action
    return f"{where}: {worse.change}. {say(more, units or row.native_units)}".strip()

"""Case files, spreadsheets and winch logs into the logbook: all of them, or nothing."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from ropeinspect.errors import InputError, Problem
from ropeinspect.exchange import merging
from ropeinspect.exchange.limits import MAX_SHEET_BYTES
from ropeinspect.exchange.options import CellAt, ImportOptions, Progress, unwatched
from ropeinspect.exchange.sheets.remarks import Remarks, Unread, counted, grouped, in_order
from ropeinspect.exchange.to_entries.plan import AT_THE_START
from ropeinspect.exchange.to_entries.planning import FromCase, Step, plan
from ropeinspect.exchange.to_entries.suspects import point_at_milder_ropes
from ropeinspect.exchange.winch.importing import LogImport
from ropeinspect.exchange.winch.logs import Sorted, sort_out
from ropeinspect.files import read_bytes
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.entries.models import Receive
from ropeinspect.logbook.entries.outfit import Appliance
from ropeinspect.logbook.records import BoardRow, Draft, Receipt, RefusedError
from ropeinspect.logbook.store.database import in_bulk
from ropeinspect.operations import appliances

_MOST_TRIES = 25
_ITEM = "item"
"""Counted apart from the ropes that are received."""


class ImportResult(NamedTuple):
    added: int
    summary: list[str]
    notes: list[Problem]
    """How the files were read."""
    warnings: list[Problem]
    """What was stored but looks wrong, and what was left out."""
    ropes: tuple[BoardRow, ...]
    """Those that were written to, as they now stand, worst first."""
    unread: tuple[Unread, ...] = ()
    """The cells and rows that became queries, where the import was to keep going."""
    proposals: tuple[str, ...] = ()
    """The last lines of the summary: what each new position was taken to be."""
    appliances: tuple[Appliance, ...] = ()
    """Those that the positions' names show, if positions were stored. They are only proposed."""


class UnreadCellsError(InputError):
    """Some of the errors are in cells or rows, so an import that keeps going could store the rest."""


class _SpoiltError(Exception):
    """An entry could not be made, so the write under way must be undone."""


def import_files(
    book: Logbook,
    paths: Iterable[Path | str],
    options: ImportOptions | None = None,
    *,
    dry_run: bool = False,
    progress: Progress | None = None,
) -> ImportResult:
    """Raises an InputError that lists every error. A dry run makes every check and writes nothing."""
    files, progress = [Path(path) for path in paths], progress or unwatched
    if whole := [path for path in files if merging.is_whole_export(path)]:
        if len(files) > 1:
            raise InputError("is a logbook or its export. Import it by itself.", str(whole[0]))
        merged = merging.merge_file(book, whole[0], dry_run=dry_run, progress=progress)
        notes = [Problem("", note) for note in merged.notes]
        warnings = [Problem("", warning) for warning in (*merged.gaps, *merged.conflicts)]
        return ImportResult(merged.added, [merging.outcome(merged, dry_run)], notes, warnings, merged.ropes)
    options = options or ImportOptions()
    if (found := sort_out(files, options)).logs:
        return _import_logs(book, found, options, dry_run, progress)
    unreadable: dict[CellAt, str] | None = {} if options.keep_going else None
    for _ in range(_MOST_TRIES):
        remarks = Remarks(unreadable)
        try:
            return _import_sheets(book, files, options, remarks, dry_run, progress)
        except InputError as error:
            refusal = error
        if unreadable is None and any(number for _, number, _ in remarks.errors.values()):
            raise UnreadCellsError(refusal.problems)
        if unreadable is None or not _give_up_on_more(unreadable, remarks):
            break
    raise refusal


def _give_up_on_more(unreadable: dict[CellAt, str], remarks: Remarks) -> bool:
    """Add the cells that this try refused. A cell that is refused even when blank takes its row with it."""
    before = dict(unreadable)
    for problem, (turn, number, index) in remarks.errors.items():
        if turn in remarks.sheets:
            at = CellAt(remarks.sheets[turn], number, index)
            why = before.get(at, problem.message)
            unreadable.setdefault(at._replace(index_in_sheet=-1) if at in before else at, why)
    return len(unreadable) > len(before)


def _import_sheets(
    book: Logbook,
    files: Sequence[Path],
    options: ImportOptions,
    remarks: Remarks,
    dry_run: bool,
    progress: Progress,
) -> ImportResult:
    with in_bulk():
        steps, tables, proposals = plan(book, files, options, remarks, progress)
        try:
            receipt = _record(book, steps, remarks, progress, dry_run or bool(remarks.errors))
        except _SpoiltError:  # go through once more, only to list the rest
            receipt = _record(book, steps, remarks, progress, dry_run=True)
    if receipt is None or remarks.errors:
        raise InputError(in_order(remarks.errors))
    for table in tables:
        point_at_milder_ropes(table, receipt.ropes)
    summary = _summary(receipt.added, receipt.duplicates, receipt.ropes, dry_run) + proposals
    warnings = grouped(remarks.listed_warnings() + list(receipt.warnings))
    notes, unread = in_order(remarks.notes), tuple(remarks.unread)
    cranes = appliances.proposals(book) if receipt.added.get("position") and not dry_run else ()
    added = sum(receipt.added.values())
    return ImportResult(
        added, summary, notes, warnings, receipt.ropes, unread, tuple(proposals), tuple(cranes)
    )


def _import_logs(
    book: Logbook, found: Sorted, options: ImportOptions, dry_run: bool, progress: Progress
) -> ImportResult:
    if found.others:
        read_bytes(found.others[0], MAX_SHEET_BYTES)  # says so if it is not there
        cure = "Import the logs by themselves, once the rope is in the logbook."
        raise InputError(f"is not a winch log, as the other files are. {cure}", str(found.others[0]))
    logs = LogImport(book, found.logs, options)
    drafts, remarks = logs.drafts(progress), logs.remarks
    receipt = book.record(
        drafts, dry_run=dry_run, progress=lambda done: progress("Storing", done, len(drafts))
    )
    if passed_over := found.passed_over:
        others = f"{counted(len(passed_over), 'file that is no winch log', 'files that are no winch logs')}"
        remarks.warnings.append(Problem("", f"Passed over {others}, such as {passed_over[0]}."))
    summary = remarks.summary + _summary(
        receipt.added, receipt.duplicates + logs.known, receipt.ropes, dry_run
    )
    warnings = remarks.warnings + list(receipt.warnings)
    return ImportResult(sum(receipt.added.values()), summary, remarks.notes, warnings, receipt.ropes)


def _record(
    book: Logbook, steps: Sequence[Step], remarks: Remarks, progress: Progress, dry_run: bool
) -> Receipt | None:
    sent: list[Step] = []
    of_items: list[int] = []
    doing = "Checking" if dry_run else "Assessing and storing"
    try:
        drafts = _drafts(steps, sent, of_items, remarks, dry_run)
        receipt = book.record(
            drafts, dry_run=dry_run, progress=lambda done: progress(doing, done, len(steps))
        )
    except RefusedError as error:
        for refusal in error.refusals:
            remarks.refuse(*sent[refusal.draft].remark(refusal.problem))
        return None
    items = sum(receipt.ids[n] is not None for n in of_items)
    return receipt._replace(
        added=receipt.added | {"receive": receipt.added.get("receive", 0) - items, _ITEM: items}
    )


def _drafts(
    steps: Sequence[Step], sent: list[Step], of_items: list[int], remarks: Remarks, dry_run: bool
) -> Iterator[Draft]:
    """Yield each draft and add its step to `sent`. `of_items` gets the index of each item's receipt."""
    unreceived: set[str | None] = set()
    for step in steps:
        draft: Draft | None
        if isinstance(step, FromCase):
            draft = step.draft
        else:
            try:
                draft = Draft(step.make(step), step.rope, step.table.row_place(step.rows[0]), step.again)
            except InputError as error:
                for problem in error.problems:
                    remarks.refuse(*step.remark(problem))
                if step.rope and step.day == AT_THE_START:
                    unreceived.add(step.rope)
                draft = None
        if remarks.errors and not dry_run:
            raise _SpoiltError
        if draft and step.rope not in unreceived:
            if isinstance(draft.content, Receive) and draft.content.rope.item:
                of_items.append(len(sent))
            sent.append(step)
            yield draft


def _summary(added: Mapping[str, int], known: int, ropes: Sequence[BoardRow], dry_run: bool) -> list[str]:
    kinds = []
    for name, kind in KINDS.items():
        nouns = ((name, kind.noun), *[(_ITEM, "item record")] * (name == "receive"))
        kinds += [counted(added[key], noun) for key, noun in nouns if added.get(key)]
    if kinds:
        lines = [f"{'Would add' if dry_run else 'Added'} {', '.join(kinds)}."]
    else:
        lines = ["There is nothing to add." if dry_run else "Added nothing."]
    if known:
        lines.append(f"{counted(known, 'entry was', 'entries were')} in the logbook already.")
    if verdicts := Counter(row.headline for row in ropes if row.state != "retired"):
        lines.append(f"Verdicts: {', '.join(f'{count:,} {verdict}' for verdict, count in verdicts.items())}.")
    if queries := sum(row.queries for row in ropes):
        held = sum(row.held for row in ropes)
        holding = f", holding {counted(held, 'rope')} out of use" if held else ""
        lines.append(f"Open on these ropes: {counted(queries, 'query', 'queries')}{holding}.")
    return lines

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from ropeinspect.cli.output import out, out_json, out_table, wrapped
from ropeinspect.cli.settings import Settings, pass_settings

if TYPE_CHECKING:
    from ropeinspect.assessment.rules.packs import Pack


@click.group()
def rules() -> None:
    """List, explain and check packs of removal criteria."""


def _own_packs(settings: Settings) -> tuple[Pack, ...]:
    from ropeinspect.cli.logbook_access import opened
    from ropeinspect.logbook.book import Logbook

    if not Logbook.exists(settings.log):
        return ()
    with opened(settings) as book:
        return book.own_packs()


@rules.command("list")
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@pass_settings
def list_packs(settings: Settings, as_json: bool) -> None:
    """List the built-in packs and the logbook's own."""
    from ropeinspect.assessment.rules.packs import builtin_ids, builtin_pack

    packs = (*map(builtin_pack, builtin_ids()), *_own_packs(settings))
    if as_json:
        keys = ("id", "title", "edition", "caveat", "digest")
        out_json([{key: getattr(pack, key) for key in keys} for pack in packs])
        return
    out_table(("Pack", "Title", "Restated"), ((p.id, p.title, "yes" if p.caveat else "") for p in packs))
    out("\nA restated pack rests wholly or partly on second-hand copies. 'rules show PACK' says which.")


@rules.command()
@click.argument("pack_id", metavar="PACK")
@click.option("--toml", is_flag=True, help="Print the pack's file, as a start for your own.")
@pass_settings
def show(settings: Settings, pack_id: str, toml: bool) -> None:
    """Explain each rule of a pack, given its id or its file."""
    from ropeinspect.assessment.rules.pack_text import duty_lines, rule_lines, selected
    from ropeinspect.assessment.rules.packs import builtin_ids, find_pack
    from ropeinspect.exchange.case_file import read_pack_file

    if pack_id.lower().endswith(".toml"):
        pack = read_pack_file(Path(pack_id))
    else:
        pack = find_pack(pack_id, () if pack_id in builtin_ids() else _own_packs(settings))
    if toml:
        out(pack.text.rstrip())
        return
    covers = f"Covers: {selected(pack.file.covers) or 'any rope'}."
    for paragraph in (f"{pack.id}: {pack.title} ({pack.edition})", pack.file.summary, covers, pack.caveat):
        if paragraph:
            out(wrapped(paragraph))
    for line in (*rule_lines(pack), *duty_lines(pack)):
        out("\n" + wrapped(line.what + (f" ({line.name})" if line.name else "")))
        for text in (line.ropes and f"for: {line.ropes}", line.limit, f"{line.source} [{line.basis}]"):
            if text:
                out(wrapped(text, "  "))


@rules.command()
@click.argument("file", type=click.Path(path_type=Path))
def check(file: Path) -> None:
    """Check a pack of your own. A bad one is refused with its rule and key."""
    from ropeinspect.exchange.case_file import read_pack_file

    pack = read_pack_file(file)
    counts = f"rules: {len(pack.file.rules)}, intervals: {len(pack.file.intervals)}"
    out(f"{pack.id} is a valid pack ({counts}; digest {pack.digest[:12]}).")


COMMANDS = (rules,)

"""The logbook's own rules: what it holds against a rope besides the findings of the packs.

Each function returns one finding, which `assess` counts like any other. `Replay.holds` gathers them. Each
docstring says when the finding arises and then what lifts it, and docs/reference/limits.md prints those
words.
"""

from collections.abc import Callable
from datetime import date
from typing import Literal, NamedTuple

from ropeinspect.assessment.result import SHARED, Finding
from ropeinspect.errors import InputError, Problem
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.entries.models import Quarantine, Retire
from ropeinspect.logbook.entries.outfit import OfAnAppliance
from ropeinspect.logbook.entries.repairs import Loss
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.units import Quantity, literal, mark


def quarantine(row: EntryRow) -> Finding:
    """An officer has quarantined the rope, or a note or a sheet names damage that no reading shows.

    A release lifts it, if the writer of the release had that very quarantine in the logbook.
    """
    assert isinstance(row.content, Quarantine)
    by = f" by {row.author}" if row.author else ""
    message = literal(f"Quarantined on {row.day}{by}: {row.content.reason}")
    action = "Keep it out of use until it is inspected, and an officer releases or retires it"
    return _finding("quarantine", "unknown", "Quarantine", message, action)


def retired(retirement: Retire) -> Finding:
    """The rope has been retired.

    Only withdrawing the retirement lifts it.
    """
    message = literal(f"Retired on {retirement.date}: {retirement.reason}")
    action = "Keep it out of service, and see that it cannot be used again"
    return _finding("retired", "fail", "Retired", message, action)


def condemned(inspection: EntryRow) -> Finding:
    """Another copy of the logbook last found the rope condemned, and the entry that says why has not come.

    Merging the missing bundle lifts it. The entry that it brings is then judged like any other.
    """
    message = (
        f"Entry {inspection.short_id} of {inspection.day} has it condemned. "
        "The entry that says why is missing."
    )
    return _finding("condemned", "fail", "Record", message, "Merge the missing bundle")


def contradiction(entry: EntryRow, problem: Problem) -> Finding:
    """An entry disagrees with the rope's other entries, or this version does not believe one of its figures.

    Correcting or withdrawing the entry that the finding names lifts it.
    """
    # The entry is named by its kind and day too, since the UI's history shows no ids.
    which = f"{KINDS[entry.kind].noun} of {entry.day}" if entry.day else KINDS[entry.kind].noun
    action = f"Correct entry {entry.short_id}, the {which}, which cannot be judged as it stands"
    message = literal(f"Entry {entry.short_id}: {problem}")
    return _finding("contradiction", "unknown", "Doubtful entry", message, action)


def missing(what: str) -> Finding:
    """The logbook lacks one of the rope's earlier entries, its position, or an own pack that binds it.

    Merging the bundle that holds what is missing lifts it, and so does adding that position or pack again.
    """
    message = literal(f"The logbook names {what} but does not hold it.")
    return _finding("missing", "unknown", "Record", message, "Merge the bundle that holds it")


def lost(entry: EntryRow) -> Finding:
    """A repair of the logbook could not recover entries that bear on the rope, or that may.

    A thorough inspection lifts it, and so does merging a copy that has all the lost entries.
    """
    assert isinstance(entry.content, Loss)
    message = literal(f"The repair of the logbook on {entry.day} could not recover {entry.content.what}.")
    action = "Make a thorough inspection of its whole length, since what is lost may have been damage"
    return _finding("lost", "unknown", "Lost entries", message, action)


def condemned_before_a_loss(entry: EntryRow) -> Finding:
    """The rope was to be retired, and a repair of the logbook could not recover the entry that says why.

    Merging a copy that has the lost entries lifts it, and so does withdrawing the record of the loss.
    """
    message = (
        "It was to be retired before the logbook was damaged. "
        f"The repair of {entry.day} could not recover the reason."
    )
    return _finding("lost-reason", "fail", "Lost entries", message, "")


def unreadable_pack(pack_id: str, error: InputError) -> Finding:
    """This version cannot apply an own pack that binds the rope.

    Mending the pack's file and adding it again lifts it.
    """
    message = f"This version cannot apply the own pack {pack_id}. {error.problems[0]}"
    action = f"Mend the file of the pack {pack_id}, and add it to the logbook again"
    return _finding("own-pack", "unknown", "Own pack", literal(message), literal(action))


def refitted(day: date) -> Finding:
    """The rope has been fitted from store, or at another position, since its last thorough inspection.

    A thorough inspection lifts it.
    """
    action = "Make a thorough inspection of it as it is now rigged"
    return _finding("refitted", "unknown", "Refitted", f"Refitted on {day}, and not looked at since.", action)


def reterminated(day: date, *, with_clips: bool) -> Finding:
    """The rope has a new end fitting that nobody has looked at.

    An inspection or a quick check lifts it, if it records the broken wires or the condition at the ends.
    """
    message = f"Re-terminated on {day}, and not looked at since."
    action = "Check the new end fitting, and record its broken wires or its condition"
    if with_clips:
        action += ". Retighten the clips as their maker directs (handbook 6.1.7)"
    return _finding("re-terminated", "unknown", "Re-terminated", message, action)


def too_short(length: Quantity, least: Quantity) -> Finding:
    """A cut-back has left the rope shorter than its position requires.

    Fitting a longer rope lifts it, and so does changing the length that the position requires.
    """
    has, needs = mark(length.to("m"), "length", "down"), mark(least.to("m"), "length")
    return Finding(
        rule="logbook/length",
        status="fail",
        subject="rig",
        station=None,
        title="Length of the rope",
        message=f"The rope is cut to {has}, and its position needs {needs}.",
        source="The position's least length",
        basis="policy",
        value_text=has,
        limit_text=f"less than {needs}",
        fact="length",
        measure="length",
        value=length.to("m"),
        limit=least.to("m"),
        action=f"Fit a rope of at least {needs}. Until then, never pay it out to its dead wraps",
    )


def appliance_failed(entry: EntryRow) -> Finding:
    """The crane or davit that it belongs to has failed its load test or its thorough examination.

    A later test or examination of the same kind lifts it, if the appliance passes.
    """
    assert isinstance(entry.content, OfAnAppliance)
    name, noun = literal(entry.content.appliance), KINDS[entry.kind].noun
    message = f"{name} failed its {noun} on {entry.day}."
    action = f"Keep {name} out of use until it has been put right, and has passed another {noun}"
    failed = _finding("appliance", "fail", "Appliance", message, action)
    return failed._replace(subject="rig")


def dated_ahead() -> Finding:
    """The entry that fitted or moved the rope is dated after today, so no inspection can follow it.

    Correcting that date lifts it, and so does setting the computer's clock, if that is behind.
    """
    message = "The entry that fitted or moved it is dated after today."
    action = "Check the computer's clock. If that is right, correct the date of that entry"
    return _finding("dated-ahead", "unknown", "Dated ahead", message, action)


def from_another_view(finding: Finding, whose: str) -> Finding:
    """Another copy, a conflicting entry, a lookalike record or an entry dated ahead has the rope worse.

    The rope's notice says what settles it. Until then the rope also has the least load of them all.
    """
    action = "" if finding.fact == "retired" else finding.action
    return finding._replace(fact=SHARED, message=f"{finding.message} This is so {whose}.", action=action)


class Hold(NamedTuple):
    rule: str
    verdict: str
    """The best that the rope can have while this stands."""
    function: Callable[..., Finding]


HOLDS = (
    Hold("logbook/quarantine", "incomplete", quarantine),
    Hold("logbook/retired", "retire", retired),
    Hold("logbook/condemned", "retire", condemned),
    Hold("logbook/contradiction", "incomplete", contradiction),
    Hold("logbook/missing", "incomplete", missing),
    Hold("logbook/lost", "incomplete", lost),
    Hold("logbook/lost-reason", "retire", condemned_before_a_loss),
    Hold("logbook/own-pack", "incomplete", unreadable_pack),
    Hold("logbook/refitted", "incomplete", refitted),
    Hold("logbook/re-terminated", "incomplete", reterminated),
    Hold("logbook/length", "restrict", too_short),
    Hold("logbook/appliance", "restrict", appliance_failed),
    Hold("logbook/dated-ahead", "incomplete", dated_ahead),
    Hold("", "", from_another_view),
)
"""Every function above. The last takes its rule and its verdict from the other view."""


def _finding(name: str, status: Literal["fail", "unknown"], title: str, message: str, action: str) -> Finding:
    source = "the logbook"
    return Finding(
        f"logbook/{name}", status, "rope", None, title, message, source, "policy", "", "", name, action=action
    )

"""What a new entry must be refused for, or warned of, once its rope's entries have been read through."""

from collections.abc import Iterable, Iterator

from ropeinspect.errors import Problem, quoted
from ropeinspect.logbook.entries import models
from ropeinspect.logbook.history.replay import Replay
from ropeinspect.logbook.history.requirement import mismatches
from ropeinspect.logbook.store.chain import Row


def objections(row: Row, replay: Replay) -> Iterator[Problem]:
    yield from (problem for at, problem in replay.problems if at is row)
    if row not in replay.fitted:
        return
    content, (rope, position) = row.content, replay.fitted[row]
    if isinstance(content, models.Install) and not content.deviation:
        if wrong := mismatches(rope, position.requires):
            yield Problem(
                "position",
                f"{quoted(rope.tag)} is not the rope that {quoted(position.name)} requires: "
                f"{'; '.join(wrong)}. Fit the right rope, or give the reason for deviating.",
            )
    elif isinstance(content, models.Assign):
        given = content.service.written()
        keys = [key for key in given if getattr(content.service, key) != getattr(position.service, key)]
        more = [pack for pack in content.packs if pack not in position.packs]
        for key in (*(f"service.{key}" for key in keys), *["packs"] * bool(more)):
            cure = "Leave it out, or change the position."
            yield Problem(
                key, f"differs from that of {quoted(position.name)}, where the rope is fitted. {cure}"
            )


def cautions(new: Iterable[Row], replay: Replay) -> Iterator[tuple[Row, str]]:
    thorough: dict[str | None, Row] = {}
    for look in replay.looks:
        if look.row.kind == "thorough":
            thorough.setdefault(look.row.day, look.row)
    condemning = [hold for hold in replay.holds if hold.finding.status == "fail" and not hold.cut_out]
    for row in new:
        if row.kind == "thorough" and (first := thorough.get(row.day, row)) is not row:
            cure = f"If that one is wrong, withdraw entry {first.short_id}."
            yield row, f"it has another thorough inspection on {row.day}, and both are kept. {cure}"
        elif row.kind == "baseline" and sum(each.kind == "baseline" for each in replay.steps) > 1:
            yield row, "it has another baseline. One measured on a worn rope hides the wear."
        elif lost := replay.relaxed.get(row):
            cure = f"If that is a slip, withdraw entry {row.short_id}."
            yield row, f"from {row.day} it is no longer held to {' or '.join(lost)}. {cure}"
        elif row.kind == "install" and condemning:
            yield row, "this rope has been condemned. Do not use it."
        elif row.kind == "install" and replay.place.rope.installed is None:
            yield (
                row,
                "it was in use before, so its age is unknown. Correct its receipt to give the date.",
            )
        elif row.kind in ("cut-back", "reterminate"):
            earlier = [hold for hold in condemning if str(hold.row.day) <= str(row.day)]
            if places := sorted({hold.finding.station or "the whole rope" for hold in earlier}):
                yield row, f"this does not clear what condemned it at: {', '.join(places)}."
            if "termination" in places:
                yield row, "the inspection did not say which end: renew both, or correct the inspection."

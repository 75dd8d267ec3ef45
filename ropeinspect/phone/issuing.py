"""Handing out a round. A vessel has one each day, so that every phone that scans it shares it."""

from collections.abc import Callable

from ropeinspect.errors import InputError
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.store.stamp import rules_stamp
from ropeinspect.operations import round as rounds
from ropeinspect.phone import issued
from ropeinspect.phone.cards import card_of
from ropeinspect.phone.inbox import Inbox
from ropeinspect.phone.issued import Issued
from ropeinspect.state_files import digest_of
from ropeinspect.units import UnitSystem

_ID_LENGTH = 6


def issue(
    book: Logbook,
    inbox: Inbox,
    vessel: str | None,
    units: UnitSystem | None,
    *,
    everything: bool = False,
    progress: Callable[[str, int, int], None] | None = None,
) -> Issued:
    """Return today's round, with its cards brought up to date. With nothing due, it has all in service."""
    stops = rounds.stops(book, vessel)
    if not stops:
        raise InputError("no rope is in service, so there is no round. Add one first.")
    vessels = sorted({each.row.vessel for each in stops if each.row.vessel})
    if len(vessels) > 1:
        raise InputError(f"a phone is given one vessel's round. Choose one of: {', '.join(vessels)}.")
    name, day = "".join(vessels), str(book.today)
    ship = digest_of(f"{book.id} {name}")
    inbox.forget_the_old()
    today = next((each for each in issued.every(inbox) if (each.ship, each.day) == (ship, day)), None)
    today = today or Issued(issued.random_word(_ID_LENGTH), "", 0, ship, day, "", [], name, [])
    if today.has_expired:
        today = today.renewed()
    # What has been saved since stays on the list, so that it does not shift under the seaman's thumb.
    wanted = {each.row.id for each in stops if everything or each.is_due} | {*today.ropes}
    chosen = [each for each in stops if each.row.id in wanted] or stops
    ids = [each.row.id for each in chosen]
    edition = digest_of(f"{book.seal()} {rules_stamp()} {units} {ids}")
    if edition != today.edition:
        cards = []
        for done, stop in enumerate(chosen):
            if progress:
                progress("Working out each rope's limits", done, len(chosen))
            cards.append(card_of(book, stop, units))
        today = today._replace(edition=edition, cards=cards, ropes=sorted({*today.ropes, *ids}))
    issued.keep(inbox, today)
    return today

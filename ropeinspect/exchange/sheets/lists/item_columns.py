"""The columns of a list that are about items: what each is, its colour and test, and a line's tail."""

from collections.abc import Mapping, Sequence

from ropeinspect.exchange.sheets.lists import gear
from ropeinspect.exchange.sheets.lists.hints import NOT_KEPT
from ropeinspect.exchange.sheets.lists.lines import Block
from ropeinspect.exchange.sheets.lists.looks import described
from ropeinspect.exchange.sheets.lists.profiles import Profile
from ropeinspect.model.names import application_for
from ropeinspect.model.word_list import word_list

_JOINED = {"tail": ("tail",), "shackle": ("shackle", "link")}
"""What may stand beside a line, with the meanings of the words that head its columns."""
_NAMING = (None, "rope", "item", "position", "designation", "nominal_diameter")
_NOT_WHAT_IT_IS = frozenset({"store", "remarks", "condition", "gear"})
_PARTICULARS = frozenset({"size", "length", "description", "strength", "swl", "certificate", "hours"})


def has_items(block: Block, profiles: Sequence[Profile]) -> bool:
    """Say whether the block names gear or fibre. Where it gives sizes, a "main hook" is not enough."""
    texts = {block.title, *(each.text for each in block.records if len(each.cells) <= 2)}
    texts |= {text for each in profiles if _may_say_what_it_is(each) for text in each.texts}
    if _of_slings(profiles) or any(map(gear.plainly_names_gear, texts)) or any(map(gear.names_fibre, texts)):
        return True
    is_sized = any(each.look in ("size", "description") or "size" in each.hints for each in profiles)
    return not is_sized and (gear.is_of_loose_gear(block.title) or any(map(gear.names_gear, texts)))


def _of_slings(profiles: Sequence[Profile]) -> list[int]:
    """Return the columns that describe wire slings, beside another that says where they are kept."""
    found = [
        each.column
        for each in profiles
        if "description" in each.hints and each.share(gear.names_a_sling) > 0.5
    ]
    is_placed = any(
        each.hints & {"place", "store"} and each.look == "words"
        for each in profiles
        if each.column not in found
    )
    return found * is_placed


def drop_idle_groups(block: Block) -> None:
    """In a list of gear, "Item details" over a mark and a description must not make remarks of them."""
    idle = [
        n
        for n, name in block.groups.items()
        if word_list("gear").has(name, "details") and n in block.headings
    ]
    cells = (each.cells[n].text for each in block.records for n in idle if n in each.cells)
    if 2 * sum(map(gear.plainly_names_gear, cells)) > len(block.records):
        block.groups = {n: name for n, name in block.groups.items() if n not in idle}


def _may_say_what_it_is(profile: Profile) -> bool:
    is_other = profile.hints & _NOT_WHAT_IT_IS or word_list("gear").has(profile.heading, "fitting")
    return profile.look in ("words", "size", "code") and not is_other


def keys_among_items(profiles: Sequence[Profile], by_heading: Mapping[int, str]) -> dict[int, str]:
    """Return the keys of the columns that are read otherwise among items than in a list of wires."""
    keys = {each.column: key for each in profiles if (key := _key(each, by_heading.get(each.column)))}
    keys |= dict.fromkeys(_of_slings(profiles), "designation")
    details = (each.column for each in profiles if word_list("gear").is_only(each.heading, "details"))
    return keys | dict.fromkeys(details if "designation" in keys.values() else (), "designation")


def _key(profile: Profile, by_heading: str | None) -> str | None:
    words, hints, look = word_list("gear").meanings(profile.heading), profile.hints, profile.look
    if by_heading in _NAMING and (_describes_gear(profile) or _describes_lines(profile)):
        return "designation"
    if not profile.heading and (look == "flag" or profile.share(gear.names_fibre) > 0.5):
        return "kind_of_gear" if look == "flag" else "designation"  # it was headed only "Tail"
    if by_heading == "installed" and look == "words" and profile.share(gear.is_a_winch) > 0.5:
        return "position"  # "Fitted on"
    if by_heading not in (None, NOT_KEPT, "position", "rope") or hints & {"due", "gear"}:
        return None
    if "colour" in words:
        return "colour"
    if "proof" in words and look in ("force", "number") and "test_load" in hints:
        return "proof_load"
    if "proof" in words and look == "date" and "certificate" not in hints:
        return "last_inspection" if "inspected" in hints else "proof_tested"
    return None


def _describes_gear(profile: Profile) -> bool:
    """Say whether the column tells what each piece of gear is, and gives no wire's place."""

    def is_gear(text: str) -> bool:
        return gear.names_gear(text) or word_list("gear").has(text, "sling")

    if not _may_say_what_it_is(profile) or profile.share(is_gear) < 0.5:
        return False
    is_headed_so = "description" in profile.hints or word_list("gear").has(profile.heading, "kind")
    is_plain = profile.share(gear.names_gear if is_headed_so else gear.plainly_names_gear)
    return bool(is_plain) and not profile.share(lambda text: application_for(text) and not is_gear(text))


def _describes_lines(profile: Profile) -> bool:
    """Say whether a column such as "Material" tells what each line or tail is made of."""

    def is_a_make(text: str) -> bool:
        return gear.names_fibre(text) or bool((rope := described(text)) and rope.construction)

    may_be_places = "place" in profile.hints and profile.share(gear.is_a_winch)
    is_headed_so = "description" in profile.hints and profile.look == "words"
    return is_headed_so and not may_be_places and profile.share(is_a_make) > 0.5


def kind_listed(title: str, every: Sequence[Profile], parts: Mapping[str, list[Profile]]) -> str:
    """Return "tail" or "shackle" if the rows are of those, though few headings say so: "Tail no., Dia".

    `parts` are the columns that are headed by each of those kinds.
    """
    words = word_list("gear")
    theirs = {each.column: kind for kind, part in parts.items() for each in part}
    own = [each for each in every if each.column not in theirs]
    if any(words.has(each.heading, "line") and each.hints & {"size", "strength"} for each in own):
        return ""
    first = next((each for each in every if each.look and not each.counts_up), None)
    if first and first.column in theirs and any(map(_names_lines, own)):
        return theirs[first.column]
    is_titled_so = words.has(title, "tail") and not words.has(title, "line") and "tail" in parts
    is_on_lines = is_titled_so or any(words.has(each.heading, "its_line") for each in own)
    is_of_fibre = any(each.share(gear.names_fibre) > 0.5 for each in every)
    is_mixed = any(each.share(_names_other_than_tails) for each in own if _may_say_what_it_is(each))
    has_their_strength = any(words.has(each.heading, "tail_strength") for each in own) and any(
        map(_names_lines, own)
    )
    is_of_tails = (is_on_lines and is_of_fibre) or (has_their_strength and not _has_two_strengths(own))
    return "tail" if is_of_tails and not is_mixed else ""


def _names_other_than_tails(text: str) -> bool:
    rope = described(text)
    is_wire = rope and rope.construction and not gear.names_fibre(text)
    return bool(is_wire) or (gear.plainly_names_gear(text) and gear.named_by(text).what != "tail")


def _has_two_strengths(profiles: Sequence[Profile]) -> bool:
    return sum("strength" in each.hints for each in profiles) > 1


def of_joined_gear(profiles: Sequence[Profile]) -> dict[str, list[Profile]]:
    """Return the columns about each line's tail and its shackle. "Tail MBL (t)" is then headed "MBL (t)"."""
    found: dict[str, list[Profile]] = {}
    for each in (each for each in profiles if "gear" in each.hints):
        kinds = (
            kind for kind, words in reversed(_JOINED.items()) if word_list("gear").has(each.heading, *words)
        )
        if kind := next(kinds, None):  # a "tail shackle" is a shackle
            rest = (word for word in each.heading.split() if not word_list("headings").has(word, "gear"))
            found.setdefault(kind, []).append(_headed(each, " ".join(rest)))
    return found


def as_a_place(profile: Profile) -> Profile:
    """In a list of tails, a column such as "Line no." says where each is, and holds no tags of theirs."""
    return _headed(profile, "Position") if _names_lines(profile) else profile


def _names_lines(profile: Profile) -> bool:
    is_of_lines = word_list("gear").has(profile.heading, "line", "winch", "its_line")
    is_a_place = "place" in profile.hints or word_list("gear").has(profile.heading, "its_line")
    return is_of_lines and is_a_place and profile.look != "date" and not profile.hints & _PARTICULARS


def _headed(profile: Profile, heading: str) -> Profile:
    return profile._replace(heading=heading, hints=word_list("headings").meanings(heading))

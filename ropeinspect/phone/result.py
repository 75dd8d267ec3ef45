"""What a phone says of one rope or item. It is a stranger's input, so every key is checked and bounded."""

import re
from itertools import groupby
from operator import itemgetter
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field, NaiveDatetime

from ropeinspect.errors import InputError
from ropeinspect.model import breaks
from ropeinspect.model.base import Model
from ropeinspect.model.conditions import Corrosion, Damage, FittingDamage
from ropeinspect.model.fields import Count, Day, Flag, Name, Remark, word, words
from ropeinspect.model.items import ItemFault, item_noun
from ropeinspect.phone.inbox import Key
from ropeinspect.phone.limits import LONGEST_NAME, LONGEST_NOTE, MOST_PHOTOS, MOST_PLACES

Id = Annotated[str, Field(pattern=r"^[a-z0-9]{4,40}$")]
"""It names a file, so it has nothing but letters and digits."""
CountKey = Literal[
    "broken_wires", "broken_in_one_strand", "valley_breaks", "broken_in_6d", "broken_in_8d", "broken_in_30d"
]
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def _printable(value: object) -> object:
    """A keyboard's stray character, or half of an emoji, must not cost the whole result."""
    return _UNPRINTABLE.sub(" ", value) if isinstance(value, str) else value


def _at_most(longest: int) -> AfterValidator:
    def check(text: str) -> str:
        if len(text) > longest:
            raise InputError(f"has {len(text):,} characters, and the limit is {longest}. Shorten it.")
        return text

    return AfterValidator(check)


_Typed = BeforeValidator(_printable)


class Place(Model):
    """What was measured and found at one place on a wire rope."""

    station: Remark = ""
    """The name of one of its stations; or nothing, for another place."""
    where: Annotated[Remark, _Typed, _at_most(LONGEST_NAME)] = ""
    """The seaman's own words for another place."""
    diameter: Annotated[str, Field(pattern=r"^(\d{1,3}(\.\d{1,3})?)?$")] = ""
    corrosion: Annotated[Corrosion, word(Corrosion)] | None = None
    damage: Annotated[tuple[Damage, ...], words(Damage)] = ()
    counts: dict[CountKey, Count] = Field(default_factory=dict)

    @property
    def findings(self) -> list[str]:
        counted = [f"{count} {breaks.COUNTED_IN[key]}" for key, count in self.counts.items() if count]
        broken = [f"broken wires ({', '.join(counted)})"] if counted else []
        rust = [f"{self.corrosion} corrosion"] if self.corrosion not in (None, "none") else []
        return [*map(item_noun, self.damage), *rust, *broken]


class Result(Model):
    id: Id
    revision: Annotated[int, Field(ge=1, le=1_000_000)]
    """Each change on the phone raises it, and only the latest counts."""
    round: Id
    round_day: Day
    rope: Annotated[str, Field(pattern=r"^rope:", max_length=1000)]
    tag: Name
    position: Remark = ""
    """The id of the position that it was fitted at."""
    fitting: Id
    """A digest of how it was fitted when the page was made."""
    by: Annotated[Name, _Typed, _at_most(LONGEST_NAME)]
    at: NaiveDatetime
    """By the phone's clock."""
    unit: Literal["mm", "in"]
    nothing_else_found: Flag = False
    """The whole of it was looked at. With no finding, this says that it is sound."""
    greased: Flag = False
    painted: Flag = False
    found: Flag = False
    """The seaman said that he had found something, whether or not he went on to say what."""
    stop: Flag = False
    """The page told him to stop."""
    places: Annotated[tuple[Place, ...], Field(max_length=MOST_PLACES)] = ()
    termination_damage: Annotated[tuple[FittingDamage, ...], words(FittingDamage)] = ()
    termination_breaks: Count = 0
    faults: Annotated[tuple[ItemFault, ...], words(ItemFault)] = ()
    worn: Flag = False
    other: Flag = False
    note: Annotated[Remark, _Typed, _at_most(LONGEST_NOTE)] = ""
    photos: Annotated[tuple[Id, ...], Field(max_length=MOST_PHOTOS)] = ()

    @property
    def key(self) -> Key:
        return Key(self.id, self.revision)

    @property
    def has_readings_of_harm(self) -> bool:
        at_an_end = self.termination_damage or self.termination_breaks
        return bool(at_an_end or self.faults or any(each.findings for each in self.places))

    @property
    def reports_something(self) -> bool:
        """It holds the rope once an officer opens it."""
        return any((self.found, self.stop, self.worn, self.other, self.note, self.has_readings_of_harm))

    @property
    def says_what(self) -> bool:
        """A picture or a count was chosen."""
        return self.has_readings_of_harm or self.worn

    @property
    def has_something_else(self) -> bool:
        """Something was found for which no picture or count was chosen."""
        return self.other or (bool(self.found or self.note) and not self.says_what)

    @property
    def is_empty(self) -> bool:
        """Every mark was taken back."""
        done = (self.nothing_else_found, self.greased, self.painted, self.photos)
        return not (any(done) or self.reports_something or self.is_measured)

    @property
    def is_measured(self) -> bool:
        return any(each.diameter for each in self.places)

    @property
    def in_words(self) -> str:
        is_sound = self.nothing_else_found and not self.reports_something
        done = {"sound": is_sound, "greased": self.greased, "painted": self.painted}
        said = (self.readings_in_words, ", ".join(word for word, was in done.items() if was))
        return "; ".join(filter(None, said)) or ("a photo" if self.photos else "nothing")

    @property
    def readings(self) -> list[tuple[str, str]]:
        """Each thing that was measured or found, with its place if it has one."""
        said = []
        for place in self.places:
            name = place.station or place.where or "another place"
            read = [*place.findings, *([f"{place.diameter} {self.unit}"] if place.diameter else [])]
            said += [(each, "" if name == "station 1" else name) for each in read]
        whole = [f"end fitting {item_noun(each)}" for each in self.termination_damage]
        if self.termination_breaks:
            whole.append(f"broken wires ({self.termination_breaks} at the end fitting)")
        whole += map(item_noun, self.faults)
        if self.worn:
            whole.append("worn wires")
        if self.has_something_else:
            whole.append("something else" if self.says_what else "something found")
        return said + [(each, "") for each in whole]

    @property
    def readings_in_words(self) -> str:
        """What was measured and found, as an officer reads it."""
        said = [
            ", ".join(each for each, _ in read) + (f" at {place}" if place else "")
            for place, read in groupby(self.readings, key=itemgetter(1))
        ]
        return "; ".join([*said, *([f'"{self.note}"'] if self.note else [])])

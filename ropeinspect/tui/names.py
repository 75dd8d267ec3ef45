"""Shortens the name of a rope or a position, and keeps what tells it from its neighbours."""

import re
from collections.abc import Iterator
from functools import lru_cache

from textual.content import Content

_TELLING = re.compile(
    r"\d|\b(port|stbd|starboard|fwd|forward|fore|aft|upper|lower|inner|outer|ps|sb|[a-z])\b", re.IGNORECASE
)
_FILLERS = ("wire", "rope", "line", "store", "&", "and", "of", "the", "on")
_FEWEST_LETTERS = 4
_MOST_WORDS = 16

Span = tuple[int, int]


def shortened(name: Content, width: int) -> Content:
    """Return the name in at most `width` cells, with an ellipsis wherever something is left out."""
    if name.cell_length <= width:
        return name
    if spans := _spans_that_fit(name.plain, width):
        return _with_gaps(name, spans)
    end = name[len(name) - min(width // 2, len(name)) :]
    while end.cell_length > width // 2:
        end = end[1:]
    return name.truncate(width - end.cell_length, ellipsis=True) + end


@lru_cache(maxsize=1024)
def _spans_that_fit(name: str, width: int) -> tuple[Span, ...]:
    fitting = (
        spans for spans in _ever_shorter(name) if _with_gaps(Content(name), spans).cell_length <= width
    )
    return next(fitting, ())


def _ever_shorter(name: str) -> Iterator[tuple[Span, ...]]:
    """Long words are clipped first. Then words go, starting with those that say least."""
    words = list(re.finditer(r"\S+", name))
    if not 1 < len(words) <= _MOST_WORDS:
        return
    telling = [word for word in words if _TELLING.search(word[0])]
    fillers = [word for word in words[1:] if word[0].casefold() in _FILLERS]
    plain = [word for word in words[1:] if word not in telling and word not in fillers]
    # The telling words in the middle go together: "fwd & aft" must not come to read "aft".
    steps = [[], *([word] for word in (*fillers, *plain)), telling[1:-1]]
    kept = words
    for dropped in steps:
        kept = [word for word in kept if word not in dropped]
        for letters in range(min(max(len(word[0]) for word in kept), 20), _FEWEST_LETTERS - 1, -1):
            yield tuple(
                word.span()
                if word in telling or len(word[0]) <= letters + 1
                else (word.start(), word.start() + letters)
                for word in kept
            )


def _with_gaps(name: Content, spans: tuple[Span, ...]) -> Content:
    result, last = Content(), 0
    for start, end in spans:
        between = name.plain[last:start]
        result, last = result + ("…" if between.strip() else between) + name[start:end], end
    return result + "…" * bool(name.plain[last:].strip())

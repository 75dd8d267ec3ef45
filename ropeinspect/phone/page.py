"""The phone's page as one file, with its script, style, words and the field card's pictures inside."""

import base64
import json
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any

from ropeinspect.files import read_toml, written_whole
from ropeinspect.phone import limits
from ropeinspect.phone.issued import Issued
from ropeinspect.phone.result_file import FORMAT, VERSION
from ropeinspect.report.drawings.pictures import corrosion, distortion, fittings, measuring, wire_damage
from ropeinspect.report.drawings.pictures.svg import as_svg

LANGUAGES = ("en", "tl", "id", "zh", "hi", "ru", "uk", "pl", "es")
_HERE = Path(__file__).parent
_SCRIPTS = ("store", "results", "sending", "photos", "parts", "rope", "found", "screens", "start")
_MEASURING = ("lay-length", "crown-breaks", "worn-flats")


def words_of(language: str) -> dict[str, Any]:
    return read_toml(_HERE / "languages" / f"{language}.toml")


@cache
def _pictures() -> dict[str, str]:
    of_harm = (*distortion.PICTURES, *wire_damage.PICTURES, *corrosion.PICTURES, *fittings.PICTURES)
    wanted = (*of_harm, *(each for each in measuring.PICTURES if each.name in _MEASURING))
    return {each.name: as_svg(each) for each in wanted}


def _static(name: str) -> str:
    return (_HERE / "static" / name).read_text(encoding="utf-8")


def _allowed(source: str) -> str:
    return f"'sha256-{base64.b64encode(sha256(source.encode()).digest()).decode()}'"


def page(issued: Issued | None = None) -> str:
    """Return the page. With no round it says nothing of any ship, and asks the server for one."""
    script, style = "\n".join(_static(f"{name}.js") for name in _SCRIPTS), _static("page.css")
    data = {
        "round": issued and issued.for_the_page,
        "words": {language: words_of(language) for language in LANGUAGES},
        "pictures": _pictures(),
        "file": {"format": FORMAT, "version": VERSION},
        "limits": {
            "name": limits.LONGEST_NAME,
            "note": limits.LONGEST_NOTE,
            "photos": limits.MOST_PHOTOS,
            "photoBytes": limits.MOST_PHOTO_BYTES,
            "photoSide": limits.LONGEST_PHOTO_SIDE,
            "atOnce": limits.MOST_RESULTS_AT_ONCE,
        },
    }
    # The browser runs this script and no other, and fetches nothing from anywhere else.
    policy = (
        f"default-src 'none'; script-src {_allowed(script)}; style-src {_allowed(style)}; "
        "img-src data: blob:; connect-src 'self'; base-uri 'none'; form-action 'none'"
    )
    # With no "<" in it, nobody's text can end the element that holds it.
    inert = json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
    return _static("page.html").format(policy=policy, style=style, data=inert, script=script)


def write_page(path: Path, issued: Issued) -> None:
    with written_whole(path) as scratch:
        scratch.write_bytes(page(issued).encode())

"""Writes the manual's pictures of how to measure and what to look for. The field card prints them too."""

from pathlib import Path

from ropeinspect.report.drawings.pictures import corrosion, distortion, fittings, measuring, wire_damage
from ropeinspect.report.drawings.pictures.svg import as_svg

FOLDER = Path(__file__).resolve().parent.parent / "docs" / "images" / "rope"


def files() -> dict[Path, str]:
    groups = (measuring, distortion, wire_damage, corrosion, fittings)
    return {FOLDER / f"{picture.name}.svg": as_svg(picture) for group in groups for picture in group.PICTURES}


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    for path, text in files().items():
        path.write_text(text, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()

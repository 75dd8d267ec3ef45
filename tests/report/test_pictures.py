"""The pictures of the manual and the field card, and the model of a rope that they are drawn from."""

import re
from pathlib import Path
from random import Random
from xml.etree import ElementTree

import numpy as np
import pytest

from ropeinspect.model.conditions import CORROSION, DAMAGE, FITTING_DAMAGE
from ropeinspect.report.drawings.pictures import corrosion, distortion, fittings, wire_damage
from ropeinspect.report.drawings.pictures.laid_rope import Rope
from ropeinspect.report.drawings.pictures.shapes import Label, Picture, box
from ropeinspect.report.drawings.pictures.svg import as_svg
from ropeinspect.report.drawings.pictures.view import View
from scripts.draw_pictures import FOLDER, files

DOCS = Path(__file__).parents[2] / "docs"


@pytest.fixture(scope="module")
def drawn():
    return files()


def test_the_manuals_pictures_are_current(drawn):
    kept = {path: path.read_text(encoding="utf-8") for path in FOLDER.glob("*.svg")}
    stale = sorted(path.name for path in {*kept, *drawn} if kept.get(path) != drawn.get(path))
    assert stale == [], "run scripts/draw_pictures.py, and delete any picture that it no longer draws"


@pytest.mark.parametrize(
    ("words", "pictures"),
    [
        ({*DAMAGE, "flattening"}, (*distortion.PICTURES, *wire_damage.PICTURES)),
        (CORROSION, corrosion.PICTURES),
        (FITTING_DAMAGE, fittings.PICTURES),
    ],
    ids=["damage", "corrosion", "fittings"],
)
def test_each_condition_has_one_picture_under_the_word_to_record(words, pictures):
    assert sorted(picture.title for picture in pictures) == sorted(words)


def test_the_manual_shows_every_picture(drawn):
    pages = "".join(page.read_text(encoding="utf-8") for page in DOCS.rglob("*.md"))
    assert set(re.findall(r"images/rope/([\w-]+\.svg)", pages)) == {path.name for path in drawn}


def test_each_file_is_small_well_formed_and_unlike_the_others(drawn):
    outlines = set()
    for path, text in drawn.items():
        assert len(text) < 35_000, path.name
        outlines.add(tuple(each.get("d") for each in ElementTree.fromstring(text).findall(".//{*}path")))
    assert len(outlines) == len(drawn)


def test_svg_turns_y_downward_and_keeps_text_as_text():
    text = as_svg(Picture("x", "a < b", "c & d", lambda: [box(1, 2, 4, 6, 1), Label(0, 0, "<d>")]))
    root = ElementTree.fromstring(text)
    assert (root.findtext("{*}title"), root.findtext(".//{*}text")) == ("a < b: c & d", "<d>")
    # In tenths: from (1, 2) go 3 to the right, 4 up and 3 back.
    assert root.find(".//{*}path").get("d") == "M10-20l30 0 0-40-30 0z"


@pytest.mark.parametrize("seed", range(4))
def test_a_sound_rope_is_drawn_at_its_diameter_in_a_right_hand_regular_lay(seed):
    chance = Random(seed)
    diameter = chance.uniform(18, 40)
    strands = Rope(diameter, turn=chance.uniform(0, 360)).strands()
    view = View(strands)
    heights = np.concatenate([wire.outline[:, 1] for wire in view.wires])
    assert np.ptp(heights) == pytest.approx(diameter, rel=0.01)
    # A right-hand helix along x goes from y towards z.
    _, y, z = strands[0].points.T
    assert (y[:-1] * np.diff(z) - z[:-1] * np.diff(y) > 0).all()
    # The strands slope at 18 degrees. A regular lay's wires lie along the rope; a Lang lay's slope more.
    facing = view.wires_on(0, 0.1 * diameter, 70)
    assert facing
    assert max(abs(wire.degrees) for wire in facing) < 12


def test_a_strand_hides_what_lies_behind_it():
    core = Rope().strands()[-1]
    front, back = core._replace(tone=1), core._replace(points=core.points - (0, 0, 20), radius=2, tone=0)
    for strands in ([front, back], [back, front]):
        assert {wire.tone for wire in View(strands).wires} == {1}

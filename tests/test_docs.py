"""The manual is true: its examples run, its links lead somewhere and its generated pages are current."""

import re
import shlex
import shutil
from functools import cache
from importlib import import_module
from inspect import getmembers, getsource, isfunction
from pathlib import Path

import pytest
from click.testing import CliRunner

import ropeinspect
from ropeinspect.cli.main import cli
from ropeinspect.logbook.history import holds
from scripts.write_manual import anchor, write_manual
from scripts.write_reference import pages

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r'^```(\w*)(?: title="([^"]+)")?\n(.*?)^```', re.MULTILINE | re.DOTALL)


def squeezed(text):
    return " ".join(text.split())


def links(page):
    """Each as its file and its heading. Either may be empty."""
    return re.findall(r'(?:\]\(|src=")(?!https?:)([^)#"]*)#?([^)"]*)', page.read_text(encoding="utf-8"))


def anchors(page):
    headings = re.findall(r"^#+ (.+)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {anchor(each) for each in headings}


def run_console(block, demo):
    for example in re.split(r"^\$ ", block.replace("\\\n", " "), flags=re.MULTILINE)[1:]:
        command, *shown = example.splitlines()
        program, *args = shlex.split(command, comments=True)
        assert program == "ropeinspect", command
        if args[0] == "demo" and not shown:
            shutil.copytree(demo(), args[1] if args[1:] else "demo")
            continue
        result = CliRunner().invoke(cli, args, catch_exceptions=False)
        assert result.exit_code == 0, f"{command}\n{result.output}"
        for piece in (piece for line in shown for piece in line.split("...")):
            assert squeezed(piece) in squeezed(result.output), f"{command}\n{result.output}"


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    """Several pages start from the demo's folder, which is slow to make."""

    @cache
    def folder():
        path = tmp_path_factory.mktemp("demo")
        assert CliRunner().invoke(cli, ["demo", str(path)], catch_exceptions=False).exit_code == 0
        return path

    return folder


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_run(page, tmp_path, monkeypatch, demo):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("ROPEINSPECT_LOG", str(tmp_path / "logbook.db"))
    names = {}
    for language, title, block in BLOCK.findall(page.read_text(encoding="utf-8")):
        if title:
            Path(title).write_text(block, encoding="utf-8")
        elif language == "console":
            run_console(block, demo)
        elif language == "python":
            exec(block, names)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, heading in links(page):
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not heading or heading in anchors(target), f"{name}#{heading}"


def test_every_picture_is_on_a_page():
    shown = {(page.parent / name).resolve() for page in PAGES for name, _ in links(page)}
    assert {each.resolve() for each in (ROOT / "docs" / "images").rglob("*.*")} - shown == set()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_source_files_that_it_names_exist(page):
    named = re.findall(r"`(\w+/[\w/.-]*(?:\.py|\.toml|\.md|/))`", page.read_text(encoding="utf-8"))
    assert [
        name for name in named if not any((at / name).exists() for at in (ROOT, ROOT / "ropeinspect"))
    ] == []


def test_every_page_is_listed_in_the_readme_or_the_references_contents():
    lists = ROOT / "README.md", ROOT / "docs" / "reference" / "contents.md"
    listed = {(page.parent / name).resolve() for page in lists for name, _ in links(page)}
    assert [page.name for page in PAGES[1:] if page.resolve() not in listed] == []


@pytest.mark.parametrize("name", ["crew-guide.md", "office-guide.md"])
def test_a_guide_can_be_read_in_a_quarter_of_an_hour(name):
    """At 150 words a minute, as someone might read whose first language is not English."""
    text = (ROOT / "docs" / name).read_text(encoding="utf-8")
    assert len(re.findall(r"[\w'’+]+", re.sub(r"\]\([^)]*\)|<[^>]*>", "", text))) <= 15 * 150


def test_the_generated_pages_are_current():
    stale = [path.name for path, text in pages().items() if path.read_text(encoding="utf-8") != text]
    assert stale == [], "run: make docs"


def test_each_public_name_exists_and_is_documented():
    page = (ROOT / "docs" / "reference" / "python.md").read_text(encoding="utf-8")
    for name in ropeinspect.__all__:
        assert getattr(ropeinspect, name)
        assert f"`{name}" in page


@pytest.mark.parametrize(
    ("module", "name"),
    [
        ("exchange.importing", "import_files"),
        ("exchange.options", "ImportOptions"),
        ("exchange.exporting", "export"),
        ("exchange.template", "write_template"),
        ("exchange.merging", "merge_file"),
        ("logbook.book", "Logbook"),
        ("model.designation", "parse_designation"),
    ],
)
def test_the_imports_that_released_manuals_showed_still_work(module, name):
    assert getattr(import_module(f"ropeinspect.{module}"), name) is getattr(ropeinspect, name)


def test_every_rule_of_the_logbook_is_listed_under_the_id_of_its_finding():
    made = {each for _, each in getmembers(holds, isfunction) if each.__module__ == holds.__name__}
    assert {each.function for each in holds.HOLDS} == made - {holds._finding}
    for rule, _, function in holds.HOLDS:
        assert not rule or re.search(f'"(logbook/)?{rule.partition("/")[2]}"', getsource(function))


def test_the_manual_for_a_ship_has_every_page_and_needs_nothing_else(tmp_path):
    write_manual(tmp_path)
    assert {page.stem for page in (tmp_path / "docs").rglob("*.html")} == {page.stem for page in PAGES[2:]}
    for page in tmp_path.rglob("*.html"):
        text = page.read_text(encoding="utf-8")
        assert 'src="http' not in text
        for name, heading in re.findall(r'(?:href|src)="(?!https?:)([^"#]*)#?([^"]*)', text):
            target = page.parent / name if name else page
            assert target.exists(), f"{page.name}: {name}"
            assert not heading or f'id="{heading}"' in target.read_text(encoding="utf-8")

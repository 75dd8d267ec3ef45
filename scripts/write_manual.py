"""Writes the manual as web pages, for a ship's laptop: `python scripts/write_manual.py FOLDER`.

Windows opens Markdown in Notepad, with no pictures. These pages need only a browser, and no network.
"""

import html
import re
import shutil
import sys
from pathlib import Path

from markdown_it import MarkdownIt

ROOT = Path(__file__).resolve().parent.parent
_LINK = re.compile(r'\b(href|src)="(?!https?:)([^"#]+)')
_STYLE = """
body { font: 17px/1.5 system-ui, sans-serif; color: #111; background: #fff }
body { max-width: 58em; margin: 0 auto; padding: 1em }
img { max-width: 100% }
td img[width] { max-width: none }
td a img[width] { max-width: 100% }
table { border-collapse: collapse; margin: 1em 0 }
th, td { border: 1px solid #ccc; padding: .3em .7em; text-align: left; vertical-align: top }
th, code, pre { background: #f2f2f2 }
pre { padding: .7em; overflow-x: auto }
th:empty { display: none }
@media print {
  nav { display: none }
  body { font-size: 10.5pt; line-height: 1.35; padding: 0 }
  a { color: inherit; text-decoration: none }
  table, li, p { break-inside: avoid }
  h2, h3 { break-after: avoid }
  p > img { max-height: 75mm }
}
"""
_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>{title}</title>
<style>{style}</style>
{contents}
{body}</html>
"""


def anchor(heading: str) -> str:
    """The name by which a Markdown link reaches a heading."""
    return re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")


def _web_name(name: str) -> str:
    return re.sub(r"\.md$", ".html", re.sub(r"README\.md$", "index.md", name))


def _rendered(page: Path) -> str:
    markdown = MarkdownIt("commonmark").enable("table")
    tokens = markdown.parse(page.read_text(encoding="utf-8"))
    headings = [(each, tokens[n + 1].content) for n, each in enumerate(tokens) if each.type == "heading_open"]
    for token, words in headings:
        token.attrSet("id", anchor(words))
    up = "../" * (len(page.relative_to(ROOT).parts) - 1)
    contents = f'<nav><a href="{up}README.md#manual">Contents</a></nav>'
    body = markdown.renderer.render(tokens, markdown.options, {})
    return _PAGE.format(title=html.escape(headings[0][1]), style=_STYLE, contents=contents, body=body)


def write_manual(folder: Path) -> None:
    """The README, as index.html, and every page and picture that can be reached from it."""
    waiting, written = {ROOT / "README.md"}, set[Path]()
    while waiting:
        source = waiting.pop()
        written.add(source)
        target = folder / _web_name(source.relative_to(ROOT).as_posix())
        target.parent.mkdir(parents=True, exist_ok=True)
        if source.suffix != ".md":
            shutil.copyfile(source, target)
            continue
        text = _rendered(source)
        waiting |= {(source.parent / name).resolve() for _, name in _LINK.findall(text)} - written
        target.write_text(_LINK.sub(lambda link: f'{link[1]}="{_web_name(link[2])}', text), encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit("Name the folder to write the manual into.")
    write_manual(Path(sys.argv[1]))

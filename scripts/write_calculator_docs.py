"""Rewrite docs/reference/calculators.md from the calculators' declarations."""

from pathlib import Path

from ropeinspect.calculators.reference import reference_page

if __name__ == "__main__":
    page = Path(__file__).resolve().parent.parent / "docs" / "reference" / "calculators.md"
    page.write_text(reference_page(), encoding="utf-8", newline="\n")

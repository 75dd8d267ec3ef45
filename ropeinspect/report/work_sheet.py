"""The pages that `hotspots --pdf` writes."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from reportlab.platypus import Flowable

from ropeinspect.logbook.records import RopeRecord
from ropeinspect.logbook.work_review import Review
from ropeinspect.model.events import Use
from ropeinspect.report.drawings.work_section import cast_figure, work_section
from ropeinspect.report.options import PrintOptions
from ropeinspect.report.page.document import Furniture, write_document
from ropeinspect.report.page.layout import section, title_block
from ropeinspect.report.page.text import Text
from ropeinspect.units import UnitSystem
from ropeinspect.work.drawing import tension_limits

_TITLE = "Where to look"


def write_work_sheet(
    path: Path, record: RopeRecord, found: Review, casts: Sequence[Use], options: PrintOptions
) -> list[str]:
    """Returns warnings for the user."""
    furniture = Furniture(_TITLE, record.row.tag, titled=True)
    return write_document(path, _flowables(record, found, casts, options.units), options, furniture)


def _flowables(
    record: RopeRecord, found: Review, casts: Sequence[Use], units: UnitSystem
) -> Iterator[Flowable]:
    row, limits = record.row, tension_limits(record.case, record.own_packs)
    as_of = f"as of {record.case.as_of}" if record.case.as_of else None
    about = (row.vessel, row.position, row.designation, as_of)
    yield title_block(f"{_TITLE}: {row.tag}", " · ".join(filter(None, about)))
    yield from work_section(found, units) or [Text(found.made_from)]
    yield from section("From the log", [each for cast in casts for each in cast_figure(cast, limits, units)])

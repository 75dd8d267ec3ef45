"""Tells a ship's crew whether a steel wire rope may stay in service.

The names in `__all__` are the public API, and keep working from release to release. Each is imported when
it is first used, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ropeinspect.version import __version__

if TYPE_CHECKING:
    from ropeinspect.assessment.assess import assess
    from ropeinspect.assessment.result import Assessment, Finding
    from ropeinspect.errors import InputError
    from ropeinspect.exchange.case_file import read_case_file, read_pack_file
    from ropeinspect.exchange.exporting import export
    from ropeinspect.exchange.importing import import_files
    from ropeinspect.exchange.merging import merge_file
    from ropeinspect.exchange.options import ImportOptions
    from ropeinspect.exchange.template import write_template
    from ropeinspect.logbook.book import Logbook
    from ropeinspect.logbook.entries.kinds import read_entry
    from ropeinspect.logbook.records import Draft
    from ropeinspect.model.case import Case
    from ropeinspect.model.designation import parse_designation
    from ropeinspect.report.options import PrintOptions
    from ropeinspect.report.recommendation.write import write_case_recommendation, write_recommendation

_HOMES = {
    "assessment.assess": ("assess",),
    "assessment.result": ("Assessment", "Finding"),
    "errors": ("InputError",),
    "exchange.case_file": ("read_case_file", "read_pack_file"),
    "exchange.exporting": ("export",),
    "exchange.importing": ("import_files",),
    "exchange.merging": ("merge_file",),
    "exchange.options": ("ImportOptions",),
    "exchange.template": ("write_template",),
    "logbook.book": ("Logbook",),
    "logbook.entries.kinds": ("read_entry",),
    "logbook.records": ("Draft",),
    "model.case": ("Case",),
    "model.designation": ("parse_designation",),
    "report.options": ("PrintOptions",),
    "report.recommendation.write": ("write_case_recommendation", "write_recommendation"),
}

__all__ = [
    "Assessment",
    "Case",
    "Draft",
    "Finding",
    "ImportOptions",
    "InputError",
    "Logbook",
    "PrintOptions",
    "__version__",
    "assess",
    "export",
    "import_files",
    "merge_file",
    "parse_designation",
    "read_case_file",
    "read_entry",
    "read_pack_file",
    "write_case_recommendation",
    "write_recommendation",
    "write_template",
]


def __getattr__(name: str) -> object:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

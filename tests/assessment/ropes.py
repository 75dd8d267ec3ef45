"""A sound rope to damage one reading at a time. A change of None blanks that key."""

from ropeinspect.assessment.assess import assess
from ropeinspect.assessment.rules.packs import parse_pack
from ropeinspect.model.case import Case

SIX_STRAND = '3/4" 6x36 WS IWRC EIPS RRL'
SEALE = '1" 6x19 Seale IPS FC RRL'
METRIC = "22 6x36WS-IWRC 1960 B sZ"
ROTATION_RESISTANT = "20 mm 35(W)x7 WSC 1960"


def _merged(base, changes):
    return {key: value for key, value in {**base, **(changes or {})}.items() if value is not None}


def case_data(
    designation=SIX_STRAND, *, packs=(), rope=None, service=None, inspection=None, more=None, **station
):
    nominal = Case.read({"rope": {"designation": designation}}).rope.described.diameter
    sound = {
        "location": "head sheave",
        "diameter": nominal and f"{nominal.value * 1.02:.4f} mm",
        "wire_wear": "0%",
        "broken_wires": 0,
        "corrosion": "none",
        "damage": [],
    }
    return {
        "packs": list(packs),
        "rope": _merged({"designation": designation}, rope),
        "service": _merged({}, service),
        "inspection": _merged(
            {"date": "2026-12-01", "termination_breaks": 0, "stations": [_merged(sound, station)]}, inspection
        ),
        **(more or {}),
    }


def judged(*args, own_packs=(), **kwargs):
    return assess(Case.read(case_data(*args, **kwargs)), own_packs)


def finding(assessment, rule, station=None):
    found = [f for f in assessment.findings if f.rule == rule and station in (None, f.station)]
    assert len(found) == 1, [f.rule for f in assessment.findings]
    return found[0]


def status(assessment, rule):
    """The worst status of a rule, or None where it made no finding."""
    return next((f.status for f in assessment.findings if f.rule == rule), None)


def under(*rules):
    """The keys that put a rope under a pack of these rules."""
    head = 'id = "own"\ntitle = "Own"\nedition = "1"\nbasis = "policy"\n'
    tables = [f'[[rules]]\nname = "r{n}"\nclause = "1"\n{rule}\n' for n, rule in enumerate(rules, 1)]
    return {"packs": ["own"], "own_packs": (parse_pack(head + "".join(tables), "own"),)}

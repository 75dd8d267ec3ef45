"""A sound rope on a sheave or a drum, and what its rig is found to need."""

from tests.assessment.ropes import finding, judged

SIX_37 = '3/4" 6x37 IWRC EIPS RRL'  # 58,800 lbf


def on_sheave(rope=SIX_37, service=None, packs=(), **sheave):
    return judged(
        rope, packs=packs, service={"sheaves": [{"diameter": "24 in", **sheave}], **(service or {})}
    )


def on_drum(**drum):
    return judged(SIX_37, service={"drum": {"diameter": "24 in", **drum}})


def cure(result, rule, units="us"):
    return finding(result.worded(units), f"navy-handbook/{rule}").action


def tripped(result):
    return {f.rule.split("/")[1] for f in result.findings if f.status != "pass" and f.fact != "guidance"}

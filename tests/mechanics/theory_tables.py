"""The tables of theory.md. `python -m tests.mechanics.theory_tables` writes them into the page."""

import math
import re
from pathlib import Path
from typing import NamedTuple

from ropeinspect.handbook.construction import Construction
from ropeinspect.mechanics import dynamics
from ropeinspect.mechanics.contact import line_contact, slip_length_mm
from ropeinspect.mechanics.described import solved_rope
from ropeinspect.mechanics.geometry import Laying, StrandLayer, WireLayer
from ropeinspect.mechanics.loading import torque_factor
from ropeinspect.mechanics.residual import preform
from ropeinspect.mechanics.statics import Material, respond
from ropeinspect.model.designation import parse_designation
from tests.mechanics import published as report
from tests.mechanics.published import FOOT, INCH, POUND, POUND_KG, PSI, solved

PAGE = Path(__file__).parents[2] / "docs" / "reference" / "theory.md"


class Check(NamedTuple):
    what: str
    published: str
    computed: float
    within: float = 0.0  # as a share; zero asks for the last printed digit

    @property
    def value(self):
        return float(self.published.replace(",", ""))

    @property
    def shown(self):
        return f"{self.computed:,.{len(self.published.partition('.')[2])}f}"

    @property
    def holds(self):
        return self.shown == self.published or abs(self.computed / self.value - 1) <= self.within

    @property
    def difference(self):
        if self.shown == self.published:
            return "none"
        share = self.computed / self.value - 1
        return f"{share:+.1%}" if abs(share) >= 0.001 else "under 0.1%"


def statics():
    rope = report.seale_iwrc()
    pulled = respond(rope.geometry, rope.material, 0.001)
    filler = solved(report.FILLER_STRANDS).wires[0]
    angles = (6, 76), (12, 104), (18, 76)
    wires = [WireLayer(1, 1.35), *(WireLayer(number, 1.25, Laying(angle)) for number, angle in angles)]
    strand = solved(StrandLayer(1, tuple(wires)), material=Material(poisson=0))
    nominal = 100_000 * PSI
    return [
        Check("Seale IWRC at a strain of 0.001: tension, lb", "15,317.0", pulled.tension_n / POUND),
        Check("Its torque, lb in", "1,731.165", pulled.torque_nmm / POUND / INCH),
        Check("Its metallic area, in²", "0.7271", rope.geometry.area_mm2 / INCH**2),
        Check("zT of the core's centre wire", "1.424", rope.wires[0].z_t),
        Check("zB of an outer strand's centre wire", "0.08124", rope.wires[4].z_b),
        Check(
            "Peak over nominal stress at D/d 20", "2.47", rope.peak(nominal, 20).stress_mpa / nominal, 0.005
        ),
        Check("The same at D/d 90", "1.59", rope.peak(nominal, 90).stress_mpa / nominal),
        Check("K1 (Eq. 80, from Velinsky)", "0.7019", rope.k1, 0.001),
        Check("K2", "0.1232", rope.k2),
        Check("K3 (Eq. 81)", "0.2060", rope.k3, 0.01),
        Check("K4", "0.0403", rope.k4, 0.03),
        Check("K1 of the centre strand alone (as corrected)", "0.886", solved(report.CENTRE_STRAND).k1),
        Check("K1 of the 7x7 core alone", "0.798", solved(report.CENTRE_STRAND, report.CORE_STRANDS).k1),
        Check("6x25 filler wire, no core: zT of the centre wire", "1.208", filler.z_t, 0.02),
        Check("Its zB", "0.0686", filler.z_b, 0.02),
        Check("Feyrer's 1x37 strand: torque over tension × diameter", "0.0345", torque_factor(strand), 0.03),
    ]


def within_a_strand():
    outer = WireLayer(6, 0.0578 * INCH, Laying(lay_mm=1.3 * INCH))
    strand = solved(StrandLayer(1, (WireLayer(1, 0.0632 * INCH), outer)))
    rings = strand.geometry.wires[0]
    centre, state = respond(strand.geometry, strand.material, 0.00222).wires[0]
    bent = preform(0.0289 * INCH, 0.768 * INCH, 28e6 * PSI, 7e6 * PSI, 280_000 * PSI)
    return [
        Check("Contact stress, psi", "260,000", line_contact(*rings, state, strand.material)[0] / PSI, 0.002),
        Check("Slip length, in", "1.64", slip_length_mm(rings[1], state, centre.tension_n, 0.1) / INCH),
        Check("Preforming moment, lb in", "11.6", bent.moment_nmm / POUND / INCH, 0.01),
        Check("Residual stress, psi", "134,000", bent.residual_mpa / PSI, 0.001),
        Check("Final curvature, per in", "0.551", bent.final_curvature_per_mm * INCH),
    ]


def surges():
    dumped, stopped, lifted = report.DUMPED, report.STOPPED, report.LIFTED
    arrest = dynamics.arrest(stopped, 40 * FOOT)
    overshoot_in = dynamics.dump_overshoot_m(dumped, 10_000 * POUND_KG, 5) * 1000 / INCH
    one_mode = dynamics.first_mode_peak_n(lifted, 3.47 * FOOT, 12) / POUND
    return [
        Check("Hoisting: peak dynamic load by one mode, lb", "6,100", one_mode, 0.005),
        Check("Dumping: spring rate, lb/in", "410", dumped.spring_rate / 1000 * INCH / POUND),
        Check("Its frequency, rad/s", "2.98", dumped.frequency, 0.003),
        Check("Its overshoot in 5 s, in", "3", overshoot_in),
        Check("Arrest: first wave, lb", "46,200", stopped.impedance * 40 * FOOT / POUND, 0.005),
        Check("Its peak, lb", "138,800", arrest.peak_n / POUND, 0.005),
        Check("Its time, s", "0.47", arrest.peak_time_s),
    ]


def _rope(strands, wires, pattern=None, core=None):
    return solved_rope(Construction(strands, wires, pattern, core))


def areas():
    """Table 3-3 gives a figure for each class; each member of the class is held to it."""
    classes = {
        ("0.38", "0.44", "0.46"): [(7, None)],
        ("0.40", "0.45", "0.47"): [(17, "FW"), (19, "S"), (19, "W"), (21, "FW"), (25, "FW"), (26, "WS")],
        ("0.41", "0.47", "0.49"): [(31, "WS"), (36, "WS"), (41, "WS")],
    }
    ropes = [
        (_rope(6, wires, pattern, core), figure)
        for figures, members in classes.items()
        for wires, pattern in members
        for core, figure in zip(("FC", "IWRC", "WSC"), figures, strict=True)
    ]
    ropes += [(_rope(1, 7), "0.60"), (_rope(1, 19), "0.58"), (_rope(7, 7), "0.46"), (_rope(7, 19), "0.47")]
    ropes += [(_rope(8, 19, "S", "FC"), "0.35"), (_rope(8, 25, "FW", "FC"), "0.35")]
    return [Check(rope.name.split(",")[0], f"{figure}0", rope.area_factor, 0.06) for rope, figure in ropes]


def reserve(rope):
    """The inner wires' share of the metal in a rope with no steel core, in percent."""
    return 100 * sum(w.number * math.pi * w.size**2 / 4 for w in rope.wires if w.hidden) / rope.area_factor


def reserves():
    strands = [(7, None, "17"), (17, "FW", "27"), (19, "S", "32"), (21, "FW", "36"), (26, "WS", "36")]
    strands += [(19, "W", "43"), (25, "FW", "43"), (31, "WS", "43"), (36, "WS", "49"), (41, "WS", "54")]
    ropes = [(_rope(6, wires, pattern, "FC"), figure) for wires, pattern, figure in strands]
    return [
        Check(f"Reserve strength of {r.name.split(' FC')[0]}, %", figure, reserve(r), 0.06)
        for r, figure in ropes
    ]


def wire_sizes():
    seale, combined = _rope(6, 19, "S", "FC"), _rope(6, 36, "WS", "FC")
    listed = [(seale, 40, ("3.50", "1.75", "3.10")), (combined, 56, ("3.40", "2.50", "2.50", "1.90", "3.10"))]
    return [
        Check(
            f"{size} mm {rope.name.split(',')[0]}, {wire.name.split(' of ')[0]}, mm",
            figure,
            wire.size * size,
            0.06,
        )
        for rope, size, figures in listed
        for wire, figure in zip(rope.wires, figures, strict=True)
    ]


def modern_ropes():
    """Areas against ISO 2408's C, and outer wires against EN 12385-4's."""
    areas = [("35x7", "0.480"), ("34x7 FC", "0.424"), ("34x7 WSC", "0.428"), ("18x7 FC", "0.408")]
    areas += [("19x7", "0.433"), ("4x19", "0.429"), ("4x36", "0.429"), ("6x24", "0.329")]
    wires = [("35x7", "0.0461"), ("34x7 WSC", "0.0472"), ("19x7", "0.0632"), ("6x7 FC", "0.106")]
    wires += [
        ("6x19 S FC", "0.080"),
        ("6x25 FW FC", "0.064"),
        ("6x26 WS FC", "0.074"),
        ("6x36 WS FC", "0.056"),
    ]
    wires += [
        ("6x37 M FC", "0.0455"),
        ("8x19 S FC", "0.0655"),
        ("8x26 WS FC", "0.060"),
        ("8x36 WS FC", "0.046"),
    ]
    solved = {text: solved_rope(parse_designation(text).construction) for text, _ in areas + wires}
    return [
        *(
            Check(f"Area of {text}, over d²", figure, solved[text].area_factor, 0.05)
            for text, figure in areas
        ),
        *(
            Check(
                f"Outer wire of {text}, over d",
                figure,
                solved[text].wires[-1].size,
                0.09 if text == "35x7" else 0.03,
            )
            for text, figure in wires
        ),
    ]


def measured_torques():
    """Utting and Jones's seven-wire strands, with their ends held. Torque over tension is in N m per kN."""
    measured = {17.03: "0.86", 13.99: "0.72", 12.92: "0.69", 12.20: "0.65", 11.03: "0.58", 9.23: "0.47"}
    checks = []
    for angle, figure in measured.items():
        strand = solved(StrandLayer(1, (WireLayer(1, 3.94), WireLayer(6, 3.73, Laying(90 - angle)))))
        pulled = respond(strand.geometry, strand.material, 0.001)
        checks.append(Check(f"Lay angle {angle:.2f}°", figure, pulled.torque_nmm / pulled.tension_n, 0.06))
    return checks


def generated_factors():
    listed = [
        (_rope(1, 7), "1.128", "0.3529"),
        (solved_rope(Construction(7, 7, lay="lang")), "1.253", "0.1271"),
        (_rope(6, 19, "S", "FC"), "1.294", "0.0847"),
        (_rope(6, 19, "S", "IWRC"), "1.424", "0.0812"),
        (_rope(6, 25, "FW", "FC"), "1.208", "0.0686"),
        (_rope(6, 25, "FW", "IWRC"), "1.312", "0.0656"),
    ]
    return [
        Check(f"Greatest {name} of {rope.name.split(',')[0]}", figure, max(map(factor, rope.wires)), 0.1)
        for rope, *figures in listed
        for name, factor, figure in zip(
            ("zT", "zB"), (lambda w: w.z_t, lambda w: w.z_b), figures, strict=True
        )
    ]


def _table(headings, rows):
    return "\n".join(f"| {' | '.join(row)} |" for row in (headings, ["---"] * len(headings), *rows))


def _compared(checks, source="Published"):
    rows = [(check.what, check.published, check.shown, check.difference) for check in checks]
    return _table(("Quantity", source, "Computed", "Difference"), rows)


def _area_table():
    rows = {}
    for check in areas():
        name, _, core = check.what.rpartition(" ")
        if core not in ("FC", "IWRC", "WSC"):
            name, core = check.what, "WSC"
        rows.setdefault(name, dict.fromkeys(("FC", "IWRC", "WSC"), ""))[core] = (
            f"{check.shown} ({check.published[:-1]})"
        )
    headings = ("Rope", "Fibre core", "IWRC", "Strand core or centre wire")
    return _table(headings, [(name, *cells.values()) for name, cells in rows.items()])


def _arrest_table():
    ratios = (1, 5, 20, 100, 1000)
    hoists = [dynamics.Hoist(10, 10 * ratio, 1, 1e7) for ratio in ratios]
    peaks = [f"{dynamics.arrest(hoist, 1).peak_n / hoist.impedance:.1f}" for hoist in hoists]
    return _table(("Load over the rope's mass", *map(str, ratios)), [("Peak over the first wave", *peaks)])


def tables():
    return {
        "published": _compared(statics() + within_a_strand() + surges()),
        "arrest": _arrest_table(),
        "areas": _area_table(),
        "sizes": _compared(reserves() + wire_sizes()),
        "modern": _compared(modern_ropes()),
        "torques": _compared(measured_torques(), "Measured, N m per kN"),
        "factors": _compared(generated_factors(), "Table 2"),
    }


def refreshed(page):
    """The page with the table after each `<!-- table: name -->` worked out afresh."""
    made = tables()
    return re.sub(r"(<!-- table: (\w+) -->\n)(?:\|.*\n)*", lambda m: f"{m[1]}{made[m[2]]}\n", page)


if __name__ == "__main__":
    PAGE.write_text(refreshed(PAGE.read_text(encoding="utf-8")), encoding="utf-8")

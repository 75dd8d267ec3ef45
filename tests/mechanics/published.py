"""The ropes of Costello and Phillips' report, from the sizes that it prints."""

from ropeinspect.mechanics.dynamics import Hoist
from ropeinspect.mechanics.geometry import Laying, StrandLayer, WireLayer, lay_up
from ropeinspect.mechanics.solution import solve
from ropeinspect.mechanics.statics import Material

INCH = 25.4
POUND = 4.4482216152605  # N
POUND_KG = 0.45359237
FOOT = 0.3048  # m
PSI = POUND / INCH**2  # MPa


def wire(number, radius_in, angle=None, nested=False):
    return WireLayer(number, 2 * radius_in * INCH, Laying(angle, nested=nested))


CENTRE_STRAND = StrandLayer(1, (wire(1, 0.03155), wire(6, 0.02893, 73.71)))
CORE_STRANDS = StrandLayer(6, (wire(1, 0.02773), wire(6, 0.02582, 81.07)), Laying(70.83))
SEALE_STRANDS = StrandLayer(
    6, (wire(1, 0.05731), wire(9, 0.02805, 102.27), wire(9, 0.04993, 111.23, nested=True)), Laying(70.24)
)
# Part III gives the wires of the 6x25 but not its lays: these are strands at 70° and a wire lay of 1.35 in.
FILLER_STRANDS = StrandLayer(
    6,
    (
        wire(1, 0.0379 / 2),
        WireLayer(6, 0.0349 * INCH, Laying(lay_mm=-1.35 * INCH)),
        wire(6, 0.0149 / 2, nested=True),
        wire(12, 0.0322 / 2, nested=True),
    ),
    Laying(70),
)
# Nor does it give the core that Table 2 was worked with. This one is fitted to that table.
FILLER_CORE = (
    StrandLayer(1, (wire(1, 0.0136), wire(6, 0.0122, 84))),
    StrandLayer(6, (wire(1, 0.0116), wire(6, 0.0106, 85)), Laying(83.5)),
)


def solved(*layers, material=None):
    return solve(lay_up(layers), material or Material(), "test rope", "source")


def seale_iwrc():
    return solved(CENTRE_STRAND, CORE_STRANDS, SEALE_STRANDS)


def hoist(length_ft, load_lb, rope_lb_per_ft, area_in2):
    return Hoist(
        length_ft * FOOT, load_lb * POUND_KG, rope_lb_per_ft * POUND_KG / FOOT, area_in2 * 29e6 * 0.7 * POUND
    )


# Costello and Phillips give no area for the hoisting example: 0.40 d² is the handbook's.
LIFTED = hoist(2800, 21_000, 3.78, 0.9)
DUMPED = hoist(3000, 15_000, 2.89, 0.727)
STOPPED = hoist(3000, 5000, 2.89, 0.727)

SEALE_IWRC_FILE = """\
modulus = "30e6 psi"
poisson = 0.29

[[strands]]
count = 1
wires = [
  { count = 1, diameter = "0.0631 in" },
  { count = 6, diameter = "0.05786 in", helix_angle = 73.71 },
]

[[strands]]
count = 6
helix_angle = 70.83
wires = [
  { count = 1, diameter = "0.05546 in" },
  { count = 6, diameter = "0.05164 in", helix_angle = 81.07 },
]

[[strands]]
count = 6
helix_angle = 70.24
wires = [
  { count = 1, diameter = "0.11462 in" },
  { count = 9, diameter = "0.0561 in", helix_angle = 102.27 },
  { count = 9, diameter = "0.09986 in", helix_angle = 111.23, seat = "nested" },
]
"""

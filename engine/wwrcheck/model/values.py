"""The type of each kind of column. Numbers are held in inches, in², lb, ksi and psi."""

from typing import Literal

from wwrcheck.model import style

Text = str
Texts = list[str]
Flag = bool
Count = int  # 0 or more
PositiveCount = int
Length = float  # more than 0
Distance = float  # 0 or more
Lengths = list[float]
Distances = list[float]
Diameter = float  # of a wire
AreaPerFoot = float
Weight = float
UnitWeight = float
Force = float
Forces = list[float]
AreaLoad = float
Moment = float
Percent = float
SteelStrength = float
SteelStress = float  # may be 0 or negative
ConcreteStrength = float
WireName = str  # as `str(Wire)` prints it
BarName = str  # "#8"
SpecifiedText = str  # text that `parse_specified` reads
Standard = str

Code = Literal["ACI 318-08", "ACI 318-14", "ACI 318-19"]
BridgeCode = Literal["AASHTO 2007", "AASHTO 2017"]
Method = Literal["direct", "pre_approved_equal"]
Content = Literal[
    "material_properties",
    "placement_plans",
    "details",
    "piece_marks",
    "quantities",
    "conversion_summary",
    "mill_reports",
]
Contents = list[Content]
Coating = style.Coating
Form = style.Form
Direction = style.Direction
WiresChoice = Literal["line", "cross", "both"]
Member = Literal[
    "one_way_slab",
    "two_way_slab",
    "slab_on_ground",
    "deck_slab",
    "topping",
    "wall",
    "retaining_wall",
    "footing",
    "beam",
    "column",
]
Usage = Literal[
    "flexure",
    "axial",
    "shrinkage",
    "confinement",
    "shear",
    "shear_friction",
    "torsion",
    "spiral",
    "anchor",
    "strut_tie_longitudinal",
    "strut_tie_other",
]
System = Literal["none", "special_moment_frame", "special_wall"]
WallDirection = Literal["vertical", "horizontal"]
Exposure = Literal["ground", "weather", "interior"]
Anchorage = Literal["straight", "hook", "seismic_hook", "welded"]
Joints = Literal["jointed", "jointless", "interlock"]
TestResult = Literal["pass", "fail"]
TeeForm = Literal["12DT", "15DT"]

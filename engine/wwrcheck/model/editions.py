"""The codes that a package may name."""

ACI_2019 = "ACI 318-19"
SI_CODE = "ACI 318M-19"
AASHTO = "AASHTO LRFD"
AASHTO_FATIGUE = "AASHTO 2017"
"""The fatigue limits that go with `AASHTO`, where the package names no others."""
BASED_ON_2019 = ("ACI 318-25", SI_CODE)
"""What a rule file says of ACI 318-19 holds for these too, unless it names them."""


def is_metric(code: object) -> bool:
    """Whether reports under this code are in mm and MPa."""
    return code == SI_CODE

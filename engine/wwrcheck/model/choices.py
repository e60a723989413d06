"""The trade's loose words for each closed choice: `Slab on grade`, `S&T`, `SMF`, `Y`."""

import re
from collections.abc import Callable, Sequence
from difflib import get_close_matches
from functools import lru_cache

from wwrcheck.model.editions import AASHTO
from wwrcheck.model.notation import plain, quoted

# A word is listed only where it has one meaning: `slab` is not, since it could be any of four.
_SYNONYMS = {
    "true": "yes, y, t, 1, 1.0, x, on, ✓, ✔, ☑",
    "false": "no, n, f, 0, 0.0, off, ☐",
    "direct": "direct specification, directly specified",
    "pre_approved_equal": "approved equal, preapproved, substitution",
    "mill_reports": "mill certs, mill certificates, mill test reports, mtr, mtrs",
    "placement_plans": "placement drawings, placing drawings",
    "conversion_summary": "conversions summary",
    "epoxy": "epoxy coated, ec, ecr, fusion bonded epoxy",
    "galvanized": "galv, galvanised, hdg, hot dip galv, hot dip galvanized, "
    "hot dipped galvanized, zinc coated",
    "stainless": "stainless steel, ss",
    "sheet": "sheets, flat, flat sheet, flat sheets, sht, mat, mats",
    "roll": "rolls, rolled",
    "line": "line wire, line wires, longitudinal, longitudinal wires, long, lw",
    "cross": "cross wire, cross wires, transverse, transverse wires, trans, cw",
    "both": "each way, ew, both ways, both directions, line and cross",
    "one_way_slab": "one way, 1 way, 1 way slab",
    "two_way_slab": "two way, 2 way, 2 way slab, flat plate, flat slab",
    "slab_on_ground": "slab on grade, slabs on grade, slabs on ground, sog, ground supported slab",
    "deck_slab": "slab on deck, slab on metal deck, slab on steel deck, somd, sod, composite deck, "
    "composite slab, composite deck slab, metal deck, slab on composite deck, "
    "concrete on metal deck, concrete on deck, elevated slab on deck",
    "topping": "topping slab, concrete topping, composite topping",
    "wall": "walls, wall panel, tilt up, tilt up panel, tilt up wall, shear wall, tilt panel, "
    "tilt wall, cip wall, concrete wall",
    "retaining_wall": "ret wall, retaining walls, cantilever retaining wall",
    "footing": "footings, ftg, spread footing, spread ftg, wall footing, strip footing, "
    "continuous footing, cont footing, pad footing, isolated footing, column footing",
    "beam": "beams, bm, girder",
    "column": "columns, col",
    "flexure": "flexural, bending, flex, flexural steel, main flexural",
    "axial": "axial force",
    "shrinkage": "s and t, t and s, st, ts, temperature, temp, shrinkage and temperature, "
    "temperature and shrinkage, shrinkage temperature, temperature shrinkage, temp and shrinkage, "
    "shrinkage control, temp shrinkage, temp and shrink, shrink and temp",
    "confinement": "confining",
    "spiral": "spirals",
    "anchor": "anchor reinforcement",
    "none": "no, uncoated, black, bright, plain, bare, non seismic, not special, gravity, "
    "ordinary, mill finish, bright basic, plain uncoated",
    "special_moment_frame": "smf, smrf, special moment resisting frame",
    "special_wall": "special structural wall, special shear wall, ssw, special reinforced "
    "concrete shear wall",
    "vertical": "vert, v, verticals",
    "horizontal": "horiz, horz, hor, h, horizontals",
    "ground": "cast against earth, cast against ground, against earth",
    "weather": "exterior, exposed, exposed to weather, formed and backfilled",
    "interior": "int, not exposed",
    "hook": "hooked, hooks, standard hook, std hook",
    "seismic_hook": "seismic hooks, 135 hook, 135 degree hook",
    "welded": "weld, welds, welded cross wires",
    "jointless": "no joints",
    "interlock": "aggregate interlock, enhanced aggregate interlock",
    "pass": "passed, ok, p, satisfactory",
    "fail": "failed, f, unsatisfactory",
    "AASHTO 2007": "2007, aashto lrfd 2007",
    "AASHTO 2017": "2017, aashto lrfd 2017",
}
# `ACI 318-19(22)`, `318M-19`, `ACI CODE-318-25`, `2014`.
_EDITION = re.compile(
    r"(?:ACI)?[ -]?(?:CODE[ -])?(?:318 ?(M)?[ -]?)?(?:20)?([0-9]{2})(M)?(?: ?\((?:20)?22\))?"
)
# `AASHTO`, `AASHTO LRFD Bridge Design Specifications, 9th Edition (2020)`, once squeezed.
_AASHTO = re.compile(
    r"AASHTO(?:LRFD(?:BDS|BRIDGEDESIGNSPECIFICATIONS?)?(?:9(?:TH)?(?:ED|EDITION)?)?(?:2020)?)?"
)


@lru_cache(maxsize=4096)
def squeezed(word: str) -> str:
    """Text without the case, spaces and punctuation that vary between writers."""
    return re.sub(r"[\s_.,/'()-]", "", plain(word).replace("&", "AND"))


def chooser(choices: Sequence[str]) -> Callable[[object], str]:
    """A reader that gives one of `choices`, or raises ValueError naming them."""
    words: dict[str, str] = {}

    def choose(given: object) -> str:
        if isinstance(given, str) and given in choices:
            return given
        if not words:
            words.update(
                (squeezed(word), choice)
                for choice in choices
                for word in (choice, *_SYNONYMS.get(choice, choice).split(", "))
            )
        text = str(given)[:100] if isinstance(given, str | int | float) else ""
        # A dash or a minus sign is never part of a yes or a no.
        if not text.startswith("-") and (choice := words.get(squeezed(text))):
            return choice
        close = get_close_matches(squeezed(text), words, 1, 0.8)
        hint = f"; did you mean {words[close[0]]}?" if close else ""
        raise ValueError(f"{quoted(given)} is not one of {', '.join(choices)}{hint}")

    return choose


_truth = chooser(("true", "false"))


def flag(given: object) -> bool:
    if isinstance(given, bool):
        return given
    if isinstance(given, str | int | float) and "." in str(given) and given not in (0, 1):
        given = str(given).removesuffix(".0")
        if given[:1] in "0123456789.":
            raise ValueError(f"{quoted(given)} is not one of true, false")
    return _truth(given) == "true"


def edition(editions: Sequence[str]) -> Callable[[object], str]:
    def choose(given: object) -> str:
        text = str(given)[:200]
        name = AASHTO if _AASHTO.fullmatch(squeezed(text)) else ""
        if found := _EDITION.fullmatch(plain(text)):
            name = f"ACI 318{found[1] or found[3] or ''}-{found[2]}"
        if name in editions:
            return name
        raise ValueError(f"{quoted(given)} is not a supported code; use {', '.join(editions)}")

    return choose

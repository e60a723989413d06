"""The checks that were left out because optional data was not given."""

from wwrcheck.model.report import NotChecked, Report
from wwrcheck.report import words

# Packs whose unchecked rules share one line in a brief report.
_SECONDARY = {
    "project": "The engineer's notes",
    "drawing": "The schedule's arithmetic",
    "fit": "Fit in the member",
    "slab": "Slab-on-ground advice",
    "shop": "Fabrication advice",
}
# Short names for the rules that are most often left out. Any other goes by its title.
_NAMES = {
    "a1064.certificate-covers": "mill certificates",
    "a1064.standard": "ASTM standard",
    "aci318.cover": "cover",
    "aci318.crack-control": "crack control",
    "aci318.development": "development length",
    "aci318.grade-supplied": "grade against the design fy",
    "aci318.lap": "lap length",
    "aci318.tension-controlled": "tension-controlled section",
    "drawing.length-closes": "sheet length",
    "drawing.stated-area": "stated areas",
    "drawing.weight": "stated weight",
    "drawing.width-closes": "sheet width",
    "drawing.wire-count": "wire counts",
    "fit.cross-wire": "first cross wire",
    "fit.depth": "effective depth",
    "fit.lap": "lap",
    "fit.quantity": "quantity",
    "fit.section": "mats and cover",
    "fit.width": "width",
    "project.anchorage": "anchorage",
    "project.coating": "coating",
    "project.contents": "contents of the submittal",
    "project.curtailment": "curtailment",
    "project.excluded": "exclusions",
    "project.grade": "grade",
    "project.lap-schedule": "lap schedule",
    "project.notes-lap": "minimum lap",
    "project.over-steeling": "over-steeling",
    "project.sheet-form": "sheets or rolls",
    "project.spacing": "spacing",
    "project.spacing-range": "spacing limits",
    "project.wire-type": "plain or deformed",
    "shop.freight-width": "shipping width",
    "shop.machine-width": "machine width",
    "shop.min-overhang": "overhangs",
    "slab.interlock-steel": "steel through joints",
    "slab.jointless-steel": "steel without joints",
    "slab.position": "position in the slab",
    "slab.support-spacing": "support spacing",
}

Row = tuple[str, ...]


def rows(report: Report, most: int | None = None) -> list[Row]:
    """One for each rule, the code's first: the check, why it was left out, and for which mats."""
    return [
        (words.capitalised(_in_words(found[0])), _why(found), _mats(report, found, most))
        for found in _by_rule(report)
    ]


def brief_rows(report: Report, most: int) -> list[Row]:
    """A check by its short name and why it was left out, or a secondary pack and its checks."""
    main: list[Row] = []
    packs: dict[str, list[str]] = {}
    for found in _by_rule(report):
        name = _NAMES.get(found[0].rule) or _in_words(found[0])
        if pack := _SECONDARY.get(_pack(found[0])):
            packs.setdefault(pack, []).append(name)
        else:
            mats = _mats(report, found, most)
            which = "" if mats == words.ALL else f" ({mats})"
            main.append((words.capitalised(name) + which, _why(found)))
    return main + [(pack, words.sentence("; ".join(names))) for pack, names in packs.items()]


def _by_rule(report: Report) -> list[list[NotChecked]]:
    rules: dict[str, list[NotChecked]] = {}
    for left in report.not_checked:
        rules.setdefault(left.rule, []).append(left)
    order = {pack: rank for rank, pack in enumerate(_SECONDARY, 1)}
    return sorted(rules.values(), key=lambda found: order.get(_pack(found[0]), 0))


def _pack(left: NotChecked) -> str:
    return left.rule.partition(".")[0]


def _in_words(left: NotChecked) -> str:
    return left.title.lower() if left.rule == "*" else words.whether(left.title)


def _why(found: list[NotChecked]) -> str:
    """Each missing value once, although different mats may lack different ones."""
    parts = [left.reason.partition("Not given: ") for left in found]
    if not all(marker for _, marker, _ in parts):
        return " ".join(dict.fromkeys(words.sentence(left.reason) for left in found))
    lacked = (value for _, _, values in parts for value in values.removesuffix(".").split("; "))
    return f"Not given: {'; '.join(dict.fromkeys(lacked))}."


def _mats(report: Report, found: list[NotChecked], most: int | None) -> str:
    return words.which_mats(report, [each for left in found for each in left.subjects], most)

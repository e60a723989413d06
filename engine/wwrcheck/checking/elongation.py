"""What the mill certificates say of a use's wire, for the AASHTO rule on shear steel."""

from wwrcheck.checking.facts import Values
from wwrcheck.checking.sheet import Sheet
from wwrcheck.model.editions import AASHTO
from wwrcheck.model.package import Certificate, Package
from wwrcheck.model.style import Direction
from wwrcheck.rulebook.logic import missing


def certificates_of(package: Package, sheet: Sheet, side: Direction) -> list[Certificate]:
    """Those that name the mat, the wire's size, or both."""
    wire = str(sheet.mat_type.style.wires(side).wire) if sheet.mat_type.style else None
    return [
        row
        for row in package.certificates
        if (
            sheet.row.mark in row.mats and row.wire in (None, wire)
            if row.mats
            else row.wire == wire
        )
    ]


def elongation_facts(package: Package, sheet: Sheet, side: Direction, use: Values) -> Values:
    """The least elongation that the wire's certificates give. Empty where no rule needs it."""
    if package.project.code != AASHTO or use.get("usage", "shear") != "shear":
        return {}
    if not (rows := certificates_of(package, sheet, side)):
        return {"certified_elongation": missing("certificates")}
    results = [row.elongation for row in rows if row.elongation is not None]
    return {"certified_elongation": min(results)} if results else {}

"""The same mats as an IFC model, and ten range checks on them as an IDS file, for ifctester."""

from pathlib import Path
from typing import Any

import ifcopenshell
from ifctester import ids

from wwrcheck.calc.geometry import geometry
from wwrcheck.model.callout import parse_style

# attribute: least, greatest
_RANGES = {
    "MeshLength": (24, 480),
    "MeshWidth": (24, 96),
    "LongitudinalBarNominalDiameter": (0.225, 0.63),
    "TransverseBarNominalDiameter": (0.225, 0.63),
    "LongitudinalBarCrossSectionArea": (0.04, 0.31),
    "TransverseBarCrossSectionArea": (0.04, 0.31),
    "LongitudinalBarSpacing": (2, 18),
    "TransverseBarSpacing": (2, 16),
}


def write(folder: Path, package: dict[str, Any]) -> tuple[Path, Path]:
    model = ifcopenshell.file(schema="IFC4")
    model.create_entity("IfcProject", GlobalId=ifcopenshell.guid.new(), Name="Benchmark")
    for mat in package["mats"]:
        shape = geometry(parse_style(mat["style"]))
        line, cross = shape.line, shape.cross
        values = (
            *(shape.length, shape.width, line.wire.diameter, cross.wire.diameter),
            *(line.wire.area, cross.wire.area, line.spacing, cross.spacing),
        )
        model.create_entity(
            "IfcReinforcingMesh",
            GlobalId=ifcopenshell.guid.new(),
            Name=mat["mark"],
            **dict(zip(_RANGES, values, strict=True)),
        )
    model.write(str(folder / "mats.ifc"))

    document = ids.Ids(title="Mats")
    tighter = [("LongitudinalBarSpacing", (3, 12)), ("MeshLength", (48, 420))]
    for name, (least, greatest) in [*_RANGES.items(), *tighter]:
        specification = ids.Specification(name=f"{name} to {greatest}", ifcVersion=["IFC4"])
        specification.applicability.append(ids.Entity(name="IFCREINFORCINGMESH"))
        limits = ids.Restriction({"minInclusive": least, "maxInclusive": greatest}, base="double")
        specification.requirements.append(ids.Attribute(name=name, value=limits))
        document.specifications.append(specification)
    document.to_xml(str(folder / "mats.ids"))
    return folder / "mats.ifc", folder / "mats.ids"

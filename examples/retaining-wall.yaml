# The mats of a cantilever retaining wall, after chapter 8 of the WRI Design and Detailing Guide.
# Footing 2 is scheduled with #6 @ 12 along its top, but its mat replaces only #5 @ 12.
project:
  name: Site retaining wall
  code: ACI 318-19
  method: pre_approved_equal
  bar_grade: 60
  identical_curtailment: true

defaults: {grade: 80, fc: 4000, cover: 2, exposure: weather, welds_relied_on: false}

mats:
  - mark: WWR-W-1a
    style: >
      V1 X V2 D31/D20 76.09375" (25", 0.5") X 12'-8" (1, 1)
      V1 = 25" OH, 3", 7 @ 10", 3.09375", 0.5" OH
      V2 = 1" OH, 6", 16 @ 9", 1" OH
    member: retaining_wall
    thickness: 12
  - {mark: WWR-F-1, style: 5x4 D22/D22, member: footing, thickness: 24}
  - {mark: WWR-F-2, style: 12x5 D31/D22, member: footing, thickness: 20}

uses:
  - {id: stem verticals, mat: WWR-W-1a, wires: line, usage: flexure, direction: vertical, specified: "#5 @ 10"}
  - {id: stem horizontals, mat: WWR-W-1a, wires: cross, usage: shrinkage, direction: horizontal, specified: "#4 @ 9", lap: 25}
  - {id: footing 1 along, mat: WWR-F-1, wires: line, usage: shrinkage, top: true, specified: "#6 @ 10", lap: 21}
  - {id: footing 1 across, mat: WWR-F-1, wires: cross, usage: flexure, specified: "#6 @ 8"}
  - {id: footing 2 along, mat: WWR-F-2, wires: line, usage: shrinkage, specified: "#6 @ 12"}
  - {id: footing 2 across, mat: WWR-F-2, wires: cross, usage: flexure, specified: "#6 @ 10"}

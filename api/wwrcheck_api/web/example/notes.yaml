# The reviewer's side of the example: the project, its notes, and what each mat replaces.
project:
  name: "Example: level 2 slab"
  submittal: 03 22 00-001
  manufacturer: Example Wire Products
  code: ACI 318-19
  method: pre_approved_equal
  bar_grade: 60
  wwr_grade: 80
# The concrete strength is left out, so that the review has a question to ask.
defaults:
  member: one_way_slab
  thickness: 7
  cover: 0.75
  exposure: interior
  welds_relied_on: true
  cross_wire_at: 6
uses:
  - {id: bottom bay 1, mat: WWR-B1, wires: line, usage: flexure, specified: "#5 @ 12", embedment: 14}
  - {id: bottom bay 2, mat: WWR-B2, wires: line, usage: flexure, specified: "#5 @ 12", embedment: 14}
  - {id: top at beams, mat: WWR-T1, wires: line, usage: flexure, specified: "#4 @ 10", embedment: 14}
  - {id: temperature, mat: WWR-S1, wires: line, usage: shrinkage, specified: "#4 @ 15"}

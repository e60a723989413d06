id: fit.cross-wire
title: A cross wire can lie where the use says
fault: No cross wire lies there
subject: use
cite: Geometry of the sheet
basis: product
when: {wire.deformed: true}
given: embedment and cross_wire_at and other_wire.overhangs
require: embedment - cross_wire_at >= min(other_wire.overhangs)
unit: in
message: The cross wire would be {provided} from the end of the sheet, but the overhang is {required}.
example_base:
  {style: '6x12 D20/D8 96" (+1,+1) x 20''-0" (24,12)', wires: line, member: one_way_slab, usage: flexure, cross_wire_at: 3}
examples:
  - {embedment: 15, expect: pass, provided: 12}
  - {embedment: 9, expect: fail, provided: 6, required: 12}

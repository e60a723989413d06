id: fit.lap
title: The sheets can be lapped as stated
fault: The lap cannot be built
subject: use
cite: Geometry of the sheet
basis: product
given: lap and (wire.length or cross_wire_overlap)
let:
  overhangs: sum(other_wire.overhangs) if given(other_wire.overhangs) else 0
  lap_fits: not given(wire.length) or lap < wire.length
require: lap_fits and (not given(cross_wire_overlap) or cross_wire_overlap <= lap - overhangs)
unit: in
message:
  not lap_fits: The lap is {lap}, and the sheet is only {wire.length} along these wires.
  otherwise: The outermost cross wires are said to overlap by {cross_wire_overlap}. With {overhangs} of overhang, that takes more than the lap of {lap}.
passed: The lap and the overlap fit the sheet.
example_base: {style: '6x12 D20/D8 96" (+1,+1) x 20''-0" (12,12)', wires: line, member: one_way_slab, usage: flexure}
examples:
  - {lap: 26, cross_wire_overlap: 2, expect: pass}
  - {lap: 12, cross_wire_overlap: 2, expect: fail, provided: 2, required: -12}
  - {lap: 100, wires: cross, expect: fail, required: 98}
  - {style: 6x12 D20/D8, lap: 12, expect: not_checked}

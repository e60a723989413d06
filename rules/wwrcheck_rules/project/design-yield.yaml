id: project.design-yield
title: The wires are designed for the force of the bars
fault: Designed for less force than the bars
subject: use
cite: Engineer's drawings
basis: product
about: A low `fy` shortens laps and development lengths, so that they no longer develop the bars' force.
applies: given(stated.fy) and given(specified.bar_area) and area_ratio >= 1
let:
  least: at_most(specified_grade, 80)
require: area_ratio * fy >= least
unit: ksi
unmet: needs_approval
message: At a design yield strength of {fy}, the wires carry what the bars would at {provided}; the bars are {required}.
passed: At {fy} the wires carry the force of the bars.
# 0.40 in²/ft replaces 0.40, so 60 ksi is short of 80; 0.60 replaces 0.40, and 1.5 × 60 = 90.
example_base: {wires: line, member: one_way_slab, usage: flexure, specified: "#4 @ 6", bar_grade: 80, grade: 80, fy: 60}
examples:
  - {style: 6x12 D20/D8, expect: needs_approval, provided: 60, required: 80}
  - {style: 4x12 D20/D8, expect: pass, provided: 90}
  - {style: 6x12 D16/D8, expect: not_applicable}

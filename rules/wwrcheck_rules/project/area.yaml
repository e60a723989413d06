id: project.area
title: The mat has the area on the drawings
fault: Less steel than on the drawings
subject: use
cite: Engineer's drawings
basis: published
about: One layer is compared. The 1% band is this product's own.
given: specified.text
require:
  given(specified.count): total_area >= specified_total
  otherwise: wire.area_per_ft >= specified.area_per_ft
soften:
  - {if: area_ratio >= 0.99, to: needs_approval, note: It is short by 1% or less.}
  - if: given(specified_grade) and area_ratio * mat.grade >= 0.99 * specified_grade
    to: needs_approval
    note: Its higher grade makes up the force, if the engineer accepts less steel.
message:
  given(specified.area): The wires give {provided}; the drawings call for {specified.text}, which is {required}.
  otherwise: The wires give {provided}; the drawings call for {required}.
example_base: {wires: line, member: one_way_slab, usage: flexure, grade: 80}
examples:
  - {style: 5x12 D22/D9, specified: "#6 @ 10", expect: pass, provided: 0.528, required: 0.528}
  - {style: 4x4 D8/D8, specified: "#5 @ 12", expect: fail, provided: 0.24, required: 0.31}
  - {style: 4x4 D8/D8, specified: "#5 @ 12", bar_grade: 60, expect: needs_approval}
  - {style: 4x4 D4.3/D4.3, specified: 0.13 in2/ft, expect: needs_approval}
  - {style: '9x9 D28/D28 90" (+1,+1) x 7''-8" (1,1)', specified: "(7) #6", expect: pass, provided: 3.08}
  - {style: 9x9 D28/D28, specified: "(7) #6", expect: needs_info}

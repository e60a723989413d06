id: project.grade
title: The mat has the grade that the engineer asks for
fault: Grade too low
subject: use
cite: Engineer's notes
basis: published
about: The notes may give one grade for all WWR, and a higher one for deformed. Bars of unstated grade may be Grade 80.
given: noted_grade or specified_grade or specified.bar_area
let:
  least:
    not (given(specified_grade) or given(specified.bar_area)): noted_grade
    not given(noted_grade): at_most(specified_grade, 80)
    otherwise: max(noted_grade, at_most(specified_grade, 80))
require: mat.grade >= least
unit: ksi
message: The mat's grade is {provided}; the engineer asks for {required}.
example_base: {style: 6x6 D10/D10, member: one_way_slab, usage: flexure, grade: 70}
examples:
  - {wwr_grade: 70, expect: pass}
  - {wwr_grade: 70, specified: "#4 @ 12", bar_grade: 80, expect: fail, required: 80}
  - {specified: "#4 @ 12", expect: needs_info}
  - {specified: "#4 @ 12", grade: 80, expect: pass}
  - {deformed_grade: 80, expect: fail, required: 80}
  - {deformed_grade: 80, wwr_grade: 65, style: 6x6 W4/W4, expect: pass, required: 65}

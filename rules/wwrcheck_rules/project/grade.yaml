id: project.grade
title: The mat has the grade that the engineer asks for
subject: use
cite: Engineer's notes
basis: published
given: project.wwr_grade or specified_grade
let:
  least:
    not given(specified_grade): project.wwr_grade
    not given(project.wwr_grade): specified_grade
    otherwise: max(project.wwr_grade, specified_grade)
require: mat.grade >= least
unit: ksi
message: The mat's grade is {provided}; the engineer asks for {required}.
example_base: {style: 6x6 D10/D10, member: one_way_slab, usage: flexure, grade: 70}
examples:
  - {wwr_grade: 70, expect: pass}
  - {wwr_grade: 70, specified: "#4 @ 12", bar_grade: 80, expect: fail, required: 80}

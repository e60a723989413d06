id: aci318.grade-supplied
title: The mat is as strong as the design assumes
fault: Grade below the design yield strength
subject: use
cite: {ACI 318-19: 20.2.2.3, ACI 318-14: 20.2.2.3, ACI 318-08: 10.2.4}
basis: product
when: {in_aci_scope: true}
given: fy
require: mat.grade >= fy
unit: ksi
message: The mat's grade is {provided}; the design uses fy = {required}.
example_base: {style: 6x6 D10/D10, member: one_way_slab, usage: flexure}
examples:
  - {grade: 80, fy: 80, expect: pass}
  - {grade: 70, fy: 80, expect: fail}
  - {grade: 70, specified: "#4 @ 12", bar_grade: 80, expect: fail, required: 80}
  - {grade: 70, expect: not_checked}

id: aashto.grade-supplied
title: The mat is as strong as the bridge's design assumes
fault: Grade below the design yield strength
subject: use
cite: {AASHTO LRFD: 5.4.3}
basis: product
when: {structural: true}
given: fy
require: mat.grade >= fy
message: The mat's grade is {provided}; the design uses fy = {required}.
example_base: {code: AASHTO LRFD, style: 6x6 D10/D10, member: wall, usage: flexure, fy: 75}
examples:
  - {grade: 75, expect: pass}
  - {grade: 70, expect: fail}

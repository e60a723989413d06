id: aashto.design-yield
title: The design yield strength is within AASHTO's limit
fault: Design yield strength too high
subject: use
cite: {AASHTO LRFD: 5.4.3}
basis: secondary
about: With fy unknown, the rule passes if the mat's grade is within the limit.
when: {structural: true}
let:
  strength: at_most(fy, mat.grade)
require: strength <= 75
unit: ksi
soften:
  - {if: strength <= 100, to: needs_approval, note: Up to 100 ksi is allowed only where an article or the owner permits it.}
message:
  given(fy): The design uses fy = {provided}; the limit is {required}.
  otherwise: The mat's grade of {provided} is within the limit of {required}, whatever fy the design uses.
example_base: {code: AASHTO LRFD, style: 6x6 D10/D10, member: one_way_slab, usage: flexure, grade: 80}
examples:
  - {fy: 75, expect: pass}
  - {fy: 80, expect: needs_approval, required: 75}
  - {fy: 110, expect: fail}
  - {grade: 75, expect: pass}
  - {expect: needs_info}

# A lower cap than AASHTO's 75 ksi, with no approval above it. The figure is illustrative.
tighten: aashto.design-yield
reason: The agency designs with no more than 70 ksi (an illustrative figure).
require: strength <= 70
message: The design uses fy = {provided}; the agency allows {required}.
passed: The design can use no more than {provided}; the agency allows {required}.
example_base: {code: AASHTO LRFD, style: 6x6 D10/D10, member: wall, usage: flexure, grade: 80}
examples:
  - {fy: 70, expect: pass, required: 70}
  - {fy: 75, expect: fail, required: 70}
  - {grade: 70, expect: pass}
  - {expect: needs_info}

id: aashto.shrinkage
title: Each face has its shrinkage and temperature steel
fault: Too little shrinkage steel
subject: use
cite: {AASHTO LRFD: 5.10.6}
basis: secondary
about: With no width, steel that would do for any width passes.
when: {structural: true, usage: shrinkage}
bracket: fy
let:
  # b/(b + h), which is known to lie between 0 and 1 even where the width is not given.
  width_share: at_least(at_most(width / (width + thickness), 1), 0)
  minimum: min(0.60, max(0.11, 1.30 * thickness * width_share / (2 * min(fy, 75))))
require: wire.area_per_ft >= minimum and (layers >= 2 or thickness <= 6)
message:
  wire.area_per_ft >= minimum: The member is {thickness} thick and has one layer; over 6 in. it needs steel in both faces.
  otherwise: One layer gives {provided}; each face needs {required}.
passed: One layer gives {provided}; each face needs {required}.
example_base:
  {code: AASHTO LRFD, style: 6x6 D10/D10, member: wall, usage: shrinkage, grade: 80, fy: 60, layers: 2, thickness: 24, width: 120}
examples:
  - {expect: fail, provided: 0.2, required: 0.2167}
  - {fy: 80, expect: pass, required: 0.1733}
  - {thickness: 6, layers: 1, expect: pass, required: 0.11}
  - {thickness: 8, layers: 1, expect: fail}
  - {thickness: 120, width: 240, expect: fail, required: 0.6}
  - {thickness: 12, width: null, expect: pass}
  - {width: null, expect: needs_info}

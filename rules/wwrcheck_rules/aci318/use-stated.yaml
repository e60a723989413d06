id: aci318.use-stated
title: The package says what the mat is for
fault: Use not stated
subject: mat
cite: {ACI 318-19: 20.2.2.4, ACI 318-14: 20.2.2.4, ACI 318-08: "9.4", AASHTO LRFD: 5.4.3}
basis: product
require: has_uses or has_other_job
unmet: needs_info
ask: [uses.member, uses.usage]
message: Nothing says which member the mat is in or what its wires do, so its design was not checked.
passed: The mat has a stated use.
example_base: {style: 6x6 D10/D10}
examples:
  - {member: wall, usage: flexure, expect: pass}
  - {grade: 80, expect: needs_info}

id: aashto.stirrup-area
title: A beam's stirrups have the minimum area
fault: Stirrups below the minimum area
subject: use
cite: {AASHTO LRFD: 5.7.2.5}
basis: secondary
when: {structural: true, member: beam, usage: shear}
bracket: fy
require: stirrup_area >= 0.0316 * concrete_term * width * wire.widest_space / fy
message: One stirrup gives {provided}; the minimum is {required}.
example_base:
  {code: AASHTO LRFD, style: 12x12 D11/D5, wires: line, member: beam, usage: shear, legs: 2, grade: 75, fy: 60, fc: 9000}
examples:
  - {width: 8, expect: pass, provided: 0.22, required: 0.1517}
  - {width: 12, expect: fail, required: 0.2275}
  - {width: 12, lightweight: true, expect: pass, required: 0.1706}
  - {expect: needs_info}

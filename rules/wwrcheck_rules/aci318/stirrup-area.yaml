id: aci318.stirrup-area
title: A beam's stirrups have the minimum area
fault: Stirrups below the minimum area
subject: use
cite: {ACI 318-19: 9.6.3.4, ACI 318-14: 9.6.3.3, ACI 318-08: 11.4.6.3}
basis: secondary
when: {in_aci_scope: true, member: beam, usage: shear, prestressed: false}
given: width
bracket: fy
let:
  web: width * wire.widest_space
  minimum:
    ACI 318M-19: max(0.062 * sqrt(MPa(fc)) * web / MPa(fy), 0.35 * web / MPa(fy))
    otherwise: max(0.75 * sqrt(fc) * web / (1000 * fy), 50 * web / (1000 * fy))
require: stirrup_area >= minimum
unmet: needs_approval
message: One stirrup gives {provided}; the minimum is {required}. Only a lightly loaded beam may have less.
passed: One stirrup gives {provided}; the minimum is {required}.
example_base: {style: 8x12 D8/D4, wires: line, member: beam, usage: shear, legs: 2, grade: 80, fy: 60, fc: 4000}
examples:
  - {width: 24, expect: pass, provided: 0.16, required: 0.16}
  - {width: 24, fc: 6400, expect: needs_approval, required: 0.192}
  - {width: 30, fy: null, expect: needs_info}
  - {width: 36, fy: null, expect: needs_approval, required: 0.18}
  - {width: 36, prestressed: true, expect: not_applicable}
  - {expect: not_checked}
  - {style: 200x300 MD50/MD26, width: 600 mm, fc: 36 MPa, code: ACI 318M-19, expect: needs_approval, required: 0.1648} # 106.3 mm²

id: aci318.crosstie-hooks
title: Crossties alternate end for end
fault: Crossties do not alternate
subject: use
cite: {ACI 318-19: 18.6.4.3 and 18.7.5.2, ACI 318-14: 18.6.4.3 and 18.7.5.2, ACI 318-08: 21.5.3.6}
basis: published
when: {in_aci_scope: true, special: true}
given: crossties_alternate
require: crossties_alternate
message: The 90° hooks of successive crossties lie on the same side; they must alternate.
passed: The crossties alternate end for end.
example_base: {style: 4x12 D20/D8, wires: line, member: beam, system: special_moment_frame, usage: shear}
examples:
  - {crossties_alternate: true, expect: pass}
  - {crossties_alternate: false, expect: fail}

id: aci318.stirrup-spacing
title: A beam's stirrups are close enough
fault: Stirrups too far apart
subject: use
cite: {ACI 318-19: 9.7.6.2.2, ACI 318-14: 9.7.6.2.2, ACI 318-08: 11.4.5.1}
basis: published
when: {in_aci_scope: true, member: beam, usage: shear}
require: wire.widest_space <= min(24 [600 mm], 0.75 * thickness if prestressed else depth / 2)
unit: in
message: The stirrups are {provided} apart; the limit is {required}.
example_base: {style: 6x12 D11/D4.4, wires: line, member: beam, usage: shear, thickness: 14}
examples:
  - {depth: 12, expect: pass}
  - {depth: 11.5, expect: fail, required: 5.75}
  - {prestressed: true, expect: pass, required: 10.5}

id: aci318.high-shear-spacing
title: Stirrups are twice as close where the shear is high
fault: Stirrups too far apart for high shear
subject: use
cite: {ACI 318-19: 9.7.6.2.2, ACI 318-14: 9.7.6.2.2, ACI 318-08: 11.4.5.3}
basis: secondary
about: The shear is high where Vs is over 4√f'c·bw·d. Unstated, it is not high if the stirrups could not carry that much.
when: {in_aci_scope: true, member: beam, usage: shear}
applies: high_shear
require: wire.widest_space <= min(12 [300 mm], 3 / 8 * thickness if prestressed else depth / 4)
unit: in
message: The stirrups are {provided} apart; at high shear the limit is {required}.
example_base: {style: 6x12 D20/D8, wires: line, member: beam, usage: shear, legs: 2, fy: 60, fc: 4000, depth: 20}
examples:
  - {high_shear: true, depth: 24, expect: pass, required: 6}
  - {high_shear: true, expect: fail, required: 5}
  - {high_shear: true, prestressed: true, thickness: 24, expect: pass, required: 9}
  - {high_shear: false, expect: not_applicable}
  # The stirrups carry 250 psi in a 16 in. web and 267 psi in a 15 in. one; 4√f'c is 253 psi.
  - {width: 16, expect: not_applicable}
  - {width: 15, expect: needs_info}

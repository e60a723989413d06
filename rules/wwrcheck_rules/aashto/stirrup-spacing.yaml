id: aashto.stirrup-spacing
title: A beam's stirrups are close enough
fault: Stirrups too far apart
subject: use
cite: {AASHTO LRFD: 5.7.2.6}
basis: secondary
about: The shear is high where vu is at least 0.125 f'c.
when: {structural: true, member: beam, usage: shear}
let:
  ordinary: min(0.8 * shear_depth, 24)
  limit:
    not given(high_shear) and surely(wire.widest_space > ordinary): ordinary
    high_shear: min(0.4 * shear_depth, 12)
    otherwise: ordinary
require: wire.widest_space <= limit
message: The stirrups are {provided} apart; the limit is {required}.
example_base: {code: AASHTO LRFD, style: 12x12 D20/D8, wires: line, member: beam, usage: shear, thickness: 24, depth: 20}
examples:
  - {high_shear: false, expect: pass, required: 14.4}
  - {high_shear: true, expect: fail, required: 7.2}
  - {high_shear: false, depth: 14, expect: pass, required: 13.824}
  - {high_shear: true, thickness: 72, depth: 66, expect: pass, required: 12}
  - {expect: needs_info}
  - {style: 16x12 D20/D8, expect: fail, required: 14.4}

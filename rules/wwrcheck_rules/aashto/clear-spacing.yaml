id: aashto.clear-spacing
title: Concrete can pass between the wires
fault: Wires too close together
subject: use
cite: {AASHTO LRFD: 5.10.3.1}
basis: secondary
when: {structural: true}
let:
  limit: max(1, wire.diameter) if precast else max(1.5, 1.5 * wire.diameter)
require: wire.least_space - wire.diameter >= limit
message: The least clear gap is {provided}; it must be {required}.
example_base: {code: AASHTO LRFD, style: 2x6 D31/D20, wires: line, member: beam, usage: shear}
examples:
  - {precast: true, expect: pass, required: 1}
  - {expect: fail, provided: 1.372, required: 1.5}

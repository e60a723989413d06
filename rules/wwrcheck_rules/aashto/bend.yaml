id: aashto.bend
title: A stirrup's bend is not too tight, nor too near a weld
fault: Bend too tight, or too near a weld
subject: use
cite: {AASHTO LRFD: 5.10.2.3}
basis: secondary
when: {structural: true, stirrup: true, wire.bent: true}
given: mat.bent or mat.bend_diameter or mat.bend_to_weld
require: >
  mat.bend_diameter >= least_bend
  and (mat.bend_to_weld >= 4 * wire.diameter or mat.bend_diameter >= 8 * wire.diameter)
message:
  mat.bend_diameter < least_bend: The inside bend diameter is {provided}; the least is {required}.
  otherwise: The bend is {provided} from a weld; a bend under 8 wire diameters must be {required} away.
passed: The inside bend diameter is {provided}; the least is {required}. The bend is clear of the welds.
example_base: {code: AASHTO LRFD, style: 6x12 D11/D4.4, wires: line, member: beam, usage: shear, bent: line}
examples:
  - {bend_diameter: 1.5, bend_to_weld: 1.5, expect: pass, required: 1.497}
  - {bend_diameter: 1, bend_to_weld: 1.5, expect: fail, provided: 1}
  - {bend_diameter: 2, bend_to_weld: 1.25, expect: fail, provided: 1.25, required: 1.497}
  - {bend_diameter: 3, expect: pass}
  - {bend_diameter: 2, expect: needs_info}

id: aci318.bend-to-weld
title: A tight bend is clear of the welds
fault: Bend too near a weld
subject: use
cite: {ACI 318-19: 25.3.3, ACI 318-14: 25.3.3, ACI 318-08: 7.2.3}
basis: published
when: {in_aci_scope: true, stirrup: true, wire.bent: true}
applies: mat.bend_diameter < 8 * wire.diameter
given: mat.bent or mat.bend_diameter or mat.bend_to_weld
require: mat.bend_to_weld >= 4 * wire.diameter
unit: in
message: The bend is {provided} from a weld; a bend under 8 wire diameters must be {required} away.
example_base: {style: 6x12 D11/D4.4, wires: line, member: beam, usage: shear, bent: line, bend_diameter: 1.5}
examples:
  - {bend_to_weld: 1.5, expect: pass}
  - {bend_to_weld: 1, expect: fail, required: 1.497}
  - {bend_to_weld: 1, bend_diameter: 3, expect: not_applicable}

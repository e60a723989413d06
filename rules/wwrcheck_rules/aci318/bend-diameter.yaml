id: aci318.bend-diameter
title: A stirrup's bend is not too tight
fault: Bend too tight
subject: use
cite: {ACI 318-19: 25.3.3, ACI 318-14: 25.3.3, ACI 318-08: 7.2.3}
basis: published
when: {in_aci_scope: true, stirrup: true, wire.bent: true}
given: mat.bent or mat.bend_diameter
require: mat.bend_diameter >= least_bend
unit: in
message: The inside bend diameter is {provided}; the least is {required}.
example_base: {wires: line, member: beam, usage: shear, bent: line, bend_diameter: 1}
examples:
  - {style: 6x12 D6/D4, expect: pass, required: 0.5528}
  - {style: 6x12 D11/D4.4, expect: fail, required: 1.497}

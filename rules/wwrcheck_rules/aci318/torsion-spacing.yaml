id: aci318.torsion-spacing
title: Torsion stirrups are close enough
fault: Torsion stirrups too far apart
subject: use
cite: {ACI 318-19: 9.7.6.3.3, ACI 318-14: 9.7.6.3.3, ACI 318-08: 11.5.6.1}
basis: published
when: {in_aci_scope: true, stirrup: true, usage: torsion}
require: wire.widest_space <= min(12 [300 mm], hoop_perimeter / 8)
unit: in
message: The torsion stirrups are {provided} apart; the limit is {required}.
example_base: {style: 6x12 D11/D4.4, wires: line, member: beam, usage: torsion}
examples:
  - {hoop_perimeter: 60, expect: pass, required: 7.5}
  - {hoop_perimeter: 44, expect: fail, required: 5.5}

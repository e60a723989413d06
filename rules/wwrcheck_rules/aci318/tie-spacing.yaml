id: aci318.tie-spacing
title: A column's ties are close enough
fault: Ties too far apart
subject: use
cite: {ACI 318-19: 25.7.2.1, ACI 318-14: 25.7.2.1, ACI 318-08: 7.10.5.2}
basis: published
when: {in_aci_scope: true, member: column, stirrup: true}
require: wire.widest_space <= min(16 * enclosed_bar.diameter, 48 * wire.diameter, thickness, width)
unit: in
message: The ties are {provided} apart; the limit is {required}.
example_base: {style: 12x12 D11/D4.4, wires: line, member: column, usage: confinement, thickness: 18, width: 16}
examples:
  - {enclosed_bar: "#9", expect: pass, required: 16}
  - {enclosed_bar: "#5", expect: fail, required: 10}

id: aci318.tie-size
title: A column's ties are large enough
fault: Tie wire too small
subject: use
cite: {ACI 318-19: 25.7.2.2 and 25.7.2.3, ACI 318-14: 25.7.2.2 and 25.7.2.3, ACI 318-08: 7.10.5.1}
basis: published
when: {in_aci_scope: true, member: column, stirrup: true}
let:
  least: 0.11 if enclosed_bar.size <= 10 else 0.20
# MD129 is a hair under 0.20 in², and meets D20.
require: wire.area >= least or wire.size >= (11 if enclosed_bar.size <= 10 else 20)
unit: in²
message: The tie wire has {provided}; the main bars need {required}.
example_base: {style: 6x12 D11/D4.4, wires: line, member: column, usage: confinement}
examples:
  - {enclosed_bar: "#10", expect: pass}
  - {enclosed_bar: "#11", expect: fail, required: 0.2}
  - {enclosed_bar: "#11", style: 150x300 MD129/MD52, expect: pass}

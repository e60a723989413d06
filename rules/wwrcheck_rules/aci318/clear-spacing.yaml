id: aci318.clear-spacing
title: Concrete can pass between the wires
fault: Wires too close together
subject: use
cite: {ACI 318-19: 25.2.1, ACI 318-14: 25.2.1, ACI 318-08: 7.6.1}
basis: secondary
when: {in_aci_scope: true}
require: wire.least_space - wire.diameter >= max(1 [25 mm], wire.diameter)
unit: in
message: The least clear gap is {provided}; it must be {required}.
example_base: {wires: line, member: one_way_slab, usage: flexure}
examples:
  - {style: 2x6 D31/D20, expect: pass}
  - {style: 1.5x6 D31/D20, expect: fail, provided: 0.8717}
  - {style: 41x150 MD200/MD130, code: ACI 318M-19, expect: pass, required: 0.9843} # 25 mm

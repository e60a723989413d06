id: aci318.topping-spacing
title: Topping wires along the precast joints are far enough apart
fault: Topping wires too close along the joints
subject: use
cite: {ACI 318-19: 18.12.7.1, ACI 318-14: 18.12.7.1, ACI 318-08: 21.11.7.1}
basis: secondary
about: Wide spaces let the wires that cross a joint stretch between welds.
when: {in_aci_scope: true, member: topping, parallel_to_joints: true}
require: wire.least_space >= 10 [250 mm]
unit: in
message: The wires along the joints are {provided} apart; they must be at least {required} apart.
example_base: {wires: line, member: topping, usage: shrinkage, parallel_to_joints: true}
examples:
  - {style: 10x6 W4/W4, expect: pass}
  - {style: 6x6 W4/W4, expect: fail}
  - {style: 250x150 MW26/MW26, code: ACI 318M-19, expect: pass}

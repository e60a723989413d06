id: slab.interlock-steel
title: Steel through the joints keeps the aggregate interlocked
fault: Too little steel through the joints
subject: use
cite: ACI 360R-10
basis: published
when: {member: slab_on_ground, joints: interlock}
given: joints
require: all_layers >= 0.001 * 12 [1000 mm/m] * thickness
unit: in²/ft
unmet: advisory
message: The wires give {provided}; aggregate interlock should have {required}.
example_base: {member: slab_on_ground, usage: shrinkage, thickness: 4, joints: interlock}
examples:
  - {style: 12x12 D4.8/D4.8, expect: pass, required: 0.048}
  - {style: 12x12 D4/D4, expect: advisory}

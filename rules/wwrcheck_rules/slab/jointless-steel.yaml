id: slab.jointless-steel
title: A slab without joints has enough steel to hold its cracks tight
fault: Too little steel for a slab without joints
subject: use
cite: ACI 360R-10
basis: published
when: {member: slab_on_ground, joints: jointless}
given: joints
require: all_layers >= 0.005 * 12 [1000 mm/m] * thickness
unit: in²/ft
unmet: advisory
message: The wires give {provided}; a jointless slab should have {required}.
example_base: {member: slab_on_ground, usage: shrinkage, thickness: 6, joints: jointless}
examples:
  - {style: 8x8 D24/D24, expect: pass, required: 0.36}
  - {style: 8x8 D20/D20, expect: advisory}

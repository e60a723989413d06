id: slab.position
title: A single layer lies in the upper half of a slab on ground
fault: Mesh low in the slab
subject: use
cite: ACI 360R-10
basis: secondary
when: {member: slab_on_ground}
applies: layers == 1
given: depth
require: depth <= thickness / 2
unit: in
unmet: advisory
message: The wires are {provided} below the top. To hold surface cracks tight they should be within {required}.
example_base: {style: 6x6 W1.4/W1.4, member: slab_on_ground, usage: shrinkage, thickness: 4}
examples:
  - {depth: 2, expect: pass}
  - {depth: 3.5, expect: advisory, required: 2}

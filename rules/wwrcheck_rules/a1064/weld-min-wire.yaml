id: a1064.weld-min-wire
title: No wire is too small for a structural weld
fault: Wire too small to weld
subject: mat
cite: ASTM A1064, weld shear strength
basis: unconfirmed
when: {welds_relied_on: true}
each: [line, cross]
require: each.size >= (4 if each.deformed else 1.2)
message: The {each} wire is {each.name}; welds that are relied on need size {required}.
example_base: {member: one_way_slab, usage: shrinkage, welds_relied_on: true}
examples:
  - {style: 6x6 D4/W1.2, expect: pass}
  - {style: 6x6 D4/D3, expect: fail, provided: 3, required: 4}

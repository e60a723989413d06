id: a1064.weld-size-ratio
title: The smaller wire is large enough to make a sound weld
fault: Wire sizes too far apart
subject: mat
cite: ASTM A1064, weld shear strength
basis: secondary
when: {welds_relied_on: true}
require: size_ratio >= 0.40
message: The smaller wire has {provided} of the larger one's area; welds that are relied on need {required}.
example_base: {member: one_way_slab, usage: flexure}
examples:
  - {style: 6x6 D10/D4, welds_relied_on: true, expect: pass}
  - {style: 6x6 D31/D12, welds_relied_on: true, expect: fail, provided: 0.3871, required: 0.4}
  - {style: 6x6 D31/D12, welds_relied_on: false, expect: not_applicable}
  - {style: 6x6 D31/D12, expect: needs_info}
  - {style: 6x6 W10/W2.9, welds_relied_on: false, expect: fail}

id: aashto.max-spacing
title: The wires are close enough together
fault: Wires too far apart
subject: use
cite: {AASHTO LRFD: 5.10.3.2 and 5.10.6}
governs:
  - {when: {usage: shrinkage}, cite: {AASHTO LRFD: 5.10.6}}
  - cite: {AASHTO LRFD: 5.10.3.2}
basis: secondary
when: {structural: true}
applies: usage == 'shrinkage' or member not in ['footing', 'beam', 'column']
let:
  limit:
    usage != 'shrinkage': min(1.5 * thickness, 18)
    member in ['wall', 'retaining_wall', 'footing'] and thickness > 18: 12
    otherwise: min(3 * thickness, 18)
require: wire.widest_space <= limit
message: The wires are {provided} apart; the limit is {required}.
example_base: {code: AASHTO LRFD, style: 14x14 D20/D20, member: one_way_slab, usage: shrinkage}
examples:
  - {thickness: 8, expect: pass, required: 18}
  - {thickness: 4, expect: fail, required: 12}
  - {thickness: 8, usage: flexure, expect: fail, required: 12}
  - {thickness: 18, member: wall, expect: pass, required: 18}
  - {thickness: 20, member: footing, expect: fail, required: 12}
  - {thickness: 20, member: beam, usage: shear, expect: not_applicable}

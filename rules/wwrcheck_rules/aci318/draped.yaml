id: aci318.draped
title: Draped wire is light, and its span short
fault: Wire may not be draped
subject: use
cite: {ACI 318-19: 7.7.3.7, ACI 318-14: 7.7.3.7, ACI 318-08: 7.5.3}
basis: published
when: {in_aci_scope: true, draped: true}
require: wire.size <= 5 and span <= 120
message: The draped wire is {wire.name} and the span {span}; the limits are size 5 (32 mm²) and 10 ft (3048 mm).
example_base: {wires: line, member: one_way_slab, usage: flexure, draped: true}
examples:
  - {style: 4x4 W5/W5, span: 120, expect: pass}
  - {style: 4x4 W5/W5, span: 132, expect: fail, required: 120}
  - {style: 4x4 W6/W5, span: 96, expect: fail, required: 5}

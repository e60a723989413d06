# Tightens one shipped rule, and switches off another.
tighten: aci318.max-spacing
reason: The office keeps slab wires within 12 in. of each other.
when: {member: [one_way_slab, two_way_slab]}
let: {limit: 12}
example_base: {member: one_way_slab, usage: flexure, thickness: 8}
examples:
  - {style: 12x12 D20/D20, expect: pass}
  - {style: 16x16 D31/D31, expect: fail, required: 12}
  - {style: 16x16 D31/D31, member: wall, system: none, expect: pass, required: 18}
---
switch_off: shop.machine-width
reason: The manufacturer answers for what its machines can weld.

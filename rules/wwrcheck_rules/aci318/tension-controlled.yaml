id: aci318.tension-controlled
title: The section is tension-controlled
fault: Section not tension-controlled
subject: use
cite: {ACI 318-19: 21.2.2, ACI 318-14: 21.2.2, ACI 318-08: 10.3.4}
basis: secondary
about: One layer, at the mat's own grade. Stronger wire at the bars' area can make a section brittle.
when: {in_aci_scope: true, usage: flexure, member: [one_way_slab, two_way_slab, deck_slab, wall, retaining_wall, footing]}
given: depth
let:
  c:
    ACI 318M-19: wire.area_per_ft * MPa(mat.grade) / (0.85 * MPa(fc) * 1000 mm/m * beta_1)
    otherwise: wire.area_per_ft * mat.grade / (0.85 * fc / 1000 * 12 * beta_1)
  strain: 0.003 * (depth - c) / c
  limit:
    ACI 318M-19: MPa(mat.grade) / 200000 + 0.003
    from_2019: mat.grade / 29000 + 0.003
    otherwise: 0.005
require: strain >= limit
unmet: advisory
message: At the mat's grade the steel strain is {provided}; a tension-controlled section has {required}.
example_base: {style: 4x12 D31/D14, wires: line, grade: 80, fc: 4000, member: wall, usage: flexure}
examples:
  - {depth: 7, expect: pass, provided: 0.006789, required: 0.005759}
  - {depth: 6, expect: advisory}
  - {depth: 6, code: ACI 318-14, expect: pass, required: 0.005}

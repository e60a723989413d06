id: fit.section
title: The mats and their cover fit in the member
fault: Steel and cover do not fit
subject: use
cite: Geometry of the section
basis: product
about: >
  Layers stand 1 in. apart. An unstated `far_cover` is 0 in a slab on ground, deck slab or topping,
  and otherwise the member's least interior cover.
when: {stirrup: false}
given: cover and thickness
let:
  other_cover:
    given(far_cover): far_cover
    member in ['slab_on_ground', 'deck_slab', 'topping']: 0
    precast: 0.625 [16 mm]
    member in ['beam', 'column']: 1.5 [40 mm]
    otherwise: 0.75 [20 mm]
  depth_needed: cover + layers * (wire.diameter + other_wire.diameter) + (layers - 1) * 1 [25 mm] + other_cover
require: depth_needed <= thickness
unit: in
message: The steel and the cover on both faces take up {provided}; the member is {required} thick.
# D20 is 0.5046 in. across, so a mat is 1.009 in. deep.
example_base: {style: 12x12 D20/D20, member: wall, usage: axial}
examples:
  - {thickness: 6, cover: 2, expect: pass, provided: 3.759}
  - {thickness: 6, cover: 3, layers: 2, expect: fail, provided: 6.769}
  - {thickness: 4, cover: 3, member: slab_on_ground, expect: fail, provided: 4.009}
  - {thickness: 6, cover: 2, far_cover: 3, expect: fail, provided: 6.009}
  - {thickness: 6, expect: not_checked}

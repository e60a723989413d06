id: fit.depth
title: The effective depth lies inside the member
fault: Depth does not fit the member
subject: use
cite: Geometry of the section
basis: product
about: In a slab on ground both depth and cover are measured from the top, so the cover is left out.
given: depth and thickness
require:
  given(cover) and not surely(member == 'slab_on_ground'): depth <= thickness - cover
  otherwise: depth < thickness
unit: in
message:
  given(cover) and not surely(member == 'slab_on_ground'): The effective depth is {provided}; the thickness less the cover is only {required}.
  otherwise: The effective depth is {provided}; the member is only {required} thick.
example_base: {style: 6x6 D10/D10, member: one_way_slab, usage: flexure, thickness: 8}
examples:
  - {depth: 7, cover: 1, expect: pass}
  - {depth: 7.5, cover: 1, expect: fail, required: 7}
  - {depth: 8, expect: fail}

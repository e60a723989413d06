id: drawing.length-closes
title: The overhangs and cross wire spaces add up to the length
fault: Length does not add up
subject: mat
cite: WRI detailing guide, style designation
basis: published
given: mat.stated_length and cross.overhangs
let:
  ends: sum(cross.list_overhangs) if given(cross.list_overhangs) else sum(cross.overhangs)
require: near(ends + cross.extent, mat.length, 1 / 16)
unit: in
message: The end overhangs and cross wire spaces add up to {provided}; the length is {required}.
examples:
  - {style: '4x8 D10/D10 72" (+1,+1) x 10''-2" (1,1)', expect: pass, provided: 122}
  - {style: '4x8 D10/D10 72" (+1,+1) x 10''-5" (1,1)', expect: fail, provided: 122, required: 125}

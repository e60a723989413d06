id: drawing.width-closes
title: The line wire spaces add up to the width
fault: Width does not add up
subject: mat
cite: WRI detailing guide, style designation
basis: published
about: A sheet size with no overhangs and no spacing list is nominal.
applies: not given(mat.stated_width) or line.listed or given(line.overhangs) or given(cross.overhangs)
given: mat.stated_width
require: near(line.extent, mat.width, 1 / 16)
unit: in
message: The line wire spaces add up to {provided}; the width is {required}.
examples:
  - {style: '4x8 D10/D10 72" (+1,+1) x 10''-2" (1,1)', expect: pass, provided: 72}
  - {style: '20x12 D20/D8 101" (+1,+1) x 10''-2" (1,1)', expect: fail, provided: 100, required: 101}
  - {style: 4x8 D10/D10, expect: not_checked}
  - {style: '4x4 W4/W4 7''-6" x 20''', expect: not_applicable}

id: drawing.width-closes
title: The line wire spaces add up to the width
subject: mat
cite: WRI detailing guide, style designation
basis: published
given: mat.stated_width
require: near(line.extent, mat.width, 1 / 16)
unit: in
message: The line wire spaces add up to {provided}; the width is {required}.
examples:
  - {style: '4x8 D10/D10 72" (+1,+1) x 10''-2" (1,1)', expect: pass, provided: 72}
  - {style: '20x12 D20/D8 101" (+1,+1) x 10''-2" (1,1)', expect: fail, provided: 100, required: 101}
  - {style: 4x8 D10/D10, expect: not_checked}

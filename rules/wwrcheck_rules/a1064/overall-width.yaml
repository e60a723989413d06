id: a1064.overall-width
title: The measured overall width is within tolerance
subject: inspection
cite: ASTM A1064 §10.1
basis: published
given: overall_width
require: mat.overall_width - 1 <= overall_width <= mat.overall_width + 1
unit: in
message: The mat measures {overall_width} from tip to tip; {mat.overall_width} was ordered, within 1 in.
example_base: {style: '4x8 D10/D10 72" (+4,+4) x 20''-2" (1,1)'}
examples:
  - {overall_width: 79, expect: pass}
  - {overall_width: 81.1, expect: fail, required: 81}

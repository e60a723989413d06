id: a1064.overall-width
title: The measured overall width is within tolerance
fault: Overall width out of tolerance
subject: inspection
cite: ASTM A1064 §10.1
basis: published
given: overall_width
about: Where no side overhangs are ordered, each may be up to 1 in.
let:
  unordered: 0 if given(line.overhangs) else 2
require: mat.overall_width - 1 <= overall_width <= mat.overall_width + unordered + 1
unit: in
message: The mat measures {overall_width} from tip to tip; {mat.overall_width} was ordered, and the limit is {required}.
example_base: {style: '4x8 D10/D10 72" (+4,+4) x 20''-2" (1,1)'}
examples:
  - {overall_width: 79, expect: pass}
  - {overall_width: 81.1, expect: fail, required: 81}
  - {style: '6x6 D10/D10 72" x 20''-2"', overall_width: 73.75, expect: pass}

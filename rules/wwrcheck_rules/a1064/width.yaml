id: a1064.width
title: The measured width is within tolerance
fault: Width out of tolerance
subject: inspection
cite: ASTM A1064 §10.1
basis: published
given: width
require: mat.width - 0.5 <= width <= mat.width + 0.5
unit: in
message: The width measures {width}; {mat.width} was ordered, within ½ in.
example_base: {style: '4x8 D10/D10 72" (+4,+4) x 20''-2" (1,1)'}
examples:
  - {width: 72.5, expect: pass}
  - {width: 71.4, expect: fail, required: 71.5}

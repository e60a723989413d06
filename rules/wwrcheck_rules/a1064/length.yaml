id: a1064.length
title: The measured length is within tolerance
fault: Length out of tolerance
subject: inspection
cite: ASTM A1064 §10.2
basis: published
given: length
let:
  tolerance: max(1, 0.01 * mat.length)
require: mat.length - tolerance <= length <= mat.length + tolerance
unit: in
message: The length measures {length}; {mat.length} was ordered, within {tolerance}.
example_base: {style: '4x8 D10/D10 72" (+4,+4) x 20''-2" (1,1)'}
examples:
  - {length: 244.42, expect: pass}
  - {length: 239.5, expect: fail, required: 239.58}

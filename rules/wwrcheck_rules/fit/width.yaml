id: fit.width
title: The mats suit the width of the member
fault: Mats do not suit the member's width
subject: use
cite: Geometry of the member
basis: product
about: >
  For a count of bars. A mat's width is taken between its outer working wires. Under two thirds of the
  member's is advisory.
applies: given(specified.count)
given: width and wire.extent
let:
  spread: side_by_side * wire.extent
require: spread <= width and spread >= 2 / 3 * width
unit: in
soften:
  - {if: spread <= width, to: advisory}
message:
  spread <= width: The wires are spread over only {spread} of the member's {width}.
  otherwise: The wires are spread over {spread}; the member is {width} wide.
passed: The wires are spread over {spread} of the member's {width}.
example_base: {style: '9x9 D28/D28 90" (+0.5,+0.5) x 7''-7" (0.5,0.5)', member: footing, usage: flexure, specified: "(7) #6"}
examples:
  - {width: 96, expect: pass}
  - {width: 96, side_by_side: 2, expect: fail, provided: 180, required: 96}
  - {width: 180, expect: advisory, provided: 90, required: 120}

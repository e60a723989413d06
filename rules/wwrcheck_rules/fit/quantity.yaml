id: fit.quantity
title: There are enough of the mat
fault: Too few mats
subject: use
cite: Mat schedule
basis: product
given: mat.quantity
require: mat.quantity >= side_by_side
unmet: needs_info
ask: [mats.quantity]
message: The quantity is {provided}, and this use takes {required}.
example_base: {style: 9x9 D28/D28, member: footing, usage: flexure}
examples:
  - {quantity: 2, side_by_side: 2, expect: pass}
  - {quantity: 1, side_by_side: 2, expect: needs_info}
  - {quantity: 0, expect: needs_info, required: 1}

id: drawing.style
title: The style can be read
fault: Style cannot be read
subject: mark
cite: Style designation
basis: product
when: {exists: true}
require: empty(style_faults)
message: "The style cannot be used: {style_faults}."
passed: The style was read.
examples:
  - {style: 6x6 W2.9/W2.9, expect: pass}
  - {style: WWF 6x6, expect: fail}
  - {grade: 80, expect: needs_info}

id: a1064.wire-count
title: The mat has all of its line wires
fault: Line wires missing
subject: inspection
cite: ASTM A1064 §10.6
basis: published
given: line_wires
require: line_wires >= line.count
message: "{provided} line wires were counted; {required} were ordered."
example_base: {style: '4x8 D10/D10 72" (+4,+4) x 20''-2" (1,1)'}
examples:
  - {line_wires: 19, expect: pass}
  - {line_wires: 18, expect: fail, required: 19}

id: project.spacing
title: The wires are no further apart than on the drawings
fault: Wires further apart than on the drawings
subject: use
cite: Engineer's drawings
basis: published
given: specified.spacing
require: wire.widest_space <= specified.spacing
unit: in
message: The wires are {provided} apart; the drawings show {required}.
example_base: {wires: line, member: one_way_slab, usage: flexure, specified: "#4 @ 12"}
examples:
  - {style: 12x12 D20/D20, expect: pass}
  - {style: 16x12 D31/D20, expect: fail}

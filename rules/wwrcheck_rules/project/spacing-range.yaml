id: project.spacing-range
title: Every space is inside the range in the notes
fault: Spacing outside the notes' range
subject: use
cite: Engineer's notes
basis: published
given: project.min_spacing or project.max_spacing
require:
  not given(project.min_spacing): wire.widest_space <= project.max_spacing
  not given(project.max_spacing): wire.least_space >= project.min_spacing
  otherwise: wire.widest_space <= project.max_spacing and wire.least_space >= project.min_spacing
unit: in
message: The wires are {provided} apart; the limit in the notes is {required}.
example_base: {wires: line, member: one_way_slab, usage: flexure, min_spacing: 4, max_spacing: 12}
examples:
  - {style: 4x12 D10/D10, expect: pass}
  - {style: 3x12 D10/D10, expect: fail, required: 4}
  - {style: 14x12 D10/D10, expect: fail, required: 12}

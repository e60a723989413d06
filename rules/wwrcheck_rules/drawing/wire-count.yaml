id: drawing.wire-count
title: The stated wire counts are the style's
fault: Wrong wire count
subject: mat
cite: WRI detailing guide, mat schedules
basis: published
each: [line, cross]
given: mat.each_wires
require: mat.each_wires == each.count
message: The schedule states {provided} {each} wires; the style has {required}.
example_base: {style: '4x8 D10/D10 72" (+1,+1) x 10''-2" (1,1)'}
examples:
  - {line_wires: 19, cross_wires: 16, expect: pass}
  - {line_wires: 19, cross_wires: 15, expect: fail, provided: 15, required: 16}

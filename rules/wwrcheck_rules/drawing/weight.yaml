id: drawing.weight
title: The stated weight is the style's
fault: Stated weight is not the style's
subject: mat
cite: WRI detailing guide, mat schedules
basis: published
about: Within 1%, or up to 10% above where the style leaves out overhangs. The bands are this product's own.
given: mat.weight
let:
  upper: 1.01 if given(line.overhangs) and given(cross.overhangs) else 1.10
require: 0.99 * mat.computed_weight <= mat.weight <= upper * mat.computed_weight
unit: lb
unmet: advisory
message: The schedule states {mat.weight}; the style weighs {mat.computed_weight}.
# 19 wires of 122 in. and 16 of 74 in., at 0.34 lb/ft, weigh 99.2 lb.
example_base: {style: '4x8 D10/D10 72" (+1,+1) x 10''-2" (1,1)'}
examples:
  - {weight: 99, expect: pass}
  - {weight: 103, expect: advisory}

id: drawing.weight
title: The stated weight is the style's
fault: Stated weight is not the style's
subject: mat
cite: WRI detailing guide, mat schedules
basis: published
about: Within 1% or half of the last printed digit, or up to 10% above where the style leaves out overhangs. The bands are this product's own.
given: mat.weight
let:
  upper: 1.01 if given(line.overhangs) and given(cross.overhangs) else 1.10
  rounding: min(mat.weight_rounding, 0.5)
require: >
  min(0.99 * mat.computed_weight, mat.computed_weight - rounding) <= mat.weight
  <= max(upper * mat.computed_weight, mat.computed_weight + rounding)
unit: lb
unmet: advisory
message: The schedule states {mat.weight}; the style weighs {mat.computed_weight}.
# 19 wires of 122 in. and 16 of 74 in., at 0.34 lb/ft, weigh 99.2 lb.
example_base: {style: '4x8 D10/D10 72" (+1,+1) x 10''-2" (1,1)'}
examples:
  - {weight: 99, expect: pass}
  - {weight: 103, expect: advisory}
  # 5 wires of 25 in. each way weigh 7.08 lb.
  - {style: '6x6 D10/D10 24" (+0.5,+0.5) x 25" (0.5,0.5)', weight: 7, expect: pass}
  - {style: '6x6 D10/D10 24" (+0.5,+0.5) x 25" (0.5,0.5)', weight: 6.9, expect: advisory}

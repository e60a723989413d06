id: a1064.wire-weight
title: Deformed wire has its weight, within tolerance
fault: Wire weight out of tolerance
subject: inspection
cite: ASTM A1064, permissible variation in weight
basis: unconfirmed
each: [line, cross]
applies: each.deformed
given: each_unit_weight
require: 0.94 * each.unit_weight <= each_unit_weight <= 1.06 * each.unit_weight
unit: lb/ft
soften:
  - {if: each_unit_weight > each.unit_weight, to: advisory, note: Overweight wire is no weaker.}
message: The {each} wire weighs {each_unit_weight}; {each.name} is {each.unit_weight}, within 6%.
example_base: {style: 4x8 D10/D10}
examples:
  - {line_unit_weight: 0.32, expect: pass}
  - {line_unit_weight: 0.319, expect: fail, required: 0.3196}
  - {cross_unit_weight: 0.37, expect: advisory}

id: a1064.broken-welds
title: At most 1% of the welds are broken
fault: Too many broken welds
subject: inspection
cite: ASTM A1064, quality requirements
basis: unconfirmed
given: broken_welds
require: broken_welds <= 0.01 * line.count * cross.count
message: "{provided} welds are broken; 1% of the intersections is {required}."
# 19 by 31 wires have 589 intersections.
example_base: {style: '4x8 D10/D10 72" (+4,+4) x 20''-2" (1,1)'}
examples:
  - {broken_welds: 5, expect: pass, required: 5.89}
  - {broken_welds: 6, expect: fail}

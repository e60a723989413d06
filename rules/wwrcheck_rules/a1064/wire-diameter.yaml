id: a1064.wire-diameter
title: Plain wire has its diameter, within tolerance
fault: Wire diameter out of tolerance
subject: inspection
cite: ASTM A1064, permissible variation in wire diameter
basis: secondary
each: [line, cross]
applies: not each.deformed
given: each_diameter
let:
  tolerance:
    each.size < 5: 0.003
    each.size <= 12: 0.004
    each.size <= 20: 0.006
    otherwise: 0.008
require: each.diameter - tolerance <= each_diameter <= each.diameter + tolerance
unit: in
soften:
  - {if: each_diameter > each.diameter, to: advisory, note: Oversize wire is no weaker.}
message: The {each} wire measures {each_diameter}; {each.name} is {each.diameter}, within {tolerance}.
example_base: {style: 4x4 W5.5/W5.5}
examples:
  - {line_diameter: 0.261, expect: pass}
  - {line_diameter: 0.259, expect: fail}
  - {cross_diameter: 0.27, expect: advisory}

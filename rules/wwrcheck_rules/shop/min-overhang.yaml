id: shop.min-overhang
title: Each overhang is long enough to weld
fault: Overhang too short to weld
subject: mat
cite: WRI detailing guide, manufacture
basis: published
each: [line, cross]
given: each.overhangs
require: min(each.overhangs) >= 0.5
unit: in
unmet: advisory
message: The least overhang past the outer {each} wires is {provided}; a shop needs {required}.
examples:
  - {style: '4x8 D10/D10 72" (+0.5,+0.5) x 10''-2" (1,1)', expect: pass}
  - {style: '4x8 D10/D10 72" (+0.25,+1) x 10''-2" (1,1)', expect: advisory, provided: 0.25}

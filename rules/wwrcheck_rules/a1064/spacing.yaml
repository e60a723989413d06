id: a1064.spacing
title: Each measured space is within tolerance
fault: Spacing out of tolerance
subject: inspection
cite: ASTM A1064 §10.6
basis: published
about: A full set of spaces is compared in order; in a sample, each is compared with the nearest ordered space.
each: [line, cross]
given: each_spacings
let:
  measured: worst_space(each_spacings, each.spaces)
  ordered: ordered_space(each_spacings, each.spaces)
require: ordered - 0.25 <= measured <= ordered + 0.25
unit: in
message: The {each} wire space that is furthest off measures {measured}; {ordered} was ordered, within ¼ in.
example_base: {style: 4x8 D10/D10}
examples:
  - {line_spacings: [3.75, 4.25], cross_spacings: [8.25], expect: pass}
  - {line_spacings: [4, 4.3], expect: fail, provided: 4.3, required: 4.25}

id: drawing.overhangs-agree
title: A spacing list has the designation's overhangs
fault: Overhangs disagree
subject: mat
cite: WRI detailing guide, style designation
basis: published
each: [line, cross]
applies: each.listed
given: each.list_overhangs and each.stated_overhangs
require: >
  each.list_overhangs[0] == each.stated_overhangs[0]
  and each.list_overhangs[1] == each.stated_overhangs[1]
unit: in
message: The {each} wire list has overhangs of {each.list_overhangs}; the designation has {each.stated_overhangs}.
examples:
  - {style: '4xV2 D10/D10 72" (+1,+1) x 10''-0" (12,12) V2 = 12 OH, 8@12, 12 OH', expect: pass}
  - {style: '4xV2 D10/D10 72" (+1,+1) x 10''-0" (12,12) V2 = 6 OH, 8@12, 18 OH', expect: fail}

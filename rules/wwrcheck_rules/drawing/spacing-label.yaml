id: drawing.spacing-label
title: A direction labeled with one spacing has no other spaces
fault: Spacing label disagrees with its list
subject: mat
cite: WRI detailing guide, style designation
basis: published
each: [line, cross]
applies: each.listed and given(each.label)
require: each.widest_space == each.label and each.least_space == each.label
unit: in
unmet: advisory
message: The {each} wires are labeled {each.label}, but their list has a space of {provided}. Write V in the designation.
passed: The {each} wire list has only the labeled spacing.
examples:
  - {style: '4x12 D10/D10 72" (+1,+1) x 10''-0" (12,12) V2 = 12 OH, 8@12, 12 OH', expect: pass}
  - {style: '4x12 D10/D10 72" (+1,+1) x 10''-0" (12,12) V2 = 12 OH, 6, 7@12, 6, 12 OH', expect: advisory}

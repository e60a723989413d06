id: a1064.reduction-of-area
title: Plain wire is ductile enough
fault: Wire not ductile enough
subject: certificate
cite: ASTM A1064, tension test requirements
basis: secondary
when: {wire.deformed: false}
applies: given(wire.name) or not (line.deformed and cross.deformed)
given: reduction_of_area
require: reduction_of_area >= (25 if tensile > 100 else 30)
unit: "%"
message: The certificate shows a reduction of area of {provided}; the least is {required}.
example_base: {style: 4x4 W5.5/W5.5, grade: 65, wire: W5.5, reduction_of_area: 26}
examples:
  - {tensile: 103, expect: pass}
  - {tensile: 100, expect: fail, required: 30}

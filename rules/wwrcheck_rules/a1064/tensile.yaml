id: a1064.tensile
title: The tested tensile strength suits the grade
subject: certificate
cite: ASTM A1064, tension test requirements
basis: unconfirmed
require: tensile >= max(mat.grade + 10, 70)
unit: ksi
message: The certificate shows a tensile strength of {provided}; the grade needs {required}.
examples:
  - {style: 4x8 D10/D10, grade: 80, wire: D10, tensile: 90, expect: pass}
  - {style: 4x8 D10/D10, grade: 80, wire: D10, tensile: 88, expect: fail, required: 90}
  - {style: 2x2 W1/W1, grade: 56, wire: W1, tensile: 68, expect: fail, required: 70}

id: a1064.tensile
title: The tested tensile strength suits the grade
fault: Tensile strength too low
subject: certificate
cite: ASTM A1064, tension test requirements
basis: unconfirmed
let:
  least:
    metric(tensile) and mat.grade in [65, 70, 72.5, 75, 80]:
      mat.grade == 65: 515 MPa
      mat.grade == 70: 550 MPa
      mat.grade == 72.5: 568 MPa
      mat.grade == 75: 585 MPa
      otherwise: 620 MPa
    otherwise: max(mat.grade + 10, 70)
require: tensile >= least
unit: ksi
message: The certificate shows a tensile strength of {provided}; the grade needs {required}.
examples:
  - {style: 4x8 D10/D10, grade: 80, wire: D10, tensile: 90, expect: pass}
  - {style: 4x8 D10/D10, grade: 80, wire: D10, tensile: 88, expect: fail, required: 90}
  - {style: 2x2 W1/W1, grade: 56, wire: W1, tensile: 68, expect: fail, required: 70}
  - {style: 4x8 D10/D10, grade: 80, wire: D10, tensile: 620 MPa, expect: pass, required: 620 MPa}
  - {style: 4x8 D10/D10, grade: 515, wire: D10, tensile: 584 MPa, expect: fail, required: 585 MPa}

id: a1064.grade
title: The grade is one that the standard makes
fault: Grade outside the standard
subject: mat
cite: ASTM A1064, tension test requirements
basis: unconfirmed
let:
  least:
    any_deformed: 70
    max(line.size, cross.size) < 1.2: 56
    otherwise: 65
  most: 80
require: mat.grade >= least and mat.grade <= most
unit: ksi
soften:
  - {if: mat.grade > 80, to: needs_approval}
message: The grade is {mat.grade}; for this wire the standard runs from {least} to {most}.
examples:
  - {style: 6x6 W2.9/W2.9, grade: 65, expect: pass}
  - {style: 6x6 W2.9/W2.9, grade: 75, expect: pass, required: 65}
  - {style: 2x2 W1/W1, grade: 56, expect: pass}
  - {style: 6x6 D10/W4, grade: 65, expect: fail, required: 70}
  - {style: 6x6 D10/D10, grade: 100, expect: needs_approval, required: 80}
  - {style: 6x6 D10/D10, expect: needs_info}

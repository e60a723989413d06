id: a1064.yield
title: The tested yield strength reaches the grade
fault: Yield strength too low
subject: certificate
cite: ASTM A1064, tension test requirements
basis: published
about: A certificate is held to the highest grade among its mats.
let:
  # A result in MPa is held to the grade's SI figure.
  least: si_grade(mat.grade) if metric(yield_strength) else mat.grade
require: yield_strength >= least
unit: ksi
message: The certificate shows a yield strength of {provided}; the grade is {required}.
example_base: {style: 4x8 D10/D10, grade: 80, wire: D10}
examples:
  - {yield: 80, expect: pass}
  - {yield: 78.4, expect: fail}
  - {tensile: 90, expect: needs_info}
  - {yield: 551 MPa, expect: pass, required: 550 MPa}
  - {yield: 484 MPa, grade: 70, expect: fail, required: 485 MPa}

id: a1064.yield
title: The tested yield strength reaches the grade
subject: certificate
cite: ASTM A1064, tension test requirements
basis: published
about: A certificate is held to the highest grade among its mats.
require: yield_strength >= mat.grade
unit: ksi
message: The certificate shows a yield strength of {provided}; the grade is {required}.
example_base: {style: 4x8 D10/D10, grade: 80, wire: D10}
examples:
  - {yield: 80, expect: pass}
  - {yield: 78.4, expect: fail}
  - {tensile: 90, expect: needs_info}

id: a1064.yield-strain
title: Yield was measured at a strain of 0.35%
fault: Yield measured at the wrong strain
subject: certificate
cite: {ACI 318-08: 3.5.3.5 to 3.5.3.7}
basis: published
applies: mat.grade > 60
given: yield_strain
require: yield_strain == 0.35
unit: "%"
message: Yield was measured at a strain of {provided}; above Grade 60 this edition asks for {required}.
example_base: {style: 4x8 D10/D10, grade: 80, wire: D10, code: ACI 318-08}
examples:
  - {yield_strain: 0.35, expect: pass}
  - {yield_strain: 0.5, expect: fail}
  - {yield_strain: 0.5, code: ACI 318-19, expect: not_applicable}

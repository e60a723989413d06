id: aci318.design-yield
title: The design yield strength is within the code's limit
fault: Design yield strength too high
subject: use
cite: {ACI 318-19: Table 20.2.2.4(a), ACI 318-14: Table 20.2.2.4a, ACI 318-08: "9.4, 11.4.2 and 11.5.3.4"}
basis: {ACI 318-19: published, otherwise: unconfirmed}
about: With fy unknown, the rule passes if the mat's grade is within the limit.
when: {in_aci_scope: true, use_permitted: true}
require: at_most(fy, mat.grade) <= yield_limit
unit: ksi
message:
  given(fy): The design uses fy = {provided}; the limit for this use is {required}.
  otherwise: The mat's grade of {provided} is within the limit of {required}, whatever fy the design uses.
example_base: {wires: line, member: beam, system: none, usage: shear, grade: 80}
examples:
  - {style: 6x12 D11/D4.4, fy: 80, expect: pass, required: 80}
  - {style: 6x12 W11/W4.4, fy: 80, expect: fail, required: 60}
  - {style: 6x12 D11/D4.4, fy: 80, system: special_moment_frame, code: ACI 318-14, expect: fail, required: 60}
  - {style: 6x12 D11/D4.4, fy: 80, system: special_moment_frame, code: ACI 318-08, expect: pass, required: 80}
  - {style: 6x12 D11/D4.4, expect: pass}
  - {style: 6x12 D11/D4.4, usage: torsion, expect: needs_info}

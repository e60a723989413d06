id: aci318.hook-development
title: A hooked wire is embedded far enough to develop
fault: Hook embedment too short
subject: use
cite: {ACI 318-19: 25.4.3, ACI 318-14: 25.4.3, ACI 318-08: "12.5"}
basis: secondary
about: No credit is taken for confining ties. The formulas of other editions are not built in.
when: {in_aci_scope: true, wire.deformed: true}
applies: (given(hook_embedment) or surely(stirrup_hooked and not stirrup)) and has_hook_formula
given: hook_embedment
bracket: fy
let:
  ldh:
    ACI 318M-19: stress_term * hook_factors * mm(wire.diameter) ** 1.5 / 23 * 1 mm
    otherwise: stress_term * hook_factors * wire.diameter ** 1.5 / 55
require: hook_embedment >= max(ldh, 8 * wire.diameter, 6 [150 mm])
unit: in
message: The hook's embedment is {provided}; it needs {required}.
example_base:
  {style: 6x12 D31/D14, wires: line, member: footing, usage: flexure, grade: 80, fy: 80, fc: 3000, side_cover: 4, hook_embedment: 12}
examples:
  - {expect: pass, required: 10.58}
  - {side_cover: 3, expect: fail, required: 13.22}
  - {side_cover: null, expect: needs_info}
  - {coating: epoxy, expect: fail, required: 12.7}
  - {style: 3x12 D31/D14, expect: fail, required: 16.93}
  - {style: 6x12 D8/D4, expect: pass, required: 6}
  - {code: ACI 318-25, expect: not_applicable}
  - {style: 150x300 MD200/MD80, fc: 21 MPa, code: ACI 318M-19, expect: pass, required: 10.48} # 266.1 mm

id: aci318.hoop-support
title: A column's hoops are close enough for the bars that they support
fault: Hoops or supported bars too far apart
subject: use
cite: {ACI 318-19: 18.7.5.2 and 18.7.5.3, ACI 318-14: 18.7.5.2 and 18.7.5.3, ACI 318-08: 21.6.4.2 and 21.6.4.3}
basis: secondary
about: With the spacing of the supported bars unknown, hoops at 4 in. pass.
when: {in_aci_scope: true, system: special_moment_frame, member: column, stirrup: true, hinge: true}
let:
  so: max(4 [100 mm], min(6 [150 mm], 4 [100 mm] + (14 [350 mm] - supported_bar_spacing) / 3))
  limit: highest(so) if surely(wire.widest_space > so) else so
require: wire.widest_space <= limit and (not given(supported_bar_spacing) or supported_bar_spacing <= 14 [350 mm])
unit: in
message:
  wire.widest_space <= limit: The supported bars are {provided} apart; the limit is {required}.
  given(supported_bar_spacing): >
    The hoops are {provided} apart; with supported bars {supported_bar_spacing} apart, the limit is {required}.
  otherwise: The hoops are {provided} apart; the limit is at most {required}.
passed: The hoops are {provided} apart; the limit is {required}.
example_base: {wires: line, member: column, system: special_moment_frame, usage: confinement, hinge: true}
examples:
  - {style: 5x12 D20/D8, supported_bar_spacing: 11, expect: pass, required: 5}
  - {style: 6x12 D20/D8, supported_bar_spacing: 11, expect: fail, required: 5}
  - {style: 6x12 D20/D8, supported_bar_spacing: 6, expect: pass, required: 6}
  - {style: 4x12 D20/D8, supported_bar_spacing: 15, expect: fail, provided: 15, required: 14}
  - {style: 4x12 D20/D8, expect: pass}
  - {style: 5x12 D20/D8, expect: needs_info}
  - {style: 7x12 D20/D8, expect: fail, required: 6}
  - {style: 7x12 D20/D8, hinge: false, expect: not_applicable}
  - {style: 125x300 MD130/MD52, supported_bar_spacing: 290 mm, code: ACI 318M-19, expect: fail, required: 4.724} # 120 mm

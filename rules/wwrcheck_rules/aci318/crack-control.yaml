id: aci318.crack-control
title: The wires are close enough to control cracking
fault: Spacing too wide for crack control
subject: use
cite: {ACI 318-19: 24.3.2, ACI 318-14: 24.3.2, ACI 318-08: 10.6.4}
basis: secondary
when: {in_aci_scope: true, usage: flexure, member: [one_way_slab, deck_slab, retaining_wall, beam], prestressed: false}
given: cover
bracket: fy
let:
  limit: min(15 [380 mm] * 40 [280 MPa] / service_stress - 2.5 * cover, 12 [300 mm] * 40 [280 MPa] / service_stress)
require: wire.widest_space <= limit
unit: in
unmet: needs_approval
message:
  wire.widest_space <= limit: The wires are {provided} apart; crack control allows {required}.
  otherwise: The wires are {provided} apart; crack control allows {required}. A calculated service stress may allow more.
example_base: {wires: line, member: one_way_slab, usage: flexure, cover: 1, grade: 80}
examples:
  - {style: 12x12 D20/D20, fy: 60, expect: pass, required: 12}
  - {style: 12x12 D20/D20, fy: 80, expect: needs_approval, required: 8.75}
  - {style: 8x12 D20/D20, expect: pass, required: 8.75}
  - {style: 12x12 D20/D20, expect: needs_info}
  - {style: 250x300 MD130/MD130, fy: 550 MPa, cover: 25 mm, code: ACI 318M-19, expect: needs_approval, required: 8.965} # 227.7 mm

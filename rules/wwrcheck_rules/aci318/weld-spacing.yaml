id: aci318.weld-spacing
title: Welds are close enough along the working wires
fault: Welds too far apart
subject: use
cite: {ACI 318-19: 20.2.1.7.3, ACI 318-14: 20.2.1.7.3, ACI 318-08: 3.5.3.6 and 3.5.3.7}
basis: published
when: {in_aci_scope: true, stirrup: false}
let:
  limit: 16 [400 mm] if wire.deformed else 12 [300 mm]
require: other_wire.widest_space <= limit
unit: in
soften:
  - if: wire.deformed and not welds_relied_on
    to: needs_approval
    note: The design does not rely on the welds, so WRI holds that the engineer may waive the limit.
message: Welds are {provided} apart; the limit is {required}.
example_base: {member: one_way_slab, usage: flexure, wires: line}
examples:
  - {style: 4x16 D8/D4, expect: pass}
  - {style: 4x14 W8/W4, expect: fail, provided: 14, required: 12}
  - {style: 4x18 D8/D4, welds_relied_on: true, expect: fail}
  - {style: 4x18 D8/D4, holding: cross, expect: needs_approval}
  - {style: 4x16 D8/D4, welds_relied_on: true, code: ACI 318M-19, expect: fail, required: 15.75} # 400 mm

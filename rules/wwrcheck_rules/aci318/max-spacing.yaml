id: aci318.max-spacing
title: The wires are close enough together
fault: Wires too far apart
subject: use
cite:
  ACI 318-19: 7.7.2.3, 8.7.2.2, 11.7.2, 11.7.3 and 24.4.3.3
  ACI 318-14: 7.7.2.3, 8.7.2.2, 11.7.2, 11.7.3 and 24.4.3.3
  ACI 318-08: 7.6.5, 7.12.2.2, 13.3.2, 14.3.5 and 16.4.2
governs:
  - {when: {checked_as: wall, precast: true, code: ACI 318-08}, cite: {ACI 318-08: "16.4.2"}}
  - {when: {checked_as: wall}, cite: {ACI 318-08: "14.3.5", otherwise: "11.7.2 and 11.7.3"}}
  - {when: {usage: shrinkage}, cite: {ACI 318-08: "7.12.2.2", otherwise: "24.4.3.3"}}
  - {when: {checked_as: two_way_slab}, cite: {ACI 318-08: "13.3.2", otherwise: "8.7.2.2"}}
  - {cite: {ACI 318-08: "7.6.5", otherwise: "7.7.2.3"}}
basis: secondary
when: {in_aci_scope: true, checked_as: {not: frame_member}, bonded_minimum: false, exempt_shrinkage: false}
let:
  limit:
    checked_as == 'wall':
      precast and not special: min(5 * thickness, 30 [750 mm] if exposure == 'interior' else 18 [450 mm])
      otherwise: min(3 * thickness, 18 [450 mm])
    usage == 'flexure': min((2 if checked_as == 'two_way_slab' and critical_section else 3) * thickness, 18 [450 mm])
    usage == 'shrinkage': min(5 * thickness, 18 [450 mm])
    otherwise: 18 [450 mm]
require: wire.widest_space <= limit
unit: in
message: The wires are {provided} apart; the limit is {required}.
example_base: {style: 14x14 D20/D20, usage: flexure}
examples:
  - {member: one_way_slab, thickness: 6, expect: pass, required: 18}
  - {member: two_way_slab, thickness: 6, expect: fail, required: 12}
  - {member: one_way_slab, expect: needs_info}
  - {member: one_way_slab, style: 20x20 D20/D20, expect: fail, required: 18}
  - {member: wall, system: none, precast: true, exposure: interior, thickness: 8, expect: pass, required: 30}
  - {member: retaining_wall, usage: shrinkage, thickness: 4, expect: pass, required: 18}
  - {member: retaining_wall, usage: shrinkage, thickness: 4, code: ACI 318-14, expect: fail, required: 12}
  - {member: two_way_slab, thickness: 5, critical_section: false, expect: pass, required: 15}
  - {member: one_way_slab, usage: shrinkage, thickness: 2, precast: true, width: 96, restrained: false, expect: not_applicable}
  - {member: one_way_slab, usage: shrinkage, thickness: 2, precast: true, restrained: true, expect: fail, required: 10}
  - {member: one_way_slab, thickness: 8, style: 18x18 D20/D20, code: ACI 318M-19, expect: fail, required: 17.72} # 450 mm
  - {member: wall, system: none, basement: true, usage: shrinkage, thickness: 4, expect: fail, required: 12}
  - {member: wall, system: none, basement: true, usage: shrinkage, thickness: 4, code: ACI 318-25, expect: pass, required: 18}

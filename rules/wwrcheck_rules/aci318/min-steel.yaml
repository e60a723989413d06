id: aci318.min-steel
title: The member has its minimum steel
fault: Less than the minimum steel
subject: use
cite:
  ACI 318-19: 7.6.1.1, 7.6.2.3, 8.6.1.1, 11.6.1, 18.10.2.1 and 24.4.3.2
  ACI 318-14: 7.6.1.1, 7.6.2.3, 8.6.1.1, 11.6.1, 18.10.2.1 and 24.4.3.2
  ACI 318-08: 7.12.2.1, 14.3, 16.4.2, 18.9.2 and 21.9.2.1
governs:
  - {when: {checked_as: wall, special: true}, cite: {ACI 318-08: "21.9.2.1", otherwise: "18.10.2.1"}}
  - {when: {checked_as: wall, precast: true}, cite: {ACI 318-08: "16.4.2", otherwise: "11.6.1"}}
  - {when: {checked_as: wall}, cite: {ACI 318-08: "14.3", otherwise: "11.6.1"}}
  - {when: {bonded_minimum: true}, cite: {ACI 318-08: "18.9.2", otherwise: "7.6.2.3"}}
  - {when: {usage: shrinkage}, cite: {ACI 318-08: "7.12.2.1", otherwise: "24.4.3.2"}}
  - {when: {checked_as: two_way_slab}, cite: {ACI 318-08: "7.12.2.1", otherwise: "8.6.1.1"}}
  - {cite: {ACI 318-08: "7.12.2.1", otherwise: "7.6.1.1"}}
basis: secondary
when: {in_aci_scope: true, has_minimum: true}
bracket: fy
let:
  area: one_layer if usage == 'flexure' and checked_as != 'wall' else all_layers
  minimum:
    checked_as == 'wall': (0.0025 if special else wall_ratio) * 12 [1000 mm/m] * thickness
    bonded_minimum: 0.004 * 6 [500 mm/m] * thickness
    otherwise: slab_ratio * 12 [1000 mm/m] * thickness
require: area >= minimum
unit: in²/ft
soften:
  - if: >
      checked_as == 'wall' and special and (not from_2019 or direction == 'horizontal')
      and area >= wall_ratio * 12 [1000 mm/m] * thickness
    to: needs_approval
    note: It meets the figure for an ordinary wall, which a special wall may use where its shear is low.
message: The wires give {provided}; the minimum is {required}.
example_base: {style: 6x6 D5.5/D5.5, wires: line, member: one_way_slab, usage: shrinkage, thickness: 6, grade: 80}
examples:
  - {fy: 80, expect: fail, provided: 0.11, required: 0.1296}
  - {fy: 80, code: ACI 318-14, expect: pass, required: 0.1008}
  - {code: ACI 318-14, expect: needs_info}
  - {code: ACI 318-14, grade: null, thickness: 4, expect: pass}
  - {layers: 2, expect: pass, provided: 0.22}
  - {layers: 2, usage: flexure, expect: fail, provided: 0.11}
  - {usage: flexure, bonded_minimum: true, expect: fail, required: 0.144}
  - {member: wall, system: none, direction: vertical, expect: pass, required: 0.0864}
  - {member: wall, system: special_wall, direction: vertical, expect: fail, required: 0.18}
  - {member: wall, system: special_wall, direction: vertical, code: ACI 318-14, expect: needs_approval}
  - {member: wall, system: special_wall, direction: horizontal, thickness: 4.5, expect: needs_approval, required: 0.135}
  - {member: wall, system: none, basement: true, direction: vertical, code: ACI 318-25, expect: fail, required: 0.1296}
  - {member: wall, system: none, expect: needs_info}
  - {member: wall, system: none, thickness: 4, expect: pass}
  - {member: wall, system: none, thickness: 8, expect: fail}
  - {member: topping, structural: false, expect: not_applicable}
  - {precast: true, width: 144, restrained: false, expect: not_applicable}
  - {precast: true, width: 144, expect: needs_info}
  - {precast: true, restrained: false, expect: needs_info}
  - {precast: true, restrained: true, expect: fail}
  - {precast: true, prestressed: true, width: 180, expect: fail}
  - {precast: true, member: topping, width: 96, restrained: false, expect: fail}
  # Nine D20 wires over a 10 ft footing are 0.18 in²/ft, though they lie 6 in. apart.
  - style: 6x6 D20/D20 48" (+1,+1) x 9'-6" (3,3)
    member: footing
    usage: flexure
    specified: "(4) #6"
    width: 120
    thickness: 12
    expect: fail
    provided: 0.18
    required: 0.2592

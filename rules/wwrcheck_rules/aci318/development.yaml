id: aci318.development
title: The wires are embedded far enough to develop
fault: Embedment too short
subject: use
cite: {ACI 318-19: 25.4.6 and 25.4.7, ACI 318-14: 25.4.6 and 25.4.7, ACI 318-08: 12.7 and 12.8}
governs:
  - {when: {treated_as_plain: true}, cite: {ACI 318-08: "12.8", otherwise: "25.4.7"}}
  - {cite: {ACI 318-08: "12.7", otherwise: "25.4.6"}}
basis: {ACI 318-25: unconfirmed, otherwise: secondary}
given: embedment
bracket: fy
let:
  weld_credit: welds_relied_on and 2 [50 mm] <= cross_wire_at <= embedment
  floor:
    treated_as_plain: plain_floor
    weld_credit: 8 [200 mm]
    otherwise: 12 [300 mm]
  ld:
    treated_as_plain: max(plain_length, plain_floor)
    weld_credit: max(credited_length, 8 [200 mm])
    otherwise: max(base_length, 12 [300 mm])
require: embedment >= ld
unit: in
soften:
  - {if: not in_aci_scope, to: advisory}
  # §25.4.10.2 allows no credit for excess shrinkage steel, or in a special seismic system.
  - if: >
      given(required_area) and usage != 'shrinkage' and not special
      and embedment >= max(ld * required_area / wire.area_per_ft, floor)
    to: needs_approval
    note: It is enough once reduced for the excess steel, if the engineer allows that.
message: The embedment is {provided}; the development length is {required}.
example_base:
  {style: 8x8 D24/D24, wires: line, member: one_way_slab, usage: flexure, grade: 70, fy: 70, fc: 4000, cover: 1.5, thickness: 6, welds_relied_on: false}
examples:
  - {embedment: 17, expect: pass, required: 16.9}
  - {embedment: 16, expect: fail}
  - {embedment: 16, required_area: 0.3, expect: needs_approval}
  - {embedment: 16, member: slab_on_ground, expect: advisory}
  - {embedment: 16, code: ACI 318-14, expect: pass, required: 14.68}
  - {embedment: 9, welds_relied_on: true, cross_wire_at: 2, expect: pass, required: 8.44}
  - {embedment: 9, welds_relied_on: true, expect: needs_info}
  - {embedment: 9, style: 8x8 W24/W24, expect: fail, required: 10}
  - {embedment: 16, required_area: 0.3, usage: shrinkage, expect: fail}
  - {embedment: 16, required_area: 0.3, member: beam, usage: shear, system: special_moment_frame, expect: fail}
  - {embedment: 16, structural: false, expect: advisory}
  - {embedment: 17, code: ACI 318-25, expect: pass, required: 16.9}

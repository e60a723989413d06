id: aashto.development
title: The wires are embedded far enough to develop
fault: Embedment too short
subject: use
cite: {AASHTO LRFD: 5.10.8.2.5}
basis: unconfirmed
about: The factors 6.30 and 8.50 are the unconfirmed part. A cross wire counts unless the design is stated not to rely on the welds.
given: embedment
bracket: fy
let:
  weld_credit: welds_counted and 2 <= cross_wire_at <= embedment
  ld:
    treated_as_plain: max(aashto_plain_length, plain_floor)
    weld_credit: max(aashto_welded_length, 8)
    otherwise: max(aashto_straight_length, 12)
require: embedment >= ld
soften:
  - {if: not structural, to: advisory}
message: The embedment is {provided}; the development length is {required}.
example_base:
  {code: AASHTO LRFD, style: 6x12 D20/D8, wires: line, member: one_way_slab, usage: flexure, grade: 75, fy: 60, fc: 4000, cover: 2, thickness: 8}
examples:
  - {embedment: 10, cross_wire_at: 2, expect: pass, required: 9.588}
  - {embedment: 10, cross_wire_at: 2, style: 3x12 D20/D8, expect: fail, required: 12.6}
  - {embedment: 10, cross_wire_at: 1, expect: fail, required: 14.53}
  - {embedment: 10, cross_wire_at: 2, welds_relied_on: false, expect: fail, required: 14.53}
  - {embedment: 20, welds_relied_on: false, top: true, coating: epoxy, cover: 1, expect: fail, required: 24.89}
  - {embedment: 10, expect: needs_info}
  - {embedment: 13, style: 4x6 W20/W8, expect: pass, required: 12.75}
  - {embedment: 13, style: 6x12 W20/W8, expect: fail, required: 14}

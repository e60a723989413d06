id: aci318.lap
title: The laps are long enough
fault: Lap too short
subject: use
cite: {ACI 318-19: 25.5.3 and 25.5.4, ACI 318-14: 25.5.3 and 25.5.4, ACI 318-08: 12.18 and 12.19}
governs:
  - {when: {treated_as_plain: true}, cite: {ACI 318-08: "12.19", otherwise: "25.5.4"}}
  - {cite: {ACI 318-08: "12.18", otherwise: "25.5.3"}}
basis: {ACI 318-25: unconfirmed, otherwise: secondary}
about: >
  Deformed wire is lapped between the sheet ends, and plain wire between the outermost cross wires.
  The overlap of the cross wires is never more than the lap, so each bounds the other.
given: lap or cross_wire_overlap
bracket: fy
let:
  weld_credit: welds_relied_on and cross_wire_overlap >= 2 [50 mm]
  lapped: at_most(cross_wire_overlap, lap) if treated_as_plain else at_least(lap, cross_wire_overlap)
  splice:
    treated_as_plain:
      twice_required: max(1.5 * plain_length, 2 [50 mm])
      otherwise: max(1.5 * plain_length, plain_floor)
    weld_credit: max(1.3 * credited_length, 8 [200 mm])
    otherwise: max(1.3 * base_length, 12 [300 mm])
require: lapped >= splice
unit: in
soften:
  - {if: not in_aci_scope, to: advisory}
  - if: not treated_as_plain and twice_required and lapped >= max(base_length, 12 [300 mm])
    to: needs_approval
    note: With twice the required steel it serves as a Class A splice, if the engineer allows that.
message:
  not treated_as_plain and given(lap): The lap is {provided}; it must be {required}.
  given(cross_wire_overlap): The outermost cross wires overlap by {provided}; they must overlap by {required}.
  otherwise: The whole lap is {provided}; the outermost cross wires alone must overlap by {required}.
example_base:
  {style: 8x8 D24/D24, wires: line, member: one_way_slab, usage: flexure, grade: 70, fy: 70, fc: 4000, cover: 1.5, thickness: 6, welds_relied_on: false}
examples:
  - {lap: 22, expect: pass, required: 21.97}
  - {lap: 21, expect: fail}
  - {lap: 17, required_area: 0.18, expect: needs_approval}
  - {cross_wire_overlap: 22, expect: pass}
  - {cross_wire_overlap: 20, expect: needs_info}
  - {lap: 12, cross_wire_overlap: 2, welds_relied_on: true, expect: pass, required: 10.97}
  - {style: 6x6 W2.9/W2.9, cross_wire_overlap: 8, expect: pass, required: 8}
  - {style: 6x6 W2.9/W2.9, lap: 6, expect: fail, provided: 6}
  - {style: 6x6 W2.9/W2.9, lap: 12, expect: needs_info}
  - {style: 150x150 MW19/MW19, cross_wire_overlap: 200 mm, code: ACI 318M-19, expect: pass, required: 7.874} # 200 mm

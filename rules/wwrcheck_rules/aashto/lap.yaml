id: aashto.lap
title: The laps are long enough
fault: Lap too short
subject: use
cite: {AASHTO LRFD: 5.10.8.5}
basis: unconfirmed
about: >
  Deformed wire is lapped between the sheet ends, and plain wire between the outermost cross wires.
  The factors 1.3 and 1.5 apply to the development length before its own minimum.
given: lap or cross_wire_overlap
bracket: fy
let:
  weld_credit: welds_counted and cross_wire_overlap >= 2
  lapped: at_most(cross_wire_overlap, lap) if treated_as_plain else at_least(lap, cross_wire_overlap)
  splice:
    treated_as_plain: max(1.5 * aashto_plain_length, plain_floor)
    weld_credit: max(1.3 * aashto_welded_length, 8)
    otherwise: max(1.3 * aashto_straight_length, 12)
require: lapped >= splice
unit: in
soften:
  - {if: not structural, to: advisory}
message:
  not treated_as_plain and given(lap): The lap is {provided}; it must be {required}.
  given(cross_wire_overlap): The outermost cross wires overlap by {provided}; they must overlap by {required}.
  otherwise: The whole lap is {provided}; the outermost cross wires alone must overlap by {required}.
example_base:
  {code: AASHTO LRFD, style: 6x12 D20/D8, wires: line, member: one_way_slab, usage: flexure, grade: 75, fy: 60, fc: 4000, cover: 2, thickness: 8}
examples:
  - {lap: 13, cross_wire_overlap: 2, expect: pass, required: 12.46}
  - {lap: 13, cross_wire_overlap: 1, expect: fail, required: 18.89}
  - {lap: 19, expect: pass}
  - {lap: 15, expect: needs_info}
  - {style: 4x6 W20/W8, cross_wire_overlap: 18, expect: fail, required: 19.125}
  - {style: 6x6 W4/W4, cross_wire_overlap: 8, expect: pass, required: 8}

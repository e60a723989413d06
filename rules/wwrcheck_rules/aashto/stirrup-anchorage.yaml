id: aashto.stirrup-anchorage
title: A beam's stirrups are anchored
fault: Stirrups not anchored as the code asks
subject: use
cite: {AASHTO LRFD: 5.10.8.2.6}
basis: secondary
about: As in ACI 318-08.
when: {structural: true, member: beam, stirrup: true}
let:
  welded_u: anchorage == 'welded' and legs > 1
  open_torsion: usage == 'torsion' and anchorage != 'seismic_hook'
require: stirrup_anchored and not open_torsion and not (welded_u and wire.deformed)
unit: in
soften:
  - if: stirrup_anchored and open_torsion
    to: needs_approval
    note: A torsion stirrup should end in a 135° hook.
  - if: stirrup_anchored
    to: needs_approval
    note: The welded U-stirrup anchorage is given for plain wire only.
  - if: welded_u and anchor_wire_gap == 2
    to: needs_approval
    note: Two wires 2 in. apart anchor a U-stirrup if the engineer takes them to be at its top.
message:
  stirrup_anchored: "The stirrup's anchorage is: {anchorage}."
  stirrup_hooked: A hook anchors wire up to size 31; this wire is {wire.name}.
  anchorage != 'welded': The stirrup ends straight; it needs a hook or two welded anchor wires.
  anchor_wire_gap < 2: The anchor wires are {anchor_wire_gap} apart; they must be 2 in. apart.
  otherwise: The inner anchor wire lies {anchor_wire_depth} from the compression face, too deep for d = {depth}.
example_base:
  {code: AASHTO LRFD, style: 6x12 D11/D4.4, wires: line, member: beam, usage: shear, depth: 20, legs: 2, anchor_wire_gap: 2}
examples:
  - {anchorage: hook, expect: pass}
  - {anchorage: straight, expect: fail}
  - {anchorage: welded, anchor_wire_depth: 5, legs: 1, expect: pass}
  - {anchorage: welded, anchor_wire_depth: 6, legs: 1, expect: fail}
  - {anchorage: welded, anchor_wire_depth: 5, style: 6x12 W11/W4.4, expect: pass}
  - {anchorage: welded, anchor_wire_depth: 5, expect: needs_approval}
  - {anchorage: hook, usage: torsion, expect: needs_approval}

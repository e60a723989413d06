id: aci318.stirrup-anchorage
title: A beam's stirrups are anchored
fault: Stirrups not anchored as the code asks
subject: use
cite: {ACI 318-19: 25.7.1.3 to 25.7.1.6, ACI 318-14: 25.7.1.3 to 25.7.1.6, ACI 318-08: 12.13.2 and 11.5.4.2}
basis: published
when: {in_aci_scope: true, member: beam, stirrup: true}
let:
  welded_u: anchorage == 'welded' and legs > 1
  anchored: stirrup_anchored
  open_torsion: usage == 'torsion' and anchorage != 'seismic_hook'
  beyond_edition: code == 'ACI 318-08' and welded_u and wire.deformed
require: anchored and not open_torsion and not beyond_edition
unit: in
soften:
  - if: open_torsion and anchored
    to: needs_approval
    note: A torsion stirrup without a seismic hook needs a slab or flange to keep the cover from spalling.
  - if: beyond_edition and anchored
    to: needs_approval
    note: ACI 318-08 gives the welded U-stirrup anchorage for plain wire only.
  - if: welded_u and anchor_wire_gap == least_anchor_gap and not anchored
    to: needs_approval
    note: Two wires {least_anchor_gap} apart anchor a U-stirrup if the engineer takes them to be at its top.
message:
  anchored: "The stirrup's anchorage is: {anchorage}."
  stirrup_hooked: A hook anchors wire up to size 31 (200 mm²); this wire is {wire.name}.
  anchorage != 'welded': The stirrup ends straight; it needs a hook or two welded anchor wires.
  anchor_wire_gap < least_anchor_gap: The anchor wires are {anchor_wire_gap} apart; they must be {least_anchor_gap} apart.
  otherwise: The inner anchor wire lies {anchor_wire_depth} from the compression face, too deep for d = {depth}.
example_base: {style: 6x12 D11/D4.4, wires: line, member: beam, usage: shear, depth: 20, legs: 2}
examples:
  - {anchorage: hook, expect: pass}
  - {anchorage: straight, expect: fail}
  - {anchorage: welded, anchor_wire_gap: 2, anchor_wire_depth: 5, expect: pass}
  - {anchorage: welded, anchor_wire_gap: 1.5, anchor_wire_depth: 5, expect: fail}
  - {anchorage: welded, anchor_wire_gap: 2, anchor_wire_depth: 6, expect: needs_approval}
  - {anchorage: welded, anchor_wire_gap: 2, anchor_wire_depth: 6, legs: 1, expect: fail}
  - {anchorage: welded, anchor_wire_gap: 2, anchor_wire_depth: 5, code: ACI 318-08, expect: needs_approval}
  - {anchorage: hook, usage: torsion, expect: needs_approval}
  - {anchorage: welded, anchor_wire_gap: 1, anchor_wire_depth: 4, usage: torsion, expect: fail}
  - {anchorage: welded, anchor_wire_gap: 50 mm, anchor_wire_depth: 5, code: ACI 318M-19, expect: pass}

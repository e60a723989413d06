id: aci318.wire-size
title: Deformed wire is of a permitted size
fault: Wire size out of range
subject: use
cite: {ACI 318-19: 20.2.1.7.1 and 20.2.1.7.2, ACI 318-14: 20.2.1.7.1 and 20.2.1.7.2, ACI 318-08: 3.5.3.5}
basis: published
when: {in_aci_scope: true, wire.deformed: true}
require:
  ACI 318M-19: 25 mm2 <= wire.area <= 200 mm2
  otherwise: 4 <= wire.size <= 31
soften:
  - {if: above_size_31, to: advisory, note: Larger wire is treated as plain for laps and development.}
message:
  ACI 318M-19: The wire is {wire.name}; deformed wire runs from MD25 to MD200.
  otherwise: The wire is {wire.name}; deformed wire runs from D4 to D31.
example_base: {wires: line, member: one_way_slab, usage: flexure}
examples:
  - {style: 4x4 D4/D4, expect: pass}
  - {style: 2x2 D3/D3, expect: fail, required: 4}
  - {style: 8x12 D45/D20, expect: advisory, required: 31}
  - {style: 100x100 MD25/MD25, code: ACI 318-19, expect: pass}
  - {style: 100x100 MD25/MD25, code: ACI 318M-19, expect: pass, required: 25 mm2}
  - {style: 100x100 MD200/MD200, code: ACI 318M-19, expect: pass}
  - {style: 100x100 MD20/MD20, code: ACI 318M-19, expect: fail, provided: 20 mm2}
  - {style: 8x8 D31/D31, code: ACI 318M-19, expect: pass}

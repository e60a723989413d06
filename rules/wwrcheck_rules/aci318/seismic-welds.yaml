id: aci318.seismic-welds
title: Welds are not relied on in a special seismic system
fault: Welds relied on in a special seismic system
subject: use
cite: {ACI 318-19: "Table 20.2.2.4(a), note", ACI 318-14: "Table 20.2.2.4a, note"}
basis: {ACI 318-19: published, otherwise: unconfirmed}
when: {in_aci_scope: true, use_permitted: true, special: true, main_steel: false}
require: not welds_relied_on
message: The design relies on the welds, which a special seismic system does not permit.
passed: The design does not rely on the welds.
example_base: {style: 4x12 D20/D8, wires: line, member: beam, system: special_moment_frame, usage: shear}
examples:
  - {anchorage: seismic_hook, welds_relied_on: false, expect: pass}
  - {anchorage: welded, expect: fail}
  - {usage: flexure, system: null, expect: not_applicable}
  - {anchorage: welded, code: ACI 318-08, expect: not_applicable}

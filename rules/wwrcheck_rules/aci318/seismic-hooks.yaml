id: aci318.seismic-hooks
title: Hoops in a special moment frame end in seismic hooks
fault: No seismic hooks
subject: use
cite: {ACI 318-19: "18.6.4, 18.7.5 and 25.3.4", ACI 318-14: "18.6.4, 18.7.5 and 25.3.4", ACI 318-08: 21.5.3}
basis: published
when: {in_aci_scope: true, system: special_moment_frame, usage: [shear, confinement]}
require: anchorage == 'seismic_hook'
message: The anchorage is {anchorage}; a special moment frame needs seismic hooks.
passed: The hoops end in seismic hooks.
example_base: {style: 4x12 D20/D8, wires: line, member: beam, system: special_moment_frame, usage: shear}
examples:
  - {anchorage: seismic_hook, expect: pass}
  - {anchorage: hook, expect: fail}

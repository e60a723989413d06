id: aci318.wall-layers
title: A thick wall has steel in both faces
fault: One layer in a thick wall
subject: use
cite: {ACI 318-19: 11.7.2.3, ACI 318-14: 11.7.2.3, ACI 318-08: 14.3.4}
basis: published
when: {in_aci_scope: true, member: wall}
applies: not exempt_basement and thickness > 10 [250 mm]
require: layers >= 2
message: "Layers of steel in this wall: {provided}. One that is {thickness} thick needs {required}."
example_base: {style: 8x8 D20/D20, member: wall, usage: flexure, thickness: 12}
examples:
  - {layers: 2, expect: pass}
  - {layers: 1, expect: fail}
  - {thickness: 10, expect: not_applicable}
  - {basement: true, expect: not_applicable}
  - {thickness: 10, code: ACI 318M-19, expect: fail}

id: aci318.special-wall-layers
title: A special wall has two curtains of steel
fault: One curtain in a special wall
subject: use
cite: {ACI 318-19: 18.10.2.2, ACI 318-14: 18.10.2.2, ACI 318-08: 21.9.2.2}
basis: secondary
about: The hoops of a boundary element are not a curtain.
when: {in_aci_scope: true, member: wall, system: special_wall, usage: {not: confinement}}
require: layers >= 2
unmet: needs_approval
message:
  ACI 318-08: The special wall has one curtain. The code allows that only where the shear is low.
  otherwise: The special wall has one curtain. The code allows that only where the shear is low and the height is under twice the length.
passed: The special wall has {provided} curtains.
example_base: {style: 8x8 D20/D20, wires: line, member: wall, system: special_wall, usage: shear}
examples:
  - {layers: 2, expect: pass}
  - {layers: 1, expect: needs_approval, required: 2}
  - {system: none, expect: not_applicable}
  - {usage: confinement, expect: not_applicable}

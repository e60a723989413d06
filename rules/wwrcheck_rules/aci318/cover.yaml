id: aci318.cover
title: The wires have enough cover
fault: Too little cover
subject: use
cite: {ACI 318-19: 20.5.1.3, ACI 318-14: 20.6.1.3, ACI 318-08: "7.7"}
basis: secondary
when: {in_aci_scope: true}
given: deciding_exposure
require: cover >= (least_cover if given(exposure) else lowest(least_cover))
unit: in
message:
  given(exposure): The clear cover is {provided}; this exposure needs {required}.
  otherwise: The clear cover is {provided}; even the mildest exposure needs {required}.
example_base: {style: 6x6 D10/D10, member: one_way_slab, usage: flexure, cover: 1}
examples:
  - {exposure: interior, expect: pass, required: 0.75}
  - {exposure: weather, expect: fail, required: 1.5}
  - {exposure: weather, prestressed: true, expect: pass, required: 1}
  - {exposure: weather, prestressed: true, precast: true, expect: fail, required: 1.25}
  - {exposure: interior, member: beam, usage: shear, precast: true, expect: pass, required: 0.375}
  - {exposure: ground, member: footing, expect: fail, required: 3}
  - {cover: 0.5, expect: fail, required: 0.75}
  - {cover: 1, member: column, expect: fail, required: 1.5}
  - {cover: 0.75, expect: not_checked}
  - {exposure: interior, cover: 0.75, code: ACI 318M-19, expect: fail, required: 0.7874} # 20 mm
  - {exposure: ground, cover: 75 mm, code: ACI 318M-19, expect: pass}

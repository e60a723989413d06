id: project.required-area
title: The mat has the area that analysis needs
fault: Less steel than analysis needs
subject: use
cite: Engineer's analysis
basis: product
applies: given(required_area)
require: wire.area_per_ft * max(layers, legs if given(legs) else 1) >= required_area
unit: in²/ft
message: The wires give {provided}; the analysis needs {required}.
example_base: {style: 6x6 D10/D10, member: one_way_slab, usage: flexure}
examples:
  - {required_area: 0.2, expect: pass}
  - {required_area: 0.21, expect: fail}

id: precast.flange-min-steel
title: The double-tee flange has its minimum steel
fault: Flange has less than the minimum steel
subject: flange
cite: WRI note on double-tee flanges
basis: published
require: wire.area_per_ft + upper_area >= 0.0018 * 12 * thickness
unit: in²/ft
message: The layers give {provided}; the minimum is {required}.
example_base: {thickness: 4}
examples:
  - {style: 6x12 W7/W2.9, expect: pass, required: 0.0864}
  - {style: 6x6 W4/W4, expect: fail}

id: precast.flange-strength
title: The double-tee flange carries the concentrated load
fault: Flange too weak for the load
subject: flange
cite: WRI note on double-tee flanges
basis: published
about: Strain compatibility over all layers. The line wires work.
require: design_moment >= factored_moment and max(depth, upper_depth) < thickness
unit: kip-ft/ft
message:
  design_moment >= factored_moment and max(depth, upper_depth) >= thickness: >
    A mat lies {provided} above the soffit, outside a flange that is {required} thick.
  otherwise: The flange's design strength is {provided}; the factored moment is {required}.
example_base: {grade: 80, cantilever: 30.625, thickness: 4, fc: 5000, depth: 2}
examples:
  - {style: 6x12 W7/W2.9, load_sharing: true, expect: pass, provided: 1.59, required: 1.426}
  - {style: 6x12 W7/W2.9, load_sharing: false, expect: fail, required: 2.656}
  - {style: 6x12 W12.5/W5, load_sharing: false, expect: pass, provided: 2.70}
  - {style: 6x12 W7/W2.9, load_sharing: true, depth: 9, expect: fail, provided: 9, required: 4}
  - {style: 6x12 W7/W2.9, expect: needs_info}

id: a1064.weld-shear
title: The welds have their shear strength
fault: Welds too weak
subject: certificate
cite: ASTM A1064, weld shear strength
basis: unconfirmed
applies: size_ratio >= 0.40 or any_deformed
given: weld_shear
let:
  least: 35000 * larger_area if size_ratio >= 0.40 else 800
require: mean(weld_shear) >= least
unit: lb
soften:
  - if: any_deformed and mean(weld_shear) >= 800 and not welds_relied_on
    to: advisory
    note: They reach 800 lb, and the design does not rely on them.
message: The welds average {provided} in shear; they need {required}.
example_base: {style: 4x8 D20/D10, wire: D20, member: one_way_slab, usage: flexure}
examples:
  - {weld_shear: [6900, 7100], welds_relied_on: true, expect: pass, required: 7000}
  - {weld_shear: [6900, 7000], welds_relied_on: true, expect: fail, provided: 6950}
  - {weld_shear: [6900, 7000], welds_relied_on: false, expect: advisory}
  - {style: 4x8 D20/D6, weld_shear: [700], expect: fail, required: 800}

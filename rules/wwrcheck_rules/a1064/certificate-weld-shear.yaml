id: a1064.certificate-weld-shear
title: Welds that are relied on were tested
fault: No weld shear result
subject: mat
cite: Mill certificates
basis: product
when: {welds_relied_on: true}
applies: given(weld_shear_tested)
require: weld_shear_tested
unmet: advisory
message: The design relies on this mat's welds, and none of its certificates has a weld shear result.
passed: A certificate of the mat has a weld shear result.
example_base: {style: 6x6 D10/D10, member: one_way_slab, usage: flexure, welds_relied_on: true}
examples:
  - {package: {certificates: [{id: C, mats: [M], wire: D10, weld_shear: [3600]}]}, expect: pass}
  - {package: {certificates: [{id: C, wire: D10}]}, expect: advisory}
  - {package: {certificates: [{id: C, wire: D10}]}, welds_relied_on: false, expect: not_applicable}
  - {expect: not_applicable}

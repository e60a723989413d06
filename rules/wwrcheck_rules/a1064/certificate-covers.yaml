id: a1064.certificate-covers
title: Each working wire has a certificate
fault: No certificate for a wire
subject: mat
cite: Mill certificates
basis: product
given: certified
require: empty(uncertified_wires)
unmet: needs_info
ask: [certificates]
message: No certificate covers {uncertified_wires} in this mat.
passed: Each working wire has a certificate.
example_base: {package: {certificates: [{id: C, mats: [M], wire: D20}]}}
examples:
  - {style: 4x8 D20/D20, expect: pass}
  - {style: 4x8 D20/D8, holding: cross, expect: pass}
  - {style: 4x8 D20/D8, expect: needs_info}

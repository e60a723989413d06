id: a1064.certificate-sense
title: The certificate's tensile strength is no less than its yield strength
fault: Impossible test results
subject: certificate
cite: Mill certificates
basis: product
applies: given(tensile) and given(yield_strength)
require: tensile >= yield_strength
unit: ksi
unmet: needs_info
ask: [certificates.tensile]
message: The certificate shows a tensile strength of {provided}, under its yield strength of {required}. The two may have changed places.
example_base: {style: 6x6 D10/D10, grade: 80, wire: D10}
examples:
  - {yield: 91, tensile: 104, expect: pass}
  - {yield: 104, tensile: 91, expect: needs_info}

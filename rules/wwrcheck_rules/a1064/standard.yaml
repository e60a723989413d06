id: a1064.standard
title: The mat is made to a current standard
fault: Wrong or withdrawn standard
subject: mat
cite: ASTM A1064, scope
basis: secondary
about: >
  ASTM A1064, or the coating's own standard. A82, A185, A496 and A497 were withdrawn in its
  favor: they pass under ACI 318-08 and are advisory later. AASHTO M 336 is A1064, M 55 is A185
  and M 221 is A497.
given: mat.standard
let:
  withdrawn: mat.astm_standard in ['ASTM A82', 'ASTM A185', 'ASTM A496', 'ASTM A497']
  suits_the_coating:
    mat.astm_standard == 'ASTM A884': mat.stated_coating == 'epoxy'
    mat.astm_standard == 'ASTM A1060': mat.stated_coating == 'galvanized'
    mat.astm_standard == 'ASTM A1022': mat.stated_coating == 'stainless'
    otherwise: false
require: mat.astm_standard == 'ASTM A1064' or suits_the_coating or (withdrawn and code == 'ACI 318-08')
soften:
  - {if: withdrawn, to: advisory, note: It was withdrawn in favor of ASTM A1064.}
message: The mat is made to {mat.standard}, not to ASTM A1064 or its coating's standard.
passed: The mat is made to {mat.standard}.
example_base: {style: 6x6 W2.9/W2.9}
examples:
  - {standard: ASTM A1064, expect: pass}
  - {standard: ASTM A884, coating: epoxy, expect: pass}
  - {standard: ASTM A884, coating: galvanized, expect: fail}
  - {standard: ASTM A884, expect: needs_info}
  - {standard: ASTM A185, expect: advisory}
  - {standard: ASTM A185, code: ACI 318-08, expect: pass}
  - {standard: ASTM A615, expect: fail}
  - {standard: AASHTO M 336, expect: pass}
  - {standard: AASHTO M 55, expect: advisory}

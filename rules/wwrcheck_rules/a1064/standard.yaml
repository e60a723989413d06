id: a1064.standard
title: The mat is made to a current standard
subject: mat
cite: ASTM A1064, scope
basis: secondary
about: >
  ASTM A1064, or the coating's own standard. A82, A185, A496 and A497 were withdrawn in its
  favor: they pass under ACI 318-08 and are advisory later.
given: mat.standard
let:
  others: absent(mat.standards, ['ASTM A1064'])
  current: absent(others, ['ASTM A82', 'ASTM A185', 'ASTM A496', 'ASTM A497'])
  coating_standard:
    mat.stated_coating == 'epoxy': "['ASTM A884']"
    mat.stated_coating == 'galvanized': "['ASTM A1060']"
    mat.stated_coating == 'stainless': "['ASTM A1022']"
    otherwise: "['ASTM A1064']"
  recognized: >
    empty(current) or (empty(absent(current, ['ASTM A884', 'ASTM A1060', 'ASTM A1022']))
    and empty(absent(current, coating_standard)))
require: recognized and (code == 'ACI 318-08' or empty(absent(others, current)))
soften:
  - {if: recognized, to: advisory, note: It was withdrawn in favor of ASTM A1064.}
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

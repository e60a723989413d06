id: a1064.bend-test
title: The wire passed its bend test
fault: Bend test failed
subject: certificate
cite: ASTM A1064, bend test requirements
basis: secondary
given: bend
require: bend == 'pass'
message: The certificate shows a failed bend test.
passed: The certificate shows a passed bend test.
example_base: {style: 4x8 D10/D10, wire: D10}
examples:
  - {bend: pass, expect: pass}
  - {bend: fail, expect: fail}

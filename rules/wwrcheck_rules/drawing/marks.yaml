id: drawing.marks
title: Each mark names one mat
fault: Mark missing or used twice
subject: mark
cite: Piece marks
basis: product
about: No mark has two styles, and each row that names a mat names one that exists.
require: exists and not conflicting
message:
  not exists: A row names this mat, but the package has no such mark.
  otherwise: "The mark has more than one style: {styles}."
passed: The mark names one mat.
examples:
  - {style: 6x6 W2.9/W2.9, expect: pass}
  - {style: 6x6 W2.9/W2.9, package: {mats: [{mark: M, style: 6x6 W4/W4}]}, expect: fail}
  - {style: 6x6 W2.9/W2.9, package: {uses: [{id: U, mat: ghost, member: wall}]}, expect: fail}
